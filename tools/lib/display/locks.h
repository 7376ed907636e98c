/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What commands tell each other about a display. Its node is all that different users and a
 * container have in common, so they use locks on ranges of its bytes. A lock's offset is its
 * message, anybody can ask for it, and it ends with its process.
 */
#ifndef MONOLCD_LOCKS_H
#define MONOLCD_LOCKS_H

#include "lib/util.h"

/* A process that has made no progress for this long counts as stopped. */
#define LEASE_MS	500
#define NOTICE_WORDS	512

/* Wait until nobody else draws, and keep them waiting for LEASE_MS at most. */
void drawing_lock(int fd);
void drawing_unlock(int fd);

/* A notice is an array of words, with a serial number. Use these under the drawing lock. */
/* The serial number of the newest notice of another process, or 0 */
u64 notice_newest(int fd);
/* Set or get the words from @first up to @end, which are indexes of @words too. */
void notice_post(int fd, u64 serial, const u32 *words, size_t first, size_t end);
void notice_read(int fd, u64 serial, u32 *words, size_t first, size_t end);
void notice_withdraw(int fd);

#endif /* MONOLCD_LOCKS_H */
