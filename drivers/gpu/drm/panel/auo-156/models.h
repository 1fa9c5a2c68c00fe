/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_MODELS_H
#define AUO_156_MODELS_H

#include <linux/of.h>

#include <drm/drm_modes.h>

#include "sequence.h"

struct auo_156_range {
	u32 min;
	u32 max;
};

/**
 * struct auo_156_link - what all panels of one interface share
 * @connector_type: eDP or LVDS
 * @bus_format: 0 on eDP, where the format is the host's business
 * @bus_flags: DE polarity and sampling edge
 * @rules: the sequence from T1 on, with the longest minima that any of the panels has
 * @num_rules: how many rules there are
 * @linger_ms: how long VDD stays up after video, in case a new mode follows
 * @idle_ms: how long it stays up for a first video; 0 if it may not wait
 */
struct auo_156_link {
	int connector_type;
	u32 bus_format;
	u32 bus_flags;
	const struct auo_156_rule *rules;
	unsigned int num_rules;
	unsigned int linger_ms;
	unsigned int idle_ms;
};

/**
 * struct auo_156_dimming - what the PWM pin accepts
 * @hz: its frequency
 * @typical_hz: for a devicetree that gives no period
 * @min_percent: the least duty
 * @slow_percent: the least duty below 1 kHz
 */
struct auo_156_dimming {
	struct auo_156_range hz;
	u32 typical_hz;
	u32 min_percent;
	u32 slow_percent;
};

/**
 * struct auo_156_model - one datasheet
 * @name: as printed on the label
 * @link: its interface
 * @shorter: the minima that are shorter than the link's
 * @modes: the preferred one first; an unused one has no clock
 * @width_mm: of the active area
 * @height_mm: of the active area
 * @htotal: limits, for the whole line
 * @vtotal: limits
 * @clock_khz: limits, for the whole line
 * @min_refresh: in Hz, or 0
 * @vdd_uv: limits
 * @vled_uv: limits, from the electrical table and not the pin table
 * @dimming: limits
 * @edid_name: what its EDID calls it, where that is not @name
 * @edid_ids: vendor and product codes; other panels use them too
 * @edid_totals: the line and frame total of nameless units that differ from @modes
 */
struct auo_156_model {
	const char *name;
	const struct auo_156_link *link;
	struct {
		unsigned int t;
		u32 min_us;
	} shorter[2];
	struct drm_display_mode modes[2];
	unsigned int width_mm;
	unsigned int height_mm;
	struct auo_156_range htotal;
	struct auo_156_range vtotal;
	struct auo_156_range clock_khz;
	unsigned int min_refresh;
	struct auo_156_range vdd_uv;
	struct auo_156_range vled_uv;
	struct auo_156_dimming dimming;
	const char *edid_name;
	const char *edid_ids[3];
	u16 edid_totals[2];
};

extern const struct of_device_id auo_156_of_match[];

static inline bool auo_156_is_edp(const struct auo_156_model *model)
{
	return model->link->connector_type == DRM_MODE_CONNECTOR_eDP;
}

static inline bool auo_156_in_range(const struct auo_156_range *range, u32 value)
{
	return value >= range->min && value <= range->max;
}

#endif
