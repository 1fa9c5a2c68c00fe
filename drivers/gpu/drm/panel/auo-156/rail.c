// SPDX-License-Identifier: GPL-2.0
/* What VDD and VLED have in common: limits, declared delays and other users. */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>

#include "rail.h"

static bool auo_156_rail_step_ok(const struct auo_156_rail *rail,
				 const struct pre_voltage_change_data *step)
{
	int from = step->old_uV;
	int to = step->min_uV;
	bool up = to > from;
	u32 us = rail->slew ? abs(to - from) / rail->slew : rail->step_us[up];

	if (!auo_156_in_range(rail->uv, to)) {
		dev_warn(rail->dev, "%s: vetoed %d uV, the panel takes %u to %u uV\n",
			 rail->property, to, rail->uv->min, rail->uv->max);
		return false;
	}

	/* A step of unknown speed is left to the board. */
	if (from > 0 && to != from && (rail->slew || us) && us < rail->min_step_us[up]) {
		dev_warn(rail->dev, "%s: vetoed a step that takes %u us, the panel needs %u us\n",
			 rail->property, us, rail->min_step_us[up]);
		return false;
	}

	return true;
}

static int auo_156_rail_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct auo_156_rail *rail = container_of(nb, struct auo_156_rail, nb);

	if (event & REGULATOR_EVENT_ENABLE)
		WRITE_ONCE(rail->live, true);

	/* A pinless regulator may report its last user's leaving, though its parent stays on. */
	if ((event & REGULATOR_EVENT_DISABLE) &&
	    (!rail->always_on || (event & REGULATOR_EVENT_FORCE_DISABLE))) {
		atomic64_set(&rail->fell, auo_156_now());
		WRITE_ONCE(rail->live, false);
	}

	if ((event & REGULATOR_EVENT_PRE_VOLTAGE_CHANGE) && auo_156_rail_live(rail) &&
	    !auo_156_rail_step_ok(rail, data))
		return NOTIFY_BAD;

	return NOTIFY_OK;
}

/* A fixed regulator with no pin switches nothing, and always says that it is on. */
static bool auo_156_rail_is_wire(const struct device_node *np)
{
	return of_device_is_compatible(np, "regulator-fixed") &&
	       !of_property_present(np, "gpio") && !of_property_present(np, "gpios");
}

#ifndef auo_156_rail_read_off_time
/* The regulator core counts this from the regulator's probe too. */
static void auo_156_rail_read_off_time(struct auo_156_rail *rail, const struct device_node *np)
{
	of_property_read_u32(np, "off-on-delay-us", &rail->off_on_us);
}
#endif

/*
 * The waits depend on how long the rail takes to rise, and on whether it ever
 * falls. The regulator API tells a consumer neither, so they are read from the
 * regulator's own node. Only this file does that, and it never writes there.
 */
static void auo_156_rail_read_delays(struct auo_156_rail *rail, const struct device_node *np)
{
	bool fixed = of_device_is_compatible(np, "regulator-fixed");

	if (fixed || of_device_is_compatible(np, "regulator-gpio"))
		of_property_read_u32(np, "startup-delay-us", &rail->rise_us);
	of_property_read_u32(np, "regulator-enable-ramp-delay", &rail->rise_us);

	if (fixed && !auo_156_rail_is_wire(np))
		auo_156_rail_read_off_time(rail, np);

	rail->always_on = auo_156_rail_is_wire(np) ||
			  of_property_read_bool(np, "regulator-always-on");
}

static void auo_156_rail_read_steps(struct auo_156_rail *rail, const struct device_node *np)
{
	of_property_read_u32(np, "regulator-ramp-delay", &rail->slew);
	of_property_read_u32(np, "regulator-settling-time-down-us", &rail->step_us[0]);
	of_property_read_u32(np, "regulator-settling-time-up-us", &rail->step_us[1]);
	if (!of_property_read_u32(np, "regulator-settling-time-us", &rail->step_us[0]))
		rail->step_us[1] = rail->step_us[0];
}

/*
 * Follows pinless regulators up to the one that switches the rail. A parent
 * cannot be asked for its state, so this returns whether the rail may be on.
 */
