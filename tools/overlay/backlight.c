// SPDX-License-Identifier: GPL-2.0
/* Gives the backlight's signals to the panel, whose driver alone can keep their order. */

#include "steps.h"

static const char *const own_signals[] = {
	"pwms", "backlight-pwm-gpios", "backlight-enable-gpios", "default-brightness", NULL
};

static bool is_plain(const struct node *node)
{
	return compatible(node, "pwm-backlight") || compatible(node, "gpio-backlight");
}

/*
 * On Samsung's OLED panels, enable-gpios starts the emission. Laptops that are
 * sold with either kind wire an LCD alike, and only the pin group's name tells.
 */
bool enable_pin_is_light(const struct node *panel)
{
	const struct node *pins = peek(panel, "pinctrl-0"), *light = peek(panel, "backlight");

	if (compatible(panel, "samsung,atna33xc20"))
		return true;
	if (find_compatible(string_at(panel, "compatible", 0) ?: ""))
		return false;
	if (light && light->enabled &&
	    (!compatible(light, "pwm-backlight") || has(light, "enable-gpios") ||
	     has(light, "enable-gpio")))
		return false;

	return pins && count_cells(panel, "pinctrl-0") == 1 &&
	       has_word(pins->name, WORDS("bl", "backlight"));
}

/* For each node, an enabled one other than our panel whose backlight it is. */
static const struct node **find_users(const struct conversion *c)
{
	const struct tree *tree = c->patch.tree;
	const struct node **users = alloc(tree->count * sizeof(*users));

	for (const struct node *node = tree->nodes; node < tree->nodes + tree->count; node++) {
		const struct node *used = peek(node, "backlight");

		if (used && node->enabled && !inside(node, c->link.panel) &&
		    count_cells(node, "backlight") == 1)
			users[used - tree->nodes] = node;
	}

	return users;
}

/* Vendors often leave the backlight unlinked. With one panel and one of those, it is clear. */
static const struct node *find_unlinked(struct conversion *c, const struct node **users)
{
	const struct tree *tree = c->patch.tree;
	const struct node *found = NULL;
	const char *list = NULL;
	int count = 0;

	for (size_t i = 0; i < tree->count; i++) {
		const struct node *node = &tree->nodes[i];

		if (node->enabled && !users[i] && is_plain(node) && !strstr(node->name, "key") &&
		    !strstr(node->name, "kb")) {
			found = node;
			list = join(list, ", ", path_of(node));
			count++;
		}
	}

	if (count == 1 && c->num_panels == 1) {
		warning(c, "the panel names no backlight: taking %s (if that is wrong, give %s)",
			list, "--backlight none");
		return found;
	}
	if (count)
		warning(c, "the panel names no backlight: if it is one of %s, give --backlight",
			list);

	return NULL;
}

static const struct node *find_backlight(struct conversion *c, const struct node **users)
{
	const struct node *linked = follow(c->link.panel, "backlight"), *chosen;
	const char *name = c->request.backlight;

	if (linked && !linked->enabled && !c->converted_before)
		note(c, "%s is disabled, and counts as absent", path_of(linked));
	if (linked && !linked->enabled)
		linked = NULL;

	if (!name)
		return has(c->link.panel, "backlight") || c->converted_before ? linked :
		       find_unlinked(c, users);

	chosen = node_by_name(c->patch.tree, name);
	if (!chosen && strcmp(name, "none"))
		fail("--backlight: %s has no node %s", c->patch.tree->name, name);
	if (linked && chosen != linked)
		fail("--backlight: the panel names its own, %s", path_of(linked));
	if (chosen && !is_plain(chosen))
		fail("--backlight: %s is no pwm-backlight or gpio-backlight", path_of(chosen));
	if (chosen && !chosen->enabled && !c->converted_before)
		fail("--backlight: %s is disabled", path_of(chosen));

	return chosen && chosen->enabled ? chosen : NULL;
}

static void set_vled(struct conversion *c, const struct node *from, const char *name)
{
	const struct node *supply = get_supplier(c, from, name);

	if (supply && supply == c->wiring.vdd && from != c->link.panel &&
	    rail_is_switched(supply)) {
		warning(c, "%s feeds both the panel and the backlight: it stays with VDD",
			path_of(supply));
	} else if (supply) {
		set_cell(c->panel, "vled-supply", (struct cell){ .node = supply }, NULL);
		c->wiring.vled = supply;
	}
}

/* The last cell holds flags. */
static bool same_pin(const struct specifier *a, const struct specifier *b)
{
	if (!a->count || a->cells[0].node != b->cells[0].node)
		return false;
	for (int i = 1; i < a->count - (a->count > 2); i++)
		if (a->cells[i].number != b->cells[i].number)
			return false;

	return true;
}

