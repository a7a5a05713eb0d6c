/* Groups 303 to 306: ACM, CPG, ANM and CON on a call from ISUP. */
#include "tp/steps/continuity.h"
#include "tp/steps/overlap.h"
#include "tp/ts186002-3/steps/continuity.h"
#include "tp/ts186002-3/suite.h"

#define EITHER_CALLEE "isdn interworked"
#define ALERTING_AFTER_ANY_PROGRESS ALL(WHEN(IS_NOT("event.indicator", EVENT_PROGRESS)), EVENT(EVENT_ALERTING))

static struct term own_acm(struct test *t)
{
	const struct pixit *pixit = pixit_of(t);

	return ALL(NO_CALLEE_STATUS,
	           ONE_OF("bci.called_party_category", NO_INDICATION, CALLED_ORDINARY, CALLED_PAYPHONE),
	           IS("bci.interworking", pixit->values.acm_interworking),
	           IS("bci.isup_all_the_way", pixit->values.acm_isup_all_the_way),
	           IS("bci.isdn_access", pixit->values.acm_isdn_access));
}

/* Two sets that differ in each indicator, so that fixed values cannot pass for those that were carried. */
static struct term callee_indicators(struct test *t)
{
	const bool isdn = variant_is(t, "isdn");

	return ALL(IS("bci.called_party_category", isdn ? CALLED_PAYPHONE : CALLED_ORDINARY),
	           IS("bci.interworking", !isdn), IS("bci.isup_all_the_way", isdn),
	           IS("bci.isdn_access", isdn));
}

/* Any indicators are in the ACM of the 180, and must then be in the CPG too, as they were. */
static void ringing_gives_progress(struct call *call, struct term indicators)
{
	sip_stimulus(call, 180, carries_acm_for(180), indicators);
	isup_expect(call, CPG, ALERTING_AFTER_ANY_PROGRESS, indicators,
	            indicators.count ? parts_as_sent(call, ACM, "bci") : ANYTHING);
	expect_answer_on_isup(call);
}

static void own_acm_then_progress(struct call *call, struct term indicators)
{
	isup_expect(call, ACM, own_acm(test_of(call)));
	take_progress_short_of_alerting(call);
	ringing_gives_progress(call, indicators);
}

static void acm_comes_at_once(struct test *t, enum completeness completeness)
{
	struct call *call = complete_number_gives_invite(t, completeness);

	/* The ACM of TOIW2 must not pass for this one. */
	timer_started(call);
	if (!ends_before(t, pixit_of(t)->timers.response, Tiw2))
		expect_no_wait_for(call, Tiw2);
	isup_expect(call, ACM, own_acm(t));
	timer_started(call);
	take_progress_short_of_alerting(call);
	ringing_gives_progress(call, ANYTHING);
}

static void acm_passes(struct call *call, int status)
{
	const struct term acm =
		ALL(status == 180 ? CALLEE_FREE : NO_CALLEE_STATUS, callee_indicators(test_of(call)));

	sip_stimulus(call, status, CARRIES(ACM), acm, from_the_access());
	isup_expect(call, ACM, acm,
	            status == 180 ? parts_as_sent(call, ACM, "bci") : wholly_as_sent(call, ACM));
}

static void progress_passes(struct call *call, int status)
{
	sip_stimulus(call, status, CARRIES(CPG), EVENT(EVENT_ALERTING));
	isup_expect(call, CPG, ALERTING_AFTER_ANY_PROGRESS);
	expect_answer_on_isup(call);
}

/* Up to where the COT has come and the INVITE has gone, in the order that the gateway's PICS gives. */
static void continue_after_cot(struct call *call, struct term iam, bool with_preconditions)
{
	preamble_begin(test_of(call));
	send_iam_awaiting(call, ANY_COT, iam);
	if (!with_preconditions)
		meet(call, ANY_COT);
	timer_started_with(expect_invite(call));
	if (with_preconditions)
		meeting_gives_update(call, ANY_COT);
	preamble_end(test_of(call));
}

static void tiw2_gives_acm_after_cot(struct test *t, bool with_preconditions)
{
	const struct dialling dialling = dialling_new(t);

	continue_after_cot(dialling.call, CALLED(digits_so_far(&dialling)), with_preconditions);
	expect_expiry(dialling.call, Tiw2);
	own_acm_then_progress(dialling.call, ALL(CALLEE_FREE, callee_indicators(t)));
}

static void acm_passes_after_cot(struct test *t, bool with_preconditions)
{
	struct call *call = call_new(t);

	continue_after_cot(call, ANYTHING, with_preconditions);
	acm_passes(call, 180);
	expect_answer_on_isup(call);
}

TP(TP303001,
   .title = "A number with the end-of-pulsing digit gets an ACM at once",
   .clause = "7.1",
   .selection = "PICS 1/3 AND PICS 4/9",
   .broken_by = "set bci.called_party_status to 1 in ACM; drop ACM")
{
	acm_comes_at_once(t, BY_END_OF_PULSING);
}

