#include "framework/prove/injector.h"

#include "framework/isup/isup_pco.h"
#include "framework/prove/audio.h"
#include "framework/prove/forge.h"
#include "framework/prove/steps.h"

#define NEVER INT64_MAX

struct held_message {
	struct call *call;
	enum pco pco;
	struct bytes bytes;
	bool is_iam;
	usec_t due;
};

struct call_memory {
	const struct call *call;
	struct sip_memory sip;
	const struct wire_message *previous_sip;
};

/* What lasts only while the row runs, and is freed with it. */
struct row_state {
	struct bench *bench;
	struct held_message *held;
	size_t held_count;
	struct alarm *release;
	struct call_memory *calls;
	size_t call_count;
	size_t matches;
	struct steps *steps;
	size_t listenings;
	struct tone false_tone;
};

struct injector {
	struct wire_tap tap;
	struct injection injection;
	bool acted;
	struct row_state *row;
};

static void release_until(struct row_state *row, usec_t limit)
{
	while (row->held_count && row->held[0].due <= limit) {
		const struct held_message held = row->held[0];

		ERASE(row->held, row->held_count, 0);
		/* After a long wait the circuit may be another call's. */
		if (held.pco != PCO_ISUP || (isup_pco_owner(row->bench->isup, held.bytes) == held.call &&
		                             !(held.is_iam && held.due == NEVER)))
			bench_deliver(row->bench, held.pco, held.bytes);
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
		injector->row->steps = steps_new(injector->row);
		injector->row->bench = call->test->bench;
		injector->row->release = ALARM_NEW(injector->row, release_due);
	}
	return injector;
}

static void hold(struct row_state *row, const struct wire_message *message, struct bytes bytes, usec_t due)
{
	*PUSH(row, row->held, row->held_count) = (struct held_message){
		message->call, message->pco, bytes_copy(row, bytes), text_equal(message->name, "IAM"), due,
	};
	if (!alarm_is_running(row->release))
		alarm_start(row->release, 0);
}

void injector_deliver(struct injector *injector, const struct wire_message *message, struct bytes bytes,
                      usec_t delay)
{
	if (delay)
		hold(injector->row, message, bytes, clock_now() + delay);
	else
		bench_deliver(injector->row->bench, message->pco, bytes);
}

