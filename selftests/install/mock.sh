# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A pretend system at $root, made in a moment: this machine's programs and a copy of $project,
# with kernels, packages and an architecture that the test makes up.
# shellcheck disable=SC2016,SC2154

# inside COMMAND...: runs it there as root, in the copy of the project.
inside() {
	local folder borrowed=()
	for folder in /etc/alternatives /usr/{bin,sbin,lib64,libexec,lib/gcc,lib/*-linux-gnu*}; do
		[ ! -d "$folder" ] || borrowed+=("$folder")
	done
	as_root unshare -m "$VM/enter" "$root" 0:0 /clone "${borrowed[@]}" -- \
		env LC_ALL=C PATH=/usr/local/bin:/usr/sbin:/usr/bin "$@"
}

# put PATH [TEXT]: a file there, from the text or else standard input.
put() {
	if [ $# = 2 ]; then echo "$2"; else cat; fi | as_root install -D /dev/stdin "$root$1"
}

# new_system RUNNING-RELEASE [ARCHITECTURE]
new_system() {
	as_root rm -rf --one-file-system "$root"
	mkdir -p "$root"/{boot,dev,proc,tmp,etc/dkms,usr/{src,lib/modules,local/bin},var/lib/dkms}
	ln -s usr/{bin,sbin,lib,lib64} "$root"
	cp -a "$project" "$root/clone"
	put /etc/os-release ID=debian
	put /var/lib/dpkg/status ''
	put /running "$1"
	put /usr/local/bin/uname '#!/bin/sh
		if [ "$1" = -r ]; then cat /running; else /usr/bin/uname "$@"; fi'
	put /usr/local/bin/dpkg "#!/bin/sh
		echo ${2:-arm64}"
	put /usr/local/bin/update-initramfs '#!/bin/sh
		modinfo -k "$3" -F description panel-auo-156 >"/boot/initrd.img-$3" 2>&1 || :'
}

# add_package NAME [DEPENDS]
add_package() {
	printf '%s\n' "Package: $1" 'Status: install ok installed' 'Version: 1' 'Architecture: all' \
		'Maintainer: none' 'Description: none' ${2:+"Depends: $2"} '' |
		as_root tee -a "$root/var/lib/dpkg/status" >/dev/null
}

add_image() {
	mkdir -p "$root/usr/lib/modules/$1"
	touch "$root/usr/lib/modules/$1"/modules.{order,builtin,builtin.modinfo} \
		"$root/boot/initrd.img-$1"
}

# add_kernel RELEASE [OPTION]: with headers, and that option off. Its module's description
# is the last line of the driver's Makefile, and it does not build if that line names it.
add_kernel() {
	local build=/usr/lib/modules/$1/build
	add_image "$1"
	put "$build/include/generated/utsrelease.h" "#define UTS_RELEASE \"$1\""
	printf 'CONFIG_%s\n' {OF,DRM,DRM_PANEL,REGULATOR,GPIOLIB,BACKLIGHT_CLASS_DEVICE}=y \
		'MODULE_SIG_HASH="sha256"' | grep -v "^CONFIG_${2-}=" | put "$build/.config"
	put "$build/Makefile" <<-EOF
		.RECIPEPREFIX = >
		mark = \$(shell tail -n 1 \$(M)/$DRIVER/Makefile)
		modules:
		>\$(if \$(findstring $1,\$(mark)),\$(error the compiler's complaint))
		>printf '.section .modinfo\n.asciz "description=%s"\n' '\$(mark)' | \
			as -o \$(M)/panel-auo-156.ko
		clean:
	EOF
}

# mark TEXT: the next modules that are built say it.
mark() {
	echo "$1" >>"$root/clone/$DRIVER/Makefile"
}

# has RELEASE TEXT: the kernel and its initramfs have the module that says it.
has() {
	[ "$(inside modinfo -k "$1" -F description panel-auo-156)" = "$2" ]
	[ "$(<"$root/boot/initrd.img-$1")" = "$2" ]
}

# Every file that an install could change, and what it holds.
contents() {
	(cd "$root" && as_root find boot tmp usr/{lib,share,src} var/lib/dkms \
		-type l -printf '%p %l\n' -o -type f -exec cksum {} + | sort)
}
