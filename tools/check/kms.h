/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KMS_H
#define KMS_H

#include <stdbool.h>

#include <libdrm/drm.h>

#define KMS_LVDS	7
#define KMS_EDP		14

/* The built-in panel's connector. Functions return 0 or -errno. */
struct kms {
	int fd;
	unsigned int connector, type, crtc, dpms_property, fb;
	bool has_mode, awake;
	unsigned int width_mm, height_mm;
	unsigned int num_modes;
	struct drm_mode_modeinfo modes[64];
};

int kms_open(struct kms *kms, unsigned int type);
int kms_probe(struct kms *kms);
int kms_set_mode(struct kms *kms, const struct drm_mode_modeinfo *mode);
int kms_wake(struct kms *kms, bool awake);
void kms_close(struct kms *kms);

#endif
