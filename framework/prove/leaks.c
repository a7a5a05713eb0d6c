/* What must be nowhere on one side turns up there, in a place that the case does not name. */
#include "framework/prove/derivation.h"
#include "framework/prove/numbers.h"

#define PRIVATE_HEADER "X-Vendor-Data"
#define PRIVATE_BODY_TYPE "application/octet-stream"

static const char *leaked_text(const struct fault *fault, struct wire_message *message)
{
	return numbers_restored(message, message->call, fault->leaked);
}

static struct bytes leaked_value(const struct fault *fault, struct wire_message *message)
{
	struct bytes value = bytes_of_text(leaked_text(fault, message));
	struct problem never;

	if (fault->leaked_is_hex)
		bytes_from_hex(message, leaked_text(fault, message), &value, &never);
	return value;
}

/* The message may overtake the step in which the case chooses its number. */
static bool exists_yet(const struct fault *fault, struct wire_message *message)
{
	return !numbers_are_marked(leaked_text(fault, message));
}

static bool leak_in_header(const struct fault *fault, struct wire_message *message)
{
	if (!exists_yet(fault, message))
		return false;
	headers_add(message->sip->headers, PRIVATE_HEADER, leaked_text(fault, message));
	return true;
}

static bool leak_in_body(const struct fault *fault, struct wire_message *message)
{
	if (!exists_yet(fault, message))
		return false;
	mime_add(message->content, &message->content->others, PRIVATE_BODY_TYPE, "render;handling=optional",
	         leaked_value(fault, message));
	return true;
}

static bool leak_in_parameter(const struct fault *fault, struct wire_message *message)
{
	const long code = pixit_of(message->call->test)->values.unknown_parameter;

	if (!exists_yet(fault, message))
		return false;
	elements_append(message->isup->parameters, (uint8_t)code, leaked_value(fault, message));
	isup_put(message->isup, "pci.parameter", code);
	isup_put(message->isup, "pci.discard_parameter", YES);
	return true;
}

static struct fault *add_leak(TALLOC_CTX *owner, const struct wire_message *message, const char *what,
                              struct fault_list *faults)
{
	struct fault *fault = PUSH(owner, faults->items, faults->count);

	*fault = (struct fault){
		.kind = FAULT_EDIT,
		.source = SOURCE_LEAKS,
		.text = text_format(owner, "leak %s in %s", what, message->name),
		.message = text_copy(owner, message->name),
		.spared = message->ordinal,
	};
	return fault;
}

static void add_trace(TALLOC_CTX *owner, const struct demand *demand, const struct wire_message *message,
                      fault_tamper *tamper, const char *place, struct fault_list *faults)
{
	struct fault *fault =
		add_leak(owner, message, text_format(owner, "%s as %s", demand->spelling, place), faults);

	fault->tamper = tamper;
	fault->leaked_is_hex = !bytes_equal(demand->value, bytes_of_text(demand->spelling));
	fault->leaked = numbers_abstracted(owner, demand->call,
	                                   fault->leaked_is_hex ? bytes_to_hex(owner, demand->value)
	                                                        : demand->spelling);
	fault->may_not_apply = numbers_are_marked(fault->leaked);
}

static void add_traces(TALLOC_CTX *owner, const struct demand *demand, const struct wire_message *message,
                       struct fault_list *faults)
{
	if (message->sip) {
		add_trace(owner, demand, message, leak_in_header, "a header", faults);
		add_trace(owner, demand, message, leak_in_body, "a body part", faults);
	} else if (!pixit_of(message->call->test)->over_sip_i) {
		/* In SIP-I the bytes that are searched are the carrier's, which the injector never has. */
		add_trace(owner, demand, message, leak_in_parameter, "an unknown parameter", faults);
	}
}

static bool can_carry_more(const struct wire_message *message)
{
	const struct message_layout *layout = message->isup ? isup_layout(message->isup->type) : NULL;

	/* A 100 is of one hop, and Q.763 allows no new parameter in a SAM. */
	return message->sip ? message->sip->status != STATUS_TRYING
	                    : layout && layout->tail == TAIL_OPTIONAL_PART && layout->type != SAM;
}

void faults_from_leaks(TALLOC_CTX *owner, const struct demand *demand, const struct wire_message *message,
                       struct fault_list *faults)
{
	if (message->call != demand->call || message->pco != demand->side || message->in_preamble ||
	    !can_carry_more(message))
		return;
	if (demand->kind == DEMAND_TRACE) {
		add_traces(owner, demand, message, faults);
		return;
	}

	const struct edit_choices ways = term_ways_to_meet(owner, demand->call, &demand->terms);

	EACH(way, ways.items, ways.count) {
		struct fault *fault =
			way->count ? add_leak(owner, message, way->items->edit.name, faults) : NULL;

		if (fault) {
			fault->edits = *way;
			/* Not every message can have every field. */
			fault->may_not_apply = true;
		}
	}
}
