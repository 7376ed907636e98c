// SPDX-License-Identifier: GPL-2.0-only
/* What the status screen says of the board. */

#include <libgen.h>
#include <sys/statvfs.h>
#include <time.h>

#include "status.h"

const char *facts_host_name(void)
{
	char name[HOST_NAME_MAX + 1] = "";

	gethostname(name, sizeof(name) - 1);
	return arena_printf("%.*s", (int)strcspn(name, "."), name);
}

/* What stands in the place of the addresses when there is none */
static const char *no_address(void)
{
	return "no network";
}

static const char *time_of_day(void)
{
	struct timespec now;
	struct tm local;

	/* time() may lag by a tick, and tzset() notices a new zone. */
	clock_gettime(CLOCK_REALTIME, &now);
	tzset();
	localtime_r(&now.tv_sec, &local);
	return arena_printf("%02d:%02d:%02d", local.tm_hour, local.tm_min, local.tm_sec);
}

static long nearest_degree(long millidegrees)
{
	return (millidegrees + (millidegrees < 0 ? -500 : 500)) / 1000;
}

static const char *temperature(void)
{
	char **sensors = glob_paths("/sys/class/{thermal/thermal_zone*/temp,hwmon/*/temp1_input}");

	for (; *sensors; sensors++) {
		const char *millidegrees = read_file(*sensors, NULL);

		if (millidegrees && *millidegrees)
			return arena_printf("temp %ld°C", nearest_degree(atol(millidegrees)));
	}
	return NULL;
}

static const char *load_average(void)
{
	double average;

	return getloadavg(&average, 1) == 1 ? arena_printf("load %.2f", average) : NULL;
}

/* Rounds up, as df does. */
static const char *share_in_use(const char *label, u64 used, u64 total)
{
	if (!total)
		return NULL;
	return arena_printf("%s %u%%", label, (unsigned int)((100 * used + total - 1) / total));
}

static u64 meminfo_field(const char *meminfo, const char *name)
{
	const char *field = strstr(meminfo, name);

	return field ? strtoull(field + strlen(name), NULL, 10) : 0;
}

static const char *memory(void)
{
	const char *meminfo = read_file("/proc/meminfo", NULL) ?: "";
	u64 total = meminfo_field(meminfo, "MemTotal:");

	return share_in_use("mem", total - meminfo_field(meminfo, "MemAvailable:"), total);
}

/* Each of several disks goes by the last part of its path. */
static const char *disk(const char *path, bool is_alone)
{
	const char *label = is_alone ? "disk" : basename(arena_printf("%s", path));
	struct statvfs disk;
	u64 used;

	if (statvfs(path, &disk))
		disk = (struct statvfs){};
	used = disk.f_blocks - disk.f_bfree;
	return share_in_use(label, used, used + disk.f_bavail) ?: arena_printf("%s --", label);
}

static const char *uptime(void)
{
	struct timespec now;
	unsigned int minutes, hours;

	clock_gettime(CLOCK_BOOTTIME, &now);
	minutes = now.tv_sec / 60;
	hours = minutes / 60;
	if (hours >= 24)
		return arena_printf("up %ud %uh", hours / 24, hours % 24);
	return arena_printf("up %uh %um", hours, minutes % 60);
}

static const struct {
	const char *name;
	const char *(*read)(void);
} sources[FACT_COUNT] = {
	[FACT_NAME] = { "name", facts_host_name },
	[FACT_ADDRESS] = { "address", no_address },
	[FACT_TIME] = { "time", time_of_day },
	[FACT_TEMPERATURE] = { "temperature", temperature },
	[FACT_LOAD] = { "load", load_average },
	[FACT_MEMORY] = { "memory", memory },
	[FACT_DISK] = { "disk" },
	[FACT_UPTIME] = { "uptime", uptime },
};

const char *fact_name(enum fact fact)
{
	return sources[fact].name;
}

struct facts facts_read(const struct wanted_facts *wanted)
{
	struct facts facts = {};

	for (enum fact fact = 0; fact < FACT_COUNT; fact++)
		if (wanted->bits & 1 << fact && sources[fact].read)
			facts.text[fact] = sources[fact].read();
	for (int i = 0; wanted->bits & 1 << FACT_DISK && (!i || wanted->disks[i]); i++)
		facts.disks[i] = disk(wanted->disks[i] ?: "/", !wanted->disks[1]);
	if (facts.text[FACT_ADDRESS])
		facts.addresses = addresses_read();
	return facts;
}
