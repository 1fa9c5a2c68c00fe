// SPDX-License-Identifier: GPL-2.0
/* Asks an eDP panel whether its link is trained. A bridge's enable hook cannot report that. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "live.h"

#define DPCD_LANE_COUNT_SET	0x101
#define DPCD_LANE_STATUS	0x202
#define LANE_CLOCK		0x1
#define LANE_TRAINED		0x7	/* clock, equalisation and symbol lock */

/* Some bridges train the link only after the host has enabled the panel. */
#define TRIES			5
#define RETRY_MS		100

#define CHECK_AUX \
	"check AUX on pins 9-10 for a break or a swap, its coupling capacitors and bias, and VDD at the connector; a bridge may also need its reference clock"
#define CHECK_LANES \
	"check lane 0 on pins 6-7%s for a break or a swap, and that the host's data-lanes and lane-polarities match the board"

struct link {
	int error;
	unsigned char lanes, status[2];
};

/* Its device is the host or one below it, or else the panel's connector. */
static bool is_panels_channel(const char *dir, const struct node *host)
{
	char path[PATH_MAX];

	if (!realpath(dir, path))
		return false;

	for (char *end; (end = strrchr(path, '/')); *end = '\0')
		if (strstr(end, "-eDP-") || dt_node_of(path))
			return strstr(end, "-eDP-") || dt_node_of(path) == host;

	return false;
}

static int open_channel(const struct target *target)
{
	char path[PATH_MAX] = "";
	glob_t channels = {};

	glob("/sys/class/drm_dp_aux_dev/*", 0, NULL, &channels);
	for (size_t i = 0; !path[0] && i < channels.gl_pathc; i++)
		if (is_panels_channel(channels.gl_pathv[i], dt_host(target->node)))
			snprintf(path, sizeof(path), "/dev/%s", basename(channels.gl_pathv[i]));
	globfree(&channels);

	return open(path, O_RDONLY | O_CLOEXEC);
}

static struct link read_link(int fd)
{
	struct link link = {};

	errno = EIO;
	if (pread(fd, &link.lanes, 1, DPCD_LANE_COUNT_SET) != 1 ||
	    pread(fd, link.status, 2, DPCD_LANE_STATUS) != 2)
		link.error = errno;

	/* A host that trains without the handshake may leave the count unwritten. */
	link.lanes &= 0x1f;
	if (!link.lanes || link.lanes > 4)
		link.lanes = 1;

	return link;
}

static unsigned int lane_status(const struct link *link, int lane)
{
	return link->status[lane / 2 % 2] >> lane % 2 * 4 & LANE_TRAINED;
}

/* The first lane that is not trained, or -1. */
static int bad_lane(const struct link *link)
{
	for (int lane = 0; lane < link->lanes; lane++)
		if (lane_status(link, lane) != LANE_TRAINED)
			return lane;

	return -1;
}

static int no_answer(const char *detail)
{
	return cause(CHECK_AUX, "the host enabled the panel, but AUX does not answer%s", detail);
}

static int untrained(const struct target *target, const char *detail)
{
	return cause(advice(CHECK_LANES, target->panel->lanes > 1 ? " and lane 1 on pins 3-4" : ""),
		     "the host enabled the panel, but the link did not train%s", detail);
}

/* Without the kernel's device for AUX, the driver still knows on an AUX bus. */
static int ask_driver(const struct target *target)
{
	struct target now = *target;
	static bool said;

	for (int i = 1; i < TRIES && field(now.status, "training") &&
	     !field_is(now.status, "training", "done"); i++) {
		sleep_ms(RETRY_MS);
		read_status(&now);
	}

	if (field_is(now.status, "training", "unanswered"))
		return no_answer("");
	if (field_is(now.status, "training", "failed"))
		return untrained(target, "");

	if (!field(now.status, "training") && !said)
		remark("The link is taken to be trained: no /dev/drm_dp_aux leads to this panel.");
	said = true;

	return 0;
}

/* AUX is touched only while the host has the panel powered. */
int explain_link(const struct target *target)
{
	struct link link;
	char detail[96];
	int fd, lane;

	if (!target->panel->lanes || !host_sends_video(target))
		return 0;

	fd = open_channel(target);
	if (fd < 0)
		return ask_driver(target);

	link = read_link(fd);
	for (int i = 1; i < TRIES && (link.error || bad_lane(&link) >= 0); i++) {
		sleep_ms(RETRY_MS);
		link = read_link(fd);
	}
	close(fd);

	if (link.error) {
		snprintf(detail, sizeof(detail), " (%s)", strerror(link.error));
		return no_answer(detail);
	}

	lane = bad_lane(&link);
	if (lane < 0)
		return 0;

	snprintf(detail, sizeof(detail), ": lane %d has %s (DPCD 0x202 is 0x%02x)", lane,
		 lane_status(&link, lane) & LANE_CLOCK ? "a clock but no lock" : "no clock",
		 link.status[0]);

	return untrained(target, detail);
}
