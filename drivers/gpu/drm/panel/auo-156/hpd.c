// SPDX-License-Identifier: GPL-2.0
/* HPD, by which an eDP panel says that it is ready after VDD has risen. */

#include <linux/device.h>
#include <linux/iopoll.h>

#include <drm/display/drm_dp_helper.h>

#include "hpd.h"
#include "pin.h"

/* Panels have been seen to raise HPD after 280 ms, although T3 allows 200. */
#define AUO_156_HPD_GRACE_US	150000
#define AUO_156_HPD_POLL_US	450

enum auo_156_hpd_source { HPD_NONE, HPD_TIMED, HPD_HOST, HPD_GPIO };

struct auo_156_hpd {
	struct auo_156_seq *seq;
	struct drm_dp_aux *aux;
	struct auo_156_pin pin;
	enum auo_156_hpd_source source;
	u32 due_us;		/* from VDD being up to HPD, at most */
	ktime_t ready_for;	/* the rise of VDD after which HPD was seen */
	bool missed;		/* the latest wait timed out */
};

struct auo_156_hpd *auo_156_hpd_get(struct auo_156_seq *seq, const struct auo_156_model *model,
				    struct drm_dp_aux *aux)
{
	struct device *dev = seq->dev;
	struct auo_156_hpd *hpd = devm_kzalloc(dev, sizeof(*hpd), GFP_KERNEL);
	bool gpio = of_property_present(dev->of_node, "hpd-gpios");
	bool absent = of_property_present(dev->of_node, "no-hpd");
	int ret;

	if (!hpd)
		ret = -ENOMEM;
	else if (!auo_156_is_edp(model) && (gpio || absent))
		ret = dev_err_probe(dev, -EINVAL, "%s: an LVDS panel has no HPD\n",
				    gpio ? "hpd-gpios" : "no-hpd");
	else if (gpio && absent)
		ret = dev_err_probe(dev, -EINVAL, "no-hpd: contradicts hpd-gpios\n");
	else
		ret = auo_156_pin_init(&hpd->pin, dev, "hpd", GPIOD_IN);
	if (ret)
		return ERR_PTR(ret);

	hpd->seq = seq;
	hpd->aux = aux;
	hpd->due_us = auo_156_seq_rule(seq, AUO_156_HPD)->max_us;
	if (hpd->pin.gpio)
		hpd->source = HPD_GPIO;
	else if (!absent && aux && aux->wait_hpd_asserted)
		hpd->source = HPD_HOST;
	else if (auo_156_is_edp(model))
		hpd->source = HPD_TIMED;

	if (hpd->source == HPD_GPIO || hpd->source == HPD_HOST)
		seq->visible |= BIT(AUO_156_HPD) | BIT(AUO_156_LINK);

	return hpd;
}

static int auo_156_hpd_poll(const struct auo_156_hpd *hpd, u32 timeout_us)
{
	int level;

	if (hpd->source == HPD_HOST)
		return hpd->aux->wait_hpd_asserted(hpd->aux, timeout_us);

	return readx_poll_timeout(gpiod_get_value_cansleep, hpd->pin.gpio, level, level,
				  AUO_156_HPD_POLL_US, timeout_us) ?: min(level, 0);
}

/* VDD was found on. A panel that the bootloader lit has long been ready. */
void auo_156_hpd_take_over(struct auo_156_hpd *hpd, bool was_lit)
{
	if (was_lit)
		hpd->ready_for = hpd->seq->last[AUO_156_VDD_UP];

	/* MediaTek's host reads the link's capabilities only when it is asked for HPD. */
	if (hpd->source == HPD_HOST)
		auo_156_hpd_poll(hpd, hpd->due_us);
}

/* Returns 0 once the panel is ready, -ENOLINK if HPD stays low, or another error. */
int auo_156_hpd_wait(struct auo_156_hpd *hpd)
{
	ktime_t up = hpd->seq->last[AUO_156_VDD_UP];
	ktime_t when = ktime_add_us(up, hpd->due_us);
	int ret = 0;

	if (hpd->source == HPD_NONE || hpd->ready_for == up)
		return 0;

	if (hpd->source == HPD_TIMED) {
		auo_156_seq_sleep(hpd->seq, AUO_156_HPD, when);
	} else {
		/* Some hosts cannot see HPD and sleep for the whole timeout, so start short. */
		ret = auo_156_hpd_poll(hpd, hpd->due_us);
		when = min(when, ktime_get_boottime());
	}
	if (ret == -ETIMEDOUT) {
		ret = auo_156_hpd_poll(hpd, AUO_156_HPD_GRACE_US);
		when = ktime_get_boottime();
	}

	hpd->missed = ret == -ETIMEDOUT;
	if (!ret) {
		auo_156_seq_record(hpd->seq, AUO_156_HPD, when);
		hpd->ready_for = up;
	} else if (!hpd->missed) {
		dev_err(hpd->seq->dev, "cannot read HPD: %pe\n", ERR_PTR(ret));
	}

	return hpd->missed ? -ENOLINK : ret;
}

void auo_156_hpd_show(const struct auo_156_hpd *hpd, struct seq_file *s)
{
	static const char * const sources[] = {
		[HPD_NONE] = "none", [HPD_TIMED] = "timed",
		[HPD_HOST] = "host", [HPD_GPIO] = "gpio",
	};

	seq_printf(s, "hpd: %s\nhpd-missed: %d\n", sources[hpd->source], hpd->missed);
	auo_156_pin_show(&hpd->pin, s);
}
