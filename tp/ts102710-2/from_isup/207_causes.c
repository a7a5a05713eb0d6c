/* The cause of the REL that a failure response gives. */
#include "tp/steps/continuity.h"
#include "tp/steps/failures.h"
#include "tp/steps/overlap.h"
#include "tp/ts102710-2/suite.h"

struct cause_row {
	const char *name;
	int status;
	enum cause cause;
};

/* Table 6.1.2.7-1 */
static const struct cause_row first_response_rows[] = {
	{ "VA_01", 400, CAUSE_PROTOCOL_ERROR },
	{ "VA_02", 401, CAUSE_INTERWORKING },
	{ "VA_03", 402, CAUSE_INTERWORKING },
	{ "VA_04", 403, CAUSE_SERVICE_NOT_IMPLEMENTED },
	{ "VA_05", 404, CAUSE_UNALLOCATED_NUMBER },
	{ "VA_06", 405, CAUSE_INTERWORKING },
	{ "VA_07", 406, CAUSE_INTERWORKING },
	{ "VA_08", 407, CAUSE_INTERWORKING },
	{ "VA_09", 408, CAUSE_TIMER_EXPIRY },
	{ "VA_10", 410, CAUSE_NUMBER_CHANGED },
	{ "VA_11", 413, CAUSE_INTERWORKING },
	{ "VA_12", 414, CAUSE_PROTOCOL_ERROR },
	{ "VA_13", 415, CAUSE_INTERWORKING },
	{ "VA_14", 416, CAUSE_PROTOCOL_ERROR },
	{ "VA_15", 417, CAUSE_SERVICE_NOT_IMPLEMENTED },
	{ "VA_16", 420, CAUSE_PROTOCOL_ERROR },
	{ "VA_17", 421, CAUSE_PROTOCOL_ERROR },
	{ "VA_18", 422, CAUSE_NORMAL_UNSPECIFIED },
	{ "VA_19", 423, CAUSE_INTERWORKING },
	{ "VA_20", 433, CAUSE_ANONYMITY_REJECTED },
	{ "VA_21", 480, CAUSE_SUBSCRIBER_ABSENT },
	{ "VA_22", 440, CAUSE_INTERWORKING },
	{ "VA_23", 481, CAUSE_INTERWORKING },
	{ "VA_24", 482, CAUSE_INTERWORKING },
	{ "VA_25", 483, CAUSE_ROUTING_ERROR },
	{ "VA_26", 484, CAUSE_ADDRESS_INCOMPLETE },
	{ "VA_27", 485, CAUSE_UNALLOCATED_NUMBER },
	{ "VA_28", 486, CAUSE_USER_BUSY },
	{ "VA_29", 487, CAUSE_INTERWORKING },
	{ "VA_30", 488, CAUSE_FACILITY_NOT_SUBSCRIBED },
	{ "VA_31", 493, CAUSE_INTERWORKING },
	{ "VA_32", 500, CAUSE_INTERWORKING },
	{ "VA_33", 501, CAUSE_SERVICE_NOT_IMPLEMENTED },
	{ "VA_34", 502, CAUSE_DESTINATION_OUT_OF_ORDER },
	{ "VA_35", 503, CAUSE_INTERWORKING },
	{ "VA_36", 504, CAUSE_TIMER_EXPIRY },
	{ "VA_37", 505, CAUSE_INTERWORKING },
	{ "VA_38", 513, CAUSE_INTERWORKING },
	{ "VA_39", 580, CAUSE_INTERWORKING },
	{ "VA_40", 600, CAUSE_USER_BUSY },
	{ "VA_41", 603, CAUSE_CALL_REJECTED },
	{ "VA_42", 604, CAUSE_NO_ROUTE_TO_NETWORK },
	{ "VA_43", 606, CAUSE_INCOMPATIBLE_DESTINATION },
};

