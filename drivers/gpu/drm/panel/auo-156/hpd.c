// SPDX-License-Identifier: GPL-2.0
/* How an eDP panel says that it is ready: by HPD once VDD has risen, and then on AUX. */

#include <linux/iopoll.h>

#include <drm/display/drm_dp_helper.h>

#include "host.h"
#include "hpd.h"
#include "pin.h"
#include "util.h"

/* Panels have been seen to raise HPD after 280 ms, although T3 allows 200. */
#define AUO_156_HPD_GRACE_US	150000
#define AUO_156_HPD_POLL_US	450
#define AUO_156_TRAINING_US	200000
#define AUO_156_LINK_POLL_US	2000

enum auo_156_hpd_source {
	HPD_NONE,	/* the panel is LVDS */
	HPD_TIMED,	/* nobody can see it, so the driver waits for as long as it may take */
	HPD_LEFT,	/* the host waits for it, unasked */
	HPD_HOST,	/* the host waits for it when asked */
	HPD_GPIO,
};

/* The delays count from VDD being up. */
struct auo_156_hpd {
	struct auo_156_seq *seq;
	struct drm_dp_aux *aux;
	struct auo_156_pin pin;
	enum auo_156_hpd_source source;
	u32 reliable_us;	/* until then the pin may read high by accident */
	u32 due_us;		/* by then the panel should be ready */
	ktime_t ready_for;	/* the rise of VDD after which HPD was seen */
	bool missed;		/* the latest wait timed out */
	bool host_asked;
};

#ifndef auo_156_hpd_ask
static bool auo_156_hpd_can_ask(const struct auo_156_hpd *hpd)
{
	return hpd->aux && hpd->aux->wait_hpd_asserted;
}

static int auo_156_hpd_ask(const struct auo_156_hpd *hpd, u32 timeout_us)
{
	return hpd->aux->wait_hpd_asserted(hpd->aux, timeout_us);
}
#endif

int auo_156_hpd_init(struct auo_156_hpd **part, struct auo_156_seq *seq,
		     const struct auo_156_model *model, struct drm_dp_aux *aux, unsigned int quirks)
{
	struct device *dev = seq->dev;
	struct auo_156_hpd *hpd = devm_kzalloc(dev, sizeof(*hpd), GFP_KERNEL);
	u32 t3_us = auo_156_seq_rule(seq, AUO_156_HPD)->max_us;
	bool absent = of_property_present(dev->of_node, "no-hpd");
	bool gpio = of_property_present(dev->of_node, "hpd-gpios");
	int ret;

	if (!hpd)
		return -ENOMEM;

	*part = hpd;
	hpd->seq = seq;
	hpd->aux = aux;
	if (!auo_156_is_edp(model) && (gpio || absent))
		return dev_err_probe(dev, -EINVAL, "%s: an LVDS panel has no HPD\n",
				     gpio ? "hpd-gpios" : "no-hpd");
	if (!auo_156_is_edp(model))
		return 0;
	if (gpio && absent)
		return dev_err_probe(dev, -EINVAL, "no-hpd: contradicts hpd-gpios\n");

	hpd->due_us = t3_us;
	ret = auo_156_read_delay(dev, "hpd-reliable-delay-ms", &hpd->reliable_us) ?:
	      auo_156_read_delay(dev, "hpd-absent-delay-ms", &hpd->due_us) ?:
	      auo_156_pin_init(&hpd->pin, dev, "hpd", GPIOD_IN);
	if (ret)
		return ret;

	if (hpd->pin.gpio)
		hpd->source = HPD_GPIO;
	else if (absent || (quirks & AUO_156_FORCES_HPD))
		hpd->source = HPD_TIMED;
	else if (auo_156_hpd_can_ask(hpd))
		hpd->source = HPD_HOST;
	else if ((quirks & AUO_156_WAITS_FOR_HPD) &&
		 !of_property_present(dev->of_node, "ddc-i2c-bus"))
		hpd->source = HPD_LEFT;
	else
		hpd->source = HPD_TIMED;

	if (hpd->source == HPD_GPIO || hpd->source == HPD_HOST) {
		seq->visible |= BIT(AUO_156_HPD) | BIT(AUO_156_LINK);
		hpd->due_us = max(hpd->due_us, t3_us);
	} else if (hpd->source == HPD_TIMED && hpd->due_us < t3_us) {
		dev_warn(dev, "hpd-absent-delay-ms: %u is less than the %u that the panel may take\n",
			 hpd->due_us / 1000, t3_us / 1000);
	}

	return 0;
}

