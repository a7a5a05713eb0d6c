/* Whether the gateway has the PIXIT's point codes, and exactly its circuits. */
#include "framework/doctor/checks.h"
#include "framework/doctor/exchange.h"
#include "framework/isup/circuits.h"

#include <sys/param.h>

enum {
	/* So many circuits are asked at once. */
	BATCH = 32,
	/* A gateway that hunts at random may soon repeat a circuit by chance. */
	REPEATS_THAT_END_A_HUNT = 10,
};

struct circuit_step {
	struct step step;
	/* Those to ask; and all that have not answered so far. */
	struct circuit_set asked;
	struct circuit_set unknown;
	TALLOC_CTX *owner;
};

static struct circuit_set unacknowledged(struct call *call)
{
	struct circuit_set open = { 0 };

	EACH(action, call->isup->actions, call->isup->action_count)
		if (!action->acknowledged)
			*PUSH(call, open.cics, open.count) = action->group.first;
	return open;
}

/* Sends each circuit a message of its own, since a gateway may acknowledge a group of which it has only part.
 */
static struct circuit_set silent_after(struct test *t, enum isup_type type, struct circuit_set circuits)
{
	struct call *call = call_new(t);

	EACH(cic, circuits.cics, circuits.count)
		isup_send_group(call, type, ((struct circuit_group){ *cic, 0, 1 }));

	const struct patience patience = test_patience(t, pixit_of(t)->timers.response);

	while (unacknowledged(call).count && test_wait_patiently(t, &patience))
		continue;
	return unacknowledged(call);
}

/* Lifting a block that is not there changes nothing, and must still be acknowledged. A campaign needs only
 * resets. */
static struct circuit_set silent_among(struct test *t, struct circuit_set circuits)
{
	const struct circuit_set silent = silent_after(t, CGU, circuits);

	if (!silent.count || !pixit_of(t)->reset_at_start)
		return silent;

	const struct circuit_set still_silent = silent_after(t, GRS, silent);

	if (still_silent.count < silent.count)
		note(t, QUIRK_NOTE "the gateway acknowledges the reset of a circuit, but not its unblocking");
	return still_silent;
}

/* Any answer will do, even that there is no such circuit. It asks several, in case one is wrong. */
static void ask_for_any_answer(struct test *t, struct step *step)
{
	const struct circuit_set *cics = &pixit_of(t)->ss7.cics;
	uint32_t some[] = { cics->cics[0], cics->cics[cics->count / 2] };

	(void)step;
	silent_among(t, (struct circuit_set){ some, MIN(cics->count, COUNT_OF(some)) });
	if (exchange_has_right_label(t))
		return;

	const char *complaint = ss7_link_complaint(t, isup_pco_link(t->bench->isup));

	if (!complaint && t->stray)
		complaint = format("the gateway sent %s", t->stray);
	test_fail(t, (struct finding){ 0 }, "%s",
	          complaint ? complaint
	                    : format("no answer within %s", duration_text(t, pixit_of(t)->timers.response)));
}

static void ask_each(struct test *t, struct step *step)
{
	struct circuit_step *circuits = OWNER_OF(step, struct circuit_step, step);
	const struct circuit_set silent = silent_among(t, circuits->asked);

	EACH(cic, silent.cics, silent.count)
		*PUSH(circuits->owner, circuits->unknown.cics, circuits->unknown.count) = *cic;
}

/* As the PIXIT writes them: "1-15,17". */
static const char *circuits_text(TALLOC_CTX *owner, struct circuit_set set)
{
	struct text_list runs = { 0 };

	for (size_t first = 0, last = 0; first < set.count; first = ++last) {
		while (last + 1 < set.count && set.cics[last + 1] == set.cics[last] + 1)
			last++;
		text_list_add(owner, &runs,
		              first == last ? text_format(owner, "%u", set.cics[first])
		                            : text_format(owner, "%u-%u", set.cics[first], set.cics[last]));
	}
	return text_join(owner, runs, ",");
}

