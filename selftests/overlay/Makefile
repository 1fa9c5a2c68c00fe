# SPDX-License-Identifier: GPL-2.0
# The converter and the programs that test it.

O ?= $(abspath ../../.build)
tools := ../../tools
flags := -g -Wall -Wextra -Werror -D_GNU_SOURCE
sanitize := -O1 -fsanitize=address,undefined -fno-sanitize-recover=all

converter := $(filter-out %/main.c,$(wildcard $(tools)/overlay/*.c)) $(wildcard $(tools)/lib/*.c)
headers := $(wildcard $(tools)/overlay/*.h $(tools)/lib/*.h)

.PHONY: $(O)/tools/auo-156-overlay

$(O)/tools/auo-156-overlay:
	$(MAKE) -C $(tools) O=$(O)/tools overlay

$(O)/overlay/inspect: $(wildcard inspect/*.[ch])
	mkdir -p $(@D)
	$(CC) -O2 $(flags) -o $@ $(filter %.c,$^) -lfdt

$(O)/overlay/fuzz: fuzz.c mutate.c mutate.h $(converter) $(headers)
	mkdir -p $(@D)
	$(CC) $(sanitize) $(flags) -I$(tools)/lib -I$(tools)/overlay -Wl,--wrap=exit \
		-o $@ $(filter %.c,$^) -lfdt
