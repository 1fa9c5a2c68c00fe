// SPDX-License-Identifier: GPL-2.0
/*
 * Prints the changes and makes them. All new contents reach the disk under temporary names
 * before the first takes its place, and they take their places in the order of planning.
 * What is no longer wanted goes last, so no configuration ever names a missing file.
 */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "names.h"
#include "plan.h"

struct change {
	struct change *next;
	const char *path;
	const char *like;		/* the file whose owner and mode it gets, if that exists */
	unsigned int mode;
	struct blob contents;
	const char *message;
};

static struct change *changes, **last = &changes;
static struct owned before, after;
static struct paths new_folders, removals;
static bool only_print;

void plan_begin(const struct owned *earlier, bool dry_run)
{
	before = *earlier;
	only_print = dry_run;
}

static void add(const char *path, const char *like, unsigned int mode, struct blob contents,
		const char *message)
{
	struct change *change = alloc(sizeof(*change));

	*change = (struct change){ NULL, path, like, mode, contents, message };
	*last = change;
	last = &change->next;
}

static void claim_folder(const char *folder)
{
	if (!*folder || paths_have(&after.folders, folder))
		return;

	claim_folder(path_folder(folder));
	if (!path_is_folder(folder))
		paths_add(&new_folders, folder);
	else if (!paths_have(&before.folders, folder))
		return;
	paths_add(&after.folders, folder);
}

void plan_claim(const char *path)
{
	path = path_resolve(path);
	claim_folder(path_folder(path));
	if (!paths_have(&after.files, path))
		paths_add(&after.files, path);
}

static void replace(const char *path, struct blob contents, unsigned int mode,
		    const char *difference)
{
	struct blob old = path_read(path);
	const char *backup = format("%s" BACKUP_SUFFIX, path), *kept = "";

	if (old.data && old.size == contents.size && !memcmp(old.data, contents.data, old.size))
		return;
	for (struct change *change = changes; change; change = change->next)
		if (!strcmp(change->path, path))
			return;

	if (old.data && !paths_have(&before.files, path)) {
		add(backup, path, mode, old, NULL);
		kept = format(", keeping the old one as %s", path_name(backup));
	}
	add(path, path, mode, contents, format("%s %s%s\n%s",
					       old.data && *difference ? "edit" : "write",
					       path_on_host(path), kept, difference));
}

/* A file of this program's own. */
void plan_write(const char *path, struct blob contents, unsigned int mode)
{
	plan_claim(path);
	replace(path_resolve(path), contents, mode, "");
}

/* Somebody else's file. If it had to be made, it goes again when nothing is left in it. */
void plan_edit(const char *path, struct blob contents, const char *difference)
{
	path = path_resolve(path);
	if (!path_is_file(path) || paths_have(&before.files, path)) {
		if (!contents.size)
			return;
		plan_claim(path);
	}
	replace(path, contents, 0644, difference);
}

const struct owned *plan_owned(void)
{
	return &after;
}

/* A link in the file's place is replaced, not followed: plans hold resolved paths. */
static const char *place(const struct change *change, const char *prefix, const char *suffix)
{
	return format("%s/%s%s%s", path_on_host(path_folder(change->path)), prefix,
		      path_name(change->path), suffix);
}

/* Hooks and globs pass over a name with a dot in front. */
static const char *temporary(const struct change *change)
{
	return place(change, ".", ".new");
}

static __noreturn void give_up(const char *path, const char *outcome)
{
	int error = errno;

	for (struct change *change = changes; change; change = change->next)
		unlink(temporary(change));
	for (size_t i = new_folders.count; i--;)
		rmdir(path_on_host(new_folders.at[i]));

	fail("%s: %s; %s%s", path_on_host(path), strerror(error), outcome,
	     error == EACCES && geteuid() ? " (try sudo)" : "");
}

static bool fill(int fd, const struct change *change)
{
	struct stat like = { .st_mode = change->mode, .st_uid = -1, .st_gid = -1 };
	const struct blob *contents = &change->contents;
	ssize_t written;

	for (size_t done = 0; done < contents->size; done += written) {
		written = write(fd, contents->data + done, contents->size - done);
		if (written < 0)
			return false;
	}

	/* FAT has neither owners nor modes. */
	stat(path_on_host(change->like), &like);
	if (fchown(fd, like.st_uid, like.st_gid) && errno != EPERM && errno != EINVAL)
		return false;
	if (fchmod(fd, like.st_mode & 07777) && errno != EPERM)
		return false;

	return !fsync(fd);
}

static void stage(const struct change *change)
{
	int fd;

	unlink(temporary(change));
	fd = open(temporary(change), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	if (fd < 0 || !fill(fd, change) || close(fd))
		give_up(change->path, "nothing was changed");
}

static void sync_folder_of(const char *path)
{
	int fd = open(path_on_host(path_folder(path)), O_RDONLY | O_CLOEXEC);

	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}
}

/* A whole tree may have kept dpkg from removing the folders of its kernel. */
static void remove_file(const char *path)
{
	const char *folder = path;

	if (unlink(path_on_host(path)))
		fail("%s: %s", path_on_host(path), strerror(errno));

	do
		folder = path_folder(folder);
	while (ends_with(path, WHOLE_SUFFIX) && *folder && !rmdir(path_on_host(folder)));
}

static void make_changes(void)
{
	sigset_t signals;

	sigfillset(&signals);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	umask(022);

	for (size_t i = 0; i < new_folders.count; i++)
		if (mkdir(path_on_host(new_folders.at[i]), 0755))
			give_up(new_folders.at[i], "nothing was changed");
	for (struct change *change = changes; change; change = change->next)
		stage(change);

	for (struct change *change = changes; change; change = change->next) {
		if (rename(temporary(change), place(change, "", "")))
			give_up(change->path, "only the changes before that one were made");
		sync_folder_of(change->path);
	}

	for (size_t i = 0; i < removals.count; i++)
		remove_file(removals.at[i]);
	for (size_t i = before.folders.count; i--;)
		if (!paths_have(&after.folders, before.folders.at[i]))
			rmdir(path_on_host(before.folders.at[i]));
}

/* Returns whether there was anything to change. */
bool plan_commit(void)
{
	const char *would = only_print ? "would " : "";

	for (size_t i = 0; i < before.files.count; i++)
		if (!paths_have(&after.files, before.files.at[i]) &&
		    path_is_file(before.files.at[i]))
			paths_add(&removals, before.files.at[i]);

	for (struct change *change = changes; change; change = change->next)
		if (change->message)
			printf("%s%s", would, change->message);
	for (size_t i = 0; i < removals.count; i++)
		printf("%sremove %s\n", would, path_on_host(removals.at[i]));
	fflush(stdout);

	if (!only_print)
		make_changes();

	return changes || removals.count;
}
