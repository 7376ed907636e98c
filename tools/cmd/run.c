// SPDX-License-Identifier: GPL-2.0-only
/* monolcd run: describes a backpack, and becomes the program with preload/ loaded into it. */

#include <sys/mman.h>

#include "command.h"
#include "preload/backpack.h"

/* The descriptors that the program inherits lie above those that shell scripts name. */
#define FIRST_FD	100

static void describe(struct backpack *pack, const struct display *display)
{
	char *event = *glob_paths(arena_printf("%s/input/*/event*", display->device));
	const char *name = basename(display->device), *id = read_line(display->device, "name");
	const char *fold = read_line(display->device, "internal_buffer_width");
	char *pins = read_line(display->device, "expander_pins");

	/* A display with no expander gets the usual backpack. */
	if (!*pins || sscanf(name, "%d-%x", &pack->bus, &pack->address) != 2) {
		pack->bus = 1;
		pack->address = 0x27;
		pins = "10 20 40 80 4 1 2 8 0 0";
	}
	pack->expander = strstr(id, "mcp23017") ? MCP23017 : strstr(id, "mcp") ? MCP23008 : PCF8574;
	for (enum pin pin = 0; pin < PINS; pin++)
		pack->pins[pin] = strtoul(pins, &pins, 16);
	if (event)
		snprintf(pack->buttons, sizeof(pack->buttons), "/dev/input/%s", basename(event));
	snprintf(pack->display, sizeof(pack->display), "%s", *name ? name : display->node);
	pack->columns = display->width;
	pack->rows = display->height;
	pack->fold = *fold ? strtoul(fold, NULL, 10) : display->width;
}

/* The expander is as after power-on, and the controllers as a program would have left them. */
static void reset(struct backpack *pack)
{
	pthread_mutexattr_t shared;

	pthread_mutexattr_init(&shared);
	pthread_mutexattr_setpshared(&shared, PTHREAD_PROCESS_SHARED);
	pthread_mutexattr_setrobust(&shared, PTHREAD_MUTEX_ROBUST);
	pthread_mutex_init(&pack->lock, &shared);
	pack->registers[IODIR] = 0xffff;
	pack->levels = pack->expander == PCF8574 ? 0xff : ~(pack->pins[PIN_E] | pack->pins[PIN_E2]);
	for (struct controller *chip = pack->controllers; chip < pack->controllers + 2; chip++) {
		memset(chip->text.ddram, (u8)UNWRITTEN, sizeof(chip->text.ddram));
		chip->entry = ST7066U_ENTRY_INCREMENT;
		chip->control = ST7066U_CONTROL_DISPLAY;
		if (pack->rows > 1 || pack->fold < pack->columns)
			chip->function = ST7066U_FUNCTION_TWO_LINES;
	}
}

/* monolcd.so is beside the program where that was built, and else where "make install" puts it. */
static const char *find_library(void)
{
	const char *program = read_link("/proc/self/exe");
	const char *installed = path_beside(program, "../" LIBRARY);
	const char *path = path_resolve(path_beside(program, "monolcd.so"));

	if (!*path && !exists(installed))
		die("%s is missing; install monolcd again", installed);
	return *path ? path : path_resolve(installed);
}

static void launch(char **arguments)
{
	const char *name = basename(*arguments), *others = getenv("LD_PRELOAD");
	const struct display *display;
	struct backpack *pack;
	int fd;

	if (is_among(name, "sudo doas"))
		die_usage("%s must come first: %s monolcd run COMMAND", name, name);
	display = target_find(DISPLAY_CHARACTER);
	fd = fcntl(memfd_create(BACKPACK_NAME, MFD_CLOEXEC), F_DUPFD, FIRST_FD);
	pack = mmap(NULL, sizeof(*pack), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (pack == MAP_FAILED || ftruncate(fd, sizeof(*pack)))
		die_errno("shared memory");
	describe(pack, display);
	reset(pack);

	/* The program holds this open, which keeps the status screen away while it runs. */
	pack->display_fd = fcntl(display_open(display), F_DUPFD, FIRST_FD);
	if (fcntl(pack->display_fd, F_SETSIG, MARK_DISPLAY))
		die_error();
	setenv(BACKPACK_NAME, arena_printf("%d:%d", getpid(), fd), true);
	setenv("LD_PRELOAD", trim(arena_printf("%s %s", others ?: "", find_library())), true);
	execvp(*arguments, arguments);
	/* The statuses that a shell gives */
	exit_status = errno == ENOENT ? 127 : 126;
	note("%s: %m", *arguments);
}

const struct command command_run = {
	.name = "run",
	.arguments = "COMMAND...",
	.help = "run a program that drives an I2C backpack itself",
	.takes_command = true,
	FLAGS(FLAG_DISPLAY),
	.run = launch,
};
