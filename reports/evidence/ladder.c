#include "reports/evidence/ladder.h"

#include "codecs/body/content.h"
#include "codecs/labels.h"
#include "codecs/m3ua.h"
#include "codecs/sip/sipmsg.h"
#include "codecs/tcap/completion.h"
#include "codecs/tcap/sccp.h"

#include <string.h>

#define TEST_BODY "test body"
#define CONTENT_INDENT "            "

enum {
	LANE_WIDTH = 36,
	/* An arrow keeps its head, and a dash and a space at each end. */
	LONGEST_LABEL = LANE_WIDTH - 5,
};

static void set_defect(TALLOC_CTX *owner, struct rung *rung, const struct problem *problem)
{
	rung->defect = text_printable(owner, problem->text);
}

static const char *decode_isup(TALLOC_CTX *owner, struct rung *rung, struct bytes bytes, enum cic_format format)
{
	struct problem problem;
	const struct isup_message *message = isup_decode(owner, bytes, format, &problem);
	struct field_list *fields = fields_new(owner);

	if (!message) {
		set_defect(owner, rung, &problem);
		return "malformed ISUP";
	}
	if (format != CIC_NONE)
		fields_add_number(fields, "cic", message->cic);
	fields_add_all(fields, isup_fields(owner, message));
	rung->fields = fields;
	return isup_type_name(owner, message->type);
}

static const char *decode_tcap(TALLOC_CTX *owner, struct rung *rung, struct bytes bytes)
{
	struct tcap_message *message = tcap_new(owner, TC_BEGIN);
	const struct field_list *fields = NULL;
	struct sccp_message sccp;
	struct problem problem;

	if (!sccp_read(bytes, &sccp, &problem) || !tcap_decode(message, sccp.data, &problem)) {
		set_defect(owner, rung, &problem);
		return "malformed TCAP";
	}
	if ((fields = completion_fields(owner, message, &problem)))
		rung->fields = fields;
	else
		set_defect(owner, rung, &problem);
	return tcap_type_name(message->type);
}

static const char *decode_ss7(TALLOC_CTX *owner, struct rung *rung)
{
	struct ss7_transfer transfer;
	struct problem problem;

	if (rung->frame.bytes.size < M3UA_HEADER_SIZE || !m3ua_frame_check(rung->frame.bytes, &problem) ||
	    !m3ua_read_data(rung->frame.bytes, &transfer))
		return "M3UA";
	rung->frame.bytes = transfer.payload;
	if (transfer.service == SERVICE_SCCP)
		return decode_tcap(owner, rung, transfer.payload);
	return decode_isup(owner, rung, transfer.payload,
	                   transfer.service == SERVICE_BICC ? CIC_BICC : CIC_ISUP);
}

static const char *decode_sip(TALLOC_CTX *owner, struct rung *rung)
{
	struct mime_parts parts = { 0 };
	struct problem problem;
	const struct sipmsg *message = sipmsg_parse(owner, rung->frame.bytes, &problem);

	if (!message) {
		set_defect(owner, rung, &problem);
		return "malformed SIP";
	}

	const char *name = sipmsg_name(owner, message);
	const char *label = text_is_digits(name) ? text_format(owner, "%s %.40s", name, message->phrase) : name;
	struct bytes body = message->body;

	if (!sipmsg_bounded_body(message, &body, &problem) ||
	    !mime_split(owner, message->headers, body, &parts, &problem))
		set_defect(owner, rung, &problem);
	EACH(part, parts.items, parts.count)
		if (mime_part_is(part, ISUP_BODY_TYPE))
			return text_format(owner, "%s (%s)", label,
			                   decode_isup(owner, rung, part->content, CIC_NONE));
	return label;
}

static bool is_stray(const struct frame *frame)
{
	return frame->comment && !text_equal(frame->comment, PREAMBLE_COMMENT) &&
	       !text_equal(frame->comment, POSTAMBLE_COMMENT);
}

static struct rung rung_of(TALLOC_CTX *owner, const struct frame *frame, usec_t first)
{
	struct rung rung = { .frame = *frame,
		             .time = frame->wall_time - first,
		             .stray = is_stray(frame),
		             .fields = fields_new(owner) };

