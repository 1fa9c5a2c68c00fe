// SPDX-License-Identifier: GPL-2.0
/* Finds and reads files without ever leaving --root, wherever its links point. */

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"
#include "path.h"

#define MAX_LINKS	40

static const char *root = "";

void path_set_root(const char *folder)
{
	char real[PATH_MAX];

	if (!realpath(folder, real))
		fail("--root '%s': %s", folder, strerror(errno));
	root = strcmp(real, "/") ? format("%s", real) : "";
	if (!path_is_folder("/"))
		fail("--root '%s' is not a folder", folder);
}

/* Follows links as the system itself would. What does not exist is kept as it is. */
const char *path_resolve(const char *path)
{
	const char *done = "", *rest = path;
	unsigned int links = 0;

	while (*(rest += strspn(rest, "/"))) {
		const char *name = format("%.*s", (int)strcspn(rest, "/"), rest);
		char target[PATH_MAX];
		ssize_t length;

		rest += strlen(name);
		if (!strcmp(name, "."))
			continue;
		if (!strcmp(name, "..")) {
			done = path_folder(done);
			continue;
		}

		length = readlink(format("%s%s/%s", root, done, name), target, sizeof(target));
		if (length <= 0) {
			done = format("%s/%s", done, name);
			continue;
		}
		if (++links > MAX_LINKS)
			fail("%s: its links form a loop", path);
		if (target[0] == '/')
			done = "";
		rest = format("%.*s/%s", (int)length, target, rest);
	}

	return done;
}

const char *path_on_host(const char *path)
{
	const char *host = format("%s%s", root, path_resolve(path));

	return *host ? host : "/";
}

/* The top folder is "", so that a slash and a name can follow any of them. */
const char *path_folder(const char *path)
{
	const char *slash = strrchr(path, '/');

	return format("%.*s", slash ? (int)(slash - path) : 0, path);
}

const char *path_name(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

bool path_is_file(const char *path)
{
	struct stat status;

	return !stat(path_on_host(path), &status) && S_ISREG(status.st_mode);
}

bool path_is_folder(const char *path)
{
	struct stat status;

	return !stat(path_on_host(path), &status) && S_ISDIR(status.st_mode);
}

bool path_mentions(const char *path, const char *text)
{
	struct blob file = path_read(path);

	return file.data && memmem(file.data, file.size, text, strlen(text));
}

/* In the order of the names. */
struct paths path_list(const char *folder, const char *pattern)
{
	struct paths paths = {};
	struct dirent **names;
	int count = scandir(path_on_host(folder), &names, NULL, alphasort);

	for (int i = 0; i < count; i++) {
		if (!fnmatch(pattern, names[i]->d_name, FNM_PERIOD))
			paths_add(&paths, format("%s/%s", folder, names[i]->d_name));
		free(names[i]);
	}
	if (count >= 0)
		free(names);

	return paths;
}

struct blob path_read_fd(int fd, const char *name)
{
	size_t room = 4096;
	struct blob file = { alloc(room + 1), 0 };
	ssize_t got;

	while ((got = read(fd, file.data + file.size, room - file.size)) > 0) {
		file.size += got;
		if (file.size == MAX_TREE_MIB << 20)
			fail("%s: too large, at %d MiB or more", name, MAX_TREE_MIB);
		if (file.size == room) {
			room *= 2;
			file.data = memcpy(alloc(room + 1), file.data, file.size);
		}
	}
	if (got < 0)
		fail("%s: %s", name, strerror(errno));

	return file;
}

struct blob path_read_host(const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
	struct blob file = {};

	if (fd < 0 && (errno == ENOENT || errno == ENOTDIR))
		return file;
	if (fd < 0)
		fail("%s: %s", path, strerror(errno));

	/* The flag was only to open a pipe that nobody writes to. */
	fcntl(fd, F_SETFL, 0);
	file = path_read_fd(fd, path);
	close(fd);

	return file;
}

struct blob path_read(const char *path)
{
	return path_read_host(path_on_host(path));
}

void paths_add(struct paths *paths, const char *path)
{
	/* It is full at each power of two. */
	if (!(paths->count & (paths->count - 1))) {
		const char **more = alloc((2 * paths->count + 1) * sizeof(*more));

		for (size_t i = 0; i < paths->count; i++)
			more[i] = paths->at[i];
		paths->at = more;
	}
	paths->at[paths->count++] = path;
}

bool paths_have(const struct paths *paths, const char *path)
{
	for (size_t i = 0; i < paths->count; i++)
		if (!strcmp(paths->at[i], path))
			return true;

	return false;
}
