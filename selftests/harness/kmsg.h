/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KMSG_H
#define KMSG_H

#include <stdbool.h>

void log_open(void);
bool log_has_splat(void);
void log_allow_splat(const char *function);
unsigned int messages(const char *text);
unsigned int take_complaints(void);
void log_end(void);

#endif
