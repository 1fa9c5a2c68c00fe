// SPDX-License-Identifier: GPL-2.0
/* armbianEnv.txt, which Armbian's boot script imports into U-Boot's environment. */

#include <string.h>

#include "trees.h"

#define ENV		"/boot/armbianEnv.txt"
#define SCRIPT		"/boot/boot.scr"
#define TREES		"/boot/dtb"
#define OVERLAYS	"/boot/overlay-user"

/* The script enlarges the tree by this much, once for all overlays. */
#define ROOM		65536

/* The last line that sets a variable counts. */
static struct line *find(const struct lines *env, const char *key)
{
	struct line *line = env->last;

	while (line && !line_value(line->text, key))
		line = line->prev;

	return line;
}

static const char *variable(const struct lines *env, const char *key)
{
	const struct line *line = find(env, key);

	return line ? line_value(line->text, key) : "";
}

static void read_tree(const struct lines *env, struct entry *entry)
{
	const struct line *line = find(env, "fdtfile=");
	const char *name = variable(env, "fdtfile=");

	if (ends_with(name, WHOLE_SUFFIX))
		name = line_value(line_set_aside(line) ?: "", "fdtfile=") ?: "";

	if (*name && path_is_file(format(TREES "/%s", name))) {
		entry->tree = format(TREES "/%s", name);
		return;
	}

	/* Some scripts add the vendor's folder themselves. */
	if (*name)
		trees_set_board(path_name(name));
	trees_find(entry, TREES, KERNEL_DEPTH);
}

/* The kernel's own lie in a folder beside its trees, with the family's prefix or without. */
static void read_overlays(const struct lines *env, struct entry *entry)
{
	const char *folder = format("%s/overlay", path_folder(entry->tree));
	const char *prefix = variable(env, "overlay_prefix=");
	struct paths names = line_words(variable(env, "overlays="));

	if (!path_is_folder(folder))
		folder = TREES "/overlay";
	for (size_t i = 0; i < names.count; i++) {
		const char *path = format("%s/%s-%s.dtbo", folder, prefix, names.at[i]);

		if (!path_is_file(path))
			path = format("%s/%s.dtbo", folder, names.at[i]);
		paths_add(&entry->overlays, path);
	}

	names = line_words(variable(env, "user_overlays="));
	for (size_t i = 0; i < names.count && strcmp(names.at[i], OVERLAY_NAME); i++)
		paths_add(&entry->overlays, format(OVERLAYS "/%s.dtbo", names.at[i]));
}

static bool armbian_read(struct setup *setup)
{
	struct entry *entry = alloc(sizeof(*entry));

	if (!path_is_file(ENV))
		return false;

	setup->config = lines_read(ENV);
	setup->entries = entry;
	setup->preferred = entry;
	setup->room = ROOM;
	if (path_is_file(SCRIPT) && !path_mentions(SCRIPT, "user_overlays"))
		setup->no_overlays = SCRIPT " does not read user_overlays";

	entry->name = ENV;
	entry->overlay_place = OVERLAYS "/" OVERLAY_FILE;
	read_tree(setup->config, entry);
	if (entry->tree) {
		/* An upgrade deletes all of the trees' folder. */
		entry->whole_place = format("/boot" OWN_FOLDER "/%s",
					    trees_whole_name(path_name(entry->tree)));
		read_overlays(setup->config, entry);
	}

	return true;
}

static bool names_ours(const struct line *line)
{
	struct paths names = line_words(line_value(line->text, "user_overlays=") ?: "");

	return paths_have(&names, OVERLAY_NAME);
}

static void add_overlay(struct lines *env)
{
	struct line *line = find(env, "user_overlays=");

	if (!line)
		line = lines_insert(env, lines_insert(env, env->last, ADDED), "user_overlays=");
	if (!names_ours(line))
		line_add_word(line, OVERLAY_NAME);
}

static void remove_overlay(struct lines *env)
{
	for (struct line *line = env->first; line; line = line->next) {
		if (!names_ours(line))
			continue;

		line_remove_word(line, OVERLAY_NAME);
		if (!line_is(line->prev, ADDED))
			continue;
		lines_delete(env, line->prev);
		if (line_is(line, "user_overlays="))
			lines_delete(env, line);
	}
}

static void armbian_write(struct setup *setup)
{
	const struct entry *entry = setup->preferred;
	struct lines *env = setup->config;
	const char *tree = NULL;

	if (entry->use == USE_OVERLAY)
		add_overlay(env);
	else
		remove_overlay(env);

	if (entry->use == USE_WHOLE)
		tree = format("fdtfile=.." OWN_FOLDER "/%s", path_name(entry->whole_place));
	lines_name_tree(env, find(env, "fdtfile="), env->last, tree);
	lines_save(env);
}

const struct loader armbian_loader = { "Armbian", armbian_read, armbian_write };
