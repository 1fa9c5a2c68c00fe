// SPDX-License-Identifier: GPL-2.0
/* The drm_panel callbacks. */

#include "auo-156.h"
#include "host.h"

static struct auo_156 *to_auo_156(struct drm_panel *panel)
{
	return container_of(panel, struct auo_156, base);
}

static int auo_156_panel_prepare(struct drm_panel *panel)
{
	return auo_156_handle(to_auo_156(panel), AUO_156_EV_PREPARE);
}

static int auo_156_panel_enable(struct drm_panel *panel)
{
	return auo_156_handle(to_auo_156(panel), AUO_156_EV_ENABLE);
}

static int auo_156_panel_disable(struct drm_panel *panel)
{
	return auo_156_handle(to_auo_156(panel), AUO_156_EV_DISABLE);
}

#ifndef auo_156_clear_core_enabled
/*
 * If a host skips disable, the core still takes the panel for enabled. It then
 * drops the next enable, and the panel would never light again. The core has no
 * call to correct that.
 */
static void auo_156_clear_core_enabled(struct drm_panel *panel)
{
	panel->enabled = false;
}
#endif

static int auo_156_panel_unprepare(struct drm_panel *panel)
{
	auo_156_clear_core_enabled(panel);

	return auo_156_handle(to_auo_156(panel), AUO_156_EV_UNPREPARE);
}

static int auo_156_panel_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct auo_156 *p = to_auo_156(panel);
	bool host_first;
	int count = 0;

	if (READ_ONCE(p->state) == AUO_156_HALTED)
		return 0;

	host_first = auo_156_host_attach(panel->dev, connector->dev);
	auo_156_handle(p, AUO_156_EV_READ);

	mutex_lock(&p->lock);
	p->host_first = host_first;
	if (p->state != AUO_156_HALTED)
		count = auo_156_modes_add(&p->modes, p->edid, connector);
	mutex_unlock(&p->lock);

	return count;
}

#ifndef auo_156_panel_get_orientation
static enum drm_panel_orientation auo_156_panel_get_orientation(struct drm_panel *panel)
{
	return to_auo_156(panel)->modes.orientation;
}
#endif

const struct drm_panel_funcs auo_156_panel_funcs = {
	.prepare = auo_156_panel_prepare,
	.enable = auo_156_panel_enable,
	.disable = auo_156_panel_disable,
	.unprepare = auo_156_panel_unprepare,
	.get_modes = auo_156_panel_get_modes,
	.get_orientation = auo_156_panel_get_orientation,
};
