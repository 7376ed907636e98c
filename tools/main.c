// SPDX-License-Identifier: GPL-2.0-only
/* monolcd: the command line. */

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "command.h"
#include "pace.h"

enum option_id {
	OPT_DISPLAY, OPT_FIT, OPT_ROTATE, OPT_DITHER, OPT_BACKGROUND, OPT_INVERT, OPT_FRAME,
	OPT_PLAYS, OPT_SIZE, OPT_FORMAT, OPT_SCALE, OPT_DELAY, OPT_JSON, OPT_HELP, OPT_COUNT
};

#define HAS(id)		(1u << (id))
#define PICTURE_OPTIONS	(HAS(OPT_DISPLAY) | HAS(OPT_FIT) | HAS(OPT_ROTATE) | HAS(OPT_DITHER) | \
			 HAS(OPT_BACKGROUND) | HAS(OPT_INVERT) | HAS(OPT_FRAME))

/* A value with bars lists its choices, in the order of their enum. */
static const struct {
	const char *name, *value, *help;
} options[] = {
	[OPT_DISPLAY] = { "display", "NAME", "which display, by name or node; also -d" },
	[OPT_FIT] = { "fit", "contain|cover|stretch|none", "how to scale the picture" },
	[OPT_ROTATE] = { "rotate", "0|90|180|270", "turn the picture clockwise" },
	[OPT_DITHER] = { "dither", "auto|diffusion|ordered|none", "how grey becomes dots" },
	[OPT_BACKGROUND] = { "background", "auto|black|white", "for margins and transparency" },
	[OPT_INVERT] = { "invert", NULL, "swap bright and dark" },
	[OPT_FRAME] = { "frame", "N", "only this frame of a GIF, from 1" },
	[OPT_PLAYS] = { "plays", "N", "play a GIF N times; 0 is for ever" },
	[OPT_SIZE] = { "size", "WxH", "default: the display's, or 128x64" },
	[OPT_FORMAT] = { "format", "auto|raw|png|pbm|text", "default: by the file name's ending" },
	[OPT_SCALE] = { "scale", "N", "N by N pixels for each dot" },
	[OPT_DELAY] = { "delay", "MS", "time for each step, in place of Enter" },
	[OPT_JSON] = { "json", NULL, "print JSON" },
	[OPT_HELP] = { "help", NULL, "print this help; also -h" },
};

static const struct command {
	const char *name, *arguments, *help;
	int least, most;
	unsigned int options;
	int (*run)(const struct request *request);
} commands[] = {
	{ "list", "", "list the displays with their size, bus and nodes",
	  0, 0, HAS(OPT_JSON), command_list },
	{ "show", "FILE", "show a PNG, JPEG, BMP, PNM or animated GIF",
	  1, 1, PICTURE_OPTIONS | HAS(OPT_PLAYS), command_show },
	{ "convert", "FILE OUT", "make the raw file for 'cat OUT > /dev/fb1'",
	  2, 2, PICTURE_OPTIONS | HAS(OPT_SIZE) | HAS(OPT_FORMAT), command_convert },
	{ "test", "[PATTERN]", "show border, wires, checker, on, off and contrast",
	  0, 1, HAS(OPT_DISPLAY) | HAS(OPT_DELAY), command_test },
	{ "snapshot", "[OUT]", "print or save what the display shows",
	  0, 1, HAS(OPT_DISPLAY) | HAS(OPT_FORMAT) | HAS(OPT_SCALE), command_snapshot },
	{ "font", "[CODE]", "show the character ROM from a hexadecimal code on",
	  0, 1, HAS(OPT_DISPLAY), command_font },
	{ "doctor", "", "say why there is no display, and what fixes it",
	  0, 0, 0, command_doctor },
	{ "console", "on|off", "resume or pause the kernel's console on the panel",
	  1, 1, 0, command_console },
};

static void print_overview(FILE *file)
{
	fputs("Usage: monolcd COMMAND [OPTION]... [ARGUMENT]...\n"
	      "Use and troubleshoot ST7066U (HD44780) and ST7565 displays.\n\n", file);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(file, "  %-18s %s\n",
			format("%s %s", commands[i].name, commands[i].arguments), commands[i].help);
	fputs("\nA FILE or OUT of - is standard input or output.\n"
	      "'monolcd COMMAND --help' lists the options; 'man monolcd' says more.\n", file);
}

