// SPDX-License-Identifier: GPL-2.0
/*
 * Turns the kernel's regulator, GPIO and PWM trace events into edges. A tracing
 * instance of our own leaves the user's tracing as it was.
 */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "live.h"

/* The datasheets' worst case, for a ramp that nobody declares. */
#define RAMP_US	10000

/* How a signal shows up in the trace. */
struct source {
	char regulator[128];
	int gpio, active_low;
	unsigned int rise_us;
};

struct parser {
	struct recording *recording;
	const char *device;
	struct source sources[SIG_ENABLE + 1];
	bool levels[NUM_SIGNALS];
	char pwm[64];
	struct foreign foreign;
	bool in_regulator, light_is_off;
};

typedef void handler(struct parser *parser, long long ns, int pid, const char *event,
		     const char *text);

int ftrace_start(struct recording *recording)
{
	static const char * const events[] = { "regulator", "gpio/gpio_value", "pwm/pwm_apply" };
	const char *root = exists("/sys/kernel/tracing/instances") ? "/sys/kernel" : DEBUGFS;
	int ret;

	snprintf(recording->dir, sizeof(recording->dir), "%s/tracing/instances/auo-156-check-%d",
		 root, getpid());
	if (mkdir(recording->dir, 0700)) {
		recording->dir[0] = '\0';
		return -errno;
	}

	/* A kernel without PWM has no such events, and no such signal either. */
	for (size_t i = 0; i < ARRAY_SIZE(events); i++)
		write_file("1", "%s/events/%s/enable", recording->dir, events[i]);

	ret = write_file("boot", "%s/trace_clock", recording->dir);
	write_file("0", "%s/options/irq-info", recording->dir);

	return ret ?: write_file("1", "%s/events/auo_156/auo_156_edge/enable", recording->dir);
}

void ftrace_stop(struct recording *recording)
{
	if (recording->dir[0])
		rmdir(recording->dir);
}

static void add(struct parser *parser, struct edge edge)
{
	struct recording *recording = parser->recording;

	if (recording->count < ARRAY_SIZE(recording->edges) &&
	    (parser->levels[edge.signal] != edge.level || edge.value))
		recording->edges[recording->count++] = edge;
	parser->levels[edge.signal] = edge.level;
}

static void switched(struct parser *parser, long long ns, unsigned int signal, bool level)
{
	struct edge edge = { .ns = ns, .signal = signal, .level = level };

	if (signal == SIG_VDD || signal == SIG_VLED)
		edge.time = level ? parser->sources[signal].rise_us ?: RAMP_US : RAMP_US;
	add(parser, edge);

	if (signal == SIG_VDD && !level)
		add(parser, (struct edge){ .ns = ns, .signal = SIG_HPD });
}

static void find_source(struct parser *parser, const char *status, unsigned int signal,
			const char *supply, const char *gpio)
{
	struct source *source = &parser->sources[signal];
	const char *pin = gpio ? field(status, gpio) : NULL;
	const char *rail = supply ? field(status, supply) : NULL;
	int always_on = 1;

	source->gpio = -1;
	if ((pin && sscanf(pin, "number=%d active_low=%d", &source->gpio,
			   &source->active_low) == 2) ||
	    (rail && sscanf(rail, "rise_us=%u always_on=%d name=%127[^\n]", &source->rise_us,
			    &always_on, source->regulator) == 3 && !always_on))
		parser->recording->wired |= BIT(signal);
}

/* The trace does not say whose a PWM is; ours is the first that our own blanking touches. */
static void parse_pwm(struct parser *parser, long long ns, int pid, const char *text)
{
	unsigned int period, duty;
	char name[64];
	int enabled;

	if (sscanf(text, "%63s period=%u duty_cycle=%u polarity=%*d enabled=%d", name, &period,
		   &duty, &enabled) != 4 || (strstr(text, " err=") && !strstr(text, " err=0")))
		return;

	if (!parser->pwm[0] && pid == getpid())
		snprintf(parser->pwm, sizeof(parser->pwm), "%s", name);
	if (strcmp(name, parser->pwm))
		return;

	parser->recording->wired |= BIT(SIG_PWM);
	add(parser, (struct edge){ ns, SIG_PWM, enabled && duty, period, enabled ? duty : 0 });
}

