# SPDX-License-Identifier: GPL-2.0
# Reads the "# board" lines of the benchmark, and holds this driver against panel-edp
# and the floor on each wiring. Fails if it is slower than either allows.

$2 == "board" {
	wiring = substr($0, index($0, " " $8 " ") + 1)
	sub(/ STOCK LISTED$/, "", wiring)
	side = $3 == "panel-auo-156" ? "ours" : "theirs"
	for (i = 0; i < 2; i++) {
		key = (i ? "wake" : "load") " " wiring
		ms[side, key] = $(4 + 2 * i)
		floors[key] = $(5 + 2 * i)
	}
}

END {
	for (key in floors) {
		what = substr(key, 1, 4) (key ~ /B156RW01/ ? " on LVDS" : " on eDP")
		ours = ms["ours", key]
		ratio = ours / floors[key]
		any = ++count[what]
		if (ratio > worst[what]) {
			worst[what] = ratio
			where[what] = substr(key, 6)
		}

		# Under the floor, panel-edp has skipped a wait that the datasheet demands.
		sooner = ("theirs", key) in ms && ms["theirs", key] < ours
		skips[what] += sooner
		if (ratio > 1.05 || (sooner && ms["theirs", key] >= floors[key])) {
			printf "# %s: %s ms, panel-edp %s, floor %s\n", key, ours, ms["theirs", key],
			       floors[key]
			failed = 1
		}
	}

	for (what in count)
		printf "# | %s, %d wirings: at worst %.3f times the floor; panel-edp is sooner, " \
		       "by skipping a wait, on %d\n#   the worst is %s\n", what, count[what],
		       worst[what], skips[what], where[what]
	exit failed || !any
}
