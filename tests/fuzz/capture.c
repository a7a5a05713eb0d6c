/* Captured frames, through every layer, the monitors and each listing. */
#include "framework/inspect/capture_file.h"
#include "framework/inspect/listing.h"
#include "tests/fuzz/targets.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
	FRAME_HEAD_SIZE = 3,
	CUT_BIT = 0x80,
};

struct checker {
	struct call_observer observer;
	struct rule_findings *findings;
	struct capture_page *page;
	size_t messages;
};

static void check_call(struct call_observer *observer, const struct seen_call *call)
{
	struct checker *checker = OWNER_OF(observer, struct checker, observer);
	struct buffer *text = buffer_new(checker->findings);
	json_t *object = call_to_json(call);

	call_write_text(text, call);
	capture_page_add(checker->page, call, rule_findings_add(checker->findings, call));
	checker->messages += call->message_count;
	EACH(octet, text->data, text->size)
		if (*octet < ' ' && *octet != '\n' && *octet != '\t')
			abort();
	if (json_array_size(json_object_get(object, "messages")) != call->message_count ||
	    json_array_size(json_object_get(object, "breaches")) != call->breach_count)
		abort();
	json_decref(object);
}

static void feed_file(TALLOC_CTX *scratch, struct inspection *inspection, struct bytes input)
{
	const int file = memfd_create("capture", MFD_CLOEXEC);
	struct captured_frame frame;
	struct problem problem;

	if (file < 0 || write(file, input.data, input.size) != (ssize_t)input.size)
		abort();

	struct capture_stream *stream =
		capture_stream_open(scratch, text_format(scratch, "/dev/fd/%d", file), &problem);

	while (stream && capture_stream_next(stream, &frame, &problem) == CAPTURE_GOES_ON)
		inspection_see(inspection, frame.link_type, frame.packet, bytes_copy(scratch, frame.bytes));
	talloc_free(stream);
	close(file);
}

static void feed_frames(TALLOC_CTX *scratch, struct inspection *inspection, struct bytes rest)
{
	static const unsigned link_types[] = { 101, 1, 113, 276, 140, 141, 248, 252 };
	struct packet packet = { 0 };

	while (rest.size >= FRAME_HEAD_SIZE) {
		const unsigned head = rest.data[0];
		const struct bytes frame =
			bytes_slice(rest, FRAME_HEAD_SIZE, read_big_endian(rest.data + 1, 2));

		packet.frame++;
		packet.time += (10 * MILLISECOND) << (head >> 3 & 0x0f);
		packet.missing = head & CUT_BIT;
		inspection_see(inspection, link_types[head % COUNT_OF(link_types)], packet,
		               bytes_copy(scratch, frame));
		rest = bytes_from(rest, FRAME_HEAD_SIZE + frame.size);
	}
}

void feed_capture(TALLOC_CTX *scratch, struct bytes input)
{
	TALLOC_CTX *owner = memory_scope(scratch);
	struct checker checker = {
		{ check_call, true }, NEW(owner, struct rule_findings), capture_page_new(owner), 0
	};
	struct inspection *inspection = inspection_new(owner, &checker.observer);

	(bytes_start_a_capture(input) ? feed_file : feed_frames)(owner, inspection, input);

	const size_t seen = inspection_finish(inspection)->messages;

	if (seen != checker.messages)
		abort();
	talloc_free(owner);
}
