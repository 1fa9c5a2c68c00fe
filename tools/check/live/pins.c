// SPDX-License-Identifier: GPL-2.0
/* The GPIOs and PWMs that a node names, and who else names the same ones. */

#include <fnmatch.h>
#include <string.h>

#include "live.h"

#define MAX_CELLS	256

#define ADD_CELLS \
	"give %s in %s %d cells after the controller; flags come last, and can be 0"
#define FREE_THE_PIN \
	"take that pin out of the pinctrl-0 of %s, or from its holder, and reboot"

static bool is_pwm(const char *property)
{
	return !strcmp(property, "pwms");
}

bool names_pins(const char *property)
{
	return is_pwm(property) || (!fnmatch("?(*[-,])gpio?(s)", property, FNM_EXTMATCH) &&
				    !strstr(property, "nr-gpio"));
}

/* Returns false past the last. A pin that is cut short, or has no chip, is the last. */
bool read_pin(const struct node *node, const char *property, int index, struct pin *pin)
{
	uint32_t cells[MAX_CELLS];
	int count = dt_cells(node, property, cells, MAX_CELLS);
	/* A hog takes lines of its parent. */
	bool hog = dt_has(node, "gpio-hog");

	for (int at = 0; at < count; at += pin->count) {
		uint32_t wanted;

		*pin = (struct pin){ .chip = hog ? node->parent : dt_by_phandle(cells[at++]) };
		wanted = dt_number(pin->chip, is_pwm(property) ? "#pwm-cells" : "#gpio-cells", 0);
		if (wanted > ARRAY_SIZE(pin->cells) || (hog && !wanted))
			return false;

		pin->wanted = wanted;
		pin->count = count - at < pin->wanted ? count - at : pin->wanted;
		memcpy(pin->cells, cells + at, pin->count * sizeof(*cells));
		if (!index--)
			return true;
	}

	return false;
}

/* How many of the cells say which pin it is. The others are its period and flags. */
static int identity(const struct pin *pin, bool pwm)
{
	if (!pwm)
		return pin->wanted > 1 ? pin->wanted - 1 : pin->wanted;

	/* A lone cell is the period of a chip's only channel, but for a Chromebook's. */
	return pin->wanted > 1 || dt_is_compatible(pin->chip, "google,cros-ec-pwm") ||
	       dt_is_compatible(pin->chip, "google,cros-ec-pwm-type");
}

/* In nanoseconds, or 0 if the node does not say. */
uint32_t pwm_period(const struct node *node)
{
	struct pin pin;

	if (!read_pin(node, "pwms", 0, &pin) || pin.count <= identity(&pin, true))
		return 0;

	return pin.cells[identity(&pin, true)];
}

static bool names_this_pin(const struct node *node, const char *property, const struct pin *ours)
{
	size_t size = identity(ours, is_pwm(property)) * sizeof(*ours->cells);
	struct pin pin;

	for (int i = 0; read_pin(node, property, i, &pin); i++)
		if (pin.chip == ours->chip && pin.count == pin.wanted &&
		    !memcmp(pin.cells, ours->cells, size))
			return true;

	return false;
}

/* A LED or a key is taken by its parent's driver. */
static bool is_bound(const struct node *node)
{
	while (node && !node->device)
		node = node->parent;

	return node && node->driver;
}

/* Another enabled node that names the same pin, in its property @its. One that has it wins. */
const struct node *find_rival(const struct node *node, const char *property, const char **its)
{
	const struct node *other, *rival = NULL;
	struct pin ours;

	if (!names_pins(property) || !read_pin(node, property, 0, &ours) || !ours.chip)
		return NULL;

	for (other = dt_root(); other; other = other->next) {
		for (char **name = other->properties; other != node && *name; name++) {
			if (names_pins(*name) && is_pwm(*name) == is_pwm(property) &&
			    !is_bound(rival) && names_this_pin(other, *name, &ours) &&
			    dt_is_enabled(other)) {
				rival = other;
				*its = *name;
			}
		}
	}

	return rival;
}

static bool is_backlight(const struct node *node)
{
	return dt_is_compatible(node, "pwm-backlight") || dt_is_compatible(node, "gpio-backlight");
}

static const char *how_to_free(const struct target *target, const struct node *rival,
			       const char *property)
{
	if (is_backlight(rival))
		return advice("set status = \"disabled\" in %s, and reboot", rival->path);

	if (dt_is_compatible(rival, "regulator-fixed") && dt_has(target->node, property))
		return advice("name %s as the panel's %s, and remove %s", rival->path,
			      strcmp(property, "enable-gpios") ? "vled-supply" : "power-supply",
			      property);

	return advice("correct the pin in one of the two, or set status = \"disabled\" in %s",
		      rival->path);
}

/* Why the unbound @node, which is the panel or one that it waits for, got no pin. */
int explain_pins(const struct target *target, const struct node *node, const char *prefix)
{
	for (char **name = node->properties; *name; name++) {
		const char *kind = is_pwm(*name) ? "PWM" : "GPIO", *its = NULL;
		const struct node *rival = find_rival(node, *name, &its);
		struct pin pin;

		if (names_pins(*name) && read_pin(node, *name, 0, &pin) && pin.count < pin.wanted)
			return cause(advice(ADD_CELLS, *name, node->path, pin.wanted),
				     "%s%s has %d cells, and %s takes %d", prefix, *name, pin.count,
				     pin.chip->path, pin.wanted);

		if (is_bound(rival))
			return cause(how_to_free(target, rival, *name),
				     "%s%s holds the %s of %s, through its %s", prefix, rival->path,
				     kind, *name, its);
	}

	return 0;
}

/* The same for a pin of its pinctrl-0. Each SoC spells those its own way, so the log must tell. */
int explain_pad(const struct node *node, const char *prefix)
{
	const struct node *rival;
	char pad[64], owner[128];

	if (!dt_has(node, "pinctrl-0") || !log_pad_conflict(node, pad, owner))
		return 0;

	for (rival = dt_root(); rival; rival = rival->next)
		if (rival->device && !strcmp(rival->device, owner))
			break;

	/* It has let go since. */
	if (rival && !rival->driver)
		return 0;

	return cause(rival && is_backlight(rival) ?
		     advice("set status = \"disabled\" in %s, and reboot", rival->path) :
		     advice(FREE_THE_PIN, node->path),
		     "%s%s holds pin %s of pinctrl-0", prefix, rival ? rival->path : owner, pad);
}

/* The panel won this time. */
void note_rivals(const struct target *target)
{
	for (char **name = target->node->properties; *name; name++) {
		const char *its = NULL;
		const struct node *rival = find_rival(target->node, *name, &its);

		if (rival)
			note(how_to_free(target, rival, *name),
			     "%s also names the pin of %s, and may take it first or switch it out of order",
			     rival->path, *name);
	}
}
