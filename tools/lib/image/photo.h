/* SPDX-License-Identifier: GPL-2.0-only */
/* Raises the contrast of a photo. The functions that return false set the error. */
#ifndef MONOLCD_PHOTO_H
#define MONOLCD_PHOTO_H

#include "view.h"

/* Spread the greys over the whole range from black to white. */
void photo_stretch(const struct plane *photo);
bool photo_sharpen(const struct plane *photo);
bool photo_add_contrast(const struct plane *photo);
/* A @gamma above 1 makes the photo brighter. */
bool photo_gamma(const struct plane *photo, float gamma);

#endif /* MONOLCD_PHOTO_H */
