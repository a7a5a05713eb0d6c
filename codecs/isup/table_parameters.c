/* Q.763 table 5 and clause 3, in the order of the codes. */
#include "codecs/isup/tables.h"
#include "codecs/isup/value_names.h"

#define PLAIN(code, name, title, blank, fields) \
	{ \
		code, name, title, blank, fields, STRUCTURE_PLAIN \
	}
#define ONE_OCTET(code, name, title, ...) PLAIN(code, name, title, "00", FIELDS(__VA_ARGS__))
/* One octet whose top bit says that no more follow. */
#define LAST_OCTET(code, name, title, ...) PLAIN(code, name, title, "80", FIELDS(__VA_ARGS__))
#define OPAQUE(code, name, title) PLAIN(code, name, title, "", FIELDS(OCTETS_AT("", 1, 0)))
#define NUMBER(code, name, title, ...) \
	PLAIN(code, name, title, "0000", FIELDS(NATURE(1), PLAN(2), __VA_ARGS__, DIGITS_AT(3, 1)))

#define NATURE(octet) BITS("nature", octet, 7, 1, nature_names)
#define PLAN(octet) BITS("plan", octet, 7, 5, plan_names)
#define INN BITS("inn", 2, 8, 8, inn_names)
#define PRESENTATION(octet) BITS("presentation", octet, 4, 3, presentation_names)
#define SCREENING(octet) BITS("screening", octet, 2, 1, screening_names)
#define WHOLE(high, values) BITS("", 1, high, 1, values)

static const struct field_layout forward_call_fields[] = {
	FLAG("international", 1, 1),
	BITS("end_to_end_method", 1, 3, 2, NULL),
	FLAG("interworking", 1, 4),
	FLAG("end_to_end_information", 1, 5),
	FLAG("isup_all_the_way", 1, 6),
	BITS("isup_preference", 1, 8, 7, preference_names),
	FLAG("isdn_access", 2, 1),
	BITS("sccp_method", 2, 3, 2, NULL),
	{ 0 },
};

static const struct field_layout backward_call_fields[] = {
	BITS("charge", 1, 2, 1, charge_names),
	BITS("called_party_status", 1, 4, 3, called_status_names),
	BITS("called_party_category", 1, 6, 5, called_category_names),
	BITS("end_to_end_method", 1, 8, 7, NULL),
	FLAG("interworking", 2, 1),
	FLAG("end_to_end_information", 2, 2),
	FLAG("isup_all_the_way", 2, 3),
	FLAG("holding", 2, 4),
	FLAG("isdn_access", 2, 5),
	FLAG("echo_control", 2, 6),
	BITS("sccp_method", 2, 8, 7, NULL),
	{ 0 },
};

static const struct field_layout cause_fields[] = {
	BITS("coding_standard", 1, 7, 6, coding_names),
	BITS("location", 1, 4, 1, location_names),
	BITS_AT("value", FROM_SECOND_GROUP, 7, 1, cause_names),
	{ "diagnostic", CODED_OCTETS, FROM_SECOND_GROUP, .octet = 1 },
	{ 0 },
};

static const struct field_layout connection_request_fields[] = {
	BIG_ENDIAN_AT("local_reference", 1, 24),
	LITTLE_ENDIAN_AT("point_code", 4, 14),
	BITS("protocol_class", 6, 8, 1, NULL),
	BITS("credit", 7, 8, 1, NULL),
	{ 0 },
};

static const struct field_layout information_request_fields[] = {
	FLAG("calling_address", 1, 1),    FLAG("holding", 1, 2),        FLAG("calling_category", 1, 4),
	FLAG("charge_information", 1, 5), FLAG("malicious_call", 1, 8), { 0 },
};

static const struct field_layout information_fields[] = {
	BITS("calling_address", 1, 2, 1, NULL), FLAG("hold_provided", 1, 3), FLAG("calling_category", 1, 6),
	FLAG("charge_information", 1, 7),       FLAG("unsolicited", 1, 8),   { 0 },
};

static const struct field_layout redirection_fields[] = {
	BITS("indicator", 1, 3, 1, NULL),
	BITS("original_reason", 1, 8, 5, redirecting_reason_names),
	BITS("counter", 2, 3, 1, NULL),
	BITS("reason", 2, 8, 5, redirecting_reason_names),
	{ 0 },
};

static const struct field_layout user_to_user_indicator_fields[] = {
	FLAG("response", 1, 1),          BITS("service1", 1, 3, 2, NULL),    BITS("service2", 1, 5, 4, NULL),
	BITS("service3", 1, 7, 6, NULL), FLAG("discarded_by_network", 1, 8), { 0 },
};

static const struct field_layout echo_control_fields[] = {
	BITS("outgoing_information", 1, 2, 1, NULL),
	BITS("incoming_information", 1, 4, 3, NULL),
	BITS("outgoing_request", 1, 6, 5, NULL),
	BITS("incoming_request", 1, 8, 7, NULL),
	{ 0 },
};

