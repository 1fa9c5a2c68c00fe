# SPDX-License-Identifier: GPL-2.0
# Reads models.c. For each mutant prints, with tabs between: a name, a model that it
# affects, whether it can show at the connector, and a sed command that makes it.

function mutant(name, shows, command) {
	printf "%s %s\t%s\t%d\t%d%s\n", model == "B156RW01" ? "LVDS" : "eDP", name, model, shows,
	       NR, command
}

function shorten(name, shows, us) {
	mutant(name " shortened", shows, "s/ " us "\\b/ " us * 0.9 "/")
}

BEGIN { FS = "[(), \t]+" }
/_edp_rules\[\]/ { model = "B156HAN02_4" }
/_lvds_rules\[\]/ { model = "B156RW01" }
/\.name = / { model = $4; gsub(/"/, "", model); sub(/\./, "_", model) }
/\.shorter = / && $7 > 0 { shorten(model " T" $6, 1, $7) }

/^\tRULE/ {
	# The driver waits out the maximum of a ramp, and of an HPD that it cannot see.
	waits_max = $5 ~ /_UP$|_DOWN$|^HPD$/ && $7 > 0
	waits_min = $8 == "ENFORCED" && $6 > 0

	if ($6 > 0)
		shorten("T" $3 " minimum", waits_min, $6)
	if ($7 > 0)
		shorten("T" $3 " maximum", waits_max, $7)
	mutant("T" $3 " dropped", waits_min || waits_max || $5 == "VDD_OFF", "d")
}
