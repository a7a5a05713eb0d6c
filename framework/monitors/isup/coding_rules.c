/* The contents of parameters (Q.763 clause 3). Whatever is for national use, or was assigned later, is free. */
#include "codecs/isup/parameter_codes.h"
#include "framework/monitors/isup/event.h"
#include "framework/monitors/isup/numbers.h"
#include "framework/monitors/isup/rules.h"

#include <stdio.h>

enum {
	FIELD_NAME_SIZE = 64,
	/* In the octet after a number's nature of address */
	PRESENTATION_SHIFT = 2,
	TWO_BITS = 0x03,
	INCOMPLETE_AND_PLAN_BITS = 0xf0,
	PLAN_BITS = 0x70,
	PLAN_SHIFT = 4,
	NATURE_BITS = 0x7f,
	FIRST_NATIONAL_NATURE = 112,
	/* The spare codes of the numbering plan indicator, as a set of bits */
	SPARE_PLANS = 1 << 0 | 1 << 2 | 1 << 7,
};

/* Values from `low` to `high`. The closed user group indicator is not here, since TS 29.163 maps its spare
 * code. */
static const struct spare_values {
	uint8_t code;
	uint8_t low;
	uint8_t high;
	const char *field;
} spare_values[] = {
	{ PARAMETER_MEDIUM, 1, 1, "tmr" },
	{ PARAMETER_MEDIUM, 11, 15, "tmr" },
	{ PARAMETER_MEDIUM, 19, 19, "tmr" },
	{ PARAMETER_MEDIUM, 37, 37, "tmr" },
	{ PARAMETER_MEDIUM, 43, 255, "tmr" },
	{ PARAMETER_CONNECTION_NATURE, 3, 3, "nci.satellite" },
	{ PARAMETER_CONNECTION_NATURE, 3, 3, "nci.continuity_check" },
	{ PARAMETER_FORWARD, 3, 3, "fci.isup_preference" },
	{ PARAMETER_INFORMATION, 2, 2, "information.calling_address" },
	{ PARAMETER_BACKWARD, 3, 3, "bci.charge" },
	{ PARAMETER_BACKWARD, 3, 3, "bci.called_party_status" },
	{ PARAMETER_BACKWARD, 3, 3, "bci.called_party_category" },
	{ PARAMETER_REDIRECTION, 7, 7, "redirection.indicator" },
	{ PARAMETER_REDIRECTION, 7, 15, "redirection.reason" },
	{ PARAMETER_SUPERVISION, 3, 3, "supervision" },
	{ PARAMETER_EVENT, 0, 0, "event.indicator" },
	{ PARAMETER_EVENT, 7, 127, "event.indicator" },
	{ PARAMETER_DIVERSION, 4, 7, "diversion.notification" },
	{ PARAMETER_DIVERSION, 7, 15, "diversion.reason" },
};

/* Octets count from 0. */
static const struct {
	uint8_t code;
	uint8_t octet;
	uint8_t mask;
} spare_bits[] = {
	{ PARAMETER_CALLED, 1, 0x0f },
	{ PARAMETER_SUBSEQUENT, 0, 0x7f },
	{ PARAMETER_CONNECTION_NATURE, 0, 0xe0 },
	{ PARAMETER_CONTINUITY, 0, 0xfe },
	{ PARAMETER_CAUSE, 0, 0x10 },
	{ PARAMETER_SUPERVISION, 0, 0xfc },
	{ PARAMETER_SUSPEND_RESUME, 0, 0xfe },
	{ PARAMETER_HOP_COUNTER, 0, 0xe0 },
};

typedef void number_check(const struct isup_event *event, const struct number *number);

static void check_numbers(const struct isup_event *event, number_check *check)
{
	struct number number;

	if (!isup_layout(event->message->type))
		return;
	EACH_PARAMETER(parameter, event->message)
	if (number_read(parameter->code, buffer_bytes(parameter->content), &number))
		check(event, &number);
}

static void blame_number(const struct isup_event *event, const struct number *number, const char *subfield,
                         const char *text)
{
	char field[FIELD_NAME_SIZE];

	snprintf(field, sizeof(field), "%s.%s", number->layout->name, subfield);
	rule_broken(&event->scrutiny, field, "the %s %s", number->layout->title, text);
}

static bool has_subfield(const struct number *number, const char *name)
{
	for (const struct field_layout *field = number->layout->fields; field->name; field++)
		if (text_equal(field->name, name))
			return true;
	return false;
}

