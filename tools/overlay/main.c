// SPDX-License-Identifier: GPL-2.0
/* auo-156-overlay: converts the panel node of a board's devicetree for an AUO panel. */

#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "boot/boot.h"
#include "convert.h"

static const char usage[] =
	"Usage: " PROGRAM " --model MODEL [OPTION]...\n"
	"       " PROGRAM " --install OVERLAY [OPTION]...\n"
	"       " PROGRAM " --refresh | --uninstall [--dry-run] [--root DIR]\n"
	"Convert the panel node of a board's devicetree for an AUO 15.6-inch panel.\n"
	"\n"
	"  -m, --model MODEL      the panel that is fitted, such as B156HAN02.4\n"
	"  -f, --from TREE        a compiled devicetree; by default the running one\n"
	"  -o, --output FILE      FILE.dtbo is an overlay, FILE.dtso its source, FILE.dtb\n"
	"                         the whole tree; by default source, on standard output\n"
	"  -n, --node NODE        which of several panels, by path or label\n"
	"  -b, --backlight NODE   the backlight of a panel that names none, or \"none\"\n"
	"      --install          have this system boot with the result, or with OVERLAY\n"
	"      --whole            install whole trees, for a U-Boot that applies no overlay\n"
	"      --refresh          install again for the present kernels, as upgrades do\n"
	"      --uninstall        take out what --install put in\n"
	"      --dry-run          print the changes, and make none\n"
	"      --root DIR         change the system that is mounted at DIR\n"
	"  -h, --help             print this\n"
	"\n"
	"Exit status: 0 done, also with warnings, 1 failed, 2 wrong usage.\n";

static struct request request;
static struct boot_request boot;
static const char *from, *output;

static __noreturn void bad_usage(const char *problem)
{
	if (problem)
		fprintf(stderr, PROGRAM ": %s\n", problem);
	fputs("Try " PROGRAM " --help.\n", stderr);
	exit(EXIT_USAGE);
}

static const struct panel *model_for(const char *name)
{
	const struct panel *model = name ? find_panel(name) : NULL;
	const char *list = NULL;

	if (model)
		return model;

	for (int i = 0; i < NUM_PANELS; i++)
		list = join(list, ", ", panels[i].name);
	bad_usage(format("%s: choose from %s",
			 name ? format("unknown model \"%s\"", name) : "--model is missing", list));
}

static enum format format_for(const char *path)
{
	if (!path || ends_with(path, ".dtso"))
		return FORMAT_SOURCE;
	if (ends_with(path, ".dtbo"))
		return FORMAT_OVERLAY;
	if (ends_with(path, ".dtb"))
		return FORMAT_TREE;

	bad_usage(format("%s: the output's name must end in .dtbo, .dtso or .dtb", path));
}

static void parse_options(int argc, char **argv)
{
	static const struct option options[] = {
		{ "model", required_argument, NULL, 'm' },
		{ "from", required_argument, NULL, 'f' },
		{ "output", required_argument, NULL, 'o' },
		{ "node", required_argument, NULL, 'n' },
		{ "backlight", required_argument, NULL, 'b' },
		{ "install", no_argument, NULL, BOOT_INSTALL },
		{ "refresh", no_argument, NULL, BOOT_REFRESH },
		{ "uninstall", no_argument, NULL, BOOT_UNINSTALL },
		{ "whole", no_argument, NULL, 'w' },
		{ "dry-run", no_argument, NULL, 'd' },
		{ "root", required_argument, NULL, 'r' },
		{ "help", no_argument, NULL, 'h' },
		{}
	};
	const char *model = NULL;
	int option;

	while ((option = getopt_long(argc, argv, "m:f:o:n:b:h", options, NULL)) != -1) {
		switch (option) {
		case 'm':
			model = optarg;
			break;
		case 'f':
			from = optarg;
			break;
		case 'o':
			output = strcmp(optarg, "-") ? optarg : NULL;
			break;
		case 'n':
			request.node = optarg;
			break;
		case 'b':
			request.backlight = optarg;
			break;
		case BOOT_INSTALL:
		case BOOT_REFRESH:
		case BOOT_UNINSTALL:
			if (boot.action && (int)boot.action != option)
				bad_usage("--install, --refresh, --uninstall: choose one");
			boot.action = option;
			break;
		case 'w':
			boot.whole = true;
			break;
		case 'd':
			boot.dry_run = true;
			break;
		case 'r':
			boot.root = optarg;
			break;
		case 'h':
			fputs(usage, stdout);
			exit(EXIT_SUCCESS);
		default:
			bad_usage(NULL);
		}
	}
	if (optind < argc && boot.action == BOOT_INSTALL)
		boot.overlay = argv[optind++];
	if (optind < argc)
		bad_usage(format("unexpected argument \"%s\"", argv[optind]));

	if (model || !boot.action)
		request.model = model_for(model);
	request.format = format_for(output);

	boot.convert = request;
	boot.from = from;
	if (boot.action && output)
		bad_usage("--output and changing what the system boots exclude each other");
	if (boot_check(&boot))
		bad_usage(boot_check(&boot));
}

static void protect_input(const char *input)
{
	struct stat in, out;

	if (!stat(input, &in) && !(output ? stat(output, &out) : fstat(STDOUT_FILENO, &out)) &&
	    S_ISREG(in.st_mode) && in.st_dev == out.st_dev && in.st_ino == out.st_ino)
		fail("%s is the input, which is never overwritten: name another output", input);
}

/* A tree that the kernel shows has been through the bootloader, and its overlays. */
static bool is_running(const char *input)
{
	struct stat info;

	return starts_with(input, "/sys/") || (!stat(input, &info) && S_ISDIR(info.st_mode));
}

static void say_how_to_apply(const struct conversion *c, bool running)
{
	const char *name = output ?: "panel.dtso";
	const char *how;

	if (request.format == FORMAT_TREE)
		how = format("boot %s in place of the board's tree; convert each new kernel's anew",
			     name);
	else if (request.format == FORMAT_OVERLAY)
		how = format("have the bootloader load %s, or merge it with fdtoverlay", name);
	else if (patch_unnamed(&c->patch))
		how = format("#include \"%s\" in the board's source, or use --output FILE.dtb",
			     name);
	else
		how = format("dtc -@ -o panel.dtbo %s, and have the bootloader load that", name);

	fprintf(stderr, "to apply: %s\n", how);
	fputs("or, on the board, use --install in place of --output\n", stderr);
	if (request.format == FORMAT_TREE && running)
		fputs("it holds what the bootloader added: prefer --from the DTB file\n", stderr);
}

int main(int argc, char **argv)
{
	const struct conversion *c;
	struct blob result;
	bool running;

	parse_options(argc, argv);
	if (boot.action)
		return boot_run(&boot);

	from = from ?: running_tree();
	running = is_running(from);
	protect_input(from);

	c = convert(load_tree(from), from, &request);
	result = render(c);

	/* That file may be the very overlay that the board booted with. */
	if (running && c->converted_before && request.format != FORMAT_TREE && output &&
	    !access(output, F_OK)) {
		if (c->changed)
			fail("the running tree has an AUO panel already, perhaps from %s:\n%s",
			     output, "to replace that file, give the board's own tree with --from");
		report(c);
		fprintf(stderr, "left %s as it is\n", output);
		return EXIT_SUCCESS;
	}

	if (output)
		save(output, result);
	else if (fwrite(result.data, 1, result.size, stdout) != result.size || fflush(stdout))
		fail("cannot write to standard output: %s", strerror(errno));

	report(c);
	if (c->changed)
		say_how_to_apply(c, running);

	return EXIT_SUCCESS;
}
