// SPDX-License-Identifier: GPL-2.0
/* The kernel's log, which alone knows why a probe failed or a module was refused. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "live.h"

#define MAX_LINES	65536

/* The latest first, up to a NULL. The log is read once, and is empty for most users. */
const char * const *log_lines(void)
{
	static const char *lines[MAX_LINES + 1];
	static size_t first = MAX_LINES;
	static bool done;
	char record[8192];
	ssize_t size;
	int fd = done ? -1 : open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	done = true;
	if (fd < 0)
		return lines + first;

	while (first && ((size = read(fd, record, sizeof(record) - 1)) > 0 ||
			 (size && errno == EPIPE))) {
		char *text;

		record[size > 0 ? size : 0] = '\0';
		text = strchr(record, ';');
		if (!text)
			continue;

		*strchrnul(++text, '\n') = '\0';
		lines[--first] = keep(text);
	}
	close(fd);

	return lines + first;
}

const char *log_latest(const char *text)
{
	const char * const *line = log_lines();

	while (*line && !strstr(*line, text))
		line++;

	return *line;
}

/* What follows "DRIVER DEVICE: ", or "DRIVER: " in an older kernel's "probe of DEVICE failed". */
static const char *message_about(const char *line, const char *device)
{
	const char *rest = strchrnul(line, ' ');
	size_t length = strlen(device);

	rest += !!*rest;
	if (!strncmp(rest, device, length) && !strncmp(rest + length, ": ", 2))
		return rest + length + 2;

	if (!strncmp(rest, "probe of ", 9) && !strncmp(rest + 9, device, length) &&
	    rest[9 + length] == ' ')
		return rest;

	return NULL;
}

bool log_is_about(const char *line, const char *device)
{
	return message_about(line, device);
}

/* True if the device's latest message is that its probe failed. @why gets the one before. */
bool log_probe_failure(const struct node *node, char *why, size_t size)
{
	const char *latest[2] = {}, *driver = "", *error;
	size_t count = 0;

	for (const char * const *line = log_lines(); *line && count < ARRAY_SIZE(latest); line++) {
		driver = count ? driver : *line;
		latest[count] = message_about(*line, node->device);
		count += !!latest[count];
	}

	/* The failure of a driver that has since been unloaded explains nothing. */
	error = latest[0] ? strstr(latest[0], "failed with error") : NULL;
	if (!error ||
	    !exists("/sys/bus/%s/drivers/%.*s", node->bus, (int)strcspn(driver, " :"), driver))
		return false;

	error += strlen("failed with ");
	if (latest[1] && !strstr(latest[1], "failed with error"))
		snprintf(why, size, "\"%s\" (%s)", latest[1], error);
	else
		snprintf(why, size, "%s", error);

	return true;
}

/* True if the pin controller refused the device a pin that @owner had. */
bool log_pad_conflict(const struct node *node, char pad[64], char owner[128])
{
	for (const char * const *line = log_lines(); *line; line++) {
		const char *pin = strstr(*line, ": pin ");
		const char *rest = pin ? strstr(pin, " already requested by ") : NULL;
		char claimant[128];

		if (rest && sscanf(rest, " already requested by %127[^;]; cannot claim for %127s",
				   owner, claimant) == 2 && !strcmp(claimant, node->device)) {
			pin += strlen(": pin ");
			snprintf(pad, 64, "%.*s", (int)(rest - pin), pin);
			return true;
		}
	}

	return false;
}
