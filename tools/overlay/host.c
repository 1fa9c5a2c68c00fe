// SPDX-License-Identifier: GPL-2.0
/* What the host's side of the tree says that does not suit the new panel. */

#include "steps.h"

/* From a display controller's encoder to the panel's host */
#define MAX_BRIDGES	2

static void check_lanes(struct conversion *c)
{
	const struct node *end = c->link.num_ends ? c->link.ends[0] : NULL, *host = c->link.host;
	const struct panel *model = c->request.model;
	unsigned int lanes = count_cells(follow(end, "remote-endpoint"), "data-lanes") ?:
			     count_cells(end, "data-lanes") ?: count_cells(host, "data-lanes");

	lanes = lanes ?: number(host, "samsung,lane-count", 0);
	if (lanes && lanes < model->lanes)
		warning(c, "too few lanes: %s has %u, and %s needs %u", path_of(host), lanes,
			model->name, model->lanes);
}

/* The panel has three data pairs a link. 24-bit JEIDA puts the same bits on them; VESA does not. */
static void check_mapping(struct conversion *c)
{
	const struct node *output = c->link.output;
	const struct node *end = c->link.num_ends ? c->link.ends[0] : NULL;

	if (string_is(output, "fsl,data-mapping", "spwg") &&
	    number(output, "fsl,data-width", 0) == 24) {
		set_cell(edit_node(&c->patch, output), "fsl,data-width",
			 (struct cell){ .number = 18 }, "This overrides what the panel asks for");
		note(c, "changed fsl,data-width of %s from 24 to the panel's 18", path_of(output));
	}

	if (string_is(follow(end, "remote-endpoint"), "data-mapping", "vesa-24") ||
	    (string_is(output, "rockchip,data-mapping", "vesa") &&
	     number(output, "rockchip,data-width", 24) == 24))
		warning(c, "%s sends 24-bit VESA to an 18-bit panel: colours will be wrong",
			path_of(output));
}

/* Mainline's driver for the same LDB has no channel nodes, and keeps the clock. */
static void check_clock(struct conversion *c)
{
	const struct node *host = c->link.host;

	if (named(c->link.output, "lvds-channel") &&
	    (compatible(host, "fsl,imx8mp-ldb") || compatible(host, "fsl,imx8mp-ldb-nxp")))
		warning(c, "NXP's driver for %s forces a pixel clock of 74.25 or 148.5 MHz, %s",
			path_of(host), "and the panel takes neither: remove that from the kernel");
}

static bool feeds(const struct node *device, const struct node *panel, int bridges)
{
	const struct node *ends[MAX_ENDS];
	int count = find_endpoints(device, ends);

	for (int i = 0; i < count; i++) {
		const struct node *remote = peek(ends[i], "remote-endpoint");
		const struct node *next = owner_of(remote);

		if (next == panel)
			return true;
		/* Port 0 is the input, of this device and of the next. */
		if (next && bridges && number(ends[i]->parent, "reg", 0) &&
		    !number(remote->parent, "reg", 0) && feeds(next, panel, bridges - 1))
			return true;
	}

	return false;
}

/* Whether the node is one of Rockchip's routes, is enabled, and leads to that panel. */
bool shows_logo(const struct link *link, const struct node *route)
{
	const struct node *encoder;

	if (!named(route->parent, "route") || !route->enabled || inside(link->panel, route))
		return false;

	encoder = owner_of(peek(peek(route, "connect"), "remote-endpoint"));

	return encoder && (inside(link->host, encoder) || feeds(encoder, link->panel, MAX_BRIDGES));
}

/*
 * To keep the bootloader's logo on the screen, Rockchip's kernels take any
 * panel for one of their own panel-simple, and write into its private data.
 */
static void turn_off_logo(struct conversion *c)
{
	const struct tree *tree = c->patch.tree;

	for (const struct node *route = tree->nodes; route < tree->nodes + tree->count; route++) {
		if (!shows_logo(&c->link, route))
			continue;

		disable_node(&c->patch, route, "The boot logo's code works only with panel-simple");
		note(c, "turned off the boot logo of %s: %s", path_of(route),
		     "Rockchip's code for it would corrupt any driver but panel-simple");
	}
}

void convert_host(struct conversion *c)
{
	const struct link *link = &c->link;

	if (link->type == LINK_UNKNOWN)
		warning(c, "cannot tell what %s sends: make sure that it is %s",
			path_of(link->host),
			link_name(c->request.model->lanes ? LINK_EDP : LINK_DUAL_LVDS));
	if (!link->output->enabled)
		warning(c, "%s is disabled: the panel will get no video", path_of(link->output));
	if (child(link->output, "display-timings"))
		warning(c, "%s has display-timings of its own, which it may prefer to the panel's",
			path_of(link->output));

	if (c->request.model->lanes) {
		check_lanes(c);
	} else {
		check_mapping(c);
		check_clock(c);
	}
	turn_off_logo(c);
}
