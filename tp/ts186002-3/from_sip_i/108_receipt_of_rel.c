/* A REL on a call from SIP-I. */
#include "tp/steps/identities.h"
#include "tp/ts186002-3/suite.h"

#define ERRATUM_TABLE_3 "Table 3 names two rows VA_4. The first is VA_3 here."

struct release_row {
	const char *name;
	long cause;
	int status;
	const char *diagnostic;
};

#define SERVER_ERROR(row, cause) \
	{ \
		row "." #cause, cause, .status = 500 \
	}
#define CAUSES_38_TO_47(row) \
	SERVER_ERROR(row, 38), SERVER_ERROR(row, 39), SERVER_ERROR(row, 40), SERVER_ERROR(row, 41), \
		SERVER_ERROR(row, 42), SERVER_ERROR(row, 43), SERVER_ERROR(row, 44), SERVER_ERROR(row, 45), \
		SERVER_ERROR(row, 46), SERVER_ERROR(row, 47)
#define CAUSES_65_TO_79(row) \
	SERVER_ERROR(row, 65), SERVER_ERROR(row, 66), SERVER_ERROR(row, 67), SERVER_ERROR(row, 68), \
		SERVER_ERROR(row, 69), SERVER_ERROR(row, 70), SERVER_ERROR(row, 71), SERVER_ERROR(row, 72), \
		SERVER_ERROR(row, 73), SERVER_ERROR(row, 74), SERVER_ERROR(row, 75), SERVER_ERROR(row, 76), \
		SERVER_ERROR(row, 77), SERVER_ERROR(row, 78), SERVER_ERROR(row, 79)

/* Tables 1 to 3. A row for a range of causes is run with each of them. */
static const struct release_row first_rows[] = {
	{ "VA_1", CAUSE_UNALLOCATED_NUMBER, .status = 404 },
	{ "VA_2", CAUSE_NO_ROUTE_TO_NETWORK, .status = 500 },
	{ "VA_3", CAUSE_NO_ROUTE_TO_DESTINATION, .status = 500 },
	{ "VA_4", CAUSE_SPECIAL_INFORMATION_TONE, .status = 500 },
	{ "VA_5", CAUSE_MISDIALLED_TRUNK_PREFIX, .status = 404 },
	{ "VA_6", CAUSE_PREEMPTION, .status = 500 },
	{ "VA_7", CAUSE_PREEMPTION_FOR_REUSE, .status = 500 },
	{ "VA_8", CAUSE_USER_BUSY, .status = 486 },
	{ "VA_9", CAUSE_NO_USER_RESPONDING, .status = 480 },
	{ "VA_10", CAUSE_NO_ANSWER, .status = 480 },
	{ "VA_11", CAUSE_SUBSCRIBER_ABSENT, .status = 480 },
	{ "VA_12", CAUSE_CALL_REJECTED, .status = 480 },
	{ "VA_13", CAUSE_NUMBER_CHANGED, .status = 410 },
	{ "VA_14", CAUSE_ROUTING_ERROR, .status = 480 },
	{ "VA_15", CAUSE_DESTINATION_OUT_OF_ORDER, .status = 502 },
	{ "VA_16", CAUSE_ADDRESS_INCOMPLETE, .status = 484 },
	{ "VA_17", CAUSE_FACILITY_REJECTED, .status = 500 },
	{ "VA_18", CAUSE_NORMAL_UNSPECIFIED, .status = 480 },
	{ "VA_19.ccbs", CAUSE_NO_CIRCUIT, .status = 486, DIAGNOSTIC_CCBS_POSSIBLE },
	{ "VA_19.plain", CAUSE_NO_CIRCUIT, .status = 480 },
	CAUSES_38_TO_47("VA_20"),
	{ "VA_21", CAUSE_FACILITY_NOT_SUBSCRIBED, .status = 500 },
	{ "VA_22", CAUSE_INCOMING_BARRED_IN_CUG, .status = 500 },
	{ "VA_23", CAUSE_BEARER_NOT_AUTHORIZED, .status = 500 },
	{ "VA_24", CAUSE_BEARER_NOT_AVAILABLE, .status = 500 },
	{ "VA_25", CAUSE_SERVICE_NOT_AVAILABLE, .status = 500 },
	CAUSES_65_TO_79("VA_26"),
	{ "VA_27", CAUSE_NOT_MEMBER_OF_CUG, .status = 500 },
	{ "VA_28", CAUSE_INCOMPATIBLE_DESTINATION, .status = 500 },
	{ "VA_29", CAUSE_NO_SUCH_CUG, .status = 500 },
	{ "VA_30", CAUSE_INVALID_TRANSIT_NETWORK, .status = 404 },
	{ "VA_31", CAUSE_INVALID_MESSAGE, .status = 500 },
	{ "VA_32", CAUSE_UNKNOWN_MESSAGE, .status = 500 },
	{ "VA_33", CAUSE_UNKNOWN_PARAMETER, .status = 500 },
	{ "VA_34", CAUSE_TIMER_EXPIRY, .status = 480 },
	{ "VA_35", CAUSE_UNKNOWN_PARAMETER_PASSED_ON, .status = 500 },
	{ "VA_36", CAUSE_UNKNOWN_PARAMETER_MESSAGE_DISCARDED, .status = 500 },
	{ "VA_37", CAUSE_PROTOCOL_ERROR, .status = 500 },
	{ "VA_38", CAUSE_INTERWORKING, .status = 480 },
};