TP(TP303002,
   .title = "A number of the greatest length gets an ACM at once",
   .clause = "7.1",
   .selection = "PICS 1/3 AND PICS 4/9",
   .broken_by = "set bci.called_party_status to 1 in ACM; drop ACM")
{
	acm_comes_at_once(t, BY_GREATEST_LENGTH);
}

TP(TP303003,
   .title = "A number that analysis shows to be complete gets an ACM at once",
   .clause = "7.1",
   .selection = "PICS 1/3 AND PICS 4/9",
   .broken_by = "set bci.called_party_status to 1 in ACM; drop ACM")
{
	acm_comes_at_once(t, BY_ANALYSIS);
}

TP(TP303004,
   .title = "The expiry of TOIW1 gives the INVITE and an ACM",
   .clause = "7.1 1) d), 7.3.1 and 7.4",
   .selection = "PICS 1/3 AND NOT PICS 4/9",
   .waits_for = TIMER(Tiw1),
   .broken_by = "set bci.called_party_status to 1 in ACM; drop ACM")
{
	own_acm_then_progress(expiry_gives_invite(t), ANYTHING);
}

TP(TP303005,
   .title = "With overlap, the expiry of TOIW2 gives an ACM",
   .clause = "7.1 and 7.3.1",
   .selection = "PICS 1/3 AND NOT PICS 4/9 AND PICS 3/2",
   .waits_for = TIMER(Tiw2),
   .erratum = "The selection also needs PICS 3/2, for overlap. The digits that the flow spreads over SAMs are "
              "all in the IAM, as the text has it.",
   .broken_by = "set bci.called_party_status to 1 in ACM; drop ACM")
{
	const struct dialling dialling = start_overlap(t, ANYTHING, CARRIES(IAM));

	timer_started(dialling.call);
	expect_expiry(dialling.call, Tiw2);
	own_acm_then_progress(dialling.call, ANYTHING);
}

TP(TP303006,
   .title = "The ACM in a 180 goes on with its indicators",
   .clause = "7.1 1) a) and 7.3.1",
   .selection = "PICS 1/3 AND NOT PICS 4/9",
   .variants = EITHER_CALLEE,
   .broken_by = "change bci.isdn_access in ACM")
{
	struct call *call = preamble_invited(t);

	acm_passes(call, 180);
	expect_answer_on_isup(call);
}

TP(TP303007,
   .title = "The ACM in a 183 goes on unchanged",
   .clause = "7.1 1) a) and 7.3.2",
   .selection = "PICS 3/1 AND NOT PICS 4/9",
   .variants = EITHER_CALLEE,
   .broken_by = "change bci.isdn_access in ACM")
{
	struct call *call = preamble_invited(t);

	acm_passes(call, 183);
	take_progress_short_of_alerting(call);
	progress_passes(call, 180);
}

TP(TP303011,
   .title = "The ACM for the expiry of TOIW1 waits for the COT",
   .clause = "7.1, 7.3.1 and 7.4",
   .selection = "PICS 1/3 AND PICS 4/2 AND NOT PICS 4/9",
   .waits_for = TIMER(Tiw1),
   .erratum = "The flow has the COT before the expiry, where nothing shows that the ACM is withheld; the case "
              "sends it afterwards. The selection does not ask for preconditions, so the INVITE may also wait "
              "for the COT.",
   .broken_by = "set bci.called_party_status to 1 in ACM; drop ACM; add ACM after sent IAM")
{
	const usec_t longest =
		pixit_of(t)->timers.Tiw1 + pixit_tolerance(pixit_of(t), pixit_of(t)->timers.Tiw1);
	struct call *call = call_new(t);

	require_time_for(t, longest + 3 * pixit_of(t)->timers.silence, T8);
	send_iam_awaiting(call, ANY_COT, CALLED(pixit_number(call, open_length)));
	await_acm(call, pixit_of(t)->timers.Tiw1);
	expect_no(call, "ACM");
	if (look_ahead(call, silence, "INVITE")) {
		expect_invite(call, CARRIES(IAM));
		meeting_gives_update(call, ANY_COT);
	} else {
		meet(call, ANY_COT);
		expect_invite(call, CARRIES(IAM));
	}
	own_acm_then_progress(call, ANYTHING);
}

TP(TP303012,
   .title = "With overlap and preconditions, the expiry of TOIW2 gives an ACM",
   .clause = "7.1, 7.3.1 and 7.4",
   .selection = "PICS 1/3 AND PICS 3/2 AND " OFFERS_PRECONDITIONS " AND PICS 4/2 AND NOT PICS 4/9",
   .variants = EITHER_CALLEE,
   .waits_for = TIMER(Tiw2),
   .broken_by = "set bci.called_party_status to 1 in ACM; drop ACM")
{
	tiw2_gives_acm_after_cot(t, true);
}

