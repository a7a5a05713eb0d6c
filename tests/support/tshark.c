#include "tests/support/tshark.h"

#include "codecs/body/content.h"
#include "codecs/isup/isup.h"
#include "codecs/m3ua.h"
#include "codecs/sip/sipmsg.h"
#include "codecs/tcap/sccp.h"
#include "codecs/tcap/tcap.h"

#include <stdlib.h>

/* tshark has one field for what several of our parameters share. With "bicc." for "isup.", a few have twins. */
static const struct {
	const char *theirs;
	const char *ours;
} twins[] = {
	{ "isup.satellite_indicator", "nci.satellite" },
	{ "isup.continuity_check_indicator bicc.continuity_check_indicator", "nci.continuity_check" },
	{ "isup.echo_control_device_indicator", "nci.echo_control" },
	{ "isup.forw_call_natnl_inatnl_call_indicator", "fci.international" },
	{ "isup.forw_call_end_to_end_method_indicator bicc.forw_call_end_to_end_method_indicator",
	  "fci.end_to_end_method" },
	{ "isup.forw_call_interworking_indicator", "fci.interworking" },
	{ "isup.forw_call_end_to_end_information_indicator bicc.forw_call_end_to_end_information_indicator",
	  "fci.end_to_end_information" },
	{ "isup.forw_call_isdn_user_part_indicator bicc.forw_call_isdn_user_part_indicator",
	  "fci.isup_all_the_way" },
	{ "isup.forw_call_preferences_indicator bicc.forw_call_preferences_indicator", "fci.isup_preference" },
	{ "isup.forw_call_isdn_access_indicator", "fci.isdn_access" },
	{ "isup.forw_call_sccp_method_indicator bicc.forw_call_sccp_method_indicator", "fci.sccp_method" },
	{ "isup.calling_partys_category", "cpc" },
	{ "isup.transmission_medium_requirement", "tmr" },
	{ "isup.transmission_medium_requirement_prime", "tmr_prime tmu" },
	{ "isup.called_party_nature_of_address_indicator", "called.nature redirection_number.nature" },
	{ "isup.calling_party_nature_of_address_indicator",
	  "calling.nature redirecting.nature connected.nature original_called.nature location_number.nature "
	  "transfer_number.nature called_in.nature generic_number.nature" },
	{ "isup.inn_indicator", "called.inn redirection_number.inn location_number.inn" },
	{ "isup.ni_indicator", "calling.incomplete generic_number.incomplete" },
	{ "isup.numbering_plan_indicator",
	  "called.plan redirection_number.plan calling.plan redirecting.plan connected.plan "
	  "original_called.plan location_number.plan transfer_number.plan called_in.plan generic_number.plan" },
	{ "isup.address_presentation_restricted_indicator",
	  "calling.presentation redirecting.presentation connected.presentation original_called.presentation "
	  "location_number.presentation transfer_number.presentation called_in.presentation "
	  "generic_number.presentation" },
	{ "isup.screening_indicator", "calling.screening connected.screening location_number.screening" },
	{ "isup.screening_indicator_enhanced", "transfer_number.screening generic_number.screening" },
	{ "isup.called", "called.digits" },
	{ "isup.calling", "calling.digits" },
	{ "isup.redirecting", "redirecting.digits" },
	{ "isup.redirection_number", "redirection_number.digits" },
	{ "isup.subsequent_number", "subsequent.digits" },
	{ "isup.connected_number", "connected.digits" },
	{ "isup.original_called_number", "original_called.digits" },
	{ "isup.location_number", "location_number.digits" },
	{ "isup.call_transfer_number", "transfer_number.digits" },
	{ "isup.called_in_number", "called_in.digits" },
	{ "isup.generic_number", "generic_number.digits" },
	{ "isup.number_qualifier_indicator", "generic_number.qualifier" },
	{ "isup.calling_party_address_request_indicator", "information_request.calling_address" },
	{ "isup.info_req_holding_indicator", "information_request.holding" },
	{ "isup.calling_partys_category_request_indicator", "information_request.calling_category" },
	{ "isup.charge_information_request_indicator", "information_request.charge_information" },
	{ "isup.malicious_call_ident_request_indicator", "information_request.malicious_call" },
	{ "isup.calling_party_address_response_indicator", "information.calling_address" },
	{ "isup.hold_provided_indicator", "information.hold_provided" },
	{ "isup.calling_partys_category_response_indicator", "information.calling_category" },
	{ "isup.charge_information_response_indicator", "information.charge_information" },
	{ "isup.solicited_indicator", "information.unsolicited" },
	{ "isup.OECD_inf_ind_vals", "echo_control.outgoing_information" },
	{ "isup.IECD_inf_ind_vals", "echo_control.incoming_information" },
	{ "isup.OECD_req_ind_vals", "echo_control.outgoing_request" },
	{ "isup.IECD_req_ind_vals", "echo_control.incoming_request" },
	{ "isup.continuity_indicator", "continuity.successful" },
	{ "isup.charge_indicator", "bci.charge" },
	{ "isup.called_partys_status_indicator", "bci.called_party_status" },
	{ "isup.called_partys_category_indicator", "bci.called_party_category" },
	{ "isup.backw_call_end_to_end_method_indicator bicc.backw_call_end_to_end_method_indicator",
	  "bci.end_to_end_method" },
	{ "isup.backw_call_interworking_indicator", "bci.interworking" },
	{ "isup.backw_call_end_to_end_information_indicator bicc.backw_call_end_to_end_information_indicator",
	  "bci.end_to_end_information" },
	{ "isup.backw_call_isdn_user_part_indicator bicc.backw_call_isdn_user_part_indicator",
	  "bci.isup_all_the_way" },
	{ "isup.backw_call_holding_indicator", "bci.holding" },
	{ "isup.backw_call_isdn_access_indicator", "bci.isdn_access" },
	{ "isup.backw_call_echo_control_device_indicator", "bci.echo_control" },
	{ "isup.backw_call_sccp_method_indicator bicc.backw_call_sccp_method_indicator", "bci.sccp_method" },
	{ "isup.cause_indicator", "cause.value" },
	{ "q931.cause_location", "cause.location" },
	{ "isup.suspend_resume_indicator", "suspend_resume.by_network" },
	{ "isup.range_indicator", "group.range" },
	{ "isup.cgs_message_type", "supervision" },
	{ "isup.event_ind", "event.indicator" },
	{ "isup.event_presentation_restr_ind", "event.restricted" },
	{ "isup.clg_call_ind", "ofci.closed_user_group" },
	{ "isup.simple_segmentation_ind", "ofci.segmentation obci.segmentation" },
	{ "isup.connected_line_identity_request_ind", "ofci.connected_line_request" },
	{ "isup.redirecting_ind", "redirection.indicator" },
	{ "isup.original_redirection_reason", "redirection.original_reason" },
	{ "isup.redirection_counter", "redirection.counter" },
	{ "isup.redirection_reason", "redirection.reason" },
	{ "isup.type_of_network_identification", "tns.type" },
	{ "isup.network_identification_plan", "tns.plan" },
	{ "isup.map_type", "circuit_map.type" },
	{ "isup.automatic_congestion_level", "congestion_level" },
	{ "isup.inband_information_ind", "obci.in_band" },
	{ "isup.call_diversion_may_occur_ind", "obci.diversion_may_occur" },
	{ "isup.mlpp_user", "obci.mlpp_user" },

	{ "isup.UUI_req_service1 isup.UUI_res_service1", "uu_indicators.service1" },
	{ "isup.UUI_req_service2 isup.UUI_res_service2", "uu_indicators.service2" },
	{ "isup.UUI_req_service3 isup.UUI_res_service3", "uu_indicators.service3" },
	{ "isup.notification_indicator", "notification" },
	{ "isup.access_delivery_ind", "access_delivery.no_setup_sent" },
	{ "isup.temporary_alternative_routing_ind", "network_controls.alternative_routing" },
	{ "isup.call_to_be_diverted_ind", "diversion_treatment" },
	{ "isup.call_to_be_offered_ind", "offering_treatment" },
	{ "isup.conference_acceptance_ind", "conference_treatment" },
	{ "isup.upgraded_parameter", "pci.parameter" },
	{ "isup.transit_at_intermediate_exchange_ind", "pci.end_node mci.end_node" },
	{ "isup.Release_call_ind", "pci.release_call mci.release_call" },
	{ "isup.Send_notification_ind", "pci.send_notification mci.send_notification" },
	{ "isup.Discard_message_ind_value", "pci.discard_message mci.discard_message" },
	{ "isup.Discard_parameter_ind", "pci.discard_parameter" },
	{ "isup.Pass_on_not_possible_ind", "pci.pass_on_not_possible" },
	{ "isup.Pass_on_not_possible_val", "mci.discard_if_not_passed_on" },
	{ "isup.broadband_narrowband_interworking_ind2", "mci.broadband_interworking" },
	{ "isup.hop_counter", "hop_counter" },
	{ "bicc.bat_ase_bat_ase_action_indicator_field", "bat.action" },
	{ "bat_ase.char", "bat.characteristics" },
	{ "bat_ase.bearer_control_tunneling", "bat.tunnelling" },
	{ "sdp.ipbcp.command", "bat.ipbcp" },
	{ "isup.call_history_info", "call_history" },
	{ "isup.propagation_delay_counter", "propagation_delay" },
	{ "isup.call_transfer_identity", "transfer_reference" },
	{ "isup.binary_code", "cug.code" },
	{ "isup.call_identity", "call_reference.identity" },
	{ "isup.local_reference", "connection_request.local_reference" },
	{ "isup.mlpp_service_domain", "mlpp.service_domain" },
	{ "q931.information_transfer_capability", "usi.transfer_capability usi_prime.transfer_capability "
	                                          "atp.bc.transfer_capability atp.llc.transfer_capability" },
	{ "q931.transfer_mode",
	  "usi.transfer_mode usi_prime.transfer_mode atp.bc.transfer_mode atp.llc.transfer_mode" },
	{ "q931.information_transfer_rate",
	  "usi.transfer_rate usi_prime.transfer_rate atp.bc.transfer_rate atp.llc.transfer_rate" },
	{ "q931.uil1",
	  "usi.layer1_protocol usi_prime.layer1_protocol atp.bc.layer1_protocol atp.llc.layer1_protocol" },
	{ "q931.interpretation", "atp.hlc.interpretation uti.interpretation" },
	{ "q931.presentation_method_protocol_profile", "atp.hlc.presentation_method uti.presentation_method" },
	{ "q931.high_layer_characteristics", "atp.hlc.characteristics uti.characteristics" },
	{ "q931.progress_indicator.location", "atp.pi.location" },
	{ "q931.progress_indicator.description", "atp.pi.description" },
};