static const struct release_row after_acm_rows[] = {
	{ "VA_1", CAUSE_USER_BUSY, .status = 486 },
	{ "VA_2", CAUSE_NO_USER_RESPONDING, .status = 480 },
	{ "VA_3", CAUSE_CALL_REJECTED, .status = 480 },
	{ "VA_4", CAUSE_NUMBER_CHANGED, .status = 410 },
	{ "VA_5", CAUSE_DESTINATION_OUT_OF_ORDER, .status = 502 },
	{ "VA_6", CAUSE_ADDRESS_INCOMPLETE, .status = 484 },
	{ "VA_7", CAUSE_NORMAL_UNSPECIFIED, .status = 480 },
	CAUSES_38_TO_47("VA_8"),
	{ "VA_9", CAUSE_SERVICE_NOT_AVAILABLE, .status = 500 },
	{ "VA_10", CAUSE_INCOMPATIBLE_DESTINATION, .status = 500 },
	{ "VA_11", CAUSE_PROTOCOL_ERROR, .status = 500 },
};

static const struct release_row alerting_rows[] = {
	{ "VA_1", CAUSE_CALL_REJECTED, .status = 480 },
	{ "VA_2", CAUSE_NORMAL_UNSPECIFIED, .status = 480 },
	{ "VA_3", CAUSE_NETWORK_OUT_OF_ORDER, .status = 500 },
	{ "VA_4", CAUSE_TEMPORARY_FAILURE, .status = 500 },
	{ "VA_5", CAUSE_PROTOCOL_ERROR, .status = 500 },
};

/* Table 4 */
static const struct value_row answered_rows[] = {
	{ "VA_1", CAUSE_NORMAL_CLEARING },      { "VA_2", CAUSE_NORMAL_UNSPECIFIED },
	{ "VA_3", CAUSE_NETWORK_OUT_OF_ORDER }, { "VA_4", CAUSE_TEMPORARY_FAILURE },
	{ "VA_5", CAUSE_PROTOCOL_ERROR },
};

static void send_release(struct call *call, const struct release_row *row)
{
	isup_stimulus(call, REL, CAUSE(row->cause), from_the_access(),
	              row->diagnostic ? TEXT("cause.diagnostic", row->diagnostic) : ANYTHING);
}

static void expect_failure(struct call *call, const struct release_row *row)
{
	const bool allows_ccbs = text_equal(row->diagnostic, DIAGNOSTIC_CCBS_POSSIBLE);
	const int status = status_by_table(test_of(call), row->cause,
	                                   allows_ccbs ? MAPPED_IF_CCBS_POSSIBLE : MAPPED_ALWAYS, row->status);

	sip_expect_response(call, status, CARRIES(REL), CAUSE(row->cause), as_sent(call, REL));
}

