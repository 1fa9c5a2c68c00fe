// SPDX-License-Identifier: GPL-2.0
/* Reads a devicetree from a blob, or from a directory such as the kernel shows. */

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"
#include "tree.h"

#define MAX_SIZE	(MAX_TREE_MIB << 20)
#define BOOT_BLOB	"/sys/firmware/fdt"
#define LIVE_TREE	"/sys/firmware/devicetree/base"

/* The blob is the more complete, but only root may read it. */
const char *running_tree(void)
{
	if (!access(BOOT_BLOB, R_OK))
		return BOOT_BLOB;
	if (access(LIVE_TREE, F_OK))
		fail("this machine runs without a devicetree: name a board's with --from");

	return LIVE_TREE;
}

static __noreturn void too_large(const char *path)
{
	fail("%s: too large: a devicetree may have at most %d MiB", path, MAX_TREE_MIB);
}

/* @buffer has room for a byte past the limit. Pipes and sysfs do not tell their size. */
static size_t read_all(const char *path, char *buffer)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	size_t size = 0;
	ssize_t got;

	if (fd < 0)
		fail("%s: %s", path, strerror(errno));
	while ((got = read(fd, buffer + size, MAX_SIZE + 1 - size)) > 0)
		size += got;
	if (got < 0)
		fail("%s: %s", path, strerror(errno));
	close(fd);
	if (size > MAX_SIZE)
		too_large(path);

	return size;
}

static void add_directory(void *fdt, const char *path, const char *name, char *buffer, int depth)
{
	struct dirent **entries;
	int count = scandir(path, &entries, NULL, alphasort);
	int error = fdt_begin_node(fdt, name);
	struct stat info;

	if (count < 0)
		fail("%s: %s", path, strerror(errno));
	if (depth >= MAX_DEPTH)
		fail("%s: nodes nest more than %d deep", path, MAX_DEPTH);

	/* Properties come before children. The kernel makes up "name", and hides passwords. */
	for (int i = 0; i < 2 * count && !error; i++) {
		const char *entry = entries[i % count]->d_name;
		const char *full = format("%s/%s", path, entry);

		if (*entry == '.' || starts_with(entry, "security-") || lstat(full, &info))
			continue;
		if (i < count && S_ISREG(info.st_mode) && strcmp(entry, "name"))
			error = fdt_property(fdt, entry, buffer, read_all(full, buffer));
		if (i >= count && S_ISDIR(info.st_mode))
			add_directory(fdt, full, entry, buffer, depth + 1);
	}
	if (error || fdt_end_node(fdt))
		too_large(path);

	while (count--)
		free(entries[count]);
	free(entries);
}

static struct blob load_directory(const char *path, char *buffer)
{
	void *fdt = alloc(MAX_SIZE);

	if (!exists("%s/compatible", path) && !exists("%s/#address-cells", path))
		fail("%s: a directory, and not that of a devicetree", path);

	fdt_create(fdt, MAX_SIZE);
	fdt_finish_reservemap(fdt);
	add_directory(fdt, path, "", buffer, 0);
	if (fdt_finish(fdt))
		too_large(path);

	return (struct blob){ fdt, fdt_totalsize(fdt) };
}

struct blob load_tree(const char *path)
{
	struct blob blob = { .data = alloc(MAX_SIZE + 1) };
	struct stat info;

	path = path ?: running_tree();
	if (!stat(path, &info) && S_ISDIR(info.st_mode))
		return load_directory(path, blob.data);

	blob.size = read_all(path, blob.data);

	return blob;
}

static bool is_source(struct blob blob)
{
	return !memchr(blob.data, 0, blob.size) &&
	       (memmem(blob.data, blob.size, "/dts-v1/", 8) ||
		memmem(blob.data, blob.size, "};", 2));
}

/* libfdt 1.6 lets a property's length wrap around, and then loops or reads out of bounds. */
static bool lengths_fit(const void *fdt)
{
	int offset = 0, next;
	const fdt32_t *size;
	uint32_t tag;

	while ((tag = fdt_next_tag(fdt, offset, &next)) != FDT_END) {
		size = fdt_offset_ptr(fdt, offset + FDT_TAGSIZE, sizeof(*size));
		if (next <= offset || (tag == FDT_PROP && (!size || fdt32_ld(size) > MAX_SIZE)))
			return false;
		/* It also takes a name for granted, and the root to come first. */
		if ((tag == FDT_BEGIN_NODE || !offset) && !fdt_get_name(fdt, offset, NULL))
			return false;
		offset = next;
	}

	return offset;
}

void check_blob(struct blob blob, const char *name)
{
	const void *fdt = blob.data;
	int error;

	if (!blob.size)
		fail("%s: the file is empty", name);
	if (is_source(blob))
		fail("%s: this is devicetree source: compile it first, with dtc -@", name);
	if (blob.size < sizeof(fdt32_t) || fdt_magic(fdt) != FDT_MAGIC)
		fail("%s: not a devicetree blob", name);
	if (blob.size < sizeof(struct fdt_header))
		fail("%s: truncated within its header", name);
	if (blob.size < fdt_totalsize(fdt))
		fail("%s: truncated: it has %zu of %u bytes", name, blob.size, fdt_totalsize(fdt));
	if (fdt_version(fdt) < 16)
		fail("%s: format version %u is too old: pass it through dtc", name,
		     fdt_version(fdt));

	error = fdt_check_header(fdt);
	if (!error && (fdt_off_dt_struct(fdt) % 4 || fdt_off_mem_rsvmap(fdt) % 8))
		error = -FDT_ERR_BADLAYOUT;
	if (!error)
		error = lengths_fit(fdt) ? fdt_check_full(fdt, blob.size) : -FDT_ERR_BADSTRUCTURE;
	if (error)
		fail("%s: the devicetree is damaged: %s", name, fdt_strerror(error));
}
