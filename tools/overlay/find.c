// SPDX-License-Identifier: GPL-2.0
/* Picks the panel to convert, or says what the tree has in its place. */

#include "link.h"

#define TEMPLATE	"/usr/share/panel-auo-156/dts/template.dtso"
#define MAX_PANELS	32

static bool is_ours(enum link_type type)
{
	return type == LINK_EDP || type == LINK_LVDS || type == LINK_DUAL_LVDS;
}

/* For each node, the output that names it in a property. */
static const struct node **find_referrers(const struct tree *tree)
{
	const struct node **referrers = alloc(tree->count * sizeof(*referrers));
	const struct node *target;
	const char *name;
	int cursor;

	for (const struct node *node = tree->nodes; node < tree->nodes + tree->count; node++) {
		for (cursor = 0; (name = next_prop(node, &cursor));) {
			target = names_panel(name) ? peek_here(node, cursor) : NULL;
			if (target && (!referrers[target - tree->nodes] || node->enabled) &&
			    output_type(device_of(node)))
				referrers[target - tree->nodes] = node;
		}
	}

	return referrers;
}

/* Whatever it is called, a node is a panel if outputs end in it and it is no device on a bus. */
static bool is_sink(const struct link *link)
{
	const struct node *node = link->panel;
	bool marked = link->num_ends == 2 &&
		      (is_marked(link->ends[0], true) || is_marked(link->ends[1], true));

	if (!marked && !is_ours(output_type(link->host)))
		return false;
	/* This is the host, seen from the other end. */
	if (link->host && looks_like_panel(link->host))
		return false;
	if (link->by_name || has(node, "reg") || has(node, "clocks") ||
	    strstr(string_at(node, "compatible", 0) ?: "", "connector"))
		return false;

	/* A bridge has a link to something else. */
	for (int i = 0; i < link->num_ends; i++) {
		const struct node *remote = peek(link->ends[i], "remote-endpoint");

		if (output_type(device_of(remote)) != output_type(link->host))
			return false;
	}

	return true;
}

static bool is_panel(const struct link *link)
{
	const struct node *node = link->panel;

	if (!node->parent || is_port(node) || is_port(node->parent))
		return false;
	if (is_on_aux_bus(node))
		return true;
	if (looks_like_panel(node))
		return link->host || link->num_ends;

	return is_sink(link);
}

static __noreturn void list_outputs(const struct tree *tree, const char *others)
{
	const char *list = NULL;

	for (const struct node *node = tree->nodes; node < tree->nodes + tree->count; node++) {
		const char *name = string_at(node, "compatible", 0);
		enum link_type type;

		if (!name || !node->parent || looks_like_panel(node))
			continue;

		type = output_type(node);
		if (!is_ours(type) || is_full(list))
			continue;

		list = join(list, "\n",
			    format("  %-4s  %s (%s%s)", type == LINK_EDP ? "eDP" : "LVDS",
				   path_of(node), name, node->enabled ? "" : ", disabled"));
	}

	fail("%s%s has no panel node on eDP or LVDS.\n%s%s\n"
	     "Describe the panel in an overlay of your own, starting from\n" TEMPLATE,
	     others ? format("%s\n", others) : "", tree->name,
	     list ? "Its outputs are:\n" : "It has no eDP or LVDS output either.", list ?: "");
}

static const char *describe(const struct link *link)
{
	return format("  %s (%s), on %s from %s", path_of(link->panel),
		      string_at(link->panel, "compatible", 0) ?: "no compatible",
		      link_name(link->type), link->host ? path_of(link->host) : "no host");
}

/* Higher is likelier to be the one that is meant. */
static int rank(const struct link *link, enum link_type wanted)
{
	int fit = link->type == wanted ? 2 : link->type == LINK_UNKNOWN;

	return 2 * fit + (link->output && link->output->enabled);
}

static struct link choose(const struct link *links, int count, enum link_type wanted,
			  const char *model)
{
	const char *list = describe(links);
	int best = 0, equals = 0;

	for (int i = 1; i < count; i++) {
		list = join(list, "\n", describe(&links[i]));
		if (rank(&links[i], wanted) > rank(&links[best], wanted))
			best = i;
	}
	for (int i = 0; i < count; i++)
		equals += rank(&links[i], wanted) == rank(&links[best], wanted);

	if (links[best].type != wanted && links[best].type != LINK_UNKNOWN) {
		const char *wrong = format("wrong link: %s needs %s, but the tree has\n%s", model,
					   link_name(wanted), list);

		for (int i = 0; i < count; i++)
			if (is_ours(links[i].type))
				fail("%s", wrong);
		list_outputs(links->panel->tree, wrong);
	}
	if (equals > 1)
		fail("there are several panels: pick one with --node\n%s", list);

	return links[best];
}

static struct link named_link(const struct tree *tree, const struct node **referrers,
			      const char *name)
{
	const struct node *node = node_by_name(tree, name);
	struct link link;

	if (!node)
		fail("--node: %s has no node %s", tree->name, name);

	link = trace_link(node, referrers[node - tree->nodes]);
	if (!is_panel(&link))
		fail("--node: %s is not a panel that is linked to a host", path_of(node));
	if (!node->enabled)
		fail("--node: %s is disabled", path_of(node));

	return link;
}

/* @name is the user's choice, or NULL. */
struct link find_link(const struct tree *tree, enum link_type wanted, const char *model,
		      const char *name, int *num_panels)
{
	struct link *links = alloc((MAX_PANELS + 1) * sizeof(*links));
	const struct node **referrers = find_referrers(tree);
	const char *disabled = NULL;
	int count = 0;

	for (size_t i = 1; i < tree->count; i++) {
		const struct node *node = &tree->nodes[i];

		if (!has(node, "compatible") ||
		    (!referrers[i] && !is_on_aux_bus(node) && !looks_like_panel(node) &&
		     !child(node, "port") && !child(node, "ports")))
			continue;

		links[count] = trace_link(node, referrers[i]);
		if (!is_panel(&links[count]))
			continue;
		if (!node->enabled)
			disabled = disabled ?: format("%s is disabled.", path_of(node));
		else if (++count > MAX_PANELS)
			fail("%s has more than %d panels", tree->name, MAX_PANELS);
	}

	*num_panels = count;
	if (name) {
		links[0] = named_link(tree, referrers, name);
		count = 1;
	}
	if (!count)
		list_outputs(tree, disabled);

	return choose(links, count, wanted, model);
}
