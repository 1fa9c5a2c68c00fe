/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EEPROM_H
#define EEPROM_H

#include "datasheet.h"
#include "kms.h"
#include "util.h"

struct edid_spec {
	const char *id, *name;
	struct timing timing;
	unsigned int bpc, second_htotal;
	bool ycbcr;
};

struct edid_spec own_edid(void);
void build_edid(unsigned char *edid, const struct edid_spec *spec);
void seal_edid(unsigned char *block);
void load_edid(const unsigned char *edid, size_t size);
void give_edid(const struct edid_spec *spec);
void check_mode(const struct drm_mode_modeinfo *mode, const struct timing *timing);
void check_preferred(const struct timing *timing);

#endif
