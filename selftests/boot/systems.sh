# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154,SC2016
# Small systems at $root, one for each bootloader, and the means to look at them.

HERE=$TOP/selftests/boot

# tree OUTPUT symbols|bare [WORD...]: board.dts, with those words defined.
tree() {
	local words=("${@:3}" "VERSION=\"${version:-1}\"") symbols=(-@) built
	built="$work/trees/$2 ${words[*]}"
	[ "$2" = symbols ] || symbols=()
	[ -e "$built" ] || cpp -nostdinc -undef -x assembler-with-cpp "${words[@]/#/-D}" \
		"$HERE/board.dts" | dtc -q "${symbols[@]}" -o "$built" -O dtb
	install -D -m 644 "$built" "$1"
}

# overlay OUTPUT SOURCE
overlay() {
	mkdir -p "$(dirname "$1")"
	echo "/dts-v1/; /plugin/; $2" | dtc -q -@ -o "$1" -O dtb
}

panel_overlay() {
	cpp -nostdinc -undef -x assembler-with-cpp "$HERE/panel.dtso" | dtc -q -@ -o "$1" -O dtb
}

# trees FOLDER symbols|bare [WORD...]: a kernel's, for this board and another.
trees() {
	tree "$1/test/slate.dtb" "${@:2}"
	tree "$1/test/other.dtb" symbols 'NAME="test,other"'
}

new_system() {
	local running=$root/sys/firmware/devicetree/base
	rm -rf "$root"
	mkdir -p "$root"/{boot,etc/kernel/post{inst,rm}.d,etc/dpkg,usr/bin} "$running"
	ln "$static" "$root/usr/bin"
	printf 'test,slate\0brcm,bcm2711\0' >"$running/compatible"
	printf 'test,slate Rev 1.1\0' >"$running/model"
}

# Each of these takes symbols|bare [WORD...], and sets $config.
new_extlinux() {
	new_system
	config=$root/boot/extlinux/extlinux.conf
	install -D -m 644 "$HERE/samples/extlinux.conf" "$config"
	touch "$root/boot/Image"
	trees "$root/boot/dtbs" "$@"
	overlay "$root/boot/hat.dtbo" '&{/} { hat; };'
}

new_armbian() {
	new_system
	config=$root/boot/armbianEnv.txt
	install -m 644 "$HERE/samples/armbianEnv.txt" "$config"
	trees "$root/boot/dtb-1" "$@"
	ln -s dtb-1 "$root/boot/dtb"
	overlay "$root/boot/overlay-user/hat.dtbo" '&{/} { hat; };'
}

new_pi() {
	new_system
	config=$root/boot/firmware/config.txt
	install -D -m 644 "$HERE/samples/config.txt" "$config"
	echo 'This file has moved.' >"$root/boot/config.txt"
	tree "$root/boot/firmware/bcm2711-slate.dtb" "$@"
	tree "$root/boot/firmware/bcm2711-other.dtb" symbols 'NAME="test,other"'
	overlay "$root/boot/firmware/overlays/hat.dtbo" '&{/} { hat; };'
}

# script PATH LINE...
script() {
	printf '%s\n' '#!/bin/sh' "${@:2}" | install -D /dev/stdin "$root$1"
}

# make_shell FOLDER: enough to run the hooks. A line in fstab stands in for a partition.
make_shell() {
	local root=$1 programs=(/bin/{sh,bash,basename,cat,cmp,grep,head,id,mkdir,mv,rm,sed,sort})
	mkdir -p "$root"/{bin,etc}
	cp "${programs[@]}" "$root/bin"
	ldd "${programs[@]}" | grep -o '\s/\S*' | sort -u | xargs cp --parents -t "$root"
	script /bin/stat 'grep -qF " $3 " /etc/fstab && echo "$3" || echo /'
	script /bin/linux-version '[ "$1" = sort ] && exec sort -r' \
		'for path in /boot/vmlinuz-*; do echo "${path#*-} $path"; done'
}

add_shell() {
	cp -al "$work/shell/." "$root"
	mkdir "$root/dev"
	echo '/dev/root / ext4 defaults 0 1' >"$root/etc/fstab"
	: >"$root/dev/null"
}

inside() {
	local status=0
	as_root chroot "$root" /bin/sh -ec "PATH=/bin:/usr/bin:/usr/sbin; $1" || status=$?
	[ $UID = 0 ] || as_root chown -hR $UID "$root"
	: >"$root/dev/null"
	return $status
}

# hooks postinst|postrm VERSION: as a kernel's package runs them.
hooks() {
	inside "for hook in /etc/kernel/$1.d/*; do \$hook $2 /boot/vmlinuz-$2; done"
}

# add_kernel VERSION symbols|bare [WORD...]
add_kernel() {
	touch "$root/boot/vmlinuz-$1"
	version=$1 trees "$root${tree_folder:-/usr/lib/linux-image-}$1" "${@:2}"
	hooks postinst "$1"
}

# new_menu RELEASE [SETTING...]: with Debian's own u-boot-menu, and no kernel yet.
new_menu() {
	new_system
	add_shell
	config=$root/boot/extlinux/extlinux.conf
	cp -r "${menus[$1]}"/. "$root"
	printf '%s\n' "${@:2}" >>"$root/etc/default/u-boot"
}

# Every name, mode, link and byte, but for the backups.
state() {
	env -C "$root" find . ! -name '*.auo-156.bak' -printf '%p %y %m %l\n' \
		-type f ! -path '*/bin/*' ! -name '*.so*' -exec cksum {} + | sort
}

# boots LABEL [TOP]: makes $booted as U-Boot would from that entry of extlinux.conf.
boots() {
	local key value tree='' overlays=() path
	while read -r key value; do
		case ${key,,} in
		fdt | devicetree) tree=$value ;;
		fdtdir) tree=${tree:-$value/test/slate.dtb} ;;
		fdtoverlays) for path in $value; do overlays+=("$root${2-}$path"); done ;;
		esac
	done < <(awk -v name="$1" 'tolower($1) == "label" { on = $2 == name } on' "$config")
	[[ $tree = /* ]] || tree=/boot/extlinux/$tree
	merge "$root${2-}$tree" "${overlays[@]}"
}

# merge TREE [OVERLAY...]
merge() {
	if [ $# = 1 ]; then cp "$1" "$booted"; else fdtoverlay -o "$booted" -i "$@"; fi
}

# has_panel COMPATIBLE [VERSION]: in $booted, which is that kernel's tree.
has_panel() {
	dtc -q -I dtb -O dts "$booted" | grep -F "compatible = \"$1\";"
	[ "$(fdtget "$booted" / version)" = "${2:-1}" ]
}