static void set_enable(struct conversion *c, const struct node *from, const char *id)
{
	struct specifier gpio = get_gpio(c, from, id);
	struct specifier load_switch = get_gpio(c, c->link.panel, "enable-");

	if (c->wiring.load_switch && from != c->link.panel && same_pin(&gpio, &load_switch)) {
		warning(c, "one GPIO enables both the panel and the backlight: it stays with VDD");
	} else if (gpio.count) {
		set_specifier(c, "backlight-enable-gpios", &gpio, NULL);
		c->wiring.enable = true;
	}
}

/* What a node of ours has of its own. */
static void keep_own(struct conversion *c, const struct node *backlight)
{
	const struct node *panel = c->link.panel;
	struct specifier gpio = get_gpio(c, panel, "backlight-pwm-");

	for (const char *const *name = own_signals; backlight && *name; name++)
		if (has(panel, *name))
			fail("%s has both %s and a backlight, %s: remove one", path_of(panel),
			     *name, path_of(backlight));

	set_vled(c, panel, "vled-supply");
	convert_pwm(c, panel);
	set_specifier(c, "backlight-pwm-gpios", &gpio, NULL);
	c->wiring.pwm |= gpio.count;
	set_enable(c, panel, "backlight-enable-");
	if (count_cells(panel, "default-brightness"))
		set_cell(c->panel, "default-brightness",
			 (struct cell){ .number = number(panel, "default-brightness", 0) }, NULL);
}

static void note_dropped(struct conversion *c, const struct node *backlight)
{
	static const char *const used[] = {
		"compatible", "status", "name", "phandle", "linux,phandle", "pwms", "gpios", "gpio",
		"enable-gpios", "enable-gpio", "power-supply", "default-brightness-level", NULL
	};
	const char *name, *list = NULL;

	for (int cursor = 0; (name = next_prop(backlight, &cursor));)
		if (!among(name, used) && !starts_with(name, "pinctrl-"))
			list = join(list, ", ", name);
	if (list)
		note(c, "dropped from the backlight: %s", list);
}

static void take_over(struct conversion *c, const struct node *backlight)
{
	bool dims = compatible(backlight, "pwm-backlight");

	if (dims && !number(backlight, "pwms", 0))
		fail("%s: a pwm-backlight without pwms", path_of(backlight));
	if (inside(c->link.panel, backlight) || inside(c->link.output, backlight))
		fail("%s is a backlight, yet holds the panel or its host", path_of(backlight));

	disable_node(&c->patch, backlight, "The panel's driver switches these signals now");
	note(c, "disabled %s and moved its signals to the panel", path_of(backlight));
	note_dropped(c, backlight);

	if (!c->wiring.vled)
		set_vled(c, backlight, "power-supply");
	if (dims)
		convert_pwm(c, backlight);
	set_enable(c, backlight, dims ? "enable-" : "");
}

static void leave(struct conversion *c, const struct node *backlight, const struct node *user)
{
	if (!backlight->phandle)
		fail("%s has no phandle", path_of(backlight));

	set_cell(c->panel, "backlight", (struct cell){ .node = backlight }, NULL);
	c->wiring.enable = true;
	note(c, "%s stays, since %s", path_of(backlight),
	     user ? format("%s uses it too", path_of(user)) :
		    "it is no pwm-backlight or gpio-backlight");
	note(c, "not held with that backlight: %s",
	     "the order of its supply, PWM and enable, the least duty and the frequency");
}

static void move_enable_pin(struct conversion *c)
{
	const struct node *panel = c->link.panel;

	if (!enable_pin_is_light(panel) || !get_gpio(c, panel, "enable-").count)
		return;

	if (c->wiring.enable) {
		warning(c, "nothing will switch the old panel's enable-gpios, a pin of its light");
		return;
	}

	set_enable(c, panel, "enable-");
	note(c, "enable-gpios is taken to enable the light, not VDD: check the schematic");
}

/* Returns the backlight node that was disabled, if any. */
const struct node *convert_backlight(struct conversion *c)
{
	const struct node **users = find_users(c);
	const struct node *backlight = find_backlight(c, users);
	const struct node *user = backlight ? users[backlight - c->patch.tree->nodes] : NULL;

	if (c->converted_before)
		keep_own(c, backlight);

	if (backlight && (user || !is_plain(backlight))) {
		leave(c, backlight, user);
		move_enable_pin(c);
		return NULL;
	}
	if (backlight)
		take_over(c, backlight);

	move_enable_pin(c);
	if (!c->wiring.pwm)
		note(c, "the tree names no PWM for the backlight: the board must drive that pin");

	return backlight;
}