static bool gateway_has_every_circuit(struct examination *examination)
{
	const struct circuit_set *cics = &examination->bench->pixit->ss7.cics;
	struct circuit_step circuits = { .step = { "The gateway has every circuit", "ss7.cics", ask_each },
		                         .owner = examination };

	for (size_t first = 0; first < cics->count; first += BATCH) {
		circuits.asked = (struct circuit_set){ cics->cics + first, MIN(BATCH, cics->count - first) };
		if (!examination_try(examination, &circuits.step))
			return false;
	}
	if (!circuits.unknown.count) {
		examination_print("ok", "%s", circuits.step.name);
		return true;
	}
	examination_fail(examination, circuits.step.name,
	                 text_format(examination, "it acknowledges nothing on circuit%s %s",
	                             circuits.unknown.count == 1 ? "" : "s",
	                             circuits_text(examination, circuits.unknown)),
	                 (struct text_list){ 0 }, circuits.step.settings);
	/* The calls that follow keep off them, so that no other setting gets the blame. */
	EACH(cic, circuits.unknown.cics, circuits.unknown.count)
		circuit_use_of(examination->bench->isup, *cic)->blocked[SUPERVISION_HARDWARE] = true;
	return false;
}

static void prepare_circuits(struct test *t, struct step *step)
{
	const struct circuit_set *cics = &pixit_of(t)->ss7.cics;
	struct circuit_set blocked = { 0 };

	(void)step;
	if (pixit_of(t)->reset_at_start)
		isup_manage_all_circuits(call_new(t), GRS);
	isup_await_usable_circuits(t);
	EACH(cic, cics->cics, cics->count)
		if (isup_pco_circuit_is_blocked(t->bench->isup, *cic))
			*PUSH(t, blocked.cics, blocked.count) = *cic;
	if (blocked.count)
		note(t, QUIRK_NOTE "the gateway has blocked these circuits: %s", circuits_text(t, blocked));
}

static bool has_usable_circuit(const struct bench *bench)
{
	EACH(cic, bench->pixit->ss7.cics.cics, bench->pixit->ss7.cics.count)
		if (!isup_pco_circuit_is_blocked(bench->isup, *cic))
			return true;
	return false;
}

bool check_circuits(struct examination *examination)
{
	const struct ss7_settings *ss7 = &examination->bench->pixit->ss7;
	/* An STP may drop DATA that has no context, and say nothing. */
	const bool lacks_context = ss7->protocol == SS7_M3UA && !ss7->routing_context;
	struct step label = { "The point codes are right",
		              text_format(examination,
		                          "%sss7.local_point_code, ss7.sut_point_code, ss7.network_indicator, "
		                          "ss7.user_part and ss7.cics",
		                          lacks_context ? "ss7.routing_context (which is not set), " : ""),
		              ask_for_any_answer };

	if (!examination_check(examination, &label))
		return false;
	if (gateway_has_every_circuit(examination))
		examination_check(examination,
		                  &(struct step){ "The circuits are usable", "ss7.cics and ss7.reset_at_start",
		                                  prepare_circuits });
	return has_usable_circuit(examination->bench);
}

struct hunt {
	struct step step;
	/* In step with ss7.cics. */
	bool *seized;
	size_t repeats;
};

static void see_which_circuit(struct test *t, struct step *step)
{
	struct hunt *hunt = OWNER_OF(step, struct hunt, step);
	struct call *call = plain_call_begin(t, FROM_SIP, (struct callee){ 0 }, ANYTHING);
	uint32_t cic = 0;

	/* A call that is refused says nothing of circuits; the check of the ranges names it. */
	if (!plain_call_comes_out(call, FROM_SIP) || !isup_leg_circuit(call->isup, &cic)) {
		hunt->repeats++;
		return;
	}

	bool *seized = &hunt->seized[circuit_set_index(&pixit_of(t)->ss7.cics, cic)];

	hunt->repeats += *seized;
	*seized = true;
}

void check_hunting(struct examination *examination)
{
	struct hunt hunt = { .step = { KEEPS_TO_CIRCUITS, "ss7.cics", see_which_circuit },
		             .seized =
		                     NEW_ARRAY(examination, bool, examination->bench->pixit->ss7.cics.count) };

	while (hunt.repeats < REPEATS_THAT_END_A_HUNT)
		if (examination->left_the_circuits || !examination_try(examination, &hunt.step))
			return;
	examination_print("ok", "%s", hunt.step.name);
}
