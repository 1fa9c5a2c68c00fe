// SPDX-License-Identifier: GPL-2.0
/* The kernel's log: a splat fails a case, and so does a complaint that it did not expect. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <syslog.h>
#include <unistd.h>

#include "expect.h"
#include "kmsg.h"

static struct line {
	int level;
	char text[256];
} lines[256];	/* the driver's, not yet accounted for */

static size_t num_lines;
static const char *allowed_splat;
static bool splat;
static int kmsg;

void log_open(void)
{
	kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	CHECK(kmsg >= 0);
}

void log_allow_splat(const char *function)
{
	allowed_splat = function;
}

static bool is_splat(const char *text)
{
	static const char * const signs[] = {
		"WARNING:", "BUG:", "Oops", "INFO: ", "UBSAN:", "Unable to handle kernel",
	};

	for (size_t i = 0; i < ARRAY_SIZE(signs); i++)
		if (strstr(text, signs[i]))
			return !allowed_splat || !strstr(text, allowed_splat);

	return false;
}

static void read_log(void)
{
	char record[4096];
	ssize_t size;

	while ((size = read(kmsg, record, sizeof(record) - 1)) > 0 || errno == EPIPE) {
		char *text;

		record[size > 0 ? size : 0] = '\0';
		text = strchr(record, ';');
		if (!text)
			continue;
		*strchrnul(++text, '\n') = '\0';

		splat |= is_splat(text);
		if (splat)
			printf("# %s\n", text);

		if (!strncmp(text, "panel-auo-156 ", 14) && num_lines < ARRAY_SIZE(lines)) {
			lines[num_lines].level = LOG_PRI(atoi(record));
			snprintf(lines[num_lines++].text, sizeof(lines->text), "%s", text);
		}
	}
}

/* For the parent, between cases. */
bool log_has_splat(void)
{
	bool found;

	read_log();
	found = splat;
	splat = false;
	num_lines = 0;

	return found;
}

static unsigned int take(const char *text, int worst_level)
{
	size_t kept = 0, had;

	read_log();
	had = num_lines;
	for (size_t i = 0; i < had; i++)
		if (!strstr(lines[i].text, text) || lines[i].level > worst_level)
			lines[kept++] = lines[i];
	num_lines = kept;

	return had - kept;
}

/* Counts, and accounts for, the driver's messages that contain @text. */
unsigned int messages(const char *text)
{
	return take(text, LOG_DEBUG);
}

unsigned int take_complaints(void)
{
	return take("", LOG_WARNING);
}

void log_end(void)
{
	read_log();
	CHECK(!splat);

	for (size_t i = 0; i < num_lines; i++)
		if (lines[i].level <= LOG_WARNING)
			fail("unexpected: %s", lines[i].text);
	num_lines = 0;
}
