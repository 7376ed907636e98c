// SPDX-License-Identifier: GPL-2.0-only
/* What commands tell each other about a display, by locks on its node. */

#include "display.h"

/* Where each kind of lock begins. The drawing lock begins at 0. */
#define SERIALS		((u64)1 << 61)
#define WORDS		((u64)1 << 62)
/* A word's range has a byte for each value, and a gap so that two locks never merge. */
#define WORD_RANGE	((u64)1 << 33)
#define NOTICES		(WORDS / WORD_RANGE / NOTICE_WORDS / 2)

static bool set_lock(int fd, short type, u64 start, u64 length)
{
	return !fcntl(fd, F_OFD_SETLK, &(struct flock){ type, SEEK_SET, start, length });
}

/* The offset of some lock of another process in this range, or 0 */
static u64 find_lock(int fd, u64 start, u64 end)
{
	struct flock lock = { F_WRLCK, SEEK_SET, start, end - start };

	return fcntl(fd, F_OFD_GETLK, &lock) || lock.l_type == F_UNLCK ? 0 : lock.l_start;
}

/* The offsets are the milliseconds for which the lock holds, so an old one is in nobody's way. */
void drawing_lock(int fd)
{
	u64 give_up_ms = now_ms() + 4 * LEASE_MS;

	while (!set_lock(fd, F_WRLCK, now_ms(), LEASE_MS) && errno == EAGAIN &&
	       now_ms() < give_up_ms)
		usleep(1000);
}

void drawing_unlock(int fd)
{
	set_lock(fd, F_UNLCK, 0, SERIALS);
}

u64 notice_newest(int fd)
{
	u64 newest = SERIALS, next;

	while ((next = find_lock(fd, newest + 1, WORDS)) > newest)
		newest = next;
	return newest - SERIALS;
}

static u64 word_offset(u64 serial, size_t index)
{
	return WORDS + (serial % NOTICES * NOTICE_WORDS + index) * WORD_RANGE;
}

void notice_post(int fd, u64 serial, const u32 *words, size_t first, size_t end)
{
	set_lock(fd, F_RDLCK, SERIALS + serial, 1);
	set_lock(fd, F_UNLCK, word_offset(serial, first), (end - first) * WORD_RANGE);
	for (size_t i = first; i < end; i++)
		set_lock(fd, F_RDLCK, word_offset(serial, i) + words[i], 1);
}

void notice_read(int fd, u64 serial, u32 *words, size_t first, size_t end)
{
	for (size_t i = first; i < end; i++)
		words[i] = find_lock(fd, word_offset(serial, i), word_offset(serial, i + 1));
}

void notice_withdraw(int fd)
{
	set_lock(fd, F_UNLCK, SERIALS, 0);
}
