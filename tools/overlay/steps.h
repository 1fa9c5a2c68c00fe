/* SPDX-License-Identifier: GPL-2.0 */
/* The steps of a conversion, and what they share. */
#ifndef STEPS_H
#define STEPS_H

#include "convert.h"

#define MAX_SPECIFIER	8

/* A GPIO or PWM: its provider, then that one's cells. Without any, .count is 0. */
struct specifier {
	struct cell cells[MAX_SPECIFIER];
	int count;
};

/* notes.c */
__printf(2, 3) void note(struct conversion *c, const char *text, ...);
__printf(2, 3) void warning(struct conversion *c, const char *text, ...);

/* suppliers.c */
const struct node *get_supplier(struct conversion *c, const struct node *node, const char *name);
struct specifier get_specifier(struct conversion *c, const struct node *node, const char *name,
			       const char *cells_name);
struct specifier get_gpio(struct conversion *c, const struct node *node, const char *id);
void set_specifier(struct conversion *c, const char *name, const struct specifier *specifier,
		   const char *why);
void merge_pins(struct conversion *c, const struct node *backlight);

/* rails.c */
bool rail_is_switched(const struct node *supply);
bool rail_has_steps(const struct node *supply);
void check_rails(struct conversion *c);
void declare_off_time(struct conversion *c, const struct node *backlight);

/* backlight.c */
bool enable_pin_is_light(const struct node *panel);
const struct node *convert_backlight(struct conversion *c);

/* rules.c */
struct limit limit_ending_in(const struct panel *model, unsigned int signal);
void note_rules(struct conversion *c);

/* The others, each in the file of its name */
void convert_panel(struct conversion *c);
void convert_pwm(struct conversion *c, const struct node *from);
void convert_host(struct conversion *c);

#endif
