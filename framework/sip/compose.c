/* Writing the tester's SIP messages. */
#include "framework/sip/compose.h"

#include "framework/isup/fitting.h"
#include "framework/isup/isup_pco.h"
#include "framework/sip/client.h"
#include "framework/sip/fitting.h"
#include "framework/sip/lab_schemas.h"
#include "framework/sip/preconditions.h"
#include "framework/sip/session.h"
#include "framework/sip/session_timer.h"

#include <string.h>

#define BRANCH_COOKIE "z9hG4bK"

#define ALLOWED_METHODS "INVITE, ACK, CANCEL, BYE, PRACK, UPDATE, INFO, OPTIONS, SUBSCRIBE, NOTIFY, PUBLISH"
#define ACCEPTED_TYPES SDP_TYPE ", " PSTN_XML_TYPE ", " MCID_TYPE ", multipart/mixed"
#define SUPPORTED_AS_CALLEE "100rel, " PRECONDITION_TAG ", " TIMER_TAG
#define CHARGING_VECTOR "P-Charging-Vector"

static struct draft new_draft(struct sipmsg *message)
{
	return (struct draft){ message, content_new(message) };
}

static const char *own_uri(TALLOC_CTX *owner, const struct sip_leg *leg, const char *user)
{
	return text_format(owner, "sip:%s@%s%s", user, leg->pco->address,
	                   sip_carrier_parameter(leg->pco->settings->transport));
}

const char *sip_tester_uri(const struct call *call, const char *user)
{
	return own_uri(call->sip, call->sip, user);
}

static void add_contact(const struct sip_leg *leg, struct sipmsg *message)
{
	headers_add(message->headers, "Contact",
	            text_format(message, "<%s>", own_uri(message, leg, "mgcftest")));
}

bool is_session_method(const char *method)
{
	return text_equal(method, "INVITE") || text_equal(method, "UPDATE");
}

bool refreshes_target(const char *method)
{
	return is_session_method(method) || text_equal(method, "SUBSCRIBE") || text_equal(method, "NOTIFY");
}

bool is_allowed_method(const char *method)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const bool allowed = text_list_has(text_split(scratch, ALLOWED_METHODS, ","), method);

	talloc_free(scratch);
	return allowed;
}

void add_allow(struct sipmsg *message)
{
	headers_add(message->headers, "Allow", ALLOWED_METHODS);
}

static const char *accepted_types(bool with_isup)
{
	return with_isup ? ACCEPTED_TYPES ", " ISUP_BODY_TYPE : ACCEPTED_TYPES;
}

void add_capabilities(const struct sip_pco *pco, struct sipmsg *response)
{
	add_allow(response);
	headers_add(response->headers, "Accept", accepted_types(pco->is_carrier));
	headers_add(response->headers, "Supported", SUPPORTED_AS_CALLEE);
}

static struct draft new_request(struct sip_leg *leg, const char *method, const char *uri, const char *to,
                                uint32_t cseq)
{
	struct sipmsg *message = sipmsg_new_request(leg, method, uri);
	const char *token = sip_unique_token(message, leg->pco);
	const enum sip_carrier carrier = leg->pco->settings->transport;

	/* With `alias`, the gateway may send its own requests on this connection (RFC 5923). */
	headers_add(message->headers, "Via",
	            text_format(message, "SIP/2.0/%s %s;branch=" BRANCH_COOKIE "%s;rport%s",
	                        sip_carrier_name(carrier), leg->pco->address, token,
	                        carrier == SIP_OVER_TLS ? ";alias" : ""));
	headers_add(message->headers, "Max-Forwards", MAX_FORWARDS);
	headers_add(message->headers, "From", leg->local_party ? leg->local_party : "");
	headers_add(message->headers, "To", to);
	headers_add(message->headers, "Call-ID", leg->call_id);
	headers_add(message->headers, "CSeq", text_format(message, "%u %s", cseq, method));
	/* Preconditions change what the gateway owes, so they are for a case to offer. */
	if (is_session_method(method))
		headers_add(message->headers, "Supported", TIMER_TAG);
	return new_draft(message);
}

static const char *global_number(struct sip_leg *leg, const char *national)
{
	return text_format(leg, "+%s%s", pixit_of(leg->call->test)->numbers.country_code, national);
}

static void add_route(const struct sip_leg *leg, struct sipmsg *message, const struct address *hop)
{
	headers_add(message->headers, "Route",
	            text_format(message, "<sip:%s%s;lr>", address_text(message, hop),
	                        sip_carrier_parameter(leg->pco->settings->transport)));
}

struct draft draft_opening(struct sip_leg *leg, const char *method, const char *dialled)
{
	const struct sip_settings *settings = leg->pco->settings;
	const char *uri =
		text_equal(method, "OPTIONS")
			? text_format(leg, "sip:%s", address_text(leg, &settings->sut))
			: fitted_called_uri(leg, dialled ? dialled
	                                                 : global_number(leg, isup_side_number(leg->call)));
	const char *caller = text_format(
		leg, "<%s>", fitted_caller_uri(leg, global_number(leg, sip_side_number(leg->call))));

