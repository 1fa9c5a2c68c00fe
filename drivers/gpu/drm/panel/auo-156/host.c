// SPDX-License-Identifier: GPL-2.0
/*
 * Ties the panel to the DRM device that uses it, because DRM does not. A host
 * keeps a pointer to the panel but no reference on its module, so rmmod would
 * crash it: the DRM device gets a module pin. Nothing makes a host suspend or
 * shut down first, so VDD would go under its video: it gets a device link.
 */

#include <linux/device.h>
#include <linux/list.h>
#include <linux/module.h>

#include <drm/drm_device.h>
#include <drm/drm_managed.h>

#include "host.h"

/* Belongs to the DRM device, which may outlive a panel on its AUX bus. */
struct auo_156_host {
	struct list_head node;
	struct drm_device *drm;
	struct device *panel;
	bool linked;
};

static DEFINE_MUTEX(auo_156_hosts_lock);
static LIST_HEAD(auo_156_hosts);

static void auo_156_host_release(struct drm_device *drm, void *data)
{
	struct auo_156_host *host = data;

	mutex_lock(&auo_156_hosts_lock);
	list_del(&host->node);
	mutex_unlock(&auo_156_hosts_lock);

	if (host->linked)
		device_link_remove(drm->dev, host->panel);
	put_device(host->panel);
	module_put(THIS_MODULE);
}

static struct auo_156_host *auo_156_host_get(struct device *dev, struct drm_device *drm)
{
	struct auo_156_host *host;

	lockdep_assert_held(&auo_156_hosts_lock);

	list_for_each_entry(host, &auo_156_hosts, node)
		if (host->drm == drm && host->panel == dev)
			return host;

	host = drmm_kzalloc(drm, sizeof(*host), GFP_KERNEL);
	if (!host || !try_module_get(THIS_MODULE))
		return NULL;

	if (drmm_add_action(drm, auo_156_host_release, host)) {
		module_put(THIS_MODULE);
		return NULL;
	}

	host->drm = drm;
	host->panel = get_device(dev);
	/* The host stops video first. The core refuses if the host is our ancestor. */
	host->linked = device_link_add(drm->dev, dev, DL_FLAG_STATELESS);
	list_add(&host->node, &auo_156_hosts);

	return host;
}

/* Returns whether the host suspends and shuts down before the panel. */
bool auo_156_host_attach(struct device *dev, struct drm_device *drm)
{
	struct auo_156_host *host;

	mutex_lock(&auo_156_hosts_lock);
	host = auo_156_host_get(dev, drm);
	mutex_unlock(&auo_156_hosts_lock);

	if (!host)
		dev_err(dev, "cannot pin the module for its host\n");

	return host && host->linked;
}
