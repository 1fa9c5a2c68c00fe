// SPDX-License-Identifier: GPL-2.0
/* Probe, suspend and shutdown, on the platform bus and on the DP AUX bus. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/reboot.h>

#include <drm/display/drm_dp_aux_bus.h>

#include "auo-156.h"
#include "host.h"
#include "hpd.h"
#include "light.h"
#include "vdd.h"

static struct dentry *auo_156_debugfs_root;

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

	p->seq.dev = p->base.dev;
	p->seq.visible = BIT(AUO_156_VIDEO_ON) | BIT(AUO_156_VIDEO_OFF);
	auo_156_seq_require(&p->seq, model->link->rules, model->link->num_rules);
	for (i = 0; i < ARRAY_SIZE(model->shorter) && model->shorter[i].t; i++)
		p->seq.intervals[model->shorter[i].t - 1].rule.min_us = model->shorter[i].min_us;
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
	p->quirks = auo_156_find_quirks(dev, aux);
	dev_set_drvdata(dev, p);
	auo_156_init_rules(p);

	if (aux && !auo_156_is_edp(model))
		return dev_err_probe(dev, -EINVAL, "compatible: %s is LVDS and has no AUX bus\n",
				     model->name);

	/*
	 * No part makes an edge yet, so that a deferral leaves a panel lit by the bootloader alone.
	 * The EDID comes early: fw_devlink does not wait for its bus, and a freed GPIO may drop.
	 */
	ret = auo_156_modes_init(&p->modes, dev, model, p->quirks) ?:
	      auo_156_edid_init(&p->edid, dev, model, aux) ?:
	      auo_156_vdd_init(&p->vdd, &p->seq, model, aux) ?:
	      auo_156_hpd_init(&p->hpd, &p->seq, model, aux, p->quirks) ?:
	      auo_156_light_init(&p->light, &p->seq, model) ?:
	      auo_156_state_start(p);
	if (ret)
		return ret;

	/* The host's probe waits for this one, so an off time is left to get_modes if it can be. */
	if (aux && ((p->quirks & AUO_156_AUX_IN_PROBE) ||
		    auo_156_seq_earliest(&p->seq, AUO_156_VDD_ON) <= auo_156_now()))
		auo_156_handle(p, AUO_156_EV_READ);

	return devm_register_sys_off_handler(dev, SYS_OFF_MODE_RESTART_PREPARE,
					     SYS_OFF_PRIO_DEFAULT, auo_156_sys_off, p) ?:
	       devm_register_sys_off_handler(dev, SYS_OFF_MODE_POWER_OFF_PREPARE,
					     SYS_OFF_PRIO_DEFAULT, auo_156_sys_off, p) ?:
	       auo_156_backlight_register(p) ?:
	       auo_156_debugfs_add(p, auo_156_debugfs_root) ?:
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

	auo_156_debugfs_root = debugfs_create_dir("panel-auo-156", NULL);

	ret = platform_driver_register(&auo_156_platform_driver);
	if (!ret) {
		ret = dp_aux_dp_driver_register(&auo_156_aux_driver);
		if (ret)
			platform_driver_unregister(&auo_156_platform_driver);
	}

	if (ret)
		debugfs_remove(auo_156_debugfs_root);

	return ret;
}
module_init(auo_156_init);

static void __exit auo_156_exit(void)
{
	dp_aux_dp_driver_unregister(&auo_156_aux_driver);
	platform_driver_unregister(&auo_156_platform_driver);
	debugfs_remove(auo_156_debugfs_root);
}
module_exit(auo_156_exit);

MODULE_DESCRIPTION("DRM driver for AUO 15.6-inch eDP and LVDS panels");
MODULE_LICENSE("GPL");
