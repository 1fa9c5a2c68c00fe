// SPDX-License-Identifier: GPL-2.0
/* Numbers and units as instruments and spreadsheets write them. strtod() is too slow for this. */

#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#include "input.h"

#define MINUS_SIGN	"\xe2\x88\x92"
#define MAX_EXPONENT	99

static bool is_digit(char c)
{
	return c >= '0' && c <= '9';
}

static double power_of_ten(int exponent)
{
	static const double powers[] = { 1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9 };
	double result = 1;

	for (; exponent >= 10; exponent -= 10)
		result *= 1e10;

	return result * powers[exponent];
}

static const char *parse_sign(const char *text, int *sign)
{
	bool typeset = *text == MINUS_SIGN[0] && !strncmp(text, MINUS_SIGN, 3);

	*sign = typeset || *text == '-' ? -1 : 1;

	return text + (typeset ? 3 : *text == '-' || *text == '+');
}

static const char *parse_exponent(const char *text, int *exponent)
{
	int sign, value = 0;
	const char *at = (*text | 0x20) == 'e' ? parse_sign(text + 1, &sign) : NULL;

	if (!at || !is_digit(*at))
		return text;

	for (; is_digit(*at) && value <= MAX_EXPONENT; at++)
		value = value * 10 + *at - '0';
	*exponent += sign * value;

	return at;
}

bool parse_number(const char *text, struct number *number)
{
	int sign, digits = 0, exponent = 0;
	double mantissa = 0, scale;

	number->mark = '\0';
	for (text = parse_sign(text, &sign); digits <= MAX_EXPONENT; text++) {
		if (is_digit(*text)) {
			mantissa = mantissa * 10 + (*text - '0');
			exponent -= !!number->mark;
			digits++;
		} else if ((*text == '.' || *text == ',') && !number->mark) {
			number->mark = *text;
		} else {
			break;
		}
	}

	text = parse_exponent(text, &exponent);
	if (!digits || exponent < -2 * MAX_EXPONENT || exponent > MAX_EXPONENT)
		return false;

	scale = power_of_ten(exponent < 0 ? -exponent : exponent);
	number->value = sign * (exponent < 0 ? mantissa / scale : mantissa * scale);
	number->quantum = exponent < 0 ? 1 / scale : scale;
	number->unit = text + (*text == ' ');

	return true;
}

/* ISO 8601, as Saleae Logic can write it. The zone is the same all through a file. */
bool parse_date(const char *text, long long *seconds, double *fraction)
{
	struct number number = {};
	struct tm tm = {};

	text = strptime(text, "%Y-%m-%d", &tm);
	text = text && (*text == 'T' || *text == ' ') ? strptime(text + 1, "%H:%M:%S", &tm) : NULL;
	if (!text || ((*text == '.' || *text == ',') && !parse_number(text, &number)))
		return false;

	*seconds = timegm(&tm);
	*fraction = number.value;

	return true;
}

/* The factor of a prefix that is followed by one of @bases, or 0. */
static double prefixed(const char *unit, const char * const *bases)
{
	static const struct {
		const char *name;
		double factor;
	} prefixes[] = {
		{ "", 1 }, { "m", 1 / 1e3 }, { "milli", 1 / 1e3 },
		{ "u", 1 / 1e6 }, { "micro", 1 / 1e6 },
		{ "\xc2\xb5", 1 / 1e6 }, { "\xce\xbc", 1 / 1e6 }, { "\xb5", 1 / 1e6 },
		{ "n", 1 / 1e9 }, { "nano", 1 / 1e9 },
		{ "p", 1 / 1e12 }, { "pico", 1 / 1e12 }, { "f", 1 / 1e15 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(prefixes); i++) {
		size_t length = strlen(prefixes[i].name);

		if (strncasecmp(unit, prefixes[i].name, length))
			continue;
		for (const char * const *base = bases; *base; base++)
			if (!strcasecmp(unit + length, *base))
				return prefixes[i].factor;
	}

	return 0;
}

/* How many ns the unit is, or 0 if it is not one of time. */
double unit_ns(const char *unit)
{
	static const char * const bases[] = { "s", "sec", "second", "seconds", NULL };

	return prefixed(unit, bases) * 1e9;
}

double unit_volts(const char *unit)
{
	static const char * const bases[] = { "v", "volt", "volts", "v dc", NULL };

	return prefixed(unit, bases);
}

/* Takes 1000000, 1e6, 1M, 1 MHz and 1 MS/s. Returns the time between samples in ns, or 0. */
double parse_rate(const char *text)
{
	static const char prefixes[] = "kKmMgG";
	struct number rate;
	const char *prefix;

	if (!parse_number(text + strspn(text, " "), &rate))
		return 0;

	prefix = *rate.unit ? strchr(prefixes, *rate.unit) : NULL;
	if (prefix) {
		rate.value *= power_of_ten(3 + (prefix - prefixes) / 2 * 3);
		rate.unit++;
	}

	if (*rate.unit && strncasecmp(rate.unit, "Hz", 2) && strcasecmp(rate.unit, "S/s") &&
	    strcasecmp(rate.unit, "Sa/s"))
		return 0;

	return rate.value >= 0.001 && rate.value <= 1e15 ? 1e9 / rate.value : 0;
}
