#include "gateway/sip/agent.h"

#include <errno.h>
#include <sofia-sip/nta_tport.h>
#include <sofia-sip/sip_header.h>
#include <sofia-sip/sip_tag.h>
#include <sofia-sip/su_log.h>
#include <sofia-sip/tport.h>
#include <stdlib.h>
#include <string.h>

enum {
	RECEIVE_BUFFER_WISH = 4 * 1024 * 1024,
	/* The messages that may wait for a connection. */
	QUEUE_SIZE = 1000,
	/* Larger than any message, so that nta never turns to TCP. */
	UDP_SIZE_LIMIT = 65535,
};

static int on_request(struct request_handler *handler, nta_leg_t *leg, nta_incoming_t *transaction,
                      const sip_t *sip)
{
	struct received *request = received_new(NULL, sip);

	if (nta_leg_get_tag(leg) &&
	    (request->method == sip_method_invite || request->method == sip_method_update))
		nta_leg_server_route(leg, NULL, sip->sip_contact);
	if (request->method == sip_method_ack)
		nta_incoming_destroy(transaction);
	else if (!request->content)
		agent_finish(transaction, STATUS_BAD_REQUEST, NULL);
	else
		handler->receive(handler, transaction, request);
	talloc_free(request);
	return 0;
}

static void discard_log(void *stream, const char *format, va_list arguments)
{
	(void)stream, (void)format, (void)arguments;
}

static int close_agent(struct agent *agent)
{
	nta_leg_destroy(agent->default_leg);
	nta_agent_destroy(agent->nta);
	return 0;
}

/* nta takes TLS for the transport of sips: alone. */
static const char *scheme_of(const struct config *config)
{
	return config->sip.transport == SIP_OVER_TLS ? "sips" : "sip";
}

struct agent *agent_open(TALLOC_CTX *owner, su_root_t *root, const struct config *config,
                         struct request_handler *handler, struct problem *problem)
{
	struct agent *agent = NEW(owner, struct agent);
	const struct address *listen = &config->sip.listen;
	const char *address = address_text(agent, listen);
	const int host_length = (int)(strrchr(address, ':') - address);
	const char *url = text_format(agent, "%s:%.*s:%s;transport=%s", scheme_of(config), host_length, address,
	                              address_port(listen) ? address + host_length + 1 : "*",
	                              sip_carrier_name(config->sip.transport));
	long port = 0;

	if (!getenv("SOFIA_DEBUG"))
		su_log_redirect(su_log_default, discard_log, NULL);
	agent->nta = nta_agent_create(root, (const url_string_t *)url, NULL, NULL, NTATAG_UA(true),
	                              NTATAG_CANCEL_487(false),
	                              NTATAG_SIP_T4((unsigned)(config->timers.sip_T4 / MILLISECOND)),
	                              NTATAG_UDP_MTU(UDP_SIZE_LIMIT), TPTAG_UDP_RMEM(RECEIVE_BUFFER_WISH),
	                              TPTAG_QUEUESIZE(QUEUE_SIZE), TPTAG_CERTIFICATE(config->sip.certificates),
	                              TPTAG_TLS_VERIFY_POLICY(TPTLS_VERIFY_OUT), TAG_END());
	if (!agent->nta) {
		problem_set(problem, "cannot listen on %s (sip.listen): %s", address, strerror(errno));
		return NULL;
	}
	text_to_number(tport_name(tport_primaries(nta_agent_tports(agent->nta)))->tpn_port, &port);
	agent->address = *listen;
	address_set_port(&agent->address, (uint16_t)port);
	agent->contact = text_format(agent, "<sip:mgcf@%s%s>", address_text(agent, &agent->address),
	                             sip_carrier_parameter(config->sip.transport));
	agent->default_leg = memory_checked(
		nta_leg_tcreate(agent->nta, on_request, handler, NTATAG_NO_DIALOG(true), TAG_END()));
	talloc_set_destructor(agent, close_agent);
	return agent;
}

nta_leg_t *agent_accept_dialog(const struct agent *agent, nta_incoming_t *transaction, const sip_t *request,
                               struct request_handler *handler)
{
	nta_leg_t *leg = memory_checked(
		nta_leg_tcreate(agent->nta, on_request, handler, SIPTAG_CALL_ID(request->sip_call_id),
	                        SIPTAG_FROM(request->sip_to), SIPTAG_TO(request->sip_from),
	                        NTATAG_REMOTE_CSEQ(request->sip_cseq->cs_seq), TAG_END()));

