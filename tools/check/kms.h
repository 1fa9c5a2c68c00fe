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
	unsigned int connector, type, crtc, pipe, dpms_property, fb;
	bool has_mode, awake;
	unsigned int width_mm, height_mm;
	unsigned int num_modes;
	struct drm_mode_modeinfo modes[64];
};

struct kms_frame {
	unsigned int number;
	long long ns;
};

int kms_open(struct kms *kms, unsigned int type);
int kms_probe(struct kms *kms);
int kms_set_mode(struct kms *kms, const struct drm_mode_modeinfo *mode);
int kms_wake(struct kms *kms, bool awake);
int kms_get_mode(const struct kms *kms, struct drm_mode_modeinfo *mode, bool *offered);
int kms_wait_frame(const struct kms *kms, struct kms_frame *frame);
void kms_drop_master(const struct kms *kms);
void kms_close(struct kms *kms);

#endif
