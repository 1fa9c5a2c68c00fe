# SPDX-License-Identifier: GPL-2.0
#
# The kselftest. It runs in the VM that vm/boot starts; KSRC is a kernel tree,
# for lib.mk and kselftest.h.

TEST_GEN_PROGS := auo_156_test

KSELFTEST := $(KSRC)/tools/testing/selftests
sources := $(wildcard scenarios/*.c) \
	   $(addprefix checker/,datasheet.c judge.c kms.c report.c util.c waveform.c)

CFLAGS += -O2 -Wall -Werror -D_GNU_SOURCE= -Ichecker -isystem $(KSELFTEST)
LDFLAGS += -static -pthread
OVERRIDE_TARGETS := 1

include $(KSELFTEST)/lib.mk

objects := $(addprefix $(OUTPUT)/,$(notdir $(sources:.c=.o)))
vpath %.c scenarios checker

$(OUTPUT)/%.o: %.c $(wildcard scenarios/*.h checker/*.h)
	$(CC) $(CFLAGS) -c -o $@ $<

$(OUTPUT)/auo_156_test: $(objects)
	$(CC) $(LDFLAGS) -o $@ $^
