#include "framework/probe/readings.h"

#include "codecs/isup/values.h"

#include <string.h>

#define PROVIDED_CALLER "numbers.provided_caller"

enum {
	E164_DIGITS = 15,
};

struct kept_json {
	json_t *value;
};

static int release_json(struct kept_json *kept)
{
	json_decref(kept->value);
	return 0;
}

struct reading *readings_add(TALLOC_CTX *owner, struct reading_list *readings, const char *key, json_t *value,
                             struct evidence evidence)
{
	struct reading *reading = PUSH(owner, readings->items, readings->count);
	struct kept_json *kept = NEW(owner, struct kept_json);

	kept->value = value;
	talloc_set_destructor(kept, release_json);
	reading->key = key;
	reading->value = value;
	*PUSH(owner, reading->evidence.items, reading->evidence.count) = evidence;
	return reading;
}

static const struct seen_message *seen_in(struct answer_sheet *sheet, const char *row, const char *name,
                                          struct evidence *evidence)
{
	const struct observation *observation = logbook_entry(sheet->logbook, row);
	const struct seen_message *message = observation && !observation_flaw(sheet->logbook, observation)
	                                             ? observation_find(observation, name)
	                                             : NULL;

	*evidence = (struct evidence){ observation, "", message ? message->frame : 0 };
	return message && !message->stands_in ? message : NULL;
}

static const char *global_caller(TALLOC_CTX *owner, const struct pixit *pixit, const struct seen_message *iam)
{
	const char *digits = iam ? fields_text(iam->fields, "calling.digits") : NULL;
	const long nature = iam ? fields_number(iam->fields, "calling.nature") : FIELD_ABSENT;

	if (!digits || !text_is_digits(digits) || (nature != NATURE_NATIONAL && nature != NATURE_INTERNATIONAL))
		return NULL;
	return text_format(owner, "%s%s", nature == NATURE_NATIONAL ? pixit->numbers.country_code : "", digits);
}

/* Two calls must bear the same number, or it may have been made from the call's own. */
static void read_provided_caller(struct answer_sheet *sheet, const struct pixit *given,
                                 struct reading_list *readings)
{
	struct evidence evidence;
	const char *other = global_caller(sheet, given, seen_in(sheet, IMS("401_007"), "IAM", &evidence));
	const char *number = global_caller(sheet, given, seen_in(sheet, IMS("401_001"), "IAM", &evidence));
	const bool is_fixed = text_equal(number, other) && strlen(number) <= E164_DIGITS;

	evidence.text = is_fixed ? "two calls that assert no identity have this calling number"
	                         : "two calls that assert no identity do not have the same calling number";
	readings_add(sheet, readings, PROVIDED_CALLER, is_fixed ? json_string(number) : NULL, evidence);
}

static void read_own_acm(struct answer_sheet *sheet, struct reading_list *readings)
{
	static const struct {
		const char *key;
		const char *field;
	} indicators[] = {
		{ "values.acm_interworking", "bci.interworking" },
		{ "values.acm_isup_all_the_way", "bci.isup_all_the_way" },
		{ "values.acm_isdn_access", "bci.isdn_access" },
	};
	struct evidence evidence;
	const struct seen_message *acm = seen_in(sheet, IMS("203_007"), "ACM", &evidence);

	EACH(indicator, indicators, COUNT_OF(indicators)) {
		const long value = acm ? fields_number(acm->fields, indicator->field) : FIELD_ABSENT;

		evidence.text =
			acm ? text_format(sheet, "the gateway's own ACM has %s %ld", indicator->field, value)
			    : "the gateway sent no ACM of its own";
		readings_add(sheet, readings, indicator->key,
		             value == FIELD_ABSENT ? NULL : json_boolean(value == YES), evidence);
	}
}

void read_values(struct answer_sheet *sheet, const struct pixit *given, struct reading_list *readings)
{
	if (sheet_evaluate(sheet, "6.3.3/1") == TRUTH_TRUE)
		read_provided_caller(sheet, given, readings);
	if (sheet->questionnaire == &questionnaire_ts186002_3)
		read_own_acm(sheet, readings);
}
