// SPDX-License-Identifier: GPL-2.0
/* References to regulators, GPIOs, PWMs and pin groups, read as the kernel reads them. */

#include "steps.h"

#define MAX_STATES	8
#define MAX_GROUPS	32

struct state {
	const char *name;
	struct cell groups[MAX_GROUPS];
	int count;
};

const struct node *get_supplier(struct conversion *c, const struct node *node, const char *name)
{
	const struct node *supplier = follow(node, name);

	if (supplier && !supplier->enabled)
		warning(c, "%s needs %s, which is disabled: the driver will wait for it for ever",
			name, path_of(supplier));

	return supplier;
}

/* The first of the list. A phandle of 0 is an empty place. */
struct specifier get_specifier(struct conversion *c, const struct node *node, const char *name,
			       const char *cells_name)
{
	struct specifier specifier = {};
	const struct node *provider;
	uint32_t cells;

	if (!number(node, name, 0))
		return specifier;

	provider = get_supplier(c, node, name);
	cells = number(provider, cells_name, MAX_SPECIFIER);
	if (cells >= MAX_SPECIFIER)
		fail("%s: %s points at %s, which has no usable %s", path_of(node), name,
		     path_of(provider), cells_name);
	if (count_cells(node, name) <= (int)cells)
		fail("%s: %s has %d cells after the phandle, but %s takes %u", path_of(node), name,
		     count_cells(node, name) - 1, path_of(provider), cells);

	specifier.cells[0].node = provider;
	for (specifier.count = 1; specifier.count <= (int)cells; specifier.count++)
		specifier.cells[specifier.count].number = cell_at(node, name, specifier.count, 0);

	return specifier;
}

/* @id ends in a hyphen, or is empty. Old trees spell the property without its s. */
struct specifier get_gpio(struct conversion *c, const struct node *node, const char *id)
{
	const char *name = format("%sgpios", id);

	return get_specifier(c, node, has(node, name) ? name : format("%sgpio", id), "#gpio-cells");
}

void set_specifier(struct conversion *c, const char *name, const struct specifier *specifier,
		   const char *why)
{
	if (specifier->count)
		set_cells(c->panel, name, specifier->cells, specifier->count, why);
}

static void add_groups(struct state *state, const struct node *node, const char *name)
{
	if (count_cells(node, name) + state->count > MAX_GROUPS)
		fail("%s: %s has too many pin groups", path_of(node), name);

	for (int i = 0; i < count_cells(node, name); i++) {
		const struct node *group = follow_at(node, name, i);
		int at = 0;

		while (at < state->count && state->groups[at].node != group)
			at++;
		if (at == state->count)
			state->groups[state->count++].node = group;
	}
}

/* States of the same name become one. Returns how many there are then. */
static int add_states(struct state *states, int count, const struct node *node)
{
	const char *property, *name;
	int at;

	for (int i = 0; has(node, property = format("pinctrl-%d", i)); i++) {
		name = string_at(node, "pinctrl-names", i) ?: i ? format("%d", i) : "default";
		for (at = 0; at < count && strcmp(states[at].name, name); at++)
			;
		if (at == MAX_STATES || i == MAX_STATES)
			fail("%s has too many pin states", path_of(node));
		if (at == count)
			states[count++].name = name;
		add_groups(&states[at], node, property);
	}

	return count;
}

/* A disabled node's pins are not set up, so the panel takes over those of @backlight. */
void merge_pins(struct conversion *c, const struct node *backlight)
{
	struct state *states = alloc(MAX_STATES * sizeof(*states));
	int count = add_states(states, 0, c->link.panel);
	bool moved = has(backlight, "pinctrl-0");
	char *names, *end;
	size_t size = 0;

	if (!moved && c->panel->target)
		return;

	count = add_states(states, count, backlight);
	if (has(c->panel->target, format("pinctrl-%d", count)))
		fail("%s: its pin states have a gap before pinctrl-%d", path_of(c->link.panel),
		     count);

	for (int i = 0; i < count; i++)
		size += strlen(states[i].name) + 1;

	names = alloc(size);
	end = names;
	for (int i = 0; i < count; i++)
		end = stpcpy(end, states[i].name) + 1;
	if (count)
		set_strings(c->panel, "pinctrl-names", names, size,
			    moved ? "With the pins of the backlight" : NULL);

	for (int i = 0; i < count; i++)
		set_cells(c->panel, format("pinctrl-%d", i), states[i].groups, states[i].count,
			  NULL);
}
