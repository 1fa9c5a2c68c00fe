// SPDX-License-Identifier: GPL-2.0
/* Reads a file as lines, changes single ones, and notes the difference for the user. */

#include <string.h>

#include "lines.h"
#include "names.h"
#include "plan.h"

#define BLANKS		" \t"
#define MAX_TEXT_KB	1024

static struct line *link_line(struct lines *lines, struct line *after, const char *text,
			      const char *end)
{
	struct line *line = alloc(sizeof(*line));
	struct line **from = after ? &after->next : &lines->first;

	*line = (struct line){ after, *from, text, end, NULL, "" };
	*(line->next ? &line->next->prev : &lines->last) = line;
	*from = line;

	return line;
}

/* A missing file has no lines. */
struct lines *lines_read(const char *path)
{
	struct lines *lines = alloc(sizeof(*lines));
	struct blob file = path_read(path);
	char *text = file.data, separator;

	*lines = (struct lines){ .path = path, .end = "\n", .gone = "" };
	if (!text)
		return lines;
	if (strlen(text) != file.size)
		fail("%s holds zero bytes, as UTF-16 does: save it as plain text",
		     path_on_host(path));
	if (file.size > MAX_TEXT_KB << 10)
		fail("%s: too large, at over %d KB", path_on_host(path), MAX_TEXT_KB);

	separator = strchr(text, '\n') ? '\n' : '\r';
	while (*text) {
		char *stop = strchrnul(text, separator), *next = stop + !!*stop;

		if (!*stop)
			lines->unfinished = true;
		else if (separator == '\r')
			lines->end = "\r";
		else
			lines->end = stop > text && stop[-1] == '\r' ? "\r\n" : "\n";

		if (*stop)
			*(next - strlen(lines->end)) = '\0';
		link_line(lines, lines->last, text, lines->end)->was = text;
		text = next;
	}

	return lines;
}

static const char *marked(char sign, const char *text)
{
	return text ? format("  %c %s\n", sign, text) : "";
}

static const char *difference(const struct lines *lines)
{
	const char *text = "";

	for (struct line *line = lines->first; line; line = line->next) {
		if (*line->gone)
			text = format("%s%s", text, line->gone);
		if (!line->was || strcmp(line->was, line->text))
			text = format("%s%s%s", text, marked('-', line->was),
				      marked('+', line->text));
	}

	return format("%s%s", text, lines->gone);
}

void lines_save(const struct lines *lines)
{
	struct blob file = {};
	char *end;

	for (struct line *line = lines->first; line; line = line->next)
		file.size += strlen(line->text) + strlen(line->end);

	file.data = alloc(file.size + 1);
	end = file.data;
	for (struct line *line = lines->first; line; line = line->next)
		end = stpcpy(stpcpy(end, line->text),
			     line->next || !lines->unfinished ? line->end : "");
	file.size = end - (char *)file.data;

	plan_edit(lines->path, file, difference(lines));
}

static int trimmed_length(const char *text)
{
	size_t length = strlen(text);

	while (length && strchr(BLANKS, text[length - 1]))
		length--;

	return length;
}

static const char *trimmed(const char *text)
{
	text += strspn(text, BLANKS);

	return format("%.*s", trimmed_length(text), text);
}

/* What follows the key, with no blanks around it, or NULL if the text starts otherwise. */
const char *line_value(const char *text, const char *key)
{
	text += strspn(text, BLANKS);

	return starts_with(text, key) ? trimmed(text + strlen(key)) : NULL;
}

struct paths line_words(const char *text)
{
	struct paths words = {};

	for (; *(text += strspn(text, BLANKS)); text += strcspn(text, BLANKS))
		paths_add(&words, format("%.*s", (int)strcspn(text, BLANKS), text));

	return words;
}

bool line_is(const struct line *line, const char *text)
{
	return line && !strcmp(trimmed(line->text), text);
}

bool line_is_empty(const struct line *line)
{
	return line_is(line, "") || line_value(line->text, "#");
}

/* With no line to follow, it is the first. */
struct line *lines_insert(struct lines *lines, struct line *after, const char *text)
{
	return link_line(lines, after, text, after ? after->end : lines->end);
}

void lines_delete(struct lines *lines, struct line *line)
{
	const char **gone = line->next ? &line->next->gone : &lines->gone;

	*gone = format("%s%s%s", line->gone, marked('-', line->was), *gone);
	*(line->prev ? &line->prev->next : &lines->first) = line->next;
	*(line->next ? &line->next->prev : &lines->last) = line->prev;
}

/* U-Boot takes a carriage return for a part of the last word, unless a blank comes between. */
static const char *padding(const struct line *line)
{
	return line->end[0] == '\r' ? " " : "";
}

void line_add_word(struct line *line, const char *word)
{
	int length = trimmed_length(line->text);
	bool first = length && line->text[length - 1] == '=';

	line->text = format("%.*s%s%s%s%s", length, line->text, first ? "" : " ", word,
			    padding(line), line->text + length);
}

void line_remove_word(struct line *line, const char *word)
{
	const char *start = line->text, *rest;

	do {
		start = strstr(start + 1, word);
		if (!start)
			return;
		rest = start + strlen(word);
	} while (!strchr(BLANKS "=", start[-1]) || !strchr(BLANKS, *rest));

	if (trimmed_length(rest) ? start[-1] == '=' : *rest && *padding(line))
		rest++;
	if (start[-1] != '=')
		start--;
	line->text = format("%.*s%s", (int)(start - line->text), line->text, rest);
}

/* The line that this one replaced, or NULL. */
const char *line_set_aside(const struct line *line)
{
	if (!line->prev || !starts_with(line->prev->text, SET_ASIDE))
		return NULL;

	return line->prev->text + strlen(SET_ASIDE);
}

/*
 * Puts a line that names a whole tree in the place of the current one, or where there is none,
 * after another. With no text, it takes that line out and brings back the earlier one.
 */
void lines_name_tree(struct lines *lines, struct line *current, struct line *after,
		     const char *text)
{
	bool ours = current && strstr(current->text, WHOLE_SUFFIX);

	if (ours && text) {
		current->text = text;
	} else if (ours) {
		if (line_set_aside(current))
			current->prev->text = line_set_aside(current);
		lines_delete(lines, current);
	} else if (text) {
		if (current)
			current->text = format(SET_ASIDE "%s", current->text);
		/* A carriage return would be a part of the file's name. */
		current = lines_insert(lines, current ?: after, text);
		if (!strcmp(current->end, "\r\n"))
			current->end = "\n";
	}
}
