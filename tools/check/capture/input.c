// SPDX-License-Identifier: GPL-2.0
/* The one place that knows of encodings and line ends. It holds a chunk of the file at a time. */

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input.h"
#include "output.h"

#define PROGRESS_NS	(250 * NS_PER_MS)

static void show_progress(struct input *in)
{
	if (!in->shown_ns || now_ns() - in->shown_ns < PROGRESS_NS)
		return;

	in->shown_ns = now_ns();
	fprintf(stderr, "\r%lld MB", in->done / 1000000);
	if (in->size >= in->done)
		fprintf(stderr, ", %lld%%", in->done * 100 / in->size);
}

void input_close(struct input *in)
{
	if (in->shown_ns)
		fputs("\r\033[K", stderr);
	if (in->fd != STDIN_FILENO)
		close(in->fd);
}

void bad_line(struct input *in, const char *format, ...)
{
	char text[512];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	input_close(in);

	finish(cannot("%s: line %llu: %s", in->name, in->line ?: 1, text));
}

static void read_raw(struct input *in)
{
	while (!in->at_end && in->num_raw < CHUNK) {
		ssize_t got = read(in->fd, in->raw + in->num_raw, CHUNK - in->num_raw);

		if (got < 0)
			finish(cannot("cannot read %s: %s", in->name, strerror(errno)));
		in->at_end = !got;
		in->num_raw += got;
		in->done += got;
		show_progress(in);
	}
}

static void put_utf8(struct input *in, unsigned int c)
{
	int more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);

	*in->end++ = more ? 0xff80 >> more | c >> 6 * more : c;
	while (more--)
		*in->end++ = 0x80 | (c >> 6 * more & 0x3f);
}

static void decode_utf16(struct input *in)
{
	bool big = in->encoding == UTF16_BE;

	for (size_t i = 0; i + 1 < in->num_raw; i += 2) {
		unsigned int c = in->raw[i + big] | in->raw[i + !big] << 8;

		if (c >> 10 == 0x36)
			in->surrogate = 0x10000 + ((c & 0x3ff) << 10);
		else
			put_utf8(in, c >> 10 == 0x37 ? in->surrogate | (c & 0x3ff) : c);
	}
}

static void refill(struct input *in)
{
	size_t left = in->end - in->next;

	in->next = memmove(in->text, in->next, left);
	in->end = in->text + left;

	read_raw(in);
	if (in->encoding == BYTES)
		in->end = mempcpy(in->end, in->raw, in->num_raw);
	else
		decode_utf16(in);
	in->num_raw = 0;
	*in->end = '\0';
}

static bool begins(const struct input *in, const char *magic, size_t length)
{
	return in->num_raw >= length && !memcmp(in->raw, magic, length);
}

static void find_encoding(struct input *in)
{
	const unsigned char *raw = in->raw;

	if (begins(in, "PK\3\4", 4))
		bad_line(in, "this is a ZIP archive: export it as VCD or CSV (%s)",
			 "for a sigrok session, pipe in sigrok-cli -i FILE -O vcd");
	if (begins(in, "\x1f\x8b", 2))
		bad_line(in, "this is compressed: pipe it in through zcat");
	if (begins(in, "\xff\xfe\0\0", 4) || begins(in, "\0\0\xfe\xff", 4))
		bad_line(in, "this is UTF-32: save it as UTF-8");

	/* With no byte-order mark, every other byte of ASCII is zero. */
	if (begins(in, "\xff\xfe", 2) || (raw[0] && !raw[1] && raw[2] && !raw[3]))
		in->encoding = UTF16_LE;
	else if (begins(in, "\xfe\xff", 2) || (!raw[0] && raw[1] && !raw[2] && raw[3]))
		in->encoding = UTF16_BE;
}

/* "-" is standard input. The first chunk is then at in->next, to be looked at. */
void input_open(struct input *in, const char *path)
{
	bool piped = !strcmp(path, "-");
	struct stat stat;

	/* Clearing the buffers would take longer than a small file does. */
	memset(in, 0, offsetof(struct input, raw) + 4);
	in->name = piped ? "standard input" : path;
	in->fd = piped ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
	if (in->fd < 0 || fstat(in->fd, &stat))
		finish(cannot("cannot read %s: %s", path, strerror(errno)));
	in->size = stat.st_size;
	in->shown_ns = isatty(STDERR_FILENO) ? now_ns() : 0;
	in->next = in->text;
	in->end = in->text;

	read_raw(in);
	find_encoding(in);
	refill(in);
	while (!strncmp(in->next, "\xef\xbb\xbf", 3))
		in->next += 3;
}

/* The next line without its end, or NULL. The caller may change it. */
char *input_line(struct input *in)
{
	char *line, *stop;

	for (;;) {
		if (in->after_cr && in->next < in->end) {
			in->next += *in->next == '\n';
			in->after_cr = false;
		}

		line = in->next;
		stop = line + strcspn(line, "\r\n");
		if (stop < in->end || in->at_end || stop - line > MAX_LINE)
			break;
		refill(in);
	}

	/* DOS ends a file with Ctrl-Z. */
	if (line == in->end || (*line == 0x1a && line + 1 == in->end))
		return NULL;

	in->line++;
	if (stop - line > MAX_LINE)
		bad_line(in, "longer than %d bytes", MAX_LINE);
	if (stop < in->end && !*stop)
		bad_line(in, "binary data: export the capture as VCD or CSV");

	in->after_cr = *stop == '\r';
	in->next = stop + (stop < in->end);
	*stop = '\0';

	return line;
}
