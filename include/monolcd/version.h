/* SPDX-License-Identifier: GPL-2.0-only */
/* The one source of the version: the modules, the tool, DKMS and the package read it here. */
#ifndef MONOLCD_VERSION_H
#define MONOLCD_VERSION_H

#define MONOLCD_VERSION "1.3.0"

#endif /* MONOLCD_VERSION_H */
