# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154,SC2016
# Raspberry Pi's config.txt.

firmware=$root/boot/firmware

pi_names_overlay() {
	differs '> # Added by auo-156-overlay' '> [all]' '> dtoverlay=auo-156-panel'
	merge "$firmware/bcm2711-slate.dtb" "$firmware/overlays/auo-156-panel.dtbo"
	has_panel "$OURS"
}

pi_overlay() {
	new_pi symbols
	round_trip pi_names_overlay "${INSTALL[@]}"
}

pi_old_place() {
	new_pi symbols
	mv "$firmware"/* "$root/boot"
	config=$root/boot/config.txt
	round_trip "test -f $root/boot/overlays/auo-156-panel.dtbo" "${INSTALL[@]}"
}

pi_prefixes() {
	new_pi symbols
	mkdir -p "$firmware/current/more"
	mv "$firmware"/*.dtb "$firmware/current"
	touch "$firmware"/{start4.elf,current/more/README}
	printf '%s\n' '[pi4]' os_prefix=current/ 'include extra.txt' '[tryboot]' os_prefix=new/ \
		>>"$config"
	echo overlay_prefix=more/ >"$firmware/extra.txt"
	round_trip "test -f $firmware/current/more/auo-156-panel.dtbo" "${INSTALL[@]}"

	echo 'include extra.txt' >"$firmware/extra.txt"
	changes_nothing 1 'a loop' "${INSTALL[@]}"
}

pi_keeps_later_settings() {
	new_pi symbols
	cp "$config" "$work/original"
	run "${INSTALL[@]}"
	echo enable_uart=1 >>"$config"
	changes_nothing 0 'Nothing to change' "${INSTALL[@]}"
	run --uninstall
	differs '> [all]' '> enable_uart=1'
}

pi_boots_whole() {
	merge "$firmware$(sed -n 's/^device_tree=//p' "$config" | tail -n 1)"
	has_panel "$OURS"
}

pi_whole() {
	new_pi bare
	round_trip pi_boots_whole "${INSTALL[@]}"
}

# The files do not show this panel: a parameter, which only the firmware applies, brings it.
pi_running_tree() {
	local running=$root/sys/firmware/fdt
	new_pi symbols NO_PANEL
	tree "$running" symbols
	run "${INSTALL[@]}"
	merge "$running" "$firmware/overlays/auo-156-panel.dtbo"
	has_panel "$OURS"

	cp "$booted" "$running"
	changes_nothing 0 'Nothing to change' "${INSTALL[@]}"
	changes_nothing 0 'Nothing to change' --refresh
	changes_nothing 1 'uninstall and reboot' --install --model B156XTN08.1

	mv "$firmware/overlays/auo-156-panel.dtbo" "$work/lost.dtbo"
	rm "$running"
	run --refresh
	cmp "$firmware/overlays/auo-156-panel.dtbo" "$work/lost.dtbo"
}

pi_debian() {
	new_pi symbols
	add_shell
	script /etc/kernel/postinst.d/z50-raspi-firmware 'custom=/etc/default/raspi-firmware-custom' \
		'{ echo arm_64bit=1; [ ! -f $custom ] || cat $custom; } >/boot/firmware/config.txt'
	hooks postinst 1
	round_trip : "${INSTALL[@]}"
	run "${INSTALL[@]}"
	inside /etc/kernel/postinst.d/z50-raspi-firmware
	grep -x dtoverlay=auo-156-panel "$config"

	echo gpu_mem=16 >>"$root/etc/default/raspi-firmware-custom"
	changes_nothing 0 'Nothing to change' --refresh
	run --uninstall
	[ "$(cat "$root/etc/default/raspi-firmware-custom")" = gpu_mem=16 ]
}

pi_through_u_boot() {
	new_pi symbols
	mv "$firmware" "$work/firmware"
	new_extlinux symbols
	mv "$work/firmware" "$firmware"
	state >"$work/before"
	run "${INSTALL[@]}"
	said "Bootloader: Raspberry Pi"
	sed -i '1i kernel=u-boot.bin' "$firmware/config.txt"
	run --refresh
	both_entries_have_it
	sed 1d "$firmware/config.txt" | cmp - "$HERE/samples/config.txt"
}

check "config.txt: the overlay comes last, outside any section" pi_overlay
check "config.txt: in /boot, as on older systems" pi_old_place
check "config.txt: prefixes, filters and includes decide where it goes" pi_prefixes
check "config.txt: settings added after ours keep their section" pi_keeps_later_settings
check "config.txt: a tree with no symbols is converted whole" pi_whole
check "config.txt: the running tree is converted, once, and the result kept" pi_running_tree
check "config.txt: it outlives Debian's writing the file anew" pi_debian
check "config.txt: it gives way to a U-Boot that loads a tree" pi_through_u_boot
