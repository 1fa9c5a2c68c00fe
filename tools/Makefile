# SPDX-License-Identifier: GPL-2.0
# The programs for the user's board. They need no kernel source.
#
# A folder with a man page, <folder>/auo-156-<folder>.8, is a program: all of its
# C files and those of lib/. "make check" builds that one alone.

O ?= ../.build/tools
CFLAGS ?= -O2 -Wall -Wextra

programs := $(patsubst %/,%,$(dir $(wildcard */auo-156-*.8)))
version := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../dkms.conf)
flags-check := -DVERSION='"$(version)"'
libs-overlay := -lfdt

.PHONY: all available $(programs)
.SECONDEXPANSION:

all: $(programs)

# The checker alone needs no libfdt, and whoever lacks that still gets it.
has-libfdt = $(shell echo 'int main(void) { return !fdt_strerror(0); }' | \
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -include libfdt.h -o /dev/null -x c - -lfdt \
	2>/dev/null && echo y)
no-libfdt := warning: auo-156-overlay needs libfdt and is left out: apt install libfdt-dev

available: $(filter-out overlay,$(programs))
	@$(if $(has-libfdt),$(MAKE) all,echo "$(no-libfdt)" >&2)

$(programs): %: $(O)/auo-156-%

$(O)/auo-156-%: $$(wildcard $$*/*.[ch] $$*/*/*.[ch] lib/*.[ch])
	mkdir -p $(O)
	$(CC) -D_GNU_SOURCE -Ilib -I$* $(flags-$*) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ \
		$(sort $(filter %.c,$^)) $(libs-$*) $(LDLIBS)
