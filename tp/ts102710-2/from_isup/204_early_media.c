/* The CPG for a provisional response, and what the caller hears from then on. One response may give several
 * CPGs, so each case selects the one with its event. */
#include "tp/ts102710-2/suite.h"

static void response_gives_sound(struct call *call, int status, struct term response, unsigned sounds)
{
	sip_stimulus(call, status, response);
	isup_expect(call, CPG);
	expect_sound(call, sounds);
}

static struct call *preamble_hearing(struct test *t, int status, struct term response, enum sound sound)
{
	struct call *call = preamble_invited(t);

	preamble_begin(t);
	preamble_acm_for(call, status, response);
	expect_sound(call, sound);
	preamble_end(t);
	return call;
}

static void early_media_replace_ringing_tone(struct test *t, int status)
{
	response_gives_sound(preamble_hearing(t, 180, ANYTHING, SOUND_RINGING), status, EARLY_MEDIA("sendonly"),
	                     SOUND_TONE);
}

TP(TP_204_001,
   .title = "A 180 after an early ACM gives an alerting CPG",
   .clause = "7.2.3.2.6",
   .waits_for = TIMER(Tiw1),
   .broken_by = "drop CPG; set event.indicator to 2 in CPG")
{
	struct call *call = preamble_early_acm(t);

	sip_stimulus(call, 180);
	isup_expect(call, CPG, WHEN(EVENT(EVENT_ALERTING)));
}

TP(TP_204_002,
   .title = "A 181 with early media after the ACM gives a progress CPG",
   .clause = "7.2.3.2.6",
   .selection = "PICS 6.2.1/9",
   .listens = true,
   .broken_by = "set event.indicator to 1 in CPG; play ringing")
{
	struct call *call = preamble_alerted(t);

	sip_stimulus(call, 181, EARLY_MEDIA("sendonly"));
	isup_expect(call, CPG, WHEN(EVENT(EVENT_PROGRESS)));
	expect_sound(call, SOUND_TONE);
}

TP(TP_204_003,
   .title = "A plain 180 after an early ACM starts the ringing tone",
   .clause = "7.2.3.2.6",
   .selection = "PICS 6.2.1/9",
   .waits_for = TIMER(Tiw1),
   .listens = true,
   .broken_by = "drop CPG; play silence")
{
	response_gives_sound(preamble_early_acm(t), 180, ANYTHING, SOUND_RINGING);
}

TP(TP_204_004,
   .title = "A 180 that does not authorise early media, after an early ACM, starts the ringing tone",
   .clause = "7.2.3.2.6",
   .selection = "PICS 6.2.1/9",
   .waits_for = TIMER(Tiw1),
   .listens = true,
   .broken_by = "play tone; play silence")
{
	response_gives_sound(preamble_early_acm(t), 180, EARLY_MEDIA("inactive"), SOUND_RINGING);
}

TP(TP_204_005,
   .title = "A 180 that authorises early media, after an early ACM, lets them pass",
   .clause = "7.2.3.2.6",
   .selection = "PICS 6.2.1/9",
   .erratum = "The text has a ringing tone end, but the flow shows none, and in TP_204_003 it starts only "
              "with the 180. The case demands no tone before the 180.",
   .waits_for = TIMER(Tiw1),
   .listens = true,
   .broken_by = "play ringing; play silence")
{
	response_gives_sound(preamble_early_acm(t), 180, EARLY_MEDIA("sendonly"), SOUND_TONE);
}

TP(TP_204_006,
   .title = "On a call that goes on to a PSTN, a 180 after an early ACM gives no ringing tone",
   .clause = "7.2.3.2.6",
   .selection = "PICS 6.2.1/14",
   .erratum = ERRATUM_UNAUTHORISED_MEDIA,
   .waits_for = TIMER(Tiw1),
   .listens = true,
   .broken_by = "play ringing")
{
	struct call *call = call_new(t);

	preamble_wait_out_digits(call, pixit_number(call, pstn_transit), ANYTHING);
	response_gives_sound(call, 180, WITH_SDP, SOUND_TONE | SOUND_SILENCE);
}

TP(TP_204_007,
   .title = "A 183 that authorises early media replaces the ringing tone with them",
   .clause = "7.2.3.2.6",
   .selection = "PICS 6.2.1/9",
   .listens = true,
   .broken_by = "play ringing; play silence")
{
	early_media_replace_ringing_tone(t, 183);
}

TP(TP_204_008,
   .title = "A 181 that authorises early media replaces the ringing tone with them",
   .clause = "7.2.3.2.6",
   .selection = "PICS 6.2.1/9",
   .listens = true,
   .broken_by = "play ringing; play silence")
{
	early_media_replace_ringing_tone(t, 181);
}

TP(TP_204_009,
   .title = "A 180 authorises the early media that a 183 did not",
   .clause = "7.2.3.2.6",
   .selection = "PICS 6.2.1/9",
   .erratum = "The flow shows an ACM for a 183 that authorises nothing, which no other purpose demands. The "
              "ACM of Ti/w2 serves too.",
   .listens = true,
   .broken_by = "play ringing")
{
	response_gives_sound(preamble_hearing(t, 183, EARLY_MEDIA("inactive"), SOUND_RINGING), 180,
	                     EARLY_MEDIA("sendonly"), SOUND_TONE);
}

TP(TP_204_010,
   .title = "A 180 withdraws the early media that a 183 authorised",
   .clause = "7.2.3.2.6",
   .selection = "PICS 6.2.1/9",
   .listens = true,
   .broken_by = "play tone; play silence")
{
	response_gives_sound(preamble_hearing(t, 183, EARLY_MEDIA("sendonly"), SOUND_TONE), 180,
	                     EARLY_MEDIA("inactive"), SOUND_RINGING);
}

TP(TP_204_023,
   .title = "A 183 that authorises early media, after an early ACM, gives an in-band CPG",
   .clause = "7.2.3.2.7",
   .selection = "PICS 6.2.1/9",
   .waits_for = TIMER(Tiw1),
   .broken_by = "set event.indicator to 2 in CPG")
{
	struct call *call = preamble_early_acm(t);

	sip_stimulus(call, 183, EARLY_MEDIA("sendonly"));
	isup_expect(call, CPG, WHEN(EVENT(EVENT_IN_BAND)));
}
