/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_UTIL_H
#define AUO_156_UTIL_H

#include <linux/device.h>
#include <linux/of.h>
#include <linux/time64.h>

#define AUO_156_TRIES		3

/* Repeats a call that fails. The way down depends on these, and gets no later chance. */
#define auo_156_insist(call) ({					\
	int __tries = AUO_156_TRIES, __ret;			\
	do {							\
		__ret = (call);					\
	} while (__ret < 0 && --__tries);			\
	__ret;							\
})

/* Anything longer is a mistake of units, and would hang every modeset. */
#define AUO_156_MAX_DELAY_MS	10000

/* Reads a property that is in ms. It leaves @us alone if there is none. */
static inline int auo_156_read_delay(struct device *dev, const char *property, u32 *us)
{
	u32 ms;

	if (!of_property_present(dev->of_node, property))
		return 0;
	if (of_property_read_u32(dev->of_node, property, &ms) || ms > AUO_156_MAX_DELAY_MS)
		return dev_err_probe(dev, -EINVAL, "%s: not a number up to %u\n", property,
				     AUO_156_MAX_DELAY_MS);

	*us = ms * USEC_PER_MSEC;

	return 0;
}

#endif
