// SPDX-License-Identifier: GPL-2.0
/* The modes: from panel-timing, else from the EDID, else from the datasheet. */

#include <linux/device.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>

#include <drm/drm_device.h>
#include <drm/drm_of.h>

#include <video/display_timing.h>
#include <video/of_display_timing.h>
#include <video/videomode.h>

#include "auo-156.h"

/* ti-sn65dsi83 writes each link's half of a porch to 8 bits, unchecked. */
#define AUO_156_MAX_LVDS_PORCH	510

bool auo_156_mode_valid(const struct auo_156_model *model, const struct drm_display_mode *mode)
{
	return mode->hdisplay == model->modes[0].hdisplay &&
	       mode->vdisplay == model->modes[0].vdisplay &&
	       auo_156_in_range(&model->htotal, mode->htotal) &&
	       auo_156_in_range(&model->vtotal, mode->vtotal) &&
	       auo_156_in_range(&model->clock_khz, mode->clock) &&
	       drm_mode_vrefresh(mode) >= model->min_refresh;
}

/* The panel goes by DE alone, so the sync pulse may sit anywhere in the blanking. */
static void auo_156_limit_back_porch(struct drm_display_mode *mode)
{
	int excess = mode->htotal - mode->hsync_end - AUO_156_MAX_LVDS_PORCH;

	if (excess > 0) {
		mode->hsync_start += round_up(excess, 2);
		mode->hsync_end += round_up(excess, 2);
	}
}

static int auo_156_add_fixed(struct drm_connector *connector,
			     const struct drm_display_mode *modes, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count && modes[i].clock; i++) {
		struct drm_display_mode *mode = drm_mode_duplicate(connector->dev, &modes[i]);

		if (!mode)
			break;

		mode->type = DRM_MODE_TYPE_DRIVER;
		drm_mode_set_name(mode);
		drm_mode_probed_add(connector, mode);
	}

	return i;
}

static int auo_156_cached_block(void *context, u8 *buf, unsigned int block, size_t len)
{
	const struct auo_156_edid *edid = context;

	if (block >= edid->blocks || len > EDID_LENGTH)
		return -ENODATA;

	memcpy(buf, edid->data[block], len);

	return 0;
}

/* The parser lists detailed timings first; the rest are a monitor's, not a panel's. */
static bool auo_156_is_detailed(const struct drm_edid *drm_edid,
				const struct drm_display_mode *mode)
{
	const struct edid *base = drm_edid_raw(drm_edid);
	unsigned int i;

	for (i = 0; base && i < ARRAY_SIZE(base->detailed_timings); i++)
		if (le16_to_cpu(base->detailed_timings[i].pixel_clock) * 10 == mode->clock)
			return true;

	return false;
}

/* Going through DRM's reader honours drm.edid_firmware and the debugfs override. */
static int auo_156_add_edid(struct auo_156 *p, struct drm_connector *connector)
{
	struct drm_display_mode *mode, *next;
	const struct drm_edid *drm_edid;
	int count;

	drm_edid = drm_edid_read_custom(connector, auo_156_cached_block, &p->edid);
	if (!drm_edid)
		return 0;

	drm_edid_connector_update(connector, drm_edid);
	count = drm_edid_connector_add_modes(connector);

	mode = list_first_entry_or_null(&connector->probed_modes, typeof(*mode), head);
	if (p->timing.clock || !mode || !auo_156_is_detailed(drm_edid, mode)) {
		list_for_each_entry_safe(mode, next, &connector->probed_modes, head) {
			list_del(&mode->head);
			drm_mode_destroy(connector->dev, mode);
		}
		count = 0;
	}
	drm_edid_free(drm_edid);

	return count;
}

