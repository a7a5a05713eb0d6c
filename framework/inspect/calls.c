/* The life of a call: it is kept while messages may still come, and then handed over and forgotten. */
#include "framework/inspect/following.h"

enum {
	/* A leg that never ends, such as one of endless OPTIONS, is listed in parts. */
	MESSAGE_LIMIT = 5000,
	/* So many finished calls wait for an earlier one, to be listed after it. */
	WAITING_LIMIT = 1000,
};

static const struct {
	usec_t silence;
	size_t limit;
} patience[STAGE_COUNT] = {
	[STAGE_SETTING_UP] = { 600 * SECOND, SIZE_MAX },
	[STAGE_ANSWERED] = { 86400 * SECOND, SIZE_MAX },
	/* As long as SIP retransmits. */
	[STAGE_ENDED] = { 32 * SECOND, 2000 },
};

struct turn {
	struct ledger_entry entry;
	struct open_call *call;
	bool is_finished;
};

static void on_breach(struct breach_observer *observer, const struct rule_breach *breach)
{
	struct open_leg *leg = OWNER_OF(observer, struct open_leg, observer);
	const struct seen_message *latest = &leg->messages[leg->message_count - 1];
	const struct passage *passage = breach->passage;
	const char *title = passage->title ? passage->title
	                                   : text_format(leg->inspection->scratch, "%s %s",
	                                                 leg_protocol_name(leg->seen.protocol), passage->name);

	if (passage->frame >= leg->blind_from)
		return;
	/* A retransmission has the faults of its original. */
	EACH(known, leg->breaches, leg->breach_count)
		if (passage->name && latest->is_repeat && known->rule == breach->rule)
			return;
	*PUSH(leg, leg->breaches, leg->breach_count) = (struct seen_breach){
		.rule = breach->rule,
		.frame = passage->frame,
		.order = passage->name ? latest->order : 0,
		.text = text_printable(leg,
		                       text_format(leg->inspection->scratch, "%s: %s", title, breach->text)),
	};
}

struct open_leg *leg_open(struct inspection *inspection, struct ledger *ledger, struct bytes key)
{
	const struct bytes no_key = { 0 };
	struct turn *turn = LEDGER_ADD(inspection, &inspection->turns, struct turn, no_key, 0);
	struct open_call *call = LEDGER_ADD(turn, &inspection->calls[STAGE_SETTING_UP], struct open_call,
	                                    no_key, inspection->now);
	struct open_leg *leg = LEDGER_ADD(call, ledger, struct open_leg, key, 0);

	turn->call = call;
	call->turn = turn;
	call->legs[call->leg_count++] = leg;
	leg->call = call;
	leg->inspection = inspection;
	leg->observer.breached = on_breach;
	leg->blind_from = NEVER_BLIND;
	return leg;
}

void leg_blind(struct open_leg *leg, size_t frame)
{
	if (frame < leg->blind_from)
		leg->blind_from = frame;
}

void leg_heed_loss(struct open_leg *leg, const struct loss *loss)
{
	if (!loss || !leg->message_count || loss->until < leg->messages[0].frame)
		return;
	leg_blind(leg, loss->since);
	leg->has_gap = leg->has_gap || leg->stage != STAGE_ENDED ||
	               loss->since <= leg->messages[leg->message_count - 1].frame;
}

void leg_set_variant(struct open_leg *leg, const char *variant)
{
	if (!leg->variant)
		leg->variant = text_printable(leg, text_format(leg->inspection->scratch, "%.40s", variant));
	leg_blind(leg, 0);
}

struct seen_message *leg_add(struct open_leg *leg, const struct packet *packet, struct bytes bytes,
                             struct seen_message message)
{
	struct seen_message *added = PUSH(leg, leg->messages, leg->message_count);

	*added = message;
	added->frame = packet->frame;
	added->order = ++leg->inspection->totals.messages;
	added->time = packet->time;
	added->protocol = leg->seen.protocol;
	added->is_cut = packet->missing;
	if (leg->inspection->observer->wants_bytes)
		added->bytes = bytes_copy(leg, bytes);
	if (packet->missing)
		leg_blind(leg, packet->frame);
	return added;
}

static void hand_over(struct inspection *inspection, struct turn *turn)
{
	const struct seen_call *call = call_sum_up(turn->call);

	inspection->totals.calls += call->is_call;
	inspection->totals.other_exchanges += !call->is_call;
	inspection->totals.paired_calls += call->leg_count > 1;
	inspection->observer->finished(inspection->observer, call);
	talloc_free(turn);
}

static void hand_over_in_turn(struct inspection *inspection)
{
	for (struct turn *first = NULL;
	     (first = (struct turn *)inspection->turns.oldest) && first->is_finished;)
		hand_over(inspection, first);
}

static void finish(struct inspection *inspection, struct open_call *call)
{
	EACH(leg, call->legs, call->leg_count) {
		pairing_withdraw(*leg);
		((*leg)->sip ? sip_leg_close : isup_leg_close)(*leg);
		ledger_drop_key(&(*leg)->entry);
	}
	ledger_touch(&inspection->finished_calls, &call->entry, 0);
	call->turn->is_finished = true;
	if (inspection->finished_calls.count > WAITING_LIMIT)
		hand_over(inspection, call->turn);
	hand_over_in_turn(inspection);
}

void leg_settle(struct open_leg *leg)
{
	struct open_call *call = leg->call;
	enum call_stage stage = STAGE_ENDED;

	EACH(each, call->legs, call->leg_count)
		if ((*each)->stage != STAGE_ENDED && stage != STAGE_ANSWERED)
			stage = (*each)->stage;
	if (leg->stage != STAGE_SETTING_UP)
		pairing_withdraw(leg);
	ledger_touch(&leg->inspection->calls[stage], &call->entry, leg->inspection->now);
	if (leg->message_count >= MESSAGE_LIMIT)
		finish(leg->inspection, call);
}

void legs_join(struct open_leg *earlier, struct open_leg *later)
{
	struct open_call *call = earlier->call;
	struct turn *spare = later->call->turn;

	call->legs[call->leg_count++] = talloc_steal(call, later);
	later->call = call;
	talloc_free(spare);
}

void calls_expire(struct inspection *inspection, usec_t now)
{
	for (enum call_stage stage = STAGE_SETTING_UP; stage < STAGE_COUNT; stage++)
		for (struct open_call *stale = NULL;
		     (stale = LEDGER_STALE(&inspection->calls[stage], struct open_call,
		                           now - patience[stage].silence, patience[stage].limit));) {
			finish(inspection, stale);
			talloc_free_children(inspection->scratch);
		}
}
