// SPDX-License-Identifier: GPL-2.0-only
/* monolcd list. */

#include "command.h"

#define COLUMNS	"%-6s %-10s %-7s %-6s %-12s"

static bool as_json;

static const char *quoted(const char *text)
{
	const char *json = "";

	for (; *text; text++)
		if (*text < ' ' || *text > '~' || *text == '"' || *text == '\\')
			append(json, "\\u%04x", (u8)*text);
		else
			append(json, "%c", *text);
	return arena_printf("\"%s\"", json);
}

static void print_json(const struct display *display)
{
	const char *device = display->device;

	printf("  {\"name\": %s, \"type\": \"%s\", \"width\": %u, \"height\": %u, \"bus\": %s, ",
	       quoted(display->name), display_kind_name(display->kind), display->width,
	       display->height, quoted(display_bus(display)));
	printf("\"compatible\": %s, \"device\": %s, \"sysfs\": %s, ",
	       quoted(read_line(device, "of_node/compatible")), quoted(basename(device)),
	       quoted(device));
	if (display->kind == DISPLAY_CHARACTER)
		printf("\"frontend\": %s, ", quoted(read_line(device, "frontend")));
	printf("\"node\": %s, \"nodes\": [", quoted(display->node));
	for (const char **node = display_nodes(display); *node; node++)
		printf("%s%s", quoted(*node), node[1] ? ", " : "");
	printf("]}%s\n", display->next ? "," : "");
}

static void print_row(const struct display *display)
{
	const char *frontend = read_line(display->device, "frontend");

	printf(COLUMNS, display->name, display_kind_name(display->kind),
	       arena_printf("%ux%u", display->width, display->height), display_bus(display),
	       basename(display->device));
	for (const char **node = display_nodes(display); *node; node++)
		printf(" %s", *node);
	if (*frontend && strcmp(frontend, "none"))
		printf("  (frontend=%s)", frontend);
	putchar('\n');
}

static void run(char **arguments)
{
	const struct display *display = display_list();

	if (as_json) {
		printf("[%s", display ? "\n" : "");
		for (; display; display = display->next)
			print_json(display);
		puts("]");
	} else if (display) {
		printf(COLUMNS " NODES\n", "NAME", "TYPE", "SIZE", "BUS", "DEVICE");
		for (; display; display = display->next)
			print_row(display);
	} else {
		note("no display found; 'monolcd doctor' says why");
	}
}

const struct command command_list = {
	.name = "list",
	.arguments = "",
	.help = "list the displays with their size, bus and nodes",
	FLAGS({ "json", NULL, "print JSON", .given = &as_json }),
	.run = run,
};
