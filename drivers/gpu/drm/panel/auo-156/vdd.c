// SPDX-License-Identifier: GPL-2.0
/* VDD, the panel's logic supply: a rail, perhaps a load switch, and the off time. */

#include <drm/display/drm_dp_helper.h>

#include "pin.h"
#include "rail.h"
#include "util.h"
#include "vdd.h"

struct auo_156_vdd {
	struct auo_156_seq *seq;
	struct drm_dp_aux *aux;
	struct auo_156_rail rail;
	struct auo_156_pin load_switch;
	bool on;	/* the driver is holding VDD up */
	bool steady;	/* VDD has not dropped since it rose, though the driver may have let go */
};

int auo_156_vdd_init(struct auo_156_vdd **part, struct auo_156_seq *seq,
		     const struct auo_156_model *model, struct drm_dp_aux *aux)
{
	struct auo_156_vdd *vdd = devm_kzalloc(seq->dev, sizeof(*vdd), GFP_KERNEL);
	int ret;

	if (!vdd)
		return -ENOMEM;

	*part = vdd;
	vdd->seq = seq;
	vdd->aux = aux;
	ret = auo_156_rail_init(&vdd->rail, seq->dev, "power", &model->vdd_uv,
				auo_156_seq_rule(seq, AUO_156_VDD_UP)) ?:
	      auo_156_pin_init(&vdd->load_switch, seq->dev, "enable", GPIOD_ASIS);

	if (vdd->load_switch.gpio || !vdd->rail.always_on)
		seq->visible |= BIT(AUO_156_VDD_ON) | BIT(AUO_156_VDD_UP) |
				BIT(AUO_156_VDD_OFF) | BIT(AUO_156_VDD_DOWN);

	return ret;
}

/* Otherwise user space could drive an unpowered panel through the AUX channel. */
static void auo_156_vdd_tell_aux(const struct auo_156_vdd *vdd, bool powered)
{
	if (vdd->aux)
		drm_dp_dpcd_set_powered(vdd->aux, powered);
}

/*
 * Takes hold of VDD as the bootloader left it, without an edge. Returns 0, an
 * error, or 1 if VDD only may be on and so has to be switched off to be sure.
 */
int auo_156_vdd_take_over(struct auo_156_vdd *vdd)
{
	int on = auo_156_rail_live(&vdd->rail);
	bool unsure;
	int ret;

	if (vdd->load_switch.gpio)
		on = auo_156_pin_take_over(&vdd->load_switch, on);
	unsure = on == -ENODATA;
	ret = on > 0 || unsure ? auo_156_rail_enable(&vdd->rail) : on;
	if (ret)
		return ret;

	vdd->on = on;
	vdd->steady = on;
	if (on)
		auo_156_seq_count_from(vdd->seq, AUO_156_VDD_UP, auo_156_now());
	auo_156_vdd_tell_aux(vdd, on);

	return unsure;
}

static u32 auo_156_vdd_fall_us(const struct auo_156_vdd *vdd)
{
	return auo_156_seq_rule(vdd->seq, AUO_156_VDD_DOWN)->max_us;
}

/*
 * VDD may have been cut a moment ago by its regulator's probe, so the off time
 * starts now. That is not needed if the regulator core is already counting a
 * long enough one, unless the caller knows that the panel was fed until now.
 */
void auo_156_vdd_found_off(struct auo_156_vdd *vdd, bool just_now)
{
	u32 fall_us = auo_156_vdd_fall_us(vdd);
	u32 off_us = fall_us + auo_156_seq_rule(vdd->seq, AUO_156_VDD_ON)->min_us;

	if (just_now || vdd->load_switch.gpio || vdd->rail.off_on_us < off_us)
		auo_156_seq_count_from(vdd->seq, AUO_156_VDD_DOWN,
				       ktime_add_us(auo_156_now(), fall_us));
}

/* Even a rail that is always on may be cut while the system sleeps. */
void auo_156_vdd_may_drop(struct auo_156_vdd *vdd)
{
	vdd->steady = false;
}

