/* SPDX-License-Identifier: GPL-2.0 */
/* What was installed, kept so that it can be done again for a new kernel, or undone. */
#ifndef BOOT_RECORD_H
#define BOOT_RECORD_H

#include "convert.h"
#include "plan.h"

struct record {
	struct request convert;		/* what to convert, */
	struct blob overlay;		/* or what to apply */
	struct blob converted;		/* from a running tree, which cannot be done again */
	const char *board;		/* the name of the board's tree, if it had to be found */
	bool whole;
	struct owned owned;
};

struct record record_read(void);
void record_write(const struct record *record);

#endif
