/* Sorts SIP messages into legs, one for each Call-ID. */
#include "codecs/body/base64.h"
#include "codecs/isup/variants.h"
#include "framework/inspect/sip_hops.h"
#include "framework/monitors/sip/uri.h"

#include <string.h>

#define MALFORMED_NAME "SIP"

enum {
	/* So many messages back, a retransmission is still known. */
	REPEAT_MEMORY = 64,
	LONGEST_TEXT = 80,
};

/* The start line and the whole header lines of a message that is cut short or malformed. */
static const struct sipmsg *make_out(TALLOC_CTX *scratch, struct bytes rest)
{
	struct bytes line = { 0 };
	struct problem problem;

	while (!line.size && bytes_take_line(&rest, &line))
		continue;

	struct sipmsg *message = sipmsg_parse(
		scratch, bytes_of_text(text_format(scratch, "%s\r\n\r\n", bytes_to_text(scratch, line))),
		&problem);

	if (!message)
		message = sipmsg_new_request(scratch, MALFORMED_NAME, "");
	while (bytes_take_line(&rest, &line) && line.size) {
		const size_t colon = bytes_find(line, ":");
		const char *text = bytes_to_text(scratch, line);

		if (colon && colon < strlen(text))
			headers_add(message->headers, text_trimmed(scratch, text, colon),
			            text_trimmed(scratch, text + colon + 1, strlen(text + colon + 1)));
	}
	return message;
}

static bool is_method(const struct sipmsg *message, const char *method)
{
	return text_equal(message->method, method);
}

static bool opens(TALLOC_CTX *scratch, const struct sip_arrival *arrival)
{
	const struct sipmsg *message = arrival->message;

	if (!message->method || is_method(message, "ACK") || is_method(message, "CANCEL") ||
	    is_method(message, MALFORMED_NAME))
		return false;
	if (arrival->reading.message && !arrival->reading.envelope.faulty_header)
		return !arrival->reading.envelope.to_tag;

	const char *to = headers_get(message->headers, "To");

	return to ? !header_parameter(scratch, to, "tag") : is_method(message, "INVITE");
}

/* That of the request, or of the request that is answered. */
static const char *method_of(const struct sipmsg *message)
{
	if (message->method)
		return message->method;

	const char *cseq = headers_get(message->headers, "CSeq");

	return cseq ? cseq + strspn(cseq, DECIMAL_DIGITS " \t") : "";
}

static const char *kept_text(struct open_leg *leg, const char *text)
{
	return text_printable(leg, strlen(text) > LONGEST_TEXT
	                                   ? text_head(leg->inspection->scratch, text, LONGEST_TEXT)
	                                   : text);
}

/* `uri` may be NULL, and so may the result. */
static const char *user_of(struct open_leg *leg, const char *uri)
{
	TALLOC_CTX *scratch = leg->inspection->scratch;
	const char *user = uri ? uri_take_apart(scratch, uri).user : NULL;

	if (!user)
		return NULL;
	if (text_after(user, "%2B"))
		user = text_format(scratch, "+%s", text_after(user, "%2B"));
	return kept_text(leg, text_head(scratch, user, strcspn(user, ";:")));
}

static const char *party_in(struct open_leg *leg, const struct sipmsg *message, const char *header)
{
	const char *value = headers_get(message->headers, header);

	return user_of(leg, value ? header_uri(leg->inspection->scratch, value) : NULL);
}

static void take_numbers(struct open_leg *leg, const struct sipmsg *invite)
{
	const char *asserted = party_in(leg, invite, "P-Asserted-Identity");
	const char *from = party_in(leg, invite, "From");

	leg->seen.called = user_of(leg, invite->uri);
	leg->seen.calling = asserted ? asserted : from;
	leg->also_calling = asserted ? from : NULL;
	pairing_offer(leg);
}

static void follow_stage(struct open_leg *leg, const struct sip_arrival *arrival, bool is_on_first_hop)
{
	static const char *const of_calls[] = { "INVITE", "ACK", "BYE", "CANCEL", "PRACK", "UPDATE", "INFO" };
	const struct sipmsg *message = arrival->message;
	const char *method = method_of(message);
	const uint32_t cseq = arrival->reading.envelope.cseq;
	const bool is_of_invite = text_equal(method, "INVITE");
	struct sip_hops *hops = leg->sip;

	leg->is_call = leg->is_call || text_list_has(TEXT_LIST_OF(of_calls), method);
	if (is_of_invite && arrival->is_opening && !hops->is_answered && is_on_first_hop) {
		leg->stage = STAGE_SETTING_UP;
		hops->invite_cseq = cseq;
		take_numbers(leg, message);
	} else if (is_of_invite && status_is_success(message->status) && !hops->is_answered) {
		hops->is_answered = true;
		leg->stage = STAGE_ANSWERED;
	} else if (is_of_invite && status_is_final(message->status)) {
		if (!hops->is_answered && is_on_first_hop && cseq >= hops->invite_cseq)
			leg->stage = STAGE_ENDED;
	} else if (text_equal(method, "BYE") || !leg->is_call) {
		leg->stage = STAGE_ENDED;
	}
	leg->is_alerting = leg->is_alerting || message->status == STATUS_RINGING;
}

