# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Random boards near their limits on random instruments: a verdict may be missing, but not wrong.

# board SEED: prints the layout, the rate, the rules that it breaks, and wave.c's settings.
board() {
	awk -v seed="$1" '
	# Its own generator, so that every awk gives the same boards.
	function random() { return (state = state * 48271 % 2147483647) / 2147483647 }
	function among(words,  list) { return list[1 + int(random() * split(words, list))] }
	function set(name, value) { settings = settings sprintf(" %s=%.9g", name, value); return value }

	# A value that misses or clears a limit by 0.1% to 30%, or else the usual one.
	function pick(rule, usual, min, max,  value) {
		value = (min && (!max || random() < 0.5) ? min : max)
		value *= 1 + among("-0.3 0.3") * 0.003 ^ random()
		if (random() < 0.6)
			value = usual
		if (value < min || (max && value > max))
			broken = broken " " rule
		return value
	}

	# The files have three digits.
	function volts(rule, usual, min, max,  before, value) {
		before = broken
		value = sprintf("%.3g", pick(rule, usual, min, max)) + 0
		broken = before (value < min || value > max ? " " rule : "")
		return value
	}

	# A logic channel is judged on the assumption that ramps are in order.
	function ramp(rule, min) { return analogue ? pick(rule, 3, min, 10) : 0.5 + 6 * random() }

	BEGIN {
		state = seed
		for (i = 0; i < 5; i++)
			random()
		layout = among("analogue rigol-ds1000z vcd-real logic vcd saleae-2")
		analogue = layout ~ /analogue|rigol|real/
		rate = set("rate", among("1000 2500 10000 20000 50000 62500 100000 200000"))
		set("seed", seed)
		set("from", layout ~ /vcd/ ? 0 : random())
		set("rc", random() < 0.5)
		if (analogue && random() < 0.7) {
			set("hiss", 0.04 * random())
			set("lsb", among("0.001 0.02 0.04"))
		}

		t = set("vdd", on = 20 + random()) + set("vdd_rise", ramp("T1", 0.5))
		t = set("hpd", t + pick("T3", 40, 0, 200))
		video = set("video", t + 8)
		t = set("enable", video + pick("T8", 60, 50))
		t = set("pwm", t - pick("T15", 15, 10)) - pick("T14", 15, 10)
		set("vled", t - set("vled_rise", ramp("T13", 0.5)))
		dark = set("enable_off", video + 120)
		t = set("pwm_off", dark + pick("T16", 20, 10))
		set("vled_off", t + pick("T17", 20, 10))
		set("vled_fall", ramp("T18", 0.5))
		set("video_off", dark + pick("T9", 20, 10))
		t = set("vdd_off", dark + 100) + set("vdd_fall", ramp("T11", 0))
		set("cycle", t + pick("T12", 550, 500) - on)
		set("cycles", rate < 60000 ? 2 : 1)

		set("hz", pick("freq", 300 + 5000 * random(), 200, 10000))
		set("duty", pick("duty", 10 + 85 * random(), 5))
		if (analogue) {
			set("vdd_volts", volts("vdd", 3.3, 3, 3.6))
			set("vled_volts", volts("vled", 12, 5, 21))
			set("pin_volts", volts("high", 3.3, 2.5, 5.5))
		}
		print layout "|" rate "|" broken " |" settings
	}'
}

# truthful FIRST COUNT
truthful() {
	local layout rate truth settings options rule kept=0 caught=0 wrong=
	for ((seed = $1; seed < $1 + $2; seed++)); do
		IFS='|' read -r layout rate truth settings < <(board $seed)
		read -ra options <<<"$(options_for "$layout")"
		judge "${HAN[@]}" --rate "$rate" "${options[@]}" -c <(wave "$layout" "$settings")
		[[ $status -lt 2 ]] || says "no rule could be judged"

		for rule in $(passed); do
			[[ $truth != *" $rule "* ]] || wrong+="seed $seed: $rule passed"$'\n'
			kept=$((kept + 1))
		done
		[[ $output != *"A breach at PWM may be false"* ]] || truth+='T15 T16 '
		for rule in $(broken); do
			[[ $truth = *" $rule "* ]] || wrong+="seed $seed: $rule was blamed"$'\n'
			caught=$((caught + 1))
		done
	done

	echo "$kept rules passed and $caught broke"
	output=
	same "$wrong" ''
	[ $kept -gt $((5 * $2)) ]
	[ $caught -gt $(($2 / 2)) ]
}

check "$boards random boards get no wrong verdict" truthful "${SEED:-1}" "$boards"
