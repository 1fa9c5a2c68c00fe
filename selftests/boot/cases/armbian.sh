# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154,SC2016
# Armbian's armbianEnv.txt.

armbian_names_overlay() {
	differs '< user_overlays=hat' '> user_overlays=hat auo-156-panel'
	merge "$root/boot/dtb/test/slate.dtb" "$root/boot/overlay-user/auo-156-panel.dtbo"
	has_panel "$OURS"
}

armbian_overlay() {
	new_armbian symbols
	round_trip armbian_names_overlay "${INSTALL[@]}"
}

# last_list_is WORDS
last_list_is() {
	[ "$(sed -n 's/^user_overlays=//p' "$config" | tail -n 1)" = "$*" ]
}

armbian_lists() {
	new_armbian symbols
	sed -i 's/^user_overlays=hat/user_overlays=/' "$config"
	round_trip 'last_list_is auo-156-panel' "${INSTALL[@]}"
	echo 'user_overlays=auo-156-panel2' >>"$config"
	round_trip 'last_list_is auo-156-panel2 auo-156-panel' "${INSTALL[@]}"
	sed -i '/^user_overlays/d; /^fdtfile/d' "$config"
	round_trip 'last_list_is auo-156-panel' "${INSTALL[@]}"

	run "${INSTALL[@]}"
	sed -i 's/=auo-156-panel/& later/' "$config"
	run --uninstall
	differs '> user_overlays=later'
}

# armbian_boots_whole [VERSION]
armbian_boots_whole() {
	merge "$root/boot/dtb/$(sed -n 's/^fdtfile=//p' "$config")"
	has_panel "$OURS" "$@"
	last_list_is hat
}

armbian_whole() {
	new_armbian bare
	add_shell
	round_trip armbian_boots_whole "${INSTALL[@]}"
	run "${INSTALL[@]}"
	rm -r "$root/boot/dtb-1"
	version=2 trees "$root/boot/dtb-2" bare
	ln -sfn dtb-2 "$root/boot/dtb"
	armbian_boots_whole 1
	hooks postinst 2
	armbian_boots_whole 2
}

armbian_old_script() {
	new_armbian symbols
	echo 'load mmc 0 ${fdt_addr_r} /boot/dtb/${fdtfile}' >"$root/boot/boot.scr"
	round_trip armbian_boots_whole "${INSTALL[@]}"
}

armbian_panel_from_overlay() {
	new_armbian symbols NO_PANEL
	changes_nothing 1 'no panel node' "${INSTALL[@]}"
	mkdir "$root/boot/dtb/test/overlay"
	panel_overlay "$root/boot/dtb/test/overlay/test-edp.dtbo"
	echo overlays=edp >>"$config"
	run "${INSTALL[@]}"
	merge "$root"/boot/{dtb/test/{slate.dtb,overlay/test-edp.dtbo},overlay-user/auo-156-panel.dtbo}
	has_panel "$OURS"
}

check "Armbian: the overlay joins user_overlays" armbian_overlay
check "Armbian: that list may be empty, missing, set twice or added to" armbian_lists
check "Armbian: a whole tree outlives its kernel's folder, and follows an upgrade" armbian_whole
check "Armbian: a script that reads no overlays gets a whole tree" armbian_old_script
check "Armbian: the panel may come from the kernel's own overlay" armbian_panel_from_overlay
