// SPDX-License-Identifier: GPL-2.0-only
/* monolcd: the command line. */

#include <getopt.h>

#include "command.h"

#include <monolcd/version.h>

/* What getopt_long() returns for an argument, and for a command's first flag. */
#define NOT_AN_OPTION	1
#define FIRST_FLAG	0x100

int exit_status;

/* In the order of the help */
static const struct command *const commands[] = {
	&command_setup, &command_list, &command_text, &command_graph, &command_clear,
	&command_light, &command_status, &command_show, &command_convert, &command_test,
	&command_snapshot, &command_font, &command_run, &command_doctor, &command_console,
};

static void print_overview(FILE *file)
{
	fputs("Usage: monolcd COMMAND [OPTION]... [ARGUMENT]...\n"
	      "Use and troubleshoot ST7066U (HD44780) and ST7565 displays.\n\n", file);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(file, "  %-18s %s\n",
			arena_printf("%s %s", commands[i]->name, commands[i]->arguments),
			commands[i]->help);
	fputs("\nA FILE or OUT of - is standard input or output.\n"
	      "'monolcd COMMAND --help' lists the options; 'man monolcd' says more.\n"
	      "'monolcd --version' prints the version.\n", file);
}

static void print_flag(const struct flag *flag)
{
	printf("  --%-35s %s\n", arena_printf("%s %s", flag->name, flag->value ?: ""), flag->help);
}

static void print_help(const struct command *command)
{
	wrap_lines();
	printf("Usage: %s\n%c%s.\n\n",
	       trim(arena_printf("monolcd %s [OPTION]... %s", command->name, command->arguments)),
	       toupper(*command->help), command->help + 1);
	for (const struct flag *flag = command->flags; flag->name; flag++)
		print_flag(flag);
	print_flag(&(struct flag){ "help", NULL, "print this help; also -h" });
	if (command->print_more_help)
		command->print_more_help();
}

static __noreturn void refuse_option(const struct command *command, const char *word)
{
	char *value = arena_strdup(word + strspn(word, "-")), *name = strsep(&value, "=");
	const char *meanings = "";

	if (value && flag_find(command, name))
		die_usage("--%s takes no value", name);
	for (const struct flag *flag = command->flags; flag->name; flag++)
		if (*name && starts_with(flag->name, name))
			append(meanings, "%s--%s", *meanings ? " or " : "", flag->name);
	if (*meanings)
		die_usage("--%s could mean %s", name, meanings);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (flag_find(commands[i], name))
			die_usage("%s has no option --%s", command->name, name);
	die_usage("unknown option %s", word);
}

/* Whether a word is text such as "-5°C", "-.5" or "-- °C", which no option looks like. */
static bool is_text_with_minus(const char *word)
{
	u8 after = word[strspn(word, "-")];

	return *word == '-' && after && !isalpha(after);
}

static struct option *getopt_table(const struct flag *flags)
{
	struct option *table;
	int count = 0;

	while (flags[count].name)
		count++;
	table = xcalloc(count + 2, sizeof(*table));
	for (int i = 0; i < count; i++)
		table[i] = (struct option){ flags[i].name, !!flags[i].value, NULL, FIRST_FLAG + i };
	table[count] = (struct option){ "help", no_argument, NULL, 'h' };
	return table;
}

/* The flag that getopt_long() has returned as @id for @word; exit if it is a mistake. */
static const struct flag *flag_of(const struct command *command, int id, const char *word)
{
	if (id == ':')
		die_usage("%s needs a value", word);
	if (id == '?' && optopt < FIRST_FLAG && isgraph((u8)optopt))
		die_usage("unknown option -%c", optopt);
	if (id == '?')
		refuse_option(command, word);
	if (id != 'd')
		return &command->flags[id - FIRST_FLAG];
	if (!flag_find(command, "display"))
		refuse_option(command, "--display");
	return flag_find(command, "display");
}

/* argv[0] is the command's name. */
static void run(const struct command *command, int argc, char **argv)
{
	const struct option *table = getopt_table(command->flags);
	char **arguments = xcalloc(argc, sizeof(*arguments));
	const char *usage = command->arguments;
	int count = 0, id = 0, named = !!*usage + !!strchr(usage, ' ');

	while (optind < argc && id != -1 && !(command->takes_command && count)) {
		const char *word = argv[optind];

		if (command->takes_text && is_text_with_minus(word)) {
			arguments[count++] = argv[optind++];
			continue;
		}
		id = getopt_long(argc, argv, "-:d:h", table, NULL);
		if (id == 'h') {
			print_help(command);
			return;
		}
		if (id == NOT_AN_OPTION)
			arguments[count++] = optarg;
		else if (id != -1)
			flag_store(flag_of(command, id, word), optarg);
	}
	/* What follows "--", or the name of a command to run */
	while (optind < argc)
		arguments[count++] = argv[optind++];
	if ((count < named && *usage != '[') || (count > named && !ends_with(usage, "...")))
		die_usage("%s takes %s", command->name, named ? usage : "no arguments");
	command->run(arguments);
}

static const struct command *command_named(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i]->name))
			return commands[i];
	die_usage("unknown command '%s'", name);
}

int main(int argc, char **argv)
{
	static jmp_buf on_error;
	bool output_lost;

	error_catcher = &on_error;
	if (setjmp(on_error))
		die_error();
	exit_status = argc < 2 ? EXIT_USAGE : EXIT_SUCCESS;
	if (argc < 2 || is_among(argv[1], "--help -h help"))
		print_overview(argc < 2 ? stderr : stdout);
	else if (!strcmp(argv[1], "--version"))
		puts("monolcd " MONOLCD_VERSION);
	else
		run(command_named(argv[1]), argc - 1, argv + 1);
	output_lost = fflush(stdout) || ferror(stdout);
	raise_stop_signal();
	if (output_lost)
		die("standard output: %s", strerror(errno));
	must(!arena_exhausted());
	return exit_status;
}
