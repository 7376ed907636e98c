/* SPDX-License-Identifier: GPL-2.0-only */
/* What LCDd gives to a driver, and what it looks for in one. */
#ifndef MONOLCD_LCDD_H
#define MONOLCD_LCDD_H

#define EXPORTED	__attribute((visibility("default")))

/* From LCDd. Weak, because monolcd run loads this library into programs other than LCDd. */
#define IMPORTED	__attribute((visibility("default"), weak))
IMPORTED const char *config_get_string(const char *section, const char *key, int skip,
				       const char *otherwise);
IMPORTED void report(int level, const char *text, ...);

/* For LCDd, which counts columns and rows from 1 */
EXPORTED int monolcd_init(void *driver);
EXPORTED void monolcd_close(void *driver);
EXPORTED int monolcd_width(void *driver);
EXPORTED int monolcd_height(void *driver);
EXPORTED int monolcd_cellwidth(void *driver);
EXPORTED int monolcd_cellheight(void *driver);
EXPORTED const char *monolcd_get_info(void *driver);
EXPORTED void monolcd_clear(void *driver);
EXPORTED void monolcd_flush(void *driver);
EXPORTED void monolcd_string(void *driver, int x, int y, const char *text);
EXPORTED void monolcd_chr(void *driver, int x, int y, char byte);
EXPORTED void monolcd_hbar(void *driver, int x, int y, int length, int promille, int options);
EXPORTED void monolcd_vbar(void *driver, int x, int y, int length, int promille, int options);
EXPORTED void monolcd_num(void *driver, int x, int figure);
EXPORTED int monolcd_icon(void *driver, int x, int y, int icon);
EXPORTED void monolcd_backlight(void *driver, int on);

#endif /* MONOLCD_LCDD_H */
