/* SPDX-License-Identifier: GPL-2.0-only */
/* Who uses what on the header: its pins, the addresses on its buses, and the PWM channels. */
#ifndef MONOLCD_CLAIMS_H
#define MONOLCD_CLAIMS_H

#include "bootconfig.h"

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

#endif /* MONOLCD_CLAIMS_H */
