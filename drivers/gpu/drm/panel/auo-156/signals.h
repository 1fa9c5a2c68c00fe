/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_SIGNALS_H
#define AUO_156_SIGNALS_H

#include "pin.h"
#include "pwm.h"
#include "rail.h"

/* The backlight's signals, in the order in which they rise. */
enum auo_156_signal { AUO_156_VLED, AUO_156_PWM, AUO_156_ENABLE, AUO_156_NUM_SIGNALS };

/* The hardware behind them. Only light.c uses this header. */
struct auo_156_signals {
	struct auo_156_rail vled;
	struct auo_156_pwm pwm;
	struct auo_156_pin pwm_pin;		/* in place of @pwm */
	struct auo_156_pin enable_pin;
	struct backlight_device *foreign;	/* another driver's, in place of @enable_pin */
	unsigned long wired;			/* the signals that the driver controls */
	unsigned long on;			/* those of them that are on */
};

int auo_156_signals_init(struct auo_156_signals *sig, struct auo_156_seq *seq,
			 const struct auo_156_model *model);
int auo_156_signals_take_over(struct auo_156_signals *sig, struct auo_156_seq *seq);
int auo_156_signals_set(struct auo_156_signals *sig, enum auo_156_signal signal,
			unsigned int level);
void auo_156_signals_show(const struct auo_156_signals *sig, struct seq_file *s);

#endif
