// SPDX-License-Identifier: GPL-2.0
/* What an eDP panel on the AUX bus can tell of its link. */

#include <linux/iopoll.h>

#include "link.h"

#define AUO_156_TRAINING_US	200000
#define AUO_156_LINK_POLL_US	2000

/* Returns 1 if the link is trained, 0 if it is not, or an error if the panel does not answer. */
int auo_156_link_is_trained(struct drm_dp_aux *aux)
{
	u8 status;

	if (drm_dp_dpcd_read(aux, DP_LANE0_1_STATUS, &status, 1) != 1)
		return -EIO;

	return (status & DP_CHANNEL_EQ_BITS) == DP_CHANNEL_EQ_BITS;
}

/*
 * The firmware of some bridges (anx7625, ps8640) trains the link only after the
 * host has called enable. This waits for that, or returns -ETIMEDOUT.
 */
int auo_156_link_wait(struct drm_dp_aux *aux)
{
	int answer;

	return readx_poll_timeout(auo_156_link_is_trained, aux, answer, answer,
				  AUO_156_LINK_POLL_US, AUO_156_TRAINING_US);
}
