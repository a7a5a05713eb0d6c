/* Walks an object against its tables. The values themselves are read in setting_values.c. */
#include "pixit/reading/settings.h"

#include <stdlib.h>
#include <string.h>

static struct text_list all_keys(TALLOC_CTX *owner, const struct settings_part *parts, size_t count)
{
	struct text_list keys = { 0 };

	EACH(part, parts, count)
		for (const struct setting *setting = part->table; setting->key; setting++)
			text_list_add(owner, &keys, setting->key);
	return keys;
}

static bool has_exactly(struct text_list list, const char *text)
{
	EACH(item, list.items, list.count)
		if (text_equal(*item, text))
			return true;
	return false;
}

static void add_unknown_key(TALLOC_CTX *owner, const char *key, struct text_list known,
                            struct mistakes *mistakes)
{
	struct problem problem;

	problem_unknown_name(&problem, "key", key, known);
	text_list_add(owner, &mistakes->texts, text_copy(owner, problem.text));
}

static void check_section(TALLOC_CTX *owner, const char *section, json_t *object, struct text_list keys,
                          struct mistakes *mistakes)
{
	const char *name = NULL;
	json_t *value = NULL;

	if (!json_is_object(object))
		text_list_add(owner, &mistakes->texts,
		              text_format(owner, "%s: expected an object, found %s", section,
		                          json_excerpt(owner, object)));
	json_object_foreach(object, name, value) {
		char *key = text_format(owner, "%s.%s", section, name);

		if (!has_exactly(keys, key))
			add_unknown_key(owner, key, keys, mistakes);
		talloc_free(key);
	}
}

static void check_keys(TALLOC_CTX *owner, json_t *object, const struct settings_part *parts, size_t count,
                       struct mistakes *mistakes)
{
	TALLOC_CTX *scratch = memory_scope(owner);
	const struct text_list keys = all_keys(scratch, parts, count);
	struct text_list outer_names = { 0 };
	const char *name = NULL;
	json_t *value = NULL;

	EACH(key, keys.items, keys.count)
		text_list_add(scratch, &outer_names, text_head(scratch, *key, strcspn(*key, ".")));
	json_object_foreach(object, name, value) {
		if (!has_exactly(outer_names, name))
			add_unknown_key(owner, name, outer_names, mistakes);
		else if (!has_exactly(keys, name))
			check_section(owner, name, value, keys, mistakes);
	}
	talloc_free(scratch);
}

static json_t *find_value(json_t *object, const char *key)
{
	const char *dot = strchr(key, '.');

	if (!dot)
		return json_object_get(object, key);
	return json_object_get(json_object_getn(object, key, (size_t)(dot - key)), dot + 1);
}

static bool read_setting(TALLOC_CTX *owner, const struct setting *setting, json_t *object, char *target,
                         struct problem *problem)
{
	json_t *given = find_value(object, setting->key);
	json_t *value = json_is_null(given) ? NULL : json_incref(given);

	if (!value && setting->fallback == REQUIRED)
		return PROBLEM(problem, "%s is missing: give %s", setting->key,
		               setting_expectation(owner, setting));
	if (!value && text_equal(setting->fallback, UNSET))
		return true;
	if (!value)
		value = json_loads(setting->fallback, JSON_DECODE_ANY, NULL);

	const bool parsed = setting_parse(owner, setting, value, target + setting->offset, problem);

	json_decref(value);
	return parsed || PROBLEM_IN(problem, "%s", setting->key);
}

void settings_read_all(TALLOC_CTX *owner, json_t *object, const struct settings_part *parts, size_t count,
                       struct mistakes *mistakes)
{
	struct problem problem;

	check_keys(owner, object, parts, count, mistakes);
	EACH(part, parts, count) {
		for (const struct setting *setting = part->table; setting->key; setting++) {
			if (read_setting(owner, setting, object, part->target, &problem))
				continue;
			text_list_add(owner, &mistakes->texts, text_copy(owner, problem.text));
			text_list_add(owner, &mistakes->unread, setting->key);
		}
	}
}

bool settings_read(TALLOC_CTX *owner, json_t *object, const struct settings_part *parts, size_t count,
                   struct problem *problem)
{
	struct mistakes mistakes = { 0 };

	settings_read_all(owner, object, parts, count, &mistakes);
	return !mistakes.texts.count || PROBLEM(problem, "%s", text_join(owner, mistakes.texts, "; "));
}

struct setting_values settings_in_force(TALLOC_CTX *owner, json_t *object, const struct settings_part *parts,
                                        size_t count)
{
	struct setting_values values = { 0 };

	EACH(part, parts, count) {
		for (const struct setting *setting = part->table; setting->key; setting++) {
			const json_t *given = find_value(object, setting->key);
			char *written =
				given && !json_is_null(given) ? json_dumps(given, JSON_ENCODE_ANY) : NULL;

			if (written || (setting->fallback && *setting->fallback))
				*PUSH(owner, values.items, values.count) = (struct setting_value){
					setting->key, written ? text_copy(owner, written) : setting->fallback,
					!written
				};
			free(written);
		}
	}
	return values;
}

bool settings_override(json_t *object, const char *assignment, struct problem *problem)
{
	const size_t dot = strcspn(assignment, ".=");
	const char *equals = strchr(assignment, '=');

	/* Only a list stands outside the sections. */
	if (!equals || (assignment[dot] != '.' && equals[1] != '['))
		return PROBLEM(problem, "expected SECTION.NAME=VALUE, such as timers.T7=30s");

	const char *text = equals + 1;
	const bool is_json = text_equal(text, "null") || *text == '[' || *text == '{' || *text == '"';
	json_t *value = is_json ? json_loads(text, JSON_DECODE_ANY, NULL) : NULL;

	if (assignment[dot] != '.')
		return json_object_setn_new(object, assignment, dot, value) == 0 ||
		       PROBLEM(problem, "expected a list in JSON, such as [\"one\", \"two\"]");
	if (!json_is_object(json_object_getn(object, assignment, dot)))
		json_object_setn_new(object, assignment, dot, json_object());
	return json_object_setn_new(json_object_getn(object, assignment, dot), assignment + dot + 1,
	                            (size_t)(equals - assignment) - dot - 1,
	                            value ? value : json_string(text)) == 0 ||
	       PROBLEM(problem, "not UTF-8 text");
}

static void describe_table(const struct setting *table, const char *prefix, struct buffer *out)
{
	for (const struct setting *setting = table; setting->key; setting++) {
		const char *fallback = setting->fallback ? "none" : "required";

		if (setting->fallback && *setting->fallback)
			fallback = text_format(out, "`%s`", setting->fallback);
		buffer_printf(out, "| `%s%s` | %s | %s | %s |\n", prefix, setting->key,
		              setting_expectation(out, setting), fallback, setting->description);
		if (setting->members)
			describe_table(setting->members, text_format(out, "%s[].", setting->key), out);
	}
}

void settings_describe(const struct settings_part *parts, size_t count, struct buffer *out)
{
	buffer_printf(out, "| key | takes | default | meaning |\n|---|---|---|---|\n");
	EACH(part, parts, count)
		describe_table(part->table, "", out);
}
