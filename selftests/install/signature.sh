# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The module that DKMS signed in $root for the kernel $second, with signatures enforced.
# shellcheck disable=SC2016,SC2154

# The VM boots twice under UEFI, and enrols the key in between.
loads_once_enrolled() {
	local vm=$work/enrol log=$work/enrol.log firmware=/usr/share/AAVMF/AAVMF file
	install -D "$TOP/selftests/install/enrol" "$vm/init"
	install -D "$("$VM/fetch" guest)/bin/busybox" "$vm/bin/busybox"
	ln -s busybox "$vm/bin/sh"
	inside modprobe -S "$second" --show-depends -a efivarfs panel-auo-156 |
		sed -n 's|^insmod \(\S*\).*|\1|p' | while read -r file; do
		xz -dcf "$root$file" >"$vm/$(basename "$file" .xz)"
		basename "$file" .xz
	done >"$vm/modules"

	# Firmware that has no owner yet takes a list of keys whoever signed it.
	openssl x509 -inform DER -in "$root/var/lib/dkms/mok.pub" -out "$work/key.pem"
	cert-to-efi-sig-list "$work/key.pem" "$work/key.esl"
	openssl req -x509 -nodes -subj /CN=owner -keyout "$work/owner.key" -out "$work/owner.pem"
	sign-efi-sig-list -k "$work/owner.key" -c "$work/owner.pem" db "$work"/key.{esl,auth}
	printf '\x27\0\0\0' | cat - "$work/key.auth" >"$vm/db"
	archive "$vm" >"$vm.cpio"

	cp "${firmware}_VARS.fd" "$vm.vars"
	timeout 600 qemu-system-aarch64 -M virt -cpu cortex-a53 -m 1G -nic none -nographic \
		-drive if=pflash,format=raw,readonly=on,file="${firmware}_CODE.fd" \
		-drive if=pflash,format=raw,file="$vm.vars" -kernel "$kernel/Image" -initrd "$vm.cpio" \
		-append 'quiet module.sig_enforce=1 cryptomgr.notests' </dev/null | tr -d '\r' | tee "$log"
	section before "$log" | grep 'panel-auo-156.ko.*Key was rejected'
	section after "$log" | grep '^panel_auo_156 '
}

# advice before|after: with the keys that the VM's kernel listed then.
advice() {
	section "$1" "$work/enrol.log" | inside tee /tmp/keys >/dev/null
	inside sh -ec 'mount --bind /tmp/keys /proc/keys
		mount -t tmpfs sys /sys
		mkdir -p /sys/firmware/efi /sys/module/module/parameters /tmp/bin
		echo Y >/sys/module/module/parameters/sig_enforce
		echo "echo $0" >/tmp/bin/uname
		chmod +x /tmp/bin/uname
		PATH=/tmp/bin:$PATH /usr/src/panel-auo-156-*/tools/dkms/advise 2>&1' "$second"
}

tells_what_to_enrol() {
	advice before | grep 'mokutil --import /var/lib/dkms/mok.pub'
	advice after >"$work/advice"
	if grep signed "$work/advice"; then false; fi
}
