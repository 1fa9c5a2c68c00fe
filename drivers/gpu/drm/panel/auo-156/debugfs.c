// SPDX-License-Identifier: GPL-2.0
/*
 * What the driver knows, for whoever faces a dark panel. It has a directory of
 * its own because a connector's would exist only once a host has attached.
 */

#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/gpio/consumer.h>
#include <linux/pwm.h>
#include <linux/seq_file.h>

#include "auo-156.h"

static struct dentry *auo_156_debugfs_root;

static const char *auo_156_state(const struct auo_156 *p)
{
	if (p->halted)
		return "halted";
	if (p->suspended)
		return "suspended";
	if (p->adopted)
		return "adopted";
	if (!p->power.on)
		return "off";
	if (!p->prepared)
		return "lingering";
	if (!p->video)
		return "prepared";

	return p->backlight.on == p->backlight.wired ? "lit" : "dark";
}

static void auo_156_show_rail(struct seq_file *s, const struct auo_156_rail *rail)
{
	if (rail->supply)
		seq_printf(s, "%s: rise_us=%u always_on=%d name=%s\n", rail->property,
			   rail->rise_us, rail->always_on, rail->name);
}

static void auo_156_show_gpio(struct seq_file *s, const char *id, const struct gpio_desc *gpio)
{
	if (gpio)
		seq_printf(s, "%s-gpios: number=%d active_low=%d\n", id, desc_to_gpio(gpio),
			   gpiod_is_active_low(gpio));
}

static void auo_156_show_wiring(struct seq_file *s, const struct auo_156 *p)
{
	const struct auo_156_backlight *bl = &p->backlight;

	auo_156_show_rail(s, &p->power.rail);
	auo_156_show_gpio(s, "enable", p->power.load_switch);
	auo_156_show_gpio(s, "hpd", p->power.hpd_gpio);
	auo_156_show_rail(s, &bl->rail);
	if (bl->pwm)
		seq_printf(s, "pwms: period_ns=%llu duty_ns=%llu\n", pwm_get_period(bl->pwm),
			   pwm_get_duty_cycle(bl->pwm));
	auo_156_show_gpio(s, "backlight-pwm", bl->pwm_gpio);
	auo_156_show_gpio(s, "backlight-enable", bl->enable_gpio);
}

static int auo_156_status_show(struct seq_file *s, void *data)
{
	static const char * const identities[] = {
		[AUO_156_EDID_UNREAD] = "unread",
		[AUO_156_EDID_UNREADABLE] = "unreadable",
		[AUO_156_EDID_CORRUPT] = "corrupt",
		[AUO_156_EDID_THIS_MODEL] = "this-model",
		[AUO_156_EDID_NAMELESS] = "nameless",
		[AUO_156_EDID_OTHER_PANEL] = "other-panel",
	};
	static const char * const hpd_sources[] = {
		[AUO_156_HPD_NONE] = "none",
		[AUO_156_HPD_TIMED] = "timed",
		[AUO_156_HPD_HOST] = "host",
		[AUO_156_HPD_GPIO] = "gpio",
	};
	struct auo_156 *p = dev_get_drvdata(s->private);
	const struct auo_156_backlight *bl = &p->backlight;

	if (mutex_lock_interruptible(&p->lock))
		return -EINTR;

	seq_printf(s, "model: %s\n", p->model->name);
	seq_printf(s, "link: %s\n", auo_156_is_edp(p) ? "eDP" : "LVDS");
	seq_printf(s, "state: %s\n", auo_156_state(p));
	seq_printf(s, "edid: %s\n", identities[p->edid.identity]);
	if (p->edid.blocks)
		seq_printf(s, "edid-id: %s\nedid-name: %s\n", p->edid.id, p->edid.name);
	seq_printf(s, "modes: %s\n", p->mode_source ?: "unasked");
	seq_printf(s, "hpd: %s\n", hpd_sources[p->power.hpd]);
	seq_printf(s, "hpd-missed: %d\n", p->power.hpd_missed);
	if (bl->foreign)
		seq_printf(s, "backlight: foreign %s\n", dev_name(&bl->foreign->dev));
	else if (bl->own)
		seq_printf(s, "backlight: own %s\nbrightness: %u\n", dev_name(&bl->own->dev),
			   bl->level);
	else
		seq_puts(s, "backlight: none\n");
	auo_156_show_wiring(s, p);

	mutex_unlock(&p->lock);

	return 0;
}

static void auo_156_show_us(struct seq_file *s, bool known, s64 us)
{
	if (known)
		seq_printf(s, " %9lld", us);
	else
		seq_printf(s, " %9s", "-");
}

/* The driver sees the host's calls, never video itself. */
static bool auo_156_is_estimate(const struct auo_156_rule *rule)
{
	return (BIT(rule->from) | BIT(rule->to)) &
	       (BIT(AUO_156_LINK) | BIT(AUO_156_VIDEO_ON) | BIT(AUO_156_VIDEO_OFF));
}

static int auo_156_timings_show(struct seq_file *s, void *data)
{
	static const char * const holders[] = {
		[AUO_156_BOARD] = "board",
		[AUO_156_MEASURED] = "measured",
		[AUO_156_ENFORCED] = "enforced",
	};
	struct auo_156 *p = dev_get_drvdata(s->private);
	unsigned int i;

	if (mutex_lock_interruptible(&p->lock))
		return -EINTR;

	seq_printf(s, "%-3s %-10s %-10s %9s %9s %9s %9s %10s %s\n", "T", "from", "to", "min_us",
		   "max_us", "last_us", "worst_us", "violations", "holder");

	for (i = 0; i < p->seq.num_intervals; i++) {
		const struct auo_156_interval *in = &p->seq.intervals[i];
		const struct auo_156_rule *rule = &in->rule;

		seq_printf(s, "T%-2u %-10s %-10s %9u", rule->t, auo_156_edge_name(rule->from),
			   auo_156_edge_name(rule->to), rule->min_us);
		auo_156_show_us(s, rule->max_us, rule->max_us);
		auo_156_show_us(s, in->count, in->last_us);
		auo_156_show_us(s, in->count, in->worst_us);
		seq_printf(s, " %10u %s%s\n", in->violations,
			   holders[auo_156_seq_holder(&p->seq, rule)],
			   in->count && auo_156_is_estimate(rule) ? " estimate" : "");
	}

	mutex_unlock(&p->lock);

	return 0;
}

static void auo_156_debugfs_remove(void *dir)
{
	debugfs_remove(dir);
}

int auo_156_debugfs_add(struct auo_156 *p)
{
	struct device *dev = p->base.dev;
	struct dentry *dir = debugfs_create_dir(dev_name(dev), auo_156_debugfs_root);

	debugfs_create_devm_seqfile(dev, "status", dir, auo_156_status_show);
	debugfs_create_devm_seqfile(dev, "timings", dir, auo_156_timings_show);

	return devm_add_action_or_reset(dev, auo_156_debugfs_remove, dir);
}

void auo_156_debugfs_init(void)
{
	auo_156_debugfs_root = debugfs_create_dir("panel-auo-156", NULL);
}

void auo_156_debugfs_exit(void)
{
	debugfs_remove(auo_156_debugfs_root);
}
