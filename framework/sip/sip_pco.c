/* The socket's end of the SIP PCO: reading each message, and strays. */
#include "framework/sip/client.h"
#include "framework/sip/compose.h"
#include "framework/sip/lab_schemas.h"
#include "framework/sip/monitoring.h"
#include "framework/sip/outage.h"
#include "framework/sip/routing.h"
#include "framework/sip/server.h"
#include "framework/sip_i/carrier.h"

#include <string.h>
#include <sys/random.h>

const char *sip_unique_token(TALLOC_CTX *owner, struct sip_pco *pco)
{
	return text_format(owner, "%08x-%lx", pco->random, ++pco->serial);
}

const char *sip_title(TALLOC_CTX *owner, const struct sip_pco *pco, const char *name)
{
	const char *side = pco->is_carrier ? "SIP-I" : "SIP";
	const char *method = strchr(name, '/');

	if (method)
		return text_format(owner, "%s %.3s response to %s", side, name, method + 1);
	if (strchr(DECIMAL_DIGITS, name[0]) || text_equal(name, "failure"))
		return text_format(owner, "%s %s response", side, name);
	return text_format(owner, "%s %s", side, name);
}

static struct frame frame_of(const struct sip_pco *pco, struct bytes bytes, bool outgoing, sip_path path)
{
	const struct address *tester = &pco->transport->local;
	const struct address *gateway = sip_next_hop(pco->settings);

	return (struct frame){
		.protocol = transport_is_stream(pco->settings, path) ? FRAME_SIP_ON_TCP : FRAME_SIP,
		.outgoing = outgoing,
		.isup_side = pco->is_carrier,
		.source = outgoing ? *tester : *gateway,
		.destination = outgoing ? *gateway : *tester,
		.bytes = bytes,
	};
}

void leg_transmit(struct sip_leg *leg, struct bytes bytes, sip_path path)
{
	const struct frame frame = frame_of(leg->pco, bytes, true, path);
	struct test *t = leg->call->test;

	test_record(t, &frame, NULL);
	leg_watch_sent(leg, bytes);
	if (!leg->pco->is_carrier)
		call_sent(leg->call, PCO_SIP, bytes);

	const sip_path taken = leg->pco->transport->send(leg->pco->transport, bytes, path);

	leg->own_path = taken == path ? leg->own_path : taken;
}

void leg_violation(struct sip_leg *leg, const struct incoming *incoming, const char *field, const char *what)
{
	test_violation(leg->call->test, incoming->name, field, "%s: %s", incoming->title, what);
}

struct message *leg_queue(const struct sip_leg *leg, const struct channel *channel, struct incoming *incoming)
{
	/* The carrier's own messages only count towards a flood, under names that no case asks for. */
	struct message *queued =
		call_receive(channel, leg->pco->is_carrier ? incoming->title : incoming->name, incoming->title,
	                     sipmsg_fields(incoming, incoming->message, incoming->content));

	incoming->is_new = queued;
	if (queued && leg->pco->is_carrier)
		queued->taken = queued->is_carrier = true;
	return queued;
}

/* A message with a broken body is still acted on, so that the call can be cleared. */
static void take_content(struct sip_leg *leg, struct incoming *incoming)
{
	if (!incoming->content)
		incoming->content = content_new(incoming);
	if (sipmsg_has_excess(incoming->message))
		note(leg->call->test, "the bytes beyond Content-Length in a %s were discarded (RFC 3261 18.3)",
		     incoming->title);
	leg->speaks_sip_i |= incoming->content->isup && !leg_is_plain_side(leg);
}

static void receive_for_leg(struct sip_leg *leg, struct incoming *incoming)
{
	if (incoming->envelope.faulty_header)
		return;
	if (sipmsg_stands_alone(incoming->message) && !leg_has_call_id(leg, incoming->envelope.call_id) &&
	    leg->call_ids.count < CALL_MESSAGE_LIMIT) {
		const char *call_id = text_copy(leg, incoming->envelope.call_id);

		text_list_add(leg, &leg->call_ids, call_id);
		leg->call_id = sipmsg_opens_call(incoming->message) ? call_id : leg->call_id;
	}
	if (!leg_has_call_id(leg, incoming->envelope.call_id))
		return;
	take_content(leg, incoming);
	lab_schemas_check_received(leg, incoming);
	if (incoming->message->method)
		server_receive(leg, incoming);
	else
		client_receive(leg, incoming);
	if (leg->pco->is_carrier)
		sip_i_receive(leg, incoming);
	leg->call->test->woken = true;
}

static int status_for_stray(const struct incoming *request)
{
	if (request->envelope.to_tag || text_equal(request->name, "CANCEL"))
		return STATUS_NO_SUCH_TRANSACTION;
	if (text_equal(request->name, "OPTIONS"))
		return STATUS_OK;
	if (sipmsg_stands_alone(request->message))
		return STATUS_TEMPORARILY_UNAVAILABLE;
	return is_allowed_method(request->name) ? STATUS_NO_SUCH_TRANSACTION : STATUS_METHOD_NOT_ALLOWED;
}