static void print_help(const struct command *command)
{
	printf("Usage: %s\n%c%s.\n\n",
	       trim(format("monolcd %s [OPTION]... %s", command->name, command->arguments)),
	       toupper(*command->help), command->help + 1);
	for (int id = 0; id < OPT_COUNT; id++)
		if ((command->options | HAS(OPT_HELP)) & HAS(id))
			printf("  --%-35s %s\n",
			       format("%s %s", options[id].name, options[id].value ?: ""),
			       options[id].help);
}

static int choice(enum option_id id, const char *value)
{
	char *choices = format("%s", options[id].value);

	for (int index = 0; choices; index++)
		if (!strcasecmp(strsep(&choices, "|"), value))
			return index;
	die_usage("--%s takes %s, not '%s'", options[id].name, options[id].value, value);
}

static int number(enum option_id id, const char *value, long least, long most)
{
	char *end;
	long result = strtol(value, &end, 10);

	if (end == value || *end || result < least || result > most)
		die_usage("--%s takes numbers from %ld to %ld, not '%s'", options[id].name, least,
			  most, value);
	return result;
}

static void parse_size(const char *value, struct look *look)
{
	char *height = format("%s", value), *width = strsep(&height, "xX");

	if (!height)
		die_usage("--size takes a width and a height, such as 128x64, not '%s'", value);
	look->width = number(OPT_SIZE, width, 1, LOOK_MAX_SIDE);
	look->height = number(OPT_SIZE, height, 1, LOOK_MAX_SIDE);
}

static void apply(struct request *request, enum option_id id, const char *value)
{
	switch (id) {
	case OPT_DISPLAY:
		request->display = value;
		break;
	case OPT_FIT:
		request->look.fit = choice(id, value);
		break;
	case OPT_ROTATE:
		request->look.quarter_turns = choice(id, value);
		break;
	case OPT_DITHER:
		request->look.dither = choice(id, value);
		break;
	case OPT_BACKGROUND:
		request->look.background = choice(id, value);
		break;
	case OPT_INVERT:
		request->look.invert = true;
		break;
	case OPT_FRAME:
		request->frame = number(id, value, 1, 1000000);
		break;
	case OPT_PLAYS:
		request->plays = number(id, value, 0, 1000000);
		break;
	case OPT_SIZE:
		parse_size(value, &request->look);
		break;
	case OPT_FORMAT:
		request->format = choice(id, value);
		break;
	case OPT_SCALE:
		request->scale = number(id, value, 1, 16);
		break;
	case OPT_DELAY:
		request->delay_ms = number(id, value, 0, 3600000);
		break;
	case OPT_JSON:
		request->json = true;
		break;
	default:
		break;
	}
}

/* argv[0] is the command's name. */
static int run(const struct command *command, int argc, char **argv)
{
	struct request request = { .frame = UNSET, .plays = UNSET, .scale = 1, .delay_ms = UNSET };
	struct option table[OPT_COUNT + 1] = {};
	int id;

	for (id = 0; id < OPT_COUNT; id++)
		table[id] = (struct option){ options[id].name, !!options[id].value, NULL, id };
	while ((id = getopt_long(argc, argv, ":d:h", table, NULL)) != -1) {
		if (id == 'h' || id == OPT_HELP) {
			print_help(command);
			return EXIT_SUCCESS;
		}
		if (id == ':')
			die_usage("%s needs a value", argv[optind - 1]);
		if (id == '?')
			die_usage("unknown option %s",
				  isgraph((u8)optopt) ? format("-%c", optopt) : argv[optind - 1]);
		if (id == 'd')
			id = OPT_DISPLAY;
		if (!(command->options & HAS(id)))
			die_usage("%s has no option --%s", command->name, options[id].name);
		apply(&request, id, optarg);
	}
	if (argc - optind < command->least || argc - optind > command->most)
		die_usage("%s takes %s", command->name,
			  command->most ? command->arguments : "no arguments");
	request.arguments = argv + optind;
	return command->run(&request);
}

static int dispatch(int argc, char **argv)
{
	if (argc < 2) {
		print_overview(stderr);
		return EXIT_USAGE;
	}
	if (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h") || !strcmp(argv[1], "help")) {
		print_overview(stdout);
		return EXIT_SUCCESS;
	}
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(argv[1], commands[i].name))
			return run(&commands[i], argc - 1, argv + 1);
	die_usage("unknown command '%s'", argv[1]);
}

int main(int argc, char **argv)
{
	int status = dispatch(argc, argv);
	bool lost = fflush(stdout) || ferror(stdout);

	pace_pass_signal_on();
	if (lost)
		die("standard output: %s", strerror(errno));
	return status;
}