static void parse_event(struct parser *parser, long long ns, int pid, const char *event,
			const char *text)
{
	bool enable = !strcmp(event, "regulator_enable_delay");
	char device[64], name[16];
	int gpio, value;

	if (!strcmp(event, "pwm_apply"))
		parse_pwm(parser, ns, pid, text);

	/* Video is the one thing for which there is only the driver's word. */
	if (!strcmp(event, "auo_156_edge") &&
	    sscanf(text, "%63s edge=video-%15s", device, name) == 2 &&
	    !strncmp(device, parser->device, sizeof(device) - 1))
		switched(parser, ns, SIG_VIDEO, !strcmp(name, "on"));

	for (unsigned int signal = 0; signal < ARRAY_SIZE(parser->sources); signal++) {
		const struct source *source = &parser->sources[signal];

		if (!(parser->recording->wired & BIT(signal)) || signal == SIG_VIDEO)
			continue;

		if (!strcmp(event, "gpio_value") && sscanf(text, "%d %*s %d", &gpio, &value) == 2 &&
		    gpio == source->gpio && value >= 0)
			switched(parser, ns, signal, !!value != source->active_low);

		if ((enable || !strcmp(event, "regulator_disable_complete")) &&
		    !strcmp(text + strlen("name="), source->regulator))
			switched(parser, ns, signal, enable);
	}
}

/*
 * The kernel does not tell which GPIO number someone else's backlight has. It is the last
 * that our own blanking clears, outside a regulator, before the driver has the light off.
 */
static void learn_foreign(struct parser *parser, long long ns, int pid, const char *event,
			  const char *text)
{
	struct source *enable = &parser->sources[SIG_ENABLE], *vled = &parser->sources[SIG_VLED];
	const struct foreign *foreign = &parser->foreign;
	int gpio, value;

	(void)ns;
	parser->light_is_off |= !strcmp(event, "auo_156_edge") && strstr(text, " edge=enable-off");
	if (parser->light_is_off || pid != getpid())
		return;

	if (!strncmp(event, "regulator_disable", strlen("regulator_disable")))
		parser->in_regulator = !strcmp(event, "regulator_disable");

	if (foreign->has_enable && !parser->in_regulator && !strcmp(event, "gpio_value") &&
	    sscanf(text, "%d set %d", &gpio, &value) == 2 && !!value == foreign->active_low) {
		enable->gpio = gpio;
		enable->active_low = foreign->active_low;
		parser->recording->wired |= BIT(SIG_ENABLE);
	}

	/* A supply that is shared or always on does not fall, and stays unknown. */
	if (!strcmp(event, "regulator_disable_complete") &&
	    !(parser->recording->wired & BIT(SIG_VLED)) &&
	    !strcmp(text + strlen("name="), foreign->regulator)) {
		copy_text(vled->regulator, sizeof(vled->regulator), foreign->regulator);
		vled->rise_us = foreign->rise_us;
		parser->recording->wired |= BIT(SIG_VLED);
	}
}

static void parse_line(struct parser *parser, char *line, handler *handle)
{
	char *cpu = strstr(line, " [");
	char event[64], text[256];
	long long seconds, us;

	if (line[0] == '#' || !cpu ||
	    sscanf(cpu, " [%*d] %lld.%lld: %63[^:]: %255[^\n]", &seconds, &us, event, text) != 4)
		return;

	*cpu = '\0';
	if (strrchr(line, '-'))
		handle(parser, (seconds * 1000000 + us) * 1000, atoi(strrchr(line, '-') + 1), event,
		       text);
}

static int read_trace(struct parser *parser, handler *handle)
{
	char line[512];
	FILE *trace;

	snprintf(line, sizeof(line), "%s/trace", parser->recording->dir);
	trace = fopen(line, "r");
	if (!trace)
		return -errno;

	while (fgets(line, sizeof(line), trace))
		parse_line(parser, line, handle);
	fclose(trace);

	return 0;
}

/* The recording must have begun with the panel lit. */
int ftrace_collect(struct recording *recording, const struct target *target)
{
	struct parser parser = { .recording = recording, .device = target->device };
	size_t start;
	int ret;

	write_file("0", "%s/tracing_on", recording->dir);

	recording->wired = BIT(SIG_VIDEO);
	find_source(&parser, target->status, SIG_VDD, "power-supply", "enable-gpios");
	find_source(&parser, target->status, SIG_HPD, NULL, "hpd-gpios");
	find_source(&parser, target->status, SIG_VLED, "vled-supply", NULL);
	find_source(&parser, target->status, SIG_PWM, NULL, "backlight-pwm-gpios");
	find_source(&parser, target->status, SIG_ENABLE, NULL, "backlight-enable-gpios");

	parser.foreign = find_foreign(target);
	if (parser.foreign.has_enable || parser.foreign.regulator[0])
		read_trace(&parser, learn_foreign);

	for (unsigned int signal = 0; signal <= SIG_ENABLE; signal++)
		switched(&parser, 0, signal, true);
	start = recording->count;
	switched(&parser, 0, SIG_START, true);

	ret = read_trace(&parser, parse_event);
	if (ret || recording->count == start + 1)
		return ret ?: -ENODATA;
	recording->edges[start].ns = recording->edges[start + 1].ns - NS_PER_MS;

	return 0;
}
