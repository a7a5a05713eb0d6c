/* Legs and their seizures, and clearing them. */
#include "framework/isup/circuits.h"

struct circuit_use *circuit_use_of(const struct isup_pco *pco, uint32_t cic)
{
	const size_t index = circuit_set_index(&pco->settings->cics, cic);

	return index < pco->settings->cics.count ? &pco->circuits[index] : NULL;
}

struct seizure *circuit_holder(const struct isup_pco *pco, uint32_t cic)
{
	const struct circuit_use *use = circuit_use_of(pco, cic);

	return use ? use->holder : NULL;
}

bool isup_pco_circuit_is_idle(const struct isup_pco *pco, uint32_t cic)
{
	return !circuit_holder(pco, cic);
}

struct seizure *circuit_seize(struct isup_leg *leg, uint32_t cic)
{
	struct seizure *seizure = NEW(leg, struct seizure);

	seizure->channel = (struct channel){ .pco = PCO_ISUP, .call = leg->call };
	seizure->cic = cic;
	seizure->state = SEIZURE_BUSY;
	circuit_use_of(leg->pco, cic)->holder = seizure;
	*PUSH(leg, leg->seizures, leg->seizure_count) = seizure;
	return seizure;
}

static void end_in(struct isup_pco *pco, struct seizure *seizure, bool abandoned)
{
	struct circuit_use *use = circuit_use_of(pco, seizure->cic);

	if (seizure->state == SEIZURE_ENDED)
		return;
	seizure->state = SEIZURE_ENDED;
	TALLOC_FREE(seizure->partial);
	use->holder = NULL;
	use->last_call = seizure->channel.call;
	use->idle_since = clock_now();
	use->abandoned = abandoned;
	if (abandoned)
		isup_monitor_forget_call(pco->monitor, seizure->cic);
}

void seizure_end(struct seizure *seizure)
{
	end_in(seizure->channel.call->isup->pco, seizure, false);
	seizure->channel.call->test->woken = true;
}

static int forget_circuits(struct isup_leg *leg)
{
	EACH(seizure, leg->seizures, leg->seizure_count) {
		struct circuit_use *use = circuit_use_of(leg->pco, (*seizure)->cic);

		end_in(leg->pco, *seizure, true);
		if (use->last_call == leg->call)
			use->last_call = NULL;
	}
	return 0;
}

struct isup_leg *isup_leg_new(struct call *call)
{
	struct isup_leg *leg = NEW(call, struct isup_leg);

	leg->pco = call->test->bench->isup;
	leg->call = call;
	leg->setups = (struct channel){ .pco = PCO_ISUP, .call = call };
	leg->management = leg->setups;
	talloc_set_destructor(leg, forget_circuits);
	return leg;
}

struct seizure *latest_seizure(const struct isup_leg *leg)
{
	return leg->seizure_count ? leg->seizures[leg->seizure_count - 1] : NULL;
}

bool isup_leg_circuit(const struct isup_leg *leg, uint32_t *cic)
{
	const struct seizure *seizure = latest_seizure(leg);

	if (seizure)
		*cic = seizure->cic;
	return seizure;
}

bool isup_leg_is_busy(const struct isup_leg *leg)
{
	const struct seizure *seizure = latest_seizure(leg);

	return seizure && seizure->state == SEIZURE_BUSY;
}

static bool clear_seizure(struct isup_leg *leg, struct seizure *seizure, bool by_reset)
{
	if (seizure->state == SEIZURE_RESERVED) {
		seizure_end(seizure);
	} else if (seizure->state == SEIZURE_RLC_OWED) {
		isup_transmit_plain(leg->pco, leg->call, RLC, seizure->cic);
		seizure_end(seizure);
	} else if (seizure->state == SEIZURE_BUSY) {
		isup_transmit_plain(leg->pco, leg->call, REL, seizure->cic);
		seizure->state = SEIZURE_RELEASING;
		leg->cleared = true;
	} else if (seizure->state == SEIZURE_RELEASING && by_reset && !seizure->reset_as_last_resort) {
		isup_transmit_plain(leg->pco, leg->call, RSC, seizure->cic);
		seizure->reset_as_last_resort = true;
	} else {
		return false;
	}
	return true;
}

/* A leg has no PCO while `doctor` checks SIP alone. */
static bool has_link(const struct isup_leg *leg)
{
	return leg->pco && ss7_link_is_up(leg->pco->link);
}

static bool lift_block(struct isup_leg *leg, struct group_action *block)
{
	struct group_action undoing = {
		.type = CGU, .group = block->group, .supervision = block->supervision, .in_postamble = true
	};

	if (block->type != CGB || block->undone)
		return false;
	block->undone = true;
	management_send(leg, undoing);
	/* The block ended calls with no REL, which leaves some gateways with circuits still reserved. */
	if (undoing.supervision == SUPERVISION_HARDWARE) {
		undoing.type = GRS;
		management_send(leg, undoing);
	}
	return true;
}

bool isup_leg_clear(struct isup_leg *leg, bool by_reset)
{
	bool sent = false;

	if (!has_link(leg)) {
		if (leg->pco)
			trunk_watch_anew(leg->pco);
		return false;
	}
	EACH(seizure, leg->seizures, leg->seizure_count)
		sent |= clear_seizure(leg, *seizure, by_reset);
	/* By index, since sending adds to the actions. */
	for (size_t i = 0; i < leg->action_count; i++)
		sent |= lift_block(leg, &leg->actions[i]);
	return sent;
}

bool isup_leg_was_cleared(const struct isup_leg *leg)
{
	return leg->cleared;
}

const char *isup_leg_unfinished(const struct isup_leg *leg)
{
	/* With the link gone nothing more can be done; the circuits are reset when it returns. */
	if (!has_link(leg))
		return NULL;
	EACH(seizure, leg->seizures, leg->seizure_count)
		if ((*seizure)->state != SEIZURE_ENDED)
			return "the gateway did not confirm the release of the circuit";
	EACH(action, leg->actions, leg->action_count)
		if (action->in_postamble && !action->acknowledged)
			return "the gateway did not confirm the unblocking of the circuits";
	return NULL;
}
