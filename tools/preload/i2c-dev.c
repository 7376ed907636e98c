// SPDX-License-Identifier: GPL-2.0-only
/* /dev/i2c-N: messages to the backpack's address go to the expander, and others to the kernel. */

#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>

#include "backpack.h"

#define I2C_MAJOR		89
#define RESERVED_ADDRESS	0x03
/* In place of a bus that cannot be opened. A write that goes past us fails there. */
#define STAND_IN		"/dev/full"
#define STAND_IN_DEVICE		makedev(1, 7)

static struct backpack *pack;
static char bus_path[32];

/* Map the backpack at once. A parent may have closed its memfd for us, as Python does. */
__attribute((constructor)) static void attach(void)
{
	int holders[] = { getpid(), getppid(), 0 }, number;

	if (sscanf(getenv(BACKPACK_NAME) ?: "", "%d:%d", &holders[2], &number) != 2)
		return;
	for (size_t i = 0; i < ARRAY_SIZE(holders) && !pack; i++) {
		const char *path = arena_printf("/proc/%d/fd/%d", holders[i], number);
		bool found = starts_with(read_link(path), "/memfd:" BACKPACK_NAME);
		int fd = found ? open(path, O_RDWR) : -1;
		void *map = mmap(NULL, sizeof(*pack), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

		close(fd);
		if (map != MAP_FAILED) {
			pack = map;
			snprintf(bus_path, sizeof(bus_path), "/dev/i2c-%d", pack->bus);
		}
	}
	errno = 0;
}

const char *i2c_path(const char *path)
{
	if (pack && path && !strcmp(path, bus_path) && access(path, R_OK | W_OK))
		return STAND_IN;
	return path;
}

static bool is_device(int fd, dev_t device)
{
	struct stat file;

	return !fstat(fd, &file) && S_ISCHR(file.st_mode) && file.st_rdev == device;
}

bool i2c_is_ours(int fd)
{
	return pack && (is_device(fd, makedev(I2C_MAJOR, pack->bus)) ||
			is_device(fd, STAND_IN_DEVICE));
}

bool i2c_is_marked(int fd)
{
	int mark = pack ? fcntl(fd, F_GETSIG) : 0;

	return mark == MARK_SELECTED || mark == MARK_ABSENT;
}

static int fail(int error)
{
	errno = error;
	return -1;
}

/* Signals wait, as during a real transfer, since a handler may well write "Goodbye". */
static void transfer(bool reading, u8 *bytes, size_t count)
{
	sigset_t all, old;

	sigfillset(&all);
	pthread_sigmask(SIG_BLOCK, &all, &old);
	if (pthread_mutex_lock(&pack->lock) == EOWNERDEAD)
		pthread_mutex_consistent(&pack->lock);
	if (reading)
		expander_read(pack, bytes, count);
	else
		expander_write(pack, bytes, count);
	if (pack->changed)
		screen_update(pack);
	pthread_mutex_unlock(&pack->lock);
	pthread_sigmask(SIG_SETMASK, &old, NULL);
}

ssize_t i2c_message(int fd, bool reading, void *bytes, size_t count)
{
	if (fcntl(fd, F_GETSIG) == MARK_ABSENT)
		return fail(ENXIO);
	transfer(reading, bytes, count);
	return count;
}

/* The kernel's answer, or for a stand-in that of a bus with nothing on it. */
static int pass_on(int fd, unsigned long request, void *argument)
{
	if (!is_device(fd, STAND_IN_DEVICE))
		return syscall(SYS_ioctl, fd, request, argument);
	if (request == I2C_FUNCS)
		*(unsigned long *)argument = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	return request == I2C_SMBUS || request == I2C_RDWR ? fail(ENXIO) : 0;
}

/* Instead of ours the kernel gets an address that nobody has, for writes that go past us. */
static int select_address(int fd, unsigned long request, long address)
{
	int mark = is_device(fd, STAND_IN_DEVICE) ? MARK_ABSENT : 0;
	bool ours = address == pack->address;

	if (pass_on(fd, request, (void *)(ours ? RESERVED_ADDRESS : address)))
		return -1;
	return fcntl(fd, F_SETSIG, ours ? MARK_SELECTED : mark);
}

/* An SMBus call is a command byte, and then data in either direction. */
static int smbus(const struct i2c_smbus_ioctl_data *call)
{
	bool reading = call->read_write == I2C_SMBUS_READ;
	u8 message[2 + I2C_SMBUS_BLOCK_MAX] = { call->command }, *data = (u8 *)call->data;
	size_t count = 0;

	if (call->size == I2C_SMBUS_QUICK)
		return 0;
	if (!data && (reading || call->size != I2C_SMBUS_BYTE))
		return fail(EINVAL);
	if (call->size == I2C_SMBUS_I2C_BLOCK_BROKEN && reading)
		*data = I2C_SMBUS_BLOCK_MAX;

	if (call->size == I2C_SMBUS_BYTE)
		count = reading;
	else if (call->size == I2C_SMBUS_BYTE_DATA || call->size == I2C_SMBUS_WORD_DATA)
		count = call->size == I2C_SMBUS_BYTE_DATA ? 1 : 2;
	else if (call->size == I2C_SMBUS_I2C_BLOCK_DATA || call->size == I2C_SMBUS_I2C_BLOCK_BROKEN)
		count = *data++;
	else if (call->size == I2C_SMBUS_BLOCK_DATA && !reading)
		count = 1 + *data;
	else
		return fail(EOPNOTSUPP);
	if (count >= sizeof(message))
		return fail(EINVAL);

	if (!reading && count)
		memcpy(message + 1, data, count);
	if (!reading || call->size != I2C_SMBUS_BYTE)
		transfer(false, message, reading ? 1 : 1 + count);
	if (reading)
		transfer(true, data, count);
	return 0;
}

/* Messages to others that follow each other stay one transfer, with its repeated starts. */
static int combined(int fd, const struct i2c_rdwr_ioctl_data *call)
{
	struct i2c_rdwr_ioctl_data others = { call->msgs };

	if (!call->msgs || !call->nmsgs || call->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS)
		return fail(EINVAL);
	for (struct i2c_msg *message = call->msgs; message < call->msgs + call->nmsgs; message++) {
		if (message->addr != pack->address) {
			others.nmsgs++;
			continue;
		}
		if (others.nmsgs && pass_on(fd, I2C_RDWR, &others) < 0)
			return -1;
		transfer(message->flags & I2C_M_RD, message->buf, message->len);
		others = (struct i2c_rdwr_ioctl_data){ message + 1 };
	}
	return others.nmsgs && pass_on(fd, I2C_RDWR, &others) < 0 ? -1 : (int)call->nmsgs;
}

int i2c_ioctl(int fd, unsigned long request, void *argument)
{
	if (request == I2C_SLAVE || request == I2C_SLAVE_FORCE)
		return select_address(fd, request, (long)argument);
	if (!argument && (request == I2C_RDWR || request == I2C_SMBUS || request == I2C_FUNCS))
		return fail(EFAULT);
	if (request == I2C_RDWR)
		return combined(fd, argument);
	if (request == I2C_SMBUS && fcntl(fd, F_GETSIG) == MARK_SELECTED)
		return smbus(argument);
	return pass_on(fd, request, argument);
}
