// SPDX-License-Identifier: GPL-2.0

#include "steps.h"

static void refuse_overlay(const struct tree *tree)
{
	for (const struct node *node = tree->nodes->child; node; node = node->sibling)
		if (child(node, "__overlay__"))
			fail("%s is an overlay: merge it into its tree first, with fdtoverlay",
			     tree->name);
}

static void check_link(const struct link *link)
{
	for (int i = 0; i < link->num_ends; i++) {
		const struct node *remote = follow(link->ends[i], "remote-endpoint");

		if (!device_of(owner_of(remote)) || inside(remote, link->panel))
			fail("%s: remote-endpoint leads to %s, which is no host's endpoint",
			     path_of(link->ends[i]), path_of(remote));
		if (!inside(follow(remote, "remote-endpoint"), link->panel))
			fail("%s does not link back to %s", path_of(remote), path_of(link->panel));
	}
	if (!link->host || inside(link->host, link->panel))
		fail("%s: its link leads to no host", path_of(link->panel));
}

static const char *missing_symbol(const struct conversion *c)
{
	const struct node *unnamed = patch_unnamed(&c->patch);
	const struct tree *tree = c->patch.tree;

	if (!unnamed)
		return NULL;
	if (!tree->symbols)
		return format("%s has no symbols, so no overlay can refer to its nodes",
			      tree->name);

	return format("%s has no symbol for %s, so no overlay can refer to it", tree->name,
		      path_of(unnamed));
}

struct conversion *convert(struct blob blob, const char *name, const struct request *request)
{
	const struct panel *model = request->model;
	struct conversion *c = alloc(sizeof(*c));
	const struct node *backlight;
	const struct tree *tree;
	const char *old;

	check_blob(blob, name);
	tree = index_tree(blob, name);
	refuse_overlay(tree);

	c->request = *request;
	c->patch.tree = tree;
	c->link = find_link(tree, model->lanes ? LINK_EDP : LINK_DUAL_LVDS, model->name,
			    request->node, &c->num_panels);
	check_link(&c->link);

	old = string_at(c->link.panel, "compatible", 0) ?: "no compatible";
	c->converted_before = find_compatible(old);
	note(c, "%s (%s), on %s from %s, becomes %s", path_of(c->link.panel), old,
	     link_name(c->link.type), path_of(c->link.host), model->name);

	convert_panel(c);
	backlight = convert_backlight(c);
	merge_pins(c, backlight);
	convert_host(c);
	check_rails(c);
	declare_off_time(c, backlight);

	prune_patch(&c->patch);
	c->changed = c->patch.edits;
	if (!c->changed)
		note(c, "the tree is converted already: nothing changes");
	else if (c->converted_before && request->format != FORMAT_TREE)
		note(c, "the result goes on top of this tree: keep any overlay that made it");

	if (request->format == FORMAT_SOURCE && missing_symbol(c))
		warning(c, "%s: this source is to be included at the end of the board's own",
			missing_symbol(c));
	else if (!tree->symbols)
		note(c, "%s has no symbols", name);
	note_rules(c);

	return c;
}

static struct blob render_source(const struct conversion *c)
{
	const char *board = string_at(c->patch.tree->nodes, "model", 0);
	const struct note *each;
	const char **heading;
	int count = 0;

	for (each = c->notes; each; each = each->next)
		count++;
	heading = alloc((count + 3) * sizeof(*heading));

	heading[0] = format("AUO %s on %s, written by " PROGRAM ".", c->request.model->name,
			    board ?: "this board");
	heading[1] = "";
	for (each = c->notes, count = 2; each; each = each->next)
		heading[count++] = each->text;

	return patch_as_source(&c->patch, heading);
}

struct blob render(const struct conversion *c)
{
	if (c->request.format == FORMAT_SOURCE)
		return render_source(c);
	if (c->request.format == FORMAT_TREE)
		return patch_as_tree(&c->patch);

	if (missing_symbol(c))
		fail("%s. These do work:\n"
		     "  --output FILE.dtb    the whole tree, to boot in place of this one\n"
		     "  --output FILE.dtso   source to include at the end of the board's own\n"
		     "  an overlay for the board's tree built with symbols (DTC_FLAGS=-@)",
		     missing_symbol(c));

	return patch_as_overlay(&c->patch);
}
