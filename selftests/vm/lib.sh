# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# What every script of the test bed shares.

set -euo pipefail

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
VM=$TOP/selftests/vm
BUILD=${BUILD:-$TOP/.build}
CACHE=${CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/panel-auo-156}
DRIVER=drivers/gpu/drm/panel/auo-156
PATH=$PATH:/usr/sbin:/sbin

# The scripts run kernel builds of their own, which must not inherit ours.
unset MAKEFLAGS MFLAGS MAKELEVEL ARCH CROSS_COMPILE KDIR

say() { echo "$*" >&2; }
die() { say "error: $*"; exit 1; }

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# quietly LOG COMMAND...: shows the output only if the command fails.
quietly() {
	local log=$1
	shift
	mkdir -p "$(dirname "$log")"
	"$@" >"$log" 2>&1 || { tail -n 60 "$log" >&2; die "failed: $*"; }
}

# need PACKAGE...: names and installs the packages that this machine lacks.
need() {
	local name missing=()
	for name; do
		[ "$(dpkg-query -W -f '${db:Status-Status}' "$name" 2>/dev/null)" = installed ] ||
			missing+=("$name")
	done
	[ ${#missing[@]} = 0 ] && return
	say "installing: ${missing[*]}"
	as_root apt-get -qq update >&2 || say "some package lists are out of date"
	quietly "$BUILD/apt.log" as_root env DEBIAN_FRONTEND=noninteractive \
		apt-get -o DPkg::Lock::Timeout=600 install -y --no-install-recommends "${missing[@]}"
}

# in_root ROOT COMMAND...: runs it there as this user, seeing checkout and cache.
in_root() {
	local root=$1
	shift
	mkdir -p "$BUILD"
	as_root unshare -m "$VM/enter" "$root" "$(id -u):$(id -g)" "$PWD" \
		"$TOP" "$BUILD" "$CACHE" -- "$@"
}

# with_tools SERIES COMMAND...: runs it where that kernel's compiler is.
with_tools() {
	if [ "$1" = newest ]; then
		in_root "$("$VM/fetch" root)" "${@:2}"
	else
		"${@:2}"
	fi
}

# mirror FROM TO: a tree of links, so that each kernel gets its own objects.
mirror() {
	mkdir -p "$2"
	find "$2" -xtype l -delete
	(cd "$1" && find "${@:3}" -type f ! -name '*.o' ! -name '.*' ! -name '*.mod*' \
		! -name '*.ko' -printf '%p\n') | while read -r file; do
		[ -L "$2/$file" ] && continue
		mkdir -p "$2/$(dirname "$file")"
		ln -sf "$1/$file" "$2/$file"
	done
}

# kmake SERIES DIRECTORY ARGUMENT...: builds arm64 modules; any warning fails.
kmake() {
	local kernel log=$2/make.log
	kernel=$("$VM/fetch" kernel "$1")
	quietly "$log" with_tools "$1" make -C "$kernel/build" -j"$(nproc)" ARCH=arm64 \
		CROSS_COMPILE=aarch64-linux-gnu- CC=aarch64-linux-gnu-gcc \
		CONFIG_DEBUG_INFO_BTF_MODULES= KCFLAGS='-Werror -g0' M="$2" "${@:3}" modules
	if grep -iE 'warning|error' "$log" | grep -v 'differs from the one used to build' >&2; then
		find "$2" -name '*.o' -delete
		die "warnings in $log"
	fi
}

# section NAME CONSOLE: a file that the VM printed between markers.
section() {
	sed -n "/^<<< $1\$/,/^>>>\$/{//!p}" "$2"
}
