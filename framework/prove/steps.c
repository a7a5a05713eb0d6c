#include "framework/prove/steps.h"

#include "framework/api/sip.h"
#include "framework/core/call.h"

#include <string.h>

struct steps {
	const struct message **checked;
	size_t checked_count;
	struct source_line *silences;
	size_t silence_count;
	/* The latest silence, while what the case expects is the answer to what it sent after it. */
	bool after_silence;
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
	    message->channel->in_dialog || message->channel->call->test->preamble_depth)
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

void steps_derive_faults(TALLOC_CTX *owner, struct steps *steps, const struct message *message,
                         const struct term *terms, bool on_gateways_call, struct fault_list *derived)
{
	faults_from_terms(owner, message, terms, count_spared(steps, message), derived);
	*PUSH(steps, steps->checked, steps->checked_count) = message;
	if (!should_break_silence(steps, message, on_gateways_call))
		return;

	const struct source_line silence = latest_silence(steps);

	*PUSH(owner, derived->items, derived->count) = (struct fault){
		.kind = FAULT_EARLY,
		.text = text_format(owner, "send %s early, at %s:%d", message->name, silence.file,
		                    silence.line),
		.message = text_copy(owner, message->name),
		.silence = silence,
		.silence_repeat = count_earlier_silences_there(steps),
	};
}