/* For a panel that the bootloader lit, which has long been ready. */
void auo_156_hpd_found_ready(struct auo_156_hpd *hpd)
{
	hpd->ready_for = hpd->seq->last[AUO_156_VDD_UP];
}

/* Returns 1 if the link is trained, 0 if not, -ENODEV off the AUX bus, or -EIO for no answer. */
int auo_156_hpd_link_status(struct auo_156_hpd *hpd)
{
	u8 status;

	if (!hpd->aux)
		return -ENODEV;
	if (drm_dp_dpcd_read(hpd->aux, DP_LANE0_1_STATUS, &status, 1) != 1)
		return -EIO;

	return (status & DP_CHANNEL_EQ_BITS) == DP_CHANNEL_EQ_BITS;
}

/* The firmware of some bridges (anx7625, ps8640) trains only after the host has called enable. */
int auo_156_hpd_wait_link(struct auo_156_hpd *hpd)
{
	int status;

	return readx_poll_timeout(auo_156_hpd_link_status, hpd, status, status,
				  AUO_156_LINK_POLL_US, AUO_156_TRAINING_US);
}

static int auo_156_hpd_poll(struct auo_156_hpd *hpd, ktime_t until)
{
	/* A timeout of 0 would mean none. */
	u32 timeout_us = max_t(s64, ktime_us_delta(until, auo_156_now()), 1);
	int level;

	if (hpd->source == HPD_GPIO)
		return readx_poll_timeout(gpiod_get_value_cansleep, hpd->pin.gpio, level, level,
					  AUO_156_HPD_POLL_US, timeout_us) ?: min(level, 0);

	hpd->host_asked = true;

	return auo_156_hpd_ask(hpd, timeout_us);
}

static int auo_156_hpd_watch(struct auo_156_hpd *hpd, ktime_t due)
{
	/* Some hosts cannot see HPD and sleep for the whole timeout, so it starts short. */
	int ret = auo_156_hpd_poll(hpd, due);
	ktime_t when = min(due, auo_156_now());

	if (ret == -ETIMEDOUT) {
		ret = auo_156_hpd_poll(hpd, ktime_add_us(auo_156_now(), AUO_156_HPD_GRACE_US));
		when = auo_156_now();
	}

	hpd->missed = ret == -ETIMEDOUT;
	if (hpd->missed)
		return -ENOLINK;
	if (ret) {
		dev_err(hpd->seq->dev, "cannot read HPD: %pe\n", ERR_PTR(ret));
		return ret;
	}

	/* Others report HPD without looking. A panel that has raised it answers on AUX. */
	if (hpd->source == HPD_HOST && when < due && auo_156_hpd_link_status(hpd) < 0)
		auo_156_seq_sleep(hpd->seq, AUO_156_HPD, due);
	else
		auo_156_seq_record(hpd->seq, AUO_156_HPD, when);

	return 0;
}

/* Returns 0 once the panel is ready, -ENOLINK if HPD stays low, or another error. */
int auo_156_hpd_wait(struct auo_156_hpd *hpd)
{
	ktime_t up = hpd->seq->last[AUO_156_VDD_UP];
	ktime_t due = ktime_add_us(up, hpd->due_us);
	int ret = 0;

	if (hpd->ready_for != up) {
		auo_156_seq_sleep(hpd->seq, AUO_156_HPD, ktime_add_us(up, hpd->reliable_us));
		if (hpd->source == HPD_TIMED)
			auo_156_seq_sleep(hpd->seq, AUO_156_HPD, due);
		else if (hpd->source == HPD_HOST || hpd->source == HPD_GPIO)
			ret = auo_156_hpd_watch(hpd, due);
		if (ret)
			return ret;
		hpd->ready_for = up;
	}

	/* MediaTek's host reads the link's capabilities only when it is asked for HPD. */
	if (!hpd->host_asked && auo_156_hpd_can_ask(hpd))
		auo_156_hpd_ask(hpd, 1);
	hpd->host_asked = true;

	return 0;
}

void auo_156_hpd_show(const struct auo_156_hpd *hpd, struct seq_file *s)
{
	static const char * const sources[] = {
		[HPD_NONE] = "none", [HPD_TIMED] = "timed", [HPD_LEFT] = "host",
		[HPD_HOST] = "host", [HPD_GPIO] = "gpio",
	};

	seq_printf(s, "hpd: %s\nhpd-missed: %d\n", sources[hpd->source], hpd->missed);
	auo_156_pin_show(&hpd->pin, s);
}
