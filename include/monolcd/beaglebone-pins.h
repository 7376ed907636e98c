/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The pins of a BeagleBone's headers, for the overlays and the tool. Each is its GPIO bank, its
 * line in that bank, and the offset of its pad's register in the AM335x control module. None
 * belongs to eMMC or HDMI, and none is read at boot.
 */
#ifndef MONOLCD_BEAGLEBONE_PINS_H
#define MONOLCD_BEAGLEBONE_PINS_H

#define BONE_P8_07	2, 2, 0x090
#define BONE_P8_08	2, 3, 0x094
#define BONE_P8_09	2, 5, 0x09c
#define BONE_P8_10	2, 4, 0x098
#define BONE_P8_11	1, 13, 0x034
#define BONE_P8_12	1, 12, 0x030
#define BONE_P8_13	0, 23, 0x024
#define BONE_P8_14	0, 26, 0x028
#define BONE_P8_15	1, 15, 0x03c
#define BONE_P8_16	1, 14, 0x038
#define BONE_P8_17	0, 27, 0x02c
#define BONE_P8_18	2, 1, 0x08c
#define BONE_P8_19	0, 22, 0x020
#define BONE_P8_26	1, 29, 0x07c
#define BONE_P9_11	0, 30, 0x070
#define BONE_P9_12	1, 28, 0x078
#define BONE_P9_13	0, 31, 0x074
#define BONE_P9_14	1, 18, 0x048
#define BONE_P9_15	1, 16, 0x040
#define BONE_P9_16	1, 19, 0x04c
#define BONE_P9_17	0, 5, 0x15c
#define BONE_P9_18	0, 4, 0x158
#define BONE_P9_19	0, 13, 0x17c
#define BONE_P9_20	0, 12, 0x178
#define BONE_P9_21	0, 3, 0x154
#define BONE_P9_22	0, 2, 0x150
#define BONE_P9_23	1, 17, 0x044
#define BONE_P9_24	0, 15, 0x184
#define BONE_P9_26	0, 14, 0x180
#define BONE_P9_27	3, 19, 0x1a4
#define BONE_P9_42	0, 7, 0x164

#endif /* MONOLCD_BEAGLEBONE_PINS_H */