	/* An overlap INVITE comes with the tag of the dialog that nta took it for. */
	nta_leg_tag(leg, nta_incoming_gettag(transaction));
	nta_incoming_tag(transaction, nta_leg_get_tag(leg));
	nta_leg_server_route(leg, request->sip_record_route, request->sip_contact);
	return leg;
}

nta_leg_t *agent_new_call(const struct agent *agent, const char *from)
{
	nta_leg_t *leg = memory_checked(nta_leg_tcreate(agent->nta, NULL, NULL, SIPTAG_FROM_STR(from),
	                                                SIPTAG_TO_STR("<sip:unknown.invalid>"), TAG_END()));

	nta_leg_tag(leg, NULL);
	return leg;
}

nta_leg_t *agent_new_dialog(const struct agent *agent, const char *from, const char *to,
                            struct request_handler *handler)
{
	su_home_t home[1] = { SU_HOME_INIT(home) };
	nta_leg_t *leg =
		nta_leg_tcreate(agent->nta, on_request, handler, SIPTAG_CALL_ID(sip_call_id_create(home, NULL)),
	                        SIPTAG_FROM_STR(from), SIPTAG_TO_STR(to), TAG_END());

	su_home_deinit(home);
	if (leg)
		nta_leg_tag(leg, NULL);
	return leg;
}

void agent_replace_dialog(const struct agent *agent, nta_incoming_t *transaction, struct received *invite)
{
	nta_leg_t *old = nta_leg_by_replaces(agent->nta, invite->sip->sip_replaces);
	struct request_handler *handler = old ? nta_leg_magic(old, on_request) : NULL;

	if (handler && handler->replace && invite->sip->sip_contact)
		handler->replace(handler, transaction, invite);
	else
		agent_finish(transaction, handler ? STATUS_DECLINE : STATUS_NO_SUCH_TRANSACTION, NULL);
}

nta_leg_t *agent_join_dialog(const struct agent *agent, const sip_t *response, struct request_handler *handler)
{
	nta_leg_t *leg = memory_checked(
		nta_leg_tcreate(agent->nta, on_request, handler, SIPTAG_CALL_ID(response->sip_call_id),
	                        SIPTAG_FROM(response->sip_from), SIPTAG_TO(response->sip_to),
	                        SIPTAG_CSEQ(response->sip_cseq), TAG_END()));

	nta_leg_client_route(leg, response->sip_record_route, response->sip_contact);
	return leg;
}

void agent_confirm_dialog(nta_leg_t *leg, const sip_t *acceptance)
{
	nta_leg_client_reroute(leg, acceptance->sip_record_route, acceptance->sip_contact, true);
}

struct outline *outline_with_contact(TALLOC_CTX *owner, const struct agent *agent)
{
	struct outline *outline = outline_new(owner);

	headers_add(outline->headers, "Contact", agent->contact);
	return outline;
}

/* An outline in the form that nta's tags take. */
struct rendering {
	const char *headers;
	sip_payload_t payload;
	const sip_payload_t *body;
};

#define RENDERED(rendering) \
	TAG_IF((rendering).headers, SIPTAG_HEADER_STR((rendering).headers)), SIPTAG_PAYLOAD((rendering).body), \
		TAG_END()

static void render(struct outline *outline, struct rendering *rendering)
{
	struct problem only_for_isup_bodies;
	struct bytes body = { 0 };

	*rendering = (struct rendering){ 0 };
	if (!outline)
		return;

	struct buffer *lines = buffer_new(outline);

	content_write(outline, outline->content, outline->headers, &body, &only_for_isup_bodies);
	EACH(header, outline->headers->items, outline->headers->count)
		buffer_printf(lines, "%s: %s\r\n", header->name, header->value);
	rendering->headers = lines->size ? buffer_text(lines) : NULL;
	sip_payload_init(&rendering->payload);
	rendering->payload.pl_data = (char *)body.data;
	rendering->payload.pl_len = (usize_t)body.size;
	rendering->body = body.size ? &rendering->payload : NULL;
}

void agent_reply(nta_incoming_t *transaction, int status, struct outline *outline)
{
	struct rendering rendering;

	render(outline, &rendering);
	nta_incoming_treply(transaction, status, status_phrase(status),
	                    TAG_IF(status == STATUS_UNSUPPORTED_MEDIA_TYPE, SIPTAG_ACCEPT_STR(SDP_TYPE)),
	                    RENDERED(rendering));
}

