// SPDX-License-Identifier: GPL-2.0
/* extlinux.conf, read as U-Boot's boot/pxe_utils.c reads it. */

#include <err.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "trees.h"

/* U-Boot enlarges the tree by this much for each overlay. */
#define ROOM	8192

/* Of each kind, only an entry's first line counts, and a second one ends the entry. */
struct label {
	const char *kernel;
	struct line *fdt, *fdtdir, *overlays;
	struct line *last;		/* that is not blank or a comment */
};

/* The value of the line, if its keyword is one of these. */
static const char *keyword(const char *text, const char *keywords)
{
	struct paths words = line_words(text), wanted = line_words(keywords);

	for (size_t i = 0; words.count && i < wanted.count; i++)
		if (!strcasecmp(words.at[0], wanted.at[i]))
			return line_value(text, words.at[0]);

	return NULL;
}

static const char *value_of(const char *text)
{
	struct paths words = line_words(text);

	return words.count ? line_value(text, words.at[0]) : "";
}

static bool take_first(struct line **slot, struct line *line, const char *keywords)
{
	if (*slot || !keyword(line->text, keywords))
		return false;
	*slot = line;

	return true;
}

/* Returns false if the line ends the entry. */
static bool read_label_line(struct label *label, struct line *line)
{
	const char *kernel = keyword(line->text, "kernel linux");

	if (line_is_empty(line))
		return true;
	if (kernel)
		label->kernel = kernel;
	else if (!take_first(&label->fdt, line, "fdt devicetree") &&
		 !take_first(&label->fdtdir, line, "fdtdir devicetreedir") &&
		 !take_first(&label->overlays, line, "fdtoverlays devicetree-overlay") &&
		 !keyword(line->text, "menu append initrd localboot ipappend kaslrseed"))
		return false;
	label->last = line;

	return true;
}

static void read_entries(struct setup *setup)
{
	struct entry *entry = NULL, **last = &setup->entries;
	const char *preferred = NULL, *value;

	for (struct line *line = setup->config->first; line; line = line->next) {
		value = keyword(line->text, "menu");
		if (entry && !preferred && value && keyword(value, "default"))
			preferred = entry->name;
		if (keyword(line->text, "include") || (value && keyword(value, "include")))
			warnx("warning: entries in the files that %s includes are left alone",
			      setup->config->path);
		if (entry && read_label_line(entry->private, line))
			continue;

		entry = NULL;
		preferred = keyword(line->text, "default ontimeout") ?: preferred;
		value = keyword(line->text, "label");
		if (value) {
			entry = alloc(sizeof(*entry));
			entry->name = value;
			entry->private = alloc(sizeof(struct label));
			*last = entry;
			last = &entry->next;
		}
	}

	setup->preferred = setup->entries;
	for (entry = setup->entries; entry && preferred; entry = entry->next)
		if (!strcmp(entry->name, preferred))
			setup->preferred = entry;
}

const char *extlinux_kernel(const struct entry *entry)
{
	const struct label *label = entry->private;

	return label->kernel ?: "";
}

bool extlinux_names_tree(const struct entry *entry)
{
	const struct label *label = entry->private;

	return label->fdt || label->fdtdir;
}

static bool is_mounted(const char *folder)
{
	struct stat inner, outer;

	if (!stat(path_on_host(folder), &inner) &&
	    !stat(path_on_host(path_folder(folder)), &outer) && inner.st_dev != outer.st_dev)
		return true;

	for (struct line *line = lines_read("/etc/fstab")->first; line; line = line->next) {
		struct paths words = line_words(line->text);

		if (!line_is_empty(line) && words.count > 1 && !strcmp(words.at[1], folder))
			return true;
	}

	return false;
}

/* U-Boot's paths start at the top of its partition. An unpacked image has no mounts to tell. */
static const char *find_top(const struct setup *setup)
{
	const char *home = path_folder(path_folder(setup->config->path));
	const char *kernel = setup->preferred ? extlinux_kernel(setup->preferred) : "";

	if (strcmp(home, "/boot") || is_mounted(home))
		return home;
	if (kernel[0] == '/' && !path_is_file(kernel) &&
	    path_is_file(format("%s%s", home, kernel)))
		return home;

	return "";
}

const char *extlinux_top(const struct setup *setup)
{
	return setup->private;
}

static const char *from_u_boot(const struct setup *setup, const char *path)
{
	if (path[0] == '/')
		return format("%s%s", extlinux_top(setup), path);

	return format("%s/%s", path_folder(setup->config->path), path);
}

static const char *for_u_boot(const struct setup *setup, const char *path)
{
	return path + strlen(extlinux_top(setup));
}

static const char *own_folder(const struct setup *setup)
{
	return format("%s" OWN_FOLDER, path_folder(path_folder(setup->config->path)));
}

