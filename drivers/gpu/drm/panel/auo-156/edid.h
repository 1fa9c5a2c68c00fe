/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_EDID_H
#define AUO_156_EDID_H

#include <linux/seq_file.h>

#include "models.h"

struct auo_156_edid;
struct drm_dp_aux;

int auo_156_edid_init(struct auo_156_edid **part, struct device *dev,
		      const struct auo_156_model *model, struct drm_dp_aux *aux);
bool auo_156_edid_is_wanted(const struct auo_156_edid *edid);
bool auo_156_edid_ask_for_power(struct auo_156_edid *edid);
int auo_156_edid_read(struct auo_156_edid *edid);
void auo_156_edid_conclude(struct auo_156_edid *edid, int result);
bool auo_156_edid_is_valid(const struct auo_156_edid *edid);
bool auo_156_edid_is_this_model(const struct auo_156_edid *edid);
const struct drm_edid *auo_156_edid_for(struct auo_156_edid *edid, struct drm_connector *connector);
void auo_156_edid_show(const struct auo_156_edid *edid, struct seq_file *s);

#endif
