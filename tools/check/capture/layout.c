// SPDX-License-Identifier: GPL-2.0
/*
 * Works out from a CSV file's head what its columns are. Instruments differ in
 * these few ways, and selftests/capture/export.c shows each of them:
 *
 *   - a row of names, and maybe one of units, or the unit in the name;
 *   - a column of times, one for each group of channels, or only a start and a step;
 *   - settings above the samples, or in three columns beside them.
 */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "csv.h"
#include "output.h"

/* Saleae Logic's CSV does not state the rate. This takes it to be 20 kS/s or more. */
#define SALEAE_SLOWEST	(50 * US)
/* A Tektronix TDS repeats its columns for each channel. */
#define TDS_COLUMNS	6

struct heading {
	char name[MAX_NAME], unit[MAX_NAME], label[MAX_NAME];
};

struct layout {
	struct csv *csv;
	struct row row;
	struct heading headings[MAX_COLUMNS];
	unsigned int count;
	double step;		/* as the file states it */
	bool old_sigrok, saleae;
};

static bool is_one_of(const char *text, const char *words)
{
	char word[MAX_NAME + 2];

	snprintf(word, sizeof(word), "|%.*s|", MAX_NAME - 1, text);

	return strcasestr(words, word);
}

static bool counts_samples(const char *text)
{
	return is_one_of(text, "|sequence|counter|sample|samples|");
}

static bool is_unit(const char *text)
{
	return unit_ns(text) || unit_volts(text) || counts_samples(text) ||
	       is_one_of(text, "|logic|value|a|ma|amp|ampere|");
}

/* Splits "Time [s]", "CH 1 (V)", "time_ms", "t/us" and Rigol's "CH1V". */
static void set_name(struct heading *heading, const char *text)
{
	char *name = heading->name, *cut;
	size_t length;

	copy_text(name, MAX_NAME, text + strspn(text, "#% "));
	length = strlen(name);

	if (length > 3 && !strncmp(name, "CH", 2) && isdigit((unsigned char)name[length - 2]) &&
	    name[length - 1] == 'V') {
		name[length - 1] = '\0';
		return;
	}

	for (cut = name + length; cut > name && !strchr("([/_ ", cut[-1]);)
		cut--;
	if (cut <= name + 1)
		return;

	snprintf(heading->unit, MAX_NAME, "%.*s", (int)strcspn(cut, ")]"), cut);
	if ((is_unit(heading->unit) && (strchr("([", cut[-1]) || tolower(*heading->unit) != 'a')) ||
	    (!strncasecmp(name, "time", 4) && strchr("([", cut[-1]))) {
		cut[-1] = '\0';
		trim(name);
	} else {
		*heading->unit = '\0';
	}
}

static bool is_time(const struct heading *heading)
{
	return is_one_of(heading->name, "|time|t|x|x-axis|timestamp|") || unit_ns(heading->unit) ||
	       counts_samples(heading->unit) || counts_samples(heading->name);
}

/* The number in "tInc = 4e-07", or in the cell after "Sample Interval". */
static bool setting(const struct row *row, const char *key, double *value)
{
	for (unsigned int i = 0; i < row->count; i++) {
		const char *text = row->cells[i];
		struct number number;

		if (strncasecmp(text, key, strlen(key)))
			continue;

		text += strlen(key);
		text = *text && strcmp(text, ":") ? text + strspn(text, " =:") : cell(row, i + 1);
		if (parse_number(text, &number) && !*number.unit) {
			*value = number.value;
			return true;
		}
	}

	return false;
}

