/* A message that comes in parts reaches the case whole, with the place in the capture of its first part. */
#include "codecs/isup/segments.h"
#include "framework/isup/peer.h"
#include "framework/sip_i/carrier.h"

#include <sys/param.h>

/* The least that an exchange's T34 may be. */
#define LONGEST_WAIT (2 * SECOND)

struct partial {
	struct seizure *seizure;
	struct isup_message *message;
	size_t frame;
	struct alarm *patience;
};

static void hand_over(struct partial *partial)
{
	struct seizure *seizure = partial->seizure;
	struct test *t = seizure->channel.call->test;
	const char *name = isup_type_name(partial, partial->message->type);

	seizure->partial = NULL;
	if (isup_is_partial(partial->message))
		note(t, "the rest of the segmented %s did not come", name);
	else
		note(t, "the %s came in segments", name);

	struct message *queued =
		peer_receive(seizure, partial->message, isup_fields(partial, partial->message));

	if (queued)
		queued->frame = partial->frame;
	talloc_free(partial);
}

/* Shorter than the case's own wait, so that it gets the first part at least. */
static void await_next_part(const struct partial *partial)
{
	const struct pixit *pixit = pixit_of(partial->seizure->channel.call->test);

	alarm_start(partial->patience, MIN(pixit->timers.response / 2, LONGEST_WAIT));
}

static void hold(struct seizure *seizure, const struct isup_message *message)
{
	struct call *call = seizure->channel.call;
	struct partial *partial = NEW(seizure, struct partial);

	partial->seizure = seizure;
	partial->message = isup_copy(partial, message);
	partial->frame = call->carriage ? sip_i_frame_of(call, message->type) : call->test->latest_frames[true];
	partial->patience = ALARM_NEW(partial, hand_over);
	seizure->partial = partial;
	await_next_part(partial);
	if (message->type == IAM && isup_announces_apm(message))
		peer_send(call->isup->pco, call, isup_segment_acknowledgement(partial, message));
}

/* SIP-I carries no SGM, so none is waited for there. */
static bool is_to_be_held(const struct call *call, const struct isup_message *message)
{
	return (isup_announces_sgm(message) && !call->carriage && !call->isup->interests[SGM].taken_over) ||
	       (isup_announces_apm(message) && !call->isup->interests[APM].taken_over);
}

/* These may come between the parts of a message. */
static bool lets_wait(const struct isup_leg *leg, const struct isup_message *message)
{
	return message->type == COT || (isup_leg_absorbs(leg, message->type) && !isup_is_partial(message));
}

void reassembly_receive(struct seizure *seizure, const struct isup_message *message, struct field_list *fields)
{
	const struct call *call = seizure->channel.call;
	struct partial *partial = seizure->partial;

	if (partial && isup_join(partial->message, message)) {
		if (is_to_be_held(call, partial->message))
			await_next_part(partial);
		else
			hand_over(partial);
		return;
	}
	if (partial && !lets_wait(call->isup, message))
		hand_over(partial);
	if (!seizure->partial && message->type != REL && message->type != RLC && is_to_be_held(call, message))
		hold(seizure, message);
	else
		peer_receive(seizure, message, fields);
}
