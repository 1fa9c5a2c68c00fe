/* SPDX-License-Identifier: GPL-2.0 */
/* A configuration file, edited so that undoing the edit gives back every byte. */
#ifndef BOOT_LINES_H
#define BOOT_LINES_H

#include "path.h"

struct line {
	struct line *prev, *next;
	const char *text;
	const char *end;		/* "\n", "\r\n" or "\r" */
	const char *was;		/* the text as it was read; NULL for a new line */
	const char *gone;		/* the lines that were deleted in front of it, to print */
};

struct lines {
	const char *path;
	struct line *first, *last;
	const char *end;		/* of new lines */
	bool unfinished;		/* the file leaves out the last line's end */
	const char *gone;		/* and those at the end */
};

struct lines *lines_read(const char *path);
void lines_save(const struct lines *lines);

const char *line_value(const char *text, const char *key);
struct paths line_words(const char *text);
bool line_is(const struct line *line, const char *text);
bool line_is_empty(const struct line *line);
const char *line_set_aside(const struct line *line);

struct line *lines_insert(struct lines *lines, struct line *after, const char *text);
void lines_delete(struct lines *lines, struct line *line);

void line_add_word(struct line *line, const char *word);
void line_remove_word(struct line *line, const char *word);
void lines_name_tree(struct lines *lines, struct line *current, struct line *after,
		     const char *text);

#endif
