// SPDX-License-Identifier: GPL-2.0
/*
 * Habits of hosts that decide between a dark, a slow and a correct panel. DRM
 * has no way for a host to declare them, so they are read from its node.
 */

#include <linux/of_graph.h>
#include <linux/string.h>

#include <drm/display/drm_dp_helper.h>

#include "host.h"

/* The analogix_dp core polls HPD before it trains, and resets itself when it binds. */
#ifndef AUO_156_ANALOGIX_QUIRKS
#define AUO_156_ANALOGIX_QUIRKS	(AUO_156_WAITS_FOR_HPD | AUO_156_RESETS)
#endif

static const char * const auo_156_analogix_dp[] = {
	"rockchip,rk3288-dp", "rockchip,rk3399-edp", "rockchip,rk3568-edp", "rockchip,rk3576-edp",
	"rockchip,rk3588-edp", "samsung,exynos5-dp",
};

/* A bridge chip with such a pin takes it in its probe, which starts the chip afresh. */
static const char * const auo_156_reset_pins[] = {
	"enable-gpios", "powerdown-gpios", "reset-gpios", "shutdown-gpios",
};

static struct device_node *auo_156_host_node(struct device *dev, struct drm_dp_aux *aux)
{
	if (aux)
		return of_node_get(aux->dev->of_node);

	/* The first endpoint of any port will do. */
	return of_graph_is_present(dev->of_node) ? of_graph_get_remote_node(dev->of_node, -1, -1) :
						   NULL;
}

unsigned int auo_156_find_quirks(struct device *dev, struct drm_dp_aux *aux)
{
	struct device_node *host = auo_156_host_node(dev, aux);
	unsigned int i, quirks = 0;
	const char *compatible;

	if (!host)
		return 0;

	for (i = 0; i < ARRAY_SIZE(auo_156_analogix_dp); i++)
		if (of_device_is_compatible(host, auo_156_analogix_dp[i]))
			quirks |= AUO_156_ANALOGIX_QUIRKS;

	if (of_property_present(host, "force-hpd"))
		quirks |= AUO_156_FORCES_HPD;
	if (of_device_is_compatible(host, "analogix,anx6345"))
		quirks |= AUO_156_ENABLES_EARLY;
	if (!of_property_read_string(host, "compatible", &compatible) &&
	    strstarts(compatible, "mediatek,"))
		quirks |= AUO_156_AUX_IN_PROBE;

	for (i = 0; i < ARRAY_SIZE(auo_156_reset_pins); i++)
		if (of_property_present(host, auo_156_reset_pins[i]))
			quirks |= AUO_156_RESETS;

	of_node_put(host);

	return quirks;
}
