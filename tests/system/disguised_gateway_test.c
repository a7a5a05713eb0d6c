/* Gateways that differ from ours in their flow: a wrong one does not pass, and a right one does not fail. */
#include "codecs/body/content.h"
#include "codecs/isup/values.h"
#include "tests/support/disguise.h"

#define NO_FAIL "pass inconc"
#define NO_PASS "fail inconc"

static bool is_named(const struct sipmsg *message, const char *name)
{
	return text_equal(sipmsg_name(scratch, message), name);
}

static long isup_number(const struct isup_message *message, const char *field)
{
	return fields_number(isup_fields(scratch, message), field);
}

/* Whether that call has shown the text in one of the messages that were given here. */
static bool call_has_shown(struct sipmsg *message, const char *text, bool look)
{
	static struct text_list calls;
	const char *call = headers_get(message->headers, "Call-ID");

	if (look && strstr(bytes_to_text(scratch, sipmsg_encode(scratch, message)), text))
		text_list_add(scratch, &calls, call);
	return text_list_has(calls, call);
}

static void authorise_forward_media_only(struct sipmsg *message)
{
	if (text_after(headers_get(message->headers, "P-Early-Media") ?: "", "send"))
		headers_set(message->headers, "P-Early-Media", "recvonly");
	sip_to_tester(message);
}

static void wish_for_remote_resources(struct sipmsg *message)
{
	rewrite_body(message, "qos none remote", "qos optional remote");
	sip_to_tester(message);
}

static void alert_with_a_cpg(struct isup_message *message)
{
	if (message->type != ACM || isup_number(message, "bci.called_party_status") != SUBSCRIBER_FREE) {
		isup_to_tester(message);
		return;
	}

	struct isup_message *progress = isup_new(scratch, CPG, message->cic);

	isup_put(message, "bci.called_party_status", NO_INDICATION);
	isup_put(progress, "event.indicator", EVENT_ALERTING);
	isup_to_tester(message);
	isup_to_tester(progress);
}

static void report_progress_around_each_event(struct isup_message *message)
{
	struct isup_message *progress = isup_new(scratch, CPG, message->cic);

	isup_put(progress, "event.indicator", EVENT_PROGRESS);
	if (message->type == CPG || message->type == ANM)
		isup_to_tester(progress);
	isup_to_tester(message);
	if (message->type == ACM)
		isup_to_tester(progress);
}

static void withdraw_early_media_at_once(struct sipmsg *message)
{
	sip_to_tester(message);
	if (message->status && headers_get(message->headers, "P-Early-Media")) {
		headers_set(message->headers, "P-Early-Media", "inactive");
		/* With the same RSeq, it would be a retransmission. */
		headers_remove(message->headers, "Require");
		headers_remove(message->headers, "RSeq");
		sip_to_tester(message);
	}
}

static void call_every_callee_an_isdn_one(struct sipmsg *message)
{
	rewrite_body(
		message, "</ProgressIndicator>",
		"</ProgressIndicator><ProgressIndicator><ProgressOctet3><CodingStandard>00</CodingStandard>"
		"<Location>0011</Location></ProgressOctet3><ProgressOctet4>"
		"<ProgressDescription>0000111</ProgressDescription></ProgressOctet4></ProgressIndicator>");
	sip_to_tester(message);
}

static void take_a_foreign_number_for_a_national_one(struct sipmsg *message)
{
	const char *foreign = message->method ? text_after(message->uri, "sip:+33") : NULL;

	if (foreign)
		message->uri = text_format(scratch, "sip:+4933%s", foreign);
	sip_to_tester(message);
}

static void send_the_last_digits_twice(struct isup_message *message)
{
	static unsigned count;

	isup_to_tester(message);
	if (message->type == SAM && ++count == 2)
		isup_to_tester(message);
}

static void answer_again_after_con(struct isup_message *message)
{
	isup_to_tester(message);
	if (message->type == CON) {
		isup_to_tester(isup_new(scratch, ACM, message->cic));
		isup_to_tester(isup_new(scratch, ANM, message->cic));
	}
}

