/* Groups 104 to 107: ACM, CPG, ANM and CON on a call from SIP-I. */
#include "tp/ts186002-3/suite.h"

struct ringing_row {
	const char *name;
	enum indicator isup_all_the_way;
	enum indicator isdn_access;
	enum indicator in_band;
};

static const struct ringing_row ringing_rows[] = {
	{ "VA_01", NO, NO, NO },   { "VA_02", NO, NO, YES },   { "VA_03", YES, NO, NO },
	{ "VA_04", YES, NO, YES }, { "VA_05", YES, YES, YES },
};

static void progress_passes(struct test *t, enum progress_event event, int status)
{
	struct call *call = preamble_proceeding_in_sip_i(t);

	isup_stimulus(call, CPG, EVENT(event), from_the_access());
	sip_expect_response(call, status, CARRIES(CPG), EVENT(event), as_sent(call, CPG));
	expect_answer_in_sip_i(call);
}

static void answer_connects_both_ways(struct call *call, enum isup_type type)
{
	isup_stimulus(call, type, from_the_access());
	sip_expect_response(call, 200, CARRIES(type), as_sent(call, type));
	expect_sound(call, SOUND_TONE);
	expect_tone_on_sip(call);
}

TP(TP104001,
   .title = "An ACM with no indication comes out in a 183",
   .clause = "6.5 2)",
   .broken_by = "remove isup from 183")
{
	struct call *call = preamble_seized(t);

	isup_stimulus(call, ACM, NO_CALLEE_STATUS, from_the_access());
	sip_expect_response(call, 183, CARRIES(ACM), NO_CALLEE_STATUS, as_sent(call, ACM));
	expect_answer_in_sip_i(call);
}

TP_ROWS(TP104002, ringing_rows,
        .title = "An ACM for a free subscriber comes out in a 180, and its tones reach the caller",
        .clause = "6.5 1)",
        .listens = true,
        .erratum = "The parameter values call the indicators of the ACM FCI. They are its backward call "
                   "indicators.",
        .broken_by = "remove isup from 180; play silence")
{
	struct call *call = preamble_seized(t);
	const struct term acm = ALL(CALLEE_FREE, IS("bci.isup_all_the_way", row->isup_all_the_way),
	                            IS("bci.isdn_access", row->isdn_access), IS("obci.in_band", row->in_band));

	isup_stimulus(call, ACM, acm);
	sip_expect_response(call, 180, CARRIES(ACM), acm, as_sent(call, ACM));
	expect_answer(call);
	expect_tone_on_sip(call);
	expect_answer_in_sip_i(call);
}

TP(TP105001,
   .title = "A CPG for alerting comes out in a 180",
   .clause = "6.6",
   .broken_by = "change event.indicator in 180")
{
	progress_passes(t, EVENT_ALERTING, 180);
}

TP(TP105002,
   .title = "A CPG for progress comes out in a 183",
   .clause = "6.6",
   .broken_by = "change event.indicator in 183")
{
	progress_passes(t, EVENT_PROGRESS, 183);
}

TP(TP105003,
   .title = "A CPG for in-band information comes out in a 183",
   .clause = "6.6",
   .broken_by = "change event.indicator in 183")
{
	progress_passes(t, EVENT_IN_BAND, 183);
}

TP(TP106001,
   .title = "An ANM comes out in the 200, and the bearer is through both ways",
   .clause = "6.7",
   .listens = true,
   .broken_by = "remove isup from 200; play silence")
{
	answer_connects_both_ways(preamble_ringing_in_sip_i(t), ANM);
}

TP(TP107001,
   .title = "A CON comes out in the 200, and the bearer is through both ways",
   .clause = "6.4 and 6.7",
   .listens = true,
   .broken_by = "remove isup from 200; play silence")
{
	answer_connects_both_ways(preamble_seized(t), CON);
}
