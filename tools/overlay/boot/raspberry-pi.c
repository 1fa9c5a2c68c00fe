// SPDX-License-Identifier: GPL-2.0
/* The config.txt of Raspberry Pi's firmware. */

#include <string.h>
#include <strings.h>

#include "trees.h"

/* Debian's raspi-firmware writes config.txt anew for each kernel, and ends it with this file. */
#define DEBIAN_HOOK	"/etc/kernel/postinst.d/z50-raspi-firmware"
#define DEBIAN_CUSTOM	"/etc/default/raspi-firmware-custom"

#define MAX_LINE	98
#define MAX_INCLUDES	16

struct settings {
	const char *folder;
	const char *tree, *kernel, *os_prefix, *overlay_prefix;
	struct paths overlays;
	bool other_model;		/* a filter holds that is not known to pass */
	bool other_filter;
	bool past_ours;
	unsigned int includes;
};

static const struct {
	const char *filter, *compatible;
} models[] = {
	{ "[pi0]", "raspberrypi,model-zero" },
	{ "[pi0w]", "raspberrypi,model-zero-w" },
	{ "[pi02]", "raspberrypi,model-zero-2-w" },
	{ "[pi1]", "brcm,bcm2835" },
	{ "[pi2]", "brcm,bcm2836" },
	{ "[pi3]", "brcm,bcm2837" },
	{ "[pi3+]", "raspberrypi,3-model-b-plus" },
	{ "[pi4]", "brcm,bcm2711" },
	{ "[pi400]", "raspberrypi,400" },
	{ "[cm4]", "raspberrypi,4-compute-module" },
	{ "[cm4s]", "raspberrypi,4-compute-module-s" },
	{ "[pi5]", "brcm,bcm2712" },
	{ "[pi500]", "raspberrypi,500" },
	{ "[cm5]", "raspberrypi,5-compute-module" },
};

/* A model replaces the model before it, and all other filters hold until [all]. */
static void read_filter(struct settings *settings, const char *filter)
{
	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		if (!strcasecmp(filter, models[i].filter)) {
			settings->other_model = !trees_running_on(models[i].compatible);
			return;
		}
	}

	settings->other_filter = strcasecmp(filter, "[all]");
	if (!settings->other_filter)
		settings->other_model = false;
}

static bool is_ours(const struct line *line)
{
	return line_is(line, "dtoverlay=" OVERLAY_NAME) ||
	       ends_with(line_value(line->text, "device_tree=") ?: "", WHOLE_SUFFIX);
}

static void read_settings(struct settings *settings, const struct lines *lines)
{
	for (const struct line *line = lines->first; line; line = line->next) {
		const char *text = line->text, *value = line_value(text, "[");

		if (value)
			read_filter(settings, format("[%.*s]", (int)strcspn(value, "]"), value));
		settings->past_ours |= is_ours(line);
		if (settings->other_model || settings->other_filter || is_ours(line))
			continue;

		settings->tree = line_value(text, "device_tree=") ?: settings->tree;
		settings->kernel = line_value(text, "kernel=") ?: settings->kernel;
		settings->os_prefix = line_value(text, "os_prefix=") ?: settings->os_prefix;
		settings->overlay_prefix = line_value(text, "overlay_prefix=") ?:
					   settings->overlay_prefix;

		value = line_value(text, "dtoverlay=");
		if (value && !settings->past_ours)
			paths_add(&settings->overlays,
				  format("%.*s", (int)strcspn(value, ",: \t"), value));

		value = line_value(text, "include ");
		if (value && ++settings->includes > MAX_INCLUDES)
			fail("%s: too many includes, or a loop of them", lines->path);
		if (value)
			read_settings(settings, lines_read(format("%s/%s", settings->folder,
								  value)));
	}
}

/* Other boards have a config.txt too, and Raspberry Pi OS leaves a note in the old place. */
static const char *find_folder(void)
{
	static const char * const folders[] = { "/boot/firmware", "/boot" };

	for (size_t i = 0; i < ARRAY_SIZE(folders); i++)
		if (path_is_file(format("%s/config.txt", folders[i])) &&
		    (path_list(folders[i], "start*.elf").count ||
		     path_list(folders[i], "bcm2[78]*.dtb").count))
			return folders[i];

	return NULL;
}

