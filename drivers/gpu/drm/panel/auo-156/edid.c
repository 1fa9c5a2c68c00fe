// SPDX-License-Identifier: GPL-2.0
/* Reads the EDID, and decides whether it is the panel that the devicetree names. */

#include <linux/ctype.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/string.h>

#include <drm/display/drm_dp_helper.h>

#include "auo-156.h"

#define AUO_156_DDC_SEGMENT_ADDR	0x30
#define AUO_156_MAX_CORRUPT_READS	3

/* Some laptop makers store their part number and this much of the model's name. */
#define AUO_156_SHORT_NAME		7

/* DRM's readers need a connector, and there is none yet during probe. */
static int auo_156_read_block(struct auo_156_edid *edid, unsigned int block)
{
	u8 segment = block / 2;
	u8 offset = block % 2 * EDID_LENGTH;
	struct i2c_msg msgs[] = {
		{ .addr = AUO_156_DDC_SEGMENT_ADDR, .len = 1, .buf = &segment },
		{ .addr = DDC_ADDR, .len = 1, .buf = &offset },
		{ .addr = DDC_ADDR, .flags = I2C_M_RD, .len = EDID_LENGTH,
		  .buf = edid->data[block] },
	};
	int count = segment ? 3 : 2;

	return i2c_transfer(edid->ddc, msgs + ARRAY_SIZE(msgs) - count, count) == count ? 0 : -EIO;
}

static int auo_156_read_edid(struct auo_156_edid *edid)
{
	struct edid *base = (struct edid *)edid->data;
	unsigned int i;

	if (auo_156_read_block(edid, 0))
		return -EIO;
	if (drm_edid_header_is_valid(base) < 8 || base->extensions >= AUO_156_EDID_BLOCKS)
		return -EBADMSG;

	/* An EEPROM that lacks a block may wrap around to its first. */
	for (i = 1; i <= base->extensions; i++)
		if (auo_156_read_block(edid, i) || !memcmp(edid->data[i], base, EDID_LENGTH))
			return -EBADMSG;

	if (!drm_edid_is_valid(base))
		return -EBADMSG;
	edid->blocks = base->extensions + 1;

	return 0;
}

static void auo_156_read_names(struct auo_156_edid *edid)
{
	const struct edid *base = (const struct edid *)edid->data;
	const u8 *vendor = edid->data[0] + 8;
	char text[sizeof(edid->name)];
	unsigned int i, n;

	snprintf(edid->id, sizeof(edid->id), "%c%c%c%02X%02X", '@' + (vendor[0] >> 2 & 0x1f),
		 '@' + ((vendor[0] << 3 | vendor[1] >> 5) & 0x1f), '@' + (vendor[1] & 0x1f),
		 vendor[3], vendor[2]);

	for (i = 0; i < ARRAY_SIZE(base->detailed_timings); i++) {
		const struct detailed_timing *desc = &base->detailed_timings[i];
		const u8 *str = desc->data.other_data.data.str.str;
		u8 type = desc->data.other_data.type;

		if (desc->pixel_clock ||
		    (type != EDID_DETAIL_MONITOR_STRING && type != EDID_DETAIL_MONITOR_NAME))
			continue;

		for (n = 0; n < sizeof(text) - 1 && str[n] != '\n'; n++)
			text[n] = isascii(str[n]) && isprint(str[n]) ? str[n] : ' ';
		text[n] = '\0';

		/* Three letters are just the vendor. */
		n = strlen(strim(text));
		if (n > 3 && n >= strlen(edid->name))
			strscpy(edid->name, strim(text), sizeof(edid->name));
	}
}

static bool auo_156_known_timing(const struct auo_156_model *model, const struct edid *base)
{
	const struct detailed_timing *first = &base->detailed_timings[0];
	const struct detailed_pixel_timing *t = &first->data.pixel_data;
	const struct drm_display_mode *mode = &model->modes[0];
	u8 h = t->hactive_hblank_hi, v = t->vactive_vblank_hi;
	u16 htotal = (h >> 4 << 8) + t->hactive_lo + ((h & 0xf) << 8) + t->hblank_lo;
	u16 vtotal = (v >> 4 << 8) + t->vactive_lo + ((v & 0xf) << 8) + t->vblank_lo;

	return le16_to_cpu(first->pixel_clock) * 10 == mode->clock &&
	       ((htotal == mode->htotal && vtotal == mode->vtotal) ||
		(htotal == model->edid_totals[0] && vtotal == model->edid_totals[1]));
}

