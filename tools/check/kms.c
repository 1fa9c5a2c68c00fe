// SPDX-License-Identifier: GPL-2.0
/* Just enough of a KMS client to list modes, set one, blank and wake. */

#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "kms.h"
#include "util.h"

#define MAX_CARDS	16
#define MAX_IDS		64

static int call(const struct kms *kms, unsigned long request, void *argument)
{
	while (ioctl(kms->fd, request, argument))
		if (errno != EINTR && errno != EAGAIN)
			return -errno;

	return 0;
}

static int find_crtc(struct kms *kms, unsigned int encoder_id, const __u32 *crtcs)
{
	struct drm_mode_get_encoder encoder = { .encoder_id = encoder_id };
	struct drm_mode_crtc crtc = {};
	int ret = call(kms, DRM_IOCTL_MODE_GETENCODER, &encoder);

	if (ret || !encoder.possible_crtcs)
		return ret ?: -ENODEV;

	kms->crtc = encoder.crtc_id ?: crtcs[__builtin_ctz(encoder.possible_crtcs)];
	while (kms->pipe < MAX_IDS - 1 && crtcs[kms->pipe] != kms->crtc)
		kms->pipe++;

	crtc.crtc_id = kms->crtc;
	ret = call(kms, DRM_IOCTL_MODE_GETCRTC, &crtc);
	kms->has_mode = encoder.crtc_id && crtc.mode_valid;

	return ret;
}

static int try_connector(struct kms *kms, unsigned int id, const __u32 *crtcs)
{
	__u32 encoders[MAX_IDS], properties[MAX_IDS];
	__u64 values[MAX_IDS];
	/* Room for a mode keeps the kernel from probing. */
	struct drm_mode_get_connector connector = {
		.connector_id = id,
		.count_modes = 1, .modes_ptr = (uintptr_t)kms->modes,
		.count_encoders = MAX_IDS, .encoders_ptr = (uintptr_t)encoders,
		.count_props = MAX_IDS, .props_ptr = (uintptr_t)properties,
		.prop_values_ptr = (uintptr_t)values,
	};

	if (call(kms, DRM_IOCTL_MODE_GETCONNECTOR, &connector) || !connector.count_encoders ||
	    connector.connector_type != kms->type)
		return -ENODEV;

	kms->connector = id;
	for (unsigned int i = 0; i < connector.count_props && i < MAX_IDS; i++) {
		struct drm_mode_get_property property = { .prop_id = properties[i] };

		if (!call(kms, DRM_IOCTL_MODE_GETPROPERTY, &property) &&
		    !strcmp(property.name, "DPMS")) {
			kms->dpms_property = properties[i];
			kms->awake = values[i] == DRM_MODE_DPMS_ON;
		}
	}

	return find_crtc(kms, connector.encoder_id ?: encoders[0], crtcs);
}

static int try_card(struct kms *kms)
{
	__u32 connectors[MAX_IDS], crtcs[MAX_IDS] = {};
	struct drm_mode_card_res card = {
		.count_connectors = MAX_IDS, .connector_id_ptr = (uintptr_t)connectors,
		.count_crtcs = MAX_IDS, .crtc_id_ptr = (uintptr_t)crtcs,
	};

	if (call(kms, DRM_IOCTL_MODE_GETRESOURCES, &card))
		return -ENODEV;

	for (unsigned int i = 0; i < card.count_connectors && i < MAX_IDS; i++)
		if (!try_connector(kms, connectors[i], crtcs))
			return 0;

	return -ENODEV;
}

/* Opens the first card that has a connector of this type. */
int kms_open(struct kms *kms, unsigned int type)
{
	for (int card = 0; card < MAX_CARDS; card++) {
		char path[32];

		snprintf(path, sizeof(path), "/dev/dri/card%d", card);
		*kms = (struct kms){ .fd = open(path, O_RDWR | O_CLOEXEC), .type = type };
		if (kms->fd >= 0 && !try_card(kms))
			return 0;
		kms_close(kms);
	}

	return -ENODEV;
}

int kms_probe(struct kms *kms)
{
	struct drm_mode_get_connector connector = { .connector_id = kms->connector };
	int ret = call(kms, DRM_IOCTL_MODE_GETCONNECTOR, &connector);

	connector = (struct drm_mode_get_connector){
		.connector_id = kms->connector,
		.count_modes = ARRAY_SIZE(kms->modes), .modes_ptr = (uintptr_t)kms->modes,
	};
	ret = ret ?: call(kms, DRM_IOCTL_MODE_GETCONNECTOR, &connector);
	if (ret || connector.count_modes > ARRAY_SIZE(kms->modes))
		return ret ?: -E2BIG;

	kms->num_modes = connector.count_modes;
	kms->width_mm = connector.mm_width;
	kms->height_mm = connector.mm_height;

	return 0;
}

