/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_PWM_H
#define AUO_156_PWM_H

#include <linux/pwm.h>
#include <linux/seq_file.h>

#include "models.h"

struct auo_156_pwm {
	struct device *dev;
	struct pwm_device *device;	/* NULL if the board does not wire it */
	struct auo_156_dimming dimming;	/* the limits in force */
	struct pwm_state found;		/* as the controller was at probe */
	u64 wanted_ns;			/* the period to aim for, or 0 for the typical one */
	bool own_period;		/* the controller takes no period but that of @found */
	bool period_checked;		/* it has been started once */
	bool pulses_at_zero;		/* it has no duty 0, and does not say so */
	u32 step_ns;			/* of its duty, or 0 until that is measured */
};

int auo_156_pwm_init(struct auo_156_pwm *pwm, struct device *dev,
		     const struct auo_156_dimming *dimming);
void auo_156_pwm_tighten(struct auo_156_pwm *pwm, const struct auo_156_link *link);
int auo_156_pwm_found_level(const struct auo_156_pwm *pwm);
int auo_156_pwm_run(struct auo_156_pwm *pwm, unsigned int level);
void auo_156_pwm_idle(struct auo_156_pwm *pwm, bool running);
u64 auo_156_pwm_latency_ns(const struct auo_156_pwm *pwm);
void auo_156_pwm_show(const struct auo_156_pwm *pwm, struct seq_file *s);

#endif
