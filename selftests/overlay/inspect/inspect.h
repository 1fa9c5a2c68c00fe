/* SPDX-License-Identifier: GPL-2.0 */
/* A second reading of a tree, for the tests. It shares no code with the converter. */
#ifndef INSPECT_H
#define INSPECT_H

#include <libfdt.h>
#include <stdbool.h>
#include <stdio.h>

extern const void *fdt;

/* A node is an offset. A negative one has no properties. */
bool has(int node, const char *name);
int count(int node, const char *name);
unsigned int cell(int node, const char *name, int index);
int target(int node, const char *name, int index);
bool is(int node, const char *compatible);
bool enabled(int node);
bool on_aux_bus(int node);
int device_above(int node);
int endpoints(int node, int *found, int room);
const char *path(int node);
bool switched(int rail);
int behind_wires(int rail);

void print_signals(int panel, int light);
void print_words(int panel);

#endif
