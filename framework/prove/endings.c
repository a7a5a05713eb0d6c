/* Messages that come after the last one that a row expects. */
#include "framework/isup/isup_pco.h"
#include "framework/prove/derivation.h"

static struct fault *add_late(TALLOC_CTX *owner, const struct call *call, const char *name,
                              struct fault_list *faults)
{
	struct fault *fault = PUSH(owner, faults->items, faults->count);

	*fault = (struct fault){
		.kind = FAULT_LATE,
		.source = SOURCE_ENDINGS,
		.text = text_format(owner, "send %s after the last message", name),
		.message = text_copy(owner, name),
	};
	while (call->test->calls[fault->occurrence] != call)
		fault->occurrence++;
	return fault;
}

void faults_from_no_more(TALLOC_CTX *owner, const struct demand *demand, struct fault_list *faults)
{
	const struct edit_choices ways = term_ways_to_meet(owner, demand->call, &demand->terms);

	EACH(way, ways.items, ways.count) {
		struct fault *fault = add_late(owner, demand->call, demand->name, faults);

		fault->edits = *way;
		/* The call may be over, so that no message can belong to it. */
		fault->may_not_apply = true;
	}
}

static bool has_received(const struct call *call, const char *name)
{
	EACH(message, call->messages, call->message_count)
		if (message_name_matches((*message)->name, name))
			return true;
	return false;
}

void faults_from_ending(TALLOC_CTX *owner, const struct call *call, const struct sip_memory *memory,
                        struct fault_list *faults)
{
	const size_t first = faults->count;

	/* On a circuit that is idle again, a message is no longer the call's. In SIP-I the monitors watch the
	 * carriers, which the injector never has. */
	if (!call->sip_i && isup_leg_is_busy(call->isup) && isup_leg_has_called(call->isup)) {
		if (has_received(call, "ANM"))
			add_late(owner, call, "ANM", faults);
		else if (has_received(call, "ACM") || has_received(call, "CON"))
			add_late(owner, call, "ACM", faults);
	}
	if (memory->final_status)
		add_late(owner, call, memory->final_status == STATUS_BUSY_HERE ? "480" : "486", faults);
	if (has_received(call, "BYE"))
		add_late(owner, call, "UPDATE", faults);
	for (size_t i = first; i < faults->count; i++) {
		faults->items[i].for_monitors = true;
		/* Which calls a group message ends depends on the circuits that the gateway chooses in each
		 * trial. */
		faults->items[i].may_not_apply = call->test->definition->exclusive == FOR_CIRCUIT_GROUPS;
	}
}

bool ending_fits(const struct fault *fault, const struct call *call)
{
	if (!fault->for_monitors || !fault->may_not_apply)
		return true;
	if (message_name_matches(fault->message, "failure"))
		return has_received(call, "failure") || has_received(call, "200");
	return !text_equal(fault->message, "UPDATE") || has_received(call, "BYE");
}
