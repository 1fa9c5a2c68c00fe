# SPDX-License-Identifier: GPL-2.0
#
# The kselftest. It runs in the VM that vm/boot starts; KSRC is a kernel tree,
# for lib.mk and kselftest.h.

TEST_GEN_PROGS := auo_156_test

KSELFTEST := $(KSRC)/tools/testing/selftests
sources := $(wildcard harness/*.c scenarios/*.c) \
	   $(wildcard ../tools/lib/*.c) $(addprefix ../tools/check/,judge.c kms.c report.c waveform.c)

CFLAGS += -O2 -Wall -Werror -D_GNU_SOURCE= -Iharness -I../tools/lib -I../tools/check \
	  -isystem $(KSELFTEST)
LDFLAGS += -static -pthread
OVERRIDE_TARGETS := 1

include $(KSELFTEST)/lib.mk

objects := $(addprefix $(OUTPUT)/,$(subst ../,,$(sources:.c=.o)))
vpath %.c ..

$(OUTPUT)/%.o: %.c $(wildcard harness/*.h scenarios/*.h ../tools/lib/*.h ../tools/check/*.h)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -c -o $@ $<

$(OUTPUT)/auo_156_test: $(objects)
	$(CC) $(LDFLAGS) -o $@ $^
