/* SPDX-License-Identifier: GPL-2.0-only */
/* Chooses what lies under a picture's transparent parts, and in its margins. */
#ifndef MONOLCD_BACKGROUND_H
#define MONOLCD_BACKGROUND_H

#include "lineart.h"

/* Whether the picture has dark shapes on transparency, which would vanish on black. */
bool background_must_be_white(const struct picture *picture);
/* Whether line art is drawn on its brighter tone. */
bool background_is_bright(const struct view *view, const struct two_tones *tones);

#endif /* MONOLCD_BACKGROUND_H */