enum column {
	COLUMN_BYTES,
	COLUMN_PROTOCOLS,
	COLUMN_MALFORMED,
	COLUMN_SEVERITY,
	COLUMN_WARNING,
	COLUMN_TYPE,
	COLUMN_ISUP_CIC,
	COLUMN_BICC_CIC,
	COLUMN_SCCP_TYPE,
	COLUMN_ORIGIN_ID,
	COLUMN_DESTINATION_ID,
	COLUMN_COMPONENTS,
	FIRST_TWIN_COLUMN,
};

enum {
	SEVERITY_WARNING = 0x600000,
};

static struct outcome run_tshark(const char *path)
{
	struct text_list arguments =
		text_split(scratch,
	                   "tshark -n -T fields -E occurrence=a -e exported_pdu.exported_pdu -e "
	                   "frame.protocols -e _ws.malformed -e _ws.expert.severity -e _ws.expert.message -e "
	                   "isup.message_type -e isup.cic -e bicc.cic -e sccp.message_type -e tcap.otid -e "
	                   "tcap.dtid -e tcap.components",
	                   " ");

	EACH(twin, twins, COUNT_OF(twins)) {
		const struct text_list names = text_split(scratch, twin->theirs, " ");

		EACH(name, names.items, names.count)
			text_list_add(scratch, &arguments, text_format(scratch, "-e%s", *name));
	}
	text_list_add(scratch, &arguments, "-r");
	text_list_add(scratch, &arguments, path);
	text_list_add(scratch, &arguments, NULL);
	return process_wait(process_start(arguments.items));
}

