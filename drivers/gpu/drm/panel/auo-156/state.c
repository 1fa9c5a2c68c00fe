// SPDX-License-Identifier: GPL-2.0
/* The state machine. Every entry point turns its call into an event for this file. */

#include <linux/module.h>

#include "actions.h"
#include "light.h"
#include "vdd.h"

#define OFF		AUO_156_OFF
#define LINGERING	AUO_156_LINGERING
#define PREPARED	AUO_156_PREPARED
#define DARK		AUO_156_DARK
#define LIT		AUO_156_LIT
#define ADOPTED		AUO_156_ADOPTED
#define SUSPENDED	AUO_156_SUSPENDED
#define HALTED		AUO_156_HALTED

#define VIDEO		(DARK | LIT)
#define AWAKE		(OFF | LINGERING | PREPARED | VIDEO | ADOPTED)
#define SAME		0

#define ON(event, from, action, to) { AUO_156_EV_##event, from, auo_156_##action, to }

/*
 * An event that has no row for the present state does nothing, which is how a
 * host's repeated calls are ignored. Where a row can end in several states,
 * auo_156_outcome() picks one.
 */
static const struct auo_156_transition {
	enum auo_156_event event;
	unsigned int from;
	int (*action)(struct auo_156 *p);
	unsigned int to;
} auo_156_transitions[] = {
	ON(PROBE,     OFF,                        take_over,    OFF | LINGERING | ADOPTED),
	ON(READ,      OFF | LINGERING,            read,         OFF | LINGERING),
	ON(READ,      ADOPTED,                    review,       OFF | LINGERING | ADOPTED),
	ON(READ,      PREPARED | VIDEO,           read,         PREPARED | DARK | LIT),
	ON(PREPARE,   OFF | LINGERING,            prepare,      OFF | PREPARED),
	ON(PREPARE,   ADOPTED,                    take_back,    OFF | PREPARED),
	ON(ENABLE,    PREPARED,                   enable,       PREPARED | DARK | LIT),
	ON(TIMEOUT,   PREPARED,                   start_video,  DARK | LIT),
	ON(ENABLE,    OFF | LINGERING | ADOPTED,  not_prepared, SAME),
	ON(LEVEL,     VIDEO,                      show_level,   DARK | LIT),
	ON(LEVEL,     ADOPTED,                    show_level,   SAME),
	ON(DISABLE,   PREPARED | VIDEO,           end_video,    PREPARED),
	ON(UNPREPARE, PREPARED | VIDEO,           linger,       OFF | LINGERING),
	ON(TIMEOUT,   OFF | LINGERING,            power_off,    OFF),

	/* A host that is the panel's parent suspends after it, and resumes before it. */
	ON(SUSPEND,   AWAKE,                      suspend,      SUSPENDED),
	ON(DISABLE,   SUSPENDED | HALTED,         end_video,    SAME),
	ON(UNPREPARE, SUSPENDED | HALTED,         cut,          SAME),
	ON(SLEEP,     SUSPENDED,                  sleep,        SAME),
	ON(RESTORE,   AWAKE | SUSPENDED,          restore,      SAME),
	ON(PREPARE,   SUSPENDED,                  prepare,      SAME),
	ON(ENABLE,    SUSPENDED,                  note_video,   SAME),
	ON(RESUME,    SUSPENDED,                  resume,       OFF | PREPARED | DARK | LIT),

	ON(SHUTDOWN,  AWAKE | SUSPENDED,          shut_down,    HALTED),
	ON(RESET,     AWAKE | SUSPENDED | HALTED, reset,        HALTED),
	ON(PREPARE,   HALTED,                     refuse,       SAME),
	ON(ENABLE,    HALTED,                     refuse,       SAME),
};

/* An action can fail half way, so the state that it reached is read from the parts. */
static enum auo_156_state auo_156_outcome(const struct auo_156 *p, unsigned int to)
{
	if (to == SAME)
		return p->state;
	if ((to & OFF) && !auo_156_vdd_is_on(p->vdd))
		return OFF;
	if ((to & ADOPTED) && auo_156_has_video(p))
		return ADOPTED;
	if ((to & VIDEO) && auo_156_has_video(p))
		return auo_156_light_is_on(p->light) ? LIT : DARK;

