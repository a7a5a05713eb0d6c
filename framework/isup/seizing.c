/* The circuits that the tester seizes, and dual seizure (Q.764 2.9.1.4). */
#include "codecs/isup/parameter_codes.h"
#include "framework/isup/circuits.h"

#include <sys/param.h>

#define RETRY_INTERVAL (20 * MILLISECOND)
#define LONGEST_REST (200 * MILLISECOND)

enum {
	REPEAT_LIMIT = 8,
};

/* What speaks against an idle circuit. Each outweighs all of those before it. */
enum drawback {
	LOSES_DUAL_SEIZURE = 1 << 0,
	STILL_RESTING = 1 << 1,
	/* It is better left to the cases that listen */
	AUDIBLE = 1 << 2,
	/* The gateway may still take it for busy */
	ABANDONED = 1 << 3,
};

static const struct circuit_set *seizable(const struct pixit *pixit)
{
	return pixit->tester_cics.count ? &pixit->tester_cics : &pixit->ss7.cics;
}

static bool is_audible(const struct pixit *pixit, uint32_t cic)
{
	struct bearer_span unused;

	return bearer_of_circuit(&pixit->bearer, cic, &unused);
}

static bool wants_audible(const struct test *t)
{
	const struct circuit_set *cics = seizable(pixit_of(t));

	EACH(cic, cics->cics, cics->count)
		if (t->definition->listens && is_audible(pixit_of(t), *cic))
			return true;
	return false;
}

/* A gateway may free a circuit a moment after the RLC, and would ignore an IAM until then. */
static usec_t rested_at(const struct isup_pco *pco, uint32_t cic)
{
	return circuit_use_of(pco, cic)->idle_since + MIN(pco->bench->pixit->timers.silence, LONGEST_REST);
}

static unsigned drawbacks_of(const struct isup_pco *pco, uint32_t cic)
{
	const struct pixit *pixit = pco->bench->pixit;
	unsigned drawbacks = 0;

	if (!pixit->tester_cics.count && !ss7_controls_circuit(pco->settings, cic))
		drawbacks |= LOSES_DUAL_SEIZURE;
	if (rested_at(pco, cic) > pco->bench->turn_ended)
		drawbacks |= STILL_RESTING;
	if (is_audible(pixit, cic))
		drawbacks |= AUDIBLE;
	if (circuit_use_of(pco, cic)->abandoned)
		drawbacks |= ABANDONED;
	return drawbacks;
}

/* Of two that are alike, the one that has been idle longer, so that no late message meets a new call. */
static bool is_better(const struct isup_pco *pco, uint32_t cic, uint32_t other)
{
	const unsigned own = drawbacks_of(pco, cic);
	const unsigned others = drawbacks_of(pco, other);

	if (own != others)
		return own < others;
	return circuit_use_of(pco, cic)->idle_since < circuit_use_of(pco, other)->idle_since;
}

bool isup_pco_circuit_is_blocked(const struct isup_pco *pco, uint32_t cic)
{
	const struct circuit_use *use = circuit_use_of(pco, cic);

	return use->blocked[SUPERVISION_MAINTENANCE] || use->blocked[SUPERVISION_HARDWARE];
}

void isup_await_usable_circuits(struct test *t)
{
	const struct circuit_set *cics = &pixit_of(t)->ss7.cics;
	const struct patience patience = test_patience(t, pixit_of(t)->timers.link);

	do {
		EACH(cic, cics->cics, cics->count)
			if (!isup_pco_circuit_is_blocked(t->bench->isup, *cic))
				return;
	} while (test_poll_patiently(t, &patience, RETRY_INTERVAL));
	inconclusive_at(t->where, t, "the gateway keeps every circuit blocked");
}

struct choice {
	/* Some circuit, idle or not, would do for the row. */
	bool any_usable;
	/* The best of those that are idle, or NULL. */
	const uint32_t *cic;
};

