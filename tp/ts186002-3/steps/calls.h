/* Calls of either direction through a gateway that speaks SIP-I. */
#pragma once

#include "framework/case.h"
#include "tp/ts186002-3/steps/contents.h"

#define NO_PRECONDITIONS "NOT PICS 4/4 AND NOT PICS 4/5"
#define PRECONDITIONS "PICS 4/4 AND PICS 4/5"
#define NO_EARLY_ACM "NOT PICS 4/9"
#define ERRATUM_EARLY_ACM "The selection also needs NOT PICS 4/9: such a gateway has sent its own ACM by then."

/* For an INVITE. It offers both laws unless the PIXIT names the codecs, so the gateway's own does not matter.
 */
#define WITH_IAM CARRIES(IAM)
#define NOT_CARRYING(type) LACKS("isup.type", format("%d", type))
#define BY_NETWORK IS("suspend_resume.by_network", YES)
#define BY_USER IS("suspend_resume.by_network", NO)

enum {
	SOME_HOPS = 20,
};

/* The ACM that goes with that provisional response. */
struct term carries_acm_for(int status);

/* An unknown parameter that any exchange passes on. The one that cannot is to discard it with a CFN. */
struct term unknown_parameter_to_report(struct test *t);
struct term confusion_about_parameter(struct test *t);

/* From SIP-I: an INVITE whose IAM has the terms, and the IAM that it gives. The call is then answered. */
void invite_gives_iam(struct call *call, struct term invite, struct term iam);

/* Up to the IAM; up to an ACM with no indication; up to the 180; up to the ACK. */
struct call *preamble_seized(struct test *t);
struct call *preamble_proceeding_in_sip_i(struct test *t);
struct call *preamble_ringing_in_sip_i(struct test *t);
struct call *preamble_answered_in_sip_i(struct test *t);

/* After the circuit of that attempt, counted from 1, has been lost: whether a new IAM comes, which it takes. */
bool gateway_tries_again(struct call *call, unsigned attempt);

/* ACM and ANM, each of which must come out in its response. */
void expect_ringing_and_answer_in_sip_i(struct call *call);
void expect_answer_in_sip_i(struct call *call);

/* From ISUP: an IAM with the terms, and the INVITE that carries it. The call is then answered. */
void iam_gives_invite(struct call *call, struct term iam, struct term invite);

/* The same, where the INVITE must carry those terms, and the calling number and subaddress unchanged. */
void iam_passes_to_sip_i(struct call *call, struct term iam);

/* Up to the INVITE, where any ACM or CPG may come; up to the ACM from that response; up to the ACK. */
struct call *preamble_invited_in_sip_i(struct test *t);
struct call *preamble_early_in_sip_i(struct test *t, int status);
struct call *preamble_connected_in_sip_i(struct test *t);

/* 180 and 200, which must give an ACM unless there has been one, and the ANM. */
void expect_ringing_and_answer_on_isup(struct call *call);
void expect_answer_on_isup(struct call *call);

/* After a silence, a message on one side, which must come out unchanged on the other. */
void message_passes_in_info(struct call *call, enum isup_type type, struct term terms);
void info_passes_to_isup(struct call *call, enum isup_type type, struct term terms);
void release_passes_in_bye(struct call *call, struct term release);
void bye_passes_to_isup(struct call *call, struct term release);

/* The same two where they only show that the call can be cleared, so that the REL's contents are open. */
void expect_cleared_from_isup(struct call *call);
void expect_cleared_from_sip_i(struct call *call);

/* The same as bye_passes_to_isup, with only those terms judged. */
void bye_with_release_gives(struct call *call, struct term release);

/* An INVITE for the call's number without its last digits. If any are missing, its refusal need not be
 * expected. */
struct request *invite_lacking(struct call *call, long missing);

/* An IAM whose number is complete in that way, and the INVITE that does not wait for TOIW1. */
enum completeness {
	BY_END_OF_PULSING,
	BY_GREATEST_LENGTH,
	BY_ANALYSIS,
};

struct call *complete_number_gives_invite(struct test *t, enum completeness completeness);

/* An IAM for a number of open length, and the INVITE when TOIW1 expires. */
struct call *expiry_gives_invite(struct test *t);
