/* SPDX-License-Identifier: GPL-2.0-only */
/* Small arithmetic. The same functions of libm would make every command load that library. */
#ifndef MONOLCD_NUMBER_H
#define MONOLCD_NUMBER_H

static inline double min_real(double a, double b)
{
	return a < b ? a : b;
}

static inline double max_real(double a, double b)
{
	return a > b ? a : b;
}

static inline double clamp_real(double value, double low, double high)
{
	return min_real(max_real(value, low), high);
}

static inline double abs_real(double value)
{
	return value < 0 ? -value : value;
}

static inline long round_real(double value)
{
	return value < 0 ? value - 0.5 : value + 0.5;
}

#endif /* MONOLCD_NUMBER_H */