/* The other generic numbers are for national use. */
static bool is_national_matter(const struct number *number)
{
	return number->layout->code == PARAMETER_GENERIC_NUMBER &&
	       number->head[-1] != ADDITIONAL_CALLING_NUMBER && number->head[-1] != ADDITIONAL_CONNECTED_NUMBER;
}

/* Whether it names a party, and is not one that the call is routed by. */
static bool is_identity(const struct number *number)
{
	return has_subfield(number, "presentation") && !is_national_matter(number);
}

static bool is_unavailable(const struct number *number)
{
	return is_identity(number) &&
	       (number->head[1] >> PRESENTATION_SHIFT & TWO_BITS) == PRESENTATION_NOT_AVAILABLE;
}

static void check_filler_of(const struct isup_event *event, const struct number *number)
{
	if (number->is_odd && !number->count)
		blame_number(event, number, "digits",
		             "has no address signals, but says that their count is odd");
	else if (number->is_odd && number_signal(number, number->count))
		blame_number(event, number, "digits", "has a filler other than 0");
}

static void check_filler(const struct isup_event *event)
{
	check_numbers(event, check_filler_of);
}

/* The spare signals A, D and E are left alone, since national networks route by them. */
static void check_end_of_pulsing_in(const struct isup_event *event, const struct number *number)
{
	const uint8_t code = number->layout->code;
	const bool is_dialled = code == PARAMETER_CALLED || code == PARAMETER_SUBSEQUENT;
	/* These are copies of a called party number, which is why networks leave the signal in them. */
	const bool was_dialled = code == PARAMETER_ORIGINAL_CALLED || code == PARAMETER_REDIRECTING ||
	                         code == PARAMETER_CALLED_IN || code == PARAMETER_ORIGINAL_CALLED_IN;

	for (size_t i = 0; (is_dialled || is_identity(number)) && i < number->count; i++) {
		if (number_signal(number, i) != SIGNAL_END_OF_PULSING)
			continue;
		if (i + 1 < number->count)
			blame_number(event, number, "digits", "goes on after the end-of-pulsing signal");
		else if (!is_dialled && !was_dialled)
			blame_number(event, number, "digits", "has the end-of-pulsing signal");
		return;
	}
}

static void check_end_of_pulsing(const struct isup_event *event)
{
	check_numbers(event, check_end_of_pulsing_in);
}

static void check_unavailable_in(const struct isup_event *event, const struct number *number)
{
	if (!is_unavailable(number))
		return;
	if (number->count)
		blame_number(event, number, "presentation",
		             "is marked as not available, but has address signals");
	else if (has_subfield(number, "screening") &&
	         (number->head[0] || number->head[1] & INCOMPLETE_AND_PLAN_BITS ||
	          (number->head[1] & TWO_BITS) != SCREENING_NETWORK_PROVIDED))
		blame_number(event, number, "presentation",
		             "is marked as not available, so its screening must be \"network provided\" and "
		             "its other indicators 0");
}

static void check_unavailable(const struct isup_event *event)
{
	check_numbers(event, check_unavailable_in);
}

/* The natures up to 8 are for national use in the called party number, and networks use them in others too. */
static void check_indicators_of(const struct isup_event *event, const struct number *number)
{
	if (!number->count || is_unavailable(number) ||
	    (number->layout->code != PARAMETER_CALLED && number->layout->code != PARAMETER_REDIRECTION_NUMBER &&
	     !is_identity(number)))
		return;

	const unsigned nature = number->head[0] & NATURE_BITS;

	if (nature == 0 || nature == NATURE_BITS ||
	    (nature > NATURE_ROUTING_CONCATENATED && nature < FIRST_NATIONAL_NATURE))
		blame_number(event, number, "nature", "has a spare code as its nature of address");
	if (SPARE_PLANS >> ((number->head[1] & PLAN_BITS) >> PLAN_SHIFT) & 1)
		blame_number(event, number, "plan", "has a spare code as its numbering plan");
}

static void check_number_indicators(const struct isup_event *event)
{
	check_numbers(event, check_indicators_of);
}

/* FIELD_ABSENT if the message does not have it. */
static long bits_of(const struct isup_event *event, uint8_t code, const char *name)
{
	const struct bytes content = isup_parameter(event->message, code);
	const struct field_layout *field = content.size && isup_layout(event->message->type)
	                                           ? catalogue_field(&isup_parameters, name)
	                                           : NULL;

	if (!field || field->octet >= content.size)
		return FIELD_ABSENT;
	return content.data[field->octet] >> field->shift & ((1 << field->width) - 1);
}

