/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_RAIL_H
#define AUO_156_RAIL_H

#include <linux/atomic.h>
#include <linux/notifier.h>

#include "models.h"

/**
 * struct auo_156_rail - a supply, which may be shared or always on
 * @dev: the panel
 * @property: the devicetree property that names the supply
 * @name: what the regulator calls itself
 * @supply: NULL if the board gives none
 * @nb: runs under the regulator's lock, so it never takes the panel's
 * @uv: the panel's limits
 * @rise_us: the declared rise time, or 0
 * @off_on_us: the off time that the regulator core keeps, or 0
 * @slew: the declared speed of a voltage step in uV/us, or 0
 * @step_us: the declared duration of a step down and a step up, or 0
 * @min_step_us: the panel's limit on those
 * @always_on: the regulator never switches
 * @held: our reference on the regulator
 * @live: the regulator is on, for us or for somebody else
 * @fell: when it was last switched off, or 0 once that has been collected
 */
struct auo_156_rail {
	struct device *dev;
	const char *property;
	const char *name;
	struct regulator *supply;
	struct notifier_block nb;
	const struct auo_156_range *uv;
	u32 rise_us;
	u32 off_on_us;
	u32 slew;
	u32 step_us[2];
	u32 min_step_us[2];
	bool always_on;
	bool held;
	bool live;
	atomic64_t fell;
};

int auo_156_rail_init(struct auo_156_rail *rail, struct device *dev, const char *id,
		      const struct auo_156_range *uv, const struct auo_156_rule *rise);
int auo_156_rail_enable(struct auo_156_rail *rail);
int auo_156_rail_disable(struct auo_156_rail *rail);

static inline bool auo_156_rail_live(const struct auo_156_rail *rail)
{
	return READ_ONCE(rail->live);
}

static inline ktime_t auo_156_rail_collect_fall(struct auo_156_rail *rail)
{
	return atomic64_xchg(&rail->fell, 0);
}

#endif
