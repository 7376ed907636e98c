/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Overlays, with the parameters that the Raspberry Pi's firmware defines in __overrides__.
 * An overlay is read, gets its parameters, is settled, and is then previewed or saved.
 */
#ifndef MONOLCD_OVERLAY_H
#define MONOLCD_OVERLAY_H

#include "tree.h"

#define OVERLAY_MAX_LABELS	256
/* An entry of a *-gpios property on either board: the controller, the line and the flags */
#define GPIO_CELLS		3

struct overlay {
	struct node *root;
	/* The labels of the board's tree that it refers to */
	const char *labels[OVERLAY_MAX_LABELS];
	unsigned int label_count;
};

enum target_kind { TARGET_FRAGMENTS, TARGET_STRING, TARGET_BYTES, TARGET_NUMBER, TARGET_BOOLEAN };

/* One of the things that a parameter changes. */
struct target {
	enum target_kind kind;
	struct node *node;
	const char *property;		/* with TARGET_FRAGMENTS, the switches: "+1-2" */
	size_t offset, size;		/* of a number, in bytes */
	bool inverted;			/* a boolean that is set by a false value */
	bool is_literal;		/* the overlay gives the value, and not the user */
	const char *value;		/* NULL if a lookup table lacks the user's */
};

/* overlay.c */
/* NULL sets errno and the error. */
struct overlay *overlay_read(const char *path);
/* The phandle that stands for a label of the board's tree, or 0 if there are too many. */
u32 overlay_reference(struct overlay *overlay, const char *label);
/* The label that such a phandle stands for, or NULL. */
const char *overlay_label_of(const struct overlay *overlay, u32 phandle);
/* Give one of the overlay's own nodes a phandle, and return it. */
u32 overlay_add_phandle(struct overlay *overlay, struct node *node);
/* Add a fragment for the board's node with that label, and return its __overlay__. */
struct node *overlay_add_fragment(struct overlay *overlay, unsigned int number, const char *label);
/* Drop the parameters and the dormant fragments, and merge those that aim into the overlay. */
void overlay_settle(struct overlay *overlay);
/*
 * What a settled overlay adds to a board, as a tree of its own. An otherwise empty node with an
 * entry in __symbols__ stands for each node of the board that it refers to.
 */
struct node *overlay_preview(const struct overlay *overlay);
/* A settled overlay for U-Boot or the kernel */
struct node *overlay_export(const struct overlay *overlay);

/* parameters.c */
/* The node whose properties are the parameters; NULL if there are none. */
struct node *overlay_parameters(const struct overlay *overlay);
bool overlay_has(const struct overlay *overlay, const char *parameter);
/* A NULL @value is a parameter that stands alone, which means "true". False sets the error. */
bool overlay_set(struct overlay *overlay, const char *parameter, const char *value);
/* The first property that gets the user's value. False if the parameter needs no value. */
bool overlay_main_target(const struct overlay *overlay, const char *parameter, struct target *main);
/* The parameter whose main target is that cell of that property, or NULL. */
const char *overlay_parameter_for(const struct overlay *overlay, const char *property, size_t cell);
/* The same for the line of entry @index of a *-gpios property */
#define overlay_parameter_for_gpio(overlay, property, index) \
	overlay_parameter_for(overlay, property, (index) * GPIO_CELLS + 1)
/* The parameter that is spelt most like @name. @distance gets the edits between them. */
const char *overlay_nearest(const struct overlay *overlay, const char *name,
			    unsigned int *distance);
/* A number, or a word such as "on" or "no", as the firmware reads it. */
bool parameter_parse(const char *value, u64 *number);

#endif /* MONOLCD_OVERLAY_H */
