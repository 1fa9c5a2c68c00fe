// SPDX-License-Identifier: GPL-2.0
/* The record of an install, and the hooks that bring it up to date with each kernel. */

#include <string.h>

#include "lines.h"
#include "names.h"
#include "record.h"

#define RECORD		"/var/lib/" PROGRAM "/installed"
#define GIVEN		"/var/lib/" PROGRAM "/given.dtbo"
#define CONVERTED	"/var/lib/" PROGRAM "/converted.dtbo"

/* After zz-u-boot-menu and z50-raspi-firmware, which write the configuration anew. */
#define HOOK_NAME	"zzz-" PROGRAM

/* A hook that fails leaves the kernel's package half installed, and debconf owns stdout. */
static const char hook[] =
	"#!/bin/sh\n"
	ADDED " --install, and removed by --uninstall.\n"
	"PATH=$PATH:/usr/local/bin\n"
	PROGRAM " --refresh >&2 ||\n"
	"\techo \"W: the panel's devicetree may not fit the next boot\" >&2\n";

struct record record_read(void)
{
	struct record record = { .overlay = path_read(GIVEN), .converted = path_read(CONVERTED) };
	struct request *convert = &record.convert;

	for (struct line *line = lines_read(RECORD)->first; line; line = line->next) {
		const char *model = line_value(line->text, "model:");
		const char *file = line_value(line->text, "file:");
		const char *folder = line_value(line->text, "folder:");

		if (model)
			convert->model = find_panel(model);
		convert->node = line_value(line->text, "node:") ?: convert->node;
		convert->backlight = line_value(line->text, "backlight:") ?: convert->backlight;
		record.board = line_value(line->text, "board:") ?: record.board;
		record.whole |= line_is(line, "whole: yes");
		if (file)
			paths_add(&record.owned.files, file);
		if (folder)
			paths_add(&record.owned.folders, folder);
	}

	return record;
}

static char *with_line(char *text, const char *key, const char *value)
{
	if (value && strchr(value, '\n'))
		fail("the %s '%s' has more than one line", key, value);

	return value ? format("%s%s: %s\n", text, key, value) : text;
}

static struct blob as_contents(char *text)
{
	return (struct blob){ text, strlen(text) };
}

static void write_hooks(void)
{
	struct blob script = as_contents(format("%s", hook));

	plan_write("/etc/kernel/postinst.d/" HOOK_NAME, script, 0755);
	plan_write("/etc/kernel/postrm.d/" HOOK_NAME, script, 0755);
}

/* Comes last in a plan, since it lists the rest. */
void record_write(const struct record *record)
{
	const struct request *convert = &record->convert;
	const struct owned *owned = plan_owned();
	char *text = format("# Read by " PROGRAM " --refresh and --uninstall\n");

	write_hooks();
	if (record->overlay.data)
		plan_write(GIVEN, record->overlay, 0644);
	if (record->converted.data)
		plan_write(CONVERTED, record->converted, 0644);
	plan_claim(RECORD);

	text = with_line(text, "model", convert->model ? convert->model->name : NULL);
	text = with_line(text, "node", convert->node);
	text = with_line(text, "backlight", convert->backlight);
	text = with_line(text, "board", record->board);
	text = with_line(text, "whole", record->whole ? "yes" : NULL);
	for (size_t i = 0; i < owned->files.count; i++)
		text = with_line(text, "file", owned->files.at[i]);
	for (size_t i = 0; i < owned->folders.count; i++)
		text = with_line(text, "folder", owned->folders.at[i]);
	plan_write(RECORD, as_contents(text), 0644);
}
