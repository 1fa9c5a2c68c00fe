// SPDX-License-Identifier: GPL-2.0
/* Probe, suspend and shutdown, on the platform bus and on the DP AUX bus. */

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/reboot.h>

#include <drm/display/drm_dp_aux_bus.h>

#include "hpd.h"
#include "light.h"
#include "quirks.h"
#include "state.h"
#include "vdd.h"

static void auo_156_teardown(void *data)
{
	auo_156_state_exit(data);
}

/* The backstop for a host that did not shut down. */
static int auo_156_sys_off(struct sys_off_data *data)
{
	auo_156_handle(data->cb_data, AUO_156_EV_RESET);

	return NOTIFY_DONE;
}

static void auo_156_init_rules(struct auo_156 *p)
{
	const struct auo_156_model *model = p->model;
	unsigned int i;

	auo_156_seq_init(&p->seq, p->base.dev, model->link->rules, model->link->num_rules);
	for (i = 0; i < ARRAY_SIZE(model->shorter); i++)
		auo_156_seq_set_min(&p->seq, model->shorter[i].t, model->shorter[i].min_us);

	p->seq.visible = BIT(AUO_156_VIDEO_ON) | BIT(AUO_156_VIDEO_OFF);
}

/* This makes no edge, so that a deferral leaves a panel lit by the bootloader alone. */
static int auo_156_get_parts(struct auo_156 *p)
{
	/* Our lock is taken inside our own backlight's, but outside a foreign one's. */
	static struct lock_class_key foreign_key;

	/* The DDC bus comes first: fw_devlink does not wait for it, and a freed GPIO may drop. */
	p->edid = auo_156_edid_get(p->base.dev, p->model, p->aux);
	if (IS_ERR(p->edid))
		return PTR_ERR(p->edid);

	p->vdd = auo_156_vdd_get(&p->seq, p->model, p->aux);
	if (IS_ERR(p->vdd))
		return PTR_ERR(p->vdd);

	p->hpd = auo_156_hpd_get(&p->seq, p->model, p->aux, p->quirks);
	if (IS_ERR(p->hpd))
		return PTR_ERR(p->hpd);

	p->light = auo_156_light_get(&p->seq, p->model);
	if (IS_ERR(p->light))
		return PTR_ERR(p->light);

	if (auo_156_light_is_foreign(p->light))
		lockdep_set_class(&p->lock, &foreign_key);

	return 0;
}

static int auo_156_probe(struct device *dev, struct drm_dp_aux *aux)
{
	const struct auo_156_model *model = device_get_match_data(dev);
	struct auo_156 *p;
	int ret;

	if (!model)
		return -ENODEV;

	p = devm_drm_panel_alloc(dev, struct auo_156, base, &auo_156_panel_funcs,
				 model->link->connector_type);
	if (IS_ERR(p))
		return PTR_ERR(p);

	p->model = model;
	p->aux = aux;
	p->quirks = auo_156_find_quirks(dev, aux);
	auo_156_state_init(p);
	dev_set_drvdata(dev, p);
	auo_156_init_rules(p);

	if (aux && !auo_156_is_edp(model))
		return dev_err_probe(dev, -EINVAL, "compatible: %s is LVDS and has no AUX bus\n",
				     model->name);

	ret = auo_156_modes_init(&p->modes, dev, model, p->quirks) ?: auo_156_get_parts(p);
	if (ret)
		return ret;

	/* From here on, a failure switches the panel off in order. */
	ret = auo_156_handle(p, AUO_156_EV_PROBE);
	ret = devm_add_action_or_reset(dev, auo_156_teardown, p) ?: ret;
	if (ret)
		return ret;

	/* The host's probe waits for this one, so an off time is left to get_modes if it can be. */
	if (aux && ((p->quirks & AUO_156_AUX_IN_PROBE) ||
		    auo_156_seq_earliest(&p->seq, AUO_156_VDD_ON) <= ktime_get_boottime()))
		auo_156_handle(p, AUO_156_EV_READ);

	return devm_register_sys_off_handler(dev, SYS_OFF_MODE_RESTART_PREPARE,
					     SYS_OFF_PRIO_DEFAULT, auo_156_sys_off, p) ?:
	       devm_register_sys_off_handler(dev, SYS_OFF_MODE_POWER_OFF_PREPARE,
					     SYS_OFF_PRIO_DEFAULT, auo_156_sys_off, p) ?:
	       auo_156_backlight_register(p) ?:
	       auo_156_debugfs_add(p) ?:
	       devm_drm_panel_add(dev, &p->base);
}