static const struct field_layout message_compatibility_fields[] = {
	FLAG("end_node", 1, 1),
	FLAG("release_call", 1, 2),
	FLAG("send_notification", 1, 3),
	FLAG("discard_message", 1, 4),
	FLAG("discard_if_not_passed_on", 1, 5),
	BITS("broadband_interworking", 1, 7, 6, NULL),
	{ 0 },
};

static const struct field_layout parameter_compatibility_fields[] = {
	BITS("parameter", 1, 8, 1, NULL),
	FLAG("end_node", 2, 1),
	FLAG("release_call", 2, 2),
	FLAG("send_notification", 2, 3),
	FLAG("discard_message", 2, 4),
	FLAG("discard_parameter", 2, 5),
	BITS("pass_on_not_possible", 2, 7, 6, pass_on_names),
	BITS("broadband_interworking", 3, 2, 1, NULL),
	{ 0 },
};

static const struct field_layout precedence_fields[] = {
	BITS("level", 1, 4, 1, NULL),
	BITS("look_ahead_for_busy", 1, 7, 6, NULL),
	OCTETS_AT("network_identity", 2, 2),
	BIG_ENDIAN_AT("service_domain", 4, 24),
	{ 0 },
};

static const struct field_layout application_transport_fields[] = {
	BITS("context", 1, 7, 1, NULL),
	BITS_AT("release_call", FROM_SECOND_GROUP, 1, 1, yes_no_names),
	BITS_AT("send_notification", FROM_SECOND_GROUP, 2, 2, yes_no_names),
	{ "segment", CODED_OCTETS, FROM_SECOND_GROUP, .octet = 1 },
	{ 0 },
};

static const struct field_layout geodetic_fields[] = {
	PRESENTATION(1), SCREENING(1), BITS("shape", 2, 7, 1, NULL), OCTETS_AT("description", 3, 0), { 0 },
};

static const struct field_layout generic_number_fields[] = {
	BITS("qualifier", 1, 8, 1, NULL),
	NATURE(2),
	FLAG("incomplete", 3, 8),
	PLAN(3),
	PRESENTATION(3),
	SCREENING(3),
	DIGITS_AT(4, 2),
	{ 0 },
};

