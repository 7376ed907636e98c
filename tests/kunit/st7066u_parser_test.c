// SPDX-License-Identifier: GPL-2.0-only
/* Control codes, escape sequences and UTF-8. */

#include "st7066u_stages.h"

static const struct st7066u_geometry small = { .columns = 4, .rows = 3, .chips = 2, .fold = 4 };

#define FULL	"abcd\nefgh\nijkl\e[2;2H"
#define WRAP	"\e[?7h"

static const struct text_case {
	const char *name;
	const char *input;
	const char *glass;
	bool scroll;
} text_cases[] = {
	{ "line feed erases", FULL "X\nY", "abcd/eX  /Yjkl/" },
	{ "line feed goes round", "a\nb\nc\nd", "d   /b   /c   /" },
	{ "carriage return", "abc\rX", "Xbc /    /    /" },
	{ "CR CR LF", "ab\r\r\ncd", "ab  /cd  /    /" },
	{ "CR, text, LF", "abc\rX\n", "X   /    /    /" },
	{ "backspace", "abc\b\bX", "aX  /    /    /" },
	{ "backspace in column 0", "abc\r\b", " bc /    /    /" },
	{ "tab", "abc\r\tX", " Xc /    /    /" },
	{ "form feed", FULL "\e[LL\fX", "X   /    /    /" },
	{ "clear goes home", FULL "\e[2JX", "X   /    /    /" },
	{ "home", FULL "\e[HX", "Xbcd/efgh/ijkl/" },
	{ "up", FULL "\e[AX", "aXcd/efgh/ijkl/" },
	{ "down", FULL "\e[9BX", "abcd/efgh/iXkl/" },
	{ "forward", FULL "\e[9CX", "abcd/efgX/ijkl/" },
	{ "back", FULL "\e[0DX", "abcd/Xfgh/ijkl/" },
	{ "back from a full row", "abcd\e[DX", "abXd/    /    /" },
	{ "next row", FULL "\e[EX", "abcd/efgh/Xjkl/" },
	{ "previous row", FULL "\e[FX", "Xbcd/efgh/ijkl/" },
	{ "column", FULL "\e[3GX", "abcd/efXh/ijkl/" },
	{ "row", FULL "\e[3dX", "abcd/efgh/iXkl/" },
	{ "position with defaults", "\e[;3HX\e[2fY", "  X /Y   /    /" },
	{ "position is clamped", "\e[99;99HX", "    /    /   X/" },
	{ "erase to end of page", FULL "\e[J", "abcd/e   /    /" },
	{ "erase from start of page", FULL "\e[1J", "    /  gh/ijkl/" },
	{ "erase scrollback", FULL "\e[3J", "abcd/efgh/ijkl/" },
	{ "erase to end of row", FULL "\e[K", "abcd/e   /ijkl/" },
	{ "erase from start of row", FULL "\e[1K", "abcd/  gh/ijkl/" },
	{ "erase row", FULL "\e[2KX", "abcd/ X  /ijkl/" },
	{ "erase after a full row", "abcd\e[K", "abcd/    /    /" },
	{ "erase characters", FULL "\e[2X", "abcd/e  h/ijkl/" },
	{ "insert", FULL "\e[@\e[LL", "bcd / fg /jkl /" },
	{ "delete", FULL "\e[2P", "abcd/eh  /ijkl/" },
	{ "delete too many", FULL "\e[99P", "abcd/e   /ijkl/" },
	{ "save and restore", "a\e7\nb\e8c\e[s\n\e[ud", "acd /b   /    /" },
	{ "reset", FULL "\ecX", "X   /    /    /" },
	{ "core: left and right", "ab\e[Ll\e[Ll\e[Ll\e[LrX", "aX  /    /    /" },
	{ "core: kill", FULL "\e[LkX", "abcd/eX  /ijkl/" },
	{ "core: shift left", "abcdef\e[LL\e[LL", "cdef/    /    /" },
	{ "core: shift right", "\e[Lx39;Za\e[LR", "Z   /    /    /" },
	{ "core: last x counts", "\e[Lx1y2x3;X", "    /    /   X/" },
	{ "core: y alone", "ab\e[Ly1;X", "ab  /  X /    /" },
	{ "core: no number", "a\e[Lxy1;b\e[Ly;c", "abc /    /    /" },
	{ "core: no terminator", "\e[Lx2hi", "hi  /    /    /" },
	{ "core: unknown letter", "a\e[Lzb", "ab  /    /    /" },
	{ "core: glyph 9", "a\e[LG900;b", "ab  /    /    /" },
	{ "print a code", "\e[LP41;\e[LPdF;\e[LP123;\e[LP1;", "A°\xee\x80\x81 /    /    /" },
	{ "colours", "\e[1;38:2:1:2:3ma\e[mb", "ab  /    /    /" },
	{ "private sequence", "a\e[?1049hb\e[>0cc\e[2 qd", "abcd/    /    /" },
	{ "insert line", "a\e[1Lb", "ab  /    /    /" },
	{ "character set", "a\e(Bb\e=c", "abc /    /    /" },
	{ "title", "a\e]0;tü\ab\ePq\e\\c", "abc /    /    /" },
	{ "escape ends an escape", "a\e[12\e[Cb", "a b /    /    /" },
	{ "form feed ends an escape", "a\e[LG0\fb", "b   /    /    /" },
	{ "line feed ends a title", "a\e]0;x\nb", "a   /b   /    /" },
	{ "text ends an escape", "\e[é", "é   /    /    /" },
	{ "UTF-8 of each length", "aé€😀", "aé€😀/    /    /" },
	{ "mark without a letter", "\xcc\x81z", "z   /    /    /" },
	{ "mark after a move", "e\e[C\xcc\x81", "e   /    /    /" },
	{ "overlong", "\xc0\xb1", "ﾀｱ  /    /    /" },
	{ "surrogate", "\xed\xb1\xb1\e[H ", " ｱｱ /    /    /" },
	{ "broken sequence", "\xdfZ\xdf\n\xdf", "°Z° /°   /    /" },
	{ "wrap", WRAP "abcdef", "abcd/ef  /    /" },
	{ "wrap waits", WRAP "abcd\nef", "abcd/ef  /    /" },
	{ "wrap off", WRAP "\e[?7labcdef", "abcd/    /    /" },
	{ "scroll waits", "a\nb\nc\r\n", "a   /b   /c   /", true },
	{ "scroll", "a\nb\nc\nd\n\n", "c   /d   /    /", true },
	{ "scroll by wrapping", WRAP "a\nb\ncdef€", "b   /cdef/€   /", true },
	{ "a move scrolls first", "a\nb\nc\n\e[1;2HX", "bX  /c   /    /", true },
	{ "a new region scrolls first", "a\nb\nc\n\e[1;2r", "b   /c   /    /", true },
	{ "placeholder: text", FULL "\e[Lpé", "é   /    /    /" },
	{ "placeholder: line feed", FULL "\e[Lp\nX", "    /X   /    /" },
	{ "placeholder: move", FULL "\e[Lp\e[CX", " X  /    /    /" },
	{ "placeholder: position", FULL "\e[Lp\e[Ly1;X", "    /X   /    /" },
	{ "placeholder: erase", FULL "\e[Lp\e[Lk", "    /    /    /" },
	{ "placeholder: code", FULL "\e[Lp\e[LP41;", "A   /    /    /" },
	{ "placeholder: only once", FULL "\e[Lpa\nb", "a   /b   /    /" },
	{ "placeholder: modes", FULL "\e[Lp\e[L-\e[L*\e[?25l\e[m\e[LG000;", "abcd/efgh/ijkl/" },
	{ "placeholder: no scroll", "a\nb\nc\n\e[Lp", "a   /b   /c   /", true },
	{ "no scroll for a byte order mark", "a\nb\nc\n\xef\xbb\xbf", "a   /b   /c   /", true },
};