static void write_xml_in_a_private_namespace(struct sipmsg *message)
{
	rewrite_body(message, "xmlns=\"http://uri.etsi.org/", "xmlns=\"http://vendor.example/");
	sip_to_tester(message);
}

static void take_every_180_for_early_media(struct sipmsg *message)
{
	if (is_named(message, "180"))
		headers_set(message->headers, "P-Early-Media", "sendonly");
	sip_to_gateway(message);
}

static void dial_with_a_phone_context(struct sipmsg *message)
{
	const char *national = message->method ? text_after(message->uri, "sip:+49") : NULL;

	if (national)
		message->uri = text_format(scratch, "sip:%.*s;phone-context=+49%s", (int)strcspn(national, "@"),
		                           national, strchr(national, '@'));
	sip_to_tester(message);
}

static void notice_who_asks_for_history(struct sipmsg *message)
{
	call_has_shown(message, headers_get(message->headers, "History-Info") ? "History-Info" : "histinfo",
	               true);
	sip_to_gateway(message);
}

static void give_history_only_if_asked(struct sipmsg *message)
{
	if (message->status && !call_has_shown(message, NULL, false))
		headers_remove(message->headers, "History-Info");
	sip_to_tester(message);
}

static void take_user_data_only_if_the_invite_had_some(struct sipmsg *message)
{
	if (!call_has_shown(message, "User-to-User", is_named(message, "INVITE")))
		headers_remove(message->headers, "User-to-User");
	sip_to_gateway(message);
}

static void report_an_unknown_parameter(struct isup_message *message)
{
	if (message->type == ACM)
		raw_isup_to_tester(message, "2f 02 00 03 82e332");
	isup_to_tester(message);
}

static void refuse_reverse_charging_in_the_acm(struct isup_message *message)
{
	if (message->type == ACM)
		raw_isup_to_tester(message, "06 0601 01 320f 91a30c020117060700118560030105 00");
	else
		isup_to_tester(message);
}

static void set_header_to_the_target(struct sipmsg *message, const char *header, const char *parameters)
{
	if (is_named(message, "INVITE"))
		headers_set(message->headers, header, text_format(scratch, "<%s>%s", message->uri, parameters));
	sip_to_tester(message);
}

static void put_the_called_number_in_from(struct sipmsg *message)
{
	set_header_to_the_target(message, "From", strstr(headers_get(message->headers, "From"), ";tag=") ?: "");
}

static void give_a_history_with_no_diversion(struct sipmsg *message)
{
	set_header_to_the_target(message, "History-Info", ";index=1");
}

static void take_the_called_number_from_the_request_uri(struct sipmsg *message)
{
	if (is_named(message, "SUBSCRIBE") && !strstr(headers_get(message->headers, "To"), ";tag="))
		headers_set(message->headers, "To", text_format(scratch, "<%s>", message->uri));
	sip_to_gateway(message);
}

static void offer_completion_only_in_the_answer(struct sipmsg *message)
{
	if (is_named(message, "200"))
		headers_add(message->headers, "Call-Info",
		            "<sip:monitor.example>;purpose=call-completion;m=NR");
	sip_to_tester(message);
}

static void pass_the_routing_number_in_a_private_header(struct sipmsg *message)
{
	if (is_named(message, "ACK"))
		headers_add(message->headers, "X-Route", "9870-5162");
	sip_to_tester(message);
}

static void display_the_asserted_number(struct sipmsg *message)
{
	const char *identity = headers_get(message->headers, "P-Asserted-Identity");

	if (is_named(message, "INVITE") && identity)
		headers_set(message->headers, "From",
		            text_format(scratch, "\"%s\" %s", header_uri(scratch, identity),
		                        strchr(headers_get(message->headers, "From"), '<')));
	sip_to_tester(message);
}