static const struct element_layout parameters[] = {
	PLAIN(0x01, "call_reference", "call reference", "0000000000",
	      FIELDS(BIG_ENDIAN_AT("identity", 1, 24), LITTLE_ENDIAN_AT("point_code", 4, 14))),
	ONE_OCTET(0x02, "tmr", "transmission medium requirement", WHOLE(8, medium_names)),
	{ 0x03, "atp", "access transport", "", FIELDS(OCTETS_AT("", 1, 0)), STRUCTURE_Q931_ELEMENTS },
	NUMBER(0x04, "called", "called party number", INN),
	PLAIN(0x05, "subsequent", "subsequent number", "00", FIELDS(DIGITS_AT(2, 1))),
	ONE_OCTET(0x06, "nci", "nature of connection indicators", BITS("satellite", 1, 2, 1, NULL),
	          BITS("continuity_check", 1, 4, 3, continuity_names), FLAG("echo_control", 1, 5)),
	PLAIN(0x07, "fci", "forward call indicators", "0000", forward_call_fields),
	ONE_OCTET(0x08, "ofci", "optional forward call indicators", BITS("closed_user_group", 1, 2, 1, NULL),
	          FLAG("segmentation", 1, 3), FLAG("connected_line_request", 1, 8)),
	ONE_OCTET(0x09, "cpc", "calling party's category", WHOLE(8, category_names)),
	NUMBER(0x0a, "calling", "calling party number", FLAG("incomplete", 2, 8), PRESENTATION(2),
	       SCREENING(2)),
	NUMBER(0x0b, "redirecting", "redirecting number", PRESENTATION(2)),
	NUMBER(0x0c, "redirection_number", "redirection number", INN),
	PLAIN(0x0d, "connection_request", "connection request", "0000000000", connection_request_fields),
	PLAIN(0x0e, "information_request", "information request indicators", "0000",
	      information_request_fields),
	PLAIN(0x0f, "information", "information indicators", "0000", information_fields),
	ONE_OCTET(0x10, "continuity", "continuity indicators", FLAG("successful", 1, 1)),
	PLAIN(0x11, "bci", "backward call indicators", "0000", backward_call_fields),
	PLAIN(0x12, "cause", "cause indicators", "8080", cause_fields),
	PLAIN(0x13, "redirection", "redirection information", "00", redirection_fields),
	ONE_OCTET(0x15, "supervision", "circuit group supervision message type", WHOLE(2, supervision_names)),
	ONE_OCTET(0x16, "group", "range and status", BITS("range", 1, 8, 1, NULL), OCTETS_AT("status", 2, 0)),
	ONE_OCTET(0x18, "facility", "facility indicator", WHOLE(8, NULL)),
	PLAIN(0x1a, "cug", "closed user group interlock code", "00000000",
	      FIELDS(OCTETS_AT("network_identity", 1, 2), BIG_ENDIAN_AT("code", 3, 16))),
	PLAIN(0x1d, "usi", "user service information", "8090", bearer_capability_fields),
	PLAIN(0x1e, "point_code", "signalling point code", "0000", FIELDS(LITTLE_ENDIAN_AT("", 1, 14))),
	OPAQUE(0x20, "uui", "user-to-user information"),
	NUMBER(0x21, "connected", "connected number", PRESENTATION(2), SCREENING(2)),
	ONE_OCTET(0x22, "suspend_resume", "suspend/resume indicators", FLAG("by_network", 1, 1)),
	ONE_OCTET(0x23, "tns", "transit network selection", BITS("type", 1, 7, 5, network_id_names),
	          BITS("plan", 1, 4, 1, NULL), DIGITS_AT(2, 1)),
	ONE_OCTET(0x24, "event", "event information", BITS("indicator", 1, 7, 1, event_names),
	          FLAG("restricted", 1, 8)),
	ONE_OCTET(0x25, "circuit_map", "circuit assignment map", BITS("type", 1, 6, 1, NULL),
	          OCTETS_AT("map", 2, 0)),
	OPAQUE(0x26, "circuit_state", "circuit state indicator"),
	ONE_OCTET(0x27, "congestion_level", "automatic congestion level", WHOLE(8, NULL)),
	NUMBER(0x28, "original_called", "original called number", PRESENTATION(2)),
	ONE_OCTET(0x29, "obci", "optional backward call indicators", FLAG("in_band", 1, 1),
	          FLAG("diversion_may_occur", 1, 2), FLAG("segmentation", 1, 3), FLAG("mlpp_user", 1, 4)),
	PLAIN(0x2a, "uu_indicators", "user-to-user indicators", "00", user_to_user_indicator_fields),
	PLAIN(0x2b, "origination_isc", "origination ISC point code", "0000",
	      FIELDS(LITTLE_ENDIAN_AT("", 1, 14))),
	LAST_OCTET(0x2c, "notification", "generic notification indicator", WHOLE(7, notification_names)),
	PLAIN(0x2d, "call_history", "call history information", "0000", FIELDS(BIG_ENDIAN_AT("", 1, 16))),
	ONE_OCTET(0x2e, "access_delivery", "access delivery information", FLAG("no_setup_sent", 1, 1)),
	OPAQUE(0x2f, "network_facility", "network specific facility"),
	PLAIN(0x30, "usi_prime", "user service information prime", "8090", bearer_capability_fields),
	PLAIN(0x31, "propagation_delay", "propagation delay counter", "0000", FIELDS(BIG_ENDIAN_AT("", 1, 16))),
	LAST_OCTET(0x32, "remote_operations", "remote operations", BITS("profile", 1, 5, 1, NULL),
	           OCTETS_AT("components", 2, 0)),
	OPAQUE(0x33, "service_activation", "service activation"),
	PLAIN(0x34, "uti", "user teleservice information", "9180", high_layer_fields),
	ONE_OCTET(0x35, "tmu", "transmission medium used", WHOLE(8, medium_names)),
	ONE_OCTET(0x36, "diversion", "call diversion information",
	          BITS("notification", 1, 3, 1, diversion_notification_names),
	          BITS("reason", 1, 7, 4, redirecting_reason_names)),
	PLAIN(0x37, "echo_control", "echo control information", "00", echo_control_fields),
	PLAIN(0x38, "mci", "message compatibility information", "80", message_compatibility_fields),
	{ 0x39, "pci", "parameter compatibility information", "0080", parameter_compatibility_fields,
	  STRUCTURE_ENTRIES },
	PLAIN(0x3a, "mlpp", "MLPP precedence", "000000000000", precedence_fields),
	ONE_OCTET(0x3b, "mcid_request", "MCID request indicators", FLAG("requested", 1, 1),
	          FLAG("holding", 1, 2)),
	ONE_OCTET(0x3c, "mcid_response", "MCID response indicators", FLAG("included", 1, 1),
	          FLAG("hold_provided", 1, 2)),
	ONE_OCTET(0x3d, "hop_counter", "hop counter", WHOLE(5, NULL)),
	ONE_OCTET(0x3e, "tmr_prime", "transmission medium requirement prime", WHOLE(8, medium_names)),
	NUMBER(0x3f, "location_number", "location number", INN, PRESENTATION(2), SCREENING(2)),
	ONE_OCTET(0x40, "redirection_restriction", "redirection number restriction",
	          WHOLE(2, presentation_names)),
	ONE_OCTET(0x43, "transfer_reference", "call transfer reference", WHOLE(8, NULL)),
	ONE_OCTET(0x44, "loop_prevention", "loop prevention indicators", FLAG("response", 1, 1),
	          BITS("result", 1, 3, 2, NULL)),
	NUMBER(0x45, "transfer_number", "call transfer number", PRESENTATION(2), SCREENING(2)),
	ONE_OCTET(0x4b, "ccss", "CCSS", FLAG("call", 1, 1)),
	OPAQUE(0x4c, "forward_gvns", "forward GVNS"),
	LAST_OCTET(0x4d, "backward_gvns", "backward GVNS", WHOLE(2, NULL)),
	LAST_OCTET(0x4e, "redirect_capability", "redirect capability", WHOLE(3, NULL)),
	LAST_OCTET(0x5b, "network_controls", "network management controls", FLAG("alternative_routing", 1, 1)),
	OPAQUE(0x65, "correlation_id", "correlation id"),
	OPAQUE(0x66, "scf_id", "SCF id"),
	LAST_OCTET(0x6e, "diversion_treatment", "call diversion treatment indicators", WHOLE(2, NULL)),
	NUMBER(0x6f, "called_in", "called IN number", PRESENTATION(2)),
	LAST_OCTET(0x70, "offering_treatment", "call offering treatment indicators", WHOLE(2, NULL)),
	OPAQUE(0x71, "charged_party", "charged party identification"),
	LAST_OCTET(0x72, "conference_treatment", "conference treatment indicators", WHOLE(2, NULL)),
	OPAQUE(0x73, "display", "display information"),
	LAST_OCTET(0x74, "uid_action", "UID action indicators", FLAG("through_connect", 1, 1),
	           FLAG("stop_t9", 1, 2)),
	LAST_OCTET(0x75, "uid_capability", "UID capability indicators", FLAG("through_connect", 1, 1),
	           FLAG("stop_t9", 1, 2)),
	ONE_OCTET(0x77, "redirect_counter", "redirect counter", WHOLE(5, NULL)),
	PLAIN(0x78, "app", "application transport", "8080c0", application_transport_fields),
	ONE_OCTET(0x79, "collect_call", "collect call request", FLAG("requested", 1, 1)),
	ONE_OCTET(0x7a, "ccnr", "CCNR possible indicator", FLAG("possible", 1, 1)),
	LAST_OCTET(0x7b, "pivot_capability", "pivot capability", BITS("possible", 1, 3, 1, NULL),
	           FLAG("no_redirection", 1, 7)),
	LAST_OCTET(0x7c, "pivot_routing", "pivot routing indicators", WHOLE(7, NULL)),
	NUMBER(0x7d, "called_directory", "called directory number", INN),
	NUMBER(0x7f, "original_called_in", "original called IN number", PRESENTATION(2)),
	PLAIN(0x81, "geodetic", "calling geodetic location", "0080", geodetic_fields),
	PLAIN(0x82, "htr", "HTR information", "0000", FIELDS(NATURE(1), PLAN(2), DIGITS_AT(3, 1))),
	ONE_OCTET(0x84, "routing_number", "network routing number", PLAN(1),
	          BITS("nature", 1, 4, 1, routing_nature_names), DIGITS_AT(2, 1)),
	LAST_OCTET(0x85, "query_on_release", "query on release capability", FLAG("supported", 1, 1)),
	LAST_OCTET(0x86, "pivot_status", "pivot status", WHOLE(2, NULL)),
	ONE_OCTET(0x87, "pivot_counter", "pivot counter", WHOLE(5, NULL)),
	OPAQUE(0x88, "pivot_forward", "pivot routing forward information"),
	OPAQUE(0x89, "pivot_backward", "pivot routing backward information"),
	LAST_OCTET(0x8a, "redirect_status", "redirect status", WHOLE(2, NULL)),
	OPAQUE(0x8b, "redirect_forward", "redirect forward information"),
	OPAQUE(0x8c, "redirect_backward", "redirect backward information"),
	LAST_OCTET(0x8d, "portability", "number portability forward information", WHOLE(4, portability_names)),
	/* Later than Q.763 (12/1999); see docs/codings.md. */
	ONE_OCTET(0xa1, "carrier_selection", "carrier selection information",
	          WHOLE(8, carrier_selection_names)),
	PLAIN(0xc0, "generic_number", "generic number", "000000", generic_number_fields),
	ONE_OCTET(0xc1, "generic_digits", "generic digits", BITS("encoding", 1, 8, 6, NULL),
	          BITS("type", 1, 5, 1, NULL), OCTETS_AT("value", 2, 0)),
	{ 0 },
};

const struct catalogue isup_parameters = { "", parameters };