/* As text_split, but an empty column keeps its place. */
static struct text_list columns_of(TALLOC_CTX *owner, char *line)
{
	struct text_list columns = { 0 };

	while (line)
		text_list_add(owner, &columns, strsep(&line, "\t"));
	return columns;
}

/* tshark 4.0 prints a flag as a digit, and 4.4 as a word. */
static long number_of(const char *text)
{
	if (text_equal(text, "True") || text_equal(text, "False"))
		return text_equal(text, "True");
	return strtol(text, NULL, text_after(text, "0x") ? 16 : 10);
}

static void compare_value(const struct field *ours, const char *theirs, const char *frame,
                          struct tshark_reading *reading)
{
	/* tshark counts the circuits, where Q.763 codes one fewer. */
	const long number = number_of(theirs) - text_equal(ours->name, "group.range");

	ck_assert_msg(ours->numeric ? number == strtol(ours->text, NULL, 10)
	                            : text_equal_any_case(ours->text, theirs),
	              "%s is %s, but tshark says %s, in %s", ours->name, ours->text, theirs, frame);
	if (!text_list_has(reading->confirmed, ours->name))
		text_list_add(scratch, &reading->confirmed, text_copy(scratch, ours->name));
}

static void compare_fields(struct field_list *fields, struct text_list columns, struct tshark_reading *reading)
{
	const char *frame = columns.items[COLUMN_BYTES];
	size_t column = FIRST_TWIN_COLUMN;

	EACH(twin, twins, COUNT_OF(twins)) {
		const size_t width = text_split(fields, twin->theirs, " ").count;
		const struct text_list theirs = text_split(
			fields, text_join(fields, (struct text_list){ columns.items + column, width }, ","),
			",");
		const struct text_list names = text_split(fields, twin->ours, " ");
		size_t compared = 0;

		column += width;
		EACH(field, fields->items, fields->count) {
			/* For a number with no digits, tshark gives no field. */
			if (!text_list_has(names, field->name) || !*field->text)
				continue;
			ck_assert_msg(compared < theirs.count, "tshark has no %s for %s in %s", twin->theirs,
			              field->name, frame);
			compare_value(field, theirs.items[compared++], frame, reading);
		}
		ck_assert_msg(compared == theirs.count, "only tshark finds %s in %s", twin->theirs, frame);
	}
}

