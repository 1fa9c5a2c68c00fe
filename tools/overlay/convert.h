/* SPDX-License-Identifier: GPL-2.0 */
/* A board's tree in; an overlay, its source or the whole tree out. Errors end the program. */
#ifndef CONVERT_H
#define CONVERT_H

#include "datasheet.h"
#include "file.h"
#include "link.h"
#include "patch.h"

enum format { FORMAT_SOURCE, FORMAT_OVERLAY, FORMAT_TREE };

struct request {
	const struct panel *model;
	const char *node;	/* the panel, if the user chose one */
	const char *backlight;	/* likewise, or "none" */
	enum format format;
};

struct note {
	struct note *next;
	const char *text;
};

/* What the new panel is given. */
struct wiring {
	const struct node *vdd, *vled;
	bool load_switch, hpd, pwm, enable;
};

struct conversion {
	struct request request;
	struct link link;
	int num_panels;
	struct patch patch;
	struct edit *panel;	/* the old node, or the one that replaces it */
	struct wiring wiring;
	struct note *notes;
	bool converted_before;	/* the panel was one of ours already */
	bool changed;		/* if not, an overlay is empty */
};

struct conversion *convert(struct blob blob, const char *name, const struct request *request);
struct blob render(const struct conversion *c);
void report(const struct conversion *c);

/* host.c */
bool shows_logo(const struct link *link, const struct node *route);

#endif
