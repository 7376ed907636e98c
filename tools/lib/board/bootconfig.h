/* SPDX-License-Identifier: GPL-2.0-only */
/* The boot loader's settings: a Raspberry Pi's config.txt, or a BeagleBone's uEnv.txt. */
#ifndef MONOLCD_BOOTCONFIG_H
#define MONOLCD_BOOTCONFIG_H

#include "board.h"

/* The Raspberry Pi's firmware ignores the rest of a longer line. */
#define BOOT_MAX_LINE	98
/* Some editors begin a file with this. */
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

/* Whether a line counts on this board. A filter on a monitor or a pin leaves that open. */
enum boot_applies { BOOT_NO, BOOT_MAYBE, BOOT_YES };

/* A line that is neither empty, a comment, a filter nor an include. */
struct boot_line {
	struct boot_line *next, *previous;
	const char *file;
	unsigned int number;	/* from 1 */
	const char *text;	/* without a comment after it, and without the line end */
	const char *key;	/* before the first "=", exactly as written */
	const char *value;	/* after it, as far as the loader reads and unquoted; or "" */
	const char *lost;	/* what stands past BOOT_MAX_LINE in a config.txt, or "" */
	/*
	 * The overlay that the line loads or, for dtparam=, gives parameters to: a name in a
	 * config.txt, a file in a uEnv.txt. NULL on other lines, and for the base tree.
	 */
	const char *overlay;
	bool loads;
	bool is_replaced;	/* by what setup is about to write */
	const char *parameters;	/* "a=1,b", or "" */
	enum boot_applies applies;
	const char *filter;	/* "[pi5]": the one that decides @applies, or NULL under [all] */
};

struct boot_config {
	const struct board *board;	/* NULL if this machine has neither file */
	const char *path;		/* NULL if there is no file */
	const char *user_path;		/* takes new lines: @path, or a file that it includes */
	struct boot_line *first, *last;	/* in the loader's order, with those of included files */
	unsigned int line_count;
	struct node *tree;		/* the live one of this machine, or NULL */
	bool ends_filtered;		/* a line that is added needs [all] before it */
	bool marked;			/* @path begins with a byte order mark */
	bool utf16;			/* the loader can read none of @path */
	bool foreign;			/* @path is for a loader of another kind */
	const char *error;		/* why lines may be missing, or NULL */
};

/* bootconfig.c */
const struct boot_config *boot_config_find(void);
const struct boot_config *boot_config_read(const struct board *board, const char *path);
/* For the readers: the text of one of the files, or NULL; and append a copy of @line. */
char *boot_config_text(struct boot_config *config, const char *file);
void boot_config_add(struct boot_config *config, const struct boot_line *line);
/*
 * The overlay that a line names, or NULL with errno and the error set. One that is not where the
 * loader looks is also sought in @directory, unless that is NULL, and among our own.
 */
struct overlay *boot_line_overlay(const struct boot_config *config, const struct boot_line *line,
				  const char *directory);
/* Whether a line that may apply loads one of our overlays. */
bool boot_loads_display(const struct boot_config *config);
/* The value of the last line with that key which surely applies, or NULL. */
const char *boot_setting(const struct boot_config *config, const char *key);

/* configtxt.c: where the firmware looks for a kernel or cmdline.txt, which is under os_prefix. */
const char *config_txt_os_file(const struct boot_config *config, const char *name);

/* uenv.c */
bool uenv_loads_overlays(const struct boot_config *config);
/* A key that can load an overlay and is not in use, or NULL. */
const char *uenv_free_slot(const struct boot_config *config);

/* claims.c: who uses what on the header: pins, addresses on its buses, and PWM channels. */
enum claim_kind {
	CLAIM_PIN,
	CLAIM_ADDRESS,		/* on I2C, or a chip select of SPI */
	CLAIM_PWM_CHANNEL,
	CLAIM_UNKNOWN,		/* the line loads an overlay whose file cannot be read */
};

struct claim {
	struct claim *next;
	enum claim_kind kind;
	u32 number;
	const char *bus;		/* which has the address, or shares the pin; or NULL */
	const char *user;		/* a bus or a node, for a message */
	const struct boot_line *line;	/* that asks for it; NULL in the running system */
};

struct claims {
	const struct board *board;
	struct node *tree;		/* the board's own, or NULL if that is unknown */
	struct claim *first;
	const struct boot_line *line;	/* for the claims that are added next */
};

#define for_each_claim(at, claims) \
	for (const struct claim *at = (claims)->first; at; at = at->next)

void claims_add(struct claims *claims, enum claim_kind kind, u32 number, const char *bus,
		const char *user);
/* Claim some of a bus's pins by their @names; and drop all claims of a bus that is switched off. */
void claims_add_named(struct claims *claims, const struct header_bus *bus, const char *names);
void claims_drop(struct claims *claims, const char *bus);

/* These add the claims of an overlay_preview(), of a boot configuration, and of the live tree. */
void claims_of_preview(struct claims *claims, struct node *root);
/* This leaves out the lines that are replaced. For @directory see boot_line_overlay(). */
bool claims_of_config(struct claims *claims, const struct boot_config *config,
		      const char *directory);
/* This leaves out the displays that ours would replace, with their buses and backlights. */
void claims_of_live_tree(struct claims *claims);

/* raspberrypi.c: the pins of a Pi's own group, one bit each; or 0. @bus uses it, or is NULL. */
u32 raspberry_pi_group(const char *label, const struct header_bus *bus);

bool claims_clash(const struct claim *one, const struct claim *other);
/* The first of @claims that clashes with @claim, or NULL. */
const struct claim *claims_find_clash(const struct claims *claims, const struct claim *claim);
/* "GPIO19 (pin 35)", or "chip select 0 of SPI0" */
const char *claim_title(const struct board *board, const struct claim *claim);
/* "I2S, by line 7 of /boot/config.txt: dtoverlay=hifiberry-dac" */
const char *claim_origin(const struct claim *claim);

#endif /* MONOLCD_BOOTCONFIG_H */
