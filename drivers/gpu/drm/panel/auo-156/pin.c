// SPDX-License-Identifier: GPL-2.0
/* An optional GPIO, whose errors name its property. */

#include <linux/device.h>

#include "pin.h"

int auo_156_pin_init(struct auo_156_pin *pin, struct device *dev, const char *id,
		     enum gpiod_flags flags)
{
	*pin = (struct auo_156_pin){ dev, id, devm_gpiod_get_optional(dev, id, flags) };
	if (IS_ERR(pin->gpio))
		return dev_err_probe(dev, PTR_ERR(pin->gpio), "%s-gpios: no GPIO\n", id);

	return 0;
}

/* Makes the pin an output at the level that it has, and returns that level or an error. */
int auo_156_pin_take_over(const struct auo_156_pin *pin, bool may_be_on)
{
	int ret = gpiod_get_value_cansleep(pin->gpio);
	bool on = may_be_on && ret;

	if (ret >= 0)
		ret = gpiod_direction_output(pin->gpio, on);
	if (ret)
		return dev_err_probe(pin->dev, ret, "%s-gpios: cannot drive it\n", pin->id);

	return on;
}

int auo_156_pin_set(const struct auo_156_pin *pin, bool on)
{
	int ret = gpiod_set_value_cansleep(pin->gpio, on);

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
