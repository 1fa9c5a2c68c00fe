/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BOOT_CHOOSE_H
#define BOOT_CHOOSE_H

#include "boot.h"
#include "loader.h"
#include "record.h"

bool boot_choose(struct setup *setup, const struct boot_request *request,
		 struct record *wanted, const struct record *installed);

#endif
