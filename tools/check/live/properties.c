// SPDX-License-Identifier: GPL-2.0
/* What the panel's node says to other drivers, and ours ignores. */

#include <fnmatch.h>
#include <string.h>

#include "live.h"

/* A whole word of a name: "enable" has "bl" in it too. */
#define WORD(words)	"?(*[-_,])@(" words ")?([-_]*)"
#define LIGHT		WORD("bl|bkl|backlight|led|vled")

/* Shell patterns. The binding, and what the kernel's core takes care of. */
static const char * const known[] = {
	"@(compatible|status|name|phandle|linux,phandle|reg|label|pwm-names)",
	"@(#address-cells|#size-cells|pinctrl-*|bootph-*|u-boot,*|assigned-clock*|power-domains)",
	"@(power|vled)-supply",
	"@(enable|hpd|backlight-pwm|backlight-enable)-gpio?(s)",
	"@(no-hpd|hpd-@(reliable|absent)-delay-ms|auo,backlight-@(on|off)-delay-ms)",
	"@(pwms|default-brightness|backlight|ddc-i2c-bus|rotation|panel-timing)",
	"port?(s|@*)",
};

/* The first that matches counts. */
static const struct {
	const char *pattern, *next;
} ignored[] = {
	{
		"prepare-delay-ms",
		"remove it: the driver waits for the panel itself; hpd-absent-delay-ms gives a slow eDP panel longer",
	}, {
		"@(enable-delay-ms|post-pwm-on-delay-ms)",
		"remove it, or use auo,backlight-on-delay-ms to wait longer than the datasheet from video to light",
	}, {
		"@(disable-delay-ms|pwm-off-delay-ms)",
		"remove it, or use auo,backlight-off-delay-ms to wait longer than the datasheet from light off to video end",
	}, {
		"*-delay?(-ms|-us)",
		"remove it: the driver holds the datasheet's waits and off time by itself",
	}, {
		"display-timings",
		"remove it: the modes are the EDID's or the datasheet's; for another, move one timing to a child named panel-timing",
	}, {
		"@(?(*,)data-@(mapping|width)|bus-format|bpc|data-mirror)",
		"remove it: the driver tells the host the format, 18-bit JEIDA on LVDS; if the host has such a property of its own, set that to match",
	}, {
		"@(width|height)-mm",
		"remove it: the size is the datasheet's",
	}, {
		"@(brightness-levels|default-brightness-level|num-interpolated-steps)",
		"remove it: the driver's levels run from 1 to 255, and default-brightness sets the first",
	}, {
		LIGHT "-supply",
		"rename it vled-supply: nothing switches that rail now",
	}, {
		"*-supply",
		"if it is VDD, rename it power-supply: nothing switches that rail now",
	}, {
		WORD("pwm") "-gpio?(s)",
		"rename it backlight-pwm-gpios, or use pwms to dim: nothing drives that pin now",
	}, {
		LIGHT "-gpio?(s)",
		"rename it backlight-enable-gpios: nothing drives that pin now",
	}, {
		"*gpio?(s)",
		"nothing drives that pin now: name it enable-gpios if it switches VDD, or else give it a gpio-hog",
	}, {
		"force-hpd",
		"it belongs to the host's node; on the panel's, use no-hpd",
	}, {
		"*",
		"remove it, or check its spelling against the binding, auo,b156han02.4.yaml",
	},
};

static void consider(const char *what, const char *name)
{
	size_t row = 0;

	for (size_t i = 0; i < ARRAY_SIZE(known); i++)
		if (!fnmatch(known[i], name, FNM_EXTMATCH))
			return;

	while (row + 1 < ARRAY_SIZE(ignored) && fnmatch(ignored[row].pattern, name, FNM_EXTMATCH))
		row++;
	note(ignored[row].next, "the driver ignores the %s %s", what, name);
}

void note_properties(const struct target *target)
{
	const struct node *panel = target->node;

	for (char **name = panel->properties; *name; name++)
		consider("property", *name);

	for (const struct node *node = panel->next; dt_is_inside(node, panel); node = node->next)
		if (node->parent == panel && dt_is_enabled(node))
			consider("child node", node->name);
}
