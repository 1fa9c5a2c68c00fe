// SPDX-License-Identifier: GPL-2.0
/* The backlight device, above all when it is someone else's. */

#include <stdlib.h>
#include <string.h>

#include "live.h"

#define MAX_LEVELS	1024
#define MAX_WIRES	8
/* The "period" of a Chromebook's embedded controller, which picks the frequency itself. */
#define EC_SCALE	65535

#define MOVES_ITS_PINS \
	" moves its pins to the panel's node, where the driver keeps the datasheet%s"

static const char *backlight_name(const struct target *target)
{
	static char name[NAME_MAX + 1];

	if (sscanf(field(target->status, "backlight") ?: "", "%*s %255[^\n]", name) != 1)
		return "";

	return name;
}

static const struct node *foreign_node(const struct target *target)
{
	return field_is(target->status, "backlight", "foreign") ?
	       dt_follow(target->node, "backlight") : NULL;
}

static int backlight_value(const struct target *target, const char *file)
{
	char text[16];

	read_file(text, sizeof(text), "/sys/class/backlight/%s/%s", backlight_name(target), file);

	return atoi(text);
}

int explain_backlight(const struct target *target)
{
	const char *status = target->status;

	if (field_is(status, "brightness", "0"))
		return cause("write 1 or more to its brightness, and 0 to its bl_power",
			     "the brightness is 0 in /sys/class/backlight/%s",
			     backlight_name(target));

	if (field_is(status, "backlight", "foreign") &&
	    (!backlight_value(target, "brightness") ||
	     (backlight_value(target, "bl_power") && field_is(status, "state", "lit"))))
		return cause("raise its brightness, and write 0 to its bl_power",
			     "the backlight is run by someone else, %s, and is off",
			     backlight_name(target));

	if (field_is(status, "state", "dark"))
		return cause("dmesg | grep " DRIVER " names the signal",
			     "a backlight signal could not be switched on");

	return 0;
}

/* A fixed regulator without a pin switches nothing: what feeds it does. */
static const struct node *switch_of(const struct node *rail)
{
	for (int i = 0; i < MAX_WIRES && dt_is_compatible(rail, "regulator-fixed") &&
	     !dt_has(rail, "gpio") && !dt_has(rail, "gpios"); i++)
		rail = dt_follow(rail, "vin-supply");

	return rail;
}

struct foreign find_foreign(const struct target *target)
{
	const struct node *node = foreign_node(target);
	const struct node *rail = switch_of(dt_follow(node, "power-supply"));
	struct foreign foreign = {};
	struct pin pin;

	if (read_pin(node, "enable-gpios", 0, &pin) || read_pin(node, "enable-gpio", 0, &pin) ||
	    (dt_is_compatible(node, "gpio-backlight") && read_pin(node, "gpios", 0, &pin))) {
		foreign.has_enable = pin.chip;
		foreign.active_low = pin.count > 1 && (pin.cells[pin.count - 1] & 1);
	}

	dt_read(rail, "regulator-name", foreign.regulator, sizeof(foreign.regulator));
	foreign.rise_us = dt_number(rail, "regulator-enable-ramp-delay",
				    dt_number(rail, "startup-delay-us", 0));

	return foreign;
}

bool period_is_a_scale(const struct target *target, unsigned int period)
{
	struct pin pin;

	return period == EC_SCALE &&
	       read_pin(foreign_node(target) ?: target->node, "pwms", 0, &pin) &&
	       pin.wanted == 1 && pin.cells[0] != EC_SCALE;
}

/* The dimmest level of a pwm-backlight that is not dark, in percent. */
static double least_duty(const struct node *node)
{
	uint32_t steps = dt_number(node, "num-interpolated-steps", 1) ?: 1;
	uint32_t levels[MAX_LEVELS], most = 0, least = UINT32_MAX;
	int count = dt_cells(node, "brightness-levels", levels, MAX_LEVELS);

	for (int i = 0; i < count; i++)
		most = levels[i] > most ? levels[i] : most;

	/* Brightness 0 is off, whatever its level. The kernel interpolates in whole numbers. */
	for (int i = 1; i < count; i++) {
		uint32_t from = levels[i - 1], to = levels[i];
		uint32_t first = from < to ? (from + (to - from) / steps) ?: 1 : to;

		if (first && first < least)
			least = first;
	}

	/* Without a table, it makes one that starts at next to nothing. */
	return !count ? 0 : most && least <= most ? 100.0 * least / most : 100;
}

static const char *how_to_take_over(const struct target *target, const char *or_else)
{
	return advice(CONVERT MOVES_ITS_PINS, target->panel->name, or_else);
}

static void note_pwm_backlight(const struct target *target, const struct node *node)
{
	const struct panel *panel = target->panel;
	unsigned int percent = panel->min_duty;
	uint32_t period = pwm_period(node);

	if (period) {
		double hz = 1e9 / period;

		percent = hz < 1000 ? panel->min_duty_below_1khz : percent;
		if (hz < panel->min_hz || hz > panel->max_hz)
			note(how_to_take_over(target, "; or set the period in its pwms to 1000000"),
			     "%s runs its PWM at %.0f Hz, and %s takes %u to %u Hz", node->path, hz,
			     panel->name, panel->min_hz, panel->max_hz);
	}

	if (least_duty(node) < percent)
		note(how_to_take_over(target, "; or give it brightness-levels that start higher"),
		     "the lowest levels of %s are under the least duty of %s, %u%%", node->path,
		     panel->name, percent);
}

void note_backlight(const struct target *target)
{
	const struct node *node = foreign_node(target);

	if (field_is(target->status, "backlight", "none"))
		note(advice("if the board switches the backlight, add those signals to the node; "
			    CONVERT " takes them from a pwm-backlight", target->panel->name),
		     "the driver controls no backlight signal");

	if (!field_is(target->status, "backlight", "foreign"))
		return;

	note(how_to_take_over(target, ""), "the backlight is run by someone else, %s",
	     backlight_name(target));
	if (node && dt_is_compatible(node, "pwm-backlight"))
		note_pwm_backlight(target, node);
}

static bool is_foreign_signal(const struct target *target, unsigned int signal)
{
	return signal == SIG_PWM || signal == SIG_ENABLE ||
	       (signal == SIG_VLED && !field(target->status, "vled-supply"));
}

/* Names the broken rules whose edges someone else's backlight made. */
void blame_backlight(const struct target *target, const struct judge *judge)
{
	char names[256] = "";

	for (unsigned int i = 0; foreign_node(target) && i < judge->num_verdicts; i++) {
		const struct limit *limit = &judge->verdicts[i].limit;

		if (judge->verdicts[i].broken &&
		    (i == judge->num_limits + CHECK_DUTY ||
		     i == judge->num_limits + CHECK_FREQUENCY ||
		     is_foreign_signal(target, limit->from.signal) ||
		     is_foreign_signal(target, limit->to.signal)))
			snprintf(names + strlen(names), sizeof(names) - strlen(names), " %s",
				 limit->name);
	}

	if (names[0])
		note(how_to_take_over(target, ""), "someone else's backlight, %s, breaks%s",
		     backlight_name(target), names);
}
