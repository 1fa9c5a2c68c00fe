/* SPDX-License-Identifier: GPL-2.0 */
#ifndef USER_H
#define USER_H

#include <stdbool.h>

/*
 * From anx6345's prepare to its video, counted in its source: 117 ms of sleeps if training
 * takes two polls, and 43 for nine AUX transfers and its registers, on I2C at 100 kHz.
 */
#define ANX6345_LINK_MS	160

void wake(void);
void blank(void);
void change_mode(void);
void rest(void);
void cycle(void);
void host_on(void);
void host_off(void);
int try_backlight(const char *file, unsigned int value);
void brightness(unsigned int level);
int backlight_value(const char *file);
void backlight_later(double ms, const char *file, unsigned int value);
void backlight_join(void);
void modetest_set_mode(void);
void modetest_blank(void);
void suspend(void);
const char *driver_status(void);

struct timing_row {
	double min_us, max_us, last_us, worst_us;	/* -1 for none */
	unsigned int violations;
	char holder[16];
	bool estimate;
};

struct timing_row timing_row(const char *name);

#endif
