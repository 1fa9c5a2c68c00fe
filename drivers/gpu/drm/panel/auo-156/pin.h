/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_PIN_H
#define AUO_156_PIN_H

#include <linux/gpio/consumer.h>
#include <linux/seq_file.h>

struct auo_156_pin {
	struct device *dev;
	const char *id;			/* its property is <id>-gpios */
	struct gpio_desc *gpio;		/* NULL if the board does not wire it */
	bool is_output;
};

int auo_156_pin_init(struct auo_156_pin *pin, struct device *dev, const char *id,
		     enum gpiod_flags flags);
int auo_156_pin_take_over(struct auo_156_pin *pin, bool may_be_on);
int auo_156_pin_set(struct auo_156_pin *pin, bool on);
void auo_156_pin_show(const struct auo_156_pin *pin, struct seq_file *s);

#endif
