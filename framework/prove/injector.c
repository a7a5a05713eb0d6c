#include "framework/prove/injector.h"

#include "framework/isup/isup_pco.h"
#include "framework/prove/audio.h"
#include "framework/prove/derivation.h"
#include "framework/prove/steps.h"

#define NEVER INT64_MAX

struct held_message {
	const struct wire_message *original;
	struct bytes bytes;
	usec_t due;
};

struct call_memory {
	const struct call *call;
	struct sip_memory sip;
	struct call_notes notes;
};

/* What lasts only while the row runs, and is freed with it. */
struct row_state {
	struct injector *injector;
	struct bench *bench;
	struct held_message *held;
	size_t held_count;
	struct alarm *release;
	struct call_memory *calls;
	size_t call_count;
	/* Each message that the gateway has sent. */
	struct wire_message **received;
	size_t received_count;
	size_t matches;
	struct steps *steps;
	size_t listenings;
	size_t absences;
	struct tone false_tone;
};

struct injector {
	struct wire_tap tap;
	struct injection injection;
	bool acted;
	/* In step with the variations. */
	bool *varied;
	struct row_state *row;
};

/* Offers the message to each variation from its stage on, until one delivers it. */
static void vary(struct injector *injector, struct wire_message *message)
{
	const struct variation_list members = injector->injection.variations.members;

	for (; message->stage < members.count; message->stage++) {
		if (members.items[message->stage]->deliver &&
		    members.items[message->stage]->deliver(injector, message)) {
			injector->varied[message->stage] = true;
			return;
		}
	}
	bench_deliver(injector->row->bench, message->pco, message->bytes);
}

static void pass_on(struct injector *injector, const struct wire_message *original, struct bytes bytes)
{
	struct wire_message *message =
		original->stage + 1 < injector->injection.variations.members.count
			? wire_decode(injector->row, original->call, original->pco, bytes)
			: NULL;

	if (!message) {
		bench_deliver(injector->row->bench, original->pco, bytes);
		return;
	}
	message->ordinal = text_equal(message->name, original->name) ? original->ordinal : NOT_THE_GATEWAYS;
	message->in_preamble = original->in_preamble;
	message->stage = original->stage + 1;
	vary(injector, message);
}

static void release_until(struct row_state *row, usec_t limit)
{
	while (row->held_count && row->held[0].due <= limit) {
		const struct held_message held = row->held[0];
		const struct wire_message *original = held.original;

		ERASE(row->held, row->held_count, 0);
		/* After a long wait the circuit may be another call's. */
		if (original->pco != PCO_ISUP ||
		    (isup_pco_owner(row->bench->isup, held.bytes) == original->call &&
		     !(text_equal(original->name, "IAM") && held.due == NEVER)))
			pass_on(row->injector, original, held.bytes);
	}
}

static void release_due(struct row_state *row)
{
	release_until(row, clock_now());
	if (row->held_count && row->held[0].due != NEVER)
		alarm_start(row->release, row->held[0].due > clock_now() ? row->held[0].due - clock_now() : 0);
}

static struct injector *injector_for(struct wire_tap *tap, struct call *call)
{
	struct injector *injector = OWNER_OF(tap, struct injector, tap);

	if (!injector->row) {
		injector->row = NEW(call->test, struct row_state);
		injector->row->injector = injector;
		injector->row->steps = steps_new(injector->row);
		injector->row->bench = call->test->bench;
		injector->row->release = ALARM_NEW(injector->row, release_due);
	}
	return injector;
}

static void hold(struct row_state *row, const struct wire_message *message, struct bytes bytes, usec_t due)
{
	*PUSH(row, row->held, row->held_count) = (struct held_message){ message, bytes_copy(row, bytes), due };
	if (!alarm_is_running(row->release))
		alarm_start(row->release, 0);
}

void injector_deliver(struct injector *injector, const struct wire_message *message, struct bytes bytes,
                      usec_t delay)
{
	if (delay)
		hold(injector->row, message, bytes, clock_now() + delay);
	else
		pass_on(injector, message, bytes);
}

bool injector_deliver_changed(struct injector *injector, struct wire_message *message)
{
	injector_deliver(injector, message, wire_encode(message), 0);
	return true;
}

void injector_deliver_isup(struct injector *injector, const struct wire_message *beside,
                           struct isup_message *isup)
{
	struct wire_message *added = wire_new(injector->row, beside->call, PCO_ISUP);

	added->isup = isup;
	added->in_preamble = beside->in_preamble;
	added->stage = beside->stage;
	injector_deliver_changed(injector, added);
}

const struct transcript *injector_transcript(const struct injector *injector)
{
	return injector->injection.transcript;
}

static struct call_memory *memory_of(struct row_state *row, const struct call *call)
{
	EACH(memory, row->calls, row->call_count)
		if (memory->call == call)
			return memory;

	struct call_memory *memory = PUSH(row, row->calls, row->call_count);

