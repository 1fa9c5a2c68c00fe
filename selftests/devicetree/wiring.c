// SPDX-License-Identifier: GPL-2.0
/*
 * Prints the wiring faults in a devicetree: graph links that do not point back,
 * suppliers left disabled, and GPIOs, PWMs and pins with two users.
 */

#include <err.h>
#include <libfdt.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof((a)[0]))
#define MAX_TEXT	256
#define MAX_SIZE	0x100000

static unsigned long long fdt[MAX_SIZE / sizeof(unsigned long long)];

/* By offset in cells, and by phandle. libfdt would walk the whole tree for each. */
static int parents[MAX_SIZE / sizeof(fdt32_t)];
static int owners[0x10000];

static struct claim {
	char what[MAX_TEXT];
	int node;
} claims[4096];
static size_t num_claims;

/* Valid until the next call but one. */
static const char *path(int node)
{
	static char text[2][MAX_TEXT];
	static int turn;
	char *start;
	int length;

	turn = !turn;
	start = text[turn] + MAX_TEXT - 1;
	for (; node > 0; node = parents[node / sizeof(fdt32_t)]) {
		const char *name = fdt_get_name(fdt, node, &length);

		if (length >= start - text[turn])
			errx(2, "a node's full name is too long");
		start = (char *)memcpy(start - length, name, length) - 1;
		*start = '/';
	}

	return *start ? start : "/";
}

static bool has(int node, const char *name)
{
	return fdt_getprop(fdt, node, name, NULL);
}

/* Returns the number of cells, 0 if the property is absent. */
static int cells(int node, const char *name, const fdt32_t **cell)
{
	int len;

	*cell = fdt_getprop(fdt, node, name, &len);

	return *cell ? len / (int)sizeof(**cell) : 0;
}

static int follow(const fdt32_t *phandle)
{
	unsigned int value = fdt32_ld(phandle);

	if (value >= ARRAY_SIZE(owners))
		return fdt_node_offset_by_phandle(fdt, value);

	return value && owners[value] ? owners[value] : -1;
}

static int parent(int node)
{
	return node ? parents[node / sizeof(fdt32_t)] : -1;
}

static void index_nodes(int node)
{
	int child;

	if (fdt_get_phandle(fdt, node) < ARRAY_SIZE(owners))
		owners[fdt_get_phandle(fdt, node)] = node;

	fdt_for_each_subnode(child, fdt, node) {
		parents[child / sizeof(fdt32_t)] = node;
		index_nodes(child);
	}
}

static bool okay(int node)
{
	const char *status = fdt_getprop(fdt, node, "status", NULL);

	return !status || !strcmp(status, "okay");
}

static bool enabled(int node)
{
	return node < 0 || (okay(node) && enabled(parent(node)));
}

static void claim(int node, const char *format, ...)
{
	struct claim *new = &claims[num_claims], *old;
	va_list args;

	if (num_claims++ == ARRAY_SIZE(claims))
		errx(2, "too many claims");

	va_start(args, format);
	vsnprintf(new->what, sizeof(new->what), format, args);
	va_end(args);
	new->node = node;

	for (old = claims; old < new; old++)
		if (!strcmp(old->what, new->what))
			printf("%s is claimed by both %s and %s\n", new->what, path(old->node),
			       path(node));
}

/* Which of the provider's lines the @size cells name. */
static unsigned int line(int provider, const fdt32_t *cell, unsigned int size)
{
	/* Allwinner's begin with a bank of 32 lines. */
	if (has(provider, "gpio-controller") && size == 3)
		return 32 * fdt32_ld(cell) + fdt32_ld(cell + 1);

	/* A lone cell is the period of a provider's only PWM, except on a Chromebook's EC. */
	if (size > 1 || (size && !fdt_node_check_compatible(fdt, provider, "google,cros-ec-pwm")))
		return fdt32_ld(cell);

	return 0;
}

/* A list of phandles, each followed by its provider's cells. */
static void claim_list(int node, const char *name, const char *kind, const char *size_name)
{
	const fdt32_t *cell, *size;
	int n = cells(node, name, &cell);
	int i, provider;

	for (i = 0; i < n; i++) {
		if (!fdt32_ld(cell + i))
			continue;

		provider = follow(cell + i);
		if (provider < 0 || cells(provider, size_name, &size) != 1 ||
		    fdt32_ld(size) >= (unsigned int)(n - i)) {
			printf("%s: %s is malformed\n", path(node), name);
			return;
		}
		if (!enabled(provider))
			printf("%s: %s needs %s, which is disabled\n", path(node), name,
			       path(provider));

		claim(node, "%s %u of %s", kind, line(provider, cell + i + 1, fdt32_ld(size)),
		      path(provider));
		i += fdt32_ld(size);
	}
}

