// SPDX-License-Identifier: GPL-2.0
/* Each case is a process, and its exit status is its result. */

#include <math.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

#include "kselftest.h"
#include "expect.h"

int skip_pipe[2];

void fail(const char *format, ...)
{
	va_list args;

	printf("# ");
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	printf("\n");
	exit(KSFT_FAIL);
}

void skip(const char *reason)
{
	exit(write(skip_pipe[1], reason, strlen(reason)) > 0 ? KSFT_SKIP : KSFT_FAIL);
}

void check_at(bool holds, const char *what, const char *file, int line)
{
	if (!holds)
		fail("%s:%d: not true: %s", file, line, what);
}

/* The debug kernel's checks take many times the work itself, so it cannot show speed. */
double unless_instrumented(double most_ms)
{
	return access("/sys/kernel/debug/kmemleak", F_OK) ? most_ms : INFINITY;
}

void check_range_at(double value, double least, double most, const char *what, const char *file,
		    int line)
{
	if (value < least || value > most)
		fail("%s:%d: %s is %.9g, not %.9g to %.9g", file, line, what, value, least, most);
}