/* Returns whether it is one. A spreadsheet may have split and quoted it. */
static bool read_sigrok_comment(struct layout *layout, char *text)
{
	const char *rate = strcasestr(text, "samplerate: ");
	char *names = strcasestr(text, "Channels (") ? strstr(text, "): ") : NULL;

	text += strspn(text, "\" ");
	if (strncmp(text, "; ", 2) && strncmp(text, "META ", 5))
		return false;

	layout->old_sigrok |= !!strcasestr(text, "libsigrok 0.5");
	if (rate)
		layout->step = parse_rate(rate + strlen("samplerate: ")) ?: layout->step;

	for (char *rest = names ? names + 3 : NULL; rest && layout->count < MAX_COLUMNS;) {
		const char *name = trim(strsep(&rest, ",;\t\""));

		if (*name)
			copy_text(layout->headings[layout->count++].name, MAX_NAME, name);
	}

	return true;
}

static void read_settings(struct layout *layout, const struct row *row)
{
	double value;

	if (setting(row, "tInc", &value) || setting(row, "XInc", &value))
		layout->step = value * 1e9;
	if (setting(row, "t0", &value) || setting(row, "XOrg", &value))
		layout->csv->start = value * 1e9;

	for (unsigned int i = 1; i < row->count; i++) {
		if (is_one_of(cell(row, 0), "|label|labels|") && strcmp(row->cells[i], "Label"))
			copy_text(layout->headings[i].label, MAX_NAME, row->cells[i]);

		/* An Infiniium has no row of names. */
		if (!strcmp(cell(row, 0), "YUnits:") && i > layout->count) {
			snprintf(layout->headings[i - 1].name, MAX_NAME, "CH%u", i);
			copy_text(layout->headings[i - 1].unit, MAX_NAME, row->cells[i]);
			layout->count = i;
		}
	}
}

static bool is_units_row(const struct row *row, unsigned int first)
{
	struct heading bare;
	struct number number;
	unsigned int units = 0;

	for (unsigned int i = first; i < row->count; i++) {
		const char *text = row->cells[i] + strspn(row->cells[i], "([");

		snprintf(bare.unit, MAX_NAME, "%.*s", (int)strcspn(text, ")]"), text);
		if (is_unit(bare.unit))
			units++;
		else if (*text && !parse_number(text, &number))
			return false;
	}

	return units;
}

static void take_units(struct layout *layout, const struct row *row)
{
	for (unsigned int i = 0; i < row->count; i++) {
		const char *text = row->cells[i] + strspn(row->cells[i], "([");

		if (*text)
			snprintf(layout->headings[i].unit, MAX_NAME, "%.*s",
				 (int)strcspn(text, ")]"), text);
	}
	if (row->count > layout->count)
		layout->count = row->count;
}

static void take_names(struct layout *layout, const struct row *row)
{
	for (layout->count = 0; layout->count < row->count; layout->count++) {
		const char *text = row->cells[layout->count];

		/* Rigol puts settings behind the names. */
		if (!strncmp(text, "t0", 2) && strchr(text, '='))
			break;
		layout->saleae |= is_one_of(text, "|Time [s]|Time[s]|");
		*layout->headings[layout->count].unit = '\0';
		set_name(&layout->headings[layout->count], text);
	}
}

/* Makes room for a column of times that the list of channels does not have. */
static void insert_time(struct layout *layout)
{
	if (layout->count == MAX_COLUMNS)
		bad_line(layout->csv->in, "more than %d columns", MAX_COLUMNS);

	memmove(layout->headings + 1, layout->headings, layout->count++ * sizeof(struct heading));
	layout->headings[0] = (struct heading){ .name = "Time" };
}

/* Whether a row is a setting of Siglent's or Keysight's, though it stands where names would. */
static bool is_setting(const struct row *row)
{
	const char *key = cell(row, 0);

	return !strncmp(key, "Horizontal ", 11) || (*key && key[strlen(key) - 1] == ':');
}

static bool names_time(const struct row *row)
{
	for (unsigned int i = 0; i < row->count; i++) {
		struct heading heading = {};

		set_name(&heading, row->cells[i]);
		if (is_time(&heading) && !isdigit((unsigned char)*heading.name))
			return true;
	}

	return false;
}