static void check_spare_values(const struct isup_event *event)
{
	EACH(spare, spare_values, COUNT_OF(spare_values)) {
		const long value = bits_of(event, spare->code, spare->field);

		if (value >= spare->low && value <= spare->high)
			rule_broken(&event->scrutiny, spare->field, "%s is %ld, which is a spare code",
			            spare->field, value);
	}
}

static void check_counter(const struct isup_event *event)
{
	static const long most = 5;
	const long counter = bits_of(event, PARAMETER_REDIRECTION, "redirection.counter");

	if (counter > most ||
	    (counter == 0 && bits_of(event, PARAMETER_REDIRECTION, "redirection.indicator") != NO_INDICATION))
		rule_broken(&event->scrutiny, "redirection.counter", "redirection.counter is %ld", counter);
}

static void check_spare_bits(const struct isup_event *event)
{
	EACH(spare, spare_bits, isup_layout(event->message->type) ? COUNT_OF(spare_bits) : 0) {
		const struct bytes content = isup_parameter(event->message, spare->code);

		if (content.size <= spare->octet || !(content.data[spare->octet] & spare->mask))
			continue;

		const struct element_layout *layout = catalogue_by_code(&isup_parameters, spare->code);

		rule_broken(&event->scrutiny, layout->name, "a spare bit is set in octet %u of the %s",
		            spare->octet + 1U, layout->title);
	}
}

/* How many groups of octets, each ended by its extension bit, the parameter starts with. */
static unsigned leading_groups(uint8_t code)
{
	if (code == PARAMETER_CAUSE || code == PARAMETER_USER_SERVICE || code == PARAMETER_USER_SERVICE_PRIME)
		return 2;
	if (code == PARAMETER_APPLICATION_TRANSPORT)
		return 3;
	return code == PARAMETER_NOTIFICATION || code == PARAMETER_MESSAGE_COMPATIBILITY;
}

static void check_extension_bits(const struct isup_event *event)
{
	EACH_PARAMETER(parameter, event->message)
	{
		const struct bytes content = buffer_bytes(parameter->content);
		size_t end = 0;

		for (unsigned i = 0; i < leading_groups(parameter->code) && end < content.size; i++)
			end = layout_group_end(content, end);
		if (end <= content.size || !isup_layout(event->message->type))
			continue;

		const struct element_layout *layout = catalogue_by_code(&isup_parameters, parameter->code);

		rule_broken(&event->scrutiny, layout->name,
		            "an extension bit in the %s announces an octet that is not there", layout->title);
	}
}

const struct rule isup_coding_rules[] = {
	{ "isup.number-filler",
	  "Q.763 3.9 a, f",
	  "An odd count of address signals is followed by the filler 0.",
	  { .isup = check_filler } },
	{ "isup.end-of-pulsing",
	  "Q.763 3.9 e, 3.10 g",
	  "The end-of-pulsing signal stands only last, and only in a number that was dialled.",
	  { .isup = check_end_of_pulsing } },
	{ "isup.number-indicators",
	  "Q.763 3.9 b, d, 3.10 b, d",
	  "A number with address signals has a nature of address and a numbering plan that are assigned, or "
	  "are for national use.",
	  { .isup = check_number_indicators } },
	{ "isup.address-not-available",
	  "Q.763 3.10 e, 3.16 d, 3.26 f",
	  "A number that is marked as not available has no address signals. Its screening is \"network "
	  "provided\", and its other indicators are 0.",
	  { .isup = check_unavailable } },
	{ "isup.spare-value",
	  "Q.763 1.13, 3",
	  "No spare code stands in the medium, the event, the supervision type, or the connection, call, "
	  "information and diversion indicators.",
	  { .isup = check_spare_values } },
	{ "isup.spare-bits",
	  "Q.763 1.10",
	  "The spare bits are 0 in the called and subsequent numbers, the cause, the hop counter, and the "
	  "connection, continuity, suspension and supervision indicators.",
	  { .isup = check_spare_bits } },
	{ "isup.redirection-counter",
	  "Q.763 3.45",
	  "A redirected call counts 1 to 5 redirections.",
	  { .isup = check_counter } },
	{ "isup.extension-bit",
	  "Q.763 3.12, 3.25, 3.33, 3.57, 3.82",
	  "An octet whose extension bit is 0 is followed by another.",
	  { .isup = check_extension_bits } },
	{ 0 },
};