static void read_entry(const struct settings *settings, struct entry *entry)
{
	const char *system = format("%s/%s", settings->folder, settings->os_prefix);
	const char *overlays = format("%s%s", system, settings->overlay_prefix);

	/* The firmware goes by these files to tell whether the prefix is in use. */
	if (!path_is_file(format("%sREADME", overlays)))
		overlays = format("%s/%s", settings->folder, settings->overlay_prefix);
	if (!path_list(path_folder(system), format("%s*.dtb", path_name(system))).count)
		system = format("%s/", settings->folder);

	if (settings->tree[0] == '/')
		trees_use(entry, format("%s%s", settings->folder, settings->tree));
	else if (settings->tree[0])
		trees_use(entry, format("%s%s", system, settings->tree));
	else
		trees_find(entry, path_folder(system), 0);

	for (size_t i = 0; i < settings->overlays.count; i++)
		paths_add(&entry->overlays,
			  format("%s%s.dtbo", overlays, settings->overlays.at[i]));
	entry->overlay_place = format("%s" OVERLAY_FILE, overlays);
	entry->whole_place = entry->tree ? trees_whole_name(entry->tree) : NULL;
}

/* U-Boot passes on the firmware's tree, unless its own menu names one. */
static bool u_boot_loads_tree(const struct settings *settings)
{
	struct setup menu = {};

	return strstr(settings->kernel, "boot") && extlinux_loader.read(&menu) && menu.preferred &&
	       extlinux_names_tree(menu.preferred);
}

static bool pi_read(struct setup *setup)
{
	struct settings settings = { find_folder(), "", "", "", "overlays/", .includes = 0 };
	struct entry *entry = alloc(sizeof(*entry));

	if (!settings.folder)
		return false;

	setup->config = lines_read(format("%s/config.txt", settings.folder));
	read_settings(&settings, setup->config);
	setup->gives_way = u_boot_loads_tree(&settings);
	setup->entries = entry;
	setup->preferred = entry;
	setup->firmware = true;
	entry->name = setup->config->path;
	read_entry(&settings, entry);

	return true;
}

/* Whether a filter may hold at the end of the file. */
static bool ends_filtered(const struct lines *lines)
{
	for (const struct line *line = lines->last; line; line = line->prev) {
		if (line_value(line->text, "include "))
			return true;
		if (line_value(line->text, "["))
			return !line_is(line, "[all]");
	}

	return false;
}

/* Settings that were added after ours depend on its [all]. */
static bool settings_follow(const struct line *line)
{
	do
		line = line->next;
	while (line && line_is_empty(line));

	return line && !line_is(line, "[all]");
}

static void remove_line(struct lines *lines, struct line *line)
{
	struct line *all = line_is(line->prev, "[all]") ? line->prev : NULL;
	struct line *comment = (all ?: line)->prev;

	if (line_is(comment, ADDED)) {
		lines_delete(lines, comment);
		if (all && !settings_follow(line))
			lines_delete(lines, all);
	}
	lines_delete(lines, line);
}

static void write_line(struct lines *lines, const char *wanted)
{
	bool found = false, off = false, filtered;

	for (struct line *line = lines->first; line; line = line->next) {
		off = line_is(line, "[none]") || (off && !line_is(line, "[all]"));
		if (wanted && line_is(line, wanted) && !off)
			found = true;
		else if (is_ours(line))
			remove_line(lines, line);
	}

	if (wanted && !found) {
		filtered = ends_filtered(lines);
		lines_insert(lines, lines->last, ADDED);
		if (filtered)
			lines_insert(lines, lines->last, "[all]");
		lines_insert(lines, lines->last, wanted);
	}
	lines_save(lines);
}

static void pi_write(struct setup *setup)
{
	const struct entry *entry = setup->preferred;
	const char *wanted = NULL;

	if (entry->use == USE_OVERLAY) {
		wanted = "dtoverlay=" OVERLAY_NAME;
	} else if (entry->use == USE_WHOLE) {
		/* From the top of the partition, so that no prefix applies. */
		wanted = format("device_tree=%s", entry->whole_place +
				     strlen(path_folder(setup->config->path)));
		if (strlen(wanted) > MAX_LINE)
			fail("the firmware reads only %d characters of '%s'", MAX_LINE, wanted);
	}

	write_line(setup->config, wanted);
	if (path_mentions(DEBIAN_HOOK, DEBIAN_CUSTOM))
		write_line(lines_read(DEBIAN_CUSTOM), wanted);
}

const struct loader raspberry_pi_loader = { "Raspberry Pi's firmware", pi_read, pi_write };
