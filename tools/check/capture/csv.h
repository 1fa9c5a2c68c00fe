/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CSV_H
#define CSV_H

#include "capture.h"

#define MAX_COLUMNS	MAX_CHANNELS
#define MAX_HEAD	256

struct row {
	char *cells[MAX_COLUMNS];
	unsigned int count;	/* without the empty cells at its end */
};

struct column {
	enum { UNUSED, TIME, VALUE, POD } role;
	double scale;		/* to ns or volts */
	double offset;
	struct clock *clock;
	struct channel *channel;
	unsigned int bits;	/* a pod has a channel for each */
	bool hex;		/* even without 0x */
	unsigned int time;	/* the column that has its times */
	unsigned int hash;	/* of its previous cell */
};

struct csv {
	struct capture *capture;
	struct input *in;
	char separator, mark;
	struct row row;

	/* The first lines of the file. */
	char *head[MAX_HEAD];
	unsigned long long lines[MAX_HEAD];
	unsigned int num_head, first_data;

	bool sigrok;
	bool beside;		/* the settings stand beside the first samples, not above them */
	struct column columns[MAX_COLUMNS];
	unsigned int num_columns, num_needed;
	bool counted;		/* no column has the time: rows are @step apart from @start */
	double start, step;
	bool dated;
	long long epoch;
};

/* csv.c */
void split_head(struct csv *csv, unsigned int index, struct row *row);

/* layout.c */
void find_layout(struct csv *csv);

static inline const char *cell(const struct row *row, unsigned int index)
{
	return index < row->count ? row->cells[index] : "";
}

/* A spreadsheet's #DIV/0! starts the same way, but in a whole row. */
static inline bool is_comment(const struct row *row, unsigned int width)
{
	return *cell(row, 0) == '#' && (row->count < width || row->cells[0][1] == ' ');
}

#endif
