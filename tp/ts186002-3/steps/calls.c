#include "tp/ts186002-3/steps/calls.h"

#include "tp/steps/elements.h"
#include "tp/steps/from_isup.h"
#include "tp/steps/from_sip.h"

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

	preamble_progress(call, 183, NO_CALLEE_STATUS);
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
	struct call *call = preamble_ringing_in_sip_i(t);

	preamble_begin(t);
	expect_answer_in_sip_i(call);
	preamble_end(t);
	return call;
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
	iam_gives_invite(call, iam, iam);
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
	isup_expect(call, ANM);
	sip_expect_request(call, "ACK");
}

void expect_ringing_and_answer_on_isup(struct call *call)
{
	isup_tolerate(call, CPG);
	sip_respond(call, 180, carries_acm_for(180));
	isup_expect(call, ACM);
	expect_answer_on_isup(call);
}

void message_passes_in_info(struct call *call, enum isup_type type, struct term terms)
{
	isup_stimulus(call, type, terms);
	sip_expect_request(call, "INFO", CARRIES(type), terms);
}

void info_passes_to_isup(struct call *call, enum isup_type type, struct term terms)
{
	expect_silence(call);

	struct request *info = sip_send(call, "INFO", CARRIES(type), terms);

	isup_expect(call, type, terms);
	sip_expect_response_to(info, 200);
}

void release_passes_in_bye(struct call *call, struct term cause)
{
	isup_stimulus(call, REL, cause);
	sip_expect_request(call, "BYE", CARRIES(REL), cause);
	isup_expect(call, RLC);
}

void bye_passes_to_isup(struct call *call, struct term cause)
{
	expect_silence(call);

	struct request *bye = sip_send(call, "BYE", CARRIES(REL), cause);

	isup_expect(call, REL, cause);
	sip_expect_response_to(bye, 200, CARRIES(RLC));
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
