/* The end of a call from ISUP, from the SIP-I side. */
#include "tp/steps/failures.h"
#include "tp/ts186002-3/suite.h"

/* No gateway gives this location by itself, so it shows that the REL is the one that was carried. */
#define FROM_AFAR IS("cause.location", LOCATION_REMOTE_PUBLIC)

struct failure_row {
	const char *name;
	int status;
	enum cause cause;
};

/* Tables 9 and 11 */
static const struct failure_row refusal_rows[] = {
	{ "VA_01", 400, CAUSE_INTERWORKING },  { "VA_02", 402, CAUSE_INTERWORKING },
	{ "VA_03", 403, CAUSE_INTERWORKING },  { "VA_04", 404, CAUSE_UNALLOCATED_NUMBER },
	{ "VA_05", 405, CAUSE_INTERWORKING },  { "VA_06", 406, CAUSE_INTERWORKING },
	{ "VA_07", 408, CAUSE_INTERWORKING },  { "VA_08", 410, CAUSE_NUMBER_CHANGED },
	{ "VA_09", 423, CAUSE_INTERWORKING },  { "VA_10", 480, CAUSE_SUBSCRIBER_ABSENT },
	{ "VA_11", 481, CAUSE_INTERWORKING },  { "VA_12", 482, CAUSE_INTERWORKING },
	{ "VA_13", 483, CAUSE_INTERWORKING },  { "VA_14", 485, CAUSE_INTERWORKING },
	{ "VA_15", 486, CAUSE_USER_BUSY },     { "VA_16", 488, CAUSE_INTERWORKING },
	{ "VA_17", 493, CAUSE_INTERWORKING },  { "VA_18", 500, CAUSE_INTERWORKING },
	{ "VA_19", 501, CAUSE_INTERWORKING },  { "VA_20", 502, CAUSE_INTERWORKING },
	{ "VA_21", 504, CAUSE_INTERWORKING },  { "VA_22", 600, CAUSE_USER_BUSY },
	{ "VA_23", 603, CAUSE_CALL_REJECTED }, { "VA_24", 604, CAUSE_UNALLOCATED_NUMBER },
	{ "VA_25", 606, CAUSE_INTERWORKING },
};

/* Table 12 */
static const struct failure_row ringing_refusal_rows[] = {
	{ "VA_01", 408, CAUSE_INTERWORKING },
	{ "VA_02", 486, CAUSE_USER_BUSY },
	{ "VA_03", 600, CAUSE_USER_BUSY },
	{ "VA_04", 603, CAUSE_CALL_REJECTED },
};

/* Table 13 */
static const struct status_row redirection_rows[] = {
	{ "VA_01", 300 }, { "VA_02", 301 }, { "VA_03", 302 }, { "VA_04", 305 }, { "VA_05", 380 }
};

static void failure_passes(struct call *call, const struct failure_row *row)
{
	const struct term release = ALL(CAUSE(row->cause), FROM_AFAR);

	refuse(call, row->status, CARRIES(REL), release, from_the_access());
	isup_expect(call, REL, release, as_sent(call, REL));
}

TP(TP308001,
   .title = "The REL in a BYE goes on",
   .clause = "7.7.2",
   .broken_by = "change cause.value in REL; set cause.location to 10 in REL")
{
	bye_passes_to_isup(preamble_connected_in_sip_i(t), ALL(CAUSE(CAUSE_NORMAL_CLEARING), FROM_AFAR));
}

TP_ROWS(TP308002, refusal_rows,
        .title = "The REL in a failure response goes on",
        .clause = "7.7.6",
        .erratum = "Table 9 prints VA_09 as VA_9.",
        .broken_by = "change cause.value in REL; set cause.location to 10 in REL")
{
	failure_passes(preamble_invited(t), row);
}

TP(TP308003,
   .title = "The 487 after a CANCEL gives nothing on ISUP",
   .clause = "7.7.6",
   .selection = "NOT PICS 4/10",
   .exclusive = FOR_WHOLE_GATEWAY,
   .broken_by = "add REL after sent 487")
{
	struct call *call = preamble_invited_in_sip_i(t);

	call_take_over(call, REFLEX_TERMINATION);
	preamble_begin(t);
	isup_send(call, REL);
	isup_expect(call, RLC);
	sip_expect_request(call, "CANCEL");
	preamble_end(t);
	isup_watch_circuit(call);
	sip_respond(call, 487);
	sip_expect_request(call, "ACK");
	expect_silence(call);
}

TP_ROWS(TP308004, refusal_rows,
        .title = "After an ACM, the REL in a failure response goes on",
        .clause = "7.7.6",
        .variants = "180 183",
        .broken_by = "change cause.value in REL; set cause.location to 10 in REL")
{
	failure_passes(preamble_early_in_sip_i(t, variant_is(t, "180") ? 180 : 183), row);
}

TP_ROWS(TP308005, ringing_refusal_rows,
        .title = "After a 180 with no ISUP, the REL in a failure response goes on",
        .clause = "7.7.6",
        .selection = "NOT PICS 4/10",
        .broken_by = "change cause.value in REL; set cause.location to 10 in REL")
{
	failure_passes(preamble_alerted(t), row);
}

TP_ROWS(TP308006, redirection_rows,
        .title = "A redirection gives a REL with cause 127",
        .clause = "7.7.6",
        .selection = "NOT PICS 4/21",
        .broken_by = "change cause.value in REL")
{
	struct call *call = preamble_invited(t);
	const long cause = cause_by_table(t, row->status, CAUSE_INTERWORKING);

	refuse(call, row->status);
	isup_expect(call, REL, CAUSE(cause));
}
