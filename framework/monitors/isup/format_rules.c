/* The parts of a message, and which parameters it has. A parameter that Q.763 does not define is free. */
#include "codecs/isup/compatibility.h"
#include "codecs/isup/contents.h"
#include "codecs/isup/parameter_codes.h"
#include "framework/monitors/isup/event.h"
#include "framework/monitors/isup/rules.h"

enum {
	CUG_CALL_BIT = 0x02,
	ADDRESS_RESPONSE_BITS = 0x03,
	CATEGORY_RESPONSE_BIT = 0x20,
};

/* NULL for a national or later parameter, and for any in a message of that kind. */
static const struct element_layout *layout_of(const struct isup_event *event, const struct element *parameter)
{
	return isup_layout(event->message->type) ? catalogue_by_code(&isup_parameters, parameter->code) : NULL;
}

static void check_framing(const struct isup_event *event)
{
	if (!event->message)
		rule_broken(&event->scrutiny, NULL, "it is malformed: %s", event->reading->defect);
}

/* The encoder leaves no gaps. */
static size_t packed_size(const struct isup_event *event)
{
	TALLOC_CTX *scratch = memory_pool(NULL);
	struct bytes packed = event->reading->bytes;
	struct problem too_long;

	isup_encode(scratch, event->message, event->traits.format, &packed, &too_long);
	talloc_free(scratch);
	return packed.size;
}

/* A needless end-of-optional-parameters octet is common, and misleads no receiver. */
static void check_unused_octets(const struct isup_event *event)
{
	const struct isup_message *message = event->message;
	const struct bytes trailer = message->trailer;
	const size_t size = event->reading->bytes.size;

	if (message->opaque || !isup_layout(message->type))
		return;
	if (trailer.size > 1 || (trailer.size && trailer.data[0]))
		rule_broken(&event->scrutiny, "trailer", "%zu octets follow its last parameter", trailer.size);
	else if (size && size != packed_size(event))
		rule_broken(&event->scrutiny, NULL,
		            "its pointers leave a gap between parameters, or make them overlap");
}

/* The tables give these room for one address signal at least. */
static bool is_address(const struct element *parameter)
{
	return parameter->code == PARAMETER_CALLED || parameter->code == PARAMETER_SUBSEQUENT;
}

static void check_lengths(const struct isup_event *event)
{
	struct problem defect;

	EACH_PARAMETER(parameter, event->message)
	{
		const struct element_layout *layout = layout_of(event, parameter);
		const size_t size = parameter->content->size;

		if (!layout)
			continue;
		if (!element_check(&isup_parameters, parameter, &defect))
			rule_broken(&event->scrutiny, layout->name, "it is malformed: %s", defect.text);
		else if (size == 0 || (is_address(parameter) && size == layout_minimum_size(layout)))
			rule_broken(&event->scrutiny, layout->name, "%s is empty", layout->title);
		else if (size > contents_longest(layout))
			rule_broken(&event->scrutiny, layout->name, "%s has %zu octets, and may have %zu",
			            layout->title, size, contents_longest(layout));
	}
}

static void check_repetition(const struct isup_event *event)
{
	bool seen[UINT8_MAX + 1] = { 0 };

	EACH_PARAMETER(parameter, event->message)
	{
		const struct element_layout *layout =
			seen[parameter->code] ? layout_of(event, parameter) : NULL;

		if (layout && !contents_may_repeat(layout))
			rule_broken(&event->scrutiny, layout->name, "it has %s more than once", layout->title);
		seen[parameter->code] = true;
	}
}

/* Compatibility information is how a later or national edition adds a parameter to a message. */
static void check_belonging(const struct isup_event *event)
{
	const struct isup_message *message = event->message;

	for (size_t i = isup_mandatory_count(message); i < message->parameters->count; i++) {
		const struct element *parameter = &message->parameters->items[i];
		const struct element_layout *layout = layout_of(event, parameter);
		const bool is_first = isup_parameter(message, parameter->code).data == parameter->content->data;

		if (layout && is_first && !contents_allow(message->type, layout) &&
		    !isup_parameter_has_instructions(message, parameter->code))
			rule_broken(&event->scrutiny, layout->name, "%s does not belong in it", layout->title);
	}
}

/* 0 if the message lacks the parameter. */
static unsigned first_octet(const struct isup_event *event, uint8_t code)
{
	const struct bytes content = isup_parameter(event->message, code);

	return content.size ? content.data[0] : 0;
}

static void demand(const struct isup_event *event, const char *announcer, uint8_t code)
{
	const struct element_layout *layout = catalogue_by_code(&isup_parameters, code);

	if (!isup_parameter(event->message, code).size)
		rule_broken(&event->scrutiny, layout->name, "its %s calls for the %s, which is missing",
		            announcer, layout->title);
}

static void check_companions(const struct isup_event *event)
{
	const uint8_t type = event->message->type;

	if (type == IAM && first_octet(event, PARAMETER_OPTIONAL_FORWARD) & CUG_CALL_BIT)
		demand(event, "ofci.closed_user_group", PARAMETER_INTERLOCK_CODE);
	if (type == IAM && first_octet(event, PARAMETER_MEDIUM) == MEDIUM_64K_PREFERRED)
		demand(event, "tmr", PARAMETER_MEDIUM_PRIME);
	if (type == INF &&
	    (first_octet(event, PARAMETER_INFORMATION) & ADDRESS_RESPONSE_BITS) == ADDRESS_INCLUDED)
		demand(event, "information.calling_address", PARAMETER_CALLING);
	if (type == INF && first_octet(event, PARAMETER_INFORMATION) & CATEGORY_RESPONSE_BIT)
		demand(event, "information.calling_category", PARAMETER_CATEGORY);
}

const struct rule isup_format_rules[] = {
	{ "isup.message-format",
	  "Q.763 1.5 to 1.8, 2.3",
	  "A message has its mandatory parameters whole, its pointers and lengths stay within it, and its "
	  "optional part has an end.",
	  { .isup = check_framing } },
	{ "isup.unused-octets",
	  "Q.763 1.4",
	  "No unused octets lie between the parameters or after them.",
	  { .isup = check_unused_octets } },
	{ "isup.parameter-length",
	  "Q.763 3, tables 21 to 53",
	  "A parameter is as long as its format says, and the elements within it are whole.",
	  { .isup = check_lengths } },
	{ "isup.repeated-parameter",
	  "Q.763 1.7",
	  "Only the generic number, generic digits, generic notification and application transport occur more "
	  "than once.",
	  { .isup = check_repetition } },
	{ "isup.misplaced-parameter",
	  "Q.763 tables 21 to 53",
	  "A standard parameter is in a message whose table lists it, unless it comes with compatibility "
	  "information.",
	  { .isup = check_belonging } },
	{ "isup.missing-parameter",
	  "Q.763 3.28, Q.764 2.5, Q.735.1",
	  "A closed user group call has its interlock code, a call that allows fallback has its second medium, "
	  "and an INF has what it says is included.",
	  { .isup = check_companions } },
	{ 0 },
};