static void release_passes_in_failure(struct call *call, const struct release_row *row)
{
	send_release(call, row);
	expect_failure(call, row);
	isup_expect(call, RLC);
}

/* Before any backward message, an exchange may try another circuit when one is not to be had. */
static void release_of_each_attempt_passes(struct call *call, const struct release_row *row)
{
	unsigned attempt = 0;

	do {
		send_release(call, row);
		isup_expect(call, RLC);
	} while (gateway_tries_again(call, ++attempt));
	expect_failure(call, row);
}

TP_ROWS(TP108001, first_rows,
        .title = "A REL before any ACM comes out in the mapped failure response",
        .clause = "6.11.2",
        .broken_by = "remove isup from failure; drop RLC")
{
	if (row->cause == CAUSE_NO_CIRCUIT || row->cause == CAUSE_CHANNEL_NOT_AVAILABLE)
		release_of_each_attempt_passes(preamble_seized(t), row);
	else
		release_passes_in_failure(preamble_seized(t), row);
}

TP_ROWS(TP108002, after_acm_rows,
        .title = "A REL after an ACM with no indication comes out in the mapped failure response",
        .clause = "6.11.2",
        .broken_by = "remove isup from failure; drop RLC")
{
	release_passes_in_failure(preamble_proceeding_in_sip_i(t), row);
}

TP_ROWS(TP108003, alerting_rows,
        .title = "A REL after an ACM for a free subscriber comes out in the mapped failure response",
        .clause = "6.11.2",
        .erratum = ERRATUM_TABLE_3,
        .broken_by = "remove isup from failure; drop RLC")
{
	release_passes_in_failure(preamble_ringing_in_sip_i(t), row);
}

TP_ROWS(TP108004, alerting_rows,
        .title = "A REL after a CPG for alerting comes out in the mapped failure response",
        .clause = "6.11.2",
        .erratum = ERRATUM_TABLE_3,
        .broken_by = "remove isup from failure; drop RLC")
{
	struct call *call = preamble_proceeding_in_sip_i(t);

	preamble_begin(t);
	isup_send(call, CPG, EVENT(EVENT_ALERTING));
	sip_expect_response(call, 180);
	preamble_end(t);
	release_passes_in_failure(call, row);
}

TP_ROWS(TP108005, answered_rows,
        .title = "A REL after the ANM comes out in a BYE",
        .clause = "6.11.2",
        .broken_by = "remove isup from BYE; drop RLC")
{
	release_passes_in_bye(preamble_answered_in_sip_i(t), CAUSE(row->value));
}

TP_ROWS(TP108006, answered_rows,
        .title = "A REL after the CON comes out in a BYE",
        .clause = "6.11.2",
        .broken_by = "remove isup from BYE; drop RLC")
{
	struct call *call = preamble_seized(t);

	preamble_begin(t);
	isup_send(call, CON);
	sip_expect_response(call, 200);
	preamble_end(t);
	release_passes_in_bye(call, CAUSE(row->value));
}

TP(TP108007,
   .title = "A REL with cause 23 sends the call on to the new destination",
   .clause = "6.11.2",
   .selection = "PICS 4/21",
   .broken_by = "drop second IAM; change called.digits in second IAM; set called.nature to 4 in second IAM")
{
	struct call *call = preamble_seized(t);
	const char *destination = call_take_number(call, pixit_of(t)->numbers.isup_side);

	isup_send(call, REL, CAUSE(CAUSE_REDIRECTED), IS("redirection_number.nature", NATURE_NATIONAL),
	          IS("redirection_number.plan", PLAN_E164), TEXT("redirection_number.digits", destination));
	isup_expect(call, RLC);
	expect_call_set_up(call,
	                   number_in_either_form("called", (struct party){ global_number(call, destination),
	                                                                   NATURE_NATIONAL, destination }));
	expect_ringing_and_answer_in_sip_i(call);
}