/* Table 6.1.2.7-2 */
static const struct cause_row early_dialog_rows[] = {
	{ "VA_01", 400, CAUSE_PROTOCOL_ERROR },
	{ "VA_02", 402, CAUSE_INTERWORKING },
	{ "VA_03", 403, CAUSE_SERVICE_NOT_IMPLEMENTED },
	{ "VA_04", 406, CAUSE_INTERWORKING },
	{ "VA_05", 408, CAUSE_TIMER_EXPIRY },
	{ "VA_06", 410, CAUSE_NUMBER_CHANGED },
	{ "VA_07", 423, CAUSE_INTERWORKING },
	{ "VA_08", 480, CAUSE_SUBSCRIBER_ABSENT },
	{ "VA_09", 481, CAUSE_INTERWORKING },
	{ "VA_10", 482, CAUSE_INTERWORKING },
	{ "VA_11", 483, CAUSE_ROUTING_ERROR },
	{ "VA_12", 485, CAUSE_UNALLOCATED_NUMBER },
	{ "VA_13", 488, CAUSE_FACILITY_NOT_SUBSCRIBED },
	{ "VA_14", 500, CAUSE_INTERWORKING },
	{ "VA_15", 501, CAUSE_SERVICE_NOT_IMPLEMENTED },
	{ "VA_16", 502, CAUSE_DESTINATION_OUT_OF_ORDER },
	{ "VA_17", 504, CAUSE_TIMER_EXPIRY },
	{ "VA_18", 603, CAUSE_CALL_REJECTED },
	{ "VA_19", 604, CAUSE_NO_ROUTE_TO_NETWORK },
	{ "VA_20", 606, CAUSE_INCOMPATIBLE_DESTINATION },
};

/* Table 6.1.2.7-3 */
static const struct status_row reason_rows[] = {
	{ "VA_01", 400 }, { "VA_02", 401 }, { "VA_03", 402 }, { "VA_04", 403 }, { "VA_05", 404 },
	{ "VA_06", 405 }, { "VA_07", 406 }, { "VA_08", 407 }, { "VA_09", 408 }, { "VA_10", 410 },
	{ "VA_11", 413 }, { "VA_12", 414 }, { "VA_13", 415 }, { "VA_14", 416 }, { "VA_15", 417 },
	{ "VA_16", 420 }, { "VA_17", 421 }, { "VA_18", 422 }, { "VA_19", 423 }, { "VA_20", 433 },
	{ "VA_21", 440 }, { "VA_22", 480 }, { "VA_23", 481 }, { "VA_24", 482 }, { "VA_25", 483 },
	{ "VA_26", 484 }, { "VA_27", 485 }, { "VA_28", 486 }, { "VA_29", 487 }, { "VA_30", 488 },
	{ "VA_31", 493 }, { "VA_32", 500 }, { "VA_33", 501 }, { "VA_34", 502 }, { "VA_35", 503 },
	{ "VA_36", 504 }, { "VA_37", 505 }, { "VA_38", 513 }, { "VA_39", 580 }, { "VA_40", 600 },
	{ "VA_41", 603 }, { "VA_42", 604 }, { "VA_43", 606 },
};

static const struct status_row redirection_rows[] = {
	{ "3xx_VA_01", 300 }, { "3xx_VA_02", 301 }, { "3xx_VA_03", 302 },
	{ "3xx_VA_04", 305 }, { "3xx_VA_05", 380 },
};

TP_ROWS(TP_207_001, first_response_rows,
        .title = "A failure before any dialog gives REL with the mapped cause",
        .clause = "7.2.3.2.12",
        .broken_by = "change cause.value in REL; set cause.location to 0 in REL")
{
	struct call *call = preamble_invited(t);
	const long cause = cause_by_table(t, row->status, row->cause);

	refuse(call, row->status);
	if (row->status == 487 && cause == row->cause && !look_ahead(call, response, "REL"))
		note(t, "the 487 was not interworked, as the table allows");
	else
		isup_expect(call, REL, CAUSE(cause), BEYOND_INTERWORKING);
}

static void failure_in_early_dialog(struct test *t, int provisional, const struct cause_row *row)
{
	struct call *call = preamble_provisional(t, provisional);
	const long cause = cause_by_table(t, row->status, row->cause);

	refuse(call, row->status);
	isup_expect(call, REL, CAUSE(cause), BEYOND_INTERWORKING);
}

TP_ROWS(TP_207_002, early_dialog_rows,
        .title = "A failure after a 180 gives REL with the mapped cause",
        .clause = "7.2.3.2.12",
        .broken_by = "change cause.value in REL; set cause.location to 0 in REL")
{
	failure_in_early_dialog(t, 180, row);
}

