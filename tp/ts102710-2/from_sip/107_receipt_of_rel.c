#include "tp/ts102710-2/suite.h"

#define RELEASE_FAULTS "change status in failure; remove Reason from failure; change Reason.cause in failure"

#define ERRATUM_SAMPLE \
	"Of the causes in table 6.1.1.7-1, which TP_107_003 runs in full, the case takes one for each class " \
	"of response."

struct release_row {
	const char *name;
	enum cause cause;
	int status;
	bool by_user;
	const char *diagnostic;
};

/* Table 6.1.1.7-1. Its VA_22 allows two diagnostics, and so is two rows. */
static const struct release_row release_rows[] = {
	{ "VA_01", CAUSE_UNALLOCATED_NUMBER, .status = 404 },
	{ "VA_02", CAUSE_NO_ROUTE_TO_NETWORK, .status = 604 },
	{ "VA_03", CAUSE_NO_ROUTE_TO_DESTINATION, .status = 604 },
	{ "VA_04", CAUSE_SPECIAL_INFORMATION_TONE, .status = 500 },
	{ "VA_05", CAUSE_MISDIALLED_TRUNK_PREFIX, .status = 404 },
	{ "VA_06", CAUSE_USER_BUSY, .status = 486 },
	{ "VA_07", CAUSE_NO_USER_RESPONDING, .status = 480 },
	{ "VA_08", CAUSE_NO_ANSWER, .status = 480 },
	{ "VA_09", CAUSE_SUBSCRIBER_ABSENT, .status = 480 },
	{ "VA_10", CAUSE_CALL_REJECTED, .by_user = true, .status = 603 },
	{ "VA_11", CAUSE_CALL_REJECTED, .status = 403 },
	{ "VA_12", CAUSE_NUMBER_CHANGED, .status = 410 },
	{ "VA_13", CAUSE_REDIRECTED, .status = 410 },
	{ "VA_14", CAUSE_ANONYMITY_REJECTED, .status = 433 },
	{ "VA_15", CAUSE_ROUTING_ERROR, .status = 483 },
	{ "VA_16", CAUSE_NON_SELECTED_USER, .status = 480 },
	{ "VA_17", CAUSE_DESTINATION_OUT_OF_ORDER, .status = 502 },
	{ "VA_18", CAUSE_ADDRESS_INCOMPLETE, .status = 484 },
	{ "VA_19", CAUSE_FACILITY_REJECTED, .status = 501 },
	{ "VA_20", CAUSE_NORMAL_UNSPECIFIED, .status = 480 },
	{ "VA_21", CAUSE_NO_CIRCUIT, .diagnostic = DIAGNOSTIC_CCBS_POSSIBLE, .status = 486 },
	{ "VA_22", CAUSE_NO_CIRCUIT, .diagnostic = DIAGNOSTIC_CCBS_NOT_POSSIBLE, .status = 480 },
	{ "VA_22.absent", CAUSE_NO_CIRCUIT, .status = 480 },
	{ "VA_23", CAUSE_NETWORK_OUT_OF_ORDER, .status = 500 },
	{ "VA_24", CAUSE_TEMPORARY_FAILURE, .status = 503 },
	{ "VA_25", CAUSE_CONGESTION, .status = 503 },
	{ "VA_26", CAUSE_ACCESS_INFORMATION_DISCARDED, .status = 500 },
	{ "VA_27", CAUSE_CHANNEL_NOT_AVAILABLE, .status = 503 },
	{ "VA_28", CAUSE_PRECEDENCE_BLOCKED, .status = 500 },
	{ "VA_29", CAUSE_RESOURCE_UNAVAILABLE, .status = 503 },
	{ "VA_30", CAUSE_FACILITY_NOT_SUBSCRIBED, .status = 488 },
	{ "VA_31", CAUSE_INCOMING_BARRED_IN_CUG, .status = 603 },
	{ "VA_32", CAUSE_BEARER_NOT_AUTHORIZED, .status = 603 },
	{ "VA_33", CAUSE_BEARER_NOT_AVAILABLE, .status = 503 },
	{ "VA_34", CAUSE_SERVICE_NOT_AVAILABLE, .status = 501 },
	{ "VA_35", CAUSE_BEARER_NOT_IMPLEMENTED, .status = 500 },
	{ "VA_36", CAUSE_FACILITY_NOT_IMPLEMENTED, .status = 501 },
	{ "VA_37", CAUSE_ONLY_RESTRICTED_BEARER, .status = 501 },
	{ "VA_38", CAUSE_SERVICE_NOT_IMPLEMENTED, .status = 501 },
	{ "VA_39", CAUSE_NOT_MEMBER_OF_CUG, .status = 403 },
	{ "VA_40", CAUSE_INCOMPATIBLE_DESTINATION, .status = 606 },
	{ "VA_41", CAUSE_NO_SUCH_CUG, .status = 403 },
	{ "VA_42", CAUSE_INVALID_TRANSIT_NETWORK, .status = 500 },
	{ "VA_43", CAUSE_INVALID_MESSAGE, .status = 500 },
	{ "VA_44", CAUSE_UNKNOWN_MESSAGE, .status = 501 },
	{ "VA_45", CAUSE_UNKNOWN_PARAMETER, .status = 501 },
	{ "VA_46", CAUSE_MESSAGE_NOT_COMPATIBLE, .status = 501 },
	{ "VA_47", CAUSE_TIMER_EXPIRY, .status = 480 },
	{ "VA_48", CAUSE_UNKNOWN_PARAMETER_PASSED_ON, .status = 501 },
	{ "VA_49", CAUSE_UNKNOWN_PARAMETER_MESSAGE_DISCARDED, .status = 501 },
	{ "VA_50", CAUSE_PROTOCOL_ERROR, .status = 400 },
	{ "VA_51", CAUSE_INTERWORKING, .status = 500 },
};

