// SPDX-License-Identifier: GPL-2.0-only
/*
 * The block for a bug report. It is made only of facts that are listed here, and never of comments,
 * the kernel's command line or what a display shows. Each line is then searched for names and
 * numbers that identify this machine, since a message can quote them.
 */

#include <pwd.h>
#include <regex.h>
#include <sys/utsname.h>

#include "cmd/setup/plan.h"
#include "doctor.h"

#include <monolcd/version.h>

#define HIDDEN		"***"
#define FIRST_USER	1000
#define NOBODY		65534
#define MAX_MESSAGES	30
#define MAX_DIGITS	8

/* IPv4; IPv6 and MAC; UUIDs and PARTUUIDs; serial numbers; a finding that quotes a boot line */
#define IDENTIFIERS	"([0-9]{1,3}\\.){3}[0-9]{1,3}|([0-9a-f]{0,4}:){2,}[0-9a-f]+|" \
			"[0-9a-f]{8}-[0-9a-f-]{2,}|[0-9a-f]{12,}|(uuid|serial)=[^ ]+|" \
			"parameter \".*\""
#define ATTRIBUTES	"frontend character_rom encoding wrap scroll contrast inverted negative dither " \
			"segment_reverse common_reverse column_offset refresh_interval_ms bus_error " \
			"bus_failing"

static const char *hide_word(const char *text, const char *word)
{
	size_t length = strlen(word);

	for (const char *at = text; length && (at = strstr(at, word)); at++)
		if ((at == text || !isalnum((u8)at[-1])) && !isalnum((u8)at[length]))
			return arena_printf("%.*s" HIDDEN "%s", (int)(at - text), text,
					    hide_word(at + length, word));
	return text;
}

static const char *hide_identity(const char *text, char *host)
{
	const struct passwd *user;
	regex_t identifiers;
	regmatch_t match;

	for (char **bus = glob_paths("/sys/bus/i2c/devices/i2c-[0-9]*"); *bus; bus++)
		text = hide_word(text, read_line(*bus, "name"));
	text = hide_word(text, node_string(boot->tree, "serial-number"));
	text = hide_word(text, host);
	text = hide_word(text, strsep(&host, "."));
	while ((user = getpwent()))
		if (user->pw_uid >= FIRST_USER && user->pw_uid != NOBODY)
			text = hide_word(text, user->pw_name);
	if (regcomp(&identifiers, IDENTIFIERS, REG_EXTENDED | REG_ICASE | REG_NEWLINE))
		die("out of memory");
	while (!regexec(&identifiers, text, 1, &match, 0))
		text = arena_printf("%.*s" HIDDEN "%s", (int)match.rm_so, text, text + match.rm_eo);
	regfree(&identifiers);
	return text;
}

/* Of a parameter's value only a short number stays; or for our overlays, all but a greeting. */
static void put_parameters(FILE *out, const char *parameters, bool is_ours)
{
	char *rest = arena_until(parameters, "#");
	bool greets = false;

	for (const char *comma = ""; rest && *rest; comma = ",") {
		char *value = strsep(&rest, ","), *name = strsep(&value, "=");
		u64 number;

		/* What follows a comma in a greeting looks like a switch. */
		if (greets && !value)
			name = HIDDEN;
		greets |= !!strcasestr(name, "greet");
		if (value && !(is_ours && !strcasestr(name, "greet")) &&
		    !(parameter_parse(value, &number) && strlen(value) <= MAX_DIGITS))
			value = HIDDEN;
		fprintf(out, "%s%s%s%s", comma, name, value ? "=" : "", value ?: "");
	}
	fputc('\n', out);
}

static void put_boot_lines(FILE *out)
{
	for (const struct boot_line *line = boot->first; line; line = line->next) {
		const char *name = line->loads ? basename(line->overlay) : "";

		if (!line->loads && !*line->parameters)
			continue;
		fprintf(out, "boot     %s%s=%.*s%s", line->applies == BOOT_YES ? "" : "[filtered] ",
			line->key, (int)strcspn(name, " \t#"), name,
			*name && *line->parameters ? "," : "");
		put_parameters(out, line->parameters, module_driver_named(line->overlay));
	}
}

/* Where no line has a display's parameters, setup keeps them in a comment. */
static void put_plans(FILE *out, const char *path)
{
	for_each_line(line, path ? read_plain_file(path, NULL) : NULL) {
		if (starts_with(line, MADE_FROM "st7")) {
			fputs("setup    ", out);
			put_parameters(out, line + strlen(MADE_FROM), true);
		}
	}
}

static void put_display(FILE *out, const struct display *display)
{
	const char *device = display->device, *compatible = read_line(device, "of_node/compatible");

	fprintf(out, "display  %s %s %s", display->name, basename(device),
		*compatible ? compatible : read_line(device, "name"));
	for_each_piece(name, ATTRIBUTES, " ")
		if (*read_line(device, name))
			fprintf(out, " %s=%s", name, read_line(device, name));
	fputc('\n', out);
}

static void put_messages(FILE *out)
{
	char **log = kernel_log();
	size_t count = 0;

	if (!log)
		fputs("log      cannot be read; run this with sudo\n", out);
	/* Ours begin with a driver's name. The kernel's command line may have it further on. */
	for (char **line = log; line && *line; line++)
		if (starts_with(*line, CHARACTER_DRIVER) || starts_with(*line, GRAPHIC_DRIVER))
			log[count++] = *line;
	for (size_t i = count - min(count, MAX_MESSAGES); i < count; i++)
		fprintf(out, "log      %s\n", log[i]);
}

void print_bug_report(void)
{
	const char *name = strstr(read_file("/etc/os-release", NULL) ?: "", "PRETTY_NAME=");
	const char *model = node_string(boot->tree, "model");
	struct utsname system;
	char *text;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	if (!out)
		die("out of memory");
	uname(&system);
	name = name ? name + strlen("PRETTY_NAME=") : "unknown";
	fprintf(out, "monolcd  " MONOLCD_VERSION "\nboard    %s\nsystem   %s\nkernel   %s %s\n",
		*model ? model : read_line("/sys/class/dmi/id", "product_name"),
		unquote(arena_until(name, "\n")), system.release,
		system.machine);
	for (char **path = glob_paths("/sys/module/st7{066u,565}"); *path; path++)
		fprintf(out, "module   %s %s\n", basename(*path), read_line(*path, "version"));
	put_boot_lines(out);
	put_plans(out, boot->path);
	put_plans(out, I2C_RULES);
	for_each_display(display)
		put_display(out, display);
	put_messages(out);
	fputs(collected_findings, out);
	if (fclose(out) || !arena_adopt(text))
		die("out of memory");
	printf("```\n%s```\n", hide_identity(text, system.nodename));
}
