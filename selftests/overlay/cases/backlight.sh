# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The backlight's signals on their way to the panel.

case_a_pwm_backlight_moves() {
	given '&backlight { pwms = <&pwm 2 500000 1>; };'
	convert
	holds /backlight status disabled
	holds /panel pwms '&pwm 2 500000 1'
	holds /panel backlight-enable-gpios '&gpio 2 0'
	holds /panel vled-supply '&vled'
	holds /panel pinctrl-0 '&light_pins'
	holds /panel pinctrl-names default
	says 'dropped from the backlight: brightness-levels$'
}

case_a_gpio_backlight_moves() {
	given '/delete-node/ &backlight;
		/ { backlight: light { compatible = "gpio-backlight"; gpios = <&gpio 5 1>; }; };'
	convert
	holds /light status disabled
	holds /panel backlight-enable-gpios '&gpio 5 1'
	lacks /panel default-brightness
}

case_any_other_backlight_stays() {
	given '&backlight { compatible = "ti,lp8556"; }; &panel { bpc = <6>; };'
	convert
	lacks /backlight status
	holds /panel-auo backlight '&backlight'
	lacks /panel-auo pwms
	says 'not held .*least duty'
	says 'left to the board: .*T14 T15 T16 T17'
}

case_a_shared_backlight_stays() {
	given '/ { other { compatible = "test,other"; backlight = <&backlight>; }; };'
	convert
	lacks /backlight status
	says '/other uses it too'
}

case_a_disabled_backlight_is_absent() {
	given '&backlight { status = "disabled"; };'
	convert
	lacks /panel pwms
	says 'counts as absent'
}

case_an_unlinked_backlight_is_taken_unless_refused() {
	given '&panel { /delete-property/ backlight; };'
	convert
	holds /panel pwms '&pwm 0 500000 0'
	says 'warning: .*taking /backlight'
	convert B156HAN02.4 --backlight none
	lacks /backlight status
}

case_two_unlinked_backlights_need_a_choice() {
	given '&panel { /delete-property/ backlight; };
		/ { light { compatible = "gpio-backlight"; gpios = <&gpio 5 0>; }; };'
	convert
	lacks /panel backlight-enable-gpios
	says 'one of /backlight, /light, give --backlight'
	convert B156HAN02.4 --backlight /light
	holds /panel backlight-enable-gpios '&gpio 5 0'
	lacks /backlight status
}

case_pin_states_merge_by_name() {
	given '&panel { pinctrl-names = "default"; pinctrl-0 = <&panel_pins>; };
	&backlight {
		pinctrl-names = "sleep", "default";
		pinctrl-0 = <&sleep_pins>; pinctrl-1 = <&light_pins>, <&panel_pins>;
	};'
	convert
	holds /panel pinctrl-names 'default sleep'
	holds /panel pinctrl-0 '&panel_pins &light_pins'
	holds /panel pinctrl-1 '&sleep_pins'
}

# starts_at LEVELS STEPS INDEX LEVEL
starts_at() {
	given "&backlight { brightness-levels = <$1>; num-interpolated-steps = <$2>;
		default-brightness-level = <$3>; };"
	run 0 --model B156HAN02.4 --from in.dtb --output out.dtb
	holds /panel default-brightness "$4"
}

# Level n has a duty of (r + (1 - r) * (n - 1) / 254) cubed, where r cubed is 5%.
case_the_starting_duty_is_kept() {
	starts_at '0 50 100' 0 1 172
	starts_at '0 1000' 100 50 172
	starts_at '0 100 200 800' 4 10 197
	starts_at '0 50 100' 0 2 255
	starts_at '0 50 100' 0 99 255
	starts_at '0 1 100' 0 1 1
	starts_at '0 50 100' 0 0 1
	says 'raised to the least allowed, 5%'
}

case_falling_levels_turn_the_polarity() {
	starts_at '255 191 127 64 0' 0 3 218
	holds /panel pwms '&pwm 0 500000 1'
}

case_what_vdd_uses_is_not_claimed_twice() {
	given '&panel { enable-gpios = <&gpio 2 1>; }; &backlight { power-supply = <&vdd>; };'
	convert
	lacks /panel backlight-enable-gpios
	lacks /panel vled-supply
	says 'warning: one GPIO enables both'
	says 'warning: /regulator-vdd feeds both'
}

case_an_oled_enable_pin_is_the_light() {
	given '/delete-node/ &backlight; &panel {
		compatible = "samsung,atna33xc20"; enable-gpios = <&gpio 4 0>;
		/delete-property/ backlight;
	};'
	convert
	holds /panel backlight-enable-gpios '&gpio 4 0'
	holds /panel enable-gpios 0
}

case_a_pin_group_tells_that_an_enable_pin_is_the_light() {
	local pin='&{/pinctrl} { bl_en: edp-bl-en-state { pins = "gpio4"; }; };
		&panel { enable-gpios = <&gpio 4 0>; pinctrl-names = "default"; pinctrl-0 = <&bl_en>; };'

	given "$pin &backlight { /delete-property/ enable-gpios; };"
	convert
	holds /panel backlight-enable-gpios '&gpio 4 0'
	holds /panel enable-gpios 0
	says 'enable-gpios is taken to enable the light'

	# The backlight has an enable pin of its own, so this is another.
	given "$pin"
	convert
	holds /panel enable-gpios '&gpio 4 0'
	says 'enable-gpios is taken to switch VDD'

	given "$pin &panel { compatible = \"samsung,atna33xc20\"; };"
	convert
	holds /panel backlight-enable-gpios '&gpio 2 0'
	says "warning: nothing will switch the old panel's enable-gpios"
}