	return to & ~(OFF | ADOPTED | VIDEO);
}

/* host.c knows only the hosts that ask for modes, so a prepared panel pins the module too. */
static void auo_156_note_request(struct auo_156 *p, enum auo_156_event event)
{
	bool pinned = p->request & AUO_156_WANTS_POWER;

	if (event == AUO_156_EV_PREPARE && !pinned) {
		p->request |= AUO_156_WANTS_POWER;
		__module_get(THIS_MODULE);
	} else if (event == AUO_156_EV_ENABLE) {
		p->request |= AUO_156_WANTS_VIDEO;
	} else if (event == AUO_156_EV_DISABLE) {
		p->request &= ~AUO_156_WANTS_VIDEO;
	} else if (event == AUO_156_EV_UNPREPARE) {
		p->request = 0;
		if (pinned)
			module_put(THIS_MODULE);
	}
}

static void auo_156_set_timer(struct auo_156 *p)
{
	ktime_t when = KTIME_MAX;

	if (p->state != HALTED)
		when = min(p->deadline, auo_156_light_next_step(p->light));

	if (when == KTIME_MAX)
		hrtimer_cancel(&p->timer);
	else
		hrtimer_start(&p->timer, when, HRTIMER_MODE_ABS);
}

static int auo_156_run(struct auo_156 *p, enum auo_156_event event)
{
	const struct auo_156_transition *row = auo_156_transitions;
	int ret = 0;

	lockdep_assert_held(&p->lock);

	for (; row < auo_156_transitions + ARRAY_SIZE(auo_156_transitions); row++) {
		if (row->event == event && (row->from & p->state)) {
			ret = row->action(p);
			WRITE_ONCE(p->state, auo_156_outcome(p, row->to));
			break;
		}
	}

	if (!ret)
		auo_156_note_request(p, event);
	auo_156_set_timer(p);

	return ret;
}

int auo_156_handle(struct auo_156 *p, enum auo_156_event event)
{
	int ret;

	mutex_lock(&p->lock);
	ret = auo_156_run(p, event);
	mutex_unlock(&p->lock);

	return ret;
}

static void auo_156_timeout(struct work_struct *work)
{
	struct auo_156 *p = container_of(work, struct auo_156, work);

	mutex_lock(&p->lock);

	/* Either time may have moved while this work waited for the lock. */
	if (auo_156_now() >= auo_156_light_next_step(p->light))
		auo_156_light_off_by(p->light, auo_156_now());
	if (auo_156_now() >= p->deadline) {
		p->deadline = KTIME_MAX;
		auo_156_run(p, AUO_156_EV_TIMEOUT);
	}
	auo_156_set_timer(p);

	mutex_unlock(&p->lock);
}

static enum hrtimer_restart auo_156_timer(struct hrtimer *timer)
{
	queue_work(system_highpri_wq, &container_of(timer, struct auo_156, timer)->work);

	return HRTIMER_NORESTART;
}

/*
 * A host may keep the panel after its parts have been freed. Its calls then find
 * a halted panel with no video and no request, for which no action uses a part.
 */
static void auo_156_state_stop(void *data)
{
	struct auo_156 *p = data;

	mutex_lock(&p->lock);
	auo_156_run(p, AUO_156_EV_RESET);
	auo_156_note_request(p, AUO_156_EV_UNPREPARE);
	mutex_unlock(&p->lock);

	cancel_work_sync(&p->work);
}

/* Takes the panel over. From here on, a probe that fails switches it off in order. */
int auo_156_state_start(struct auo_156 *p)
{
	/* Our lock is taken inside our own backlight's, but outside a foreign one's. */
	static struct lock_class_key foreign_key;
	int ret;

	mutex_init(&p->lock);
	if (!auo_156_light_max_level(p->light))
		lockdep_set_class(&p->lock, &foreign_key);

	p->state = OFF;
	p->deadline = KTIME_MAX;
	hrtimer_setup(&p->timer, auo_156_timer, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);
	INIT_WORK(&p->work, auo_156_timeout);
	ret = auo_156_handle(p, AUO_156_EV_PROBE);

	return devm_add_action_or_reset(p->base.dev, auo_156_state_stop, p) ?: ret;
}
