/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FILE_H
#define FILE_H

#include "support.h"

#define MAX_TREE_MIB	16

const char *running_tree(void);
struct blob load_tree(const char *path);
void check_blob(struct blob blob, const char *name);
void save(const char *path, struct blob blob);

#endif
