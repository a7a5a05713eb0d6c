#include "framework/peers/plain_call.h"

#include "codecs/labels.h"
#include "framework/api/isup.h"
#include "framework/api/sip.h"
#include "framework/core/call.h"
#include "framework/isup/isup_pco.h"

/* The message with which a call comes out, and the one with which it is refused. */
static const char *const arrivals[] = { [FROM_SIP] = "IAM", [FROM_ISUP] = "INVITE" };
static const char *const refusals[] = { [FROM_SIP] = "failure", [FROM_ISUP] = "REL" };

const char *direction_text(enum direction direction)
{
	return direction == FROM_SIP ? "from SIP to ISUP" : "from ISUP to SIP";
}

static const struct message *first_named(const struct call *call, enum pco side, struct text_list names)
{
	EACH(message, call->messages, call->message_count)
		EACH(name, names.items, names.count)
			if ((*message)->channel->pco == side && message_name_matches((*message)->name, *name))
				return *message;
	return NULL;
}

static const struct message *first_of(const struct call *call, enum pco side, const char *name)
{
	return first_named(call, side, (struct text_list){ &name, 1 });
}

static enum pco near_side(enum direction direction)
{
	return direction == FROM_SIP ? PCO_SIP : PCO_ISUP;
}

static enum pco far_side(enum direction direction)
{
	return direction == FROM_SIP ? PCO_ISUP : PCO_SIP;
}

static const struct message *refusal_of(const struct call *call, enum direction direction)
{
	return first_of(call, near_side(direction), refusals[direction]);
}

/* Waits for any of the names, whatever else comes, until the call is refused. */
static bool await(struct call *call, enum direction direction, enum pco side, const char *names)
{
	struct test *t = call->test;
	const struct patience patience = test_patience(t, pixit_of(t)->timers.response);
	const struct text_list wanted = text_split(call, names, " ");

	while (!first_named(call, side, wanted))
		if (refusal_of(call, direction) || !test_wait_patiently(t, &patience))
			return false;
	return true;
}

static _Noreturn void fail_for_want_of(struct call *call, enum direction direction, const char *wanted)
{
	struct test *t = call->test;
	const struct message *refusal = refusal_of(call, direction);

	if (!refusal) {
		t->bench->peers->require_links(t);
		test_fail(t, (struct finding){ 0 }, "no %s within %s%s%s", wanted,
		          duration_text(t, pixit_of(t)->timers.response), t->stray ? "; the gateway sent " : "",
		          t->stray ? t->stray : "");
	}

	const char *cause =
		fields_text(refusal->fields, direction == FROM_SIP ? "Reason.cause" : "cause.value");

	test_fail(t, (struct finding){ .received = refusal->name, .frame = refusal->frame },
	          "the gateway refused the call: %s%s%s", refusal->title, cause ? " with cause " : "",
	          cause ? field_value_text(t, "cause.value", cause) : "");
}

struct call *plain_call_begin(struct test *t, enum direction direction, struct callee callee, struct term terms)
{
	struct call *call = call_new(t);
	const char *chosen = callee.pattern ? call_take_number(call, callee.pattern) : NULL;
	const char **number = direction == FROM_SIP ? &call->numbers.items[0] : &call->sip_side_number;

	/* It takes the place of the call's own number, and is no further one. */
	if (chosen) {
		call->numbers.count--;
		*number = chosen;
	}
	if (direction == FROM_SIP)
		sip_invite(call, callee.country ? DIAL(format("+%s%s", callee.country, *number)) : ANYTHING,
		           terms);
	else if (callee.country)
		isup_send(call, IAM, IS("called.nature", NATURE_INTERNATIONAL),
		          TEXT("called.digits", format("%s%s" END_OF_PULSING, callee.country, *number)), terms);
	else
		isup_send(call, IAM, terms);
	return call;
}

bool plain_call_comes_out(struct call *call, enum direction direction)
{
	const bool came = await(call, direction, far_side(direction), arrivals[direction]);

	call->test->observations++;
	return came;
}

void plain_call_expect_out(struct call *call, enum direction direction)
{
	if (!plain_call_comes_out(call, direction))
		fail_for_want_of(call, direction, direction == FROM_SIP ? "IAM" : "SIP INVITE");
}

static void answer_on_isup(struct call *call)
{
	struct test *t = call->test;

	if (message_number(isup_expect(call, IAM), "nci.continuity_check") != CONTINUITY_NOT_REQUIRED &&
	    !await(call, FROM_SIP, PCO_ISUP, "COT"))
		note(t, QUIRK_NOTE "the IAM announced a COT, and none came");
	isup_send(call, ACM, IS("bci.called_party_status", SUBSCRIBER_FREE));
	if (!await(call, FROM_SIP, PCO_SIP, "18x"))
		note(t, QUIRK_NOTE "an ACM for a free subscriber gave no SIP 18x response");
	isup_send(call, ANM);
	if (!await(call, FROM_SIP, PCO_SIP, "200"))
		fail_for_want_of(call, FROM_SIP, "SIP 200 response for the ANM");
}

static void answer_on_sip(struct call *call)
{
	struct test *t = call->test;

	sip_expect_request(call, "INVITE");
	sip_respond(call, STATUS_RINGING);
	if (!await(call, FROM_ISUP, PCO_ISUP, "ACM"))
		note(t, QUIRK_NOTE "a SIP 180 response gave no ACM");
	sip_respond(call, STATUS_OK);
	if (!await(call, FROM_ISUP, PCO_ISUP, "ANM CON"))
		fail_for_want_of(call, FROM_ISUP, "ANM or CON for the SIP 200 response");
	if (!await(call, FROM_ISUP, PCO_SIP, "ACK"))
		note(t, QUIRK_NOTE "a SIP 200 response got no ACK");
}

void plain_call_answer(struct call *call, enum direction direction)
{
	(direction == FROM_SIP ? answer_on_isup : answer_on_sip)(call);
}

static bool was_begun(const struct call *call, enum direction direction)
{
	if (direction == FROM_ISUP)
		return isup_leg_has_called(call->isup);
	return call->sent_count && call->sent[0].pco == PCO_SIP &&
	       bytes_start_with(call->sent[0].bytes, "INVITE ");
}

enum reach reach_of(const struct test *t, enum direction direction)
{
	enum reach reach = REACH_NOT_TRIED;

	EACH(call, t->calls, t->call_count) {
		/* A call with a further number may be for another range. */
		if (!was_begun(*call, direction) || (*call)->numbers.count > 1)
			continue;
		if (first_of(*call, far_side(direction), arrivals[direction]))
			return REACH_OTHER_SIDE;
		reach = REACH_NONE;
	}
	return reach;
}
