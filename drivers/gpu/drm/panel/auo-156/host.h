/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_HOST_H
#define AUO_156_HOST_H

#include <linux/bits.h>
#include <linux/device.h>

struct drm_device;
struct drm_dp_aux;

enum auo_156_quirk {
	AUO_156_WAITS_FOR_HPD	= BIT(0),	/* the host does, so the panel need not */
	AUO_156_FORCES_HPD	= BIT(1),	/* it reports HPD without looking */
	AUO_156_RESETS		= BIT(2),	/* its probe ends the bootloader's video */
	AUO_156_ENABLES_EARLY	= BIT(3),	/* it calls enable before it starts video */
	AUO_156_AUX_IN_PROBE	= BIT(4),	/* its AUX works only while the panel probes */
	AUO_156_NEEDS_FORMAT	= BIT(5),	/* it takes the colour depth from a bus format */
};

unsigned int auo_156_find_quirks(struct device *dev, struct drm_dp_aux *aux);
bool auo_156_host_attach(struct device *dev, struct drm_device *drm);

#endif