TP(TP303013,
   .title = "After a COT and any preconditions, the ACM in a 180 goes on with its indicators",
   .clause = "7.1, 7.3.1 and 7.4",
   .selection = "PICS 1/3 AND PICS 4/2 AND NOT PICS 4/9 ",
   .variants = EITHER_CALLEE,
   .erratum = "The flow has preconditions, and neither the text nor the selection does. Without PICS 4/15, the INVITE waits for the COT.",
   .broken_by = "change bci.isdn_access in ACM")
{
	acm_passes_after_cot(t, pics_claims(t, "4/15"));
}

TP(TP303014,
   .title = "With overlap after a COT, the expiry of TOIW2 gives an ACM",
   .clause = "7.1, 7.3.1 and 7.4",
   .selection = "PICS 1/3 AND PICS 3/2 AND NOT PICS 4/15 AND PICS 3/8 AND PICS 4/2 AND NOT PICS 4/9",
   .variants = EITHER_CALLEE,
   .waits_for = TIMER(Tiw2),
   .broken_by = "set bci.called_party_status to 1 in ACM; drop ACM")
{
	tiw2_gives_acm_after_cot(t, false);
}

TP(TP303015,
   .title = "After a COT, the ACM in a 180 goes on with its indicators",
   .clause = "7.1, 7.3.1 and 7.4",
   .selection = "PICS 1/3 AND NOT PICS 4/15 AND PICS 4/2 AND NOT PICS 4/9",
   .variants = EITHER_CALLEE,
   .broken_by = "change bci.isdn_access in ACM")
{
	acm_passes_after_cot(t, false);
}

TP(TP303016,
   .title = "A 183 with no ISUP gives nothing",
   .clause = "7.3.2",
   
   .broken_by = "add ACM after sent 183")
{
	fit_silences(t, 2, Tiw2);

	struct call *call = preamble_invited(t);

	require_time_for(t, 2 * pixit_of(t)->timers.silence, Tiw2);
	preamble_begin(t);
	if (pics_claims(t, "4/9") || look_ahead(call, silence, "ACM")) {
		isup_expect(call, ACM);
		take_further_progress(call);
	}
	preamble_end(t);
	sip_respond(call, 183);
	expect_silence(call);
	expect_ringing_and_answer_on_isup(call);
}

TP(TP304001,
   .title = "After the gateway's own ACM, the ACM in a 180 gives a CPG for alerting",
   .clause = "7.1 and 7.3.1",
   .selection = "PICS 3/1 AND PICS 3/8",
   .variants = EITHER_CALLEE,
   .waits_for = TIMER(Tiw2),
   .broken_by = "change event.indicator in CPG; remove bci from CPG")
{
	struct call *call = call_new(t);

	preamble_begin(t);
	dial_in_three_parts(call, pixit_number(call, known_length), false);
	expect_invite(call);
	await_acm(call, pixit_of(t)->timers.Tiw2);
	isup_expect(call, ACM, NO_CALLEE_STATUS);
	take_further_progress(call);
	preamble_end(t);
	ringing_gives_progress(call, ALL(CALLEE_FREE, callee_indicators(t)));
}

TP(TP304002,
   .title = "After an ACM with no indication, a CPG for alerting goes on",
   .clause = "7.1 and 7.3.1",
   .variants = "180 183",
   .erratum = "The text has the CPG in a 183, and the flow in a 180. Each is a row.",
   .broken_by = "drop CPG")
{
	progress_passes(preamble_early_in_sip_i(t, 183), variant_is(t, "180") ? 180 : 183);
}

TP(TP305001,
   .title = "The ANM in a 200 goes on, and no ringing tone is left",
   .clause = "7.5",
   .listens = true,
   .erratum = "The text begins with the ANM already sent. It is the ACM here, as in the flow.",
   .broken_by = "drop ANM; play ringing")
{
	struct call *call = preamble_early_in_sip_i(t, 180);

	answer_gives(call, CARRIES(ANM), ANM);
	expect_sound(call, SOUND_TONE | SOUND_SILENCE);
}

TP(TP306001,
   .title = "The CON in a 200 goes on with its indicators, and no ringing tone is left",
   .clause = "7.5 and 7.5.1",
   .selection = NO_EARLY_ACM,
   .variants = EITHER_CALLEE,
   .listens = true,
   .waits_for = TIMER(Tiw2),
   .erratum = ERRATUM_EARLY_ACM " The parameter values take the indicators from the PIXIT, and the text from "
              "the carried CON. The case follows the text.",
   .broken_by = "change bci.isdn_access in CON; play ringing")
{
	struct call *call = preamble_invited(t);
	const struct term indicators = ALL(NO_CALLEE_STATUS, callee_indicators(t));

	const struct message *answer = answer_gives(call, ALL(CARRIES(CON), indicators), CON, indicators);

	expect_also(answer, parts_as_sent(call, CON, "bci"));
	await_acm(call, pixit_of(t)->timers.Tiw2);
	expect_no(call, "ACM");
	expect_sound(call, SOUND_TONE | SOUND_SILENCE);
}