static int auo_156_describe(const struct auo_156 *p, struct drm_connector *connector,
			    bool from_edid)
{
	struct drm_display_info *info = &connector->display_info;
	const struct auo_156_link *link = p->model->link;
	u32 format = link->bus_format;

	/* An EDID gives the size in whole centimetres. */
	if (!from_edid || !info->width_mm || p->edid.identity == AUO_156_EDID_THIS_MODEL) {
		info->width_mm = p->model->width_mm;
		info->height_mm = p->model->height_mm;
	}

	/* Some eDP units take 8 bits and say so; an LVDS connector has no pins for them. */
	if (p->edid.blocks && info->bpc >= 8 && auo_156_is_edp(p)) {
		info->bpc = 8;
		format = MEDIA_BUS_FMT_RGB888_1X24;
	} else {
		info->bpc = 6;
	}
	info->bus_flags = link->bus_flags;

	/*
	 * Hosts with a connector of their own never call get_orientation. Once
	 * it is too late to add the property, the console can still be told.
	 */
	if (!connector->dev->registered)
		drm_connector_set_panel_orientation(connector, p->orientation);
	else if (info->panel_orientation == DRM_MODE_PANEL_ORIENTATION_UNKNOWN)
		info->panel_orientation = p->orientation;

	return drm_display_info_set_bus_formats(info, &format, 1);
}

int auo_156_modes_add(struct auo_156 *p, struct drm_connector *connector)
{
	struct drm_display_mode *mode;
	LIST_HEAD(earlier);
	bool from_edid;
	int count;

	lockdep_assert_held(&p->lock);

	list_splice_init(&connector->probed_modes, &earlier);

	count = auo_156_add_edid(p, connector);
	from_edid = count;
	if (from_edid) {
		p->mode_source = "edid";
	} else if (p->timing.clock) {
		p->mode_source = "panel-timing";
		count = auo_156_add_fixed(connector, &p->timing, 1);
	} else {
		p->mode_source = "datasheet";
		count = auo_156_add_fixed(connector, p->model->modes, ARRAY_SIZE(p->model->modes));
	}

	if (auo_156_describe(p, connector, from_edid) || !count)
		dev_err(p->base.dev, "out of memory for the modes\n");

	list_for_each_entry(mode, &connector->probed_modes, head) {
		mode->type &= ~DRM_MODE_TYPE_PREFERRED;
		if (list_is_first(&mode->head, &connector->probed_modes))
			mode->type |= DRM_MODE_TYPE_PREFERRED;

		if (!from_edid) {
			mode->width_mm = p->model->width_mm;
			mode->height_mm = p->model->height_mm;
		}
		if (!auo_156_is_edp(p) && !p->timing.clock)
			auo_156_limit_back_porch(mode);
	}

	list_splice(&earlier, &connector->probed_modes);

	return count;
}

static int auo_156_read_timing(struct auo_156 *p)
{
	struct device *dev = p->base.dev;
	struct display_timing timing;
	struct device_node *np;
	struct videomode vm;

	np = of_get_child_by_name(dev->of_node, "panel-timing");
	if (!np)
		return 0;
	of_node_put(np);

	if (!IS_ENABLED(CONFIG_VIDEOMODE_HELPERS))
		return dev_err_probe(dev, -EINVAL, "panel-timing: needs VIDEOMODE_HELPERS\n");

	if (of_get_display_timing(dev->of_node, "panel-timing", &timing))
		return dev_err_probe(dev, -EINVAL, "panel-timing: incomplete\n");

	videomode_from_timing(&timing, &vm);
	drm_display_mode_from_videomode(&vm, &p->timing);
	if (!p->timing.clock || !p->timing.hdisplay || !p->timing.vdisplay)
		return dev_err_probe(dev, -EINVAL, "panel-timing: no clock or no picture\n");

	if (!auo_156_mode_valid(p->model, &p->timing))
		dev_warn(dev, "panel-timing: %s in %ux%u at %d kHz is outside the limits of %s\n",
			 p->timing.name, p->timing.htotal, p->timing.vtotal, p->timing.clock,
			 p->model->name);

	return 0;
}

int auo_156_modes_init(struct auo_156 *p)
{
	struct device *dev = p->base.dev;

	if (drm_of_get_panel_orientation(dev->of_node, &p->orientation))
		return dev_err_probe(dev, -EINVAL, "rotation: not 0, 90, 180 or 270\n");

	return auo_156_read_timing(p);
}
