/* Preambles and steps for calls from SIP to ISUP. Terms given to a preamble go into its INVITE. */
#pragma once

#include "framework/case.h"

#pragma GCC visibility push(default)

/* "+", the gateway's country code and the national number. */
const char *global_number(const struct call *call, const char *national);

/* A To header with a number of its own, so that the called number can come from the Request-URI alone. */
struct term retargeted(struct call *call);

/* Dials a number whose route cannot do bearer fallback. Ends the row as `inconc` if the PIXIT has none. */
struct term dial_without_fallback(struct call *call);

/* Ends the row as `inconc` if the link carries the other user part. */
void require_user_part(struct test *t, enum user_part user_part);

/* Expects the IAM, and the COT if it announces one, so that the call is ready for a backward message. */
#define expect_call_set_up(call, ...) expect_call_set_up_at(HERE, call, ALL(__VA_ARGS__))
void expect_call_set_up_at(struct source_line where, struct call *call, struct term iam);

/* Expects a successful COT. */
void expect_continuity(struct call *call);

/* A check by tone on the circuit needs a loop that the tester cannot make, so its failure is `inconc`. */
void require_no_failed_tone_check(struct call *call);

/* A new call: its INVITE, and the IAM that it gives. */
struct call *call_from_sip(struct test *t, struct term invite, struct term iam);

/* INVITE and IAM. */
#define preamble_iam_received(t, ...) preamble_iam_meets(t, ALL(__VA_ARGS__), ANYTHING)
#define preamble_audio_iam_received(t, ...) preamble_iam_meets(t, ALL(__VA_ARGS__), IS("tmr", MEDIUM_3_1_KHZ))
struct call *preamble_iam_meets(struct test *t, struct term invite, struct term iam);

/* INVITE and IAM, and still no provisional response that makes a dialog. */
struct call *preamble_no_dialog(struct test *t);

/* Takes a call on from its IAM: an ACM with the terms, and the provisional response that it gives. */
#define preamble_progress(call, status, ...) preamble_progress_with(call, status, ALL(__VA_ARGS__))
void preamble_progress_with(struct call *call, int status, struct term acm);

/* Takes a call on from its IAM by an ACM with no status, for which the gateway may send a 183 or nothing. */
#define preamble_proceeding(call, ...) preamble_proceeding_with(call, ALL(__VA_ARGS__))
void preamble_proceeding_with(struct call *call, struct term acm);

/* Up to the 180, and up to the ACK. */
struct call *preamble_ringing(struct test *t);
struct call *preamble_answered(struct test *t);
struct call *preamble_answered_by(struct test *t, struct term invite);

/* Sends a message once a silence has shown that the gateway does not act without it. */
#define isup_stimulus(call, ...) (expect_silence(call), isup_send(call, __VA_ARGS__))

/* Shows that a call which has had its IAM can still ring and be answered. */
void expect_call_from_sip_completes(struct call *call);

/* The same, once it rings. */
void expect_answerable(struct call *call);

/* Judges the SDP answer to the INVITE, in the 200 or else in the latest provisional response that has one. */
#define expect_answer(call, ...) expect_answer_at(HERE, call, ALL(__VA_ARGS__))
void expect_answer_at(struct source_line where, struct call *call, struct term answer);

/* Ends the row as `inconc` unless the PIXIT's numbers allow overlap. Gives the call's number without its last
 * digits. */
const char *number_lacking(struct call *call, long missing);

/* Too few digits for a call, as the PIXIT has them or else as a guess; and the 484 to an INVITE with them. */
const char *too_few_digits(struct call *call);
void expect_too_few(struct call *call, const char *digits);

/* For the variants A and B: the event and the parameters come in the ACM, or in a CPG after an early one. */
struct call *event_comes_with(struct test *t, enum progress_event event, struct term parameters);

#pragma GCC visibility pop
