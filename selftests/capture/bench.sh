# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Judging a large capture, against sigrok-cli only reading it.

# timed COMMAND...: sets $cpu and $wall in s and $kb, and leaves the output in "printed".
timed() {
	/usr/bin/time -o times -f '%U %S %e %M' "$@" >printed
	read -r cpu wall kb < <(awk '{ printf "%.2f %s %s\n", $1 + $2, $3, $4 }' times)
}

# race NAME LAYOUT SETTINGS SIGROK_FORMAT: won by processor time, which other jobs disturb least.
race() {
	local bytes cycles ours
	trap 'rm -f big' EXIT
	bytes=$(wave "$2" "$3 until=780" | wc -c)
	cycles=$((${MEGABYTES:-1000} * 1000000 / bytes + 2))
	wave "$2" "$3 cycles=$cycles" >big

	timed "$checker" "${HAN[@]}" -c big
	grep "with $cycles power cycles" printed
	grep -E '^T12 .* ok$' printed
	ours=$cpu
	{
		echo "# | $1, $(($(stat -c %s big) / 1000000)) MB"
		echo "# |   auo-156-check  $cpu s CPU, $wall s in all, $kb kB"
		timed sigrok-cli -I "$4" -i big -O null
		echo "# |   sigrok-cli     $cpu s CPU, $wall s in all, $kb kB"
	} >figures
	[ "${ours/./}" -lt "${cpu/./}" ]
}

while IFS='|' read -r name layout settings format; do
	: >figures
	check "$name is judged faster than sigrok-cli reads it" \
		race "$name" "$layout" "$settings" "$format" </dev/null
	cat figures
done <<'END'
logic CSV|logic|rate=1e6|csv:column_formats=t,6l
analogue CSV|analogue|rate=1e6|csv:column_formats=t,6a
VCD|vcd|rate=1e6 video=65 video_off=225|vcd
END
