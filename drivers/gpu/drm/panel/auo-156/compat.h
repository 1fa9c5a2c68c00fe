/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The newest kernel's interfaces, for kernels back to 6.1. The top-level Kbuild
 * probes for the HAVE_ features and includes this file ahead of every source.
 */
#ifndef AUO_156_COMPAT_H
#define AUO_156_COMPAT_H

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/of.h>
#include <linux/pwm.h>

#include <drm/display/drm_dp_aux_bus.h>
#include <drm/display/drm_dp_helper.h>
#include <drm/drm_edid.h>
#include <drm/drm_panel.h>

#ifdef CONFIG_DRM_DP_AUX_BUS
#define CONFIG_DRM_DISPLAY_DP_AUX_BUS 1
#endif
#ifdef CONFIG_DRM_DP_AUX_BUS_MODULE
#define CONFIG_DRM_DISPLAY_DP_AUX_BUS_MODULE 1
#endif

#ifndef HAVE_PANEL_ALLOC
static inline void *compat_panel_alloc(struct device *dev, size_t size, size_t offset,
				       const struct drm_panel_funcs *funcs, int connector_type)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, funcs, connector_type);

	return container;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) \
	compat_panel_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector_type)
#endif

#ifndef HAVE_PANEL_ADD_DEVM
static inline void compat_panel_remove(void *panel)
{
	drm_panel_remove(panel);
}

static inline int devm_drm_panel_add(struct device *dev, struct drm_panel *panel)
{
	drm_panel_add(panel);

	return devm_add_action_or_reset(dev, compat_panel_remove, panel);
}
#endif

#ifndef HAVE_PANEL_ENABLED
#define auo_156_clear_core_enabled(panel) ((void)(panel))
#endif

#ifndef HAVE_OF_ORIENTATION
#define drm_of_get_panel_orientation of_drm_get_panel_orientation
#endif

#ifndef HAVE_EDID_ADD_MODES
/* drm_edid_connector_update() has added them, to a list that was empty. */
static inline int drm_edid_connector_add_modes(struct drm_connector *connector)
{
	struct list_head *mode;
	int count = 0;

	list_for_each(mode, &connector->probed_modes)
		count++;

	return count;
}
#endif

#ifndef HAVE_AUX_POWERED
static inline void drm_dp_dpcd_set_powered(struct drm_dp_aux *aux, bool powered)
{
}
#endif

#ifndef HAVE_CONTROLS_DEVICE
struct compat_backlight_ops {
	int (*update_status)(struct backlight_device *bd);
	bool (*controls_device)(struct backlight_device *bd, struct device *display);
};

static inline int compat_check_fb(struct backlight_device *bd, struct fb_info *info)
{
	return 0;
}

static inline struct backlight_device *
compat_backlight_register(struct device *dev, const char *name, struct device *parent,
			  void *data, const struct compat_backlight_ops *ops,
			  const struct backlight_properties *props)
{
	const struct backlight_ops old_ops = {
		.update_status = ops->update_status,
		.check_fb = compat_check_fb,
	};
	const void *kept = devm_kmemdup(dev, &old_ops, sizeof(old_ops), GFP_KERNEL);

	if (!kept)
		return ERR_PTR(-ENOMEM);

	return devm_backlight_device_register(dev, name, parent, data, kept, props);
}

#define backlight_ops compat_backlight_ops
#define devm_backlight_device_register compat_backlight_register
#endif

#ifndef HAVE_GPIO_SET_RESULT
#define gpiod_set_value_cansleep(desc, value) (gpiod_set_value_cansleep(desc, value), 0)
#endif

#ifndef HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifndef HAVE_PROPERTY_PRESENT
#define of_property_present(np, name) (!!of_find_property(np, name, NULL))
#endif

#ifndef HAVE_AVAILABLE_CHILD
static inline struct device_node *of_get_available_child_by_name(const struct device_node *np,
								 const char *name)
{
	struct device_node *child = of_get_child_by_name(np, name);

	if (of_device_is_available(child))
		return child;
	of_node_put(child);

	return NULL;
}
#endif

#ifndef HAVE_PWM_STATE_HW
/* These kernels read the hardware only when a PWM is requested, by this same call. */
static inline int pwm_get_state_hw(struct pwm_device *pwm, struct pwm_state *state)
{
	*state = (struct pwm_state){};
	if (!IS_ENABLED(CONFIG_PWM) || !pwm->chip->ops->get_state)
		return -EOPNOTSUPP;

	/* Its result is void on some of them. A failed read leaves no period. */
	pwm->chip->ops->get_state(pwm->chip, pwm, state);

	return 0;
}
#endif

#ifndef HAVE_PWM_MIGHT_SLEEP
#define pwm_apply_might_sleep pwm_apply_state
#endif

#endif
