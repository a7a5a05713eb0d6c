/* What an exchange does with a whole message: the compatibility procedure, its answer, and the release. */
#include "framework/isup/peer.h"

#include "codecs/isup/compatibility.h"
#include "framework/sip_i/carrier.h"

void peer_send(struct isup_pco *pco, struct call *call, struct isup_message *message)
{
	struct problem link_down;

	isup_add_instructions(message);
	isup_transmit(pco, call, message, &link_down);
}

static bool is_routine(const struct call *call, uint8_t type, const struct field_list *fields)
{
	if (management_leaves_calls(type, fields))
		return call_does_by_itself(call, REFLEX_MANAGEMENT);
	return type == SAM && text_equal(fields_text(fields, "subsequent.digits"), END_OF_PULSING);
}

static void note_absorbed(const struct call *call, const struct message *message, uint8_t type)
{
	const long cause = fields_number(message->fields, "cause.value");

	/* The bearer set-up is part of every BICC call. */
	if (call->isup->interests[type].expected || (type == APM && fields_have(message->fields, "bat")))
		return;
	if (cause == FIELD_ABSENT)
		note(call->test, "the gateway sent %s, which the tester absorbed", message->title);
	else
		note(call->test, "the gateway sent %s with cause %ld, which the tester absorbed",
		     message->title, cause);
}

struct message *peer_queue(const struct channel *channel, const struct isup_message *message,
                           struct field_list *fields)
{
	struct call *call = channel->call;
	const uint8_t type = message->type;
	const char *name = isup_type_name(fields, type);
	const char *title = isup_title(fields, call->isup->pco, name);
	const char *stands_in_for = type == REL ? sip_i_trim_stand_in(call, fields) : NULL;
	const enum presence presence = sip_i_presence_of(call, type, &title);
	const bool absorbed = isup_leg_absorbs(call->isup, type);
	struct message *queued = call_receive(channel, name, title, fields);

	if (!queued)
		return NULL;
	queued->optional = absorbed || call->isup->interests[type].tolerated || is_routine(call, type, fields);
	queued->stands_in_for = stands_in_for;
	queued->presence = presence;
	if (call->carriage)
		queued->frame = sip_i_frame_of(call, type);
	if (absorbed)
		note_absorbed(call, queued, type);
	if (call->isup->interests[type].forbidden)
		test_violation(call->test, name, NULL, FORBIDDEN_MESSAGE, title);
	return queued;
}

/* What the row itself has sent, on either side, and what the lab tolerates, is known to the tester. */
static struct instruction instruction_for(const struct isup_pco *pco, const struct isup_leg *leg,
                                          const struct isup_message *message)
{
	if (pco->bench->pixit->isup.tolerated[message->type] ||
	    (leg && !isup_layout(message->type) && !interest_leaves_to_peer(leg, message->type)))
		return (struct instruction){ 0 };
	return isup_instruction_for(message, (struct receiver){ false, leg ? leg->sent_parameters : NULL });
}

static void report(struct isup_pco *pco, struct call *call, enum isup_type type, uint32_t cic,
                   struct instruction instruction)
{
	struct isup_message *message = isup_new(pco, type, cic);

	isup_put(message, "cause.location", LOCATION_REMOTE_PUBLIC);
	isup_put(message, "cause.value", instruction.cause);
	isup_put_text(message, "cause.diagnostic", text_format(message, "%02x", instruction.code));
	peer_send(pco, call, message);
	talloc_free(message);
}

static void confirm_release(struct isup_pco *pco, struct call *call, const struct isup_message *release)
{
	const struct instruction instruction = instruction_for(pco, call ? call->isup : NULL, release);

	if (instruction.notify)
		report(pco, call, RLC, release->cic, instruction);
	else
		isup_transmit_plain(pco, call, RLC, release->cic);
}

