/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_ACTIONS_H
#define AUO_156_ACTIONS_H

#include "auo-156.h"

/* The actions of the table in state.c, which holds the lock. */
int auo_156_take_over(struct auo_156 *p);
int auo_156_read(struct auo_156 *p);
int auo_156_prepare(struct auo_156 *p);
int auo_156_take_back(struct auo_156 *p);
int auo_156_review(struct auo_156 *p);
int auo_156_enable(struct auo_156 *p);
int auo_156_start_video(struct auo_156 *p);
int auo_156_note_video(struct auo_156 *p);
int auo_156_show_level(struct auo_156 *p);
int auo_156_end_video(struct auo_156 *p);
int auo_156_linger(struct auo_156 *p);
int auo_156_power_off(struct auo_156 *p);
int auo_156_cut(struct auo_156 *p);
int auo_156_suspend(struct auo_156 *p);
int auo_156_sleep(struct auo_156 *p);
int auo_156_restore(struct auo_156 *p);
int auo_156_resume(struct auo_156 *p);
int auo_156_shut_down(struct auo_156 *p);
int auo_156_reset(struct auo_156 *p);
int auo_156_not_prepared(struct auo_156 *p);
int auo_156_refuse(struct auo_156 *p);

/* Steps that actions.c and handover.c share. */
void auo_156_park(struct auo_156 *p);
int auo_156_power_off_in(struct auo_156 *p, unsigned int ms);

/* The driver never sees video. This is what the host's calls say of it. */
static inline bool auo_156_has_video(const struct auo_156 *p)
{
	return p->seq.last[AUO_156_VIDEO_ON] > p->seq.last[AUO_156_VIDEO_OFF];
}

#endif