static void compare_tcap(TALLOC_CTX *owner, struct text_list columns, struct bytes bytes)
{
	struct tcap_message *tcap = NEW(owner, struct tcap_message);
	struct sccp_message sccp;
	struct problem problem;

	assert_contains(columns.items[COLUMN_PROTOCOLS], ":sccp:tcap");
	assert_done(sccp_read(bytes, &sccp, &problem) && tcap_decode(tcap, sccp.data, &problem), problem);
	ck_assert_int_eq(sccp.type, strtol(columns.items[COLUMN_SCCP_TYPE], NULL, 16));
	ck_assert(bytes_equal(tcap->origin, hex(columns.items[COLUMN_ORIGIN_ID])));
	ck_assert(bytes_equal(tcap->destination, hex(columns.items[COLUMN_DESTINATION_ID])));
	ck_assert_int_eq(tcap->component_count, strtol(columns.items[COLUMN_COMPONENTS], NULL, 10));
}

static void compare_frame(TALLOC_CTX *owner, struct text_list columns, struct tshark_reading *reading)
{
	struct ss7_transfer transfer;
	struct problem problem;

	ck_assert(m3ua_read_data(hex(columns.items[COLUMN_BYTES]), &transfer));

	if (transfer.service == SERVICE_SCCP) {
		compare_tcap(owner, columns, transfer.payload);
		reading->tcap_frames++;
		return;
	}

	const bool bicc = transfer.service == SERVICE_BICC;
	const struct isup_message *message =
		isup_decode(owner, transfer.payload, bicc ? CIC_BICC : CIC_ISUP, &problem);

	assert_done(message != NULL, problem);
	ck_assert_int_eq(message->type, strtol(columns.items[COLUMN_TYPE], NULL, 10));
	ck_assert_int_eq(message->cic,
	                 strtol(columns.items[bicc ? COLUMN_BICC_CIC : COLUMN_ISUP_CIC], NULL, 10));
	/* tshark does not look into a message that it does not know. */
	if (isup_layout(message->type))
		compare_fields(isup_fields(owner, message), columns, reading);
	reading->isup_frames++;
}

