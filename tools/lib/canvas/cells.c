// SPDX-License-Identifier: GPL-2.0-only
/* The canvas of a character display. The driver chooses the codes and the user glyphs. */

#include "canvas-ops.h"

#define FIRST_NON_ASCII	0x80

#define END_SCROLL_REGION	"\033[r"
#define MARK_AS_PLACEHOLDER	"\033[Lp"

bool cells_fill_display(const struct canvas *canvas, unsigned int rows)
{
	return rows == canvas->size.height && canvas->area.width == canvas->size.width;
}

static void print_cell(const struct canvas *canvas, FILE *file, u32 unicode)
{
	if (unicode >> 8 == FIRST_CODE_CELL >> 8)
		fprintf(file, "\033[LP%02x;", (u8)unicode);
	else if (unicode > canvas->last_unicode)
		fprintf(file, "\033[LP%02x;", st7066u_rom_nearest(canvas->rom, unicode));
	else if (unicode < FIRST_NON_ASCII || canvas->last_unicode == 0xff)
		putc_unlocked(unicode, file);
	else
		put_utf8(file, unicode);
}

/*
 * A frame for the whole display first undoes what other programs have left. Any frame puts the
 * cursor back, so that a program that relies on it goes on where it was.
 */
static void print_frame(const struct canvas *canvas, FILE *file, int first, int count)
{
	bool fills = cells_fill_display(canvas, count);

	if (fills && !canvas->keeps_cursor)
		fputs(END_SCROLL_REGION DISPLAY_RESET, file);
	fprintf(file, SAVE_CURSOR "%s", canvas->definitions);
	if (fills && canvas->keeps_cursor)
		fputs(DISPLAY_RESET, file);
	for (int row = first; row < first + count; row++) {
		fprintf(file, "\033[%u;%uH", canvas->area.y + row + 1, canvas->area.x + 1);
		for (int x = 0; x < canvas->width; x++)
			print_cell(canvas, file, canvas->cells[row * canvas->width + x]);
	}
	fprintf(file, RESTORE_CURSOR "%s", canvas->frame.placeholder ? MARK_AS_PLACEHOLDER : "");
}

static bool cells_send(struct canvas *canvas, int first, int count)
{
	char *text = NULL;
	size_t size;
	FILE *file = open_memstream(&text, &size);
	bool sent = false;

	if (file) {
		print_frame(canvas, file, first, count);
		sent = !fclose(file) && write(canvas->frame.fd, text, size) == (ssize_t)size;
	}
	if (!sent)
		error_from_errno(canvas->display->node);
	free(text);
	return sent;
}

void cells_put(struct canvas *canvas, int row, int x, u32 unicode)
{
	if (row >= 0 && row < canvas->rows && x >= 0 && x < canvas->width)
		canvas->cells[row * canvas->width + x] = unicode;
}

static void cells_erase_span(struct canvas *canvas, int row, int x, int width)
{
	for (int end = x + width; x < end && x < canvas->width; x++)
		cells_put(canvas, row, x, ' ');
}

/* The none, one or two cells that a character takes. */
static int spell(const struct canvas *canvas, u32 unicode, u32 parts[2])
{
	parts[0] = unicode;
	if (unicode < FIRST_NON_ASCII)
		return 1;
	if (st7066u_is_zero_width(unicode))
		return 0;
	return st7066u_rom_spell(canvas->rom, unicode, parts);
}

static struct extent cells_measure(const struct font *font, const struct line *line)
{
	struct extent extent = {};
	u32 parts[2];

	for (unsigned int i = 0; i < line->length; i++)
		extent.width += spell((const struct canvas *)font, line->text[i], parts);
	return extent;
}