/* A refusal whose row has ended would otherwise be repeated for half a minute. */
static void acknowledge_stray(struct sip_pco *pco, struct incoming *refusal)
{
	static const char *const shared[] = { "Via", "From", "To", "Call-ID" };
	const struct header_list *headers = refusal->message->headers;
	const char *uri = header_bracketed_uri(refusal, headers_get(headers, "To"));
	struct sipmsg *ack = sipmsg_new_request(refusal, "ACK", uri ? uri : "sip:unknown.invalid");

	EACH(name, shared, COUNT_OF(shared))
		headers_copy(ack->headers, headers, *name);
	headers_add(ack->headers, "CSeq", text_format(ack, "%u ACK", refusal->envelope.cseq));
	headers_add(ack->headers, "Max-Forwards", MAX_FORWARDS);
	pco->transport->send(pco->transport, sipmsg_encode(ack, ack), NEXT_HOP);
}

static void receive_stray(struct sip_pco *pco, struct incoming *incoming, const struct frame *frame)
{
	if (text_is_digits(incoming->name) && incoming->message->status >= STATUS_MULTIPLE_CHOICES)
		acknowledge_stray(pco, incoming);
	if (!incoming->message->method || text_equal(incoming->name, "ACK"))
		return;

	struct sipmsg *response =
		sipmsg_new_response(incoming, incoming->message, status_for_stray(incoming), "none");

	note_source_in_via(response, &pco->source);
	if (response->status == STATUS_OK)
		add_capabilities(pco, response);
	if (response->status == STATUS_METHOD_NOT_ALLOWED)
		add_allow(response);
	if (response->status == STATUS_TEMPORARILY_UNAVAILABLE)
		bench_stray(pco->bench, frame, "a %s for %.80s, which is no call's", incoming->title,
		            incoming->message->uri);
	pco->transport->send(pco->transport, sipmsg_encode(incoming, response), pco->path);
}

static void handle(struct sip_pco *pco, struct sip_leg *leg, struct bytes bytes)
{
	const struct frame frame = frame_of(pco, bytes, false, pco->path);
	struct incoming *incoming = NEW(pco, struct incoming);
	struct sip_reading reading = sip_reading_of(incoming, bytes);

	reading.is_on_stream = frame.protocol == FRAME_SIP_ON_TCP;
	incoming->message = reading.message;
	incoming->envelope = reading.envelope;
	incoming->content = reading.content;
	if (reading.message) {
		incoming->name = sipmsg_name(incoming, incoming->message);
		incoming->title = sip_title(incoming, pco, incoming->name);
	}
	if (leg) {
		test_record(leg->call->test, &frame, NULL);
		leg_watch_received(leg, &reading);
		if (reading.message)
			receive_for_leg(leg, incoming);
	} else if (!reading.message) {
		bench_stray(pco->bench, &frame, "%zu bytes that are not SIP (%s)", bytes.size,
		            reading.defect.text);
	} else if (reading.envelope.faulty_header) {
		bench_stray(pco->bench, &frame, "a malformed %s (%s)", incoming->title, reading.defect.text);
	} else {
		receive_stray(pco, incoming, &frame);
	}
	talloc_free(incoming);
}

void sip_pco_deliver(struct sip_pco *pco, struct bytes bytes)
{
	handle(pco, sip_owner_of(pco, bytes), bytes);
}

static void on_message(struct transport_user *user, struct bytes bytes, const struct address *source,
                       sip_path path)
{
	struct sip_pco *pco = OWNER_OF(user, struct sip_pco, user);
	struct sip_leg *leg = sip_owner_of(pco, bytes);
	struct wire_tap *tap = leg && !pco->is_carrier ? leg->call->test->tap : NULL;

	/* Keep-alives, and other hosts' business. */
	if (bytes_are_blank(bytes) || (!leg && !address_same_host(source, &pco->settings->sut) &&
	                               !address_same_host(source, sip_next_hop(pco->settings))))
		return;
	pco->path = path;
	pco->source = *source;
	if (leg && !bytes_start_with(bytes, "SIP/")) {
		leg->path = path;
		leg->source = *source;
	}
	if (tap)
		tap->received(tap, leg->call, PCO_SIP, bytes);
	else
		handle(pco, leg, bytes);
}

struct sip_pco *sip_pco_open(struct bench *bench, const struct sip_settings *settings, struct problem *problem)
{
	struct sip_pco *pco = NEW(bench, struct sip_pco);
	const struct sip_transport base = { .settings = settings,
		                            .tls = &bench->pixit->tls,
		                            .user = &pco->user };

	pco->user = (struct transport_user){ on_message, outage_strike };
	pco->bench = bench;
	pco->settings = settings;
	pco->is_carrier = settings == &bench->pixit->sip_i;
	pco->transport = transport_open(pco, base, problem);
	if (!pco->transport)
		return NULL;
	pco->address = address_text(pco, &pco->transport->local);
	if (getrandom(&pco->random, sizeof(pco->random), GRND_NONBLOCK) < 0)
		pco->random = (uint32_t)clock_wall();
	return pco;
}

const char *sip_pco_address(const struct sip_pco *pco)
{
	return pco->address;
}
