// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <stdlib.h>

#include "tree.h"

#define MAX_NAME	255
#define MAX_STRINGS	64

static int compare_phandles(const void *a, const void *b)
{
	uint32_t x = (*(const struct node **)a)->phandle, y = (*(const struct node **)b)->phandle;

	return (x > y) - (x < y);
}

static bool is_okay(const struct node *node)
{
	return !has(node, "status") || string_is(node, "status", "okay") ||
	       string_is(node, "status", "ok");
}

static void index_nodes(struct tree *tree)
{
	struct node *last[MAX_DEPTH + 1] = {}, *node;
	const void *fdt = tree->blob.data;
	int offset, depth = 0;

	for (offset = 0; offset >= 0 && depth >= 0; offset = fdt_next_node(fdt, offset, &depth))
		tree->count++;
	tree->nodes = alloc(tree->count * sizeof(*tree->nodes));
	tree->by_phandle = alloc(tree->count * sizeof(*tree->by_phandle));

	offset = 0;
	depth = 0;
	for (node = tree->nodes; node < tree->nodes + tree->count; node++) {
		if (depth >= MAX_DEPTH)
			fail("%s: its nodes nest more than %d deep", tree->name, MAX_DEPTH);

		node->tree = tree;
		node->offset = offset;
		node->name = fdt_get_name(fdt, offset, NULL);
		if (!node->name || strlen(node->name) > MAX_NAME || strchr(node->name, '/') ||
		    !*node->name != !depth)
			fail("%s: a node's name is damaged or too long", tree->name);

		node->parent = depth ? last[depth - 1] : NULL;
		if (last[depth])
			last[depth]->sibling = node;
		else if (node->parent)
			node->parent->child = node;
		last[depth] = node;
		last[depth + 1] = NULL;

		node->enabled = is_okay(node) && (!node->parent || node->parent->enabled);
		node->phandle = fdt_get_phandle(fdt, offset);
		if (node->phandle)
			tree->by_phandle[tree->phandles++] = node;

		offset = fdt_next_node(fdt, offset, &depth);
	}
}

static void index_phandles(struct tree *tree)
{
	struct node **sorted = tree->by_phandle;

	qsort(sorted, tree->phandles, sizeof(*sorted), compare_phandles);
	for (size_t i = 1; i < tree->phandles; i++)
		if (sorted[i - 1]->phandle == sorted[i]->phandle)
			fail("%s and %s have the same phandle", path_of(sorted[i - 1]),
			     path_of(sorted[i]));
}

static bool is_label(const char *text)
{
	if (!*text || isdigit((unsigned char)*text) || strlen(text) > MAX_NAME)
		return false;
	while (isalnum((unsigned char)*text) || *text == '_')
		text++;

	return !*text;
}

/* Labels come in the tree's order, so each search starts where the last one ended. */
static struct node *walk(const struct tree *tree, const char *path, struct node **hints,
			 size_t *steps)
{
	struct node *node = tree->nodes, *first, *next;

	for (int depth = 0; depth < MAX_DEPTH && *path == '/' && path[1]; depth++) {
		size_t length = strcspn(++path, "/");

		first = hints[depth] && hints[depth]->parent == node ? hints[depth] : node->child;
		if (!first)
			return NULL;

		for (next = first; strncmp(next->name, path, length) || next->name[length];) {
			next = next->sibling ?: node->child;
			++*steps;
			if (next == first)
				return NULL;
		}
		node = next;
		hints[depth] = node;
		path += length;
	}

	return !*path || !strcmp(path, "/") ? node : NULL;
}

static void index_labels(struct tree *tree)
{
	const struct node *symbols = child(tree->nodes, "__symbols__");
	struct node *hints[MAX_DEPTH] = {}, *node;
	const char *label, *path;
	size_t steps = 0;
	int offset, size;

	if (!symbols)
		return;

	fdt_for_each_property_offset(offset, tree->blob.data, symbols->offset) {
		path = fdt_getprop_by_offset(tree->blob.data, offset, &label, &size);
		if (!path || size < 2 || path[0] != '/' || path[size - 1] || !is_label(label))
			continue;

		node = walk(tree, path, hints, &steps);
		if (node && node->phandle && !node->label) {
			node->label = label;
			tree->symbols = true;
		}
		if (steps > 4 * tree->blob.size)
			fail("%s: too many of its symbols lead nowhere", tree->name);
	}
}

/* @blob must have passed check_blob(). */
const struct tree *index_tree(struct blob blob, const char *name)
{
	struct tree *tree = alloc(sizeof(*tree));

	tree->blob = blob;
	tree->name = name;
	index_nodes(tree);
	index_phandles(tree);
	index_labels(tree);

	return tree;
}