static bool names_gpios(const char *name)
{
	const char *last = strrchr(name, '-');

	last = last ? last + 1 : name;

	return !strstr(name, "nr-gpios") && (!strcmp(last, "gpios") || !strcmp(last, "gpio"));
}

static void claim_gpios(int node)
{
	const fdt32_t *cell;
	const char *name;
	int i, property;

	if (has(node, "gpio-hog")) {
		for (i = 0; i < cells(node, "gpios", &cell); i += 2)
			claim(node, "GPIO %u of %s", fdt32_ld(cell + i),
			      path(parent(node)));
		return;
	}

	fdt_for_each_property_offset(property, fdt, node)
		if (fdt_getprop_by_offset(fdt, property, &name, NULL) && names_gpios(name))
			claim_list(node, name, "GPIO", "#gpio-cells");
}

/* Each SoC has its own way to list the pins of a group. */
static void claim_group(int node, int group)
{
	const fdt32_t *cell;
	int i, child, controller = group;

	while (controller > 0 && !has(controller, "compatible"))
		controller = parent(controller);

	for (i = 0; i + 4 <= cells(group, "rockchip,pins", &cell); i += 4)
		claim(node, "pin %u of bank %u", fdt32_ld(cell + i + 1), fdt32_ld(cell + i));
	for (i = 0; i + 6 <= cells(group, "fsl,pins", &cell); i += 6)
		claim(node, "pin with mux register %#x", fdt32_ld(cell + i));
	for (i = 0; i < cells(group, "brcm,pins", &cell); i++)
		claim(node, "pin gpio%u", fdt32_ld(cell + i));
	for (i = 0; i < fdt_stringlist_count(fdt, group, "pins"); i++)
		claim(node, "pin %s of %s", fdt_stringlist_get(fdt, group, "pins", i, NULL),
		      path(controller));

	fdt_for_each_subnode(child, fdt, group)
		claim_group(node, child);
}

static void claim_pins(int node)
{
	int state = fdt_stringlist_search(fdt, node, "pinctrl-names", "default");
	const fdt32_t *cell;
	char name[32];
	int i;

	if (state < 0)
		return;

	snprintf(name, sizeof(name), "pinctrl-%d", state);
	for (i = 0; i < cells(node, name, &cell); i++)
		if (follow(cell + i) >= 0)
			claim_group(node, follow(cell + i));
}

static int remote_of(int node)
{
	const fdt32_t *cell;

	return cells(node, "remote-endpoint", &cell) == 1 ? follow(cell) : -1;
}

static void check_link(int node)
{
	int remote = remote_of(node);

	if (remote < 0 || remote_of(remote) != node)
		printf("%s: its link does not point back\n", path(node));
}

/* Outputs of a SoC are often left disabled; what feeds our panel must not be. */
static void check_sources(int node)
{
	int child, remote = remote_of(node);

	if (remote >= 0 && !enabled(remote))
		printf("%s: its source is disabled\n", path(node));

	fdt_for_each_subnode(child, fdt, node)
		check_sources(child);
}

int main(int argc, char **argv)
{
	const char *compatible;
	FILE *file;
	int node;

	if (argc != 2)
		errx(2, "usage: wiring DTB");

	file = fopen(argv[1], "rb");
	if (!file)
		err(2, "%s", argv[1]);
	if (fdt_check_full(fdt, fread(fdt, 1, sizeof(fdt), file)))
		errx(2, "%s: not a devicetree of at most 1 MiB", argv[1]);
	fclose(file);
	index_nodes(0);

	for (node = 0; node >= 0; node = fdt_next_node(fdt, node, NULL)) {
		/* Its properties are named after labels, which may end in "gpio". */
		if (!strcmp(fdt_get_name(fdt, node, NULL), "__symbols__"))
			continue;

		if (has(node, "remote-endpoint"))
			check_link(node);
		if (!enabled(node))
			continue;

		claim_gpios(node);
		claim_list(node, "pwms", "PWM", "#pwm-cells");
		claim_pins(node);

		compatible = fdt_getprop(fdt, node, "compatible", NULL);
		if (compatible && !strncmp(compatible, "auo,", 4))
			check_sources(node);
	}

	return 0;
}
