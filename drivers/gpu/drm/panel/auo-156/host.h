/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_HOST_H
#define AUO_156_HOST_H

#include <linux/device.h>

struct drm_device;

bool auo_156_host_attach(struct device *dev, struct drm_device *drm);

#endif