/* AUO reuses product codes and laptop makers rewrite them, so a code alone proves nothing. */
static enum auo_156_identity auo_156_identify(const struct auo_156_model *model,
					      const struct auo_156_edid *edid)
{
	bool known_id = match_string(model->edid_ids, ARRAY_SIZE(model->edid_ids), edid->id) >= 0;
	size_t len = strlen(edid->name);

	if (!len)
		return known_id && auo_156_known_timing(model, (const struct edid *)edid->data) ?
		       AUO_156_EDID_THIS_MODEL : AUO_156_EDID_NAMELESS;

	if (!strcmp(edid->name, model->name) ||
	    (model->edid_name && !strcmp(edid->name, model->edid_name)))
		return AUO_156_EDID_THIS_MODEL;

	if (known_id && len >= AUO_156_SHORT_NAME &&
	    !strncmp(edid->name + len - AUO_156_SHORT_NAME, model->name, AUO_156_SHORT_NAME))
		return AUO_156_EDID_THIS_MODEL;

	return AUO_156_EDID_OTHER_PANEL;
}

/* With no datasheet for the panel, use what satisfies every one of its link type. */
static void auo_156_use_strictest(struct auo_156 *p)
{
	struct auo_156_dimming *dimming = &p->backlight.dimming;
	const struct auo_156_link *link = p->model->link;
	const struct of_device_id *id;
	unsigned int i;

	for (i = 0; i < link->num_rules; i++)
		auo_156_seq_set_min(&p->seq, link->rules[i].t, link->rules[i].min_us);

	for (id = auo_156_of_match; id->data; id++) {
		const struct auo_156_model *other = id->data;

		if (other->link != link)
			continue;

		dimming->hz.min = max(dimming->hz.min, other->dimming.hz.min);
		dimming->hz.max = min(dimming->hz.max, other->dimming.hz.max);
		dimming->min_percent = max(dimming->min_percent, other->dimming.min_percent);
		dimming->slow_percent = max(dimming->slow_percent, other->dimming.slow_percent);
	}

	if (p->video)
		auo_156_light_sync(p);
}

static int auo_156_read_powered(struct auo_156 *p)
{
	unsigned int idle_ms = p->model->link->idle_ms;
	int ret;

	/* A panel that may not idle pays a whole off time for each try. */
	if (auo_156_stopping(p) || p->edid.power_ups >= (idle_ms ? 2 : 1))
		return -EIO;
	p->edid.power_ups++;

	if (auo_156_power_on(p, 1))
		return -EIO;

	ret = auo_156_read_edid(&p->edid);
	auo_156_power_linger(p, idle_ms);

	return ret;
}

/* Reads the EDID unless it is known, or has proved not to be worth the time. */
void auo_156_edid_fetch(struct auo_156 *p)
{
	struct auo_156_edid *edid = &p->edid;
	enum auo_156_identity was = edid->identity;
	struct device *dev = p->base.dev;
	int ret = -EIO;

	lockdep_assert_held(&p->lock);

	if (!edid->ddc || edid->blocks || edid->corrupt_reads >= AUO_156_MAX_CORRUPT_READS)
		return;

	/* On LVDS the EDID has a supply pin of its own. */
	if (p->power.on || !auo_156_is_edp(p))
		ret = auo_156_read_edid(edid);
	if (ret && !p->power.on) {
		int unpowered = ret;

		ret = auo_156_read_powered(p);
		if (ret == -EIO)
			ret = unpowered;
	}

	if (ret) {
		edid->corrupt_reads += ret == -EBADMSG;
		edid->identity = ret == -EBADMSG ? AUO_156_EDID_CORRUPT : AUO_156_EDID_UNREADABLE;
		if (edid->identity != was)
			dev_info(dev, "the EDID is %s\n", ret == -EIO ? "unreadable" : "corrupt");
		return;
	}

	auo_156_read_names(edid);
	edid->identity = auo_156_identify(p->model, edid);
	if (edid->identity == AUO_156_EDID_OTHER_PANEL)
		dev_warn(dev, "found %s (%s), not %s: using its modes and the strictest sequence\n",
			 edid->name, edid->id, p->model->name);
	if (edid->identity != AUO_156_EDID_THIS_MODEL)
		auo_156_use_strictest(p);
}

static void auo_156_put_adapter(void *adapter)
{
	i2c_put_adapter(adapter);
}

int auo_156_edid_init(struct auo_156 *p)
{
	struct device *dev = p->base.dev;
	struct device_node *np;

	if (p->aux) {
		p->edid.ddc = &p->aux->ddc;
		return 0;
	}

	if (!of_property_present(dev->of_node, "ddc-i2c-bus"))
		return 0;

	np = of_parse_phandle(dev->of_node, "ddc-i2c-bus", 0);
	if (!np)
		return dev_err_probe(dev, -EINVAL, "ddc-i2c-bus: not a phandle\n");

	p->edid.ddc = of_get_i2c_adapter_by_node(np);
	of_node_put(np);
	if (!p->edid.ddc)
		return dev_err_probe(dev, -EPROBE_DEFER, "ddc-i2c-bus: no adapter\n");

	return devm_add_action_or_reset(dev, auo_156_put_adapter, p->edid.ddc);
}