/* Only a proxy that has put itself in Record-Route is sure to see the rest of the dialog. */
static void follow_route(struct open_leg *leg, const struct sip_arrival *arrival)
{
	const struct header_list *headers = arrival->message->headers;

	if (arrival->is_opening && !headers_get(headers, "Record-Route") &&
	    headers_items(leg->inspection->scratch, headers, "Via").count > 1)
		leg->sip->may_be_bypassed = true;
}

/* The latest earlier copy of the message on its way, or NULL. */
static const struct seen_message *original_of(const struct open_leg *leg, const struct seen_message *message)
{
	for (size_t back = 1; back <= REPEAT_MEMORY && back <= leg->message_count; back++) {
		const struct seen_message *earlier = &leg->messages[leg->message_count - back];

		if (earlier->digest == message->digest && earlier->from == message->from &&
		    earlier->to == message->to)
			return earlier;
	}
	return NULL;
}

/* The parts of a body that has ISUP, or that could not be read and so may have. */
static struct mime_parts parts_with_isup(TALLOC_CTX *scratch, const struct sip_reading *reading)
{
	struct mime_parts parts = { 0 };
	struct problem problem;

	if (!reading->is_bounded || (reading->content && !reading->content->isup) ||
	    !mime_split(scratch, reading->message->headers, reading->message->body, &parts, &problem))
		return (struct mime_parts){ 0 };
	return parts;
}

static bool has_base64_isup(struct mime_parts parts)
{
	EACH(part, parts.items, parts.count)
		if (is_base64_isup(part))
			return true;
	return false;
}

/* The tester's own reading takes an ISUP part for octets. Others' traffic may have it in base64. */
static void read_parts(TALLOC_CTX *scratch, struct sip_arrival *arrival)
{
	struct sip_reading *reading = &arrival->reading;
	struct mime_parts decoded = { 0 };
	struct bytes body;

	arrival->parts = parts_with_isup(scratch, reading);
	if (!has_base64_isup(arrival->parts))
		return;
	reading->content = NULL;
	if (!sipmsg_bounded_body(reading->message, &body, &reading->defect) ||
	    !mime_split_decoded(scratch, reading->message->headers, body, &decoded, &reading->defect))
		return;

	struct header_list *headers = headers_new(scratch);

	arrival->parts = decoded;
	body = mime_join(scratch, decoded, headers);
	reading->content = content_read(scratch, headers, body, &reading->defect);
}

static void look_for_variant(struct open_leg *leg, const struct sip_arrival *arrival)
{
	TALLOC_CTX *scratch = leg->inspection->scratch;

	EACH(part, arrival->parts.items, arrival->parts.count) {
		if (!mime_part_is(part, ISUP_BODY_TYPE))
			continue;

		const char *stated = isup_variant_stated(scratch, part);
		const char *variant = stated ? stated : isup_variant_of(part->content, CIC_NONE);

		leg->seen.protocol = LEG_SIP_I;
		if (variant) {
			leg_set_variant(leg, variant);
			inspection_count_unread(leg->inspection, arrival->packet->frame,
			                        "messages of an unknown ISUP variant");
		}
	}
}

static const struct isup_message *carried_by(const struct open_leg *leg, const struct sip_arrival *arrival)
{
	return arrival->reading.content && !leg->variant ? arrival->reading.content->isup : NULL;
}

static const char *label_of(struct open_leg *leg, const struct sip_arrival *arrival, const char *name)
{
	TALLOC_CTX *scratch = leg->inspection->scratch;
	const struct isup_message *carried = carried_by(leg, arrival);
	const bool has_phrase = arrival->message->phrase && *arrival->message->phrase && text_is_digits(name);

	if (!carried && !has_phrase)
		return name;

	struct buffer *label = buffer_new(scratch);

	BUFFER_ADD_TEXTS(label, name, has_phrase ? " " : NULL, arrival->message->phrase);
	if (carried)
		BUFFER_ADD_TEXTS(label, " (", isup_type_name(scratch, carried->type), ")");
	return kept_text(leg, buffer_text(label));
}

