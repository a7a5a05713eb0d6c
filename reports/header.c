#include "reports/header.h"

#include "reports/store/results_json.h"

#include <string.h>

#define KEY_PREFIX "report."

static const char *const keys[] = { "number",  "lab",        "client", "gateway",      "engineer",
	                            "manager", "test_dates", "date",   "lab_comments", "client_comments" };

static const char *printable_entry(TALLOC_CTX *owner, const char *key, const char *value)
{
	const struct text_list lines = text_split(owner, value, "\r\n");

	EACH(line, lines.items, lines.count)
		*line = text_printable(owner, *line);
	return text_join(owner, lines, strstr(key, "comments") ? "\n" : " ");
}

bool header_set(json_t *header, const char *assignment, struct problem *problem)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const char *start =
		text_after(assignment, KEY_PREFIX) ? text_after(assignment, KEY_PREFIX) : assignment;
	const char *key = text_head(scratch, start, strcspn(start, "="));
	const char *value = strchr(start, '=');
	const bool valid = value && text_list_has(TEXT_LIST_OF(keys), key);

	if (valid)
		json_object_set_new(header, key, json_string(printable_entry(scratch, key, value + 1)));
	else
		problem_set(problem,
		            "--set %s: after a run only the test report's entries can be set, as " KEY_PREFIX
		            "KEY=TEXT with one of these keys: %s",
		            key, text_join(scratch, TEXT_LIST_OF(keys), ", "));
	talloc_free(scratch);
	return valid;
}

/* What the set-ups have under that key, each value once. */
static const char *as_recorded(TALLOC_CTX *owner, const struct results *results, const char *key)
{
	struct text_list values = { 0 };

	for (size_t i = 0; i < json_array_size(results->setups); i++) {
		const char *value = json_member_text(owner, json_array_get(results->setups, i), key, "");

		if (*value && !text_list_has(values, value))
			text_list_add(owner, &values, value);
	}
	return text_join(owner, values, "; ");
}

const char *header_entry(TALLOC_CTX *owner, const struct results *results, const char *key)
{
	const char *value = json_string_value(json_object_get(results->header, key));

	return value && *value ? printable_entry(owner, key, value) : as_recorded(owner, results, key);
}

struct text_list header_changes(TALLOC_CTX *owner, const struct results *results)
{
	struct text_list changed = { 0 };

	EACH(key, keys, COUNT_OF(keys))
		if (json_string_length(json_object_get(results->header, *key)))
			text_list_add(owner, &changed, *key);
	return changed;
}