	leg->local_party = text_format(leg, "%s;tag=%s", caller, leg->local_tag);

	struct draft draft = new_request(leg, method, uri, text_format(leg, "<%s>", uri), ++leg->cseq);

	if (address_is_set(&settings->proxy)) {
		add_route(leg, draft.message, &settings->proxy);
		add_route(leg, draft.message, &settings->sut);
	}

	add_contact(leg, draft.message);
	headers_add(draft.message->headers, "P-Asserted-Identity", caller);
	add_allow(draft.message);
	headers_add(draft.message->headers, "Accept", accepted_types(leg->pco->is_carrier));
	if (text_equal(method, "OPTIONS"))
		return draft;
	if (text_equal(method, "INVITE"))
		headers_set(draft.message->headers, "Supported", "100rel, " TIMER_TAG);
	headers_add(draft.message->headers, CHARGING_VECTOR,
	            text_format(leg, "icid-value=%s;orig-ioi=%s", leg->local_tag, settings->domain));
	fit_headers(leg, draft.message);
	return draft;
}

/* RFC 3261 12.2.1.1: a first hop without lr takes the place of the target, which goes to the end. */
static void follow_route(struct sipmsg *request, const struct dialog *dialog)
{
	const char *first = dialog->route.count ? header_bracketed_uri(request, dialog->route.items[0]) : NULL;
	const bool strict = first && !header_parameter(request, first, "lr");

	for (size_t i = strict; i < dialog->route.count; i++)
		headers_add(request->headers, "Route", dialog->route.items[i]);
	if (strict) {
		request->uri = first;
		headers_add(request->headers, "Route", text_format(request, "<%s>", dialog->target));
	}
}

struct draft draft_in_dialog(struct sip_leg *leg, const struct dialog *dialog, const char *method)
{
	const uint32_t cseq = text_equal(method, "ACK") ? dialog->accepted_cseq : ++leg->cseq;
	struct draft draft = new_request(leg, method, dialog->target, dialog->remote_party, cseq);

	headers_set(draft.message->headers, "From", dialog->local_party);
	headers_set(draft.message->headers, "Call-ID", dialog->call_id);

	follow_route(draft.message, dialog);
	if (refreshes_target(method) || text_equal(method, "REFER"))
		add_contact(leg, draft.message);
	if (text_equal(method, "INVITE"))
		add_allow(draft.message);
	return draft;
}

struct draft draft_in_transaction(struct sip_leg *leg, const struct request *invite, const char *method,
                                  const char *to)
{
	const struct header_list *original = invite->message->headers;
	struct draft draft = new_request(leg, method, invite->message->uri, to, invite->cseq);

	headers_set(draft.message->headers, "Via", headers_get(original, "Via"));
	headers_set(draft.message->headers, "From", headers_get(original, "From"));
	headers_set(draft.message->headers, "Call-ID", headers_get(original, "Call-ID"));
	headers_copy(draft.message->headers, original, "Route");
	return draft;
}

/* The request's charging identifier and originating network, and the tester as the terminating one (RFC 7315).
 */
static void answer_charging_vector(const struct sip_leg *leg, const struct sipmsg *request,
                                   struct sipmsg *response)
{
	const char *vector = headers_get(request->headers, CHARGING_VECTOR);

	if (vector)
		headers_add(response->headers, CHARGING_VECTOR,
		            header_with_parameter(response, vector, "term-ioi", leg->pco->settings->domain));
}

struct draft draft_response(struct sip_leg *leg, const struct sipmsg *request, int status, const char *tag)
{
	struct sipmsg *message =
		sipmsg_new_response(leg, request, status, status == STATUS_TRYING ? NULL : tag);

	if (refreshes_target(request->method) && status > STATUS_TRYING && status < STATUS_MULTIPLE_CHOICES) {
		add_contact(leg, message);
		add_allow(message);
	}
	if (status_is_success(status) && text_equal(request->method, "INVITE"))
		headers_add(message->headers, "Supported", SUPPORTED_AS_CALLEE);
	if (status_is_success(status) && text_equal(request->method, "OPTIONS"))
		add_capabilities(leg->pco, message);
	if (status == STATUS_METHOD_NOT_ALLOWED)
		add_allow(message);
	if (status > STATUS_TRYING)
		answer_charging_vector(leg, request, message);
	return new_draft(message);
}

