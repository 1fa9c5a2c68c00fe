// SPDX-License-Identifier: GPL-2.0
/*
 * export LAYOUT [SETTING=VALUE]...: prints wave.c's signals as an instrument would
 * save them. The channels are VDD, HPD, video, VLED, PWM and enable, in that order.
 */

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "wave.h"

/* The trigger, so that times start out negative. */
#define ZERO_MS	20

enum {
	ANALOGUE = 1,
	CHANGES = 2,	/* a row only where something changes */
	VCD = 4,
};

/*
 * In these texts, @t is the time in s, @m in ms and @d as a
 * date; @i is the step in s and @k the row's number. @0 to @5 are the channels, @x
 * all of them as hex and @e as a decimal. A layout's first rows can have settings beside them.
 */
static const struct layout {
	const char *name;
	unsigned int flags;
	const char *head, *row, *beside[8];
} layouts[] = {
	{ "vcd", VCD, "$timescale 1 us $end\n$scope module board $end\n", "wire 1" },
	{ "vcd-real", VCD | ANALOGUE, "$timescale\n\t1us\n$end\n$scope module board $end\n",
	  "real 64" },
	{ "logic", 0, "time,VDD,HPD,VIDEO,VLED,PWM,ENABLE\n", "@t,@0,@1,@2,@3,@4,@5\n" },
	{ "analogue", ANALOGUE,
	  "Time (ms),LCD_VDD (V),eDP HPD (V),Lane0 (V),VLED (V),BL_PWM (V),BL_EN (V)\n",
	  "@m,@0,@1,@2,@3,@4,@5\n" },
	{ "bare", 0, "VDD,HPD,VIDEO,VLED,PWM,ENABLE\n", "@0,@1,@2,@3,@4,@5\n" },
	{ "saleae-1", CHANGES,
	  "Time[s], Channel 0, Channel 1, Channel 2, Channel 3, Channel 4, Channel 5\n",
	  "@t, @0, @1, @2, @3, @4, @5\n" },
	{ "saleae-hex", CHANGES, "Time[s], Data[Hex]\n", "@t, @x\n" },
	{ "saleae-2", CHANGES, "Time [s],VDD,HPD,Video,VLED,PWM,Enable\n",
	  "@t,@0,@1,@2,@3,@4,@5\n" },
	{ "saleae-dates", CHANGES, "Time [s],VDD,HPD,Video,VLED,PWM,Enable\n",
	  "@d,@0,@1,@2,@3,@4,@5\n" },
	{ "saleae-analogue", ANALOGUE,
	  "Time [s],Channel 0,Channel 1,Channel 2,Channel 3,Channel 4,Channel 5\n",
	  "@t,@0,@1,@2,@3,@4,@5\n" },
	{ "rigol-ds1000z", ANALOGUE,
	  "X,CH1,CH2,CH3,CH4,CH5,CH6,Start,Increment,\r\n"
	  "Sequence,Volt,Volt,Volt,Volt,Volt,Volt,@t,@i\r\n", "@k,@0,@1,@2,@3,@4,@5,\r\n" },
	{ "rigol-pod", 0, "X,D7-D0,Start,Increment,\nSequence,,@t,@i\n", "@k,0x@x,\n" },
	{ "rigol-ds1000e", ANALOGUE,
	  "X,CH1,CH2,CH3,CH4,CH5,CH6,\nSecond,Volt,Volt,Volt,Volt,Volt,Volt,\n",
	  "@t,@0,@1,@2,@3,@4,@5,\n" },
	{ "rigol-brackets", ANALOGUE,
	  "Time,X(CH1),X(CH2),X(CH3),X(CH4),X(CH5),X(CH6),\nSecond,Volt,Volt,Volt,Volt,Volt,Volt,\n",
	  "@t,@0,@1,@2,@3,@4,@5,\n" },
	{ "rigol-screen", ANALOGUE, "Time(s),CH1V,CH2V,CH3V,CH4V,CH5V,CH6V\n",
	  "@t,@0,@1,@2,@3,@4,@5\n" },
	{ "rigol-memory", ANALOGUE, "CH1V,CH2V,CH3V,CH4V,CH5V,CH6V,t0 =@t, tInc = @i,\n",
	  "@0,@1,@2,@3,@4,@5,,\n" },
	{ "siglent", ANALOGUE,
	  "Record Length,Analog:14000\nSample Interval,CH1:@i\nVertical Units,CH1:V\n"
	  "Horizontal Units,s\nHorizontal Scale,0.02\nModel Number,SDS\n"
	  "Source,CH1,CH2,CH3,CH4,CH5,CH6\nSecond,Volt,Volt,Volt,Volt,Volt,Volt\n",
	  "@t,@0,@1,@2,@3,@4,@5\n" },
	{ "siglent-unnamed", ANALOGUE,
	  "Record Length,Analog:14000\nSample Rate,62500.0\nVertical Scale,CH1: 1.00\n"
	  "Horizontal Scale, 0.020000000\nSecond,Volt,Volt,Volt,Volt,Volt,Volt\n",
	  "@t,@0,@1,@2,@3,@4,@5,\n" },
	{ "siglent-beside", ANALOGUE,
	  "Record Length,14000,,Source,CH1,CH2,CH3,CH4,CH5,CH6\n"
	  "Sample Interval,@i,,Second,Volt,Volt,Volt,Volt,Volt,Volt\n",
	  "@t,@0,@1,@2,@3,@4,@5\n", { "Vertical Unit,CH1:V,,", "Horizontal Units,s,," } },
	{ "siglent-c1", ANALOGUE,
	  "Record Length,Analog:14000\nSample Interval,@i\nSource,C1\nSecond,Value\n", "@t,@0\n" },
	{ "siglent-c2", ANALOGUE,
	  "Record Length,Analog:14000\nSample Interval,@i\nSource,C2\nSecond,Value\n", "@t,@1\n" },
	{ "keysight", ANALOGUE, "x-axis,1,2,3,4,5,6\nsecond,Volt,Volt,Volt,Volt,Volt,Volt\n"
	  "-20.1E-03,,,,,,\n", "@t,@0,@1,@2,@3,@4,@5\n" },
	{ "keysight-pod", 0, "x-axis,D0-D7\nsecond,\n", "@t,@e\n" },
	{ "infiniium-named", ANALOGUE,
	  ",Channel 6,Channel 5,Channel 4,Channel 3,Channel 2,Channel 1\nRevision:,0\n"
	  "YUnits:,Volt,Volt,Volt,Volt,Volt,Volt\nData:,\n", "@t,@5,@4,@3,@2,@1,@0\n" },
	{ "infiniium-y", ANALOGUE,
	  "Revision:0\nXInc:@i\nXOrg:@t\nXUnits:second\nYUnits:Volt\nTime:10:00:00\nData:\n", "@0\n" },
	{ "infiniium", ANALOGUE,
	  "Revision:,0\nType:,interpolation\nStart:,0\nXInc:,@i\nXOrg:,@t\nXUnits:,second\n"
	  "YUnits:,Volt,Volt,Volt,Volt,Volt,Volt\nDate:,1 JAN 2020\nTime:,10:00:00\nData:,\n",
	  "@t,@0,@1,@2,@3,@4,@5\n" },
	{ "tektronix", ANALOGUE,
	  "Model,MSO\nFirmware Version,1.0\n\nWaveform Type,ANALOG,,,,,\nHorizontal Units,s,,,,,\n"
	  "Sample Interval,@i,,,,,\nVertical Units,V,V,V,V,V,V\n,,,,,,\n"
	  "Label,VDD,HPD,CLK,VLED,PWM,EN\nTIME,CH1,CH2,CH3,CH4,CH5,CH6\n",
	  "@t,@0,@1,@2,@3,@4,@5\n" },
	{ "tektronix-groups", ANALOGUE,
	  "Model,MDO\n\nWaveform Type,ANALOG,,Waveform Type,ANALOG,,,,\n"
	  "Label,,,Label,,,,,\nTIME,CH1,,TIME,CH2,CH3,CH4,CH5,CH6\n",
	  "@t,@0,,@t,@1,@2,@3,@4,@5\n" },
	{ "tektronix-blocks", ANALOGUE,
	  "Model,MSO\nChannel,CH1,,Channel,CH2,,Channel,CH3,,Channel,CH4,,Channel,CH5,,Channel,CH6\n"
	  "Label,VDD,,Label,HPD,,Label,CLK,,Label,VLED,,Label,PWM,,Label,EN\n"
	  "Vertical Units,V,,Vertical Units,V\nANALOG_Thumbnail,\n,\nTIME,CH1,CH2,CH3,CH4,CH5,CH6\n",
	  "@t,@0,@1,@2,@3,@4,@5\n" },
	{ "tektronix-logic", 0,
	  "Model,MSO\nWaveform Type,DIGITAL\n\nLabels,,,,,,\n"
	  "TIME,CH1_D5,CH1_D4,CH1_D3,CH1_D2,CH1_D1,CH1_D0\n", "@t,@5,@4,@3,@2,@1,@0\n" },
	{ "tektronix-tds", ANALOGUE, "", "  @t,   @0,\r\n",
	  { "Record Length,2.500000e+03,,", "Sample Interval,@i,,", "Trigger Point,1.25e+03,,",
	    ",,,", ",,,", ",,,", "Source,CH3,,", "Vertical Units,V,," } },
};

