// SPDX-License-Identifier: GPL-2.0
/* Installs, refreshes and uninstalls, with whichever bootloader the system has. */

#include <err.h>
#include <fcntl.h>
#include <libfdt.h>
#include <stdio.h>
#include <sys/file.h>

#include "choose.h"
#include "trees.h"

#define SHIPPED	"/usr/share/panel-auo-156/overlays"
#define MODULE	"/panel-auo-156.ko"

/* In the order in which they take effect. U-Boot prefers extlinux.conf to a script. */
static const struct loader * const loaders[] = {
	&raspberry_pi_loader, &u_boot_menu_loader, &extlinux_loader, &armbian_loader,
};

static const char by_hand[] =
	"no u-boot-menu, extlinux.conf, armbianEnv.txt or Raspberry Pi config.txt was found,\n"
	"so nothing was changed. Write the result with --output, copy it to the boot\n"
	"partition, and load it by hand:\n"
	"\n"
	"  U-Boot, panel.dtbo      after loading the board's tree, and before booting:\n"
	"                            load DEVICE ${fdtoverlay_addr_r} /panel.dtbo\n"
	"                            fdt addr ${fdt_addr_r}\n"
	"                            fdt resize 8192\n"
	"                            fdt apply ${fdtoverlay_addr_r}\n"
	"  any other, panel.dtb    in place of the board's tree, again for each new kernel\n"
	"\n"
	"The manual's booting.rst has more.";

/* Returns what is wrong with the options, or NULL. */
const char *boot_check(const struct boot_request *request)
{
	const struct request *convert = &request->convert;
	bool converts = convert->model || convert->node || convert->backlight;

	if (request->action == BOOT_NONE) {
		if (request->root || request->whole || request->dry_run)
			return "--dry-run, --root and --whole go with --install";
	} else if (request->action != BOOT_INSTALL) {
		if (converts || request->from || request->overlay || request->whole)
			return "--refresh and --uninstall take only --dry-run and --root";
	} else if (request->overlay ? converts : !convert->model) {
		return "--install takes either --model, with its options, or an overlay";
	}

	return NULL;
}

/* A kernel's hook may run at the same time. The lock goes when the program ends. */
static void lock(void)
{
	static int fd;

	fd = open(path_on_host("/boot"), O_RDONLY | O_CLOEXEC);
	if (fd >= 0)
		flock(fd, LOCK_EX);
}

static struct blob read_overlay(const char *name)
{
	struct blob file = path_read_host(name);
	int node;

	if (!file.data && !strchr(name, '/'))
		file = path_read(format(SHIPPED "/%s%s", name,
					ends_with(name, ".dtbo") ? "" : ".dtbo"));
	if (!file.data)
		fail("%s: no such overlay, here or in %s", name, path_on_host(SHIPPED));
	if (!trees_valid(file))
		fail("%s is not a compiled overlay, or is damaged", name);

	fdt_for_each_subnode(node, file.data, 0)
		if (fdt_subnode_offset(file.data, node, "__overlay__") >= 0)
			return file;

	fail("%s is a whole tree, which the next kernel would outdate: use --model", name);
}

static struct record read_request(const struct boot_request *request,
				  const struct record *installed)
{
	struct record wanted = { .convert = request->convert, .whole = request->whole };

	if (request->action == BOOT_REFRESH) {
		if (!installed->convert.model && !trees_valid(installed->overlay))
			fail("nothing is installed");
		return *installed;
	}

	wanted.board = request->from ? path_name(request->from) : installed->board;
	if (request->overlay)
		wanted.overlay = read_overlay(request->overlay);

	return wanted;
}

static const struct loader *find_loader(struct setup *setup)
{
	for (size_t i = 0; i < ARRAY_SIZE(loaders); i++) {
		*setup = (struct setup){};
		if (loaders[i]->read(setup) && !setup->gives_way)
			return loaders[i];
	}

	return NULL;
}