static void notify_isolation_of_both_parties(struct isup_message *message)
{
	isup_to_tester(message);
	if (isup_number(message, "notification") == NOTIFICATION_ISOLATED) {
		isup_put(message, "notification", NOTIFICATION_OTHER_PARTY_ISOLATED);
		isup_to_tester(message);
	}
}

static size_t open_streams(const struct sipmsg *message)
{
	const struct text_list lines = text_split(scratch, bytes_to_text(scratch, message->body), "\n");
	size_t count = 0;

	EACH(line, lines.items, lines.count)
		count += text_after(*line, "m=") && !text_after(strchr(*line, ' '), " 0 ");
	return count;
}

static void refuse_a_second_stream_in_an_update(struct sipmsg *message)
{
	if (is_named(message, "UPDATE") && open_streams(message) > 1)
		sip_to_tester(sipmsg_new_response(scratch, message, 488, NULL));
	else
		sip_to_gateway(message);
}

static void send_no_cpg_for_mere_progress(struct isup_message *message)
{
	if (message->type != CPG || isup_number(message, "event.indicator") != EVENT_PROGRESS)
		isup_to_tester(message);
}

static void let_the_bye_overtake_the_ack(struct sipmsg *message)
{
	static struct sipmsg *held;

	if (is_named(message, "ACK") && !held) {
		held = message;
		return;
	}
	sip_to_tester(message);
	if (is_named(message, "BYE") && held)
		sip_to_tester(held);
}

static void assert_the_caller_only_once(struct sipmsg *message)
{
	static const char *first;
	const char *sequence = headers_get(message->headers, "CSeq");

	if (is_named(message, "INVITE") && !first)
		first = sequence;
	if (is_named(message, "INVITE") && !text_equal(sequence, first))
		headers_remove(message->headers, "P-Asserted-Identity");
	sip_to_tester(message);
}

static void remove_access_transport(struct isup_message *message)
{
	struct problem problem;

	if (fields_have(isup_fields(scratch, message), "atp"))
		ck_assert(isup_edit(message, &(struct field_edit){ "atp", NULL, EDIT_EVERY }, &problem));
}

static void encapsulate_no_access_transport(struct sipmsg *message)
{
	struct problem problem;
	struct content *content = content_read(scratch, message->headers, message->body, &problem);

	if (content->isup) {
		remove_access_transport(content->isup);
		ck_assert(content_write(scratch, content, message->headers, &message->body, &problem));
	}
	sip_to_tester(message);
}

static void pass_on_no_access_transport(struct isup_message *message)
{
	remove_access_transport(message);
	isup_to_tester(message);
}

static void add_octet_1a(struct isup_message *message)
{
	if (message->type != REL)
		return;

	struct buffer *cause = message->parameters->items[0].content;

	buffer_add_octet(cause, 0);
	memmove(cause->data + 2, cause->data + 1, cause->size - 2);
	cause->data[0] &= (uint8_t)~EXTENSION_BIT;
	cause->data[1] = EXTENSION_BIT;
}

static void name_the_recommendation_of_a_cause(struct isup_message *message)
{
	add_octet_1a(message);
	isup_to_tester(message);
}

static void name_the_recommendation_of_a_carried_cause(struct sipmsg *message)
{
	struct problem problem;
	struct content *content = content_read(scratch, message->headers, message->body, &problem);

	if (content->isup) {
		add_octet_1a(content->isup);
		ck_assert(content_write(scratch, content, message->headers, &message->body, &problem));
	}
	sip_to_tester(message);
}

static void name_services_in_place_of_media(struct sipmsg *message)
{
	if (headers_get(message->headers, "Alert-Info") || headers_get(message->headers, "Call-Info")) {
		headers_set(message->headers, "Alert-Info", "<urn:alert:service:normal>");
		headers_set(message->headers, "Call-Info",
		            "<sip:monitor.example>;purpose=call-completion;m=NR");
	}
	sip_to_tester(message);
}

