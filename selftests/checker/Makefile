# SPDX-License-Identifier: GPL-2.0
# auo-156-check, for the user's board. It needs no kernel source.

O ?= ../../.build/check
CFLAGS ?= -O2 -Wall -Wextra

$(O)/auo-156-check: $(wildcard *.c *.h)
	mkdir -p $(O)
	$(CC) -D_GNU_SOURCE $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(sort $(filter %.c,$^))
