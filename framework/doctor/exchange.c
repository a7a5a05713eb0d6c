#include "framework/doctor/exchange.h"

#include "codecs/labels.h"
#include "codecs/sip/sipmsg.h"
#include "framework/core/call.h"
#include "framework/isup/isup_pco.h"

#include <string.h>

#define SECTION "ss7."
#define KEY_CHARACTERS "abcdefghijklmnopqrstuvwxyz_"

enum {
	LINES_SHOWN = 12,
};

/* What follows the name of a message that has a number or a cause. */
static const char *isup_detail(TALLOC_CTX *owner, const struct field_list *fields)
{
	const char *called = fields_text(fields, "called.digits");
	const char *cause = fields_text(fields, "cause.value");

	if (called)
		return text_format(owner, " for %s", called);
	return cause ? text_format(owner, " with cause %s", field_value_text(owner, "cause.value", cause)) : "";
}

static const char *isup_summary(TALLOC_CTX *owner, const struct pixit *pixit,
                                const struct ss7_transfer *transfer)
{
	struct problem defect;
	const struct isup_message *message =
		isup_decode(owner, transfer->payload, cic_format_of(pixit->ss7.user_part), &defect);
	const char *route = text_format(owner, "from point code %u to %u", transfer->opc, transfer->dpc);

	if (!message)
		return text_format(owner, "a malformed message %s", route);
	return text_format(owner, "%s%s on circuit %u, %s", isup_type_name(owner, message->type),
	                   isup_detail(owner, isup_fields(owner, message)), message->cic, route);
}

static const char *sip_summary(TALLOC_CTX *owner, const struct frame *frame)
{
	struct bytes rest = frame->bytes;
	struct bytes line = frame->bytes;

	bytes_take_line(&rest, &line);
	return text_format(owner, "%.120s, from %s to %s", bytes_to_text(owner, line),
	                   address_text(owner, &frame->source), address_text(owner, &frame->destination));
}

static bool holds_isup(const struct frame *frame, struct ss7_transfer *transfer)
{
	return frame->protocol == FRAME_M3UA && m3ua_read_data(frame->bytes, transfer);
}

/* Retransmissions and the postamble are left out. */
struct text_list exchange_lines(TALLOC_CTX *owner, const struct test *t)
{
	struct text_list lines = { 0 };

	EACH(frame, t->capture.frames, t->capture.count) {
		struct ss7_transfer transfer;
		const char *line =
			text_format(owner, "%s %s", frame->outgoing ? "sent:     " : "came back:",
		                    holds_isup(frame, &transfer) ? isup_summary(owner, pixit_of(t), &transfer)
		                                                 : sip_summary(owner, frame));

		if (!text_equal(frame->comment, POSTAMBLE_COMMENT) && !text_list_has(lines, line))
			text_list_add(owner, &lines, line);
	}
	while (lines.count > LINES_SHOWN)
		ERASE(lines.items, lines.count, 0);
	if (lines.count && !exchange_has_answer(t))
		text_list_add(owner, &lines, "came back: nothing");
	return lines;
}

bool exchange_has_answer(const struct test *t)
{
	EACH(frame, t->capture.frames, t->capture.count)
		if (!frame->outgoing && !text_equal(frame->comment, POSTAMBLE_COMMENT))
			return true;
	return false;
}

static bool is_gateways_isup(const struct test *t, const struct frame *frame, struct ss7_transfer *transfer)
{
	struct problem mislabelled;

	return !frame->outgoing && holds_isup(frame, transfer) &&
	       ss7_label_check(&pixit_of(t)->ss7, transfer, &mislabelled);
}

bool exchange_has_right_label(const struct test *t)
{
	struct ss7_transfer transfer;

	EACH(frame, t->capture.frames, t->capture.count)
		if (is_gateways_isup(t, frame, &transfer))
			return true;
	return false;
}

bool exchange_leaves_the_circuits(const struct test *t)
{
	const struct ss7_settings *ss7 = &pixit_of(t)->ss7;
	TALLOC_CTX *scratch = memory_scope(NULL);
	struct ss7_transfer transfer;
	struct problem defect;
	bool leaves = false;

	EACH(frame, t->capture.frames, t->capture.count) {
		const struct isup_message *message =
			!frame->comment && is_gateways_isup(t, frame, &transfer)
				? isup_decode(scratch, transfer.payload, cic_format_of(ss7->user_part), &defect)
				: NULL;

		leaves |= message && message->type == IAM && !circuit_set_has(&ss7->cics, message->cic);
	}
	talloc_free(scratch);
	return leaves;
}

const char *settings_named_in(TALLOC_CTX *owner, const char *diagnosis, const char *usual)
{
	struct text_list keys = { 0 };

	for (const char *key = diagnosis; key && (key = strstr(key, SECTION)); key++)
		text_list_add(
			owner, &keys,
			text_head(owner, key, strlen(SECTION) + strspn(key + strlen(SECTION), KEY_CHARACTERS)));
	return keys.count ? text_join(owner, keys, ", ") : usual;
}

/* Refusals that are not about the number, by their SIP statuses and their causes. */
static const struct {
	const char *statuses;
	const char *causes;
	const char *settings;
} refusals[] = {
	{ "401 403 407", "21",
	  "whether the gateway trusts the tester's address and calling number; sip.domain and sip.headers" },
	{ "416", "", "sip.uri_scheme" },
	{ "415 488 606", "57 58 65 88", "media.codecs and isup.defaults" },
	{ "", "34 44",
	  "ss7.cics and ss7.tester_cics, and whether the gateway's circuits and its route are in service" },
	{ "484", "28",
	  "the length of the number; numbers.sip_form, numbers.sip_prefix and numbers.isup_prefix" },
};

static const char *advice_on_refusal(TALLOC_CTX *owner, const struct message *refusal)
{
	const char *status = fields_text(refusal->fields, "status");
	const char *cause = fields_text(refusal->fields, status ? "Reason.cause" : "cause.value");

	EACH(known, refusals, COUNT_OF(refusals))
		if (text_list_has(text_split(owner, known->statuses, " "), status ? status : "") ||
		    text_list_has(text_split(owner, known->causes, " "), cause ? cause : ""))
			return known->settings;
	return NULL;
}

const char *exchange_advice(TALLOC_CTX *owner, const struct test *t, const char *usual)
{
	const struct ss7_link *link = t->bench->isup ? isup_pco_link(t->bench->isup) : NULL;
	const char *complaint = link ? ss7_link_complaint(owner, link) : NULL;

	EACH(call, t->calls, t->call_count) {
		EACH(message, (*call)->messages, (*call)->message_count) {
			const bool is_refusal = t->finding.frame == (*message)->frame &&
			                        text_equal(t->finding.received, (*message)->name);
			const char *advice = is_refusal ? advice_on_refusal(owner, *message) : NULL;

			if (advice)
				return text_format(owner, "%s; then %s", advice, usual);
		}
	}
	if (exchange_has_right_label(t))
		return usual;
	return settings_named_in(owner, complaint ? complaint : t->stray, usual);
}
