/* SPDX-License-Identifier: GPL-2.0 */
/* A read-only devicetree, with the index that libfdt does not keep. */
#ifndef TREE_H
#define TREE_H

#include <libfdt.h>

#include "support.h"

#define MAX_DEPTH	64

struct node {
	const struct tree *tree;
	struct node *parent, *child, *sibling;
	const char *name;
	const char *label;	/* from __symbols__, if it is usable in an overlay */
	int offset;
	uint32_t phandle;
	bool enabled;		/* as are all its ancestors */
};

struct tree {
	struct blob blob;
	const char *name;
	struct node *nodes;	/* in the blob's order, the root first */
	struct node **by_phandle;
	size_t count, phandles;
	bool symbols;
};

const struct tree *index_tree(struct blob blob, const char *name);
const struct node *node_by_phandle(const struct tree *tree, uint32_t phandle);
const struct node *node_by_name(const struct tree *tree, const char *name);
const char *path_of(const struct node *node);

/* These take NULL for a node, which has nothing. */
const struct node *child(const struct node *node, const char *name);
const void *prop(const struct node *node, const char *name, int *size);
bool has(const struct node *node, const char *name);
int count_cells(const struct node *node, const char *name);
uint32_t cell_at(const struct node *node, const char *name, int index, uint32_t otherwise);
const char *string_at(const struct node *node, const char *name, int index);
bool string_is(const struct node *node, const char *name, const char *value);
bool compatible(const struct node *node, const char *with);
const struct node *peek(const struct node *node, const char *name);
const struct node *follow_at(const struct node *node, const char *name, int index);
const struct node *follow(const struct node *node, const char *name);

const char *next_prop(const struct node *node, int *cursor);
const struct node *peek_here(const struct node *node, int cursor);
bool named(const struct node *node, const char *name);
bool inside(const struct node *node, const struct node *ancestor);

static inline uint32_t number(const struct node *node, const char *name, uint32_t otherwise)
{
	return cell_at(node, name, 0, otherwise);
}

#endif
