/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_LIGHT_H
#define AUO_156_LIGHT_H

#include <linux/seq_file.h>

#include "models.h"

struct auo_156_light;

/* How far the bootloader got with the backlight. */
enum auo_156_found { AUO_156_FOUND_NOTHING, AUO_156_FOUND_VLED, AUO_156_FOUND_PINS };

int auo_156_light_init(struct auo_156_light **part, struct auo_156_seq *seq,
		       const struct auo_156_model *model);
int auo_156_light_take_over(struct auo_156_light *light, bool has_vdd);
void auo_156_light_tighten(struct auo_156_light *light, const struct auo_156_link *link);

unsigned int auo_156_light_max_level(const struct auo_156_light *light);
unsigned int auo_156_light_level(const struct auo_156_light *light);
void auo_156_light_set_level(struct auo_156_light *light, unsigned int level);

int auo_156_light_on(struct auo_156_light *light);
int auo_156_light_off_by(struct auo_156_light *light, ktime_t limit);
ktime_t auo_156_light_next_step(const struct auo_156_light *light);
bool auo_156_light_is_on(const struct auo_156_light *light);
void auo_156_light_set_asleep(struct auo_156_light *light, bool asleep);
void auo_156_light_park(struct auo_156_light *light, bool has_vdd);
void auo_156_light_show(const struct auo_156_light *light, struct seq_file *s);

static inline int auo_156_light_off(struct auo_156_light *light)
{
	return auo_156_light_off_by(light, KTIME_MAX);
}

#endif