const struct node *node_by_phandle(const struct tree *tree, uint32_t phandle)
{
	const struct node wanted = { .phandle = phandle }, *key = &wanted;
	struct node **found = bsearch(&key, tree->by_phandle, tree->phandles, sizeof(key),
				      compare_phandles);

	return found ? *found : NULL;
}

/* A path, a label with or without its ampersand, or an alias. */
const struct node *node_by_name(const struct tree *tree, const char *name)
{
	struct node *hints[MAX_DEPTH] = {};
	size_t steps = 0;

	name += *name == '&';
	if (*name != '/')
		name = string_at(child(tree->nodes, "__symbols__"), name, 0) ?:
		       string_at(child(tree->nodes, "aliases"), name, 0);

	return name && *name == '/' ? walk(tree, name, hints, &steps) : NULL;
}

const char *path_of(const struct node *node)
{
	const char *path = "";

	for (; node && node->parent; node = node->parent)
		path = format("/%s%s", node->name, path);

	return *path ? path : "/";
}

/* As in the kernel, a name matches whatever its unit address. */
bool named(const struct node *node, const char *name)
{
	return node && starts_with(node->name, name) && strchr("@", node->name[strlen(name)]);
}

bool inside(const struct node *node, const struct node *ancestor)
{
	while (node && node != ancestor)
		node = node->parent;

	return node;
}

const struct node *child(const struct node *node, const char *name)
{
	for (node = node ? node->child : NULL; node && !named(node, name); node = node->sibling)
		;

	return node;
}

const void *prop(const struct node *node, const char *name, int *size)
{
	const void *value = NULL;

	if (node)
		value = fdt_getprop(node->tree->blob.data, node->offset, name, size);
	if (!value)
		*size = 0;

	return value;
}

/* The name of each property in turn, then NULL. *@cursor starts at 0. */
const char *next_prop(const struct node *node, int *cursor)
{
	const void *fdt = node->tree->blob.data;
	const char *name;

	*cursor = *cursor ? fdt_next_property_offset(fdt, *cursor) :
			    fdt_first_property_offset(fdt, node->offset);

	return *cursor > 0 && fdt_getprop_by_offset(fdt, *cursor, &name, NULL) ? name : NULL;
}

bool has(const struct node *node, const char *name)
{
	int size;

	return prop(node, name, &size);
}

int count_cells(const struct node *node, const char *name)
{
	int size;

	prop(node, name, &size);

	return size / sizeof(fdt32_t);
}

uint32_t cell_at(const struct node *node, const char *name, int index, uint32_t otherwise)
{
	int size;
	const fdt32_t *cells = prop(node, name, &size);

	return cells && index < size / (int)sizeof(*cells) ? fdt32_ld(cells + index) : otherwise;
}

const char *string_at(const struct node *node, const char *name, int index)
{
	if (!node || index >= MAX_STRINGS)
		return NULL;

	return fdt_stringlist_get(node->tree->blob.data, node->offset, name, index, NULL);
}

bool string_is(const struct node *node, const char *name, const char *value)
{
	const char *found = string_at(node, name, 0);

	return found && !strcmp(found, value);
}

bool compatible(const struct node *node, const char *with)
{
	return node && fdt_stringlist_search(node->tree->blob.data, node->offset, "compatible",
					     with) >= 0;
}

/* For parts of the tree that may be none of our business: NULL if it dangles. */
const struct node *peek(const struct node *node, const char *name)
{
	return node ? node_by_phandle(node->tree, number(node, name, 0)) : NULL;
}

/* Likewise, for the property that next_prop() is at, if that is a lone phandle. */
const struct node *peek_here(const struct node *node, int cursor)
{
	int size;
	const fdt32_t *value = fdt_getprop_by_offset(node->tree->blob.data, cursor, NULL, &size);

	return size == sizeof(*value) ? node_by_phandle(node->tree, fdt32_ld(value)) : NULL;
}

const struct node *follow_at(const struct node *node, const char *name, int index)
{
	const struct node *target;
	uint32_t phandle;

	if (!node || !has(node, name))
		return NULL;
	if (index >= count_cells(node, name))
		fail("%s: %s holds no phandle", path_of(node), name);

	phandle = cell_at(node, name, index, 0);
	target = node_by_phandle(node->tree, phandle);
	if (!target)
		fail("%s: %s has a dangling phandle, %#x", path_of(node), name, phandle);

	return target;
}

const struct node *follow(const struct node *node, const char *name)
{
	return follow_at(node, name, 0);
}
