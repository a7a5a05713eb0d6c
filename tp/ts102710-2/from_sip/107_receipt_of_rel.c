#include "tp/ts102710-2/suite.h"

#define RELEASE_FAULTS "change status in failure; remove Reason from failure; change Reason.cause in failure"

#define RESPONSE_CLASSES "4xx 5xx 6xx"

#define ERRATUM_SHARED_CAUSES \
	"The rows share out the causes of table 6.1.1.7-1, so that every cause is run, and every value with " \
	"each class of response, but not every value with every cause."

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

static struct term release_for(const struct release_row *row)
{
	return ALL(CAUSE(row->cause), row->by_user ? IS("cause.location", LOCATION_USER) : ANYTHING,
	           row->diagnostic ? TEXT("cause.diagnostic", row->diagnostic) : ANYTHING,
	           IN_SIP_I_AS(row->status));
}

static int status_for(struct call *call, const struct release_row *row)
{
	enum mapping_condition condition = row->by_user ? MAPPED_IF_FROM_USER : MAPPED_ALWAYS;

	if (text_equal(row->diagnostic, DIAGNOSTIC_CCBS_POSSIBLE))
		condition = MAPPED_IF_CCBS_POSSIBLE;
	return status_by_table(test_of(call), row->cause, condition, row->status);
}

static void release_gives_mapped_response(struct call *call, const struct release_row *row)
{
	isup_send(call, REL, release_for(row));
	sip_expect_response(call, status_for(call, row), REASON_Q850(row->cause));
	isup_expect(call, RLC);
}

/* A row's place in its table of values. */
struct share {
	size_t index;
	size_t count;
};

#define SHARE_OF(row, table) ((struct share){ (size_t)((row) - (table)), COUNT_OF(table) })

/* One call for each cause that falls to the row, of those whose response is of the variant's class. */
static void releases_carry(struct test *t, struct share share, struct term access_transport, struct term xml)
{
	const struct release_row *causes[COUNT_OF(release_rows)];
	size_t count = 0;

	EACH(row, release_rows, COUNT_OF(release_rows))
		if (variant_is(t, format("%dxx", row->status / 100)))
			causes[count++] = row;
	for (size_t i = 0; i < count; i++) {
		/* With fewer causes than values, they go round again. */
		if (i % share.count != share.index % count)
			continue;

		struct call *call = preamble_ringing(t);

		isup_stimulus(call, REL, release_for(causes[i]), access_transport);
		sip_expect_response(call, status_for(call, causes[i]), xml);
		isup_expect(call, RLC);
	}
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
        .selection = "PICS 6.2.1/5 OR PICS 6.2.1/9 OR PICS 6.2.1/10",
        .erratum = "The purpose's name says 181; its text and flow have 183. It has no selection, but only a "
                   "gateway with one of these items owes a 183 (TP_104_005, TP_104_019). " ERRATUM_EARLY_MEDIA,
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
        .variants = RESPONSE_CLASSES,
        .erratum = ERRATUM_SHARED_CAUSES,
        .broken_by = "remove xml from failure; change xml.pi.description in failure")
{
	releases_carry(t, SHARE_OF(row, progress_rows), progress_from(ATP, LOCATION_REMOTE_PUBLIC, row->value),
	               progress(XML, row->value));
}

TP_ROWS(TP_107_007, high_layer_rows,
        .title = "High layer compatibility in the REL goes into the final response",
        .clause = "7.2.3.1.8",
        .selection = "PICS 6.2.1/5",
        .variants = RESPONSE_CLASSES,
        .erratum = ERRATUM_SHARED_CAUSES,
        .broken_by = "remove xml from failure; change xml.hlc.characteristics in failure")
{
	releases_carry(t, SHARE_OF(row, high_layer_rows), high_layer(ATP, row->value),
	               high_layer(XML, row->value));
}

TP_ROWS(TP_107_008, low_layer_rows,
        .title = "Low layer compatibility in the REL goes into the final response",
        .clause = "7.2.3.1.8",
        .selection = "PICS 6.2.1/5",
        .variants = RESPONSE_CLASSES,
        .erratum = ERRATUM_SHARED_CAUSES " " ERRATUM_UNRESTRICTED("6.1.1.7-4"),
        .broken_by = "remove xml from failure; change xml.llc.transfer_capability in failure")
{
	releases_carry(t, SHARE_OF(row, low_layer_rows), low_layer(ATP, row->value),
	               low_layer(XML, row->value));
}