static void auo_156_vdd_fell(struct auo_156_vdd *vdd, ktime_t when)
{
	auo_156_seq_record(vdd->seq, AUO_156_VDD_DOWN,
			   ktime_add_us(when, auo_156_vdd_fall_us(vdd)));
	vdd->steady = false;
}

/* A shared rail falls when its last user lets go, which may be during this wait. */
void auo_156_vdd_wait_off_time(struct auo_156_vdd *vdd)
{
	ktime_t fell = auo_156_rail_collect_fall(&vdd->rail);

	do {
		if (fell && !vdd->load_switch.gpio)
			auo_156_vdd_fell(vdd, fell);
		auo_156_seq_wait(vdd->seq, AUO_156_VDD_ON);
		fell = auo_156_rail_collect_fall(&vdd->rail);
	} while (fell);
}

/* Returns once VDD has risen. The caller has waited for the off time. */
int auo_156_vdd_on(struct auo_156_vdd *vdd)
{
	struct auo_156_seq *seq = vdd->seq;
	u32 rise_us = vdd->rail.rise_us;
	ktime_t up;
	int ret;

	ret = auo_156_rail_enable(&vdd->rail) ?: auo_156_pin_set(&vdd->load_switch, true);
	if (ret)
		return ret;

	if (!vdd->steady) {
		up = auo_156_now();
		/* The regulator core waited for a declared rise, but knows of no load switch. */
		if (!rise_us || vdd->load_switch.gpio) {
			rise_us = auo_156_seq_rule(seq, AUO_156_VDD_UP)->max_us;
			up = ktime_add_us(up, rise_us);
		}

		auo_156_seq_record(seq, AUO_156_VDD_ON,
				   max(ktime_sub_us(up, rise_us),
				       auo_156_seq_earliest(seq, AUO_156_VDD_ON)));
		auo_156_seq_record(seq, AUO_156_VDD_UP, up);
		auo_156_seq_sleep(seq, AUO_156_VDD_UP, up);
	}

	vdd->on = true;
	vdd->steady = true;
	auo_156_vdd_tell_aux(vdd, true);

	return 0;
}

/* After an error the rail is still held, and a later call tries again. */
int auo_156_vdd_off(struct auo_156_vdd *vdd)
{
	ktime_t fell = 0;
	int ret;

	auo_156_seq_sleep(vdd->seq, AUO_156_VDD_OFF, vdd->seq->last[AUO_156_VLED_DOWN]);
	auo_156_seq_wait(vdd->seq, AUO_156_VDD_OFF);
	auo_156_vdd_tell_aux(vdd, false);

	if (vdd->load_switch.gpio && (vdd->rail.held || !vdd->rail.supply) &&
	    !auo_156_insist(auo_156_pin_set(&vdd->load_switch, false)))
		fell = auo_156_now();
	/* If the switch is stuck, the supply is the last resort. */
	ret = auo_156_insist(auo_156_rail_disable(&vdd->rail));

	fell = fell ?: auo_156_rail_collect_fall(&vdd->rail);
	if (fell && vdd->steady)
		auo_156_seq_record(vdd->seq, AUO_156_VDD_OFF, fell);
	if (fell && (vdd->steady || !vdd->load_switch.gpio))
		auo_156_vdd_fell(vdd, fell);
	vdd->on = false;

	return ret;
}

bool auo_156_vdd_is_on(const struct auo_156_vdd *vdd)
{
	return vdd->on;
}

/* Whether the panel has VDD, which a shared rail gives it even while the driver does not. */
bool auo_156_vdd_is_present(const struct auo_156_vdd *vdd)
{
	return auo_156_rail_live(&vdd->rail) && (vdd->steady || !vdd->load_switch.gpio);
}

void auo_156_vdd_show(const struct auo_156_vdd *vdd, struct seq_file *s)
{
	auo_156_rail_show(&vdd->rail, s);
	auo_156_pin_show(&vdd->load_switch, s);
}