/* The value of "fdt" without us, or NULL if the entry had no such line. */
static const char *original_fdt(const struct setup *setup, const struct label *label)
{
	const char *value = label->fdt ? value_of(label->fdt->text) : NULL, *inside;

	if (!value || !ends_with(value, WHOLE_SUFFIX))
		return value;
	if (line_set_aside(label->fdt))
		return value_of(line_set_aside(label->fdt));
	if (label->fdtdir)
		return NULL;

	/* Somebody else wrote the line, so only the name tells. */
	inside = line_value(from_u_boot(setup, value), own_folder(setup));

	return trees_original_name(inside ?: value);
}

static void read_entry(const struct setup *setup, struct entry *entry)
{
	const struct label *label = entry->private;
	const char *fdt = original_fdt(setup, label);
	struct paths words = line_words(label->overlays ? value_of(label->overlays->text) : "");

	entry->name = format("entry '%s'", entry->name);
	if (fdt && strcmp(fdt, "-")) {
		trees_use(entry, from_u_boot(setup, fdt));
	} else if (!fdt && label->fdtdir) {
		const char *folder = from_u_boot(setup, value_of(label->fdtdir->text));

		trees_find(entry, ends_with(folder, "/") ? path_folder(folder) : folder,
			   KERNEL_DEPTH);
	} else {
		entry->no_tree = "it has no fdt or fdtdir line, so U-Boot passes on its own tree";
	}

	for (size_t i = 0; i < words.count && !ends_with(words.at[i], OVERLAY_FILE); i++)
		paths_add(&entry->overlays, from_u_boot(setup, words.at[i]));

	entry->overlay_place = format("%s/" OVERLAY_FILE, own_folder(setup));
	if (entry->tree) {
		const char *path = strstr(entry->tree, "/../") ? path_resolve(entry->tree) :
								 entry->tree;

		entry->whole_place = format("%s%s", own_folder(setup),
					    trees_whole_name(for_u_boot(setup, path)));
	}
}

/* A U-Boot that tells Linux its version knows fdtoverlays. So does one that is given some. */
static bool may_be_too_old(const struct setup *setup)
{
	if (setup->preferred && setup->preferred->overlays.count)
		return false;

	return path_is_folder(RUNNING_ROOT "/chosen") &&
	       !path_is_file(RUNNING_ROOT "/chosen/u-boot,version");
}

static bool extlinux_read(struct setup *setup)
{
	static const char * const homes[] = { "/boot/firmware", "", "/boot" };

	for (size_t i = 0; !setup->config && i < ARRAY_SIZE(homes); i++) {
		const char *path = format("%s/extlinux/extlinux.conf", homes[i]);

		if (path_is_file(path))
			setup->config = lines_read(path);
	}
	if (!setup->config)
		return false;

	read_entries(setup);
	setup->private = format("%s", find_top(setup));
	setup->room = ROOM;
	for (struct entry *entry = setup->entries; entry; entry = entry->next)
		read_entry(setup, entry);
	if (may_be_too_old(setup))
		setup->no_overlays = "this board's U-Boot may be too old for overlays";

	return true;
}

/* A line that is indented like the one that names the tree. */
static const char *new_line(const struct label *label, const char *text)
{
	const char *like = (label->fdt ?: label->fdtdir)->text;

	return format("%.*s%s", (int)strspn(like, " \t"), like, text);
}

static void write_overlay(struct setup *setup, struct label *label, const char *wanted)
{
	struct paths words = line_words(label->overlays ? value_of(label->overlays->text) : "");
	size_t left = words.count;

	for (size_t i = 0; i < words.count; i++) {
		if (wanted && !strcmp(words.at[i], wanted)) {
			wanted = NULL;
		} else if (ends_with(words.at[i], OVERLAY_FILE)) {
			/* With no value, the keyword is an error that costs the whole menu. */
			if (--left || wanted)
				line_remove_word(label->overlays, words.at[i]);
			else
				lines_delete(setup->config, label->overlays);
		}
	}
	if (!wanted)
		return;

	/* A U-Boot that does not know the keyword loses the rest of the entry. */
	if (!label->overlays)
		label->overlays = lines_insert(setup->config, label->last,
					       new_line(label, "fdtoverlays"));
	line_add_word(label->overlays, wanted);
}

static void write_tree(struct setup *setup, struct label *label, const char *wanted)
{
	const char *original = original_fdt(setup, label);
	struct line *line = label->fdt;

	if (wanted)
		lines_name_tree(setup->config, line, label->fdtdir,
				new_line(label, format("fdt %s", wanted)));
	else if (!original || line_set_aside(line))
		lines_name_tree(setup->config, line, NULL, NULL);
	else if (strcmp(original, value_of(line->text)))
		line->text = new_line(label, format("fdt %s", original));
}

static void extlinux_write(struct setup *setup)
{
	for (struct entry *entry = setup->entries; entry; entry = entry->next) {
		write_overlay(setup, entry->private, entry->use == USE_OVERLAY ?
			      for_u_boot(setup, entry->overlay_place) : NULL);
		write_tree(setup, entry->private, entry->use == USE_WHOLE ?
			   for_u_boot(setup, entry->whole_place) : NULL);
	}
	lines_save(setup->config);
}

const struct loader extlinux_loader = { "extlinux.conf", extlinux_read, extlinux_write };
