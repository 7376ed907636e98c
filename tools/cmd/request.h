/* SPDX-License-Identifier: GPL-2.0-only */
/* Flags by name, for the commands that have no struct config. */
#ifndef MONOLCD_REQUEST_H
#define MONOLCD_REQUEST_H

#define REQUEST_DISPLAY	{ "display", "NAME", "which display, by name or node; also -d" }
#define FLAG_SIZE	{ "size", "WxH", "default: the display's, or 128x64" }
#define FLAG_FORMAT	{ "format", "auto|raw|png|pbm|text", "default: by the file name's ending" }

struct request {
	const struct command *command;
	char **arguments;	/* ended by NULL */
	const char **values;	/* for each flag: NULL unless given, and "" for a switch */
};

const char *flag_text(const struct request *request, const char *name);
long flag_number(const struct request *request, const char *name, long otherwise);
int flag_choice(const struct request *request, const char *name);
void flag_size(const struct request *request, const char *name, unsigned int *width,
	       unsigned int *height);

#endif /* MONOLCD_REQUEST_H */
