/* SPDX-License-Identifier: GPL-2.0 */
/* How a case passes, fails or skips. */
#ifndef EXPECT_H
#define EXPECT_H

#include "util.h"

/* skip() writes its reason here, for the parent process. */
extern int skip_pipe[2];

__noreturn void fail(const char *format, ...) __printf(1, 2);
__noreturn void skip(const char *reason);

void check_at(bool holds, const char *what, const char *file, int line);
void check_range_at(double value, double least, double most, const char *what, const char *file,
		    int line);
double unless_instrumented(double most_ms);

#define CHECK(condition)		check_at(condition, #condition, __FILE__, __LINE__)
#define CHECK_RANGE(value, least, most) \
	check_range_at(value, least, most, #value, __FILE__, __LINE__)
/* For a time in ms that includes much of the kernel's own work. */
#define CHECK_SPEED(value, least, most)	CHECK_RANGE(value, least, unless_instrumented(most))
#define CHECK_EQ(value, wanted)		check_equal_at(value, wanted, #value, __FILE__, __LINE__)

static inline void check_equal_at(double value, double wanted, const char *what, const char *file,
				  int line)
{
	check_range_at(value, wanted, wanted, what, file, line);
}

#endif
