/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The driver interface of the kernel's charlcd core, whose own header is not
 * installed. tests/host/test_charlcd_abi.py holds it against each kernel's source.
 */
#ifndef MONOLCD_CHARLCD_H
#define MONOLCD_CHARLCD_H

enum charlcd_onoff { CHARLCD_OFF, CHARLCD_ON };
enum charlcd_shift_dir { CHARLCD_SHIFT_LEFT, CHARLCD_SHIFT_RIGHT };
enum charlcd_fontsize { CHARLCD_FONTSIZE_SMALL, CHARLCD_FONTSIZE_LARGE };
enum charlcd_lines { CHARLCD_LINES_1, CHARLCD_LINES_2 };

struct charlcd {
	const struct charlcd_ops *ops;
	const unsigned char *char_conv;
	int height;
	int width;
	struct {
		unsigned long x;
		unsigned long y;
	} addr;
	void *drvdata;
};

struct charlcd_ops {
	void (*backlight)(struct charlcd *core, enum charlcd_onoff on);
	int (*print)(struct charlcd *core, int byte);
	int (*gotoxy)(struct charlcd *core, unsigned int x, unsigned int y);
	int (*home)(struct charlcd *core);
	int (*clear_display)(struct charlcd *core);
	int (*init_display)(struct charlcd *core);
	int (*shift_cursor)(struct charlcd *core, enum charlcd_shift_dir direction);
	int (*shift_display)(struct charlcd *core, enum charlcd_shift_dir direction);
	int (*display)(struct charlcd *core, enum charlcd_onoff on);
	int (*cursor)(struct charlcd *core, enum charlcd_onoff on);
	int (*blink)(struct charlcd *core, enum charlcd_onoff on);
	int (*fontsize)(struct charlcd *core, enum charlcd_fontsize size);
	int (*lines)(struct charlcd *core, enum charlcd_lines lines);
	int (*redefine_char)(struct charlcd *core, char *escape);
};

/* Some kernels' function has no parameter. Passing 0 suits both. */
struct charlcd *charlcd_alloc(unsigned int drvdata_size);
void charlcd_free(struct charlcd *core);
int charlcd_register(struct charlcd *core);

#endif /* MONOLCD_CHARLCD_H */