bool injector_deliver_changed(struct injector *injector, struct wire_message *message)
{
	injector_deliver(injector, message, wire_encode(message), 0);
	return true;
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

const struct wire_message *injector_previous_sip(const struct injector *injector, const struct call *call)
{
	return memory_of(injector->row, call)->previous_sip;
}

static void remember(struct row_state *row, struct wire_message *message, bool from_gateway)
{
	struct sip_memory *memory = &memory_of(row, message->call)->sip;

	if (!message->sip)
		return;

	const struct header_list *headers = message->sip->headers;
	const char *author = headers_get(headers, message->sip->method ? "From" : "To");
	const char *tag = author ? header_parameter(row, author, "tag") : NULL;
	const char *to = headers_get(headers, "To");
	const bool may_open = text_equal(message->name, "INVITE") ||
	                      (text_equal(message->name, "SUBSCRIBE") && !memory->opener);

	if (from_gateway && headers_get(headers, "RSeq"))
		text_to_number(headers_get(headers, "RSeq"), &memory->rseq);
	if (tag)
		*(from_gateway ? &memory->gateway_tag : &memory->tester_tag) = tag;
	if (may_open && to && !header_parameter(row, to, "tag")) {
		memory->opener = message;
		memory->opener_is_gateways = from_gateway;
	}
}

static bool deliver_forged(struct row_state *row, struct call *call, const char *name)
{
	const struct wire_message *forged = wire_forge(row, call, &memory_of(row, call)->sip, name);

	if (forged)
		bench_deliver(row->bench, forged->pco, forged->bytes);
	return forged;
}

static void forge(struct injector *injector, struct call *call)
{
	const char *name = injector->injection.fault->message;

	/* An INFO needs a dialog, which the gateway may make whenever it likes. */
	if (text_equal(name, "INFO") && !memory_of(injector->row, call)->sip.gateway_tag)
		deliver_forged(injector->row, call, "183");
	injector->acted |= deliver_forged(injector->row, call, name);
}

static void add_if_triggered(struct injector *injector, const struct wire_message *message, bool sent)
{
	const struct fault *fault = injector->injection.fault;

	if (fault && fault->kind == FAULT_ADD && !injector->acted && fault->trigger_is_sent == sent &&
	    message_name_matches(message->name, fault->trigger) && injector->row->matches++ >= fault->spared)
		forge(injector, message->call);
}

/* Empty if the edits do not apply to this message or change nothing in it. */
static struct bytes edited(struct wire_message *message, const struct fault *fault)
{
	const struct bytes before = wire_encode(message);
	struct field_edit edit;

	EACH(change, fault->edits.items, fault->edits.count)
		if (!fault_edit_resolve(message, change, wire_fields(message), &edit) ||
		    !wire_edit(message, &edit))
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

	if (fault->kind == FAULT_ADD || fault->kind == FAULT_EARLY || fault->kind == FAULT_SOUND ||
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

static void on_received(struct wire_tap *tap, struct call *call, enum pco pco, struct bytes bytes)
{
	struct injector *injector = injector_for(tap, call);
	const struct injection *injection = &injector->injection;
	struct wire_message *message = wire_decode(injector->row, call, pco, bytes);

	if (!message) {
		bench_deliver(injector->row->bench, pco, bytes);
		return;
	}
	remember(injector->row, message, true);
	if ((injection->fault && deliver_faulty(injector, message)) ||
	    (injection->variation && injection->variation->deliver &&
	     injection->variation->deliver(injector, message)))
		injector->acted = true;
	else
		injector_deliver(injector, message, bytes, 0);
	if (pco == PCO_SIP)
		memory_of(injector->row, call)->previous_sip = message;
	add_if_triggered(injector, message, false);
}

static void on_sent(struct wire_tap *tap, struct call *call, enum pco pco, struct bytes bytes)
{
	struct injector *injector = injector_for(tap, call);
	const struct fault *fault = injector->injection.fault;

	if (!fault || (fault->kind != FAULT_ADD && fault->kind != FAULT_EARLY))
		return;

	struct wire_message *message = wire_decode(injector->row, call, pco, bytes);

	if (!message)
		return;
	remember(injector->row, message, false);
	add_if_triggered(injector, message, true);
}

static void on_silence(struct wire_tap *tap, struct call *call, enum silence_rule rule)
{
	struct injector *injector = injector_for(tap, call);
	const struct fault *fault = injector->injection.fault;

	steps_note_silence(injector->row->steps, call, rule);
	if (fault && fault->kind == FAULT_EARLY && steps_are_at_silence_of(injector->row->steps, fault))
		forge(injector, call);
}

static void on_checked(struct wire_tap *tap, const struct message *message, const struct term *terms)
{
	const struct injector *injector = injector_for(tap, message->channel->call);

	if (injector->injection.derived)
		steps_derive_faults(injector->injection.owner, injector->row->steps, message, terms,
		                    memory_of(injector->row, message->channel->call)->sip.opener_is_gateways,
		                    injector->injection.derived);
}

static void on_listening(struct wire_tap *tap, struct call *call, unsigned accepted)
{
	const struct injector *injector = injector_for(tap, call);

	injector->row->listenings++;
	if (injector->injection.derived)
		faults_from_listening(injector->injection.owner, call->test, accepted,
		                      injector->row->listenings, injector->injection.derived);
}

static void on_heard(struct wire_tap *tap, struct call *call, struct audio_frame *frame)
{
	struct injector *injector = injector_for(tap, call);
	const struct variation *variation = injector->injection.variation;
	const struct fault *fault = injector->injection.fault;

	if (variation && variation->colour) {
		variation->colour(frame);
		injector->acted = true;
	} else if (fault && fault->kind == FAULT_SOUND &&
	           (fault->listening ? fault->listening == injector->row->listenings
	                             : !test_in_preamble(call->test))) {
		play_false_sound(fault, &pixit_of(call->test)->bearer, &injector->row->false_tone, frame);
		injector->acted = true;
	}
}

static void on_hurry(struct wire_tap *tap)
{
	const struct injector *injector = OWNER_OF(tap, struct injector, tap);

	if (injector->row && injector->injection.variation)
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

struct injector *injector_new(TALLOC_CTX *owner, struct injection injection)
{
	struct injector *injector = NEW(owner, struct injector);

	injector->tap = (struct wire_tap){
		.received = on_received,
		.sent = on_sent,
		.hurry = on_hurry,
		.checked = on_checked,
		.silence_begins = on_silence,
		.finish = on_finish,
		.listening_begins = on_listening,
		.heard = on_heard,
	};
	injector->injection = injection;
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