static bool auo_156_rail_read_node(struct auo_156_rail *rail)
{
	struct device_node *np = of_parse_phandle(rail->dev->of_node, rail->property, 0);
	bool boot_on = false, direct = true;
	struct device_node *parent;

	auo_156_rail_read_steps(rail, np);

	for (;;) {
		boot_on |= of_property_read_bool(np, "regulator-boot-on");
		if (!auo_156_rail_is_wire(np) || of_property_read_bool(np, "regulator-always-on"))
			break;

		parent = of_parse_phandle(np, "vin-supply", 0);
		if (!parent)
			break;

		of_node_put(np);
		np = parent;
		direct = false;
	}

	auo_156_rail_read_delays(rail, np);
	/* The regulator keeps its node, and so the name, for as long as the driver uses it. */
	if (np)
		rail->name = np->name;
	of_property_read_string(np, "regulator-name", &rail->name);
	of_node_put(np);

	return direct || boot_on || rail->always_on;
}

static int auo_156_rail_check_voltage(const struct auo_156_rail *rail)
{
	int uv = regulator_get_voltage(rail->supply);

	if (uv > 0 && uv > rail->uv->max) {
		dev_err(rail->dev, "%s: %d uV is above the panel's maximum of %u uV\n",
			rail->property, uv, rail->uv->max);
		return -ERANGE;
	}

	/* A switch that does not know its voltage is taken on trust. */
	return max(uv, 0);
}

/* Switches nothing. A supply that the devicetree does not name is always on. */
int auo_156_rail_init(struct auo_156_rail *rail, struct device *dev, const char *id,
		      const struct auo_156_range *uv, const struct auo_156_rule *rise)
{
	struct regulator *supply;
	bool may_be_on;
	int ret;

	rail->dev = dev;
	rail->uv = uv;
	snprintf(rail->property, sizeof(rail->property), "%s-supply", id);

	if (!of_property_present(dev->of_node, rail->property)) {
		rail->always_on = true;
		rail->live = true;
		return 0;
	}

	supply = devm_regulator_get_optional(dev, id);
	if (IS_ERR(supply))
		return dev_err_probe(dev, PTR_ERR(supply), "%s: no regulator\n", rail->property);
	rail->supply = supply;

	/* Where the phandle leads nowhere, the core has found a regulator of this name. */
	rail->name = id;
	may_be_on = auo_156_rail_read_node(rail);

	ret = auo_156_rail_check_voltage(rail);
	if (ret < 0)
		return ret;
	if (ret && ret < uv->min)
		dev_warn(dev, "%s: %d uV is below the panel's minimum of %u uV\n",
			 rail->property, ret, uv->min);
	if (rail->rise_us > rise->max_us)
		dev_warn(dev, "%s: rises in %u us, T%u allows %u us\n",
			 rail->property, rail->rise_us, rise->t, rise->max_us);

	rail->nb.notifier_call = auo_156_rail_event;
	ret = devm_regulator_register_notifier(supply, &rail->nb);
	if (ret)
		return dev_err_probe(dev, ret, "%s: cannot watch it\n", rail->property);

	/* Some cannot tell until they are first switched. The core takes those to be off. */
	ret = regulator_is_enabled(supply);
	if (ret < 0 && ret != -EINVAL)
		return dev_err_probe(dev, ret, "%s: cannot read its state\n", rail->property);
	WRITE_ONCE(rail->live, ret > 0 && may_be_on);

	return 0;
}

int auo_156_rail_enable(struct auo_156_rail *rail)
{
	int ret;

	if (rail->held || !rail->supply)
		return 0;

	/* The voltage may have changed while the rail was off, when nothing vetoes that. */
	ret = auo_156_rail_check_voltage(rail);
	if (ret < 0)
		return ret;

	ret = regulator_enable(rail->supply);
	if (ret) {
		dev_err(rail->dev, "%s: cannot switch on: %pe\n", rail->property, ERR_PTR(ret));
		return ret;
	}

	rail->held = true;
	WRITE_ONCE(rail->live, true);

	return 0;
}

int auo_156_rail_disable(struct auo_156_rail *rail)
{
	int ret;

	if (!rail->held)
		return 0;

	ret = regulator_disable(rail->supply);
	if (ret) {
		dev_err(rail->dev, "%s: cannot switch off: %pe\n", rail->property, ERR_PTR(ret));
		/* If the rail did fall, its parent failed and our reference is gone. */
		if (auo_156_rail_live(rail))
			return ret;
	}

	/* A parent is switched off after the event, so count the fall from now. */
	if (!auo_156_rail_live(rail))
		atomic64_set(&rail->fell, auo_156_now());
	rail->held = false;

	return 0;
}

void auo_156_rail_show(const struct auo_156_rail *rail, struct seq_file *s)
{
	if (rail->supply)
		seq_printf(s, "%s: rise_us=%u always_on=%d name=%s\n", rail->property,
			   rail->rise_us, rail->always_on, rail->name);
}
