#include "base/file.h"
#include "framework/cli/command.h"
#include "framework/inspect/capture_file.h"
#include "framework/inspect/listing.h"

#include <string.h>

struct listing {
	struct call_observer observer;
	bool is_json;
	size_t call_count;
	struct buffer *text;
	struct rule_findings *findings;
	/* NULL if none was asked for. */
	struct capture_page *page;
};

static void print_text(struct buffer *text)
{
	fwrite(text->data, 1, text->size, stdout);
	buffer_resize(text, 0);
}

static int add_piece(const char *piece, size_t size, void *text)
{
	buffer_add(text, (struct bytes){ (const uint8_t *)piece, size });
	return 0;
}

/* The JSON is printed a call at a time, so that it is never all in memory. */
static void on_call(struct call_observer *observer, const struct seen_call *call)
{
	struct listing *listing = OWNER_OF(observer, struct listing, observer);
	const bool is_example = rule_findings_add(listing->findings, call);

	if (listing->page)
		capture_page_add(listing->page, call, is_example);
	if (listing->is_json) {
		json_t *object = call_to_json(call);

		BUFFER_ADD_TEXTS(listing->text, listing->call_count++ ? ",\n" : "\n");
		json_dump_callback(object, add_piece, listing->text, 0);
		json_decref(object);
	} else {
		call_write_text(listing->text, call);
	}
	print_text(listing->text);
}

static void print_end(const struct listing *listing, const struct listing_end *end)
{
	if (listing->is_json) {
		json_t *rest = listing_end_to_json(end);

		BUFFER_ADD_TEXTS(listing->text, "\n],\n");
		json_dump_callback(rest, add_piece, listing->text, JSON_EMBED);
		BUFFER_ADD_TEXTS(listing->text, "}\n");
		json_decref(rest);
	} else {
		listing_end_write_text(listing->text, end);
	}
	print_text(listing->text);
}

static bool check_operands(const struct invocation *invocation, struct problem *problem)
{
	if (invocation->operands.count != 1)
		return PROBLEM(problem, "inspect takes one capture; Wireshark's mergecap makes one of several");
	return !invocation->out || !file_is_a_capture(invocation->out) ||
	       PROBLEM(problem, "--html would overwrite the capture %s", invocation->out);
}

static enum exit_status inspect(struct invocation *invocation)
{
	struct listing listing = { .observer = { on_call, .wants_bytes = invocation->out },
		                   .is_json = invocation->given & OPTION_JSON,
		                   .text = buffer_new(invocation),
		                   .findings = NEW(invocation, struct rule_findings),
		                   .page = invocation->out ? capture_page_new(invocation) : NULL };
	enum capture_progress progress = CAPTURE_GOES_ON;
	struct capture_stream *stream = NULL;
	struct captured_frame frame;
	struct problem problem;

	if (!check_operands(invocation, &problem) ||
	    !(stream = capture_stream_open(invocation, invocation->operands.items[0], &problem)))
		return complain(EXIT_USAGE, &problem);

	struct inspection *inspection = inspection_new(invocation, &listing.observer);

	if (listing.is_json)
		fputs("{\"calls\": [", stdout);
	while ((progress = capture_stream_next(stream, &frame, &problem)) == CAPTURE_GOES_ON)
		inspection_see(inspection, frame.link_type, frame.packet, frame.bytes);

	const struct listing_end end = { .path = invocation->operands.items[0],
		                         .totals = inspection_finish(inspection),
		                         .findings = listing.findings,
		                         .damage = progress == CAPTURE_BREAKS_OFF
		                                           ? text_printable(invocation, problem.text)
		                                           : NULL };

	rule_findings_sort(listing.findings);
	print_end(&listing, &end);
	if (end.damage) {
		problem_prefix(&problem, "warning");
		complain(EXIT_ALL_PASSED, &problem);
	}
	if (listing.page && !capture_page_write(listing.page, &end, invocation->out, &problem))
		return complain(EXIT_USAGE, &problem);
	return EXIT_ALL_PASSED;
}

const struct command inspect_command = {
	.name = "inspect",
	.operands = "[--json] [--html FILE] CAPTURE",
	.summary = "List the calls in a pcap or pcapng file, with their ladders and the rules that they break",
	.options = OPTION_JSON | OPTION_HTML,
	.run = inspect,
};