static void read_above(struct layout *layout, unsigned int width)
{
	struct csv *csv = layout->csv;
	struct row *row = &layout->row;
	int names = -1, units = -1;
	bool timed = false;

	for (unsigned int i = 0; i < csv->first_data; i++) {
		if (read_sigrok_comment(layout, csv->head[i]))
			continue;

		split_head(csv, i, row);
		read_settings(layout, row);
		if (is_units_row(row, 0)) {
			units = i;
		} else if (timed && *cell(row, 0) != '#' && !names_time(row)) {
			/* A damaged sample, which is then refused as one. */
			csv->first_data = i;
		} else if (*cell(row, 0) != '#' || row->count >= width) {
			timed = row->count >= width && names_time(row) && !is_setting(row);
			names = is_setting(row) ? -1 : (int)i;
			units = -1;
		}
	}

	if (layout->count && layout->count + 1 == width)
		insert_time(layout);

	if (names >= 0) {
		split_head(csv, names, row);
		if (row->count >= width || (row->count > 1 && !layout->count))
			take_names(layout, row);
	}
	if (units >= 0) {
		split_head(csv, units, row);
		take_units(layout, row);
	}
}

static void read_beside(struct layout *layout)
{
	struct csv *csv = layout->csv;
	struct row *row = &layout->row;

	/* Siglent has names and units above the samples. */
	split_head(csv, csv->first_data, row);
	if (!strcmp(cell(row, 3), "Source")) {
		take_names(layout, row);
		memset(layout->headings, 0, 3 * sizeof(struct heading));
		strcpy(layout->headings[3].unit, "s");
		csv->first_data += 2;
		return;
	}

	layout->count = row->count;
	for (unsigned int i = 3; i + 1 < layout->count; i += TDS_COLUMNS) {
		strcpy(layout->headings[i].name, "Time");
		snprintf(layout->headings[i + 1].name, MAX_NAME, "CH%u", i / TDS_COLUMNS + 1);
	}

	for (unsigned int line = csv->first_data; line < csv->num_head; line++) {
		split_head(csv, line, row);
		for (unsigned int i = 0; i + 4 < layout->count; i += TDS_COLUMNS)
			if (!strcmp(cell(row, i), "Source"))
				set_name(&layout->headings[i + 4], cell(row, i + 1));
	}
}

/* Rigol puts the values of Start and Increment in the row of units. */
static void take_increment(struct layout *layout)
{
	const struct heading *start = &layout->headings[layout->count > 2 ? layout->count - 2 : 0];
	struct number from, step;

	if (strcasecmp(start[0].name, "Start") || strcasecmp(start[1].name, "Increment"))
		return;

	if (!parse_number(start[0].unit, &from) || !parse_number(start[1].unit, &step))
		bad_line(layout->csv->in, "Start and Increment have no values above this row");

	layout->csv->start = from.value * 1e9;
	layout->step = step.value * 1e9;
	layout->count -= 2;
}

static double known_step(const struct layout *layout)
{
	double step = layout->csv->capture->step ?: layout->step;

	if (!(step > 0))
		bad_line(layout->csv->in,
			 "no column is named as the time, and no sample rate is stated: give --rate");

	return step;
}

/* sigrok takes the largest unit that a sample fills. Up to 0.5 it rounds the step down. */
static double sigrok_scale(const struct layout *layout)
{
	double unit = 1e9;

	while (unit > known_step(layout) * 1.000001)
		unit /= 1000;

	return layout->old_sigrok ? known_step(layout) /
				    (long long)(known_step(layout) / unit + 1e-6) : unit;
}

