/* The value types of settings. */
#include "pixit/reading/settings.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

const struct alphabet digits_alphabet = { DECIMAL_DIGITS, "digits", .grouped = true };
const struct alphabet country_alphabet = { DECIMAL_DIGITS, "digits", .grouped = true, .international = true };
const struct alphabet dotted_alphabet = { DECIMAL_DIGITS ".", .description = "digits and dots" };
const struct alphabet host_alphabet = { LETTERS DECIMAL_DIGITS ".-:[]", .description = "a host name" };
const struct alphabet uri_alphabet = { LETTERS DECIMAL_DIGITS "-._~:/?#[]@!$&'()*+,;=%",
	                               .description = "a URI" };

const char *setting_expectation(TALLOC_CTX *owner, const struct setting *setting)
{
	struct text_list choices = { 0 };

	switch (setting->type) {
	case SETTING_FLAG:
		return "true or false";
	case SETTING_INTEGER:
	case SETTING_IDENTIFIER:
		return text_format(owner, "a whole number from %ld to %ld", setting->minimum, setting->maximum);
	case SETTING_REAL:
		return text_format(owner, "a number from %ld to %ld", setting->minimum, setting->maximum);
	case SETTING_CHOICE:
		for (const char *const *choice = setting->choices; *choice; choice++)
			text_list_add(owner, &choices, text_format(owner, "\"%s\"", *choice));
		return text_join(owner, choices, " or ");
	case SETTING_TEXT:
		return text_format(owner, "%s, in quotes, of at most %ld characters",
		                   setting->alphabet->description, setting->maximum);
	case SETTING_DURATION:
		return "a duration such as \"500ms\" or \"20s\"";
	case SETTING_TOLERANCE:
		return "a share such as \"10%\" or a duration such as \"500ms\"";
	case SETTING_ADDRESS:
		return "an IP address and port such as \"192.0.2.1:5060\"";
	case SETTING_CIRCUITS:
		return text_format(owner, "up to %d circuits such as \"1-15,17-31\"", CIRCUIT_SET_LIMIT);
	case SETTING_PATH:
		return "a file's path, in quotes";
	case SETTING_PROSE:
		return text_format(owner, "text, in quotes, of at most %ld bytes", setting->maximum);
	case SETTING_POINT_CODE:
		return "a whole number, or three parts such as \"2-100-3\"";
	case SETTING_WORDS:
		return "a list of words, each in quotes";
	case SETTING_GROUPS:
		return "an object of objects, whose values are numbers or text";
	case SETTING_LIST:
		break;
	}
	return "a list of objects";
}

static bool parse_choice(const struct setting *setting, const char *text, int *choice)
{
	for (*choice = 0; setting->choices[*choice]; ++*choice)
		if (text_equal_any_case(setting->choices[*choice], text))
			return true;
	return false;
}

static bool parse_tolerance(const char *text, struct tolerance *tolerance)
{
	char *rest = NULL;
	const double percent = strtod(text, &rest);

	if (rest == text || !text_equal(rest + strspn(rest, " "), "%"))
		return duration_parse(text, &tolerance->fixed);
	tolerance->fraction = percent / 100;
	return percent >= 0 && percent < 100;
}

static bool parse_words(TALLOC_CTX *owner, const json_t *array, struct text_list *words)
{
	for (size_t i = 0; i < json_array_size(array) && json_is_string(json_array_get(array, i)); i++)
		text_list_add(owner, words, text_copy(owner, json_string_value(json_array_get(array, i))));
	return json_is_array(array) && words->count == json_array_size(array);
}

static bool parse_point_code(TALLOC_CTX *owner, const char *text, long *code)
{
	const struct text_list parts = text_split(owner, text, "-");
	long part = 0;

	if (text_to_number(text, code))
		return *code <= HIGHEST_POINT_CODE;
	*code = 0;
	EACH(written, parts.items, parts.count) {
		if (parts.count != 3 || !text_to_number(*written, &part) || part > UINT8_MAX)
			return false;
		*code = *code << CHAR_BIT | part;
	}
	*code |= POINT_CODE_IN_PARTS;
	return parts.count == 3;
}

static bool parse_text(TALLOC_CTX *owner, const struct setting *setting, const char *text, const char **member)
{
	const struct alphabet *alphabet = setting->alphabet;

	if (alphabet->grouped)
		text = text_without_spaces(owner, text);
	text += alphabet->international && *text == '+';
	*member = text;
	return *text && strlen(text) <= (size_t)setting->maximum && !text[strspn(text, alphabet->characters)];
}

static bool parse_number(const struct setting *setting, const char *text, void *member)
{
	char *rest = NULL;
	const double number = strtod(text, &rest);

	if (text[strspn(text, DECIMAL_DIGITS "+-.e")] || rest == text || *rest ||
	    number < (double)setting->minimum || number > (double)setting->maximum)
		return false;
	if (setting->type == SETTING_REAL) {
		*(double *)member = number;
		return true;
	}
	*(long *)member = (long)number;
	return (double)(long)number == number;
}

