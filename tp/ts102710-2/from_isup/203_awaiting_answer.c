/* When the ACM is sent, and what the caller hears from then on. */
#include "tp/ts102710-2/suite.h"

TP(TP_203_001,
   .title = "When no more digits come, Ti/w1 gives an ACM with no status",
   .clause = "7.2.3.2.4",
   .waits_for = TIMER(Tiw1),
   .ss7_only = true,
   .broken_by = "add ACM after sent SAM; delay ACM; drop INVITE")
{
	struct call *call = call_new(t);

	dial_in_three_parts(call, pixit_number(call, open_length), false);
	timer_started(call);
	expect_expiry(call, Tiw1);
	isup_expect(call, ACM, NO_CALLEE_STATUS);
	expect_invite(call);
}

static void ringing_gives(struct call *call, struct term response, unsigned sounds)
{
	response_gives_acm(call, 180, response, CALLEE_FREE);
	expect_sound(call, sounds);
}

static void early_media_gives_acm(struct test *t, int status)
{
	struct call *call = preamble_invited(t);

	response_gives_acm(call, status, EARLY_MEDIA("sendonly"), NO_CALLEE_STATUS, IN_BAND);
	expect_sound(call, SOUND_TONE);
}

TP(TP_203_002,
   .title = "A plain 180 gives an ACM for a free subscriber, and ringing tone",
   .clause = "7.2.3.2.4",
   .listens = true,
   .broken_by = "drop ACM; play silence")
{
	ringing_gives(preamble_invited(t), ANYTHING, SOUND_RINGING);
}

TP(TP_203_003,
   .title = "A 180 that does not authorise early media gives ringing tone",
   .clause = "7.2.3.2.4",
   .selection = "PICS 6.2.1/9",
   .listens = true,
   .broken_by = "play silence; play tone")
{
	ringing_gives(preamble_invited(t), EARLY_MEDIA("inactive"), SOUND_RINGING);
}

TP(TP_203_004,
   .title = "On a call that goes on to a PSTN, a 180 gives no ringing tone",
   .clause = "7.2.3.2.4",
   .selection = "PICS 6.2.1/9 AND PICS 6.2.1/14",
   .erratum = ERRATUM_UNAUTHORISED_MEDIA,
   .listens = true,
   .broken_by = "play ringing")
{
	struct call *call = call_new(t);

	preamble_begin(t);
	isup_send(call, IAM, CALLED(format("%s" END_OF_PULSING, pixit_number(call, pstn_transit))));
	expect_invite(call);
	preamble_end(t);

	ringing_gives(call, EARLY_MEDIA("inactive"), SOUND_TONE | SOUND_SILENCE);
}

TP(TP_203_005,
   .title = "A 181 that authorises early media gives an in-band ACM, and the media pass",
   .clause = "7.2.3.2.4",
   .selection = "PICS 6.2.1/9",
   .listens = true,
   .broken_by = "remove obci from ACM; play ringing; play silence")
{
	early_media_gives_acm(t, 181);
}

TP(TP_203_006,
   .title = "A 183 that authorises early media gives an in-band ACM, and the media pass",
   .clause = "7.2.3.2.4",
   .selection = "PICS 6.2.1/9",
   .listens = true,
   .broken_by = "remove obci from ACM; play ringing; play silence")
{
	early_media_gives_acm(t, 183);
}

TP(TP_203_007,
   .title = "With no response, Ti/w2 gives an ACM with no status",
   .clause = "7.2.3.2.4",
   .waits_for = TIMER(Tiw2),
   .broken_by = "add ACM after INVITE; delay ACM")
{
	struct call *call = call_from_isup(t);

	preamble_begin(t);
	timer_started_with(expect_invite(call));
	preamble_end(t);
	expect_expiry(call, Tiw2);
	isup_expect(call, ACM, NO_CALLEE_STATUS);
}

TP(TP_203_008,
   .title = "The announcement that a 180 names in Alert-Info is played",
   .clause = "7.2.3.2.4",
   .selection = "PICS 6.2.1/15",
   .listens = true,
   .broken_by = "play ringing; play silence")
{
	struct call *call = preamble_well_before_tiw2(t, ANYTHING);

	/* Whether the ACM waits for the 180 is for other purposes to judge. */
	sip_respond(call, 180, HEADER("Alert-Info", announcement(t)));
	isup_expect(call, ACM);
	expect_sound(call, SOUND_ANNOUNCEMENT);
}

TP(TP_203_009,
   .title = "A 183 that does not authorise early media stops the ringing tone of Ti/w2",
   .clause = "7.2.3.2.4",
   .selection = "PICS 6.2.1/9 AND PICS 6.2.1/17",
   .waits_for = TIMER(Tiw2),
   .listens = true,
   .broken_by = "play ringing")
{
	struct call *call = preamble_invited(t);

	preamble_begin(t);
	await_acm(call, pixit_of(t)->timers.Tiw2);
	isup_expect(call, ACM, NO_CALLEE_STATUS);
	expect_sound(call, SOUND_RINGING);
	preamble_end(t);

	sip_respond(call, 183, EARLY_MEDIA("inactive"));
	/* The purpose is about the ringing tone alone, and leaves open whether media are let through. */
	expect_sound(call, SOUND_SILENCE | SOUND_TONE);
}

TP(TP_203_010,
   .title = "A 183 that authorises early media gives the caller something to hear",
   .clause = "7.2.3.2.4",
   .selection = "PICS 6.2.1/9 AND PICS 6.2.1/16",
   .erratum = "The text has the gateway start its own ringing tone, and the flow has it pass early media. "
              "Either passes, and is noted.",
   .listens = true,
   .broken_by = "play silence")
{
	struct call *call = preamble_invited(t);

	response_gives_acm(call, 183, EARLY_MEDIA("sendonly"));
	expect_sound(call, SOUND_RINGING | SOUND_TONE);
}