static void show(struct open_leg *leg, struct hop *hop, const struct passage *passage,
                 const struct sip_arrival *arrival)
{
	const struct sip_reading *reading = &arrival->reading;
	const struct isup_message *carried = carried_by(leg, arrival);

	/* Its sender has had a response that we have not seen. */
	if (!hop->has_sent[OTHER_END(passage->sender)] && !arrival->is_opening && hop == leg->sip->items &&
	    !leg->is_start_missing && (reading->envelope.to_tag && reading->message->method) &&
	    passage->frame < leg->blind_from) {
		leg->is_one_way = true;
		leg_blind(leg, passage->frame);
	}
	if (passage->frame >= leg->blind_from)
		return;
	sip_monitor_see(hop->monitor, passage, reading);
	if (!carried)
		return;
	if (!hop->carried)
		hop->carried = isup_monitor_new(leg->sip, (struct isup_path_traits){ .format = CIC_NONE });
	isup_monitor_see_carried(
		hop->carried, passage, carried,
		(struct isup_carrier){ .bytes = reading->bytes,
	                               .tags = { reading->envelope.from_tag, reading->envelope.to_tag },
	                               .is_response = !reading->message->method });
}

static void take(struct open_leg *leg, const struct sip_arrival *arrival)
{
	const struct packet *packet = arrival->packet;
	enum end sender = END_A;
	struct hop *hop = hop_for(leg, arrival, &sender);

	leg_heed_loss(leg, inspection_sip_loss(leg->inspection, &packet->source, &packet->destination));
	look_for_variant(leg, arrival);

	const char *name = kept_text(leg, sipmsg_name(leg->inspection->scratch, arrival->message));
	struct seen_message message = { .name = name,
		                        .label = label_of(leg, arrival, name),
		                        .from = hop->nodes[sender],
		                        .to = hop->nodes[OTHER_END(sender)],
		                        .digest = packet_digest(arrival->reading.bytes) };
	const struct seen_message *original = original_of(leg, &message);
	const bool is_copy = original && packet->time - original->time < COPY_INTERVAL;

	message.is_repeat = original;
	leg_add(leg, packet, arrival->reading.bytes, message);
	if (!is_copy)
		show(leg, hop,
		     &(struct passage){ .sender = sender,
		                        .frame = packet->frame,
		                        .time = packet->time,
		                        .name = name,
		                        .observer = &leg->observer },
		     arrival);
	hop->has_sent[sender] = true;
	leg->sip->has_malformed =
		leg->sip->has_malformed || !arrival->reading.message || arrival->reading.envelope.faulty_header;
	if (!message.is_repeat) {
		follow_route(leg, arrival);
		follow_stage(leg, arrival, hop == leg->sip->items);
	}
	leg_settle(leg);
}

static struct open_leg *leg_for(struct inspection *inspection, const struct sip_arrival *arrival,
                                const char *call_id)
{
	struct open_leg *leg = LEDGER_FIND(&inspection->sip_legs, struct open_leg, bytes_of_text(call_id));

	if (!leg) {
		leg = leg_open(inspection, &inspection->sip_legs, bytes_of_text(call_id));
		leg->sip = NEW(leg, struct sip_hops);
		leg->seen.identity = text_printable(leg, call_id);
		leg->is_start_missing = !arrival->is_opening;
		if (leg->is_start_missing)
			leg_blind(leg, 0);
	} else if (arrival->is_opening && arrival->packet->frame < leg->messages[0].frame) {
		/* It had waited for a fragment. */
		leg->is_start_missing = false;
	}
	return leg;
}

void sip_legs_see(struct inspection *inspection, const struct packet *packet, struct bytes bytes,
                  bool is_on_stream)
{
	struct sip_arrival arrival = { .packet = packet, .reading.bytes = bytes };

	if (!packet->missing)
		arrival.reading = sip_reading_of(inspection->scratch, bytes);
	arrival.reading.is_on_stream = is_on_stream;
	read_parts(inspection->scratch, &arrival);
	arrival.message =
		arrival.reading.message ? arrival.reading.message : make_out(inspection->scratch, bytes);
	arrival.is_opening = opens(inspection->scratch, &arrival);

	const char *call_id = headers_get(arrival.message->headers, "Call-ID");

	if (!call_id || !*call_id) {
		if (!packet->missing)
			inspection_count_unread(inspection, packet->frame, "SIP messages with no Call-ID");
		inspection_note_loss(inspection, packet, SIGNALLING_SIP, packet->frame);
		return;
	}
	/* The monitor passes over a message that it cannot place in a call. */
	if (!arrival.reading.envelope.call_id)
		arrival.reading.envelope.call_id = call_id;
	take(leg_for(inspection, &arrival, call_id), &arrival);
}

void sip_leg_close(struct open_leg *leg)
{
	const struct passage end = { .time = leg->inspection->now, .observer = &leg->observer };

	EACH(hop, leg->sip->items, leg->sip->count)
		leg_heed_loss(leg, inspection_sip_loss(leg->inspection, &hop->ends[END_A], &hop->ends[END_B]));
	EACH(hop, leg->sip->items, leg->sip->count)
		if (leg->blind_from == NEVER_BLIND && !leg->sip->may_be_bypassed && !leg->sip->has_malformed &&
		    hop->has_sent[END_A] && hop->has_sent[END_B])
			sip_monitor_close(hop->monitor, &end);
	TALLOC_FREE(leg->sip);
}
