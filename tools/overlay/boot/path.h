/* SPDX-License-Identifier: GPL-2.0 */
/* The files of the system that is being changed, by the paths that it knows them under. */
#ifndef BOOT_PATH_H
#define BOOT_PATH_H

#include "support.h"

struct paths {
	const char **at;
	size_t count;
};

void path_set_root(const char *folder);
const char *path_resolve(const char *path);
const char *path_on_host(const char *path);
const char *path_folder(const char *path);
const char *path_name(const char *path);
bool path_is_file(const char *path);
bool path_is_folder(const char *path);
bool path_mentions(const char *path, const char *text);
struct paths path_list(const char *folder, const char *pattern);

/* The data is followed by a zero byte, and is NULL if there is no such file. */
struct blob path_read(const char *path);
struct blob path_read_host(const char *path);
struct blob path_read_fd(int fd, const char *name);

void paths_add(struct paths *paths, const char *path);
bool paths_have(const struct paths *paths, const char *path);

#endif