/* The gateway's own request in the dialog of the tester's re-INVITE. */
static struct sipmsg *request_against(const struct sipmsg *invite, const char *method)
{
	const struct header_list *theirs = invite->headers;
	struct sipmsg *own =
		sipmsg_new_request(scratch, method, header_uri(scratch, headers_get(theirs, "Contact")));

	headers_set(own->headers, "Via",
	            text_format(scratch, "SIP/2.0/UDP 127.0.0.1;rport;branch=z9hG4bK%s",
	                        header_parameter(scratch, headers_get(theirs, "Via"), "branch")));
	headers_set(own->headers, "Max-Forwards", MAX_FORWARDS);
	headers_set(own->headers, "From", headers_get(theirs, "To"));
	headers_set(own->headers, "To", headers_get(theirs, "From"));
	headers_copy(own->headers, theirs, "Call-ID");
	headers_set(own->headers, "CSeq", text_format(scratch, "%d %s", INT32_MAX, method));
	headers_set(own->headers, "Contact", text_format(scratch, "<%s>", invite->uri));
	return own;
}

static bool is_reinvite(const struct sipmsg *message)
{
	return is_named(message, "INVITE") &&
	       header_parameter(scratch, headers_get(message->headers, "To"), "tag");
}

static void refuse_a_reinvite_as_pending(struct sipmsg *message)
{
	if (is_reinvite(message))
		sip_to_tester(sipmsg_new_response(scratch, message, STATUS_REQUEST_PENDING, NULL));
	else
		sip_to_gateway(message);
}

static void cross_a_reinvite_with_a_refresh(struct sipmsg *message)
{
	if (is_reinvite(message)) {
		sip_to_tester(request_against(message, "INVITE"));
		sip_to_tester(request_against(message, "ACK"));
	}
	refuse_a_reinvite_as_pending(message);
}

/* Its compatibility information says to discard it in silence. */
static void add_a_message_of_a_later_version(struct isup_message *message)
{
	isup_to_tester(message);
	if (message->type == ACM)
		raw_isup_to_tester(message, "f0 01 380188 00");
}

static void code_isup_nationally(struct isup_message *message)
{
	static const char *const codings[] = { "cause.coding_standard", "atp.pi.coding_standard",
		                               "atp.hlc.coding_standard" };
	static const long national = 2;

	EACH(coding, codings, COUNT_OF(codings))
		if (isup_number(message, *coding) == CODING_ITU)
			isup_put(message, *coding, national);
	isup_to_tester(message);
}

static void code_xml_nationally(struct sipmsg *message)
{
	rewrite_body(message, "CodingStandard>00<", "CodingStandard>10<");
	sip_to_tester(message);
}

static void take_the_notification_option_back(struct isup_message *message)
{
	struct isup_message *progress = isup_new(scratch, CPG, message->cic);

	isup_put(progress, "event.indicator", EVENT_PROGRESS);
	isup_put(progress, "diversion.notification", DIVERSION_PRESENTED_WITH_NUMBER);
	isup_to_tester(message);
	if (isup_number(message, "diversion.notification") == DIVERSION_PRESENTATION_NOT_ALLOWED)
		isup_to_tester(progress);
}

static void forward_again_to_another_party(struct sipmsg *message)
{
	const bool is_forwarded = is_named(message, "181");

	sip_to_tester(message);
	if (!is_forwarded)
		return;

	struct sipmsg *again = sipmsg_new_response(scratch, message, 181, NULL);

	headers_copy(again->headers, message->headers, "Contact");
	headers_add(again->headers, "History-Info", "<sip:+4930555@example.net;cause=603>;index=1");
	sip_to_tester(again);
}

static void call_a_home_number_international(struct isup_message *message)
{
	if (message->type == IAM)
		isup_put(message, "called.nature", NATURE_INTERNATIONAL);
	isup_to_tester(message);
}

static void dial_with_the_country_code(struct isup_message *message)
{
	const char *digits = fields_text(isup_fields(scratch, message), "called.digits");

	if (digits)
		isup_put_text(message, "called.digits", text_format(scratch, "49%s", digits));
	call_a_home_number_international(message);
}

