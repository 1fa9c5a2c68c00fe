// SPDX-License-Identifier: GPL-2.0
/* What the user is told. It is kept, since the source repeats it as a comment. */

#include <stdio.h>

#include "steps.h"

#define MAX_NOTES	100
#define WARNING		"warning: "

static void add_note(struct conversion *c, const char *text)
{
	struct note **link = &c->notes;

	for (int count = 0; *link; link = &(*link)->next)
		if (!strcmp((*link)->text, text))
			return;
		else if (++count == MAX_NOTES)
			fail("%s: more than %d things are amiss", c->patch.tree->name, MAX_NOTES);

	*link = alloc(sizeof(**link));
	(*link)->text = text;
}

void note(struct conversion *c, const char *text, ...)
{
	va_list args;

	va_start(args, text);
	add_note(c, vformat(text, args));
	va_end(args);
}

void warning(struct conversion *c, const char *text, ...)
{
	va_list args;

	va_start(args, text);
	add_note(c, format(WARNING "%s", vformat(text, args)));
	va_end(args);
}

void report(const struct conversion *c)
{
	for (const struct note *each = c->notes; each; each = each->next)
		fprintf(stderr, "%s\n", printable(each->text));
}
