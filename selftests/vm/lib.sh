# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# What every script of the test bed shares.

# shellcheck source=tools/package/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../tools/package/lib.sh"

VM=$TOP/selftests/vm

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
