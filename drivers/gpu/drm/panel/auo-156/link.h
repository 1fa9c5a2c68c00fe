/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_LINK_H
#define AUO_156_LINK_H

#include <drm/display/drm_dp_helper.h>

int auo_156_link_is_trained(struct drm_dp_aux *aux);
int auo_156_link_wait(struct drm_dp_aux *aux);

#endif
