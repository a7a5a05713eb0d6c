/* Provisional responses and the answer, as ACM, CPG, ANM and CON, and what the caller hears meanwhile. */
#include "gateway/outgoing/call.h"

/* What a response's P-Early-Media says of media towards the caller (RFC 5009). */
enum authorisation {
	NOT_STATED,
	NOT_AUTHORISED,
	AUTHORISED,
};

static enum authorisation authorisation_in(const struct outgoing_call *call, const struct received *response)
{
	if (!call->config->options.early_media || !headers_get(response->headers, "P-Early-Media"))
		return NOT_STATED;
	return received_lists(response, "P-Early-Media", "sendonly") ||
	                       received_lists(response, "P-Early-Media", "sendrecv")
	               ? AUTHORISED
	               : NOT_AUTHORISED;
}

static void put_indicators(const struct outgoing_call *call, const struct field_list *xml,
                           struct isup_message *message)
{
	const bool digital = outgoing_is_digital(call);
	const bool left_isdn = xml_has_progress(xml, PROGRESS_NOT_END_TO_END_ISDN);
	const bool analogue_callee = xml_has_progress(xml, PROGRESS_DESTINATION_NOT_ISDN);
	const bool isdn = !left_isdn && !analogue_callee &&
	                  (xml_has_progress(xml, PROGRESS_DESTINATION_ISDN) ||
	                   (digital && call->config->options.digital_calls_are_isdn));
	const bool all_the_way = isdn || (analogue_callee && !left_isdn);

	isup_put(message, "bci.charge", CHARGE_YES);
	isup_put(message, "bci.interworking", !all_the_way);
	isup_put(message, "bci.isup_all_the_way", all_the_way);
	isup_put(message, "bci.isdn_access", isdn);
	isup_put(message, "bci.echo_control", !digital && !outgoing_is_fax(call));
}

static struct isup_message *backward_message(struct outgoing_call *call, enum isup_type type,
                                             const struct received *response)
{
	const struct field_list *xml = xml_in(call->config, response);
	struct isup_message *message = isup_new(call, type, 0);

	put_indicators(call, xml, message);
	if (call->left_isdn && xml_has_progress(xml, PROGRESS_DESTINATION_ISDN)) {
		isup_put(message, "atp.pi.location", LOCATION_BEYOND_INTERWORKING);
		isup_put(message, "atp.pi.description", PROGRESS_RETURNED_TO_ISDN);
		call->left_isdn = false;
	}
	callee_xml_to_access_transport(xml, call->iam, message);
	call->left_isdn |= xml_has_progress(xml, PROGRESS_NOT_END_TO_END_ISDN) ||
	                   xml_has_progress(xml, PROGRESS_DESTINATION_NOT_ISDN);
	return message;
}

static void send_backward(struct outgoing_call *call, struct isup_message *message)
{
	call->acm_sent = true;
	alarm_stop(call->tiw2);
	if (!is_answer(message->type) || !services_keep_answer(&call->served, message))
		circuit_send(call->circuit, message);
}

static void start_ringing_tone(struct outgoing_call *call)
{
	const struct route *route = outgoing_route(call);

	if (route && route->pstn_transit)
		path_set_source(call->path, SOURCE_SIP);
	else
		path_set_source(call->path, outgoing_is_digital(call) ? SOURCE_NOTHING : SOURCE_RINGING);
}

void outgoing_send_early_acm(struct outgoing_call *call)
{
	struct isup_message *message = isup_new(call, ACM, 0);

	put_indicators(call, NULL, message);
	send_backward(call, message);
}

void outgoing_open_for_announcement(struct outgoing_call *call)
{
	struct isup_message *message = isup_new(call, call->acm_sent ? CPG : ACM, 0);

	put_indicators(call, NULL, message);
	isup_put(message, "obci.in_band", YES);
	if (call->acm_sent)
		isup_put(message, "event.indicator", EVENT_IN_BAND);
	send_backward(call, message);
}

/* No ACM may go before the COT, which starts the timer anew. */
void outgoing_on_tiw2(struct outgoing_call *call)
{
	if (call->awaits_cot)
		return;
	outgoing_send_early_acm(call);
	start_ringing_tone(call);
}

static void choose_sound(struct outgoing_call *call, const struct received *response)
{
	const bool ringing = response->status == STATUS_RINGING;
	const bool was_authorised = path_source(call->path) == SOURCE_SIP;

	if (ringing && call->config->options.play_alert_info &&
	    path_announce(call->path, headers_get(response->headers, "Alert-Info")))
		return;
	switch (authorisation_in(call, response)) {
	case AUTHORISED:
		path_set_source(call->path, SOURCE_SIP);
		break;
	case NOT_STATED:
		if (ringing && !was_authorised)
			start_ringing_tone(call);
		break;
	case NOT_AUTHORISED:
		if (ringing || call->alerted || !call->acm_sent)
			start_ringing_tone(call);
		else if (was_authorised || call->config->options.silence_on_progress)
			path_set_source(call->path, SOURCE_NOTHING);
		break;
	}
}

