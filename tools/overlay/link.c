// SPDX-License-Identifier: GPL-2.0
/* What joins a panel to its host. Vendors' panels all share a compatible, so the host tells. */

#include <ctype.h>

#include "datasheet.h"
#include "link.h"

/* Words of a host's compatible or name. The first row that matches counts. */
static const struct {
	enum link_type type;
	const char *const *words;
} outputs[] = {
	/* Parts that are named after a link, but do not end in its connector */
	{ LINK_UNKNOWN, WORDS("phy", "intf", "connector", "decoder", "regulator", "backlight",
			      "pinctrl", "grf", "syscon", "clock", "lpcg", "csr", "audio", "sound",
			      "mux", "gpio", "pwm", "i2c", "irqsteer", "mali") },
	{ LINK_EDP, WORDS("edp", "dp", "dptx", "dpaux", "sor", "displayport", "sn65dsi86",
			  "anx6345", "anx7625", "anx9804", "ps8640", "tc358767", "tc358867",
			  "tc9595", "lt8911", "lt8911exb", "it6151", "it6251", "it6505") },
	{ LINK_LVDS, WORDS("lvds", "ldb", "oldi", "dsi2lvds", "sn65dsi83", "sn65dsi84",
			   "sn65dsi85", "tc358764", "tc358765", "tc358775", "ptn3460", "ps8622",
			   "ps8625", "lt9211", "gm8775") },
	{ LINK_PARALLEL, WORDS("rgb", "dpi", "parallel", "lcdif", "lcdc", "tilcdc", "hlcdc", "ltdc",
			       "tcon", "fimd", "clcd", "dcu", "dc", "du", "dss", "tc358762",
			       "icn6211") },
	{ LINK_DSI, WORDS("dsi", "dsim", "mipi") },
};

/* "lvds0" counts as "lvds". */
bool has_word(const char *text, const char *const *words)
{
	while (*text) {
		size_t length = strcspn(text, ",-_@");

		for (const char *const *word = words; *word; word++) {
			size_t size = strlen(*word);

			if (!strncmp(text, *word, size) &&
			    (length == size || (length == size + 1 && isdigit(text[size] & 0xff))))
				return true;
		}
		text += length + !!text[length];
	}

	return false;
}

static bool compatible_has_word(const struct node *node, const char *const *words)
{
	const char *text;

	for (int i = 0; (text = string_at(node, "compatible", i)); i++)
		if (has_word(text, words))
			return true;

	return false;
}

enum link_type output_type(const struct node *host)
{
	if (!host)
		return LINK_UNKNOWN;
	if (child(host, "aux-bus"))
		return LINK_EDP;

	for (size_t i = 0; i < ARRAY_SIZE(outputs); i++)
		if (compatible_has_word(host, outputs[i].words))
			return outputs[i].type;
	for (size_t i = 0; i < ARRAY_SIZE(outputs); i++)
		if (has_word(host->name, outputs[i].words))
			return outputs[i].type;

	return LINK_UNKNOWN;
}

const char *link_name(enum link_type type)
{
	static const char *const names[] = {
		[LINK_UNKNOWN] = "an unknown link",
		[LINK_EDP] = "eDP",
		[LINK_DUAL_LVDS] = "dual-link LVDS",
		[LINK_LVDS] = "single-link LVDS",
		[LINK_DSI] = "MIPI DSI",
		[LINK_PARALLEL] = "parallel RGB",
	};

	return names[type];
}

bool is_port(const struct node *node)
{
	return named(node, "port") || named(node, "ports");
}

static int add_endpoints(const struct node *node, const struct node **ends, int count)
{
	for (const struct node *sub = node->child; sub && count < MAX_ENDS; sub = sub->sibling)
		if (is_port(sub))
			count = add_endpoints(sub, ends, count);
		else if (is_port(node) && has(sub, "remote-endpoint"))
			ends[count++] = sub;

	return count;
}

/* Fills in at most MAX_ENDS. Some vendors leave out the port, or add a level. */
int find_endpoints(const struct node *node, const struct node **ends)
{
	return add_endpoints(node, ends, 0);
}

