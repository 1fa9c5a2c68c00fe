/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_STATE_H
#define AUO_156_STATE_H

#include "auo-156.h"

enum auo_156_event {
	AUO_156_EV_PROBE,
	AUO_156_EV_READ,	/* the EDID is needed */
	AUO_156_EV_PREPARE,
	AUO_156_EV_ENABLE,
	AUO_156_EV_LEVEL,	/* the brightness has changed */
	AUO_156_EV_DISABLE,
	AUO_156_EV_UNPREPARE,
	AUO_156_EV_TIMEOUT,
	AUO_156_EV_SUSPEND,	/* the suppliers still work */
	AUO_156_EV_SLEEP,	/* every host has had its turn to suspend */
	AUO_156_EV_RESTORE,	/* a hibernation image has been read */
	AUO_156_EV_RESUME,
	AUO_156_EV_SHUTDOWN,	/* the host may still have its turn */
	AUO_156_EV_RESET,	/* nobody has another turn */
};

int auo_156_state_start(struct auo_156 *p);
int auo_156_handle(struct auo_156 *p, enum auo_156_event event);

#endif