static struct choice choose_circuit(const struct test *t)
{
	const struct isup_pco *pco = t->bench->isup;
	const struct circuit_set *cics = seizable(pixit_of(t));
	const bool audible = wants_audible(t);
	struct choice choice = { 0 };

	EACH(cic, cics->cics, cics->count) {
		if (isup_pco_circuit_is_blocked(pco, *cic) || (audible && !is_audible(pixit_of(t), *cic)))
			continue;
		choice.any_usable = true;
		if (!circuit_holder(pco, *cic) && (!choice.cic || is_better(pco, *cic, *choice.cic)))
			choice.cic = cic;
	}
	return choice;
}

static uint32_t await_circuit(struct test *t)
{
	for (;;) {
		const struct choice choice = choose_circuit(t);

		if (choice.cic && rested_at(t->bench->isup, *choice.cic) <= clock_now())
			return *choice.cic;
		if (!choice.any_usable)
			inconclusive_at(t->where, t,
			                "the gateway has blocked every circuit that the case can use");
		/* Only another row can free one. */
		if (!choice.cic && t->bench->test_count == 1)
			inconclusive_at(t->where, t, "the case needs more circuits in ss7.tester_cics");
		test_wait(t, clock_now() + RETRY_INTERVAL);
	}
}

struct seizure *circuit_reserve(struct isup_leg *leg)
{
	struct seizure *seizure = latest_seizure(leg);

	if (seizure && seizure->state == SEIZURE_RESERVED)
		return seizure;
	seizure = circuit_seize(leg, await_circuit(leg->call->test));
	seizure->state = SEIZURE_RESERVED;
	leg->seizures_known = leg->seizure_count;
	/* The last call on it may have been a stray, whose release was never confirmed. */
	isup_monitor_forget_call(leg->pco->monitor, seizure->cic);
	return seizure;
}

void circuit_seize_for_iam(struct isup_leg *leg)
{
	struct seizure *seizure = circuit_reserve(leg);

	seizure->state = SEIZURE_BUSY;
	seizure->by_tester = true;
}

/* Moves the call to another circuit, and sends there what it has sent so far. */
static bool repeat_attempt(struct isup_pco *pco, struct seizure *seizure)
{
	struct call *call = seizure->channel.call;
	const uint32_t *cic = choose_circuit(call->test).cic;
	struct problem link_down;

	if (!cic || ++seizure->repeats > REPEAT_LIMIT)
		return false;
	note(call->test, "both ends seized circuit %u, so the call moved to circuit %u", seizure->cic, *cic);
	circuit_use_of(pco, seizure->cic)->holder = NULL;
	circuit_use_of(pco, *cic)->holder = seizure;
	seizure->cic = *cic;
	EACH(message, seizure->unanswered, seizure->unanswered_count) {
		(*message)->cic = *cic;
		isup_transmit(pco, call, *message, &link_down);
	}
	return true;
}

bool dual_seizure_is_won(struct isup_pco *pco, struct seizure *holder)
{
	if (!holder->by_tester || holder->answered || holder->state != SEIZURE_BUSY)
		return false;
	if (ss7_controls_circuit(pco->settings, holder->cic))
		return true;
	if (repeat_attempt(pco, holder))
		return false;
	test_interrupt(
		holder->channel.call->test, VERDICT_INCONC,
		"both ends seized circuit %u, and no other was to be had: set ss7.tester_cics to circuits "
		"that the gateway leaves alone, or use fewer lanes",
		holder->cic);
	seizure_end(holder);
	return false;
}

bool isup_leg_has_called(const struct isup_leg *leg)
{
	return leg->seizure_count && leg->seizures[0]->by_tester;
}

long isup_leg_medium(const struct isup_leg *leg)
{
	const struct isup_message *iam = leg->seizure_count ? leg->seizures[0]->setup : NULL;

	return iam ? isup_parameter(iam, PARAMETER_MEDIUM).data[0] : FIELD_ABSENT;
}