	memory->call = call;
	return memory;
}

struct call_notes *injector_notes(struct injector *injector, const struct call *call)
{
	return &memory_of(injector->row, call)->notes;
}

static void remember(struct row_state *row, struct wire_message *message, bool from_gateway)
{
	sip_memory_note(&memory_of(row, message->call)->sip, message, from_gateway);
}

/* The fault's message, with its bytes; or NULL. */
static struct wire_message *forge(struct injector *injector, struct call *call)
{
	const struct fault *fault = injector->injection.fault;
	struct row_state *row = injector->row;
	const struct sip_memory *memory = &memory_of(row, call)->sip;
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
	const struct wire_message *forged = forge(injector, call);

	if (!forged)
		return;

	struct late_message *late = NEW(t, struct late_message);

	*late = (struct late_message){ injector, t->bench, forged->pco, bytes_copy(late, forged->bytes) };
	if (t->demand_count || isup_leg_is_busy(call->isup))
		alarm_start(ALARM_NEW(late, deliver_late), 0);
	else
		deliver_late(late);
}

static void add_if_triggered(struct injector *injector, const struct wire_message *message, bool sent)
{
	const struct fault *fault = injector->injection.fault;

	if (fault && fault->kind == FAULT_ADD && !injector->acted && fault->trigger_is_sent == sent &&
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

/* Delivers the message with the fault in it. False, with nothing delivered, if the fault is not for this one.
 */
static bool deliver_faulty(struct injector *injector, struct wire_message *message)
{
	const struct fault *fault = injector->injection.fault;

	/* What came early does not come again, so a case that passed over it must then miss it. */
	if (fault->kind == FAULT_EARLY && injector->acted && text_equal(message->name, fault->message)) {
		hold(injector->row, message, message->bytes, NEVER);
		return true;
	}
	if (fault_forges(fault) || fault->kind == FAULT_SOUND ||
	    !message_name_matches(message->name, fault->message) || injector->row->matches++ < fault->spared)
		return false;
	if (fault->kind == FAULT_DROP || fault->kind == FAULT_DELAY) {
		hold(injector->row, message, message->bytes,
		     fault->kind == FAULT_DROP ? NEVER : clock_now() + lateness(injector->row->bench->pixit));
		return true;
	}

	const struct bytes bytes = edited(message, fault);

	if (bytes.size)
		injector_deliver(injector, message, bytes, 0);
	return bytes.size;
}

static void note_arrival(struct injector *injector, struct wire_message *message)
{
	struct row_state *row = injector->row;

	EACH(earlier, row->received, row->received_count)
		message->ordinal += text_equal((*earlier)->name, message->name);
	*PUSH(row, row->received, row->received_count) = message;
	message->in_preamble = test_in_preamble(message->call->test);
	remember(row, message, true);
	if (injector->injection.derived)
		transcript_note_received(injector->injection.transcript, message);
}

static void on_received(struct wire_tap *tap, struct call *call, enum pco pco, struct bytes bytes)
{
	struct injector *injector = injector_for(tap, call);
	struct wire_message *message = wire_decode(injector->row, call, pco, bytes);

	if (!message) {
		bench_deliver(injector->row->bench, pco, bytes);
		return;
	}
	note_arrival(injector, message);
	if (injector->injection.fault && deliver_faulty(injector, message))
		injector->acted = true;
	else
		vary(injector, message);
	add_if_triggered(injector, message, false);
}

static void on_sent(struct wire_tap *tap, struct call *call, enum pco pco, struct bytes bytes)
{
	struct injector *injector = injector_for(tap, call);
	const struct fault *fault = injector->injection.fault;

	if (!injector->injection.derived && !(fault && fault_forges(fault)))
		return;

	struct wire_message *message = wire_decode(injector->row, call, pco, bytes);

	if (!message)
		return;
	if (injector->injection.derived)
		transcript_note_sent(injector->injection.transcript, message);
	remember(injector->row, message, false);
	add_if_triggered(injector, message, true);
}

static void on_silence(struct wire_tap *tap, struct call *call, enum silence_rule rule)
{
	struct injector *injector = injector_for(tap, call);
	const struct fault *fault = injector->injection.fault;

	steps_note_silence(injector->row->steps, call, rule);
	if (injector->injection.derived && rule == NOT_EVEN_183)
		transcript_note_deed(injector->injection.transcript, FORBADE_183);
	if (fault && fault->kind == FAULT_EARLY && steps_are_at_silence_of(injector->row->steps, fault))
		deliver_forged(injector, call);
}

static void on_absence(struct wire_tap *tap, struct call *call, const char *name)
{
	struct injector *injector = injector_for(tap, call);
	const struct injection *injection = &injector->injection;
	const size_t earlier = injector->row->absences++;

	if (injection->derived) {
		faults_from_absence(injection->transcript, call->test, name, earlier, injection->derived);
		transcript_note_forbidden(injection->transcript, name);
	} else if (injection->fault && injection->fault->kind == FAULT_FORBIDDEN &&
	           injection->fault->occurrence == earlier) {
		deliver_forged(injector, call);
	}
}

static void derive_at_end(const struct injector *injector, const struct test *t)
{
	const struct injection *injection = &injector->injection;
	struct row_state *row = injector->row;

	EACH(call, t->calls, t->call_count)
		faults_from_ending(injection->transcript, *call, &memory_of(row, *call)->sip,
		                   injection->derived);
	EACH(demand, t->demands, t->demand_count) {
		transcript_note_demand(injection->transcript, demand);
		if (demand->kind == DEMAND_NO_MORE)
			faults_from_no_more(injection->transcript, demand, injection->derived);
		for (size_t i = 0; demand->kind != DEMAND_NO_MORE && i < row->received_count; i++)
			faults_from_leaks(injection->transcript, demand, row->received[i], injection->derived);
	}
}

static void on_body_end(struct wire_tap *tap, struct test *t)
{
	struct injector *injector = OWNER_OF(tap, struct injector, tap);
	const struct fault *fault = injector->injection.fault;

	if (injector->row && injector->injection.derived)
		derive_at_end(injector, t);
	else if (injector->row && fault && fault->kind == FAULT_LATE && fault->occurrence < t->call_count)
		forge_late(injector, t->calls[fault->occurrence]);
}

static void on_checked(struct wire_tap *tap, const struct message *message, const struct term *terms)
{
	const struct injector *injector = injector_for(tap, message->channel->call);

	if (!injector->injection.derived)
		return;
	transcript_note_check(injector->injection.transcript, message, terms);
	steps_derive_faults(injector->injection.transcript, injector->row->steps, message, terms,
	                    memory_of(injector->row, message->channel->call)->sip.opener_is_gateways,
	                    injector->injection.derived);
}

static void on_listening(struct wire_tap *tap, struct call *call, unsigned accepted)
{
	const struct injector *injector = injector_for(tap, call);

	injector->row->listenings++;
	if (injector->injection.derived && test_in_preamble(call->test))
		transcript_note_deed(injector->injection.transcript, LISTENED_IN_PREAMBLE);
	if (injector->injection.derived)
		faults_from_listening(injector->injection.transcript, call->test, accepted,
		                      injector->row->listenings, injector->injection.derived);
}

static void on_heard(struct wire_tap *tap, struct call *call, struct audio_frame *frame)
{
	struct injector *injector = injector_for(tap, call);
	const struct variation_list members = injector->injection.variations.members;
	const struct fault *fault = injector->injection.fault;

	for (size_t i = 0; i < members.count; i++) {
		if (members.items[i]->colour) {
			members.items[i]->colour(frame);
			injector->varied[i] = true;
		}
	}
	if (fault && fault->kind == FAULT_SOUND &&
	    (fault->listening ? fault->listening == injector->row->listenings
	                      : !test_in_preamble(call->test))) {
		play_false_sound(fault, &pixit_of(call->test)->bearer, &injector->row->false_tone, frame);
		injector->acted = true;
	}
}

static void on_hurry(struct wire_tap *tap)
{
	const struct injector *injector = OWNER_OF(tap, struct injector, tap);

	if (injector->row && !injector->injection.fault)
		release_until(injector->row, NEVER);
}

/* What was withheld is let through now, so that the postamble finds the call as the gateway has it. */
static void on_finish(struct wire_tap *tap)
{
	struct injector *injector = OWNER_OF(tap, struct injector, tap);

	if (injector->row)
		release_until(injector->row, NEVER);
	TALLOC_FREE(injector->row);
}

/* If not, the monitors judge the row as in any run, its postamble too. */
static bool changes_the_body(const struct injection *injection)
{
	EACH(member, injection->variations.members.items, injection->variations.members.count)
		if ((*member)->deliver)
			return true;
	return injection->fault && !injection->fault->for_monitors;
}

struct injector *injector_new(TALLOC_CTX *owner, struct injection injection)
{
	struct injector *injector = NEW(owner, struct injector);

	injector->tap = (struct wire_tap){
		.received = on_received,
		.sent = on_sent,
		.hurry = on_hurry,
		.checked = on_checked,
		.silence_begins = on_silence,
		.absence_begins = on_absence,
		.body_ends = on_body_end,
		.finish = on_finish,
		.listening_begins = on_listening,
		.heard = on_heard,
		.tries_case_first = changes_the_body(&injection),
	};
	injector->injection = injection;
	injector->varied = NEW_ARRAY(injector, bool, injection.variations.members.count);
	return injector;
}

struct wire_tap *injector_tap(struct injector *injector)
{
	return &injector->tap;
}

bool injector_acted(const struct injector *injector)
{
	return injector->acted;
}

bool injector_varied(const struct injector *injector, size_t member)
{
	return injector->varied[member];
}
