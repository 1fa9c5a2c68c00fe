/* SPDX-License-Identifier: GPL-2.0 */
#ifndef WAVE_H
#define WAVE_H

#include <stdbool.h>

enum { VDD, HPD, VIDEO, VLED, PWM, ENABLE, NUM_WAVES };

extern const char * const wave_names[NUM_WAVES];

bool wave_set(const char *assignment);
double wave_setting(const char *name);
double wave_length_ms(void);
void wave_at(double ms, bool analogue, double values[NUM_WAVES]);

#endif
