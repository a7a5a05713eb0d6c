#include "framework/isup/isup_pco.h"
#include "framework/prove/injector_state.h"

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

void injector_hold(struct row_state *row, const struct wire_message *message, struct bytes bytes, usec_t due)
{
	*PUSH(row, row->held, row->held_count) = (struct held_message){ message, bytes_copy(row, bytes), due };
	if (!alarm_is_running(row->release))
		alarm_start(row->release, 0);
}

void injector_deliver(struct injector *injector, const struct wire_message *message, struct bytes bytes,
                      usec_t delay)
{
	if (delay)
		injector_hold(injector->row, message, bytes, clock_now() + delay);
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

struct call_memory *injector_memory(struct row_state *row, const struct call *call)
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
	return &injector_memory(injector->row, call)->notes;
}

static void remember(struct row_state *row, struct wire_message *message, bool from_gateway)
{
	sip_memory_note(&injector_memory(row, message->call)->sip, message, from_gateway);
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
	if (injector->injection.fault && sabotage_message(injector, message))
		injector->acted = true;
	else
		vary(injector, message);
	if (injector->injection.fault)
		sabotage_after(injector, message, false);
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
	if (injector->injection.fault)
		sabotage_after(injector, message, true);
}

static void on_silence(struct wire_tap *tap, struct call *call, enum silence_rule rule)
{
	struct injector *injector = injector_for(tap, call);

	steps_note_silence(injector->row->steps, call, rule);
	if (injector->injection.derived && rule == NOT_EVEN_183)
		transcript_note_deed(injector->injection.transcript, FORBADE_183);
	if (injector->injection.fault)
		sabotage_silence(injector, call);
}

static void on_absence(struct wire_tap *tap, struct call *call, const char *name)
{
	struct injector *injector = injector_for(tap, call);

	if (injector->injection.derived)
		survey_absence(injector, call->test, name);
	else if (injector->injection.fault)
		sabotage_absence(injector, call);
	injector->row->absences++;
}

static void on_body_end(struct wire_tap *tap, struct test *t)
{
	struct injector *injector = OWNER_OF(tap, struct injector, tap);

	if (injector->row && injector->injection.derived)
		survey_end(injector, t);
	else if (injector->row && injector->injection.fault)
		sabotage_end(injector, t);
}

static void on_checked(struct wire_tap *tap, const struct message *message, const struct term *terms)
{
	const struct injector *injector = injector_for(tap, message->channel->call);

	if (injector->injection.derived)
		survey_check(injector, message, terms);
}

static void on_listening(struct wire_tap *tap, struct call *call, unsigned accepted)
{
	const struct injector *injector = injector_for(tap, call);

	injector->row->listenings++;
	if (injector->injection.derived)
		survey_listening(injector, call->test, accepted);
}

static void on_heard(struct wire_tap *tap, struct call *call, struct audio_frame *frame)
{
	struct injector *injector = injector_for(tap, call);
	const struct variation_list members = injector->injection.variations.members;

	for (size_t i = 0; i < members.count; i++) {
		if (members.items[i]->colour) {
			members.items[i]->colour(frame);
			injector->varied[i] = true;
		}
	}
	if (injector->injection.fault)
		sabotage_audio(injector, call->test, frame);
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
