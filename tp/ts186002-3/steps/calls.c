#include "tp/ts186002-3/steps/calls.h"

#include "tp/steps/elements.h"
#include "tp/steps/from_isup.h"
#include "tp/steps/from_sip.h"

enum {
	MOST_ATTEMPTS = 8,
};

struct term carries_acm_for(int status)
{
	return ALL(CARRIES(ACM), status == 180 ? CALLEE_FREE : NO_CALLEE_STATUS);
}

struct term unknown_parameter_to_report(struct test *t)
{
	const long code = pixit_of(t)->values.unknown_parameter;

	return ALL(TEXT(format("unknown_%ld", code), "01"),
	           ELEMENT("pci", IS("pci.parameter", code), IS("pci.send_notification", YES),
	                   IS("pci.pass_on_not_possible", INSTEAD_DISCARD_PARAMETER)));
}

struct term confusion_about_parameter(struct test *t)
{
	return ALL(CAUSE(CAUSE_UNKNOWN_PARAMETER),
	           TEXT("cause.diagnostic", format("%02lx", pixit_of(t)->values.unknown_parameter)));
}

void invite_gives_iam(struct call *call, struct term invite, struct term iam)
{
	sip_invite(call, WITH_IAM, invite);
	expect_call_set_up(call, iam);
	expect_ringing_and_answer_in_sip_i(call);
}

struct call *preamble_seized(struct test *t)
{
	return preamble_iam_received(t, WITH_IAM);
}

struct call *preamble_proceeding_in_sip_i(struct test *t)
{
	struct call *call = preamble_seized(t);

	preamble_proceeding(call);
	preamble_begin(t);
	/* Whether the ACM gives a 183 is for another purpose to judge. */
	if (look_ahead(call, response, "183", CARRIES(ACM)))
		sip_expect_response(call, 183, WHEN(CARRIES(ACM)));
	preamble_end(t);
	return call;
}

struct call *preamble_ringing_in_sip_i(struct test *t)
{
	struct call *call = preamble_seized(t);

	preamble_progress(call, 180, CALLEE_FREE);
	return call;
}

struct call *preamble_answered_in_sip_i(struct test *t)
{
	return preamble_answered_by(t, WITH_IAM);
}

bool gateway_tries_again(struct call *call, unsigned attempt)
{
	if (next_to_speak(call) == PCO_SIP)
		return false;
	require(test_of(call), attempt < MOST_ATTEMPTS, "the gateway keeps trying other circuits");
	expect_call_set_up(call);
	return true;
}

void expect_answer_in_sip_i(struct call *call)
{
	isup_send(call, ANM);
	sip_expect_response(call, 200, CARRIES(ANM));
}

void expect_ringing_and_answer_in_sip_i(struct call *call)
{
	isup_send(call, ACM, CALLEE_FREE);
	sip_expect_response(call, 180, CARRIES(ACM));
	expect_answer_in_sip_i(call);
}

void iam_gives_invite(struct call *call, struct term iam, struct term invite)
{
	isup_send(call, IAM, iam);
	expect_invite(call, CARRIES(IAM), invite);
	expect_ringing_and_answer_on_isup(call);
}

void iam_passes_to_sip_i(struct call *call, struct term iam)
{
	isup_send(call, IAM, iam);
	expect_invite(call, CARRIES(IAM), iam, parts_as_sent(call, IAM, "calling atp.calling_subaddress"));
	expect_ringing_and_answer_on_isup(call);
}

struct call *preamble_invited_in_sip_i(struct test *t)
{
	struct call *call = preamble_invited(t);

	isup_tolerate(call, ACM);
	isup_tolerate(call, CPG);
	return call;
}

struct call *preamble_early_in_sip_i(struct test *t, int status)
{
	struct call *call = preamble_invited(t);

	preamble_acm_for(call, status, carries_acm_for(status));
	return call;
}

struct call *preamble_connected_in_sip_i(struct test *t)
{
	struct call *call = preamble_invited(t);

	preamble_begin(t);
	expect_ringing_and_answer_on_isup(call);
	preamble_end(t);
	return call;
}

void expect_answer_on_isup(struct call *call)
{
	sip_respond(call, 200, CARRIES(ANM));
	isup_expect_after_at(HERE, call, CPG, ANM, ANYTHING);
	sip_expect_request(call, "ACK");
}

void expect_ringing_and_answer_on_isup(struct call *call)
{
	const bool acm_is_taken = look_back(call, "ACM") && !look_ahead_for(call, 0, "ACM", ANYTHING);

	isup_tolerate(call, CPG);
	sip_respond(call, 180, carries_acm_for(180));
	if (!acm_is_taken)
		isup_expect(call, ACM);
	expect_answer_on_isup(call);
}

void message_passes_in_info(struct call *call, enum isup_type type, struct term terms)
{
	isup_stimulus(call, type, terms);
	sip_expect_request(call, "INFO", CARRIES(type), terms, as_sent(call, type));
}

void info_passes_to_isup(struct call *call, enum isup_type type, struct term terms)
{
	expect_silence(call);

	struct request *info = sip_send(call, "INFO", CARRIES(type), terms);

	isup_expect(call, type, terms, as_sent(call, type));
	sip_expect_response_to(info, 200);
}

void release_passes_in_bye(struct call *call, struct term release)
{
	isup_stimulus(call, REL, release, from_the_access());
	sip_expect_request(call, "BYE", CARRIES(REL), release, as_sent(call, REL));
	isup_expect(call, RLC);
}

void expect_cleared_from_isup(struct call *call)
{
	isup_stimulus(call, REL);
	sip_expect_request(call, "BYE", CARRIES(REL));
	isup_expect(call, RLC);
}

static struct request *send_bye(struct call *call, struct term release)
{
	expect_silence(call);
	return sip_send(call, "BYE", CARRIES(REL), release);
}

void bye_passes_to_isup(struct call *call, struct term release)
{
	struct request *bye = send_bye(call, ALL(release, from_the_access()));

	isup_expect(call, REL, release, as_sent(call, REL));
	sip_expect_response_to(bye, 200, CARRIES(RLC));
}

void bye_with_release_gives(struct call *call, struct term release)
{
	struct request *bye = send_bye(call, release);

	isup_expect(call, REL, release);
	sip_expect_response_to(bye, 200, CARRIES(RLC));
}

void expect_cleared_from_sip_i(struct call *call)
{
	bye_with_release_gives(call, ANYTHING);
}

struct request *invite_lacking(struct call *call, long missing)
{
	const char *digits = number_lacking(call, missing);
	struct request *invite = sip_invite(call, DIAL(global_number(call, digits)), WITH_IAM, CALLED(digits));

	if (missing)
		sip_tolerate_response(invite);
	return invite;
}

struct call *complete_number_gives_invite(struct test *t, enum completeness completeness)
{
	struct call *call = call_new(t);

	if (completeness == BY_END_OF_PULSING)
		isup_send(call, IAM);
	else
		isup_send(call, IAM,
		          CALLED(completeness == BY_ANALYSIS ? pixit_number(call, known_length)
		                                             : pixit_number(call, longest)));
	timer_started(call);
	if (!ends_before(t, pixit_of(t)->timers.response, Tiw1))
		expect_no_wait_for(call, Tiw1);
	expect_invite(call, CARRIES(IAM));
	return call;
}

struct call *expiry_gives_invite(struct test *t)
{
	struct call *call = call_new(t);

	isup_send(call, IAM, CALLED(pixit_number(call, open_length)));
	timer_started(call);
	expect_expiry(call, Tiw1);
	expect_invite(call, CARRIES(IAM));
	return call;
}