struct sample {
	long long number;
	double ms, step;
	double values[NUM_WAVES];
	bool analogue;
};

/* Formatting is most of the work, and most samples repeat. */
static void print_volts(int channel, double volts)
{
	static char texts[NUM_WAVES][16];
	static double last[NUM_WAVES];

	if (!*texts[channel] || volts != last[channel])
		snprintf(texts[channel], sizeof(*texts), "%.2e", volts);
	last[channel] = volts;
	fputs(texts[channel], stdout);
}

static void print_field(char field, const struct sample *s)
{
	unsigned int bits = 0;

	if (field == 't')
		printf("%.9f", (s->ms - ZERO_MS) / 1000);
	else if (field == 'm')
		printf("%.6f", s->ms - ZERO_MS);
	else if (field == 'd')
		printf("2020-01-01T10:00:%012.9f+00:00", s->ms / 1000);
	else if (field == 'i')
		printf("%e", s->step);
	else if (field == 'k')
		printf("%lld", s->number);
	else if (field < 'a' && s->analogue)
		print_volts(field - '0', s->values[field - '0']);
	else if (field < 'a')
		putchar_unlocked('0' + s->values[field - '0']);

	for (int i = 0; (field == 'x' || field == 'e') && i < NUM_WAVES; i++)
		bits |= (unsigned int)s->values[i] << i;
	if (field == 'x')
		printf("%02X", bits);
	else if (field == 'e')
		printf("%+.2E", (double)bits);
}

