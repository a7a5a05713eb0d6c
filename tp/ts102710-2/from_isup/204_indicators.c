#include "tp/ts102710-2/suite.h"

/* The progress indicator with which the call has left the ISDN before. */
#define RETURN_VARIANTS "after_1 after_2"

/* A gateway may report the event in one CPG, and the indicator in the next. */
#define WITH_ACCESS_TRANSPORT WHEN(PRESENT("atp"))

static void progress_is_carried(struct call *call, int status, enum progress_description description)
{
	sip_stimulus(call, status, callee_progress(description));
	isup_expect(call, CPG, WITH_ACCESS_TRANSPORT, carried_progress(description));
}

static void progress_8_gives_event(struct call *call, int status)
{
	sip_stimulus(call, status, callee_progress(PROGRESS_IN_BAND));
	isup_expect(call, CPG, WHEN(EVENT(EVENT_IN_BAND)));
}

static void call_returns_to_isdn(struct test *t, int first_status, enum progress_description description)
{
	const enum progress_description earlier =
		variant_is(t, "after_1") ? PROGRESS_NOT_END_TO_END_ISDN : PROGRESS_DESTINATION_NOT_ISDN;
	struct call *call = preamble_invited(t);

	preamble_acm_for(call, first_status, callee_progress(earlier));
	require(t, description == PROGRESS_RETURNED_TO_ISDN || look_back(call, "*", carried_progress(earlier)),
	        "preamble: the gateway did not report that the call left the ISDN, so it has no return to "
	        "report");
	if (first_status == 180)
		sip_stimulus(call, 183, callee_progress(description), EARLY_MEDIA("sendonly"));
	else
		sip_stimulus(call, 180, callee_progress(description));
	isup_expect(call, CPG, WITH_ACCESS_TRANSPORT, carried_progress(PROGRESS_RETURNED_TO_ISDN));
	expect_progress_7_not_carried(call);
}

static void ringing_gives_indicators(struct test *t, enum call_kind kind)
{
	struct call *call = preamble_early_acm(t, iam_of_kind(kind));

	sip_stimulus(call, 180);
	isup_expect(call, CPG, WHEN(PRESENT("bci")), backward_indicators(kind, SUBSCRIBER_FREE));
}