TP_ROWS(TP_207_003, early_dialog_rows,
        .title = "A failure after a 181 gives REL with the mapped cause",
        .clause = "7.2.3.2.12",
        .broken_by = "change cause.value in REL; set cause.location to 0 in REL")
{
	failure_in_early_dialog(t, 181, row);
}

TP_ROWS(TP_207_004, early_dialog_rows,
        .title = "A failure after a 183 gives REL with the mapped cause",
        .clause = "7.2.3.2.12",
        .broken_by = "change cause.value in REL; set cause.location to 0 in REL")
{
	failure_in_early_dialog(t, 183, row);
}

/* One that suits the status, and that the status alone would not give. */
static enum cause fitting_cause(int status)
{
	if (status == 404 || status == 410 || status == 484 || status == 485 || status == 604)
		return CAUSE_NO_ROUTE_TO_DESTINATION;
	if (status == 408 || status == 480 || status == 487)
		return CAUSE_NO_USER_RESPONDING;
	if (status == 486 || status == 600)
		return CAUSE_NO_CIRCUIT;
	return status / 100 == 5 ? CAUSE_NETWORK_OUT_OF_ORDER : CAUSE_SERVICE_NOT_AVAILABLE;
}

/* Nor may the operator's table give it. */
static enum cause cause_for_reason(struct test *t, int status)
{
	const struct mapping_line *own =
		mapping_table_find(&pixit_of(t)->tables.status_to_cause, status, MAPPED_ALWAYS);

	return own && own->to == fitting_cause(status) ? CAUSE_TEMPORARY_FAILURE : fitting_cause(status);
}

TP_ROWS(TP_207_005, reason_rows,
        .title = "The cause in a failure's Reason header becomes that of the REL",
        .clause = "7.2.3.2.12",
        .erratum = "Table 6.1.2.7-3 prints the row VA_23 as VA_223.",
        .broken_by = "set cause.value to 127 in REL; set cause.location to 0 in REL")
{
	struct call *call = preamble_invited(t);
	const enum cause cause = cause_for_reason(t, row->status);

	refuse(call, row->status, REASON_Q850(cause));
	isup_expect(call, REL, CAUSE(cause), BEYOND_INTERWORKING);
}

static const struct status_row incomplete_rows[] = { { "404", 404 }, { "484", 484 } };

TP_ROWS(TP_207_013, incomplete_rows,
        .title = "With no digit after a 404 or 484, Ti/w3 releases the call with cause 28",
        .clause = "7.2.3.2.12.1, 7.2.3.3",
        .selection = "PICS 6.2.3/2",
        .waits_for = TIMER(Tiw3),
        .ss7_only = true,
        .broken_by = "add REL after ACK; delay REL; set cause.value to 1 in REL")
{
	struct dialling dialling = preamble_overlap(t);

	refuse_as_incomplete(&dialling, row->status);
	digit_gives_invite(&dialling);
	wait_out_incomplete_number(&dialling, row->status);
}

TP_ROWS(TP_207_014, redirection_rows,
        .title = "A redirection gives REL with cause 127",
        .clause = "7.2.3.2.19",
        .broken_by = "set cause.value to 22 in REL; drop ACK")
{
	struct call *call = preamble_invited(t);
	const long cause = cause_by_table(t, row->status, CAUSE_INTERWORKING);

	refuse(call, row->status);
	isup_expect(call, REL, CAUSE(cause));
}

TP(TP_207_015,
   .title = "A 580 to the UPDATE gives REL with cause 127",
   .clause = "7.2.3.2.17.2",
   .selection = "PICS 6.2.1/3",
   .variants = CONTINUITY_VARIANTS,
   .ss7_only = true,
   .broken_by = "drop REL; set cause.value to 47 in REL")
{
	struct call *call = preamble_awaiting_continuity(t);

	preamble_begin(t);
	continuity_gives_update(call, ANYTHING);
	preamble_end(t);

	sip_stimulus(call, 580);
	isup_expect(call, REL, CAUSE(CAUSE_INTERWORKING));
}
