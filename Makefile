# SPDX-License-Identifier: GPL-2.0

KERNEL_SRC ?= /lib/modules/$(shell uname -r)/build
KDIR ?= $(KERNEL_SRC)

.PHONY: modules clean demo test test-all lint bench

modules:
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

# These install what they need, and build and boot under .build/.
demo test test-all lint bench:
	@selftests/run $@

clean:
	if [ -d $(KDIR) ]; then $(MAKE) -C $(KDIR) M=$(CURDIR) clean; fi
	rm -rf .build
