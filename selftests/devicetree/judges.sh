# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Three judges of a compiled tree. Each prints what it finds in the tree $1, one to a line.

need gcc libc6-dev libfdt-dev device-tree-compiler
root=$("$VM/fetch" root)
schema=

JUDGES=$TOP/selftests/devicetree
WIRING_JUDGE=$BUILD/host/wiring
FINDINGS=$CACHE/dt-findings
mkdir -p "$FINDINGS" "$BUILD/host"
if [ ! "$WIRING_JUDGE" -nt "$JUDGES/wiring.c" ]; then
	gcc -O2 -Wall -Wextra -Werror -o "$WIRING_JUDGE" "$JUDGES/wiring.c" -lfdt
fi
judges_version=$({ cat "$JUDGES"/{judges.sh,wiring.c}; dtc --version; } | cksum)

# silent COMMAND...: the schema tools report faults, yet succeed.
silent() {
	"$@" 2>&1 | awk '{ print } END { exit NR > 0 }'
}

by_dtc() {
	dtc -I dtb -O dtb -o /dev/null "$1" 2>&1 | sed 's/^.*: Warning (/Warning (/'
}

by_wiring() {
	"$WIRING_JUDGE" "$1"
}

# Against $schema, whose name holds a hash of its contents.
by_schema() {
	in_root "$root" dt-validate -m -s "$schema" "$1" 2>&1 | sed -e '/^\s/d' -e 's/^.*\.dtb: //'
}

# findings_file JUDGE DTB: judging is slow, so its answer is kept under a hash of the question.
findings_file() {
	local sum version=$judges_version
	[[ $1 != *schema ]] || version+=${schema##*/}
	sum=$(cat "$2" - <<<"$version" | md5sum)
	echo "$FINDINGS/${sum%% *}.$1"
}

# findings JUDGE DTB: sorted.
findings() {
	local kept new
	kept=$(findings_file "$1" "$2")
	new=$kept.$BASHPID
	if [ ! -e "$kept" ]; then
		"by_$1" "$2" | sort >"$new" || { cat "$new"; rm "$new"; die "$1 cannot judge $2"; }
		mv "$new" "$kept"
	fi
	cat "$kept"
}

# findings_added JUDGE BEFORE AFTER: but for the accepted ones.
findings_added() {
	local before after
	before=$(findings "$1" "$2")
	after=$(findings "$1" "$3")
	comm -13 - <(echo "$after") <<<"$before" | { grep -vxFf "$JUDGES/accepted" || true; }
}
