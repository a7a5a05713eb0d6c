/* Legal differences in the optional parameters of an ISUP message. */
#include "framework/prove/injector.h"

#include <string.h>

enum {
	SOME_PROPAGATION_DELAY = 10,
};

static bool parameters_reversed(struct injector *injector, struct wire_message *message)
{
	if (!message->isup || message->isup->parameters->count < isup_mandatory_count(message->isup) + 2)
		return false;

	struct element *low = message->isup->parameters->items + isup_mandatory_count(message->isup);

	for (struct element *high = message->isup->parameters->items + message->isup->parameters->count - 1;
	     low < high; low++, high--) {
		const struct element swapped = *low;

		*low = *high;
		*high = swapped;
	}
	return injector_deliver_changed(injector, message);
}

static bool add_if_free(const struct injector *injector, struct wire_message *message, const char *field,
                        long value)
{
	const bool is_free = !body_fixes(injector_transcript(injector), message, field);

	if (is_free)
		isup_put(message->isup, field, value);
	return is_free;
}

static bool parameters_added(struct injector *injector, struct wire_message *message)
{
	bool added = false;

	if (text_equal(message->name, "IAM")) {
		added = add_if_free(injector, message, "propagation_delay", SOME_PROPAGATION_DELAY);
		added |= add_if_free(injector, message, "collect_call.requested", NO);
	} else if (text_equal(message->name, "REL")) {
		added = add_if_free(injector, message, "access_delivery.no_setup_sent", YES);
	} else if (text_equal(message->name, "RLC")) {
		added = add_if_free(injector, message, "cause.value", CAUSE_NORMAL_UNSPECIFIED);
	} else if (text_equal(message->name, "ACM") || text_equal(message->name, "ANM") ||
	           text_equal(message->name, "CPG")) {
		added = add_if_free(injector, message, "access_delivery.no_setup_sent", NO);
	}
	return added && injector_deliver_changed(injector, message);
}

static bool unknown_parameter(struct injector *injector, struct wire_message *message)
{
	const struct message_layout *layout = message->isup ? isup_layout(message->isup->type) : NULL;
	const long code = pixit_of(message->call->test)->values.unknown_parameter;

	/* Q.763 allows no new parameter in a SAM. */
	if (!layout || layout->tail != TAIL_OPTIONAL_PART || layout->type == SAM ||
	    body_fixes(injector_transcript(injector), message, text_format(message, "unknown_%ld", code)) ||
	    fields_have(isup_fields(message, message->isup), text_format(message, "unknown_%ld", code)))
		return false;
	isup_put_text(message->isup, text_format(message, "unknown_%ld", code), "00ff0d0a");
	isup_put(message->isup, "pci.parameter", code);
	isup_put(message->isup, "pci.discard_parameter", YES);
	return injector_deliver_changed(injector, message);
}

static bool ends_with(const char *text, const char *end)
{
	return strlen(text) >= strlen(end) && text_equal(text + strlen(text) - strlen(end), end);
}

/* Only after a whole number: in the middle of overlap dialling it would be wrong. */
static bool end_of_pulsing(struct injector *injector, struct wire_message *message)
{
	const char *digits = message->isup ? fields_text(wire_fields(message), "called.digits") : NULL;

	if (body_fixes(injector_transcript(injector), message, "called.digits"))
		return false;
	EACH(number, message->call->numbers.items, message->call->numbers.count) {
		if (digits && ends_with(digits, *number)) {
			isup_put_text(message->isup, "called.digits",
			              text_format(message, "%s" END_OF_PULSING, digits));
			return injector_deliver_changed(injector, message);
		}
	}
	return false;
}

const struct variation parameter_variations[] = {
	{ "more-parameters", "more optional ISUP parameters", .deliver = parameters_added },
	{ "unknown-parameter", "an unknown ISUP parameter", .deliver = unknown_parameter },
	{ "end-of-pulsing", "an end-of-pulsing digit", .deliver = end_of_pulsing },
	{ "parameter-order", "optional ISUP parameters in another order", .deliver = parameters_reversed },
	{ 0 },
};
