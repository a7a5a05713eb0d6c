/* Makes the fault of one trial, at its moment. */
#include "framework/isup/isup_pco.h"
#include "framework/prove/audio.h"
#include "framework/prove/derivation.h"
#include "framework/prove/injector_state.h"

/* The fault's message, with its bytes; or NULL. */
static struct wire_message *forge(struct injector *injector, struct call *call)
{
	const struct fault *fault = injector->injection.fault;
	struct row_state *row = injector->row;
	const struct sip_memory *memory = &injector_memory(row, call)->sip;
	/* An INFO needs a dialog, which the gateway may make whenever it likes. */
	struct wire_message *progress = text_equal(fault->message, "INFO") && !memory->gateway_tag
	                                        ? wire_forge(row, call, memory, "183")
	                                        : NULL;

	if (progress)
		bench_deliver(row->bench, PCO_SIP, wire_encode(progress));

	struct wire_message *forged = wire_forge(row, call, memory, fault->message);

	if (!forged || !fault_change(fault, forged))
		return NULL;
	forged->bytes = wire_encode(forged);
	return forged->bytes.size ? forged : NULL;
}

static void deliver_forged(struct injector *injector, struct call *call)
{
	const struct wire_message *forged = forge(injector, call);

	if (forged)
		bench_deliver(injector->row->bench, forged->pco, forged->bytes);
	injector->acted |= forged != NULL;
}

/* It outlasts the tap, and is freed with its row. */
struct late_message {
	struct injector *injector;
	struct bench *bench;
	enum pco pco;
	struct bytes bytes;
};

static void deliver_late(struct late_message *late)
{
	late->injector->acted = true;
	bench_deliver(late->bench, late->pco, late->bytes);
}

/* If the row has anything left to wait for, the message comes during that wait, and crosses its clearing. */
static void forge_late(struct injector *injector, struct call *call)
{
	struct test *t = call->test;
	const struct wire_message *forged =
		ending_fits(injector->injection.fault, call) ? forge(injector, call) : NULL;

	if (!forged)
		return;

	struct late_message *late = NEW(t, struct late_message);

	*late = (struct late_message){ injector, t->bench, forged->pco, bytes_copy(late, forged->bytes) };
	if (t->demand_count || isup_leg_is_busy(call->isup))
		alarm_start(ALARM_NEW(late, deliver_late), 0);
	else
		deliver_late(late);
}

void sabotage_after(struct injector *injector, const struct wire_message *message, bool sent)
{
	const struct fault *fault = injector->injection.fault;

	if (fault->kind == FAULT_ADD && !injector->acted && fault->trigger_is_sent == sent &&
	    message_name_matches(message->name, fault->trigger) && injector->row->matches++ >= fault->spared)
		deliver_forged(injector, message->call);
}

/* Empty if the edits do not apply to this message or change nothing in it. */
static struct bytes edited(struct wire_message *message, const struct fault *fault)
{
	const struct bytes before = wire_encode(message);

	if (!fault_change(fault, message))
		return (struct bytes){ 0 };

	const struct bytes after = wire_encode(message);

	return bytes_equal(before, after) ? (struct bytes){ 0 } : after;
}

/* Later than any wait for a message, and than the far end of any timer's tolerance. */
static usec_t lateness(const struct pixit *pixit)
{
	return pixit->timers.response + 2 * pixit_tolerance(pixit, pixit->timers.T9);
}

bool sabotage_message(struct injector *injector, struct wire_message *message)
{
	const struct fault *fault = injector->injection.fault;

	/* What came early does not come again, so a case that passed over it must then miss it. */
	if (fault->kind == FAULT_EARLY && injector->acted && text_equal(message->name, fault->message)) {
		injector_hold(injector->row, message, message->bytes, NEVER);
		return true;
	}
	if (fault_forges(fault) || fault->kind == FAULT_SOUND ||
	    !message_name_matches(message->name, fault->message) || injector->row->matches++ < fault->spared)
		return false;
	if (fault->kind == FAULT_DROP || fault->kind == FAULT_DELAY) {
		injector_hold(injector->row, message, message->bytes,
		              fault->kind == FAULT_DROP ? NEVER
		                                        : clock_now() + lateness(injector->row->bench->pixit));
		return true;
	}

	const struct bytes bytes = edited(message, fault);

	if (bytes.size)
		injector_deliver(injector, message, bytes, 0);
	return bytes.size;
}

void sabotage_silence(struct injector *injector, struct call *call)
{
	const struct fault *fault = injector->injection.fault;

	if (fault->kind == FAULT_EARLY && steps_are_at_silence_of(injector->row->steps, fault))
		deliver_forged(injector, call);
}

void sabotage_absence(struct injector *injector, struct call *call)
{
	const struct fault *fault = injector->injection.fault;

	if (fault->kind == FAULT_FORBIDDEN && fault->occurrence == injector->row->absences)
		deliver_forged(injector, call);
}

void sabotage_audio(struct injector *injector, const struct test *t, struct audio_frame *frame)
{
	const struct fault *fault = injector->injection.fault;

	if (fault->kind == FAULT_SOUND &&
	    (fault->listening ? fault->listening == injector->row->listenings : !test_in_preamble(t))) {
		play_false_sound(fault, &pixit_of(t)->bearer, &injector->row->false_tone, frame);
		injector->acted = true;
	}
}

void sabotage_end(struct injector *injector, const struct test *t)
{
	const struct fault *fault = injector->injection.fault;

	if (fault->kind == FAULT_LATE && fault->occurrence < t->call_count)
		forge_late(injector, t->calls[fault->occurrence]);
}