static void release_gives_mapped_response(struct call *call, const struct release_row *row)
{
	isup_send(call, REL, CAUSE(row->cause), row->by_user ? IS("cause.location", LOCATION_USER) : ANYTHING,
	          row->diagnostic ? TEXT("cause.diagnostic", row->diagnostic) : ANYTHING,
	          IN_SIP_I_AS(row->status));
	sip_expect_response(call, row->status, REASON_Q850(row->cause));
	isup_expect(call, RLC);
}

/* VA_06, VA_17 and VA_40: one row of table 6.1.1.7-1 for each class of response. */
static struct release_row sample_of_class(struct test *t)
{
	if (variant_is(t, "4xx"))
		return (struct release_row){ .cause = CAUSE_USER_BUSY, .status = 486 };
	if (variant_is(t, "5xx"))
		return (struct release_row){ .cause = CAUSE_DESTINATION_OUT_OF_ORDER, .status = 502 };
	return (struct release_row){ .cause = CAUSE_INCOMPATIBLE_DESTINATION, .status = 606 };
}

static void release_carries(struct test *t, struct term access_transport, struct term xml)
{
	const struct release_row sample = sample_of_class(t);
	struct call *call = preamble_ringing(t);

	isup_stimulus(call, REL, CAUSE(sample.cause), IN_SIP_I_AS(sample.status), access_transport);
	sip_expect_response(call, sample.status, xml);
	isup_expect(call, RLC);
}

TP(TP_107_001,
   .title = "REL after the answer gives BYE with its cause",
   .clause = "7.2.3.1.8",
   .broken_by = "remove Reason from BYE; set Reason.cause to 16 in BYE; drop RLC")
{
	const long cause = pixit_of(t)->values.cause;
	struct call *call = preamble_answered(t);

	isup_stimulus(call, REL, CAUSE(cause));
	sip_expect_request(call, "BYE", REASON_Q850(cause));
	isup_expect(call, RLC);
}

TP_ROWS(TP_107_002, release_rows,
        .title = "REL before any dialog gives the mapped final response",
        .clause = "7.2.3.1.8",
        .broken_by = RELEASE_FAULTS)
{
	release_gives_mapped_response(preamble_no_dialog(t), row);
}

TP_ROWS(TP_107_003, release_rows,
        .title = "REL after a 180 gives the mapped final response",
        .clause = "7.2.3.1.8",
        .broken_by = RELEASE_FAULTS)
{
	struct call *call = preamble_ringing(t);

	expect_silence(call);
	release_gives_mapped_response(call, row);
}

TP_ROWS(TP_107_004, release_rows,
        .title = "REL after a 181 gives the mapped final response",
        .clause = "7.2.3.1.8",
        .broken_by = RELEASE_FAULTS)
{
	struct call *call = preamble_iam_received(t);

	preamble_progress(call, 181, NO_CALLEE_STATUS, diverting(call));
	expect_silence(call);
	release_gives_mapped_response(call, row);
}

TP_ROWS(TP_107_005, release_rows,
        .title = "REL after a 183 gives the mapped final response",
        .clause = "7.2.3.1.8",
        .erratum = "The purpose's name says 181; its text and flow have 183. " ERRATUM_EARLY_MEDIA,
        .broken_by = RELEASE_FAULTS)
{
	struct call *call = preamble_iam_received(t, SUPPORTS_EARLY_MEDIA);

	preamble_progress(call, 183, NO_CALLEE_STATUS, IN_BAND);
	expect_silence(call);
	release_gives_mapped_response(call, row);
}

TP_ROWS(TP_107_006, progress_rows,
        .title = "A progress indicator in the REL goes into the final response",
        .clause = "7.2.3.1.8",
        .selection = "PICS 6.2.1/5",
        .variants = "4xx 5xx 6xx",
        .erratum = ERRATUM_SAMPLE,
        .broken_by = "remove xml from failure; change xml.pi.description in failure")
{
	release_carries(t, progress_from(ATP, LOCATION_REMOTE_PUBLIC, row->value), progress(XML, row->value));
}

TP_ROWS(TP_107_007, high_layer_rows,
        .title = "High layer compatibility in the REL goes into the final response",
        .clause = "7.2.3.1.8",
        .selection = "PICS 6.2.1/5",
        .variants = "4xx 5xx 6xx",
        .erratum = ERRATUM_SAMPLE,
        .broken_by = "remove xml from failure; change xml.hlc.characteristics in failure")
{
	release_carries(t, high_layer(ATP, row->value), high_layer(XML, row->value));
}

TP_ROWS(TP_107_008, low_layer_rows,
        .title = "Low layer compatibility in the REL goes into the final response",
        .clause = "7.2.3.1.8",
        .selection = "PICS 6.2.1/5",
        .variants = "4xx 5xx 6xx",
        .erratum = ERRATUM_SAMPLE " " ERRATUM_UNRESTRICTED("6.1.1.7-4"),
        .broken_by = "remove xml from failure; change xml.llc.transfer_capability in failure")
{
	release_carries(t, low_layer(ATP, row->value), low_layer(XML, row->value));
}
