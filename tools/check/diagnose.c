// SPDX-License-Identifier: GPL-2.0
/* Follows the chain from devicetree to light, and names the first link that is missing. */

#include <dirent.h>
#include <ftw.h>
#include <glob.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "util.h"

static int line_length(const char *text)
{
	return strcspn(text, "\n");
}

static bool is_our_node(const char *node)
{
	char text[256];

	if (read_file(text, sizeof(text), "%s/status", node) > 0 && strncmp(text, "ok", 2))
		return false;

	return read_file(text, sizeof(text), "%s/compatible", node) > 0 && find_compatible(text);
}

static int visit_node(const char *path, const struct stat *stat, int type, struct FTW *ftw)
{
	(void)stat;
	(void)ftw;

	return type == FTW_D && is_our_node(path);
}

static bool find_device(char *name, size_t size)
{
	glob_t nodes = {};
	bool found = false;

	glob("/sys/bus/platform/devices/*/of_node", 0, NULL, &nodes);
	glob("/sys/bus/dp-aux/devices/*/of_node", GLOB_APPEND, NULL, &nodes);
	for (size_t i = 0; !found && i < nodes.gl_pathc; i++) {
		char *path = nodes.gl_pathv[i];

		found = is_our_node(path);
		*strrchr(path, '/') = '\0';
		snprintf(name, size, "%s", strrchr(path, '/') + 1);
	}
	globfree(&nodes);

	return found;
}

static int explain_unbound(void)
{
	char name[NAME_MAX + 1], deferred[16384];

	if (nftw("/sys/firmware/devicetree/base", visit_node, 32, FTW_PHYS) != 1)
		return cause("apply the overlay for your board, and reboot",
			   "the devicetree has no enabled node with one of our compatibles");

	if (!exists("/sys/module/panel_auo_156"))
		return cause("run modprobe panel-auo-156; if it fails, dkms status",
			   "the module panel-auo-156 is not loaded");

	if (!exists(PANELS_DIR)) {
		return cannot("cannot read %s: is debugfs mounted, and are you root?",
			PANELS_DIR);
	}

	if (!find_device(name, sizeof(name)))
		return cause("load the driver of the node's parent, the AUX host",
			   "the panel's node has no device");

	read_file(deferred, sizeof(deferred), DEBUGFS "/devices_deferred");
	for (char *line = strtok(deferred, "\n"); line; line = strtok(NULL, "\n"))
		if (!strncmp(line, name, strlen(name)) && line[strlen(name)] == '\t')
			return cause("enable that supplier's node and load its driver",
				   "probe is deferred: %s", line + strlen(name) + 1);

	return cause("dmesg | grep panel-auo-156 names the property at fault",
		   "the driver refused %s, or is still probing it", name);
}

bool read_status(struct target *target)
{
	return read_file(target->status, sizeof(target->status), PANELS_DIR "/%s/status",
			 target->device) > 0;
}

/* Returns 0 once @target is filled in, or an exit code. */
int find_target(struct target *target)
{
	DIR *dir = target->device[0] ? NULL : opendir(PANELS_DIR);
	bool named = target->device[0];
	struct dirent *entry;
	char model[32] = "";

	while (dir && (entry = readdir(dir)))
		if (entry->d_name[0] != '.')
			snprintf(target->device, sizeof(target->device), "%s", entry->d_name);
	if (dir)
		closedir(dir);

	if (!read_status(target)) {
		if (!named)
			return explain_unbound();
		return cannot("no panel %s in %s", target->device, PANELS_DIR);
	}

	if (sscanf(target->status, "model: %31s", model) == 1)
		target->panel = find_panel(model);
	if (!target->panel) {
		return cannot("the driver is newer than this program: no limits for %s", model);
	}

	return 0;
}

static const char *backlight_name(const struct target *target)
{
	return strchr(field(target->status, "backlight"), ' ') + 1;
}

static bool foreign_is_dark(const struct target *target)
{
	const char *name = backlight_name(target);
	char level[16], power[16];

	read_file(level, sizeof(level), "/sys/class/backlight/%.*s/brightness",
		  line_length(name), name);
	read_file(power, sizeof(power), "/sys/class/backlight/%.*s/bl_power",
		  line_length(name), name);

	return !atoi(level) || (atoi(power) && field_is(target->status, "state", "lit"));
}

/* Returns 0 if nothing that the driver knows keeps the panel dark. */
int diagnose(const struct target *target)
{
	const char *status = target->status;

	if (field_is(status, "hpd-missed", "1"))
		return cause("check the cable, VDD on pins 12-13 and HPD on pin 17; if HPD is not wired, set no-hpd",
			   "HPD never rose after VDD was switched on");

	if (field_is(status, "modes", "unasked") && !field_is(status, "state", "lit"))
		return cause("load the display controller's driver and check the graph links to the panel's port",
			   "no host has attached to the panel");

	if (field_is(status, "brightness", "0"))
		return cause("write 1 or more to its brightness, and 0 to its bl_power",
			   "the brightness is 0 in /sys/class/backlight/%.*s",
			   line_length(backlight_name(target)), backlight_name(target));

	if (field_is(status, "backlight", "foreign") && foreign_is_dark(target))
		return cause("raise its brightness, and write 0 to its bl_power",
			   "the backlight is run by someone else, %.*s, and is off",
			   line_length(backlight_name(target)), backlight_name(target));

	if (field_is(status, "state", "dark"))
		return cause("dmesg | grep panel-auo-156 names the signal",
			   "a backlight signal could not be switched on");

	return 0;
}

/* What may keep a panel dark though its sequence is right. */
void print_notes(const struct target *target)
{
	const char *status = target->status;
	const char *name = field(status, "edid-name");

	if (field_is(status, "edid", "other-panel"))
		note("check the label against the compatible, and that panel's pins and VLED",
		    "the EDID is another panel's: %.*s, not %s", line_length(name), name,
		    target->panel->name);

	if (field_is(status, "backlight", "foreign"))
		note("to have the driver time PWM and enable, move them to the panel's node",
		    "the backlight is run by someone else, %.*s",
		    line_length(backlight_name(target)), backlight_name(target));

	if (field_is(status, "backlight", "none"))
		note("if the board switches the backlight, add those signals to the node",
		    "the driver controls no backlight signal");
}
