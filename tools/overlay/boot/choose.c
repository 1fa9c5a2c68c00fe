// SPDX-License-Identifier: GPL-2.0
/*
 * Decides what each entry boots: the overlay where it applies, else a whole tree. U-Boot
 * destroys a tree in failing to apply an overlay, so no entry gets one that was not tried.
 */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "choose.h"
#include "logo.h"
#include "trees.h"

struct job {
	struct setup *setup;
	const struct boot_request *request;
	struct record *wanted;
	bool explained;			/* the converter has had its say */
};

static __noreturn void convert_into(int fd, const struct job *job, struct blob tree,
				    const char *path, enum format kind)
{
	struct request request = job->wanted->convert;
	const struct conversion *conversion;
	FILE *out = fdopen(fd, "w");

	if (!out || (job->explained && !freopen("/dev/null", "w", stderr)))
		_exit(EXIT_FAILURE);

	request.format = kind;
	conversion = convert(tree, path_on_host(path), &request);
	if (kind == FORMAT_TREE || !patch_unnamed(&conversion->patch)) {
		struct blob result = render(conversion);

		report(conversion);
		fwrite(result.data, 1, result.size, out);
	}
	_exit(fclose(out) ? EXIT_FAILURE : EXIT_SUCCESS);
}

/*
 * Returns false on an error, which would end the converter's process, so it gets its own.
 * With too few symbols for an overlay, the result has no data.
 */
static bool try_converting(struct job *job, struct blob tree, const char *path,
			   enum format kind, struct blob *result)
{
	int ends[2], status;
	pid_t child;

	fflush(NULL);
	if (pipe(ends))
		fail("pipe: %s", strerror(errno));
	child = fork();
	if (child < 0)
		fail("fork: %s", strerror(errno));
	if (!child)
		convert_into(ends[1], job, tree, path, kind);

	close(ends[1]);
	*result = path_read_fd(ends[0], path);
	close(ends[0]);
	if (waitpid(child, &status, 0) != child)
		fail("waitpid: %s", strerror(errno));

	if (status || !trees_valid(*result))
		*result = (struct blob){};
	job->explained |= status || result->data;

	return !status;
}

/* Returns why the entry cannot have the overlay, or NULL. */
static const char *try_overlay(const struct setup *setup, const struct entry *entry,
			       struct blob overlay)
{
	struct blob tree = trees_compose(setup, entry, path_read(entry->tree)), result;
	const char *why = NULL, *route;

	result = trees_apply(tree, overlay, &why);
	if (!result.data)
		return format("the overlay does not apply to %s: %s", entry->tree, why);
	if (setup->room && result.size > tree.size + setup->room)
		return "the overlay is larger than the bootloader allows for";

	route = logo_route(result, entry->tree);

	return route ? format("the overlay leaves the boot logo of %s on", route) : NULL;
}

/* The bootloader applies the entry's overlays to a whole tree too. Returns what they undo. */
static const char *try_whole(const struct setup *setup, const struct entry *entry,
			     struct blob whole)
{
	struct blob booted = trees_compose(setup, entry, whole);
	const char *route = logo_route(booted, entry->tree);

	if (trees_have_our_panel(whole) && !trees_have_our_panel(booted))
		return "another of its overlays would put a different panel there";

	return route ? format("another of its overlays turns the boot logo of %s on", route) : NULL;
}

static void give(struct entry *entry, enum use use, struct blob result)
{
	entry->use = use;
	entry->result = result;
}

static bool give_whole(struct job *job, struct entry *entry)
{
	struct blob tree = path_read(entry->tree), result;
	const char *why = "it cannot be converted";

	if (job->wanted->convert.model)
		try_converting(job, tree, entry->tree, FORMAT_TREE, &result);
	else
		result = trees_apply(tree, job->wanted->overlay, &why);

	if (result.data) {
		result = logo_turn_off(result, entry->tree);
		why = try_whole(job->setup, entry, result);
	}
	if (!why) {
		give(entry, USE_WHOLE, result);
		return true;
	}

	warnx("%s%s gets no panel from %s: %s", entry == job->setup->preferred ? "" : "warning: ",
	      entry->name, path_on_host(entry->tree), why);
	/* The one setting names a file for every kernel, so this one must have it too. */
	give(entry, job->setup->uniform ? USE_WHOLE : USE_NOTHING, tree);

	return false;
}

static bool same_request(const struct request *a, const struct request *b)
{
	return a->model == b->model && !strcmp(a->node ?: "", b->node ?: "") &&
	       !strcmp(a->backlight ?: "", b->backlight ?: "");
}

/*
 * On a Raspberry Pi the panel comes from an overlay, with parameters that only the firmware
 * can apply. So the running tree is converted, which is possible until we are a part of it.
 */
