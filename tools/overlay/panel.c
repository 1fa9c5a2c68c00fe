// SPDX-License-Identifier: GPL-2.0
/*
 * The panel's node. It is changed in place if it holds nothing that must go.
 * An overlay cannot delete, so otherwise it is disabled and gets a successor.
 */

#include "steps.h"

#define NEW_NAME	"panel-auo"
#define HPD_RELIABLE	"hpd-reliable-delay-ms"
#define HPD_ABSENT	"hpd-absent-delay-ms"

static const char *const common[] = {
	"compatible", "status", "name", "phandle", "linux,phandle", "power-supply", "enable-gpios",
	"backlight", "ddc-i2c-bus", "rotation", NULL
};

static const char *const hpd_delays[] = { HPD_RELIABLE, HPD_ABSENT, NULL };

static const char *const light_delays[] = {
	"auo,backlight-on-delay-ms", "auo,backlight-off-delay-ms", NULL
};

static const char *const light[] = {
	"vled-supply", "pwms", "backlight-pwm-gpios", "backlight-enable-gpios",
	"default-brightness", NULL
};

/* Bindings differ in what they call a panel's only supply. */
static const char *vdd_property(const struct conversion *c)
{
	static const char *const names[] = { "power-supply", "vdd-supply", "vcc-supply" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (has(c->link.panel, names[i]))
			return names[i];

	return names[0];
}

static bool may_stay(const struct conversion *c, const char *name)
{
	bool edp = c->request.model->lanes;

	/* As in panel-edp, no-hpd wins. */
	if (!strcmp(name, "hpd-gpios"))
		return edp && !has(c->link.panel, "no-hpd");
	if (!strcmp(name, "no-hpd") || among(name, hpd_delays))
		return edp;
	if (among(name, light))
		return c->converted_before;

	return among(name, common) || among(name, light_delays) || starts_with(name, "pinctrl-") ||
	       starts_with(name, "bootph-");
}

static bool is_renamed(const struct conversion *c, const char *name)
{
	return !strcmp(name, vdd_property(c)) || !strcmp(name, "enable-gpio") ||
	       !strcmp(name, "hpd-gpio");
}

struct leftovers {
	const char *dropped;	/* a list for the user */
	bool any;		/* also what only changes its name or shape */
	bool harmful;		/* the driver would act on them */
};

static bool links_are_marked(const struct link *link)
{
	return (is_marked(link->ends[0], true) && is_marked(link->ends[1], false)) ||
	       (is_marked(link->ends[0], false) && is_marked(link->ends[1], true));
}

static bool is_dual(const struct conversion *c)
{
	return !c->request.model->lanes && c->link.num_ends == 2;
}

static struct leftovers find_leftovers(struct conversion *c)
{
	const struct node *old = c->link.panel;
	struct leftovers left = {};
	const char *name;

	for (int cursor = 0; (name = next_prop(old, &cursor));) {
		if (may_stay(c, name))
			continue;

		left.any = true;
		left.harmful |= among(name, light) || !strcmp(name, "hpd-gpios") ||
				!strcmp(name, "no-hpd");
		if (is_renamed(c, name))
			continue;

		left.dropped = join(left.dropped, ", ", name);
		if (ends_with(name, "-supply") || ends_with(name, "-gpios"))
			warning(c, "nothing will switch the old panel's %s", name);
	}

	for (const struct node *node = old->child; node; node = node->sibling) {
		if (!is_port(node) && !named(node, "panel-timing")) {
			left.any = true;
			left.dropped = join(left.dropped, ", ", node->name);
		}
	}

	for (int i = 0; i < c->link.num_ends; i++)
		left.any |= !named(c->link.ends[i]->parent, "port");
	left.any |= c->link.stale_ends || (is_dual(c) && !links_are_marked(&c->link));

	return left;
}

/* A successor refers to all that the old node did, and overlays' nodes often lack symbols. */
static bool lacks_symbols(const struct conversion *c)
{
	const struct node *vdd = peek(c->link.panel, vdd_property(c));
	bool lacks = vdd && !vdd->label;

	for (int i = 0; i < c->link.num_ends; i++)
		lacks |= !follow(c->link.ends[i], "remote-endpoint")->label;

	return lacks && c->patch.tree->symbols && c->request.format != FORMAT_TREE;
}

static void link_endpoint(struct conversion *c, struct edit *port, const struct node *old,
			  const char *label)
{
	const struct node *remote = follow(old, "remote-endpoint");
	struct edit *end = add_node(port, "endpoint");

	label_node(&c->patch, end, label);
	set_cell(end, "remote-endpoint", (struct cell){ .node = remote }, NULL);
	set_cell(edit_node(&c->patch, remote), "remote-endpoint", (struct cell){ .added = end },
		 NULL);

	if (old->label || (old->phandle && !c->patch.tree->symbols))
		set_cell(edit_node(&c->patch, old), "remote-endpoint", (struct cell){ .node = old },
			 "The old link cannot be deleted, so it leads to itself");
}

static void link_ports(struct conversion *c, const char *label)
{
	const struct link *link = &c->link;
	struct edit *ports, *port;
	bool swap, first_odd;

	if (!is_dual(c)) {
		if (link->num_ends > 1)
			fail("%s has %d links, and %s takes one", path_of(link->panel),
			     link->num_ends, c->request.model->name);
		if (link->num_ends)
			link_endpoint(c, add_node(c->panel, "port"), link->ends[0],
				      format("%s_in", label));
		return;
	}

	/* Overlays leave nodes in any order. */
	swap = number(link->ends[0]->parent, "reg", 0) > number(link->ends[1]->parent, "reg", 0);
	first_odd = !links_are_marked(link) || is_marked(link->ends[swap], true);
	if (!links_are_marked(link))
		warning(c, "the tree does not say which LVDS link is odd: taking the first");

	ports = add_node(c->panel, "ports");
	set_cell(ports, "#address-cells", (struct cell){ .number = 1 }, NULL);
	set_cell(ports, "#size-cells", (struct cell){ .number = 0 }, NULL);
	for (int i = 0; i < 2; i++) {
		const char *pixels = first_odd == !i ? "odd" : "even";

		port = add_node(ports, format("port@%d", i));
		set_cell(port, "reg", (struct cell){ .number = i }, NULL);
		set_flag(port, format("dual-lvds-%s-pixels", pixels), NULL);
		link_endpoint(c, port, link->ends[i ^ swap], format("%s_%s", label, pixels));
	}
}

static void redirect_references(struct conversion *c, const char *label)
{
	const struct tree *tree = c->patch.tree;
	const char *name;

	for (const struct node *node = tree->nodes; node < tree->nodes + tree->count; node++) {
		for (int cursor = 0; (name = next_prop(node, &cursor));) {
			if (!names_panel(name) || peek_here(node, cursor) != c->link.panel)
				continue;

			label_node(&c->patch, c->panel, label);
			set_cell(edit_node(&c->patch, node), name,
				 (struct cell){ .added = c->panel }, NULL);
		}
	}
}

static bool name_is_taken(const struct tree *tree, const char *name)
{
	for (size_t i = 0; i < tree->count; i++)
		if (named(&tree->nodes[i], name))
			return true;

	return false;
}

/*
 * An AUX bus takes its first enabled child. The hosts that look there for one
 * named "panel" only ask whether it exists, as the old node still does.
 */
static void replace_node(struct conversion *c)
{
	const struct node *old = c->link.panel;
	const char *name = NEW_NAME, *label = "auo_panel";

	for (int n = 2; name_is_taken(old->tree, name) && n < 100; n++) {
		name = format(NEW_NAME "-%d", n);
		label = format("auo_panel_%d", n);
	}

	disable_node(&c->patch, old, "An overlay cannot delete what the old panel needed");
	c->panel = add_node(edit_node(&c->patch, old->parent), name);
	link_ports(c, label);
	redirect_references(c, label);
	note(c, "disabled the old node; the panel is now its sibling %s", name);
}

/* A timing stays only if it was written for this model. */
static bool timing_fits(const struct conversion *c, const struct node *timing)
{
	const struct panel *model = c->request.model;

	return string_is(c->link.panel, "compatible", model->compatible) &&
	       number(timing, "hactive", 0) == model->timing.h[0] &&
	       number(timing, "vactive", 0) == model->timing.v[0] &&
	       in_range(model->clock_khz, number(timing, "clock-frequency", 0) / 1000);
}

static void keep_numbers(struct conversion *c, const char *const *names)
{
	for (; *names; names++)
		if (count_cells(c->link.panel, *names) && may_stay(c, *names))
			set_cell(c->panel, *names,
				 (struct cell){ .number = number(c->link.panel, *names, 0) }, NULL);
}

static void keep_power(struct conversion *c)
{
	struct specifier gpio = get_gpio(c, c->link.panel, "enable-");

	c->wiring.vdd = get_supplier(c, c->link.panel, vdd_property(c));
	if (c->wiring.vdd)
		set_cell(c->panel, "power-supply", (struct cell){ .node = c->wiring.vdd }, NULL);

	if (!enable_pin_is_light(c->link.panel)) {
		set_specifier(c, "enable-gpios", &gpio, "Taken to switch VDD");
		c->wiring.load_switch = gpio.count;
		if (gpio.count && !c->converted_before)
			note(c, "enable-gpios is taken to switch VDD: check the schematic");
	} else if (gpio.count && c->panel->target) {
		set_cell(c->panel, "enable-gpios", (struct cell){ .number = 0 },
			 "None: that pin enables the light");
	}
}

/* An old panel may have been ready sooner than this one need be. */
static void keep_hpd_delays(struct conversion *c)
{
	uint32_t due_ms = limit_ending_in(c->request.model, SIG_HPD).max_ms;
	uint32_t ms = number(c->link.panel, HPD_ABSENT, due_ms);

	if (ms >= due_ms) {
		keep_numbers(c, hpd_delays);
		return;
	}

	keep_numbers(c, WORDS(HPD_RELIABLE));
	if (c->panel->target)
		set_cell(c->panel, HPD_ABSENT, (struct cell){ .number = due_ms },
			 "The default, since an overlay cannot delete");
	note(c, "dropped the old panel's " HPD_ABSENT " of %u: this one may take %u", ms, due_ms);
}

static void keep_hpd(struct conversion *c)
{
	const struct node *old = c->link.panel, *host = c->link.host;
	struct specifier gpio = get_gpio(c, old, "hpd-");
	bool from_host = is_on_aux_bus(old) && !has(host, "no-hpd") && !has(host, "force-hpd");

	if (has(old, "no-hpd")) {
		set_flag(c->panel, "no-hpd", NULL);
	} else {
		set_specifier(c, "hpd-gpios", &gpio, NULL);
		c->wiring.hpd = gpio.count || from_host;
	}
	keep_hpd_delays(c);
}

void convert_panel(struct conversion *c)
{
	const struct node *old = c->link.panel, *timing = child(old, "panel-timing");
	const struct node *ddc = get_supplier(c, old, "ddc-i2c-bus");
	struct leftovers left = find_leftovers(c);
	uint32_t rotation = number(old, "rotation", 0);

	if (left.harmful && c->link.by_name)
		fail("%s: its host finds it by name, so an overlay cannot rid it of %s",
		     path_of(old), left.dropped);

	if (left.harmful || (left.any && !c->link.by_name && !lacks_symbols(c)))
		replace_node(c);
	else
		c->panel = edit_node(&c->patch, old);

	if (left.dropped && c->panel->target)
		note(c, "the node cannot be replaced; the driver ignores its %s",
		     left.dropped);
	else if (left.dropped)
		note(c, "dropped from the old panel: %s", left.dropped);

	if (timing && timing->enabled && (!c->panel->target || !timing_fits(c, timing))) {
		if (c->panel->target)
			disable_node(&c->patch, timing, "The old panel's mode");
		note(c, "dropped the old panel's panel-timing");
	}

	set_string(c->panel, "compatible", c->request.model->compatible, NULL);
	keep_power(c);
	if (c->request.model->lanes)
		keep_hpd(c);
	if (ddc)
		set_cell(c->panel, "ddc-i2c-bus", (struct cell){ .node = ddc }, NULL);
	keep_numbers(c, WORDS("rotation"));
	keep_numbers(c, light_delays);

	if (rotation % 90 || rotation > 270)
		warning(c, "rotation is %u: the driver takes only 0, 90, 180 and 270", rotation);
}