static void compare_sip_i(TALLOC_CTX *owner, struct text_list columns, struct tshark_reading *reading)
{
	struct problem problem;
	const struct sipmsg *message = sipmsg_parse(owner, hex(columns.items[COLUMN_BYTES]), &problem);
	const struct content *content =
		message ? content_read(owner, message->headers, message->body, &problem) : NULL;

	assert_done(content && content->isup, problem);
	ck_assert_int_eq(content->isup->type, strtol(columns.items[COLUMN_TYPE], NULL, 10));
	if (isup_layout(content->isup->type))
		compare_fields(isup_fields(owner, content->isup), columns, reading);
	reading->sip_i_frames++;
}

static void note_complaints(TALLOC_CTX *owner, struct text_list columns, struct tshark_reading *reading)
{
	const struct text_list severities = text_split(owner, columns.items[COLUMN_SEVERITY], ",");
	/* tshark also takes a SIP body for text, and so warns once of the NUL in ISUP. */
	const size_t excused = *columns.items[COLUMN_TYPE] && strstr(columns.items[COLUMN_PROTOCOLS], ":sip") &&
	                       strstr(columns.items[COLUMN_WARNING], "Trailing stray characters");
	size_t warnings = 0;

	EACH(severity, severities.items, severities.count)
		warnings += strtol(*severity, NULL, 10) >= SEVERITY_WARNING;
	if (warnings > excused || *columns.items[COLUMN_MALFORMED])
		text_list_add(scratch, &reading->complaints,
		              text_format(scratch, "%s in %.400s", columns.items[COLUMN_WARNING],
		                          columns.items[COLUMN_BYTES]));
}

struct tshark_reading tshark_compare(const char *capture_path)
{
	const struct outcome outcome = run_tshark(capture_path);
	struct tshark_reading reading = { 0 };
	char *rest = text_copy(scratch, outcome.out);

	assert_status(outcome, 0);
	for (char *line = NULL; (line = strsep(&rest, "\n")) && *line;) {
		TALLOC_CTX *owner = memory_scope(scratch);
		const struct text_list columns = columns_of(owner, line);

		ck_assert_uint_gt(columns.count, FIRST_TWIN_COLUMN);
		note_complaints(owner, columns, &reading);
		if (strstr(columns.items[COLUMN_PROTOCOLS], ":sip") && *columns.items[COLUMN_TYPE])
			compare_sip_i(owner, columns, &reading);
		else if (strstr(columns.items[COLUMN_PROTOCOLS], ":sip"))
			reading.sip_frames++;
		else
			compare_frame(owner, columns, &reading);
		talloc_free(owner);
	}
	return reading;
}
