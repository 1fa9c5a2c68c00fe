// SPDX-License-Identifier: GPL-2.0
/* The actions that take the panel over from the bootloader. */

#include "actions.h"
#include "auo-156.h"
#include "hpd.h"
#include "light.h"
#include "link.h"
#include "quirks.h"
#include "util.h"
#include "vdd.h"

/* A bridge's own probe may have reset it. On AUX the panel knows; otherwise go by the host. */
static bool auo_156_bootloader_video_runs(const struct auo_156 *p)
{
	return p->aux ? auo_156_link_is_trained(p->aux) > 0 : !(p->quirks & AUO_156_RESETS);
}

/* Ends a light that shines over nothing, and keeps VDD for the host as long as the rules allow. */
static void auo_156_review_video(struct auo_156 *p)
{
	const struct auo_156_link *link = p->model->link;

	if (!auo_156_bootloader_video_runs(p)) {
		auo_156_end_video(p);
		auo_156_power_off_in(p, link->idle_ms ?: link->linger_ms);
	}
}

/*
 * Adopts a panel that the bootloader lit. One that has only VDD is kept ready for
 * the host, if it may wait for video. Anything else is taken down in order.
 */
int auo_156_take_over(struct auo_156 *p)
{
	unsigned int tries = AUO_156_TRIES;
	int unsure, found;

	/* With only some of the signals in hand, there would be no orderly way down. */
	do {
		unsure = auo_156_vdd_take_over(p->vdd);
		found = unsure < 0 ? unsure :
			auo_156_light_take_over(p->light, auo_156_vdd_is_on(p->vdd));
	} while (found < 0 && --tries);

	if (!auo_156_vdd_is_on(p->vdd)) {
		auo_156_light_off(p->light);
		auo_156_park(p);
		/* Pins that were high have been feeding the panel. */
		auo_156_vdd_found_off(p->vdd, found == AUO_156_FOUND_PINS);
		return min(found, 0);
	}

	if (found >= 0 && !unsure && auo_156_light_is_on(p->light)) {
		/* regulator-boot-on can raise a rail, but only the bootloader can raise a pin. */
		if (found == AUO_156_FOUND_PINS)
			auo_156_hpd_found_ready(p->hpd);
		auo_156_seq_count_from(&p->seq, AUO_156_VIDEO_ON, 1);
		auo_156_review_video(p);
	} else if (found >= 0 && !unsure && p->model->link->idle_ms) {
		auo_156_light_off_by(p->light, ktime_get_boottime());
		auo_156_park(p);
		auo_156_power_off_in(p, p->model->link->idle_ms);
	} else {
		/* Whoever began on the backlight had probably started video. */
		if (found > AUO_156_FOUND_NOTHING)
			auo_156_seq_count_from(&p->seq, AUO_156_VIDEO_ON, 1);
		auo_156_power_off(p);
	}

	return min(found, 0);
}

/* A host that asks for modes has probed since the panel was adopted, and may have reset. */
int auo_156_review(struct auo_156 *p)
{
	auo_156_read(p);
	auo_156_review_video(p);

	return 0;
}

/* No host disables an output that it never enabled, so this ends the bootloader's picture. */
int auo_156_take_back(struct auo_156 *p)
{
	auo_156_end_video(p);

	return auo_156_prepare(p);
}
