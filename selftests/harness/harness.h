/* SPDX-License-Identifier: GPL-2.0 */
/* All that a file in scenarios/ needs. Each header may use only those above it. */
#ifndef HARNESS_H
#define HARNESS_H

#include "expect.h"
#include "scenario.h"
#include "rig.h"
#include "kmsg.h"
#include "eeprom.h"
#include "recording.h"
#include "user.h"
#include "bringup.h"

#endif