/* The system may have had another bootloader at the last install, whose files are to go. */
static void clear_others(const struct lines *config)
{
	struct paths done = {};

	if (config)
		paths_add(&done, config->path);

	for (size_t i = 0; i < ARRAY_SIZE(loaders); i++) {
		struct setup setup = {};

		if (loaders[i]->read(&setup) && !paths_have(&done, setup.config->path)) {
			paths_add(&done, setup.config->path);
			loaders[i]->write(&setup);
		}
	}
}

/* The old driver will no longer take the panel, so a kernel without ours leaves it dark. */
static void warn_of_kernels(void)
{
	struct paths kernels = path_list("/lib/modules", "*");

	for (size_t i = 0; i < kernels.count; i++) {
		const char *modules = format("%s/modules.dep", kernels.at[i]);

		if (path_is_file(modules) && !path_mentions(modules, MODULE) &&
		    !path_mentions(format("%s/modules.builtin", kernels.at[i]), MODULE))
			warnx("warning: kernel %s will leave the panel dark: %s",
			      path_name(kernels.at[i]), "install panel-auo-156 for it");
	}
}

static void warn_of_limits(const struct setup *setup)
{
	const struct entry *entry = setup->entries;

	while (entry && !(entry->tree && !entry->overlay_place && entry->use == USE_NOTHING))
		entry = entry->next;
	if (entry)
		warnx("note: the rescue entries are given no overlays; --whole covers them too");

	if (!setup->firmware && setup->preferred->use == USE_OVERLAY)
		warnx("note: some U-Boots ignore overlays; if this one does, add --whole");

	warn_of_kernels();
	if (!setup->firmware && setup->config->end[0] == '\r')
		warnx("warning: U-Boot takes the carriage returns in %s for a part of each value",
		      setup->config->path);
	if (!path_is_file("/usr/bin/" PROGRAM) && !path_is_file("/usr/local/bin/" PROGRAM))
		warnx("warning: a kernel upgrade will not find " PROGRAM ": install it");
	else if (!path_is_folder("/etc/dpkg"))
		warnx("note: if kernel upgrades do not run /etc/kernel/postinst.d, run --refresh");
}

static bool install(const struct boot_request *request, const struct record *installed)
{
	struct record wanted = read_request(request, installed);
	const struct loader *loader;
	const char *tree;
	struct setup setup;
	bool served;

	trees_set_board(wanted.board);
	loader = find_loader(&setup);
	if (!loader)
		fail("%s", by_hand);
	if (!setup.preferred)
		fail("%s has no entry", path_on_host(setup.config->path));
	wanted.board = trees_board();

	tree = setup.preferred->tree;
	if (request->from && tree && strcmp(path_name(tree), path_name(request->from)))
		fail("%s boots %s, not %s", setup.preferred->name, tree, request->from);

	served = boot_choose(&setup, request, &wanted, installed);
	if (request->action == BOOT_INSTALL)
		warn_of_limits(&setup);

	printf("Bootloader: %s\n", loader->name);
	for (const struct entry *entry = setup.entries; entry; entry = entry->next)
		if (entry->use != USE_NOTHING)
			plan_write(entry->use == USE_WHOLE ? entry->whole_place :
				   entry->overlay_place, entry->result, 0644);
	loader->write(&setup);
	clear_others(setup.config);
	record_write(&wanted);

	return served;
}

/* Returns the exit status. */
int boot_run(const struct boot_request *request)
{
	struct record installed;
	bool served = true;

	if (request->root)
		path_set_root(request->root);
	lock();
	installed = record_read();
	plan_begin(&installed.owned, request->dry_run);

	if (request->action == BOOT_UNINSTALL) {
		trees_set_board(installed.board);
		clear_others(NULL);
	} else {
		served = install(request, &installed);
	}

	if (!plan_commit())
		puts("Nothing to change.");
	else if (!request->dry_run)
		puts("This takes effect at the next boot.");

	return !served;
}
