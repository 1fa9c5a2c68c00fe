// SPDX-License-Identifier: GPL-2.0
/* What the tree shows of VDD and VLED, held against the model. */

#include "steps.h"

#define MAX_CHAIN	32
#define MAX_RISE_US	10000
#define FALL_MS		10

static const struct node *parent_of(const struct node *supply)
{
	return follow(supply, "vin-supply");
}

/* The kernel would never register such regulators, and the walks below rely on an end. */
static void refuse_loop(const struct node *supply)
{
	const struct node *node = supply;

	for (int length = 0; node; node = parent_of(node))
		if (++length > MAX_CHAIN)
			fail("%s: supply loop: vin-supply comes back to %s", path_of(supply),
			     path_of(node));
}

static bool is_wire(const struct node *supply)
{
	return compatible(supply, "regulator-fixed") && !has(supply, "gpio") &&
	       !has(supply, "gpios");
}

/* As in the driver, a fixed regulator with no pin stands for what feeds it. */
static const struct node *switch_of(const struct node *supply)
{
	refuse_loop(supply);
	while (is_wire(supply) && !has(supply, "regulator-always-on") && parent_of(supply))
		supply = parent_of(supply);

	return supply;
}

bool rail_is_switched(const struct node *supply)
{
	supply = switch_of(supply);

	return supply && !is_wire(supply) && !has(supply, "regulator-always-on");
}

bool rail_has_steps(const struct node *supply)
{
	return number(supply, "regulator-ramp-delay", 0) ||
	       number(supply, "regulator-settling-time-us", 0) ||
	       number(supply, "regulator-settling-time-up-us", 0) ||
	       number(supply, "regulator-settling-time-down-us", 0);
}

static void check_voltage(struct conversion *c, const char *rail, const struct node *supply,
			  unsigned int min_mv, unsigned int max_mv)
{
	const char *takes = format("%s takes %g to %g V", c->request.model->name, min_mv / 1e3,
				   max_mv / 1e3);
	const char *gives;
	uint32_t low, high;

	/* A switch that declares no voltage passes on its input's. */
	while (compatible(supply, "regulator-fixed") && !has(supply, "regulator-min-microvolt") &&
	       parent_of(supply))
		supply = parent_of(supply);

	low = number(supply, "regulator-min-microvolt", 0);
	high = number(supply, "regulator-max-microvolt", low);
	gives = format("%s: the voltage of %s is %s%g V", rail, path_of(supply),
		       low == high ? "" : format("%g to ", low / 1e6), high / 1e6);

	if (!high)
		note(c, "%s: the tree gives no voltage, so check it: %s", rail, takes);
	else if (low > max_mv * 1000)
		warning(c, "%s, too high: %s, and the driver will refuse it", gives, takes);
	else if (high < min_mv * 1000)
		warning(c, "%s, too low: %s", gives, takes);
	else if (low < min_mv * 1000 || high > max_mv * 1000)
		warning(c, "%s, so check its setting: %s", gives, takes);
}

static void check_rail(struct conversion *c, const char *rail, const struct node *supply,
		       unsigned int min_mv, unsigned int max_mv, bool may_wait)
{
	const struct node *control = switch_of(supply);
	uint32_t rise_us = number(control, "regulator-enable-ramp-delay",
				  number(control, "startup-delay-us", 0));

	if (!supply) {
		note(c, "%s: the tree names no supply, so check it: %s takes %g to %g V", rail,
		     c->request.model->name, min_mv / 1e3, max_mv / 1e3);
		return;
	}

	check_voltage(c, rail, supply, min_mv, max_mv);
	if (!rail_is_switched(supply))
		return;

	if (rise_us > MAX_RISE_US)
		warning(c, "%s: %s declares a rise of %g ms, and the panel allows %d ms", rail,
			path_of(control), rise_us / 1e3, MAX_RISE_US / 1000);
	if (!may_wait && (has(supply, "regulator-boot-on") || has(control, "regulator-boot-on")))
		warning(c, "%s: regulator-boot-on raises %s before any video: %s", rail,
			path_of(control), "remove it unless the bootloader lights the panel");
}

void check_rails(struct conversion *c)
{
	const struct panel *model = c->request.model;

	/* An eDP panel may wait for video with VDD up. */
	check_rail(c, "VDD", c->wiring.vdd, model->min_vdd_mv, model->max_vdd_mv,
		   model->lanes || c->wiring.load_switch);
	check_rail(c, "VLED", c->wiring.vled, model->min_vled_mv, model->max_vled_mv, false);
}

/* @backlight is about to be disabled. */
static const struct node *other_consumer(const struct conversion *c, const struct node *supply,
					 const struct node *backlight)
{
	const struct tree *tree = supply->tree;
	const char *name;

	for (const struct node *node = tree->nodes; node < tree->nodes + tree->count; node++) {
		if (!node->enabled || inside(node, c->link.panel) || inside(node, backlight))
			continue;
		for (int cursor = 0; (name = next_prop(node, &cursor));)
			if (ends_with(name, "-supply") && peek_here(node, cursor) == supply)
				return node;
	}

	return NULL;
}

/*
 * The regulator's probe may have cut VDD, so the driver waits the off time from
 * its own. If the regulator declares that time, it counts from earlier in the boot.
 */
void declare_off_time(struct conversion *c, const struct node *backlight)
{
	const struct node *vdd = c->wiring.vdd, *other;
	unsigned int ms = limit_ending_in(c->request.model, SIG_VDD).min_ms + FALL_MS;

	if (!compatible(vdd, "regulator-fixed") || is_wire(vdd) || c->wiring.load_switch ||
	    has(vdd, "regulator-always-on") || has(vdd, "regulator-boot-on") ||
	    number(vdd, "off-on-delay-us", 0) >= ms * 1000)
		return;

	other = other_consumer(c, vdd, backlight);
	if (other) {
		note(c, "%s also feeds %s, so it gets no off-on-delay-us: %s %u ms after its probe",
		     path_of(vdd), path_of(other), "the driver first powers the panel", ms);
		return;
	}

	set_cell(edit_node(&c->patch, vdd), "off-on-delay-us", (struct cell){ .number = ms * 1000 },
		 "The panel's off time and fall, counted from early in the boot");
	note(c, "declared the panel's off time on %s, so that it lights sooner", path_of(vdd));
}
