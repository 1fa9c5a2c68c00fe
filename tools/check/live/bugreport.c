// SPDX-License-Identifier: GPL-2.0
/* One text file for a bug report, with nothing that tells one board or owner from another. */

#include <ctype.h>
#include <fnmatch.h>
#include <regex.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "live.h"

#define MAX_NODES	32
#define MAX_MESSAGES	200
#define MAX_BYTES	256

/* MAC and IP addresses, UUIDs, pointers, and whatever is called a serial number. */
#define PRIVATE_TEXT	"([0-9a-f]{2}[:-]){5,}[0-9a-f]{2}|([0-9]{1,3}\\.){3}[0-9]{1,3}|" \
			"[0-9a-f]{1,4}(:[0-9a-f]{0,4}){3,7}|[0-9a-f]{4}::[0-9a-f]{1,4}|" \
			"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}|[0-9a-f]{12,}|" \
			"(serial[ _-]?(number|no)?|s/n) ?[:=] ?[^ ,\"]+"
#define PRIVATE_NAME	"@(*serial*|*-address|*-addr|address|*uid*|*seed*|*key*|*edid*|*sn)"

struct report {
	FILE *file;
	regex_t private;
	const struct node *nodes[MAX_NODES];
	size_t count;
};

static void print_text(const struct report *report, const char *text)
{
	regmatch_t match;

	for (; !regexec(&report->private, text, 1, &match, 0); text += match.rm_eo)
		fprintf(report->file, "%.*s(removed)", (int)match.rm_so, text);
	fputs(text, report->file);
}

static void heading(const struct report *report, const char *title)
{
	fprintf(report->file, "\n== %s ==\n", title);
}

static void print_versions(const struct report *report)
{
	struct utsname system = {};
	char text[4096], link[PATH_MAX] = "";
	const char *name;

	uname(&system);
	heading(report, "versions");
	fprintf(report->file, "auo-156-check: %s\n", VERSION);
	fprintf(report->file, "kernel: %s %s\n", system.release, system.machine);

	read_file(text, sizeof(text), "/etc/os-release");
	name = strstr(text, "PRETTY_NAME=");
	name = name ? name + strlen("PRETTY_NAME=") : "unknown";
	fprintf(report->file, "system: %.*s\n", (int)strcspn(name, "\n"), name);

	snprintf(text, sizeof(text), "/var/lib/dkms/" DRIVER "/kernel-%s-%s", system.release,
		 system.machine);
	fprintf(report->file, "module: %s", module_is_loaded() ? "loaded" : "not loaded");
	if (readlink(text, link, sizeof(link) - 1) > 0)
		fprintf(report->file, ", %.*s from DKMS", (int)strcspn(link, "/"), link);
	if (read_file(text, sizeof(text), "/sys/module/panel_auo_156/srcversion") > 0)
		fprintf(report->file, ", srcversion %s", trim(text));

	/* The root node is where the serial number is, so it is not printed whole. */
	if (!dt_read(dt_root(), "model", text, sizeof(text)))
		dt_read(dt_root(), "compatible", text, sizeof(text));
	fputs("\nboard: ", report->file);
	print_text(report, text);
	fputc('\n', report->file);
}

static void add_node(struct report *report, const struct node *node)
{
	for (size_t i = 0; i < report->count; i++)
		if (report->nodes[i] == node)
			return;

	if (node && node->parent && report->count < MAX_NODES)
		report->nodes[report->count++] = node;
}

/* The panel and its host, what the panel needs, what those need, and their rivals. */
static void choose_nodes(struct report *report, const struct node *panel)
{
	const char *its;

	add_node(report, panel);
	for (size_t i = 0; i < report->count; i++) {
		const struct node *node = report->nodes[i];

		for (char **name = node->properties; *name; name++) {
			add_node(report, supplier_of(node, *name));
			add_node(report, find_rival(node, *name, &its));
		}
	}
	add_node(report, dt_host(panel));
}

static bool is_strings(const char *value, int length)
{
	for (int i = 0; i < length; i++)
		if (value[i] ? !isprint((unsigned char)value[i]) : !i || !value[i - 1])
			return false;

	return !value[length - 1];
}

