// SPDX-License-Identifier: GPL-2.0
/* An optional GPIO, whose errors name its property. */

#include <linux/device.h>

#include "pin.h"
#include "util.h"

int auo_156_pin_init(struct auo_156_pin *pin, struct device *dev, const char *id,
		     enum gpiod_flags flags)
{
	*pin = (struct auo_156_pin){ dev, id, devm_gpiod_get_optional(dev, id, flags) };
	if (IS_ERR(pin->gpio))
		return dev_err_probe(dev, PTR_ERR(pin->gpio), "%s-gpios: no GPIO\n", id);

	return 0;
}

/*
 * Makes the pin an output at the level that it has, and returns that level or an
 * error. Some chips cannot read an output: that pin is left alone, with -ENODATA.
 */
int auo_156_pin_take_over(struct auo_156_pin *pin, bool may_be_on)
{
	int level = may_be_on ? auo_156_insist(gpiod_get_value_cansleep(pin->gpio)) : 0;
	int ret;

	if (level < 0)
		return -ENODATA;

	ret = gpiod_direction_output(pin->gpio, level);
	if (ret)
		return dev_err_probe(pin->dev, ret, "%s-gpios: cannot drive it\n", pin->id);
	pin->is_output = true;

	return level;
}

int auo_156_pin_set(struct auo_156_pin *pin, bool on)
{
	int ret = pin->is_output ? gpiod_set_value_cansleep(pin->gpio, on) :
				   gpiod_direction_output(pin->gpio, on);

	pin->is_output |= !ret;
	if (ret)
		dev_err(pin->dev, "%s-gpios: cannot set it: %pe\n", pin->id, ERR_PTR(ret));

	return ret;
}

void auo_156_pin_show(const struct auo_156_pin *pin, struct seq_file *s)
{
	if (pin->gpio)
		seq_printf(s, "%s-gpios: number=%d active_low=%d\n", pin->id,
			   desc_to_gpio(pin->gpio), gpiod_is_active_low(pin->gpio));
}
