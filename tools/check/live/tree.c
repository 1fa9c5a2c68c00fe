// SPDX-License-Identifier: GPL-2.0
/* Reads the shape of the devicetree from sysfs once, and each value when it is asked for. */

#include <dirent.h>
#include <endian.h>
#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "output.h"
#include "tree.h"

#define BASE		"/firmware/devicetree/base"
#define MAX_CELLS	1024

static struct node *root, **tail = &root;

static void load_node(struct node *parent, const char *path)
{
	struct node *node = allocate(1, sizeof(*node));
	char child[PATH_MAX];
	struct dirent **list;
	int count, kept = 0;

	node->parent = parent;
	node->path = keep(parent ? path : "/");
	node->name = strrchr(node->path, '/') + 1;
	*tail = node;
	tail = &node->next;

	snprintf(child, sizeof(child), "/sys" BASE "%s", path);
	count = scandir(child, &list, NULL, alphasort);
	node->properties = allocate(count < 0 ? 1 : count + 1, sizeof(*node->properties));

	for (int i = 0; i < count; i++) {
		const char *name = list[i]->d_name;

		if (list[i]->d_type != DT_DIR)
			node->properties[kept++] = keep(name);
		else if (name[0] != '.' && strncmp(name, "__", 2) &&
			 snprintf(child, sizeof(child), "%s/%s", path, name) < (int)sizeof(child))
			load_node(node, child);
		free(list[i]);
	}
	if (count >= 0)
		free(list);

	node->phandle = dt_number(node, "phandle", 0);
}

static bool read_link(char *text, size_t size, const char *dir, const char *name)
{
	char path[PATH_MAX];
	ssize_t length;

	snprintf(path, sizeof(path), "%s/%s", dir, name);
	length = readlink(path, text, size - 1);
	text[length < 0 ? 0 : length] = '\0';

	return length > 0;
}

static struct node *node_of(const char *device_dir)
{
	struct node *node = root;
	char link[PATH_MAX];
	const char *path;

	read_link(link, sizeof(link), device_dir, "of_node");
	path = strstr(link, BASE);
	if (!path)
		return NULL;

	while (node && strcmp(node->path, path + strlen(BASE)))
		node = node->next;

	return node;
}

/* A node can have several devices, such as a controller and its bus. A bound one counts. */
static void load_devices(void)
{
	glob_t links = {};

	glob("/sys/bus/*/devices/*", 0, NULL, &links);
	for (size_t i = 0; i < links.gl_pathc; i++) {
		char *dir = links.gl_pathv[i], *bus = dir + strlen("/sys/bus/"), link[PATH_MAX];
		struct node *node = node_of(dir);

		if (!node || node->driver)
			continue;

		if (read_link(link, sizeof(link), dir, "driver"))
			node->driver = keep(basename(link));
		node->device = keep(basename(dir));
		*strchrnul(bus, '/') = '\0';
		node->bus = keep(bus);
	}
	globfree(&links);
}

const struct node *dt_root(void)
{
	if (!root) {
		load_node(NULL, "");
		load_devices();
	}

	return root;
}

const struct node *dt_by_phandle(uint32_t phandle)
{
	const struct node *node;

	for (node = dt_root(); node; node = node->next)
		if (phandle && node->phandle == phandle)
			break;

	return node;
}

/* Takes a device's directory in sysfs. */
const struct node *dt_node_of(const char *device_dir)
{
	dt_root();

	return node_of(device_dir);
}

bool dt_has(const struct node *node, const char *name)
{
	for (int i = 0; node && node->properties[i]; i++)
		if (!strcmp(node->properties[i], name))
			return true;

	return false;
}

/* Returns the length, which is 0 for a property that is not there. @value is terminated. */
int dt_read(const struct node *node, const char *name, char *value, size_t size)
{
	int length = 0;

	value[0] = '\0';
	if (dt_has(node, name))
		length = read_file(value, size, "/sys" BASE "%s/%s", node->path, name);

	return length < 0 ? 0 : length;
}

/* Returns how many cells were read. */
int dt_cells(const struct node *node, const char *name, uint32_t *cells, int max)
{
	uint32_t raw[MAX_CELLS + 1] = {};
	int count = dt_read(node, name, (char *)raw, sizeof(raw)) / sizeof(*raw);

	if (count > max)
		count = max;
	for (int i = 0; i < count; i++)
		cells[i] = be32toh(raw[i]);

	return count;
}

uint32_t dt_number(const struct node *node, const char *name, uint32_t otherwise)
{
	dt_cells(node, name, &otherwise, 1);

	return otherwise;
}

const struct node *dt_follow(const struct node *node, const char *name)
{
	return dt_by_phandle(dt_number(node, name, 0));
}

/* A node under one that is disabled gets no device either. */
bool dt_is_enabled(const struct node *node)
{
	char status[16];

	if (!node || (dt_read(node, "status", status, sizeof(status)) && strncmp(status, "ok", 2)))
		return false;

	return !node->parent || dt_is_enabled(node->parent);
}

bool dt_is_compatible(const struct node *node, const char *compatible)
{
	char list[512];
	int length = dt_read(node, "compatible", list, sizeof(list));

	for (int at = 0; at < length; at += strlen(list + at) + 1)
		if (!strcmp(list + at, compatible))
			return true;

	return false;
}

bool dt_is_inside(const struct node *node, const struct node *ancestor)
{
	while (node && node != ancestor)
		node = node->parent;

	return node;
}

/* With or without a unit address. */
bool dt_is_named(const struct node *node, const char *name)
{
	return node && strcspn(node->name, "@") == strlen(name) &&
	       !strncmp(node->name, name, strlen(name));
}

/* What sends the panel its video, or NULL if the tree does not say. */
const struct node *dt_host(const struct node *panel)
{
	const struct node *node, *host = NULL;

	if (panel && dt_is_named(panel->parent, "aux-bus"))
		return panel->parent->parent;

	for (node = panel; !host && node && dt_is_inside(node, panel); node = node->next)
		host = dt_follow(node, "remote-endpoint");

	while (host && host->parent && !dt_has(host, "compatible"))
		host = host->parent;

	return host && host->parent ? host : NULL;
}