/* The driver shows a question mark for what neither the ROM nor its font has. */
static u32 cells_first_missing(const struct font *font, const struct line *line)
{
	const struct canvas *canvas = (const struct canvas *)font;

	for (unsigned int i = 0; i < line->length; i++) {
		u32 unicode = line->text[i], parts[2];

		if (unicode < FIRST_NON_ASCII || unicode == u'？' ||
		    !spell(canvas, unicode, parts))
			continue;
		if (st7066u_rom_nearest(canvas->rom, parts[0]) == '?' &&
		    !(canvas->glyphs && st7066u_font_glyph(st7066u_plain_form(unicode))))
			return unicode;
	}
	return 0;
}

static void cells_draw(const struct font *font, const struct line *line, const struct pen *pen)
{
	struct canvas *canvas = (struct canvas *)font;
	int x = pen->left;
	u32 parts[2];

	for (unsigned int i = 0; i < line->length && x < canvas->width; i++)
		for (int part = 0, end = spell(canvas, line->text[i], parts); part < end; part++)
			cells_put(canvas, pen->top, x++, parts[part]);
}

/* Cell @index of a bar that has @dots filled. All framed bars together need six glyphs at most. */
static u32 bar_cell(const struct bar *bar, int index, int dots)
{
	static const u16 plain[CELL_DOTS + 1] = u" ▏▍▌▊█";
	static const u16 framed[CELL_DOTS + 1] = u"═⊏\ue102\ue103\ue104█";
	int filled = dots > index * CELL_DOTS ? min(dots - index * CELL_DOTS, CELL_DOTS) : 0;

	if (bar->style == BAR_PLAIN)
		return plain[filled];
	if (!filled && index == 0)
		return u'⊏';
	if (!filled && index == bar->width - 1)
		return u'⊐';
	return framed[filled];
}

static void cells_bar(struct canvas *canvas, const struct bar *bar)
{
	int dots = promille_of(CELL_DOTS * bar->width, bar->promille);

	if (!canvas->glyphs)
		dots = CELL_DOTS * promille_of(bar->width, bar->promille);
	for (int index = 0; index < bar->width; index++) {
		u32 cell = bar_cell(bar, index, dots);

		/* What lies beyond the end of a plain bar stays. */
		if (cell != ' ')
			cells_put(canvas, bar->row, bar->x + index, cell);
	}
}

static const struct font_ops font_ops = { cells_measure, cells_draw, cells_first_missing };
static const struct canvas_ops cells_ops = {
	.send = cells_send,
	.erase_span = cells_erase_span,
	.bar = cells_bar,
	.big_line = cells_big_line,
	.big_digit = cells_big_digit,
};

bool cells_init(struct canvas *canvas, const struct canvas_options *options)
{
	const char *rom = display_get(canvas->display, "character_rom");
	const char *encoding = display_get(canvas->display, "encoding");

	canvas->ops = &cells_ops;
	canvas->font = (struct font){ &font_ops, .height = 1 };
	canvas->frame.pixel_bytes = sizeof(u32);
	canvas->frame.stride = canvas->size.width * sizeof(u32);
	canvas->keeps_cursor = options->keeps_cursor;
	canvas->rows = canvas->area.height;
	canvas->space_width = 1;
	canvas->content_size = canvas->width * canvas->rows * sizeof(u32);
	canvas->content = arena_calloc(1, canvas->content_size);
	canvas->cells = canvas->content;
	if (!canvas->cells)
		return false;
	canvas_erase(canvas, 0, canvas->rows);

	for (size_t i = 0; st7066u_rom_names[i]; i++)
		if (!strcmp(rom, st7066u_rom_names[i]))
			canvas->rom = i;
	/* Only UTF-8 reaches the driver's font. */
	if (!strcmp(encoding, "latin-1")) {
		canvas->last_unicode = 0xff;
	} else if (strcmp(encoding, "raw")) {
		canvas->last_unicode = UINT32_MAX;
		canvas->glyphs = atoi(display_get(canvas->display, "glyphs"));
	}
	/* Not an ellipsis: without a free user glyph, that would become a decimal point. */
	canvas->font.cut_mark = st7066u_rom_code(canvas->rom, u'→') < 0 ? '>' : u'→';
	return true;
}
