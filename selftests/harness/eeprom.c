// SPDX-License-Identifier: GPL-2.0
/* EDIDs made from figures, and modes held against the same figures. */

#include <fcntl.h>
#include <unistd.h>

#include "eeprom.h"
#include "rig.h"

struct edid_spec own_edid(void)
{
	/* panel-edp lists this code with the delays that fit our panels: 200, 500 and 50 ms. */
	const char *id = has("LISTED") ? "AUO1062" : rig.panel->edid_id;

	return (struct edid_spec){ id, rig.panel->edid_name, rig.panel->timing, 6 };
}

static void put_timing(unsigned char *d, const struct timing *t)
{
	unsigned int hblank = t->h[1] + t->h[2] + t->h[3], vblank = t->v[1] + t->v[2] + t->v[3];
	const unsigned char bytes[18] = {
		t->khz / 10, t->khz / 10 >> 8,
		t->h[0], hblank, (t->h[0] >> 8) << 4 | hblank >> 8,
		t->v[0], vblank, (t->v[0] >> 8) << 4 | vblank >> 8,
		t->h[1], t->h[2], (t->v[1] & 15) << 4 | (t->v[2] & 15),
		(t->h[1] >> 8) << 6 | (t->h[2] >> 8) << 4 | (t->v[1] >> 4) << 2 | t->v[2] >> 4,
		344 & 0xff, 193, (344 >> 8) << 4,
		[17] = 0x18 | t->vsync_high << 2 | t->hsync_high << 1,
	};

	memcpy(d, bytes, sizeof(bytes));
}

static void put_text(unsigned char *d, const char *text)
{
	size_t length = strlen(text);

	d[3] = 0xfe;
	memset(d + 5, ' ', 13);
	memcpy(d + 5, text, length);
	if (length < 13)
		d[5 + length] = '\n';
}

void seal_edid(unsigned char *block)
{
	block[127] = 0;
	for (int i = 0; i < 127; i++)
		block[127] -= block[i];
}

void build_edid(unsigned char *edid, const struct edid_spec *spec)
{
	unsigned int vendor = (spec->id[0] & 31) << 10 | (spec->id[1] & 31) << 5 |
			      (spec->id[2] & 31);
	unsigned int product = strtoul(spec->id + 3, NULL, 16);
	struct timing second = spec->timing;

	memset(edid, 0, 128);
	memset(edid + 1, 0xff, 6);
	edid[8] = vendor >> 8;
	edid[9] = vendor;
	edid[10] = product;
	edid[11] = product >> 8;
	edid[18] = 1;
	edid[19] = rig.edp ? 4 : 3;
	edid[20] = rig.edp ? 0x85 | (spec->bpc / 2 - 2) << 4 : 0x80;
	edid[21] = 34;
	edid[22] = 19;
	edid[24] = spec->ycbcr ? 0x1a : 0x02;
	memset(edid + 38, 1, 16);

	put_timing(edid + 54, &spec->timing);
	second.h[3] = spec->second_htotal - second.h[0] - second.h[1] - second.h[2];
	if (spec->second_htotal)
		put_timing(edid + 72, &second);
	put_text(edid + 90, "AUO");
	if (spec->name)
		put_text(edid + 108, spec->name);
	seal_edid(edid);
}

void load_edid(const unsigned char *edid, size_t size)
{
	int fd = open(BOARD_DIR "/edid", O_WRONLY);

	CHECK(write(fd, edid, size) == (ssize_t)size);
	close(fd);
}

void give_edid(const struct edid_spec *spec)
{
	unsigned char edid[128];

	build_edid(edid, spec);
	load_edid(edid, sizeof(edid));
}

void check_mode(const struct drm_mode_modeinfo *mode, const struct timing *timing)
{
	CHECK_EQ(mode->clock, timing->khz);
	CHECK_EQ(mode->hdisplay, timing->h[0]);
	CHECK_EQ(mode->hsync_start - mode->hdisplay, timing->h[1]);
	CHECK_EQ(mode->hsync_end - mode->hsync_start, timing->h[2]);
	CHECK_EQ(mode->htotal - mode->hsync_end, timing->h[3]);
	CHECK_EQ(mode->vdisplay, timing->v[0]);
	CHECK_EQ(mode->vsync_start - mode->vdisplay, timing->v[1]);
	CHECK_EQ(mode->vsync_end - mode->vsync_start, timing->v[2]);
	CHECK_EQ(mode->vtotal - mode->vsync_end, timing->v[3]);
	CHECK_EQ(!!(mode->flags & DRM_MODE_FLAG_PHSYNC), timing->hsync_high);
	CHECK_EQ(!!(mode->flags & DRM_MODE_FLAG_PVSYNC), timing->vsync_high);
}

/* DRM sorts preferred modes first. */
void check_preferred(const struct timing *timing)
{
	CHECK(rig.kms.num_modes);
	check_mode(&rig.kms.modes[0], timing);
	for (unsigned int i = 0; i < rig.kms.num_modes; i++)
		CHECK_EQ(!!(rig.kms.modes[i].type & DRM_MODE_TYPE_PREFERRED), i == 0);
}
