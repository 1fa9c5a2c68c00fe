// SPDX-License-Identifier: GPL-2.0
/* The PWM's frequency and polarity, and the brightness at start. */

#include "steps.h"

#define NS_PER_S	1000000000U
/* 1 kHz suits every model. */
#define GOOD_PERIOD_NS	1000000
#define INVERTED	1
#define NO_DUTY		(-1.0)
#define MAX_LEVEL	255

/* Controllers whose frequency Linux cannot set. At 0, only their firmware knows it. */
static const struct fixed_pwm {
	const char *compatible;
	unsigned int hz;
} fixed_pwms[] = {
	{ "google,cros-ec-pwm", 0 },
	{ "google,cros-ec-pwm-type", 0 },
	{ "raspberrypi,firmware-poe-pwm", 12500 },
	{ "azoteq,iqs620a-pwm", 1000 },
};

static const struct fixed_pwm *find_fixed(const struct node *provider)
{
	for (size_t i = 0; i < ARRAY_SIZE(fixed_pwms); i++)
		if (compatible(provider, fixed_pwms[i].compatible))
			return &fixed_pwms[i];

	return NULL;
}

static bool is_legal(const struct panel *model, uint32_t period_ns)
{
	return period_ns >= NS_PER_S / model->max_hz && period_ns <= NS_PER_S / model->min_hz;
}

/* A period needs enough ticks of the controller's clock to make the least duty. */
static void check_clock(struct conversion *c, const struct node *provider)
{
	const struct panel *model = c->request.model;
	const struct node *clock = peek(provider, "clocks");
	uint32_t hz = number(clock, "clock-frequency", 0);

	if (count_cells(provider, "clocks") == 1 && compatible(clock, "fixed-clock") && hz &&
	    hz < model->min_hz * 100 / model->min_duty)
		warning(c, "%s has a clock of %u Hz: too slow for a PWM frequency of %u to %u Hz",
			path_of(provider), hz, model->min_hz, model->max_hz);
}

static void make_legal(struct conversion *c, struct specifier *pwm)
{
	const struct node *provider = pwm->cells[0].node;
	const struct fixed_pwm *fixed = find_fixed(provider);
	const struct panel *model = c->request.model;
	const char *range = format("%s takes %u to %u Hz", model->name, model->min_hz,
				   model->max_hz);
	/* A provider of one PWM may leave out the channel. */
	uint32_t *period = &pwm->cells[pwm->count > 2 ? 2 : 1].number;

	if (fixed && !fixed->hz) {
		warning(c, "firmware sets the PWM frequency of %s, so measure it: %s",
			path_of(provider), range);
	} else if (fixed && !is_legal(model, NS_PER_S / fixed->hz)) {
		warning(c, "%s cannot reach a legal PWM frequency: it runs at %u Hz, and %s",
			path_of(provider), fixed->hz, range);
	} else if (!fixed && *period && !is_legal(model, *period)) {
		warning(c, "the PWM frequency was %u Hz, and %s: changed to %u Hz",
			NS_PER_S / *period, range, NS_PER_S / GOOD_PERIOD_NS);
		*period = GOOD_PERIOD_NS;
	}
	check_clock(c, provider);
}

/* A table that falls as the light brightens makes up for an inverter on the board. */
static bool levels_fall(const struct node *backlight)
{
	int count = count_cells(backlight, "brightness-levels");

	/* The first is often 0 either way, for "off". */
	return count > 1 && cell_at(backlight, "brightness-levels", count - 1, 0) <
			    cell_at(backlight, "brightness-levels", count > 2, 0);
}

/* The share of the period that pwm-backlight would start with, if the tree says. */
static double starting_duty(const struct node *backlight)
{
	uint32_t steps = number(backlight, "num-interpolated-steps", 0) ?: 1;
	uint32_t level = number(backlight, "default-brightness-level", 0), scale = 0;
	int size;
	const fdt32_t *table = prop(backlight, "brightness-levels", &size);
	uint32_t count = size / sizeof(*table), at = level / steps;
	double low, high;

	for (uint32_t i = 0; table && i < count; i++)
		if (fdt32_ld(table + i) > scale)
			scale = fdt32_ld(table + i);
	if (!table || !scale || !has(backlight, "default-brightness-level"))
		return NO_DUTY;
	if (at >= count - 1)
		return (double)fdt32_ld(table + count - 1) / scale;

	low = fdt32_ld(table + at);
	high = fdt32_ld(table + at + 1);

	return (low + (high - low) * (level % steps) / steps) / scale;
}

static double cube_root(double x)
{
	double root = 0;

	for (double step = 0.5; step > 0.000001; step /= 2)
		if ((root + step) * (root + step) * (root + step) <= x)
			root += step;

	return root;
}

/* The driver's levels are equal steps of the duty's cube root, from the least duty to full. */
static void set_brightness(struct conversion *c, double duty)
{
	double least = cube_root(c->request.model->min_duty / 100.0);
	double share = (cube_root(duty) - least) / (1 - least);
	uint32_t level = share > 0 ? 1.5 + share * (MAX_LEVEL - 1) : 1;

	set_cell(c->panel, "default-brightness", (struct cell){ .number = level },
		 format("For the %.0f%% duty that the backlight started at", 100 * duty));
	if (share < 0)
		note(c, "the backlight started at %.1f%% duty: raised to the least allowed, %u%%",
		     100 * duty, c->request.model->min_duty);
}

/* @from is a pwm-backlight, or a panel of ours. */
void convert_pwm(struct conversion *c, const struct node *from)
{
	struct specifier pwm = get_specifier(c, from, "pwms", "#pwm-cells");
	double duty = starting_duty(from);

	if (!pwm.count)
		return;
	make_legal(c, &pwm);

	if (levels_fall(from) && pwm.count > 3) {
		pwm.cells[3].number ^= INVERTED;
		note(c, "brightness-levels falls, so the board inverts: turned the PWM's polarity");
	} else if (levels_fall(from)) {
		warning(c, "brightness-levels falls, but %s takes no polarity: %s",
			path_of(pwm.cells[0].node), "brightness will be upside down");
	}

	set_specifier(c, "pwms", &pwm, NULL);
	c->wiring.pwm = true;
	if (duty >= 0)
		set_brightness(c, levels_fall(from) ? 1 - duty : duty);
}