static void add_time(struct layout *layout, struct column *column, const struct heading *heading)
{
	struct csv *csv = layout->csv;

	column->role = TIME;
	column->clock = &csv->capture->clocks[column - csv->columns];
	column->scale = *heading->unit ? unit_ns(heading->unit) : 1e9;

	if (counts_samples(heading->unit) || counts_samples(heading->name)) {
		column->scale = known_step(layout);
		column->offset = csv->start;
	} else if (csv->sigrok && layout->step) {
		column->scale = sigrok_scale(layout);
	}

	if (!column->scale)
		bad_line(csv->in, "the time's unit, \"%s\", is unknown", heading->unit);
}

static void add_value(struct layout *layout, struct column *column, const struct heading *heading)
{
	struct capture *capture = layout->csv->capture;
	unsigned int a, b;
	char name[MAX_NAME];

	if (sscanf(heading->name, "D%2u-D%2u", &a, &b) == 2 && abs((int)(a - b)) < 16) {
		column->role = POD;
		column->channel = &capture->channels[capture->num_channels];
		for (; column->bits <= (unsigned int)abs((int)(a - b)); column->bits++) {
			snprintf(name, sizeof(name), "D%u", (a < b ? a : b) + column->bits);
			add_channel(capture, name, column->clock);
		}
		return;
	}

	snprintf(name, sizeof(name), "CH%u", capture->num_channels + 1);
	column->role = VALUE;
	column->scale = unit_volts(heading->unit) ?: 1;
	column->channel = add_channel(capture, *heading->name ? heading->name : name, column->clock);
	strcpy(column->channel->alias, heading->label);
	if (is_one_of(heading->unit, "|a|ma|amp|ampere|"))
		column->channel->unusable = "a current";
}

/* A channel goes by the nearest times to its left, or else the first. */
static void assign_columns(struct layout *layout)
{
	struct csv *csv = layout->csv;
	unsigned int time = 0;

	while (time < layout->count && !is_time(&layout->headings[time]))
		time++;
	csv->counted = time == layout->count;
	if (csv->counted) {
		csv->step = known_step(layout);
		time = 0;
	}

	for (unsigned int i = 0; i < layout->count; i++) {
		const struct heading *heading = &layout->headings[i];
		struct column *column = &csv->columns[i];

		time = is_time(heading) ? i : time;
		column->time = time;
		column->clock = &csv->capture->clocks[time];
		column->clock->declared = csv->capture->step ?: layout->step > 0 ? layout->step : 0;
		column->clock->changes_only = csv->sigrok && column->clock->declared;
		column->clock->slowest = layout->saleae ? SALEAE_SLOWEST : 0;

		if (is_time(heading))
			add_time(layout, column, heading);
		else if (*heading->name || *heading->unit)
			add_value(layout, column, heading);
	}
}

/* Its values land in the wrong columns. */
static void refuse_mixed_sigrok(const struct layout *layout)
{
	bool logic = false, analogue = false;

	for (unsigned int i = 0; i < layout->count; i++) {
		logic |= !strcmp(layout->headings[i].unit, "logic");
		analogue |= unit_volts(layout->headings[i].unit) > 0;
	}

	if (layout->old_sigrok && logic && analogue)
		bad_line(layout->csv->in, "libsigrok 0.5 garbles a mix of logic and analogue: %s",
			 "export a file of each, and give --capture twice");
}

void find_layout(struct csv *csv)
{
	struct layout *layout = allocate(1, sizeof(*layout));
	unsigned long long line = csv->lines[csv->first_data];
	unsigned int width;
	double fraction;

	layout->csv = csv;
	split_head(csv, csv->first_data, &layout->row);
	width = layout->row.count;
	csv->dated = parse_date(cell(&layout->row, 0), &csv->epoch, &fraction);

	if (csv->beside)
		read_beside(layout);
	else
		read_above(layout, width);

	csv->in->line = line;
	if (!layout->count)
		bad_line(csv->in, "no row above the samples names their %u columns", width);
	take_increment(layout);
	refuse_mixed_sigrok(layout);
	assign_columns(layout);

	csv->num_columns = layout->count;
	csv->num_needed = width < layout->count ? width : layout->count;
	free(layout);
}