void peer_receive_idle(struct isup_pco *pco, const struct isup_message *message)
{
	const struct instruction instruction = instruction_for(pco, NULL, message);

	if (message->type == REL)
		confirm_release(pco, NULL, message);
	else if (instruction.notify && instruction.cause == CAUSE_UNKNOWN_MESSAGE)
		report(pco, NULL, CFN, message->cic, instruction);
}

/* The gateway has done nothing wrong, but the call that the purpose needs is lost. */
static void give_up(struct test *t, struct message *message, struct instruction instruction)
{
	const char *unknown =
		instruction.cause == CAUSE_UNKNOWN_MESSAGE
			? text_format(t, "a message of the unknown type %u", instruction.code)
			: text_format(t, "%s with the unknown parameter %u", message->title, instruction.code);

	message->taken = true;
	if (t->in_postamble)
		return;
	test_interrupt(t, VERDICT_INCONC,
	               "the gateway sent %s, whose compatibility information tells an exchange to %s: if the "
	               "network knows it, add the message to isup.tolerate",
	               unknown,
	               instruction.action == ACTION_RELEASE_CALL ? "release the call" : "discard the message");
}

/* False if the message is not to be acted on. */
static bool follow_instructions(struct seizure *seizure, const struct isup_message *message,
                                struct message *queued)
{
	struct call *call = seizure->channel.call;
	const struct instruction instruction = instruction_for(call->isup->pco, call->isup, message);

	if (instruction.action == ACTION_PASS_ON)
		return true;
	if (instruction.action == ACTION_RELEASE_CALL && seizure->state == SEIZURE_BUSY) {
		report(call->isup->pco, call, REL, seizure->cic, instruction);
		seizure->state = SEIZURE_RELEASING;
		call->isup->cleared = true;
		give_up(call->test, queued, instruction);
		return false;
	}
	if (instruction.notify && isup_may_cause_confusion(message->type) &&
	    (seizure->state == SEIZURE_BUSY || seizure->state == SEIZURE_RESERVED))
		report(call->isup->pco, call, CFN, seizure->cic, instruction);
	if (instruction.action == ACTION_DISCARD_PARAMETER)
		note(call->test, "%s has the unknown parameter %u, which the tester passed over", queued->title,
		     instruction.code);
	else if (!queued->optional && isup_layout(message->type))
		give_up(call->test, queued, instruction);
	return instruction.action == ACTION_DISCARD_PARAMETER;
}

static void answer(struct seizure *seizure, const struct isup_message *message, struct field_list *fields)
{
	struct call *call = seizure->channel.call;
	struct isup_message *reply = interest_leaves_to_peer(call->isup, message->type)
	                                     ? answer_to_request(seizure, message, fields)
	                                     : NULL;

	if (reply)
		peer_send(call->isup->pco, call, reply);
	if (message->type == IAM || message->type == APM)
		bearer_set_up_answer(call->isup, message->cic, fields);
	talloc_free(reply);
}

static void receive_release(struct seizure *seizure, const struct isup_message *release)
{
	struct call *call = seizure->channel.call;

	if (!call_does_by_itself(call, REFLEX_RLC)) {
		seizure->state = SEIZURE_RLC_OWED;
		return;
	}
	confirm_release(call->isup->pco, call, release);
	/* When two releases cross, the circuit is free only once ours is confirmed too. */
	if (seizure->state != SEIZURE_RELEASING)
		seizure_end(seizure);
}

struct message *peer_receive(struct seizure *seizure, const struct isup_message *message,
                             struct field_list *fields)
{
	struct isup_leg *leg = seizure->channel.call->isup;
	struct message *queued =
		peer_queue(message->type == IAM ? &leg->setups : &seizure->channel, message, fields);

	if (queued && follow_instructions(seizure, message, queued) && seizure->state == SEIZURE_BUSY)
		answer(seizure, message, fields);
	if (message->type == RLC && seizure->state == SEIZURE_RELEASING)
		seizure_end(seizure);
	if (message->type == REL)
		receive_release(seizure, message);
	return queued;
}
