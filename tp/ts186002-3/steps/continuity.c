#include "tp/ts186002-3/steps/continuity.h"

#include "tp/steps/continuity.h"
#include "tp/steps/from_sip.h"

/* The bearer's identifier, and an NSAP address that is only its format. The operator's equipment has the real
 * ones. */
#define CONNECTION "00000001"
#define NO_ADDRESS "3500000000000000000000000000000000000000"

#define ACTION(action) IS("bat.action", action)
#define WITHOUT_NOTIFICATION ONE_OF("bat.action", BEARER_NO_NOTIFICATION, BEARER_CODEC_NO_NOTIFICATION)
#define TUNNELLING ALL(IS("bat.characteristics", BEARER_IP_RTP), IS("bat.tunnelling", YES))

bool has_bearer(enum condition condition)
{
	return condition >= FORWARD_BEARER;
}

static const char *variant_prefix(enum condition condition)
{
	if (condition == UNTUNNELLED_NOTIFIED_BEARER)
		return "untunnelled_";
	return condition == FAST_BEARER ? "fast_" : "";
}

static bool variant_has(struct test *t, enum condition condition, const char *order)
{
	return variant_is(t, format("%s%s", variant_prefix(condition), order));
}

enum condition notified_set_up(struct test *t)
{
	static const enum condition others[] = { UNTUNNELLED_NOTIFIED_BEARER, FAST_BEARER };

	EACH(other, others, COUNT_OF(others))
		if (variant_has(t, *other, "cot_last") || variant_has(t, *other, "bearer_last"))
			return *other;
	return NOTIFIED_BEARER;
}

static unsigned bearer_reflex(enum condition condition)
{
	return has_bearer(condition) ? REFLEX_BEARER : 0;
}

static struct term request_for(struct call *call, enum condition condition)
{
	const struct term own_protocol =
		IS("bat.characteristics", pixit_of(test_of(call))->values.bearer_characteristics);

	switch (condition) {
	case FORWARD_BEARER:
	case UNTUNNELLED_NOTIFIED_BEARER:
		return ALL(ACTION(BEARER_CONNECT_FORWARD), own_protocol);
	case BACKWARD_BEARER:
		return ALL(ACTION(BEARER_CONNECT_BACKWARD), TEXT("bat.connection", CONNECTION),
		           TEXT("bat.address", NO_ADDRESS), own_protocol);
	case NOTIFIED_BEARER:
		return ALL(ACTION(BEARER_CONNECT_FORWARD), TUNNELLING);
	case TUNNELLED_BEARER:
		return ALL(ACTION(BEARER_CONNECT_BACKWARD), TUNNELLING);
	case FAST_BEARER:
		return ALL(ACTION(BEARER_CONNECT_BACKWARD), TUNNELLING,
		           TEXT("bat.tunnel", bearer_tunnel_text(call, IPBCP_REQUEST)));
	default:
		return ANYTHING;
	}
}

/* Whether to be notified is the gateway's choice, and each purpose is for one of them. */
static void begin_bearer(struct call *call, enum condition condition)
{
	if (condition == FORWARD_BEARER || condition == NOTIFIED_BEARER) {
		const bool notified =
			!message_meets(isup_expect(call, APM, PRESENT("bat.action")), WITHOUT_NOTIFICATION);

		require(test_of(call), notified == (condition == NOTIFIED_BEARER),
		        "preamble: the gateway chose a set-up %s notification, which is for another purpose",
		        notified ? "with" : "without");
	}
	if (condition == UNTUNNELLED_NOTIFIED_BEARER &&
	    message_meets(isup_expect(call, APM, PRESENT("bat.action")), WITHOUT_NOTIFICATION))
		note(test_of(call), "the gateway asks for no notification of a bearer that is not tunnelled");
	if (condition == NOTIFIED_BEARER) {
		isup_send(call, APM, TEXT("bat.tunnel", bearer_tunnel_text(call, IPBCP_REQUEST)));
		isup_expect(call, APM, PRESENT("bat.ipbcp"));
	}
	if (condition == TUNNELLED_BEARER || condition == FAST_BEARER)
		isup_expect(call, APM, PRESENT("bat.ipbcp"));
}

void send_iam_awaiting(struct call *call, enum condition condition, struct term iam)
{
	struct test *t = test_of(call);

	if (condition != ANY_COT)
		require_user_part(t, has_bearer(condition) ? USER_PART_BICC : USER_PART_ISUP);
	require_time_for(t, 4 * pixit_of(t)->timers.silence, T8);
	if (has_bearer(condition))
		call_take_over(call, REFLEX_BEARER);
	isup_send(call, IAM,
	          IS("nci.continuity_check", condition == CHECK_OF_THIS_CIRCUIT
	                                             ? CONTINUITY_ON_THIS_CIRCUIT
	                                             : CONTINUITY_ON_PREVIOUS_CIRCUIT),
	          request_for(call, condition), iam);
	timer_started(call);
	preamble_begin(t);
	begin_bearer(call, condition);
	preamble_end(t);
}

static void have_bearer_set_up(struct call *call)
{
	operator_do_on(call, "set-up-bearer", "Before T8 expires, let the bearer be set up for the call on");
}

static void finish_bearer(struct call *call, enum condition condition)
{
	const bool notify_untunnelled =
		condition == UNTUNNELLED_NOTIFIED_BEARER && !look_back(call, "APM", WITHOUT_NOTIFICATION);

	if (notify_untunnelled)
		have_bearer_set_up(call);
	expect_silence(call);
	if (condition == NOTIFIED_BEARER || condition == FAST_BEARER || notify_untunnelled)
		isup_send(call, APM, ACTION(BEARER_CONNECTED));
	else if (condition == TUNNELLED_BEARER)
		isup_send(call, APM, TEXT("bat.tunnel", bearer_tunnel_text(call, IPBCP_ACCEPTED)));
	else
		have_bearer_set_up(call);
}

void meet(struct call *call, enum condition condition)
{
	const bool bearer_last = has_bearer(condition) && variant_has(test_of(call), condition, "bearer_last");

	if (has_bearer(condition) && !bearer_last)
		finish_bearer(call, condition);
	isup_stimulus(call, COT, CONTINUITY(YES));
	if (bearer_last)
		finish_bearer(call, condition);
}

void meet_with_preconditions(struct call *call, enum condition condition)
{
	reserve_and_ask_for_confirmation(call);
	call_take_over(call, bearer_reflex(condition) | REFLEX_RESPONSES);
	meet(call, condition);
}

void expect_confirmation(struct call *call, enum condition condition)
{
	sip_expect_request(call, "UPDATE", gateway_is_ready(call));
	accept_update(call);
	call_take_over(call, bearer_reflex(condition));
}

void meeting_gives_update(struct call *call, enum condition condition)
{
	meet_with_preconditions(call, condition);
	expect_confirmation(call, condition);
}
