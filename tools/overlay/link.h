/* SPDX-License-Identifier: GPL-2.0 */
/* Finds panels by their hosts, and tells what kind of link joins the two. */
#ifndef LINK_H
#define LINK_H

#include "tree.h"

#define WORDS(...)	((const char *const []){ __VA_ARGS__, NULL })
#define MAX_ENDS	16

enum link_type { LINK_UNKNOWN, LINK_EDP, LINK_DUAL_LVDS, LINK_LVDS, LINK_DSI, LINK_PARALLEL };

struct link {
	const struct node *panel;
	const struct node *host;
	const struct node *output;		/* the host, or its channel for this panel */
	const struct node *ends[MAX_ENDS];	/* the panel's endpoints that lead somewhere */
	int num_ends;
	bool stale_ends;			/* it has others, which are not counted */
	enum link_type type;
	bool by_name;				/* the host has only the child's name to go by */
};

bool has_word(const char *text, const char *const *words);
bool is_port(const struct node *node);
int find_endpoints(const struct node *node, const struct node **ends);
const struct node *owner_of(const struct node *endpoint);
const struct node *device_of(const struct node *node);
bool names_panel(const char *property);
bool is_marked(const struct node *endpoint, bool odd);
bool is_on_aux_bus(const struct node *node);
bool looks_like_panel(const struct node *node);
enum link_type output_type(const struct node *host);
struct link trace_link(const struct node *panel, const struct node *referrer);
const char *link_name(enum link_type type);

struct link find_link(const struct tree *tree, enum link_type wanted, const char *model,
		      const char *name, int *num_panels);

#endif
