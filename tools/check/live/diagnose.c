// SPDX-License-Identifier: GPL-2.0
/* Finds the panel, and follows the chain from the driver to the light. */

#include <dirent.h>
#include <stdarg.h>
#include <string.h>

#include "live.h"

#define CHECK_HPD \
	"check the cable, VDD on pins 12-13 and HPD on pin 17; if HPD is not wired, set no-hpd"
#define LOAD_THE_HOST \
	"load the display controller's driver and check the graph links to the panel's port"
#define CHECK_DDC \
	"check the EDID's 3.3 V on pin 4, DDC on pins 6-7 and its pull-ups; if DDC is not wired, remove ddc-i2c-bus"
#define CHECK_AUX \
	"check AUX on pins 9-10, and VDD at the connector; if the picture is right, nothing needs to change"
#define CHECK_DDC_ON_AUX \
	"the panel's EDID is on AUX, pins 9-10: check them, and that ddc-i2c-bus leads there, or remove it"
#define RESEAT_THE_CABLE \
	"reseat the cable and reboot; if it stays corrupt, check the label against the compatible: the driver does without the EDID, or takes one from drm.edid_firmware"

const char *advice(const char *format, ...)
{
	static char text[sizeof(outcome.findings->next)];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	return text;
}

bool read_status(struct target *target)
{
	return read_file(target->status, sizeof(target->status), PANELS_DIR "/%s/status",
			 target->device) > 0;
}

/* Returns 0 once @target is a panel that the driver runs, or an exit status. */
int find_target(struct target *target)
{
	DIR *dir = target->device[0] ? NULL : opendir(PANELS_DIR);
	bool named = target->device[0];
	const struct node *node;
	struct dirent *entry;
	char model[32] = "";

	while (dir && (entry = readdir(dir)))
		if (entry->d_name[0] != '.')
			snprintf(target->device, sizeof(target->device), "%s", entry->d_name);
	if (dir)
		closedir(dir);

	if (!read_status(target)) {
		if (!named)
			return explain_unbound(target);
		return cannot("no panel %s in %s", target->device, PANELS_DIR);
	}

	if (sscanf(target->status, "model: %31s", model) == 1)
		target->panel = find_panel(model);
	if (!target->panel)
		return cannot("the driver is newer than this program: no limits for %s", model);

	for (node = dt_root(); node; node = node->next)
		if (node->driver && !strcmp(node->driver, DRIVER) &&
		    !strcmp(node->device, target->device))
			target->node = node;

	return 0;
}

/* By the host's word. */
bool host_sends_video(const struct target *target)
{
	return field_is(target->status, "state", "lit") ||
	       field_is(target->status, "state", "dark");
}

/* Returns 0 if nothing that can be seen keeps the panel dark. */
int diagnose(const struct target *target)
{
	const char *status = target->status;

	if (field_is(status, "hpd-missed", "1"))
		return cause(CHECK_HPD, "HPD never rose after VDD was switched on");

	if (field_is(status, "modes", "unasked") && !field_is(status, "state", "lit"))
		return cause(LOAD_THE_HOST, "no host has attached to the panel");

	return explain_link(target) ?: explain_backlight(target);
}

static const char *how_to_reach_edid(const struct target *target)
{
	if (!target->panel->lanes)
		return CHECK_DDC;

	if (dt_is_named(target->node ? target->node->parent : NULL, "aux-bus"))
		return CHECK_AUX;

	return CHECK_DDC_ON_AUX;
}

/* What the driver has seen that may spoil the picture, though the sequence is right. */
void note_status(const struct target *target)
{
	const char *status = target->status;
	const char *name = field(status, "edid-name") ?: "";

	if (field_is(status, "edid", "other-panel"))
		note("check the label against the compatible, and that panel's pins and VLED",
		     "the EDID is another panel's: %.*s, not %s", (int)strcspn(name, "\n"), name,
		     target->panel->name);

	if (field_is(status, "edid", "unreadable") && !field_is(status, "hpd-missed", "1"))
		note(how_to_reach_edid(target),
		     "the EDID is unreadable, so nothing confirms that the panel is a %s",
		     target->panel->name);

	if (field_is(status, "edid", "corrupt"))
		note(RESEAT_THE_CABLE,
		     "the EDID is corrupt, so nothing confirms that the panel is a %s",
		     target->panel->name);
}
