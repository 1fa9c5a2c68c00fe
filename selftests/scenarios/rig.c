// SPDX-License-Identifier: GPL-2.0
/* Builds up and takes down the virtual board. */

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <sys/syscall.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <unistd.h>

#include "scenario.h"

#define BIND_TIMEOUT_MS	4000

struct rig rig;

bool has(const char *word)
{
	size_t length = strlen(word);

	for (const char *at = rig.wiring; (at = strstr(at, word)); at++)
		if (at[-1] == ' ' && (at[length] == ' ' || at[length] == '=' || !at[length]))
			return true;

	return false;
}

bool kernel_is_at_least(int major, int minor)
{
	struct utsname name;
	char wanted[16];

	snprintf(wanted, sizeof(wanted), "%d.%d", major, minor);
	CHECK_EQ(uname(&name), 0);

	return strverscmp(name.release, wanted) >= 0;
}

void knob(const char *name, unsigned int value)
{
	char text[16];

	snprintf(text, sizeof(text), "%u", value);
	CHECK_EQ(write_file(text, BOARD_DIR "/%s", name), 0);
}

unsigned int knob_value(const char *name)
{
	char text[16];

	CHECK(read_file(text, sizeof(text), BOARD_DIR "/%s", name) > 0);

	return atoi(text);
}

static __printf(1, 0) int send_command(const char *format, va_list args)
{
	char command[256];

	vsnprintf(command, sizeof(command), format, args);

	return write_file(command, BOARD_DIR "/control");
}

int try_board(const char *format, ...)
{
	va_list args;
	int ret;

	va_start(args, format);
	ret = send_command(format, args);
	va_end(args);

	return ret;
}

void board(const char *format, ...)
{
	va_list args;
	int ret;

	va_start(args, format);
	ret = send_command(format, args);
	va_end(args);
	if (ret)
		fail("\"%s\": %s", format, strerror(-ret));
}

/* Returns the exit status; the output includes stderr. */
int run_program(char *output, size_t size, const char *format, ...)
{
	char command[512] = "exec 2>&1; ";
	va_list args;
	FILE *pipe;

	va_start(args, format);
	vsnprintf(command + strlen(command), sizeof(command) - strlen(command), format, args);
	va_end(args);

	pipe = popen(command, "r");
	CHECK(pipe);
	output[fread(output, 1, size - 1, pipe)] = '\0';

	return WEXITSTATUS(pclose(pipe));
}

static bool on_aux_bus(void)
{
	return has("AUX") || has("SN65DSI86");
}

void rig_begin(void)
{
	const struct edid_spec edid = own_edid();

	board("select %s", rig.wiring);
	rig.kms.fd = -1;
	rig.device = has("SN65DSI86") ? NULL : has("AUX") ? "aux-auo-host" : "auo-panel";
	recording_begin();
	give_edid(&edid);
}

/* Taking the board apart is judged like everything before it. */
void rig_end(void)
{
	backlight_join();
	if (!rig.reset) {
		knob("fail_at", 0);
		kms_close(&rig.kms);
		try_board("host detach");
		board("unplug bridge-bus");
		board("unplug panel");
		board("unplug host");
	}

	recording_end();
	log_end();
}

void rig_restart(void)
{
	rig_end();
	rig_begin();
}

/* Says what the bootloader left on; only the first call counts. */
void left_on(const char *signals)
{
	collect();
	if (!rig.judge.started)
		board("boot %s%s%s", signals, has("VDD_ALWAYS") && !strstr(signals, "vdd") ?
		      " vdd open" : "", has("VLED_ALWAYS") ? " vled" : "");
}

void plug_suppliers(const char *except)
{
	static const char * const parts[] = {
		"gpio", "pwm", "ddc", "vdd", "vled", "vdd-wire", "vled-wire", "backlight",
	};

	left_on("");
	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		if (!except || strcmp(parts[i], except))
			board("plug %s", parts[i]);

	/* The fixed regulator's driver probes asynchronously. */
	sleep_ms(30);
}

static const char *bus(void)
{
	return on_aux_bus() ? "dp-aux" : "platform";
}

/* As udev would. */
void load_driver(void)
{
	const char *module = !has("STOCK") ? "panel_auo_156" : rig.edp ? "panel_edp" : "panel_lvds";
	char output[256];

	if (!exists("/sys/module/%s", module) &&
	    run_program(output, sizeof(output),
			"read alias </sys/bus/%s/devices/%s/modalias && exec modprobe \"$alias\"",
			bus(), rig.device))
		fail("modprobe: %s", output);
}

int unload(const char *module)
{
	return syscall(SYS_delete_module, module, O_NONBLOCK) ? -errno : 0;
}

void plug_panel(void)
{
	static char name[64];

	board("plug host");
	board("plug bridge-bus");
	board("plug panel");

	/* The bridge's name for its AUX channel differs between kernels. */
	for (int ms = 0; !rig.device; ms += 10) {
		CHECK(ms < BIND_TIMEOUT_MS);
		sleep_ms(10);
		run_program(name, sizeof(name), "ls /sys/bus/dp-aux/devices | tr -d '\\n'");
		rig.device = name[0] ? name : NULL;
	}
	load_driver();
}

bool bound(void)
{
	return has("STOCK") ? exists("/sys/bus/%s/devices/%s/driver", bus(), rig.device) :
			      exists(DEBUGFS "/panel-auo-156/%s", rig.device);
}

void wait_bound(void)
{
	const char *host = "/sys/bus/platform/devices/auo-host";

	for (int ms = 0; !bound() || !exists("%s/driver", host); ms += 2) {
		if (ms > BIND_TIMEOUT_MS)
			fail("the driver did not bind");
		sleep_ms(2);
	}

	/* What bound() looks for appears before probe is through. */
	board("settle");
}

/* Probes in this process, and so returns when probe has. */
void reprobe(void)
{
	write_file(rig.device, "/sys/bus/%s/drivers_probe", bus());
}

void attach_host(void)
{
	for (int ms = 0; try_board("host attach"); ms += 2) {
		if (ms > BIND_TIMEOUT_MS)
			fail("the host did not attach");
		sleep_ms(2);
	}

	if (knob_value("fbdev"))
		return;

	CHECK_EQ(kms_open(&rig.kms, rig.edp ? KMS_EDP : KMS_LVDS), 0);
	CHECK_EQ(kms_probe(&rig.kms), 0);
}

void bring_up(void)
{
	plug_suppliers(NULL);
	plug_panel();
	wait_bound();
	attach_host();
}
