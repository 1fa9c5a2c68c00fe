# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# What every script of the test bed shares.

# shellcheck source=tools/package/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../tools/package/lib.sh"

VM=$TOP/selftests/vm

# use_kernel SERIES: sets what follows from the choice of kernel. VM_ARCH picks the machine,
# and LACKS lists what the kernel cannot give a wiring, for the harness to skip.
use_kernel() {
	local part
	kernel=$("$VM/fetch" kernel "$1")
	export VM_ARCH=arm64 LACKS=
	triplet=aarch64-linux-gnu
	[ "$1" != armmp ] || VM_ARCH=armhf triplet=arm-linux-gnueabihf

	for part in DP_AUX_BUS PANEL_EDP PANEL_LVDS TI_SN65DSI86; do
		grep -qE "^CONFIG_DRM_(DISPLAY_)?$part=" "$kernel/build/.config" || LACKS+=$part,
	done
	[ "$1" != 5.10 ] || LACKS+=REAL_HOSTS,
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

# kmake SERIES DIRECTORY ARGUMENT...: builds modules; any warning fails.
kmake() {
	local kernel triplet VM_ARCH LACKS log=$2/make.log
	use_kernel "$1"
	quietly "$log" with_tools "$1" make -C "$kernel/build" -j"$(nproc)" ARCH="${VM_ARCH%hf}" \
		CROSS_COMPILE="$triplet-" CC="$triplet-gcc" \
		CONFIG_DEBUG_INFO_BTF_MODULES= KCFLAGS='-Werror -g0' M="$2" "${@:3}" modules
	if grep -iE 'warning|error' "$log" | grep -v 'differs from the one used to build' >&2; then
		find "$2" -name '*.o' -delete
		die "warnings in $log"
	fi
}

# repack SERIES DIRECTORY: makes DIRECTORY/initramfs of that kernel's, with the driver
# that was built in DIRECTORY and the files under DIRECTORY/root.
repack() {
	local release
	release=$(cat "$("$VM/fetch" kernel "$1")/release")
	install -D -t "$2/root/lib/modules/$release" "$2/panel-auo-156.ko"
	(cd "$2/root" && cat "$BUILD/$1/initramfs" && find . -type f | cpio -o -H newc --quiet) \
		>"$2/initramfs"
}

# section NAME CONSOLE: a file that the VM printed between markers.
section() {
	sed -n "/^<<< $1\$/,/^>>>\$/{//!p}" "$2"
}