static bool is_worth_reporting(const struct outgoing_call *call, const struct received *response)
{
	const enum authorisation authorisation = authorisation_in(call, response);
	const struct field_list *xml = xml_in(call->config, response);

	if (authorisation == AUTHORISED || (xml && fields_have(xml, "xml.pi")))
		return true;
	if (response->status == STATUS_RINGING)
		return !call->alerted;
	if (call->acm_sent)
		return false;
	return response->status == STATUS_FORWARDED || response->status == STATUS_QUEUED ||
	       authorisation != NOT_STATED;
}

static enum progress_event event_for(const struct outgoing_call *call, const struct received *response)
{
	if (xml_has_progress(xml_in(call->config, response), PROGRESS_IN_BAND))
		return EVENT_IN_BAND;
	if (response->status == STATUS_RINGING)
		return EVENT_ALERTING;
	return response->status == STATUS_SESSION_PROGRESS && authorisation_in(call, response) == AUTHORISED
	               ? EVENT_IN_BAND
	               : EVENT_PROGRESS;
}

/* As another type of message, with all that the original says. */
static struct isup_message *recast(const struct outgoing_call *call, struct isup_message *original,
                                   enum isup_type type)
{
	struct isup_message *message = isup_new(talloc_parent(original), type, 0);

	if (type == CON)
		put_indicators(call, NULL, message);
	if (type == CPG)
		isup_put(message, "event.indicator",
		         fields_number(isup_fields(original, original), "bci.called_party_status") ==
		                         SUBSCRIBER_FREE
		                 ? EVENT_ALERTING
		                 : EVENT_PROGRESS);
	EACH(parameter, original->parameters->items, original->parameters->count)
		elements_append(message->parameters, parameter->code, buffer_bytes(parameter->content));
	talloc_free(original);
	return message;
}

/* The tones come from beyond the SIP-I network. */
static void pass_progress(struct outgoing_call *call, const struct received *response)
{
	struct isup_message *acm = carried_of_type(call, call->config, response, ACM);

	path_set_source(call->path, SOURCE_SIP);
	call->alerted |= response->status == STATUS_RINGING;
	if (acm)
		send_backward(call, call->acm_sent ? recast(call, acm, CPG) : acm);
	else
		pass_to_isup(call->config, call->circuit, response);
}

/* NULL if the response carries none. */
static struct isup_message *carried_answer(struct outgoing_call *call, const struct received *response)
{
	const enum isup_type due = call->acm_sent ? ANM : CON;
	struct isup_message *answer = carried_in(call, call->config, response);

	if (!answer || !is_answer(answer->type))
		return NULL;
	adapt_connected(call->config, call->carried_iam, answer, true);
	return answer->type == due ? answer : recast(call, answer, due);
}

void outgoing_receive_progress(struct outgoing_call *call, const struct received *response)
{
	if (call->awaits_cot)
		return;
	if (call->config->options.sip_i && response->content && response->content->isup) {
		pass_progress(call, response);
		return;
	}

	choose_sound(call, response);
	if (!is_worth_reporting(call, response) && !services_have_news(&call->served, response))
		return;

	struct isup_message *message = backward_message(call, call->acm_sent ? CPG : ACM, response);

	call->alerted |= response->status == STATUS_RINGING;
	isup_put(message, "bci.called_party_status", call->alerted ? SUBSCRIBER_FREE : NO_INDICATION);
	if (call->acm_sent)
		isup_put(message, "event.indicator", event_for(call, response));
	if (authorisation_in(call, response) == AUTHORISED ||
	    xml_has_progress(xml_in(call->config, response), PROGRESS_IN_BAND))
		isup_put(message, "obci.in_band", YES);
	services_to_isup(&call->served, response, message);
	send_backward(call, message);
}

/* A callee that states no bearer is not an ISDN one, so the call has fallen back. */
static void put_medium_used(const struct field_list *xml, struct isup_message *message)
{
	const long capability = xml ? fields_number(xml, "xml.bc.transfer_capability") : FIELD_ABSENT;

	if (capability == CAPABILITY_SPEECH)
		isup_put(message, "tmu", MEDIUM_SPEECH);
	else if (capability == CAPABILITY_3_1_KHZ || capability == FIELD_ABSENT)
		isup_put(message, "tmu", MEDIUM_3_1_KHZ);
}

void outgoing_receive_answer(struct outgoing_call *call, const struct received *response)
{
	struct isup_message *carried = carried_answer(call, response);
	struct isup_message *message =
		carried ? carried : backward_message(call, call->acm_sent ? ANM : CON, response);

	if (!carried && fields_number(call->iam, "tmr") == MEDIUM_64K_PREFERRED)
		put_medium_used(xml_in(call->config, response), message);
	path_set_source(call->path, SOURCE_SIP);
	path_open_towards_sip(call->path);
	services_to_isup(&call->served, response, message);
	send_backward(call, message);
}