nta_reliable_t *agent_reply_reliably(nta_incoming_t *transaction, int status, struct outline *outline,
                                     nta_prack_f *on_prack, struct incoming_call *call)
{
	struct rendering rendering;

	render(outline, &rendering);
	return nta_reliable_treply(transaction, on_prack, call, status, status_phrase(status),
	                           RENDERED(rendering));
}

static int on_ack(struct ack_handler *handler, nta_incoming_t *invite, const sip_t *sip)
{
	struct received *request = sip ? received_new(NULL, sip) : NULL;

	(void)invite;
	handler->receive(handler, request);
	talloc_free(request);
	return 0;
}

void agent_await_ack(nta_incoming_t *invite, struct ack_handler *handler)
{
	nta_incoming_bind(invite, on_ack, handler);
}

void agent_finish(nta_incoming_t *transaction, int status, struct outline *outline)
{
	agent_reply(transaction, status, outline);
	nta_incoming_destroy(transaction);
}

void agent_dismiss(nta_incoming_t *transaction)
{
	const bool options = nta_incoming_method(transaction) == sip_method_options;

	agent_finish(transaction, options ? STATUS_OK : STATUS_FORBIDDEN, NULL);
}

static int on_response(struct response_handler *handler, nta_outgoing_t *transaction, const sip_t *sip)
{
	const bool made_up = !sip || nta_sip_is_internal(sip);
	struct received *response = made_up ? NEW(NULL, struct received) : received_new(NULL, sip);

	if (made_up) {
		response->status = nta_outgoing_status(transaction);
		response->headers = headers_new(response);
	}
	if (!made_up || response->status >= STATUS_MULTIPLE_CHOICES)
		handler->receive(handler, response);
	talloc_free(response);
	return 0;
}

nta_outgoing_t *agent_send(nta_leg_t *leg, const char *method, struct outline *outline,
                           struct response_handler *handler)
{
	struct rendering rendering;

	render(outline, &rendering);
	return nta_outgoing_tcreate(leg, handler ? on_response : NULL, handler, NULL, sip_method_unknown,
	                            method, outline ? (const url_string_t *)outline->uri : NULL,
	                            RENDERED(rendering));
}

void agent_forget(nta_outgoing_t *transaction)
{
	if (transaction)
		nta_outgoing_destroy(transaction);
}

static int forget_when_final(struct response_handler *none, nta_outgoing_t *transaction, const sip_t *sip)
{
	(void)none, (void)sip;
	if (status_is_final(nta_outgoing_status(transaction)))
		nta_outgoing_destroy(transaction);
	return 0;
}

void agent_supersede(nta_outgoing_t *invite)
{
	nta_outgoing_bind(invite, forget_when_final, NULL);
}

void agent_send_and_forget(nta_leg_t *leg, const char *method, struct outline *outline)
{
	agent_forget(agent_send(leg, method, outline, NULL));
}

nta_outgoing_t *agent_send_first(nta_leg_t *leg, const struct config *config, const char *method,
                                 struct outline *outline, struct response_handler *handler)
{
	const char *route = text_format(outline, "sip:%s%s", address_text(outline, &config->sip.next_hop),
	                                sip_carrier_parameter(config->sip.transport));
	const char *to = text_copy(outline, headers_get(outline->headers, "To"));
	struct rendering rendering;

	headers_remove(outline->headers, "To");
	render(outline, &rendering);
	return nta_outgoing_tcreate(leg, on_response, handler, (const url_string_t *)route, sip_method_unknown,
	                            method, (const url_string_t *)outline->uri, SIPTAG_TO_STR(to),
	                            NTATAG_PASS_100(text_equal(method, "INVITE")), RENDERED(rendering));
}

void agent_cancel(nta_outgoing_t *invite, struct outline *outline)
{
	struct rendering rendering;

	render(outline, &rendering);
	nta_outgoing_tcancel(invite, NULL, NULL, RENDERED(rendering));
}

void agent_acknowledge(nta_leg_t *leg, const sip_t *response)
{
	sip_cseq_t cseq;

	sip_cseq_init(&cseq);
	cseq.cs_seq = response->sip_cseq->cs_seq;
	cseq.cs_method = sip_method_ack;
	cseq.cs_method_name = "ACK";
	agent_forget(nta_outgoing_tcreate(leg, NULL, NULL, NULL, SIP_METHOD_ACK, NULL, SIPTAG_CSEQ(&cseq),
	                                  TAG_END()));
}
