// SPDX-License-Identifier: GPL-2.0
/* Follows a deferred probe to the supplier that will never come. */

#include <fnmatch.h>
#include <string.h>

#include "live.h"

#define MAX_DEPTH	8

#define LOAD_ITS_DRIVER \
	"run modprobe \"$(cat /sys/bus/%s/devices/%s/modalias)\"; if that finds nothing, the kernel lacks the driver; if it changes nothing, the log has lost why its probe failed: reboot"

/* NULL if the property names none. */
const struct node *supplier_of(const struct node *node, const char *property)
{
	if (names_pins(property) ||
	    !fnmatch("@(*-supply|backlight|ddc-i2c-bus)", property, FNM_EXTMATCH))
		return dt_follow(node, property);

	return NULL;
}

bool is_deferred(const struct node *node, char *reason, size_t size)
{
	static char list[65536];
	size_t length = strlen(node->device);

	read_file(list, sizeof(list), DEBUGFS "/devices_deferred");
	for (char *line = strtok(list, "\n"); line; line = strtok(NULL, "\n")) {
		if (!strncmp(line, node->device, length) && line[length] == '\t') {
			snprintf(reason, size, "%s", line + length + 1);
			return true;
		}
	}

	return false;
}

/* A regulator or a bank of GPIOs is often only a child of the node that has the device. */
static const struct node *provider_of(const struct node *node)
{
	while (node->parent && !node->device && !dt_has(node, "compatible"))
		node = node->parent;

	return node;
}

static int explain_waiter(const struct target *target, const struct node *node, int depth);

static int explain_supplier(const struct target *target, const struct node *node,
			    const char *property, int depth)
{
	const struct node *supplier = supplier_of(node, property);
	char wait[400], text[640], why[200];

	/* The driver takes a disabled backlight for none. */
	if (!supplier || (!dt_is_enabled(supplier) && !strcmp(property, "backlight")))
		return 0;

	snprintf(wait, sizeof(wait), "probe is deferred: %s of %s is %s, which", property,
		 node == target->node ? "the panel" : node->path, supplier->path);
	if (!dt_is_enabled(supplier))
		return cause(advice("set status = \"okay\" in %s and its parents, and reboot",
				    supplier->path), "%s is disabled", wait);

	supplier = provider_of(supplier);
	if (!supplier->device || supplier->driver)
		return 0;

	if (is_deferred(supplier, why, sizeof(why)))
		return explain_waiter(target, supplier, depth + 1) ?:
		       cause("enable what that one waits for, and load its driver",
			     "%s is deferred itself: %s", wait, why[0] ? why : "no reason given");

	snprintf(text, sizeof(text), "%s failed its own probe: ", wait);
	if (explain_pad(supplier, text))
		return EXIT_DARK;

	if (!log_probe_failure(supplier, why, sizeof(why)))
		return cause(advice(LOAD_ITS_DRIVER,
				    supplier->bus, supplier->device), "%s has no driver", wait);

	snprintf(text, sizeof(text), "%s failed its own probe with %s: ", wait, why);

	return explain_pins(target, supplier, text) ?:
	       cause(advice("correct %s; dmesg | grep %s has its driver's messages", supplier->path,
			    supplier->device), "%s failed its own probe with %s", wait, why);
}

static int explain_waiter(const struct target *target, const struct node *node, int depth)
{
	int ret = 0;

	for (char **name = node->properties; !ret && *name && depth < MAX_DEPTH; name++)
		ret = explain_supplier(target, node, *name, depth);

	return ret;
}

/* @reason is the kernel's. */
int explain_suppliers(const struct target *target, const char *reason)
{
	return explain_waiter(target, target->node, 0) ?:
	       cause("enable that supplier's node and load its driver", "probe is deferred: %s",
		     reason[0] ? reason : "the kernel gives no reason");
}
