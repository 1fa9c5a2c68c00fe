// SPDX-License-Identifier: GPL-2.0
/* Why the driver has no panel: the chain from devicetree to probe. */

#include <string.h>

#include "live.h"

#define CONVERT_OR_APPLY \
	"run " CONVERT ", or apply the overlay for your board, and reboot"
#define FIND_THE_HOLDER \
	"no other node names it: %s/pwm and %s/gpio show who has it, such as a script through sysfs"
#define LEAVE_THE_AUX_BUS \
	"move the node out of aux-bus to the root, and link its port to the host's"
#define CHECK_THE_AUX_BUS \
	"leave aux-bus one enabled child; if dmesg has no error of the host, it knows no AUX bus: move the node to the root"

static const struct panel *model_of(const struct node *node)
{
	char list[512];
	int length = dt_read(node, "compatible", list, sizeof(list));

	for (int at = 0; at < length; at += strlen(list + at) + 1)
		if (find_compatible(list + at))
			return find_compatible(list + at);

	return NULL;
}

/* Of several, the one that has come furthest. */
static void find_node(struct target *target)
{
	const struct node *node;

	for (node = dt_root(); node; node = node->next)
		if ((!target->node || (node->device && !target->node->device)) &&
		    model_of(node) && dt_is_enabled(node))
			target->node = node;

	target->panel = model_of(target->node);
}

/* The node's first compatible that is not ours, or NULL. */
static const char *fallback_of(const struct node *node)
{
	static char list[512];
	int length = dt_read(node, "compatible", list, sizeof(list));

	for (int at = 0; at < length; at += strlen(list + at) + 1)
		if (!find_compatible(list + at))
			return list + at;

	return NULL;
}

static const char *how_to_drop_fallback(const struct target *target)
{
	return advice("set compatible = \"%s\" and nothing more, and reboot; " CONVERT " does it",
		      target->panel->compatible, target->panel->name);
}

static int explain_other_driver(const struct target *target)
{
	const struct node *node = target->node;

	if (fallback_of(node))
		return cause(how_to_drop_fallback(target),
			     "the kernel's own driver %s took %s, through the fallback compatible \"%s\"",
			     node->driver, node->path, fallback_of(node));

	return cause("blacklist its module, or take our compatible out of its table",
		     "another driver, %s, also knows this panel and took %s", node->driver,
		     node->path);
}

void note_fallback(const struct target *target)
{
	const struct node *node = target->node;

	if (fallback_of(node) && (!node->driver || !strcmp(node->driver, DRIVER)))
		note(how_to_drop_fallback(target),
		     "through the fallback compatible \"%s\", the kernel's own driver takes the node whenever it is first",
		     fallback_of(node));
}

static int explain_no_device(const struct node *node)
{
	const struct node *host = dt_host(node);

	/* Our module is loaded, and brings the bus along where the kernel has one. */
	if (dt_is_named(node->parent, "aux-bus") && !exists("/sys/bus/dp-aux"))
		return cause(LEAVE_THE_AUX_BUS,
			     "the panel's node has no device: this kernel has no DP AUX bus");

	if (dt_is_named(node->parent, "aux-bus") && host && host->driver)
		return cause(CHECK_THE_AUX_BUS,
			     "the panel's node has no device, though %s is bound to its host",
			     host->driver);

	return cause("load the driver of the node's parent, the AUX host",
		     "the panel's node has no device");
}

int explain_unbound(struct target *target)
{
	const struct node *node;
	char why[256];

	find_node(target);
	node = target->node;
	if (!node)
		return cause(advice(CONVERT_OR_APPLY, "MODEL"),
			     "the devicetree has no enabled node with one of our compatibles");

	if (node->driver && strcmp(node->driver, DRIVER))
		return explain_other_driver(target);

	if (!module_is_loaded())
		return explain_module();

	if (!exists(PANELS_DIR))
		return cannot("cannot read %s: is debugfs mounted, and are you root?", PANELS_DIR);

	if (!node->device)
		return explain_no_device(node);

	if (is_deferred(node, why, sizeof(why)))
		return explain_suppliers(target, why);

	snprintf(why, sizeof(why), "the driver refused %s: ", node->device);
	if (explain_pins(target, node, why) || explain_pad(node, why))
		return EXIT_DARK;

	if (!log_probe_failure(node, why, sizeof(why)))
		return cause("dmesg | grep " DRIVER " names the property at fault",
			     "the driver refused %s, or is still probing it", node->device);

	if (strstr(why, "error -16"))
		return cause(advice(FIND_THE_HOLDER, DEBUGFS, DEBUGFS),
			     "the driver refused %s: a pin is in use: %s", node->device, why);

	return cause(advice("correct that property in %s, and reboot", node->path),
		     "the driver refused %s: %s", node->device, why);
}
