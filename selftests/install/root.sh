# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A disposable Debian system at $root, whose DKMS cross-builds for stock arm64 kernels.
# shellcheck disable=SC2154

# inside COMMAND...: runs it there as root. It sees the cache, for the kernels' headers,
# and not the checkout.
inside() {
	as_root unshare -m "$VM/enter" "$root" 0:0 / "$CACHE" -- env DEBIAN_FRONTEND=noninteractive \
		ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- "$@"
}

drop_root() {
	as_root rm -rf --one-file-system "$root"
}

# new_root initramfs-tools|dracut
new_root() {
	drop_root
	as_root cp -a "$("$TOP/selftests/install/make-root" dkms)" "$root"
	inside sh -c "dpkg -i /opt/$1_*.deb"
	inside sh -c 'printf "%s\n" MODULES=list COMPRESSLEVEL=1 >/etc/initramfs-tools/conf.d/test
		printf "%s\n" hostonly=yes hostonly_default_device=no compress=zstd \
			>/etc/dracut.conf.d/test.conf'
}

# release_of SERIES
release_of() {
	cat "$("$VM/fetch" kernel "$1")/release"
}

# add_image SERIES: the files and hooks of its linux-image package.
add_image() {
	local kernel release
	kernel=$("$VM/fetch" kernel "$1") release=$(release_of "$1")
	inside mkdir -p /lib/modules
	inside cp -a "$kernel/lib/modules/$release" /lib/modules
	inside rm -f "/lib/modules/$release"/{build,source}
	inside cp -a "$kernel/boot/." /boot
	inside run-parts --exit-on-error --arg="$release" --arg="/boot/vmlinuz-$release" \
		/etc/kernel/postinst.d
}

# add_headers SERIES: the same for linux-headers.
add_headers() {
	local release
	release=$(release_of "$1")
	inside ln -s "$("$VM/fetch" kernel "$1")/build" "/lib/modules/$release/build"
	inside run-parts --exit-on-error --arg="$release" /etc/kernel/header_postinst.d
}

# add_unfit RELEASE [OPTION]: 6.1's headers under that name, with the option off.
add_unfit() {
	inside mkdir -p "/lib/modules/$1/build/include"
	grep -v "^CONFIG_${2:-}=" "$("$VM/fetch" kernel 6.1)/build/.config" |
		inside tee "/lib/modules/$1/build/.config" >/dev/null
}

# all_files: every path on the system that is not a mount or the test's own.
all_files() {
	inside find / -xdev \( -path "$CACHE" -o -path /tmp \) -prune -o -print | sort
}

# initrd_files RELEASE
initrd_files() {
	inside lsinitramfs "/boot/initrd.img-$1"
}
