// SPDX-License-Identifier: GPL-2.0
/* The model's T numbers, and those that the driver cannot hold with this wiring. */

#include "steps.h"

/* The interval that ends when @signal starts to rise. */
struct limit limit_ending_in(const struct panel *model, unsigned int signal)
{
	struct limit limits[MAX_LIMITS];
	unsigned int count = panel_limits(model, limits);

	for (const struct limit *limit = limits; limit < limits + count; limit++)
		if (limit->to.signal == signal && limit->to.level && !limit->to.settled)
			return *limit;

	return (struct limit){};
}

static unsigned int known_signals(const struct wiring *wiring)
{
	unsigned int known = BIT(SIG_VIDEO);

	if (wiring->load_switch || rail_is_switched(wiring->vdd))
		known |= BIT(SIG_VDD);
	if (wiring->hpd)
		known |= BIT(SIG_HPD) | BIT(SIG_LINK);
	if (rail_is_switched(wiring->vled))
		known |= BIT(SIG_VLED) | BIT(SIG_LIGHT);
	if (rail_has_steps(wiring->vled))
		known |= BIT(SIG_STEP);
	if (wiring->pwm)
		known |= BIT(SIG_PWM) | BIT(SIG_LIGHT);
	if (wiring->enable)
		known |= BIT(SIG_ENABLE) | BIT(SIG_LIGHT);

	return known;
}

/* No driver sets a rail's slope, or what happens inside the panel and the link. */
static bool is_never_ours(const struct limit *limit)
{
	return limit->from.signal == SIG_HIDDEN || limit->to.signal == SIG_HIDDEN ||
	       (limit->from.signal == limit->to.signal && limit->to.settled &&
		limit->to.signal != SIG_STEP);
}

void note_rules(struct conversion *c)
{
	unsigned int known = known_signals(&c->wiring), count;
	const char *all = NULL, *wired = NULL;
	struct limit limits[MAX_LIMITS];

	count = panel_limits(c->request.model, limits);
	for (const struct limit *limit = limits; limit < limits + count; limit++) {
		bool held = (known & BIT(limit->from.signal)) && (known & BIT(limit->to.signal));

		if (is_never_ours(limit) || !held)
			all = join(all, " ", limit->name);
		if (!is_never_ours(limit) && !held && limit->to.signal != SIG_STEP)
			wired = join(wired, ", ", format("%s (%s)", limit->name, limit->what));
	}

	if (wired)
		note(c, "the driver lacks a signal for %s", wired);
	note(c, "left to the board: %s", all ?: "nothing");
}
