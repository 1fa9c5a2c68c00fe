/* SPDX-License-Identifier: GPL-2.0 */
/* The running kernel's devicetree, and the device that each node has. */
#ifndef LIVE_TREE_H
#define LIVE_TREE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct node {
	struct node *parent, *next;	/* @next leads through the whole tree, parents first */
	const char *path, *name;
	char **properties;		/* their names, up to a NULL */
	uint32_t phandle;
	const char *bus, *device;	/* NULL if it has no device */
	const char *driver;		/* NULL if none is bound */
};

const struct node *dt_root(void);
const struct node *dt_by_phandle(uint32_t phandle);
const struct node *dt_node_of(const char *device_dir);

/* These take NULL for a node, which has nothing. */
bool dt_has(const struct node *node, const char *name);
int dt_read(const struct node *node, const char *name, char *value, size_t size);
int dt_cells(const struct node *node, const char *name, uint32_t *cells, int max);
uint32_t dt_number(const struct node *node, const char *name, uint32_t otherwise);
const struct node *dt_follow(const struct node *node, const char *name);
bool dt_is_enabled(const struct node *node);
bool dt_is_compatible(const struct node *node, const char *compatible);
bool dt_is_inside(const struct node *node, const struct node *ancestor);
bool dt_is_named(const struct node *node, const char *name);
const struct node *dt_host(const struct node *panel);

#endif
