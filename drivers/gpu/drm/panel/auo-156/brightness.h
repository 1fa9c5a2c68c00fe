/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_BRIGHTNESS_H
#define AUO_156_BRIGHTNESS_H

#include "models.h"

#define AUO_156_MAX_LEVEL	255

bool auo_156_period_valid(const struct auo_156_dimming *dimming, u64 period_ns);
u32 auo_156_period(const struct auo_156_dimming *dimming, u64 wanted_ns);
u32 auo_156_duty_limit(const struct auo_156_dimming *dimming, u32 period_ns);
u32 auo_156_duty(const struct auo_156_dimming *dimming, u32 period_ns, unsigned int level);
unsigned int auo_156_level(const struct auo_156_dimming *dimming, u32 period_ns, u32 duty_ns);

#endif