NAMED_CASES(text);

static void expect_glass(struct kunit *test, struct display *display, const char *wanted)
{
	char *text = kunit_kzalloc(test, ST7066U_READ_SIZE + 1, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, text);
	st7066u_screen_read(&display->screen, text);
	strreplace(text, '\n', '/');
	KUNIT_EXPECT_STREQ(test, text, wanted);
}

static void text_whole_and_byte_by_byte(struct kunit *test)
{
	struct display *whole = new_display(test, small), *split = new_display(test, small);
	const struct text_case *row = test->param_value;
	const char *at;

	whole->screen.scroll = row->scroll;
	type(whole, row->input);
	expect_glass(test, whole, row->glass);

	split->screen.scroll = row->scroll;
	for (at = row->input; *at; at++)
		st7066u_parse(&split->parser, &split->screen, at, 1);
	expect_glass(test, split, row->glass);
}

static const struct mode_case {
	const char *name;
	const char *input;
	u8 control;
	u8 function;
	bool backlight;
	bool flash;
} mode_cases[] = {
	{ "after probe", "", 4, 8, true },
	{ "display off", "\e[Ld", 0, 8, true },
	{ "display on", "\e[Ld\e[LD", 4, 8, true },
	{ "cursor", "\e[LC\e[LB\e[Lb", 6, 8, true },
	{ "blink", "\e[LC\e[LB\e[Lc", 5, 8, true },
	{ "terminal's cursor", "\e[?12;25h\e[?12l", 6, 8, true },
	{ "one tall line", "\e[Ln\e[LF", 4, 4, true },
	{ "two small lines", "\e[Ln\e[LF\e[Lf\e[LN", 4, 8, true },
	{ "light off", "\e[L-", 4, 8, false },
	{ "light on", "\e[L-\e[L+", 4, 8, true },
	{ "flash", "\e[L-\e[L*", 4, 8, false, true },
	{ "reinitialise", "\e[Ld\e[LC\e[LF\e[L-\e[LI", 4, 8, true },
};

