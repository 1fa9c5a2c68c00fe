/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_VDD_H
#define AUO_156_VDD_H

#include <linux/seq_file.h>

#include "models.h"

struct auo_156_vdd;
struct drm_dp_aux;

int auo_156_vdd_init(struct auo_156_vdd **part, struct auo_156_seq *seq,
		     const struct auo_156_model *model, struct drm_dp_aux *aux);
int auo_156_vdd_take_over(struct auo_156_vdd *vdd);
void auo_156_vdd_found_off(struct auo_156_vdd *vdd, bool just_now);
void auo_156_vdd_may_drop(struct auo_156_vdd *vdd);
void auo_156_vdd_wait_off_time(struct auo_156_vdd *vdd);
int auo_156_vdd_on(struct auo_156_vdd *vdd);
int auo_156_vdd_off(struct auo_156_vdd *vdd);
bool auo_156_vdd_is_on(const struct auo_156_vdd *vdd);
bool auo_156_vdd_is_present(const struct auo_156_vdd *vdd);
void auo_156_vdd_show(const struct auo_156_vdd *vdd, struct seq_file *s);

#endif