TP(TP_204_011,
   .title = "Progress indicator 1 in a 183 goes into the CPG's access transport",
   .clause = "7.2.3.2.6.1",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove atp from CPG")
{
	progress_is_carried(preamble_alerted(t), 183, PROGRESS_NOT_END_TO_END_ISDN);
}

TP(TP_204_012,
   .title = "Progress indicator 2 in a 183 goes into the CPG's access transport",
   .clause = "7.2.3.2.6.1",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove atp from CPG")
{
	progress_is_carried(preamble_alerted(t), 183, PROGRESS_DESTINATION_NOT_ISDN);
}

TP(TP_204_013,
   .title = "Progress indicator 4 in a 183 goes into the CPG's access transport",
   .clause = "7.2.3.2.6",
   .selection = "PICS 6.2.1/5",
   .variants = RETURN_VARIANTS,
   .broken_by = "remove atp from CPG")
{
	call_returns_to_isdn(t, 180, PROGRESS_RETURNED_TO_ISDN);
}

TP(TP_204_014,
   .title = "Progress indicator 7 in a 183, after a 1 or 2, becomes a 4 in the CPG",
   .clause = "7.2.3.2.6",
   .selection = "PICS 6.2.1/5 AND PICS 6.2.1/9",
   .variants = RETURN_VARIANTS,
   .broken_by = "set atp.pi.description to 7 in CPG")
{
	call_returns_to_isdn(t, 180, PROGRESS_DESTINATION_ISDN);
}

TP(TP_204_015,
   .title = "Progress indicator 8 in a 183 gives an in-band CPG",
   .clause = "7.2.3.2.6",
   .selection = "PICS 6.2.1/5",
   .broken_by = "set event.indicator to 2 in CPG")
{
	progress_8_gives_event(preamble_alerted(t), 183);
}

TP(TP_204_017,
   .title = "Progress indicator 1 in a 180 goes into the CPG's access transport",
   .clause = "7.2.3.2.6.1",
   .selection = "PICS 6.2.1/5 AND PICS 6.2.1/9",
   .waits_for = TIMER(Tiw1),
   .broken_by = "remove atp from CPG")
{
	progress_is_carried(preamble_early_acm(t), 180, PROGRESS_NOT_END_TO_END_ISDN);
}

TP(TP_204_018,
   .title = "Progress indicator 2 in a 180 goes into the CPG's access transport",
   .clause = "7.2.3.2.6.1",
   .selection = "PICS 6.2.1/5",
   .waits_for = TIMER(Tiw1),
   .broken_by = "remove atp from CPG")
{
	progress_is_carried(preamble_early_acm(t), 180, PROGRESS_DESTINATION_NOT_ISDN);
}

TP(TP_204_019,
   .title = "Progress indicator 4 in a 180 goes into the CPG's access transport",
   .clause = "7.2.3.2.6",
   .selection = "PICS 6.2.1/5",
   .variants = RETURN_VARIANTS,
   .broken_by = "remove atp from CPG")
{
	call_returns_to_isdn(t, 183, PROGRESS_RETURNED_TO_ISDN);
}

TP(TP_204_020,
   .title = "Progress indicator 7 in a 180, after a 1 or 2, becomes a 4 in the CPG",
   .clause = "7.2.3.2.6",
   .selection = "PICS 6.2.1/5",
   .variants = RETURN_VARIANTS,
   .broken_by = "set atp.pi.description to 7 in CPG")
{
	call_returns_to_isdn(t, 183, PROGRESS_DESTINATION_ISDN);
}

TP(TP_204_021,
   .title = "Progress indicator 8 in a 180 gives an in-band CPG",
   .clause = "7.2.3.2.6",
   .selection = "PICS 6.2.1/5",
   .waits_for = TIMER(Tiw1),
   .broken_by = "set event.indicator to 1 in CPG")
{
	progress_8_gives_event(preamble_early_acm(t), 180);
}

TP(TP_204_024,
   .title = "The CPG's indicators for a 180, on a voice call",
   .clause = "7.2.3.2.7.4",
   .selection = "NOT PICS 6.2.1/18",
   .variants = VOICE_VARIANTS,
   .waits_for = TIMER(Tiw1),
   .broken_by = "remove bci from CPG")
{
	ringing_gives_indicators(t, voice_variant(t));
}

TP(TP_204_025,
   .title = "The CPG's indicators for a 180, on a 64 kbit/s call",
   .clause = "7.2.3.2.7.4",
   .selection = "PICS 6.2.4/2 AND NOT PICS 6.2.1/18",
   .waits_for = TIMER(Tiw1),
   .broken_by = "set bci.echo_control to 1 in CPG")
{
	ringing_gives_indicators(t, CALL_DIGITAL);
}

TP(TP_204_026,
   .title = "The CPG's indicators for a 180, on a 64 kbit/s call that counts as ISDN",
   .clause = "7.2.3.2.7.4",
   .selection = "PICS 6.2.4/2 AND PICS 6.2.1/18",
   .waits_for = TIMER(Tiw1),
   .broken_by = "set bci.interworking to 1 in CPG")
{
	ringing_gives_indicators(t, CALL_DIGITAL_AS_ISDN);
}

TP(TP_204_027,
   .title = "The CPG's indicators for a 180, on a fax call",
   .clause = "7.2.3.2.7.4",
   .waits_for = TIMER(Tiw1),
   .broken_by = "set bci.echo_control to 1 in CPG")
{
	ringing_gives_indicators(t, CALL_FAX);
}