static void begin_a_history_in_each_invite(struct sipmsg *message)
{
	if (is_named(message, "INVITE"))
		headers_set(message->headers, "History-Info",
		            text_format(scratch, "<%s>;index=1", message->uri));
	sip_to_tester(message);
}

static void queue_before_ringing(struct sipmsg *message)
{
	if (is_named(message, "180")) {
		struct sipmsg *queued = sipmsg_new_response(scratch, message, 182, NULL);

		headers_copy(queued->headers, message->headers, "Contact");
		sip_to_tester(queued);
	}
	sip_to_tester(message);
}

static void leak_the_rel_to_plain_sip(struct sipmsg *message)
{
	if (is_named(message, "BYE")) {
		headers_set(message->headers, "Content-Type", ISUP_BODY_TYPE ";version=" USUAL_ISUP_VERSION);
		message->body = hex("0c 0200 028a90");
	}
	sip_to_tester(message);
}

static void send_sip_i_to_another_country(struct sipmsg *message)
{
	const char *national = message->method ? text_after(message->uri, "sip:+49") : NULL;

	if (national)
		message->uri = text_format(scratch, "sip:+99%s", national);
	sip_to_tester(message);
}

static void dial_sip_i_with_a_routing_prefix(struct sipmsg *message)
{
	const char *national = message->method ? text_after(message->uri, "sip:+49") : NULL;

	if (national)
		message->uri = text_format(scratch, "sip:+49777%s", national);
	sip_to_tester(message);
}

static void hold_sip_i_in_the_isup_alone(struct sipmsg *message)
{
	rewrite_body(message, "a=sendonly", "a=sendrecv");
	sip_to_tester(message);
}

static void clear_sip_i_with_a_reason_alone(struct sipmsg *message)
{
	if (is_named(message, "BYE") || message->status >= STATUS_MULTIPLE_CHOICES) {
		headers_remove(message->headers, "Content-Type");
		headers_remove(message->headers, "Content-Disposition");
		message->body = (struct bytes){ 0 };
	}
	sip_to_tester(message);
}

static void cancel_sip_i_with_no_reason(struct sipmsg *message)
{
	if (is_named(message, "CANCEL"))
		headers_remove(message->headers, "Reason");
	sip_to_tester(message);
}

