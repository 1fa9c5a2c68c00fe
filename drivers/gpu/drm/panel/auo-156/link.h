/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_LINK_H
#define AUO_156_LINK_H

#include <drm/display/drm_dp_helper.h>

/* Without the DP helpers no panel can be on the AUX bus, so calls to them may drop out. */
#define AUO_156_HAS_AUX \
	(IS_REACHABLE(CONFIG_DRM_DISPLAY_HELPER) && IS_ENABLED(CONFIG_DRM_DISPLAY_DP_HELPER))

int auo_156_link_is_trained(struct drm_dp_aux *aux);
int auo_156_link_wait(struct drm_dp_aux *aux);

#endif
