/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_HPD_H
#define AUO_156_HPD_H

#include <linux/seq_file.h>

#include "models.h"

struct auo_156_hpd;
struct drm_dp_aux;

int auo_156_hpd_init(struct auo_156_hpd **part, struct auo_156_seq *seq,
		     const struct auo_156_model *model, struct drm_dp_aux *aux,
		     unsigned int quirks);
void auo_156_hpd_found_ready(struct auo_156_hpd *hpd);
int auo_156_hpd_wait(struct auo_156_hpd *hpd);
int auo_156_hpd_link_status(struct auo_156_hpd *hpd);
int auo_156_hpd_wait_link(struct auo_156_hpd *hpd);
void auo_156_hpd_show(const struct auo_156_hpd *hpd, struct seq_file *s);

#endif