static const struct other_gateway {
	const char *name;
	const char *profile;
	const char *cases;
	const char *verdicts;
	struct disguise disguise;
	/* These three may be NULL. The last is a part of each case's reason. */
	const char *pics_answer;
	const char *option_turned_on;
	const char *reason;
} gateways[] = {
#define GATEWAY(hook, function, profile, cases, verdicts, ...) \
	{ \
#function, profile, cases, verdicts, .disguise.hook = function, __VA_ARGS__ \
	}
	GATEWAY(gateways_sip, authorise_forward_media_only, "isup", "TP_104_021 TP_104_030", "fail"),
	GATEWAY(gateways_sip, wish_for_remote_resources, "isup", "TP_207_015", NO_FAIL),
	GATEWAY(gateways_isup, alert_with_a_cpg, "isup", "TP_208_003 TP_209_002 TP_210_013 TP_211_005", "pass"),
	GATEWAY(gateways_isup, report_progress_around_each_event, "isup", "TP_204_001 TP_205_001 TP_208_001",
	        "pass"),
	GATEWAY(gateways_sip, withdraw_early_media_at_once, "isup", "TP_104_020 TP_104_038", "fail"),
	GATEWAY(gateways_sip, call_every_callee_an_isdn_one, "isup", "TP_104_010 TP_104_024 TP_105_008",
	        "fail"),
	GATEWAY(gateways_sip, take_a_foreign_number_for_a_national_one, "isup", "TP_201_024", "fail"),
	GATEWAY(gateways_isup, send_the_last_digits_twice, "isup", "TP_103_001", "fail"),
	GATEWAY(gateways_isup, answer_again_after_con, "isup", "TP_206_002", "fail",
	        .pics_answer = "6.2.1/18=no"),
	GATEWAY(gateways_sip, write_xml_in_a_private_namespace, "isup", "TP_104_029 TP_105_009", "fail"),
	GATEWAY(testers_sip, take_every_180_for_early_media, "isup", "TP_204_008", NO_PASS),
	GATEWAY(gateways_sip, dial_with_a_phone_context, "isup", "TP_201_022", "pass"),
	GATEWAY(gateways_sip, give_history_only_if_asked, "isup", "TP_305_049 TP_305_061 TP_305_063", "pass",
	        .disguise.testers_sip = notice_who_asks_for_history),
	GATEWAY(testers_sip, take_user_data_only_if_the_invite_had_some, "isup", "TP_317_002 TP_317_003",
	        "pass"),
	GATEWAY(gateways_isup, report_an_unknown_parameter, "isup-plain", "TP_316_001", "pass"),
	GATEWAY(gateways_isup, refuse_reverse_charging_in_the_acm, "isup-plain", "TP_316_001", "fail"),
	GATEWAY(gateways_sip, put_the_called_number_in_from, "isup-ims", "TP_401_025", "fail"),
	GATEWAY(gateways_sip, give_a_history_with_no_diversion, "isup-ims", "TP_403_038", "fail"),
	GATEWAY(testers_sip, take_the_called_number_from_the_request_uri, "isup-ims", "TP_408_006", "fail"),
	GATEWAY(gateways_sip, offer_completion_only_in_the_answer, "isup", "TP_310_001", "fail"),
	GATEWAY(gateways_sip, pass_the_routing_number_in_a_private_header, "isup", "TP_315_001", "fail"),
	GATEWAY(gateways_sip, display_the_asserted_number, "isup", "TP_401_030 TP_401_032", "fail"),
	GATEWAY(gateways_isup, notify_isolation_of_both_parties, "isup-ims", "TP_404_007 TP_404_008", "fail"),
	GATEWAY(testers_sip, refuse_a_second_stream_in_an_update, "c-etsi-isup", "TP101048", "pass"),
	GATEWAY(gateways_isup, send_no_cpg_for_mere_progress, "c-mu-plain", "TP304002 TP307006", "pass"),
	GATEWAY(gateways_sip, let_the_bye_overtake_the_ack, "c-isup", "TP309003", "fail"),
	GATEWAY(gateways_sip, assert_the_caller_only_once, "c-plain", "TP302004", "fail",
	        .pics_answer = "4/15=no"),
	GATEWAY(gateways_sip, encapsulate_no_access_transport, "c-isup", "TP104001 TP115001 TP307005", "fail"),
	GATEWAY(gateways_isup, pass_on_no_access_transport, "c-isup", "TP303007 TP308001", "fail"),
	GATEWAY(gateways_isup, name_the_recommendation_of_a_cause, "c-isup", "TP308001", "pass"),
	GATEWAY(gateways_sip, name_the_recommendation_of_a_carried_cause, "c-isup", "TP108003", "pass"),
	GATEWAY(gateways_sip, name_services_in_place_of_media, "isup", "TP_104_004 TP_104_005", "fail"),
	GATEWAY(testers_sip, cross_a_reinvite_with_a_refresh, "isup", "TP_308_002", "inconc"),
	GATEWAY(testers_sip, refuse_a_reinvite_as_pending, "isup", "TP_308_002", "fail"),
	{ "send_an_acm_right_after_the_cot", "c-bicc", "TP301020", "pass",
	  .option_turned_on = "options.immediate_acm" },
	{ "ask_to_be_notified_of_every_bearer", "c-bicc", "TP301021", "pass",
	  .option_turned_on = "options.bearer_notification" },
	GATEWAY(gateways_isup, code_isup_nationally, "isup", "TP_101_034 TP_207_010 TP_208_001", "fail"),
	GATEWAY(gateways_sip, code_xml_nationally, "isup", "TP_104_013 TP_209_010", "fail"),
	GATEWAY(gateways_isup, take_the_notification_option_back, "isup", "TP_305_013", "fail"),
	GATEWAY(gateways_sip, forward_again_to_another_party, "isup", "TP_305_054 TP_305_056", "fail"),
	GATEWAY(gateways_isup, call_a_home_number_international, "c-isup", "TP108007", "fail"),
	GATEWAY(gateways_isup, dial_with_the_country_code, "c-isup", "TP108007", "pass"),
	GATEWAY(gateways_sip, begin_a_history_in_each_invite, "c-isup", "TP302002", "pass"),
	{ "report_progress_after_an_early_acm", "c-isup", "TP302018 TP303004 TP303007", "pass",
	  .disguise.gateways_isup = report_progress_around_each_event },
	GATEWAY(gateways_isup, add_a_message_of_a_later_version, "isup", "TP_205_001", "pass"),
	GATEWAY(gateways_sip, queue_before_ringing, "isup", "TP_105_001", "pass"),
	GATEWAY(gateways_sip, leak_the_rel_to_plain_sip, "sip-i-isup", "DERIVED_209_006", "fail",
	        .reason = "rule sip-i.isup-on-plain-side"),
	GATEWAY(gateways_sip_i, send_sip_i_to_another_country, "sip-i-isup", "DERIVED_101_015", "fail",
	        .reason = "rule sip-i.called-number"),
	GATEWAY(gateways_sip_i, dial_sip_i_with_a_routing_prefix, "sip-i-isup", "DERIVED_101_015", "pass"),
	GATEWAY(gateways_sip_i, hold_sip_i_in_the_isup_alone, "sip-i-isup", "DERIVED_308_002", "fail",
	        .reason = "rule sip-i.hold-direction"),
	GATEWAY(gateways_sip_i, clear_sip_i_with_a_reason_alone, "sip-i-isup",
	        "DERIVED_106_002 DERIVED_207_005", "inconc", .reason = "carries no REL"),
	GATEWAY(gateways_sip_i, cancel_sip_i_with_no_reason, "sip-i-isup", "DERIVED_106_006", "fail",
	        .reason = "SIP-I CANCEL (no REL or Reason, which implies cause 31)"),
	{ "send_an_acm_at_once", "isup", "TP_203_011 TP_203_012", NO_FAIL,
	  .option_turned_on = "options.immediate_acm" },
};