static void print(const char *text, const struct sample *s)
{
	for (; *text; text++)
		if (*text == '@')
			print_field(*++text, s);
		else
			putchar_unlocked(*text);
}

static void print_changes(const struct sample *s, const struct sample *last)
{
	printf("#%.0f\n", s->ms * 1000);
	for (int i = 0; i < NUM_WAVES; i++) {
		if (s->number && s->values[i] == last->values[i])
			continue;
		if (s->analogue)
			printf("r%.3g %c\n", s->values[i], '!' + i);
		else
			printf("%d%c\n", (int)s->values[i], '!' + i);
	}
}

static void print_head(const struct layout *layout, const struct sample *s)
{
	print(layout->head, s);
	if (!(layout->flags & VCD))
		return;

	for (int i = 0; i < NUM_WAVES; i++)
		printf("$var %s %c %s $end\n", layout->row, '!' + i, wave_names[i]);
	puts("$upscope $end\n$enddefinitions $end");
}

static void export(const struct layout *layout)
{
	struct sample s = { .step = 1 / wave_setting("rate"), .analogue = layout->flags & ANALOGUE };
	double from = wave_setting("from");
	long long count = llround((wave_length_ms() - from) / 1000 / s.step);
	struct sample last = s;

	for (; s.number <= count; last = s, s.number++) {
		s.ms = from + s.number * s.step * 1000;
		/* A sample that falls on an edge sees the new level, whatever the rounding. */
		wave_at(s.ms + 1e-7, s.analogue, s.values);

		if (!s.number)
			print_head(layout, &s);
		else if (layout->flags & (CHANGES | VCD) && s.number < count &&
			 !memcmp(s.values, last.values, sizeof(s.values)))
			continue;

		if (layout->beside[0])
			print(s.number < 8 && layout->beside[s.number] ? layout->beside[s.number] :
			      ",,,", &s);
		if (layout->flags & VCD)
			print_changes(&s, &last);
		else
			print(layout->row, &s);
	}
}

int main(int argc, char **argv)
{
	for (int i = 2; i < argc; i++) {
		if (!wave_set(argv[i])) {
			fprintf(stderr, "no such setting: %s\n", argv[i]);
			return 2;
		}
	}

	for (size_t i = 0; i < sizeof(layouts) / sizeof(*layouts); i++) {
		if (argc == 1) {
			puts(layouts[i].name);
		} else if (!strcmp(argv[1], layouts[i].name)) {
			export(&layouts[i]);
			return 0;
		}
	}

	return argc > 1 ? 2 : 0;
}