static int auo_156_pm_suspend(struct device *dev)
{
	return auo_156_handle(dev_get_drvdata(dev), AUO_156_EV_SUSPEND);
}

static int auo_156_pm_sleep(struct device *dev)
{
	return auo_156_handle(dev_get_drvdata(dev), AUO_156_EV_SLEEP);
}

static int auo_156_pm_restore(struct device *dev)
{
	return auo_156_handle(dev_get_drvdata(dev), AUO_156_EV_RESTORE);
}

static int auo_156_pm_resume(struct device *dev)
{
	return auo_156_handle(dev_get_drvdata(dev), AUO_156_EV_RESUME);
}

static const struct dev_pm_ops auo_156_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(auo_156_pm_suspend, auo_156_pm_resume)
	.suspend_late = auo_156_pm_sleep,
	.freeze_late = auo_156_pm_sleep,
	.poweroff_late = auo_156_pm_sleep,
	.restore_early = auo_156_pm_restore,
};

/* Unbinding by hand would leave the host with a dangling pointer. */
#define AUO_156_DEVICE_DRIVER(type) {			\
	.name = "panel-auo-156",			\
	.of_match_table = auo_156_of_match,		\
	.pm = pm_sleep_ptr(&auo_156_pm_ops),		\
	.probe_type = (type),				\
	.suppress_bind_attrs = true,			\
}

static int auo_156_platform_probe(struct platform_device *pdev)
{
	return auo_156_probe(&pdev->dev, NULL);
}

static void auo_156_platform_shutdown(struct platform_device *pdev)
{
	auo_156_handle(platform_get_drvdata(pdev), AUO_156_EV_SHUTDOWN);
}

static struct platform_driver auo_156_platform_driver = {
	.driver = AUO_156_DEVICE_DRIVER(PROBE_PREFER_ASYNCHRONOUS),
	.probe = auo_156_platform_probe,
	.shutdown = auo_156_platform_shutdown,
};

static int auo_156_aux_probe(struct dp_aux_ep_device *aux_ep)
{
	return auo_156_probe(&aux_ep->dev, aux_ep->aux);
}

static void auo_156_aux_shutdown(struct dp_aux_ep_device *aux_ep)
{
	auo_156_handle(dev_get_drvdata(&aux_ep->dev), AUO_156_EV_SHUTDOWN);
}

/*
 * AUX hosts finish their own probe inside this one, where some load modules. That
 * can deadlock an asynchronous probe, so the async_probe option must not apply.
 */
static struct dp_aux_ep_driver auo_156_aux_driver = {
	.driver = AUO_156_DEVICE_DRIVER(PROBE_FORCE_SYNCHRONOUS),
	.probe = auo_156_aux_probe,
	.shutdown = auo_156_aux_shutdown,
};

static int __init auo_156_init(void)
{
	int ret;

	auo_156_debugfs_init();

	ret = platform_driver_register(&auo_156_platform_driver);
	if (!ret && IS_REACHABLE(CONFIG_DRM_DISPLAY_DP_AUX_BUS)) {
		ret = dp_aux_dp_driver_register(&auo_156_aux_driver);
		if (ret)
			platform_driver_unregister(&auo_156_platform_driver);
	}

	if (ret)
		auo_156_debugfs_exit();

	return ret;
}
module_init(auo_156_init);

static void __exit auo_156_exit(void)
{
	if (IS_REACHABLE(CONFIG_DRM_DISPLAY_DP_AUX_BUS))
		dp_aux_dp_driver_unregister(&auo_156_aux_driver);
	platform_driver_unregister(&auo_156_platform_driver);
	auo_156_debugfs_exit();
}
module_exit(auo_156_exit);

MODULE_DESCRIPTION("DRM driver for AUO 15.6-inch eDP and LVDS panels");
MODULE_LICENSE("GPL");