START_TEST(the_cases_give_the_due_verdict)
{
	const struct other_gateway *gateway = &gateways[_i];
	const struct text_list cases = text_split(scratch, gateway->cases, " ");
	struct text_list arguments = text_split(scratch, gateway->cases, " ");
	struct lab *lab = lab_new(gateway->profile);

	if (gateway->pics_answer) {
		text_list_add(scratch, &arguments, "--set");
		text_list_add(scratch, &arguments, gateway->pics_answer);
	}
	text_list_add(scratch, &arguments, NULL);
	if (gateway->option_turned_on)
		lab_set(lab->gateway, gateway->option_turned_on, "true");
	if (json_object_get(lab->pixit, "operator"))
		lab_operate_gateway(lab);
	lab_set(lab->pixit, "timers.silence", "\"300ms\"");
	disguise_start(lab, &gateway->disguise);
	process_wait(lab_start_tester(lab, arguments.items));
	EACH(id, cases.items, cases.count) {
		const json_t *result = case_named(results_in(lab->folder), *id);

		ck_assert_msg(strstr(gateway->verdicts, json_text(result, "verdict")), "%s is %s, not %s: %s",
		              *id, json_text(result, "verdict"), gateway->verdicts,
		              json_text(result, "reason"));
		if (gateway->reason)
			assert_contains(json_text(result, "reason"), gateway->reason);
	}
	lab_kill_gateway(lab);
}

SUITE_OF("Disguised gateways")
{
	for (size_t i = 0; i < COUNT_OF(gateways); i++)
		add_named_test(tests, the_cases_give_the_due_verdict, gateways[i].name, i);
}
