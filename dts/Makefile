# SPDX-License-Identifier: GPL-2.0
# Builds every <board>-<panel>.dtso into $(O), with no need for a kernel tree.

O ?= ../.build/dtbs
DTC ?= dtc
DTS_CPP ?= cpp

overlays := $(patsubst %.dtso,$(O)/%.dtbo,$(wildcard *-*.dtso))

# An overlay holds only half of a graph, which dtc takes for a broken one.
quiet := -Wno-graph_port -Wno-graph_endpoint

.PHONY: all clean
.DELETE_ON_ERROR:

all: $(overlays)

# Two steps, since a pipe would hide a failure of cpp.
$(O)/%.dtbo: %.dtso $(wildcard *.dtsi *.h) Makefile
	@mkdir -p $(@D)
	$(DTS_CPP) -nostdinc -undef -x assembler-with-cpp -I . -o $@.tmp $<
	$(DTC) -@ $(quiet) -I dts -O dtb -o $@ $@.tmp
	@rm $@.tmp

clean:
	rm -f $(overlays) $(overlays:=.tmp)
