# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# For the scripts that run the converter. Source vm/lib.sh or vm/tap.sh first.

TREES=$TOP/selftests/overlay/trees
CONVERTER=$BUILD/tools/auo-156-overlay
INSPECT=$BUILD/overlay/inspect

need make gcc cpp libc6-dev libfdt-dev device-tree-compiler
make -s -C "$TOP/selftests/overlay" O="$BUILD" "$CONVERTER" "$INSPECT" >&2

# model_for edp|lvds
model_for() {
	if [ "$1" = edp ]; then echo B156HAN02.4; else echo B156RW01; fi
}

# own_tree NAME DTB [SOURCE [DTC_OPTION...]]: compiles a tree of boards/, with SOURCE added.
own_tree() {
	printf '#include "%s.dts"\n%s\n' "$1" "${3-}" |
		cpp -nostdinc -undef -x assembler-with-cpp -I "$TOP/selftests/overlay/boards" |
		dtc -q -O dtb -o "$2" "${@:4}"
}