/* Whether the host of a Via is that very address, and not a name or another one. */
static bool is_sent_by(TALLOC_CTX *owner, const char *via, const struct address *source)
{
	const char *start = header_main_value(owner, via);
	const char *transport = strrchr(start, '/');
	const struct text_list words = text_split(owner, transport ? transport + 1 : "", " \t");
	const char *host = words.count > 1 ? words.items[1] : "";
	const bool bracketed = *host == '[';
	struct address stated;

	host += bracketed;
	return address_parse_host(text_head(owner, host, strcspn(host, bracketed ? "]" : ":")), 0, &stated) &&
	       address_same_host(&stated, source);
}

void note_source_in_via(struct sipmsg *response, const struct address *source)
{
	const char *line = headers_get(response->headers, "Via");
	const struct text_list vias = header_split(response, line ? line : "", ',');

	if (!vias.count || !address_is_set(source))
		return;

	const bool wants_port = header_parameter(response, vias.items[0], "rport");

	if (!wants_port && is_sent_by(response, vias.items[0], source))
		return;
	vias.items[0] =
		header_with_parameter(response, vias.items[0], "received", address_host(response, source));
	if (wants_port)
		vias.items[0] = header_with_parameter(response, vias.items[0], "rport",
		                                      text_of_number(response, address_port(source)));
	EACH(header, response->headers->items, response->headers->count)
		if (header->value == line)
			header->value = text_join(response, vias, ", ");
}

static void encapsulate(const struct sip_leg *leg, const struct draft *draft, uint8_t type)
{
	struct content *content = draft->content;

	if (text_equal(headers_get(draft->message->headers, "Accept"), accepted_types(false)))
		headers_set(draft->message->headers, "Accept", accepted_types(true));
	content->isup = isup_default_message(content, type, 0);
	if (type == IAM)
		isup_put_default_setup(content->isup, isup_side_number(leg->call), sip_side_number(leg->call));
}

/* The edits of the SDP that are no field of it, but stand for a part of the session. */
static bool edit_session(struct sip_leg *leg, struct content *content, const struct field_edit *edit)
{
	if (text_equal(edit->name, "sdp.a")) {
		content->sdp = content->sdp ? content->sdp : session_default_offer(leg);
		session_add_attribute(leg, content->sdp, edit->text);
	} else if (text_equal(edit->name, "sdp.direction")) {
		content->sdp = session_with_direction(leg, edit->text);
	} else if (text_equal(edit->name, "sdp") && edit->text) {
		content->sdp = content->sdp ? content->sdp : session_as_it_is(leg);
	} else {
		return false;
	}
	return true;
}

bool edits_script_preconditions(struct field_edits edits)
{
	EACH(edit, edits.items, edits.count)
		if (text_equal(edit->name, "sdp.a") && is_precondition_attribute(edit->text))
			return true;
	return false;
}

bool draft_edit(struct sip_leg *leg, struct draft *draft, struct field_edits edits, struct problem *problem)
{
	bool own_streams = false;
	bool edited = true;

	if (edits_script_preconditions(edits)) {
		leg->scripts_preconditions = true;
		if (!draft->content->sdp && draft->message->method && leg->local_sdp)
			draft->content->sdp = session_as_it_is(leg);
		if (draft->content->sdp)
			preconditions_remove(draft->content->sdp);
	}
	for (size_t i = 0; edited && i < edits.count; i++) {
		const struct field_edit *edit = &edits.items[i];
		long type = 0;

		if (text_equal(edit->name, "sdp.m")) {
			if (!own_streams)
				draft->content->sdp = session_new_sdp(leg);
			own_streams = true;
			edited = session_add_stream(leg, draft->content->sdp, edit->text, problem);
		} else if (text_equal(edit->name, ISUP_TYPE_FIELD) && text_to_number(edit->text, &type)) {
			encapsulate(leg, draft, (uint8_t)type);
		} else if (text_equal(edit->name, "dial.global")) {
			draft->message->uri = global_called_uri(leg, edit->text);
			headers_set(draft->message->headers, "To",
			            text_format(leg, "<%s>", draft->message->uri));
		} else if (!text_equal(edit->name, "dial") && !edit_session(leg, draft->content, edit)) {
			edited = sipmsg_edit(draft->message, draft->content, edit, problem);
		}
	}
	if (edited && draft->content->isup) {
		isup_fit(leg->call, draft->content->isup, edits, PCO_SIP);
		isup_leg_prepare(leg->call->isup, draft->content->isup, edits);
	}
	return edited;
}

struct bytes draft_encode(struct sip_leg *leg, const struct draft *draft)
{
	struct problem problem;

	leg->speaks_sip_i |= draft->content->isup != NULL;
	draft->content->isup_version = leg->pco->settings->isup_version;
	draft->content->pstn_spelling = leg->call->test->bench->pixit->xml.pstn_spelling;
	if (!content_write(draft->message, draft->content, draft->message->headers, &draft->message->body,
	                   &problem))
		test_interrupt(leg->call->test, VERDICT_ERROR, "%s", problem.text);
	lab_schemas_check_sent(leg, draft->message);
	return sipmsg_encode(draft->message, draft->message);
}
