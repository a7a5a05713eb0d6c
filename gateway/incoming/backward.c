/* What the exchange sends back, as SIP: progress, answer and release. */
#include "gateway/incoming/call.h"

static struct incoming_call *call_of(struct circuit_user *user)
{
	return OWNER_OF(user, struct incoming_call, circuit_user);
}

static bool has_in_band_information(const struct field_list *fields)
{
	return is_set(fields, "obci.in_band") || fields_number(fields, "event.indicator") == EVENT_IN_BAND;
}

static void add_audio_bearer(struct field_list *xml, enum transfer_capability capability)
{
	fields_next_instance(xml);
	fields_add_number(xml, "xml.bc.coding_standard", CODING_ITU);
	fields_add_number(xml, "xml.bc.transfer_capability", capability);
	fields_add_number(xml, "xml.bc.transfer_mode", MODE_CIRCUIT);
	fields_add_number(xml, "xml.bc.transfer_rate", RATE_64K);
	fields_add_number(xml, "xml.bc.layer1_identification", LAYER_1);
	fields_add_number(xml, "xml.bc.layer1_protocol", LAYER1_G711_A_LAW);
}

/* Fallback may have happened here, or further on, in which case the medium that is used comes back. */
static void report_fallback(struct incoming_call *call, const struct field_list *fields, struct field_list *xml)
{
	const long medium = fields_number(fields, "tmu");

	if (call->fallback_to_report) {
		xml_add_progress(xml, PROGRESS_SERVICE_CHANGED);
		if (!fields_have(xml, "xml.bc"))
			fields_add_all(xml, fields_occurrence(xml, call->xml, "xml.bc", 0));
		call->fallback_to_report = false;
	} else if ((medium == MEDIUM_SPEECH || medium == MEDIUM_3_1_KHZ) && !fields_have(xml, "xml.bc") &&
	           fields_occurrence(xml, call->xml, "xml.bc", 1)) {
		add_audio_bearer(xml, medium == MEDIUM_SPEECH ? CAPABILITY_SPEECH : CAPABILITY_3_1_KHZ);
	}
}

static void report_indicators(const struct field_list *fields, struct field_list *xml)
{
	if (fields_number(fields, "bci.isup_all_the_way") == NO)
		xml_add_progress(xml, PROGRESS_NOT_END_TO_END_ISDN);
	else if (fields_have(fields, "bci"))
		xml_add_progress(xml, is_set(fields, "bci.isdn_access") ? PROGRESS_DESTINATION_ISDN
		                                                        : PROGRESS_DESTINATION_NOT_ISDN);
	if (has_in_band_information(fields))
		xml_add_progress(xml, PROGRESS_IN_BAND);
}

/* RFC 3261 20.1: a caller that names no type takes SDP alone. */
static bool caller_reads_xml(const struct incoming_call *call)
{
	return call->xml->count || received_lists(&call->opening, "Accept", PSTN_XML_TYPE);
}

static struct outline *outline_for(struct incoming_call *call, const struct isup_message *message,
                                   const struct field_list *fields)
{
	struct outline *outline = outline_new(call);
	const enum isup_type type = message->type;

	encapsulate(call->config, outline, message);
	if (outline->content->isup && is_answer(type))
		adapt_connected(call->config, call->carried_iam, outline->content->isup, false);
	services_to_sip(&call->served, type, fields, outline);
	if (!call->config->options.pstn_xml || !caller_reads_xml(call))
		return outline;
	outline->content->pstn = fields_new(outline);
	access_transport_to_xml(fields, outline->content->pstn);
	if (type != REL) {
		report_indicators(fields, outline->content->pstn);
		report_fallback(call, fields, outline->content->pstn);
	}
	return outline;
}

static bool is_diversion(const struct field_list *fields)
{
	return fields_number(fields, "notification") == NOTIFICATION_CALL_IS_DIVERTING &&
	       fields_have(fields, "diversion") &&
	       fields_number(fields, "diversion.notification") != DIVERSION_PRESENTATION_NOT_ALLOWED;
}

static int provisional_status(const struct incoming_call *call, const struct field_list *fields)
{
	if (fields_number(fields, "event.indicator") == EVENT_ALERTING ||
	    fields_number(fields, "bci.called_party_status") == SUBSCRIBER_FREE)
		return STATUS_RINGING;
	return is_diversion(fields) && !call->config->options.sip_i ? STATUS_FORWARDED
	                                                            : STATUS_SESSION_PROGRESS;
}

static void receive_progress(struct incoming_call *call, const struct isup_message *message,
                             const struct field_list *fields)
{
	const int status = provisional_status(call, fields);
	const char *resource = call->config->options.media_resource;
	const bool audible =
		has_in_band_information(fields) || fields_number(fields, "bci.isup_all_the_way") == NO;
	struct outline *outline = outline_for(call, message, fields);
	const bool has_xml = outline->content->pstn && outline->content->pstn->count;

	if (status == STATUS_SESSION_PROGRESS && !audible && !has_xml && !outline->content->isup) {
		talloc_free(outline);
		return;
	}
	if (call->early_media && (audible || status == STATUS_RINGING))
		headers_add(outline->headers, "P-Early-Media", "sendrecv");
	if (resource && status != STATUS_FORWARDED)
		headers_add(outline->headers, status == STATUS_RINGING ? "Alert-Info" : "Call-Info",
		            text_format(outline, "<%s>", resource));
	incoming_respond(call, status, outline);
}

