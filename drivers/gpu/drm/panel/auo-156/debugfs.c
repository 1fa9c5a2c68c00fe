// SPDX-License-Identifier: GPL-2.0
/*
 * What the driver knows, for whoever faces a dark panel. It has a directory of
 * its own because a connector's would exist only once a host has attached.
 */

#include <linux/debugfs.h>
#include <linux/device.h>

#include "auo-156.h"
#include "hpd.h"
#include "light.h"
#include "vdd.h"

/* A kernel need not offer AUX to user space. */
static void auo_156_show_training(struct auo_156 *p, struct seq_file *s)
{
	int link = p->state & (AUO_156_DARK | AUO_156_LIT) ? auo_156_hpd_link_status(p->hpd) :
							     -ENODEV;

	if (link != -ENODEV)
		seq_printf(s, "training: %s\n", link < 0 ? "unanswered" : link ? "done" : "failed");
}

static int auo_156_status_show(struct seq_file *s, void *data)
{
	static const char * const states[] = {
		"off", "lingering", "prepared", "dark", "lit", "adopted", "suspended", "halted",
	};
	struct auo_156 *p = dev_get_drvdata(s->private);

	if (mutex_lock_interruptible(&p->lock))
		return -EINTR;

	seq_printf(s, "model: %s\n", p->model->name);
	seq_printf(s, "link: %s\n", auo_156_is_edp(p->model) ? "eDP" : "LVDS");
	seq_printf(s, "state: %s\n", states[__ffs(p->state)]);
	auo_156_show_training(p, s);
	auo_156_edid_show(p->edid, s);
	seq_printf(s, "modes: %s\n", p->modes.source ?: "unasked");
	auo_156_vdd_show(p->vdd, s);
	auo_156_hpd_show(p->hpd, s);
	auo_156_light_show(p->light, s);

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

	for (i = 0; i < p->model->link->num_rules; i++) {
		const struct auo_156_interval *in = &p->seq.intervals[i];
		const struct auo_156_rule *rule = &in->rule;

		seq_printf(s, "T%-2u %-10s %-10s %9u", rule->t, auo_156_edge_names[rule->from],
			   auo_156_edge_names[rule->to], rule->min_us);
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

int auo_156_debugfs_add(struct auo_156 *p, struct dentry *root)
{
	struct device *dev = p->base.dev;
	struct dentry *dir = debugfs_create_dir(dev_name(dev), root);

	debugfs_create_devm_seqfile(dev, "status", dir, auo_156_status_show);
	debugfs_create_devm_seqfile(dev, "timings", dir, auo_156_timings_show);

	return devm_add_action_or_reset(dev, auo_156_debugfs_remove, dir);
}
