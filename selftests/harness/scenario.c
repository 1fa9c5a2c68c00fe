// SPDX-License-Identifier: GPL-2.0
/* The list of the files of scenarios that were linked in. */

#include <assert.h>

#include "scenario.h"

struct group groups[64];
int num_groups;

void add_group(const char *name, const struct scenario *scenarios)
{
	assert(num_groups < (int)ARRAY_SIZE(groups));
	groups[num_groups++] = (struct group){ name, scenarios };
}
