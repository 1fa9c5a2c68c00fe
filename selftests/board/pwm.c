// SPDX-License-Identifier: GPL-2.0
/* A PWM controller with the bad habits of real ones. */

#include <linux/module.h>

#include "connector.h"
#include "knobs.h"
#include "parts.h"

#define BOOT_PERIOD_NS	1000000
#define BOOT_DUTY_NS	400000

static struct pwm_state running;
static struct hrtimer latch_timer;
static bool asleep;

static void drive_pin(void)
{
	u32 period = rounddown((u32)running.period, knobs.pwm_tick_ns);
	u32 duty = min(period, rounddown((u32)running.duty_cycle, knobs.pwm_tick_ns));
	bool inversed = running.polarity == PWM_POLARITY_INVERSED;

	if (!running.enabled) {
		connector_set_pwm(0, 0, knobs.pwm_idles_high);
		return;
	}

	if (inversed != board_has("pwm-inverted"))
		duty = period - duty;
	connector_set_pwm(period, duty, false);
}

static enum hrtimer_restart latch(struct hrtimer *timer)
{
	drive_pin();

	return HRTIMER_NORESTART;
}

static int pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state)
{
	u64 delay_ns = knobs.pwm_latches && running.enabled && state->enabled ? running.period : 0;

	if (WARN(asleep, "PWM used while its controller is suspended\n") || board_fault())
		return -EIO;

	hrtimer_cancel(&latch_timer);
	running = *state;
	if (delay_ns)
		hrtimer_start(&latch_timer, delay_ns, HRTIMER_MODE_REL);
	else
		drive_pin();

	return 0;
}

static int pwm_read(struct pwm_chip *chip, struct pwm_device *pwm, struct pwm_state *state)
{
	if (!knobs.pwm_write_only)
		*state = running;

	return 0;
}

static int pwm_claim(struct pwm_chip *chip, struct pwm_device *pwm)
{
	return board_fault() ? -EIO : 0;
}

static const struct pwm_ops pwm_ops = {
	.request = pwm_claim,
	.apply = pwm_apply,
	.get_state = pwm_read,
};

void pwm_init(void)
{
	hrtimer_setup(&latch_timer, latch, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
}

void pwm_reset(void)
{
	hrtimer_cancel(&latch_timer);
	running = (struct pwm_state){};
}

void pwm_boot(void)
{
	running.period = BOOT_PERIOD_NS;
	running.duty_cycle = BOOT_DUTY_NS;
	running.polarity = board_has("pwm-inverted") ? PWM_POLARITY_INVERSED : PWM_POLARITY_NORMAL;
	running.enabled = true;
	drive_pin();
}

static int pwm_probe(struct platform_device *pdev)
{
	struct pwm_chip *chip = devm_pwmchip_alloc(&pdev->dev, 1, 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->ops = &pwm_ops;
	drive_pin();

	return devm_pwmchip_add(&pdev->dev, chip);
}

static int pwm_suspend(struct device *dev)
{
	if (running.enabled)
		return -EBUSY;
	asleep = true;

	return 0;
}

static int pwm_resume(struct device *dev)
{
	asleep = false;

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(pwm_pm, pwm_suspend, pwm_resume);

struct platform_driver pwm_driver = {
	.driver = {
		.name = "auo-156-test-pwm",
		.of_match_table = BOARD_MATCH("pwm"),
		.pm = &pwm_pm,
	},
	.probe = pwm_probe,
};