const struct node *owner_of(const struct node *endpoint)
{
	const struct node *node = endpoint ? endpoint->parent : NULL;

	if (!is_port(node))
		return NULL;
	while (is_port(node))
		node = node->parent;

	return node;
}

/* A host's channels have no compatible of their own. */
const struct node *device_of(const struct node *node)
{
	while (node && node->parent && !has(node, "compatible"))
		node = node->parent;

	return node && node->parent ? node : NULL;
}

/* Hosts without a graph link use these, and so do touchscreens that follow the panel. */
bool names_panel(const char *property)
{
	return !strcmp(property, "panel") || ends_with(property, ",panel");
}

bool is_on_aux_bus(const struct node *node)
{
	return named(node->parent, "aux-bus");
}

bool looks_like_panel(const struct node *node)
{
	const char *first = string_at(node, "compatible", 0);

	return first && (strstr(node->name, "panel") || starts_with(first, "auo,") ||
			 compatible_has_word(node, WORDS("panel")) || has(node, "backlight"));
}

/* These hosts split the picture themselves, and show one link for both halves. */
static bool host_is_dual(const struct node *host)
{
	return has(host, "fsl,dual-channel") || has(host, "split-mode") ||
	       has(host, "dual-channel") || has(host, "rockchip,dual-channel") ||
	       string_is(host, "rockchip,output", "duallvds");
}

bool is_marked(const struct node *endpoint, bool odd)
{
	return has(endpoint->parent, odd ? "dual-lvds-odd-pixels" : "dual-lvds-even-pixels");
}

/* An overlay that adds a panel's two ports cannot delete the one that it had before. */
static void prefer_marked_ends(struct link *link)
{
	const struct node *marked[MAX_ENDS];
	int count = 0;

	for (int i = 0; i < link->num_ends; i++)
		if (is_marked(link->ends[i], true) || is_marked(link->ends[i], false))
			marked[count++] = link->ends[i];

	if (count == 2 && link->num_ends > 2) {
		memcpy(link->ends, marked, 2 * sizeof(*marked));
		link->num_ends = 2;
		link->stale_ends = true;
	}
}

static enum link_type type_of(const struct link *link)
{
	const struct node *panel = link->panel;
	const struct panel *model = find_compatible(string_at(panel, "compatible", 0) ?: "");
	bool split = host_is_dual(link->host) || host_is_dual(link->output);
	enum link_type type = output_type(link->host);

	/* A controller's channels are named after what they send. */
	for (const struct node *node = link->output; node != link->host; node = node->parent)
		if (output_type(node) && (type == LINK_UNKNOWN || type == LINK_PARALLEL))
			type = output_type(node);

	for (int i = 0; i < link->num_ends; i++)
		if (is_marked(link->ends[i], true))
			type = LINK_LVDS;

	/* A controller with several kinds of output, or a bridge that we do not know */
	if (type == LINK_UNKNOWN || type == LINK_PARALLEL) {
		if (split || compatible_has_word(panel, WORDS("lvds")) ||
		    has(panel, "data-mapping"))
			type = LINK_LVDS;
		else if (compatible(panel, "edp-panel") || (model && model->lanes) ||
			 has(panel, "hpd-gpios") || has(panel, "no-hpd"))
			type = LINK_EDP;
	}

	return type == LINK_LVDS && (link->num_ends == 2 || split) ? LINK_DUAL_LVDS : type;
}

/* @referrer is a host that names @panel in a property. Without any host, .host is NULL. */
struct link trace_link(const struct node *panel, const struct node *referrer)
{
	struct link link = { .panel = panel };

	link.num_ends = find_endpoints(panel, link.ends);
	prefer_marked_ends(&link);
	if (link.num_ends)
		link.output = owner_of(peek(link.ends[0], "remote-endpoint"));
	if (!link.output)
		link.output = referrer;
	if (!link.output && is_on_aux_bus(panel))
		link.output = panel->parent->parent;
	if (!link.output && output_type(device_of(panel->parent))) {
		link.output = panel->parent;
		link.by_name = true;
	}

	link.host = device_of(link.output);
	link.type = is_on_aux_bus(panel) ? LINK_EDP : type_of(&link);

	return link;
}
