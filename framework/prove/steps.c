#include "framework/prove/steps.h"

#include "framework/api/sip.h"
#include "framework/prove/derivation.h"

#include <string.h>

struct steps {
	const struct message **checked;
	size_t checked_count;
	struct source_line *silences;
	size_t silence_count;
	/* The latest silence, while what the case expects is the answer to what it sent after it. */
	bool after_silence;
	bool silence_before_body;
	enum silence_rule silence_rule;
	usec_t silence_began;
	bool dialog_at_silence;
};

struct steps *steps_new(TALLOC_CTX *owner)
{
	return NEW(owner, struct steps);
}

void steps_note_silence(struct steps *steps, const struct call *call, enum silence_rule rule)
{
	*PUSH(steps, steps->silences, steps->silence_count) = call->test->where;
	steps->after_silence = call->test->preamble_depth == 0;
	steps->silence_before_body = test_in_preamble(call->test);
	steps->silence_rule = rule;
	steps->silence_began = clock_now();
	steps->dialog_at_silence = sip_dialog_count(call) > 0;
}

static bool is_same_line(struct source_line a, struct source_line b)
{
	return a.line == b.line && text_equal(a.file, b.file);
}

static struct source_line latest_silence(const struct steps *steps)
{
	return steps->silences[steps->silence_count - 1];
}

static size_t count_earlier_silences_there(const struct steps *steps)
{
	size_t count = 0;

	EACH(silence, steps->silences, steps->silence_count - 1)
		count += is_same_line(*silence, latest_silence(steps));
	return count;
}

bool steps_are_at_silence_of(const struct steps *steps, const struct fault *fault)
{
	return is_same_line(fault->silence, latest_silence(steps)) &&
	       fault->silence_repeat == count_earlier_silences_there(steps);
}

static bool should_break_silence(const struct steps *steps, const struct message *message,
                                 bool on_gateways_call)
{
	/* On the gateway's call, a response is to a request that the case has only just sent. */
	if (text_is_digits(message->name) && on_gateways_call)
		return false;
	if (message->arrived < steps->silence_began ||
	    (text_equal(message->name, "BYE") && !steps->dialog_at_silence))
		return false;
	if (!steps->after_silence || message->optional || strchr(message->name, '/') ||
	    message->channel->in_dialog || test_in_preamble(message->channel->call->test))
		return false;
	if (steps->silence_rule == ANYTHING_ON_SIP)
		return message->channel->pco != PCO_SIP;
	return steps->silence_rule != ANY_PROVISIONAL || !message->provisional;
}

/* Any optional message of the name could stand in for this one, but for those that the case has taken. */
static size_t count_spared(const struct steps *steps, const struct message *message)
{
	size_t spared = message->optional ? 0 : message->ordinal;

	EACH(earlier, steps->checked, steps->checked_count)
		if (text_equal((*earlier)->name, message->name) && (*earlier)->ordinal >= spared &&
		    (*earlier)->ordinal < message->ordinal)
			spared = (*earlier)->ordinal + 1;
	return spared;
}

/* An offer that reports no change of state may come at any time, so an early one says what the real one did. */
static struct fault_edits offer_as_checked(TALLOC_CTX *owner, const struct message *message,
                                           const struct term *terms)
{
	const struct edit_choices ways = term_ways_to_meet(owner, message->channel->call, terms);
	struct fault_edits edits = { 0 };

	if (!fields_have(message->fields, "To.tag") || !message_name_matches(message->name, INVITE_OR_UPDATE) ||
	    !ways.count)
		return edits;
	EACH(change, ways.items->items, ways.items->count)
		if (field_is_within(change->edit.name, "sdp") && strstr(change->edit.name, ".curr."))
			*PUSH(owner, edits.items, edits.count) = *change;
	return edits;
}

void steps_derive_faults(TALLOC_CTX *owner, struct steps *steps, const struct message *message,
                         const struct term *terms, bool on_gateways_call, struct fault_list *derived)
{
	const struct accepted accepted = { owner, message, terms, count_spared(steps, message), derived };

	faults_from_terms(&accepted);
	if (!test_in_preamble(message->channel->call->test)) {
		faults_from_repeatables(&accepted);
		faults_from_sameness(&accepted);
		faults_from_streams(&accepted);
	}
	*PUSH(steps, steps->checked, steps->checked_count) = message;
	if (!should_break_silence(steps, message, on_gateways_call))
		return;

	const struct source_line silence = latest_silence(steps);

	*PUSH(owner, derived->items, derived->count) = (struct fault){
		.kind = FAULT_EARLY,
		.edits = offer_as_checked(owner, message, terms),
		.source = SOURCE_SILENCES,
		.text = text_format(owner, "send %s early, at %s:%d", message->name, silence.file,
		                    silence.line),
		.message = text_copy(owner, message->name),
		.silence = silence,
		.silence_repeat = count_earlier_silences_there(steps),
		.in_preamble = steps->silence_before_body,
	};
}

void faults_from_absence(TALLOC_CTX *owner, const struct test *t, const char *name, size_t earlier,
                         struct fault_list *faults)
{
	*PUSH(owner, faults->items, faults->count) = (struct fault){
		.kind = FAULT_FORBIDDEN,
		.source = SOURCE_ABSENCES,
		.text = text_format(owner, "send %s at %s:%d", name, t->where.file, t->where.line),
		.message = text_copy(owner, name),
		.occurrence = earlier,
		.in_preamble = test_in_preamble(t),
		/* The call may have nothing yet, or nothing any more, that such a message could belong to. */
		.may_not_apply = true,
	};
}
