/* SPDX-License-Identifier: GPL-2.0 */
/* Enough of kselftest's interface for the demo, which fetches no kernel source. */
#ifndef PLAIN_KSELFTEST_H
#define PLAIN_KSELFTEST_H

#include <err.h>
#include <stdio.h>
#include <stdlib.h>

enum { KSFT_PASS, KSFT_FAIL, KSFT_SKIP = 4 };

static int plain_cases, plain_failures;

static inline void plain_begin_result(int passed)
{
	plain_failures += !passed;
	printf("%sok %d ", passed ? "" : "not ", ++plain_cases);
}

static inline void ksft_print_header(void)
{
	setlinebuf(stdout);
	puts("TAP version 13");
}

#define ksft_set_plan(count)		printf("1..%d\n", count)
#define ksft_test_result(passed, ...)	(plain_begin_result(passed), printf(__VA_ARGS__))
#define ksft_test_result_fail(...)	ksft_test_result(0, __VA_ARGS__)
#define ksft_test_result_code(code, name, format, reason) \
	ksft_test_result((code) == KSFT_SKIP, "%s # SKIP " format "\n", name, reason)
#define ksft_print_cnts()		printf("# Totals: fail:%d\n", plain_failures)
#define ksft_get_fail_cnt()		plain_failures
#define ksft_exit_fail_msg(...)		errx(KSFT_FAIL, __VA_ARGS__)

#endif
