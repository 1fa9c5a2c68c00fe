// SPDX-License-Identifier: GPL-2.0
/* The actions that take the panel over from the bootloader. */

#include "actions.h"
#include "host.h"
#include "hpd.h"
#include "light.h"
#include "util.h"
#include "vdd.h"

/*
 * A host's probe may have reset it, and left the light shining over nothing. On AUX the
 * panel knows; otherwise go by the host. VDD stays for as long as the rules allow.
 */
static void auo_156_review_video(struct auo_156 *p)
{
	int link = auo_156_hpd_link_status(p->hpd);

	if (link == -ENODEV ? p->quirks & AUO_156_RESETS : link <= 0) {
		auo_156_end_video(p);
		auo_156_power_off_in(p, p->model->link->idle_ms ?: p->model->link->linger_ms);
	}
}

/*
 * Adopts a panel that the bootloader lit. One that has only VDD is kept ready for
 * the host, if it may wait for video. Anything else is taken down in order.
 */
int auo_156_take_over(struct auo_156 *p)
{
	/* With only some of the signals in hand, there would be no orderly way down. */
	int unsure = auo_156_insist(auo_156_vdd_take_over(p->vdd));
	bool has_vdd = auo_156_vdd_is_on(p->vdd);
	int found = unsure < 0 ? unsure :
				 auo_156_insist(auo_156_light_take_over(p->light, has_vdd));

	if (!has_vdd) {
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
		auo_156_light_off_by(p->light, auo_156_now());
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
