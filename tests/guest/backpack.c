// SPDX-License-Identifier: GPL-2.0-only
/*
 * backpack open|openat|fopen|fdopen|alarm BUS ADDRESS: sends each line of its input as an I2C
 * message, and then reads two bytes. With "alarm", a signal handler also reads, very often.
 */

#include <err.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* The compiler does not know these, so a fortified build calls __open_2() and __read_chk(). */
int flags = O_RDWR;
size_t two = 2;
static int fd;

static void on_alarm(int number)
{
	char byte;

	if (read(fd, &byte, 1) != 1)
		abort();
}

int main(int argc, char **argv)
{
	unsigned char bytes[64];
	char path[32], line[512];
	FILE *stream = NULL;
	int rest_us = 3000;

	snprintf(path, sizeof(path), "/dev/i2c-%s", argv[2]);
	if (!strcmp(argv[1], "fopen"))
		stream = fopen(path, "r+");
	if (!strcmp(argv[1], "fdopen"))
		stream = fdopen(open(path, O_RDWR), "r+");
	if (stream) {
		setbuf(stream, NULL);
		fd = fileno(stream);
	} else {
		fd = strcmp(argv[1], "openat") ? open(path, flags) : openat(AT_FDCWD, path, flags);
	}
	if (fd < 0 || ioctl(fd, I2C_SLAVE, strtol(argv[3], NULL, 0)))
		err(1, "%s", path);
	if (!strcmp(argv[1], "alarm")) {
		signal(SIGALRM, on_alarm);
		ualarm(50, 50);
		rest_us = 0;
	}

	while (fgets(line, sizeof(line), stdin)) {
		size_t count = 0;

		for (char *word = line; *word != '\n';)
			bytes[count++] = strtol(word, &word, 0);
		if (count != (stream ? fwrite(bytes, 1, count, stream) : write(fd, bytes, count)))
			err(1, "write");
		if (rest_us)
			usleep(rest_us);
	}
	if (two != (stream ? fread(bytes, 1, two, stream) : read(fd, bytes, two)))
		err(1, "read");
	return 0;
}
