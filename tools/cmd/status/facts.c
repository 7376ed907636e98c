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
	return arena_until(name, ".");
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

static const char *temperature(void)
{
	char **sensors = glob_paths("/sys/class/{thermal/thermal_zone*/temp,hwmon/*/temp1_input}");

	for (; *sensors; sensors++) {
		const char *millidegrees = read_file(*sensors, NULL);

		if (millidegrees && *millidegrees)
			return arena_printf("temp %ld°C", (atol(millidegrees) +
					    (*millidegrees == '-' ? -500 : 500)) / 1000);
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
	const char *label = is_alone ? "disk" : basename(arena_strdup(path));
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

/* Only what is wanted is read. */
#define READ(fact, value)	(status_config.facts & 1 << (fact) ? (value) : NULL)

struct facts facts_read(void)
{
	const char *const *disks = status_config.disks;
	struct facts facts = { {
		[FACT_NAME] = READ(FACT_NAME, facts_host_name()),
		[FACT_ADDRESS] = READ(FACT_ADDRESS, "no network"),	/* if there is none */
		[FACT_TIME] = READ(FACT_TIME, time_of_day()),
		[FACT_TEMPERATURE] = READ(FACT_TEMPERATURE, temperature()),
		[FACT_LOAD] = READ(FACT_LOAD, load_average()),
		[FACT_MEMORY] = READ(FACT_MEMORY, memory()),
		[FACT_UPTIME] = READ(FACT_UPTIME, uptime()),
	} };

	for (int i = 0; status_config.facts & 1 << FACT_DISK && (!i || disks[i]); i++)
		facts.disks[i] = disk(disks[i] ?: "/", !disks[1]);
	if (facts.text[FACT_ADDRESS])
		facts.addresses = addresses_read();
	return facts;
}