NAMED_CASES(mode);

static void modes(struct kunit *test)
{
	const struct mode_case *row = test->param_value;
	struct display *display = new_display(test, small);

	type(display, row->input);
	KUNIT_EXPECT_EQ(test, display->screen.control, row->control);
	KUNIT_EXPECT_EQ(test, display->screen.function, row->function);
	KUNIT_EXPECT_EQ(test, display->screen.backlight, row->backlight);
	KUNIT_EXPECT_EQ(test, display->screen.flash, row->flash);
}

static void glyph_definitions(struct kunit *test)
{
	struct display *display = new_display(test, small);
	struct st7066u_screen *screen = &display->screen;

	type(display, "\e[LG301020304050607081F;\e[LG31f1;\e[LI");
	KUNIT_EXPECT_EQ(test, screen->defined, 8);
	KUNIT_EXPECT_EQ(test, memcmp(screen->glyphs[3], "\x1f\2\3\4\5\6\7\10\0", 8), 0);
	KUNIT_EXPECT_EQ(test, screen->glyphs[4][0], 0);
	type(display, "\ec");
	KUNIT_EXPECT_EQ(test, screen->defined, 0);
}

static void another_writer_between_two_halves(struct kunit *test)
{
	struct display *display = new_display(test, small), *other = new_display(test, small);

	type(display, "\xe2\x82");
	st7066u_parse(&other->parser, &display->screen, "x", 1);
	type(display, "\xacy");
	expect_glass(test, display, "€ xy/    /    /");

	type(display, "\f\xc3");
	st7066u_parse(&other->parser, &display->screen, "\fx", 2);
	type(display, "\xa9");
	expect_glass(test, display, "x   /    /    /");
}

static struct kunit_case parser_cases[] = {
	KUNIT_CASE_PARAM(text_whole_and_byte_by_byte, text_gen_params),
	KUNIT_CASE_PARAM(modes, mode_gen_params),
	KUNIT_CASE(glyph_definitions),
	KUNIT_CASE(another_writer_between_two_halves),
	{ }
};

static struct kunit_suite parser_suite = {
	.name = "st7066u-parser",
	.test_cases = parser_cases,
};

kunit_test_suite(parser_suite);

MODULE_IMPORT_FOR_KUNIT();
MODULE_DESCRIPTION("KUnit tests of the st7066u parser");
MODULE_LICENSE("GPL");
