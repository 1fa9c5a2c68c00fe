/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_RAIL_H
#define AUO_156_RAIL_H

#include <linux/atomic.h>
#include <linux/notifier.h>
#include <linux/seq_file.h>

#include "models.h"

/* A supply, which may be shared or always on. A delay that is not declared is 0. */
struct auo_156_rail {
	struct device *dev;
	char property[16];
	const char *name;		/* of the regulator that switches it */
	struct regulator *supply;	/* NULL if the devicetree names none */
	struct notifier_block nb;	/* runs under the regulator's lock, never the panel's */
	const struct auo_156_range *uv;	/* the panel's limits */
	u32 rise_us;
	u32 off_on_us;			/* the off time that the regulator core keeps */
	u32 slew;			/* of a voltage step, in uV/us */
	u32 step_us[2];			/* how long a step down and a step up take */
	u32 min_step_us[2];		/* the panel's limit on those */
	bool always_on;
	bool held;			/* this driver has enabled it */
	bool live;			/* it is on, for this driver or another */
	atomic64_t fell;		/* when it last went off; 0 once that is collected */
};

int auo_156_rail_init(struct auo_156_rail *rail, struct device *dev, const char *id,
		      const struct auo_156_range *uv, const struct auo_156_rule *rise);
int auo_156_rail_enable(struct auo_156_rail *rail);
int auo_156_rail_disable(struct auo_156_rail *rail);
void auo_156_rail_show(const struct auo_156_rail *rail, struct seq_file *s);

static inline bool auo_156_rail_live(const struct auo_156_rail *rail)
{
	return READ_ONCE(rail->live);
}

static inline ktime_t auo_156_rail_collect_fall(struct auo_156_rail *rail)
{
	return atomic64_xchg(&rail->fell, 0);
}

#endif
