/* SPDX-License-Identifier: GPL-2.0 */
/* Every change is planned first, so that a refusal or --dry-run leaves no trace. */
#ifndef BOOT_PLAN_H
#define BOOT_PLAN_H

#include "path.h"

/* What this program has made, and so may remove. */
struct owned {
	struct paths files, folders;
};

void plan_begin(const struct owned *earlier, bool dry_run);
void plan_write(const char *path, struct blob contents, unsigned int mode);
void plan_edit(const char *path, struct blob contents, const char *difference);
const struct owned *plan_owned(void);
void plan_claim(const char *path);
bool plan_commit(void);

#endif
