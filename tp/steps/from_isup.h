/* Preambles and steps for calls from ISUP to SIP. Terms given to a preamble go into its IAM. */
#pragma once

#include "framework/case.h"

#pragma GCC visibility push(default)

#define CALLED(digits) TEXT("called.digits", digits)
#define BEYOND_INTERWORKING IS("cause.location", LOCATION_BEYOND_INTERWORKING)

/* P-Early-Media, with the SDP answer that it is about (RFC 5009). */
#define EARLY_MEDIA(direction) ALL(HEADER("P-Early-Media", direction), WITH_SDP)

#define ERRATUM_UNAUTHORISED_MEDIA \
	"The flow shows early media reaching the caller, though the 180 does not authorise it. Both " \
	"early media and silence pass, and are noted."

/* A number of one of the PIXIT's optional kinds. Ends the row as `inconc` if there is none. */
#define pixit_number(call, kind) number_of_kind(call, pixit_of(test_of(call))->numbers.kind, #kind)
const char *number_of_kind(struct call *call, const char *pattern, const char *kind);

#define expect_invite(call, ...) sip_expect_request(call, "INVITE", __VA_ARGS__)

/* Sends a response once a silence has shown that the gateway does not act without it. */
#define sip_stimulus(call, ...) (expect_silence(call), sip_respond(call, __VA_ARGS__))

/* A new call, with its IAM sent. */
#define call_from_isup(t, ...) call_with_iam(t, ALL(__VA_ARGS__))
struct call *call_with_iam(struct test *t, struct term iam);

/* The number without its last two digits in the IAM, and then one SAM for each, after a silence. */
#define dial_in_three_parts(call, ...) dial_in_three_parts_as(call, ANYTHING, __VA_ARGS__)
void dial_in_three_parts_as(struct call *call, struct term iam, const char *number, bool end_of_pulsing);

/* The same where only the last SAM is the purpose's stimulus. */
void complete_number_in_sam(struct call *call, const char *number, bool end_of_pulsing);

/* The states invited, with an ACM or none; alerting, by an ACM or by an early ACM and a CPG; and answered. */
#define preamble_invited(t, ...) preamble_invited_by(t, ALL(__VA_ARGS__))
#define preamble_alerted(t, ...) preamble_alerted_by(t, ALL(__VA_ARGS__))
#define preamble_connected(t, ...) preamble_connected_by(t, ALL(__VA_ARGS__))
struct call *preamble_invited_by(struct test *t, struct term iam);
struct call *preamble_alerted_by(struct test *t, struct term iam);
struct call *preamble_connected_by(struct test *t, struct term iam);

/* Up to the INVITE, for a case whose ACM that of Ti/w2 could pass for. `inconc` if a stimulus and the wait for
 * its answer could reach that timer. */
struct call *preamble_well_before_tiw2(struct test *t, struct term iam);

/* After a silence, the call's first response with those terms; then the ACM, before Ti/w2 can give one. */
#define response_gives_acm(call, status, response, ...) \
	response_gives_acm_at(HERE, call, status, response, ALL(__VA_ARGS__))
const struct message *response_gives_acm_at(struct source_line where, struct call *call, int status,
                                            struct term response, struct term acm);

/* A gateway may report one event in several messages. Takes the CPGs that come until there is a silence. */
void take_further_progress(struct call *call);

/* The same after an ACM that the purpose is about, where a CPG may not yet say that the callee rings. */
void take_progress_short_of_alerting(struct call *call);

/* Takes a call on from its INVITE: a provisional response with the terms, and an ACM, whether that came before
 * the response, for it or at Ti/w2. The CPGs that go with them are taken too. */
#define preamble_acm_for(call, status, ...) preamble_acm_for_response(call, status, ALL(__VA_ARGS__))
void preamble_acm_for_response(struct call *call, int status, struct term response);

/* Up to an early dialog by that response, or to the 100 alone. Only a 180 has to give an ACM. */
struct call *preamble_provisional(struct test *t, int status);

/* Waits for as long as that timer may take, without judging it. */
void await_acm(struct call *call, usec_t timer);

/* Up to the ACM and INVITE that come when Ti/w1 expires, for a number of open length or for one of another
 * kind. If the PIXIT has none of open length, the ACM of Ti/w2 serves. */
#define preamble_early_acm(t, ...) preamble_digits_timed_out(t, ALL(__VA_ARGS__))
struct call *preamble_digits_timed_out(struct test *t, struct term iam);
void preamble_wait_out_digits(struct call *call, const char *number, struct term iam);

/* The ANM, or the CON if there has been no ACM. */
#define expect_answer_message(call, ...) expect_answer_message_at(HERE, call, ALL(__VA_ARGS__))
const struct message *expect_answer_message_at(struct source_line where, struct call *call,
                                               struct term expected);

/* After a silence, the 200 with those terms; then the ANM or CON, and the ACK. */
#define answer_gives(call, response, type, ...) answer_gives_at(HERE, call, response, type, ALL(__VA_ARGS__))
const struct message *answer_gives_at(struct source_line where, struct call *call, struct term response,
                                      enum isup_type type, struct term expected);

/* The CANCEL with those terms, and the ACK for the 487 that follows it. */
#define expect_cancelled(call, ...) \
	(sip_expect_request(call, "CANCEL", __VA_ARGS__), (void)sip_expect_request(call, "ACK"))

/* The BYE, or the CANCEL and its ACK, with a Reason whose content is open. */
#define expect_ended_with_reason(call, method) expect_ended_with_reason_at(HERE, call, method)
void expect_ended_with_reason_at(struct source_line where, struct call *call, const char *method);

/* Shows that a call which has had its INVITE can still ring and be answered. */
void expect_call_from_isup_completes(struct call *call);

/* After a silence, a BYE or CANCEL; then the REL, which it gives back, and the 200. It serves for calls from
 * SIP too. */
const struct message *clearing_gives_release(struct call *call, const char *method, struct term request,
                                             struct term release);
void bye_gives_release(struct call *call, struct term bye, struct term release);

#pragma GCC visibility pop