static bool parse_string(TALLOC_CTX *owner, const struct setting *setting, const char *text, void *member)
{
	switch (setting->type) {
	case SETTING_CHOICE:
		return parse_choice(setting, text, member);
	case SETTING_TEXT:
		return parse_text(owner, setting, text, member);
	case SETTING_FLAG:
		return answer_parse(text, member);
	case SETTING_INTEGER:
	case SETTING_REAL:
		return parse_number(setting, text, member);
	case SETTING_IDENTIFIER:
		((struct identifier *)member)->is_set = true;
		return parse_number(setting, text, &((struct identifier *)member)->number);
	case SETTING_PROSE:
		*(const char **)member = text;
		return strlen(text) <= (size_t)setting->maximum;
	case SETTING_PATH:
		*(const char **)member = text;
		return *text;
	case SETTING_POINT_CODE:
		return parse_point_code(owner, text, member);
	case SETTING_DURATION:
		return duration_parse(text, member) && *(usec_t *)member > 0;
	case SETTING_TOLERANCE:
		return parse_tolerance(text, member);
	case SETTING_ADDRESS:
		return address_parse(text, member);
	case SETTING_CIRCUITS:
		return circuit_set_parse(owner, text, member);
	default:
		return false;
	}
}

/* Quotes around a number, or none, make no difference. */
static bool parse_scalar(TALLOC_CTX *owner, const struct setting *setting, const json_t *value, void *member)
{
	if (setting->type == SETTING_WORDS)
		return parse_words(owner, value, member);
	if (json_is_string(value))
		return parse_string(owner, setting,
		                    text_trimmed(owner, json_string_value(value), json_string_length(value)),
		                    member);
	if (json_is_boolean(value))
		return setting->type == SETTING_FLAG &&
		       parse_string(owner, setting, json_excerpt(owner, value), member);
	return json_is_number(value) && setting->type != SETTING_PATH &&
	       parse_string(owner, setting, json_excerpt(owner, value), member);
}

static bool parse_list(TALLOC_CTX *owner, const struct setting *setting, json_t *array,
                       struct setting_list *list, struct problem *problem)
{
	char *items = NEW_ARRAY(owner, char, json_array_size(array) * setting->item_size);

	*list = (struct setting_list){ items, json_array_size(array) };
	for (size_t i = 0; i < list->count; i++) {
		const struct settings_part part = { setting->members, items + i * setting->item_size };

		if (!json_is_object(json_array_get(array, i)))
			return PROBLEM(problem, "entry %zu is not an object", i + 1);
		if (!settings_read(owner, json_array_get(array, i), &part, 1, problem))
			return PROBLEM_IN(problem, "entry %zu", i + 1);
	}
	return true;
}

static const char *scalar_text(TALLOC_CTX *owner, const json_t *value)
{
	if (json_is_string(value))
		return text_trimmed(owner, json_string_value(value), json_string_length(value));
	if (json_is_boolean(value))
		return text_of_number(owner, json_is_true(value));
	return json_is_number(value) ? text_format(owner, "%.17g", json_number_value(value)) : NULL;
}

static bool parse_groups(TALLOC_CTX *owner, json_t *object, struct grouped_values *values,
                         struct problem *problem)
{
	const char *group = NULL;
	const char *name = NULL;
	json_t *members = NULL;
	json_t *value = NULL;

	json_object_foreach(object, group, members) {
		const char *kept = text_printable(owner, group);

		if (!json_is_object(members) && !json_is_null(members))
			return PROBLEM(problem, "%.40s: expected an object, found %s", kept,
			               json_excerpt(owner, members));
		*PUSH(owner, values->items, values->count) = (struct grouped_value){ .group = kept };
		json_object_foreach(members, name, value) {
			const struct grouped_value entry = { kept, text_printable(owner, name),
				                             scalar_text(owner, value) };

			if (entry.text)
				*PUSH(owner, values->items, values->count) = entry;
			else if (!json_is_null(value))
				return PROBLEM(problem, "%.40s: %.60s: expected a number or text, found %s",
				               kept, entry.name, json_excerpt(owner, value));
		}
	}
	return true;
}

bool setting_parse(TALLOC_CTX *owner, const struct setting *setting, json_t *value, void *member,
                   struct problem *problem)
{
	if (setting->type == SETTING_LIST && json_is_array(value))
		return parse_list(owner, setting, value, member, problem);
	if (setting->type == SETTING_GROUPS && json_is_object(value))
		return parse_groups(owner, value, member, problem);
	return parse_scalar(owner, setting, value, member) ||
	       PROBLEM(problem, "expected %s, found %s", setting_expectation(owner, setting),
	               json_excerpt(owner, value));
}