static void pass_to_sip_i(struct incoming_call *call, const struct isup_message *message,
                          const struct field_list *fields)
{
	const bool answered = call->state == CALL_ANSWERED;
	const bool by_network = answered && is_set(fields, "suspend_resume.by_network");

	if (by_network && message->type == SUS && call->config->timers.T6)
		alarm_start(call->timer, call->config->timers.T6);
	else if (by_network)
		alarm_stop(call->timer);
	incoming_respond(call, answered ? AS_INFO : STATUS_SESSION_PROGRESS,
	                 outline_for(call, message, fields));
}

static void on_message(struct circuit_user *user, const struct isup_message *message,
                       const struct field_list *fields)
{
	struct incoming_call *call = call_of(user);
	const enum isup_type type = message->type;
	const bool before_acm = call->state == CALL_AWAITING_ACM;
	const bool before_answer = call->state != CALL_ANSWERED;

	services_receive_isup(&call->served, type, fields);
	if (type == ACM && before_acm) {
		call->state = CALL_AWAITING_ANSWER;
		alarm_start(call->timer, call->config->timers.T9);
		receive_progress(call, message, fields);
	} else if (type == CPG && before_answer) {
		receive_progress(call, message, fields);
	} else if ((type == ANM && before_answer) || (type == CON && before_acm)) {
		call->state = CALL_ANSWERED;
		alarm_stop(call->timer);
		if (call->path)
			path_set_source(call->path, SOURCE_SIP);
		incoming_respond(call, STATUS_OK, outline_for(call, message, fields));
	} else if (call->config->options.sip_i && passes_during_call(message) &&
	           !hold_carries(&call->served, message)) {
		pass_to_sip_i(call, message, fields);
	}
}

/* NULL unless the call is to go there. It is redirected once at most, so that it cannot go round. */
static const char *new_destination(struct incoming_call *call, const struct field_list *release)
{
	if (!call->config->options.redirect || call->redirected || call->state != CALL_AWAITING_ACM ||
	    fields_number(release, "cause.value") != CAUSE_REDIRECTED)
		return NULL;
	return number_in(call, call->config, release, "redirection_number");
}

static void on_released(struct circuit_user *user, const struct isup_message *release,
                        const struct field_list *fields)
{
	struct incoming_call *call = call_of(user);
	const char *destination = new_destination(call, fields);

	call->circuit = NULL;
	if (destination) {
		call->redirected = true;
		call->called->number = destination;
		incoming_attempt(call);
		return;
	}

	struct outline *outline = outline_for(call, release, fields);

	outline_add_reason(outline, (enum cause)fields_number(fields, "cause.value"));
	incoming_end(call, status_for_release(call->config, fields), outline);
}

static void on_aborted(struct circuit_user *user, enum cause cause)
{
	call_of(user)->circuit = NULL;
	incoming_fail(call_of(user), STATUS_SERVER_ERROR, cause);
}

static void on_lost(struct circuit_user *user, enum circuit_loss loss)
{
	struct incoming_call *call = call_of(user);
	const struct config *config = call->config;
	const bool may_repeat =
		loss == LOST_TO_RSC && call->state == CALL_AWAITING_ACM && config->options.repeat_attempt;

	call->circuit = NULL;
	if (loss == LOST_TO_DUAL_SEIZURE) {
		incoming_attempt(call);
	} else if (may_repeat && !call->attempt_repeated) {
		call->attempt_repeated = true;
		incoming_attempt(call);
	} else {
		incoming_fail(call,
		              config->options.sip_i && !may_repeat ? STATUS_SERVER_ERROR
		                                                   : STATUS_TEMPORARILY_UNAVAILABLE,
		              cause_for_lost_circuit(config));
	}
}

void incoming_attach_circuit_user(struct incoming_call *call)
{
	call->circuit_user = (struct circuit_user){ on_message, on_released, on_aborted, on_lost };
}

void incoming_on_timer(struct incoming_call *call)
{
	if (call->state == CALL_AWAITING_ANSWER)
		incoming_fail(call, STATUS_TEMPORARILY_UNAVAILABLE, CAUSE_NO_ANSWER);
	else if (call->state == CALL_ANSWERED || (call->state == CALL_AWAITING_CALLER &&
	                                          (call->media.preconditions_pending || call->awaits_answer)))
		incoming_fail(call, STATUS_REQUEST_TIMEOUT, CAUSE_TIMER_EXPIRY);
	else
		incoming_fail(call, STATUS_ADDRESS_INCOMPLETE, CAUSE_ADDRESS_INCOMPLETE);
}