static void print_value(const struct report *report, const struct node *node, const char *name)
{
	uint32_t cells[MAX_BYTES / 4];
	char value[MAX_BYTES + 1];
	int length = dt_read(node, name, value, sizeof(value));
	int count = dt_cells(node, name, cells, ARRAY_SIZE(cells));
	const struct node *other = strcmp(name, "remote-endpoint") ? supplier_of(node, name) :
								      dt_follow(node, name);

	if (!length)
		return;

	if (!fnmatch(PRIVATE_NAME, name, FNM_EXTMATCH | FNM_CASEFOLD)) {
		fputs(" = (removed)", report->file);
	} else if (is_strings(value, length)) {
		for (int at = 0; at < length; at += strlen(value + at) + 1) {
			fputs(at ? ", \"" : " = \"", report->file);
			print_text(report, value + at);
			fputc('"', report->file);
		}
	} else if (length % 4) {
		fprintf(report->file, " = (%d bytes)", length);
	} else {
		for (int i = 0; i < count; i++) {
			if (!i && other && !dt_has(node, "gpio-hog"))
				fprintf(report->file, " = <&{%s}", other->path);
			else
				fprintf(report->file, "%s%u", i ? " " : " = <", cells[i]);
		}
		fputs(length == MAX_BYTES ? " ...>" : ">", report->file);
	}
}

static void print_node(const struct report *report, const struct node *node)
{
	fprintf(report->file, "%s {", node->path);
	if (node->device)
		fprintf(report->file, "\t/* device %s, driver %s */", node->device,
			node->driver ?: "none");

	for (char **name = node->properties; *name; name++) {
		if (!strcmp(*name, "name") || !strcmp(*name, "phandle"))
			continue;

		fprintf(report->file, "\n\t%s", *name);
		print_value(report, node, *name);
		fputc(';', report->file);
	}
	fputs("\n};\n", report->file);
}

static void print_nodes(const struct report *report, const struct node *panel)
{
	const struct node *host = dt_host(panel);

	heading(report, "nodes");
	for (size_t i = 0; i < report->count; i++) {
		const struct node *top = report->nodes[i];

		print_node(report, top);
		for (const struct node *node = top->next; dt_is_inside(node, top);
		     node = node->next)
			if (top == panel || (top == host && !dt_is_inside(node, panel) &&
					     dt_is_named(node, "endpoint")))
				print_node(report, node);
	}
}

static void print_driver(const struct report *report, const struct target *target)
{
	char timings[4096];

	read_file(timings, sizeof(timings), PANELS_DIR "/%s/timings", target->device);
	heading(report, "status");
	print_text(report, target->status[0] ? target->status : "The driver has no panel.\n");
	heading(report, "timings");
	fputs(timings, report->file);
}

static bool is_concerned(const struct report *report, const char *line)
{
	for (size_t i = 0; i < report->count; i++)
		if (report->nodes[i]->device && log_is_about(line, report->nodes[i]->device))
			return true;

	return !fnmatch("panel[-_]auo[-_]156[ :]*", line, 0);
}

static void print_messages(const struct report *report)
{
	const char *chosen[MAX_MESSAGES];
	size_t count = 0;

	for (const char * const *line = log_lines(); *line && count < MAX_MESSAGES; line++)
		if (is_concerned(report, *line))
			chosen[count++] = *line;

	heading(report, "messages");
	while (count--) {
		print_text(report, chosen[count]);
		fputc('\n', report->file);
	}
}

/* A cause can quote the log. */
static void print_verdicts(const struct report *report)
{
	static char text[sizeof(outcome) + 16384];
	FILE *memory = fmemopen(text, sizeof(text) - 1, "w");

	if (memory) {
		print_outcome(memory, AS_TEXT);
		fclose(memory);
	}

	heading(report, "verdicts");
	print_text(report, text);
	fprintf(report->file, "exit status: %d\n", outcome.status);
}

/* Returns 0 or an exit status. */
int write_report(const struct target *target, const char *path)
{
	struct report report = {};

	if (regcomp(&report.private, PRIVATE_TEXT, REG_EXTENDED | REG_ICASE))
		return cannot("out of memory");

	report.file = create_file(path);
	if (report.file) {
		choose_nodes(&report, target->node);
		fputs("Report of auo-156-check\n", report.file);
		print_versions(&report);
		print_verdicts(&report);
		print_driver(&report, target);
		print_nodes(&report, target->node);
		print_messages(&report);
	}
	regfree(&report.private);

	return report.file ? close_file(report.file, path) : EXIT_CANNOT;
}
