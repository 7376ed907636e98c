/* SPDX-License-Identifier: GPL-2.0-only */
/* Recognises a QR code that was saved without the light border that scanners need. */
#ifndef MONOLCD_QRCODE_H
#define MONOLCD_QRCODE_H

#include "lineart.h"

/* For such a code, the side of one of its squares in pixels. For any other picture, 0. */
unsigned int qrcode_missing_quiet_zone(const struct view *view, const struct two_tones *tones);

#endif /* MONOLCD_QRCODE_H */
