// SPDX-License-Identifier: GPL-2.0
/*
 * inspect panels DTB [COMPATIBLE...]   each eDP or dual-LVDS panel, given those known to be eDP
 * inspect signals DTB [PATH [LIGHT]]   what that panel and its backlight are wired to
 * inspect words DTB [PATH]             its wiring in the words of the virtual board
 *
 * PATH is by default the first panel of ours.
 */

#include <err.h>
#include <stdlib.h>

#include "inspect.h"

#define MAX_SIZE	0x400000

const void *fdt;

bool has(int node, const char *name)
{
	return node >= 0 && fdt_getprop(fdt, node, name, NULL);
}

int count(int node, const char *name)
{
	int size;

	return node >= 0 && fdt_getprop(fdt, node, name, &size) ? size / 4 : 0;
}

unsigned int cell(int node, const char *name, int index)
{
	if (index >= count(node, name))
		return 0;

	return fdt32_ld((const fdt32_t *)fdt_getprop(fdt, node, name, NULL) + index);
}

int target(int node, const char *name, int index)
{
	return fdt_node_offset_by_phandle(fdt, cell(node, name, index));
}

bool is(int node, const char *compatible)
{
	return node >= 0 && !fdt_node_check_compatible(fdt, node, compatible);
}

bool enabled(int node)
{
	if (node <= 0)
		return !node;
	if (has(node, "status") && strncmp(fdt_getprop(fdt, node, "status", NULL), "ok", 2))
		return false;

	return enabled(fdt_parent_offset(fdt, node));
}

bool on_aux_bus(int node)
{
	return !strcmp(fdt_get_name(fdt, fdt_parent_offset(fdt, node), NULL), "aux-bus");
}

int device_above(int node)
{
	do {
		node = fdt_parent_offset(fdt, node);
	} while (node > 0 && !has(node, "compatible"));

	return node;
}

/* Returns how many it found. */
int endpoints(int node, int *found, int room)
{
	int child, n = 0;

	fdt_for_each_subnode(child, fdt, node)
		if (n < room && has(child, "remote-endpoint"))
			found[n++] = child;
		else if (!strncmp(fdt_get_name(fdt, child, NULL), "port", 4))
			n += endpoints(child, found + n, room - n);

	return n;
}

/* Valid until the next call. */
const char *path(int node)
{
	static char text[256];

	if (fdt_get_path(fdt, node, text, sizeof(text)))
		errx(2, "a reference leads nowhere");

	return text;
}

static bool is_wire(int rail)
{
	return is(rail, "regulator-fixed") && !has(rail, "gpio") && !has(rail, "gpios");
}

int behind_wires(int rail)
{
	while (is_wire(rail) && !has(rail, "regulator-always-on") && has(rail, "vin-supply"))
		rail = target(rail, "vin-supply", 0);

	return rail;
}

bool switched(int rail)
{
	rail = behind_wires(rail);

	return rail >= 0 && !is_wire(rail) && !has(rail, "regulator-always-on");
}

static bool is_dual_lvds(int node)
{
	int ends[4], n = endpoints(node, ends, 4), user;

	/* Bridges that take LVDS in are on a bus. */
	if (has(node, "reg"))
		return false;
	for (int i = 0; i < n; i++)
		if (has(fdt_parent_offset(fdt, ends[i]), "dual-lvds-odd-pixels"))
			return true;
	if (n == 1 && has(device_above(target(ends[0], "remote-endpoint", 0)), "fsl,dual-channel"))
		return true;

	for (user = 0; has(node, "backlight") && user >= 0; user = fdt_next_node(fdt, user, NULL))
		if (has(user, "fsl,panel") && target(user, "fsl,panel", 0) == node)
			return has(device_above(user), "fsl,dual-channel");

	return false;
}

static void print_panels(char **edp)
{
	for (int node = fdt_next_node(fdt, 0, NULL); node >= 0;
	     node = fdt_next_node(fdt, node, NULL)) {
		const char *link = NULL, *name = fdt_get_name(fdt, node, NULL);

		if (!has(node, "compatible"))
			continue;

		for (char **compatible = edp; *compatible; compatible++)
			if (is(node, *compatible))
				link = "edp";
		if (!strcmp(name, "panel") && on_aux_bus(node))
			link = "edp";
		else if (is_dual_lvds(node))
			link = "lvds";

		if (link && enabled(node))
			printf("%s %s\n", link, path(node));
	}
}

static int our_panel(void)
{
	for (int node = 0; node >= 0; node = fdt_next_node(fdt, node, NULL))
		if (is(node, "auo,b156han02.4") || is(node, "auo,b156hat01.0") ||
		    is(node, "auo,b156rw01") || is(node, "auo,b156xtn08.1") ||
		    is(node, "auo,g156hat01.0"))
			if (enabled(node))
				return node;

	return -1;
}

int main(int argc, char **argv)
{
	static unsigned long long blob[MAX_SIZE / 8];
	FILE *file;
	int panel;

	if (argc < 3)
		errx(2, "usage: inspect panels|signals|words DTB [ARGUMENT...]");

	file = fopen(argv[2], "rb");
	if (!file)
		err(2, "%s", argv[2]);
	fdt = blob;
	if (fdt_check_full(fdt, fread(blob, 1, sizeof(blob), file)))
		errx(2, "%s: not a devicetree", argv[2]);
	fclose(file);

	if (!strcmp(argv[1], "panels")) {
		print_panels(argv + 3);
		return 0;
	}

	panel = argc > 3 ? fdt_path_offset(fdt, argv[3]) : our_panel();
	if (panel < 0)
		errx(1, "%s has no such panel", argv[2]);

	if (!strcmp(argv[1], "signals"))
		print_signals(panel, argc > 4 ? fdt_path_offset(fdt, argv[4]) :
						target(panel, "backlight", 0));
	else
		print_words(panel);

	return 0;
}
