/* SPDX-License-Identifier: GPL-2.0 */
/* What each kind of bootloader tells of a system, and is told to do. */
#ifndef BOOT_LOADER_H
#define BOOT_LOADER_H

#include "lines.h"
#include "names.h"

enum use { USE_NOTHING, USE_OVERLAY, USE_WHOLE };

/* One way to boot, such as an entry of a menu. */
struct entry {
	struct entry *next;
	const char *name;
	const char *tree;		/* the file that it boots without us, or NULL */
	const char *no_tree;		/* why there is none */
	struct paths overlays;		/* that come before ours; missing ones are passed over */
	const char *overlay_place;	/* where ours would go; NULL if it gets none */
	const char *whole_place;
	void *private;			/* the loader's */

	/* Chosen between the loader's read() and write(). */
	enum use use;
	struct blob result;
};

struct setup {
	struct lines *config;
	struct entry *entries, *preferred;
	const char *no_overlays;	/* why the bootloader is given none */
	size_t room;			/* by which an overlay may grow the tree; 0 for any */
	bool gives_way;			/* a later loader replaces its tree */
	bool uniform;			/* one setting serves all entries */
	bool firmware;			/* libfdt can only come close to the tree that it makes */
	void *private;			/* the loader's */
};

struct loader {
	const char *name;
	/* Returns false if the system has no such configuration. */
	bool (*read)(struct setup *setup);
	void (*write)(struct setup *setup);
};

extern const struct loader raspberry_pi_loader, u_boot_menu_loader, extlinux_loader,
			   armbian_loader;

/* extlinux.c, for the loaders that build on it or give way to it */
bool extlinux_names_tree(const struct entry *entry);
const char *extlinux_kernel(const struct entry *entry);
const char *extlinux_top(const struct setup *setup);

#endif