	rung.label =
		text_printable(owner, (frame->protocol == FRAME_M3UA ? decode_ss7 : decode_sip)(owner, &rung));
	return rung;
}

bool ladder_read(TALLOC_CTX *owner, const char *folder, const struct row_result *row, struct ladder *ladder,
                 struct problem *problem)
{
	struct capture capture = { 0 };
	const char *phase = TEST_BODY;
	struct bytes file;

	if (!capture_file_read(owner, folder, row->pcap, &file, problem) ||
	    !capture_from_pcapng(owner, file, &capture, problem))
		return false;
	EACH(frame, capture.frames, capture.count) {
		struct rung *rung = PUSH(owner, ladder->rungs, ladder->count);

		if (!is_stray(frame))
			phase = frame->comment ? frame->comment : TEST_BODY;
		*rung = rung_of(owner, frame, capture.frames[0].wall_time);
		rung->phase = phase;
		rung->offending = ladder->count == row->offending_frame;
	}
	return true;
}

static void print_arrow(const struct rung *rung, FILE *out)
{
	const bool rightwards = rung->frame.outgoing != rung->frame.isup_side;
	const size_t length = strnlen(rung->label, LONGEST_LABEL);
	char arrow[LANE_WIDTH + 1] = "";
	char *middle = arrow + (LANE_WIDTH - length) / 2;

	memset(arrow, '-', LANE_WIDTH);
	arrow[rightwards ? LANE_WIDTH - 1 : 0] = rightwards ? '>' : '<';
	middle[-1] = middle[length] = ' ';
	/* One column for each byte. */
	for (size_t i = 0; i < length; i++)
		middle[i] = (char)((uint8_t)rung->label[i] > '~' ? '?' : rung->label[i]);
	fputs(arrow, out);
}

void ladder_print_heading(FILE *out)
{
	fprintf(out, "%9s %-*s%-*s%s\n", "seconds", LANE_WIDTH - 2, "SIP peer", LANE_WIDTH - 4, "gateway",
	        "ISUP peer");
}

static void print_rung(const struct rung *rung, FILE *out)
{
	fprintf(out, "%9.3f |", (double)rung->time / SECOND);
	if (rung->frame.isup_side)
		fprintf(out, "%*s|", LANE_WIDTH, "");
	print_arrow(rung, out);
	if (!rung->frame.isup_side)
		fprintf(out, "|%*s", LANE_WIDTH, "");
	fprintf(out, "|%s%s\n", rung->offending ? " <== offending" : "",
	        rung->stray ? " (belongs to no call)" : "");
}

static void print_content(TALLOC_CTX *scratch, const struct rung *rung, FILE *out)
{
	const bool is_sip = rung->frame.protocol == FRAME_SIP || rung->frame.protocol == FRAME_SIP_ON_TCP;
	struct bytes rest = rung->frame.bytes;
	struct bytes line;

	while (is_sip && bytes_take_line(&rest, &line))
		fprintf(out, CONTENT_INDENT "%s\n", text_printable(scratch, bytes_to_text(scratch, line)));
	if (is_sip && rest.size)
		fprintf(out, CONTENT_INDENT "%s\n", text_printable(scratch, bytes_to_text(scratch, rest)));
	EACH(field, rung->fields->items, rung->fields->count)
		fprintf(out, CONTENT_INDENT "%-34s %s\n", field->name,
		        text_printable(scratch, field_value_text(scratch, field->name, field->text)));
}

void ladder_print_frame(const struct frame *frame, usec_t first, enum ladder_detail detail, FILE *out)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const struct rung rung = rung_of(scratch, frame, first);

	print_rung(&rung, out);
	if (detail == WHOLE_MESSAGES)
		print_content(scratch, &rung, out);
	talloc_free(scratch);
}

void ladder_print(const struct ladder *ladder, FILE *out)
{
	ladder_print_heading(out);
	EACH(rung, ladder->rungs, ladder->count) {
		if (rung == ladder->rungs || !text_equal(rung[-1].phase, rung->phase))
			fprintf(out, "%9s\n", rung->phase);
		print_rung(rung, out);
	}
}