static int add_fb(struct kms *kms, const struct drm_mode_modeinfo *mode)
{
	struct drm_mode_create_dumb dumb = {
		.width = mode->hdisplay, .height = mode->vdisplay, .bpp = 32,
	};
	int ret = call(kms, DRM_IOCTL_MODE_CREATE_DUMB, &dumb);
	struct drm_mode_fb_cmd fb = {
		.width = dumb.width, .height = dumb.height, .pitch = dumb.pitch,
		.bpp = 32, .depth = 24, .handle = dumb.handle,
	};

	ret = ret ?: call(kms, DRM_IOCTL_MODE_ADDFB, &fb);
	kms->fb = fb.fb_id;

	return ret;
}

/* Shows black, until the card is closed. */
int kms_set_mode(struct kms *kms, const struct drm_mode_modeinfo *mode)
{
	int ret = kms->fb ? 0 : add_fb(kms, mode);
	struct drm_mode_crtc crtc = {
		.crtc_id = kms->crtc, .fb_id = kms->fb, .mode_valid = 1, .mode = *mode,
		.count_connectors = 1, .set_connectors_ptr = (uintptr_t)&kms->connector,
	};

	ret = ret ?: call(kms, DRM_IOCTL_MODE_SETCRTC, &crtc);
	if (!ret) {
		kms->has_mode = true;
		kms->awake = true;
	}

	return ret;
}

/* Waking an output that has no mode sets the preferred one. */
int kms_wake(struct kms *kms, bool awake)
{
	struct drm_mode_connector_set_property dpms = {
		.connector_id = kms->connector, .prop_id = kms->dpms_property,
		.value = awake ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF,
	};
	int ret;

	if (awake && !kms->has_mode) {
		ret = kms->num_modes ? 0 : kms_probe(kms);
		if (ret || !kms->num_modes)
			return ret ?: -EACCES;
		return kms_set_mode(kms, &kms->modes[0]);
	}

	ret = call(kms, DRM_IOCTL_MODE_SETPROPERTY, &dpms);
	if (!ret)
		kms->awake = awake;

	return ret;
}

/* The mode that is set, and whether the panel's driver offered it. Nothing is probed. */
int kms_get_mode(const struct kms *kms, struct drm_mode_modeinfo *mode, bool *offered)
{
	struct drm_mode_modeinfo modes[ARRAY_SIZE(kms->modes)] = {};
	struct drm_mode_crtc crtc = { .crtc_id = kms->crtc };
	struct drm_mode_get_connector connector = {
		.connector_id = kms->connector,
		.count_modes = ARRAY_SIZE(modes), .modes_ptr = (uintptr_t)modes,
	};
	int ret = call(kms, DRM_IOCTL_MODE_GETCRTC, &crtc) ?:
		  call(kms, DRM_IOCTL_MODE_GETCONNECTOR, &connector);

	*mode = crtc.mode;
	*offered = false;
	for (size_t i = 0; i < ARRAY_SIZE(modes); i++)
		*offered |= (modes[i].type & DRM_MODE_TYPE_DRIVER) &&
			    modes[i].clock == mode->clock &&
			    modes[i].htotal == mode->htotal && modes[i].vtotal == mode->vtotal;

	return ret ?: crtc.mode_valid ? 0 : -ENODATA;
}

/* Waits for the next vertical blanking. */
int kms_wait_frame(const struct kms *kms, struct kms_frame *frame)
{
	union drm_wait_vblank wait = {
		.request.type = _DRM_VBLANK_RELATIVE | kms->pipe << _DRM_VBLANK_HIGH_CRTC_SHIFT,
		.request.sequence = 1,
	};
	int ret = call(kms, DRM_IOCTL_WAIT_VBLANK, &wait);

	frame->number = wait.reply.sequence;
	frame->ns = (wait.reply.tval_sec * 1000000LL + wait.reply.tval_usec) * 1000;

	return ret;
}

/* For a client that only looks, and must not keep a compositor from starting. */
void kms_drop_master(const struct kms *kms)
{
	call(kms, DRM_IOCTL_DROP_MASTER, NULL);
}

void kms_close(struct kms *kms)
{
	if (kms->fd >= 0)
		close(kms->fd);
	kms->fd = -1;
}