static bool choose_from_running(struct job *job, const struct record *installed)
{
	struct entry *entry = job->setup->preferred;
	struct record *wanted = job->wanted;
	struct blob running, overlay = installed->converted;
	const char *why = NULL;

	if (!job->setup->firmware || !wanted->convert.model || wanted->whole)
		return false;

	running = path_read(RUNNING_TREE);
	if (trees_valid(running) && !trees_have_our_panel(running)) {
		if (!try_converting(job, running, RUNNING_TREE, FORMAT_OVERLAY, &overlay))
			fail("nothing was changed");
		if (overlay.data && !trees_apply(running, overlay, &why).data)
			fail("the overlay does not apply to the running tree: %s", why);
	} else {
		if (!trees_valid(overlay))
			return false;
		if (!same_request(&installed->convert, &wanted->convert))
			fail("the running tree was converted for another request: %s",
			     "--uninstall and reboot before converting it differently");
		why = entry->tree ? try_overlay(job->setup, entry, overlay) : NULL;
		if (why)
			warnx("warning: as far as its files show, %s", why);
	}

	wanted->converted = overlay;
	give(entry, overlay.data ? USE_OVERLAY : USE_NOTHING, overlay);

	return overlay.data;
}

/* Returns why there is no overlay, or NULL. */
static const char *make_overlay(struct job *job, struct blob *overlay)
{
	const struct entry *entry = job->setup->preferred;
	struct blob tree;

	*overlay = job->wanted->overlay;
	if (job->wanted->whole)
		return "--whole was given";
	if (job->setup->no_overlays || overlay->data)
		return job->setup->no_overlays;

	tree = trees_compose(job->setup, entry, path_read(entry->tree));
	if (try_converting(job, tree, entry->tree, FORMAT_OVERLAY, overlay))
		return overlay->data ? NULL : format("%s lacks the symbols for an overlay",
						     entry->tree);
	if (job->request->action == BOOT_INSTALL)
		fail("nothing was changed");

	return format("%s cannot be converted", entry->tree);
}

/* Forgets the trees that are not this board's. */
static void check_trees(struct setup *setup)
{
	struct entry *preferred = setup->preferred;

	if (!preferred->tree)
		fail("%s: %s", preferred->name, preferred->no_tree);
	if (!trees_valid(path_read(preferred->tree)))
		fail("%s is not a devicetree, or is damaged", path_on_host(preferred->tree));

	for (struct entry *entry = setup->entries; entry; entry = entry->next) {
		if (entry->tree) {
			struct blob tree = path_read(entry->tree);

			if (trees_valid(tree) && trees_same_board(tree, path_read(preferred->tree)))
				continue;
			entry->no_tree = format("%s is not this board's tree", entry->tree);
			entry->tree = NULL;
		}
		warnx("warning: %s is left as it was: %s", entry->name, entry->no_tree);
	}
}

/* Returns why some entries are left without it, or NULL. */
static const char *give_overlay(struct job *job)
{
	struct setup *setup = job->setup;
	struct blob overlay;
	const char *why = make_overlay(job, &overlay);

	if (why)
		return why;

	for (struct entry *entry = setup->entries; entry; entry = entry->next) {
		const char *failure;

		if (!entry->tree || !entry->overlay_place)
			continue;
		failure = try_overlay(setup, entry, overlay);
		if (!failure)
			give(entry, USE_OVERLAY, overlay);
		why = why ?: failure;
	}

	return why;
}

/* Returns whether the entry that boots by default has the panel. */
bool boot_choose(struct setup *setup, const struct boot_request *request,
		 struct record *wanted, const struct record *installed)
{
	struct job job = { setup, request, wanted, false };
	struct entry *preferred = setup->preferred;
	bool served = true;
	const char *why;

	if (choose_from_running(&job, installed))
		return true;

	check_trees(setup);
	why = give_overlay(&job);
	if (!why && !preferred->overlay_place)
		why = "the entry that boots by default is given no overlays";
	if (!why)
		return true;

	if (setup->uniform || preferred->use == USE_NOTHING)
		served = give_whole(&job, preferred);
	if (!served && request->action == BOOT_INSTALL)
		fail("nothing was changed");

	for (struct entry *entry = setup->entries; entry; entry = entry->next)
		if (entry != preferred && entry->tree &&
		    (setup->uniform || entry->use == USE_NOTHING))
			give_whole(&job, entry);

	for (struct entry *entry = setup->entries; entry; entry = entry->next) {
		if (entry->use == USE_WHOLE) {
			printf("Using whole trees, since %s.\n", why);
			break;
		}
	}

	return served;
}
