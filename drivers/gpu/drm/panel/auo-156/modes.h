/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_MODES_H
#define AUO_156_MODES_H

#include <drm/drm_connector.h>

#include "edid.h"

struct auo_156_modes {
	const struct auo_156_model *model;
	unsigned int quirks;
	enum drm_panel_orientation orientation;
	struct drm_display_mode timing;	/* from panel-timing; it has no clock if there is none */
	const char *source;		/* of the modes last given; NULL until a host asks */
};

bool auo_156_mode_valid(const struct auo_156_model *model, const struct drm_display_mode *mode);
int auo_156_modes_init(struct auo_156_modes *modes, struct device *dev,
		       const struct auo_156_model *model, unsigned int quirks);
int auo_156_modes_add(struct auo_156_modes *modes, struct auo_156_edid *edid,
		      struct drm_connector *connector);

#endif
