#include "pixit/forms.h"

#include "pixit/pics/pics.h"

#include <string.h>

#define DRAFT "http://json-schema.org/draft-07/schema#"
#define DURATION "[0-9]+(\\.[0-9]+)? *(ms|s|min)"

static json_t *default_of(const struct setting *setting)
{
	if (setting->fallback == REQUIRED || text_equal(setting->fallback, UNSET))
		return json_null();
	return json_loads(setting->fallback, JSON_DECODE_ANY, NULL);
}

/* The part of a key after its section, or all of it. */
static const char *own_name(const struct setting *setting)
{
	return strchr(setting->key, '.') ? strchr(setting->key, '.') + 1 : setting->key;
}

static const char *section_name(TALLOC_CTX *owner, const struct setting *setting)
{
	return strchr(setting->key, '.') ? text_head(owner, setting->key, strcspn(setting->key, ".")) : NULL;
}

static const char *explanation_of(TALLOC_CTX *owner, const struct setting *setting)
{
	struct buffer *text = buffer_new(owner);

	buffer_printf(text, "%s%s Takes %s.", setting->fallback == REQUIRED ? "REQUIRED. " : "",
	              setting->description, setting_expectation(owner, setting));
	for (const struct setting *member = setting->members; member && member->key; member++)
		buffer_printf(text, " `%s`%s: %s", member->key,
		              member->fallback == REQUIRED ? "" : " (optional)", member->description);
	return buffer_text(text);
}

static void add_explained(json_t *object, const char *name, const char *explanation, json_t *value)
{
	char *comment = text_format(NULL, COMMENT_MARK " %s", name);

	json_object_set_new(object, comment, json_string(explanation));
	json_object_set_new(object, name, value);
	talloc_free(comment);
}

json_t *settings_form(const struct settings_part *parts, size_t count, const char *schema_file)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	json_t *form = json_pack("{s:s}", SCHEMA_KEY, schema_file);

	EACH(part, parts, count) {
		for (const struct setting *setting = part->table; setting->key; setting++) {
			const char *section = section_name(scratch, setting);

			if (section && !json_object_get(form, section))
				json_object_set_new(form, section, json_object());
			add_explained(section ? json_object_get(form, section) : form, own_name(setting),
			              explanation_of(scratch, setting), default_of(setting));
		}
	}
	talloc_free(scratch);
	return form;
}

static json_t *object_schema(void)
{
	return json_pack("{s:s, s:{}, s:{s:{}}, s:b}", "type", "object", "properties", "patternProperties",
	                 "^" COMMENT_MARK, "additionalProperties", false);
}

static void add_property(json_t *schema, const char *name, json_t *property)
{
	json_object_set_new(json_object_get(schema, "properties"), name, property);
}

static void add_required(json_t *schema, const char *name)
{
	const json_t *listed = NULL;
	size_t index = 0;

	if (!json_object_get(schema, "required"))
		json_object_set_new(schema, "required", json_array());
	json_array_foreach(json_object_get(schema, "required"), index, listed)
		if (text_equal(json_string_value(listed), name))
			return;
	json_array_append_new(json_object_get(schema, "required"), json_string(name));
}

static json_t *text_matching(const char *pattern)
{
	return json_pack("{s:s, s:s}", "type", "string", "pattern", pattern);
}

static json_t *text_schema(TALLOC_CTX *scratch, const struct setting *setting)
{
	struct buffer *characters = buffer_new(scratch);

	for (const char *character = setting->alphabet->characters; *character; character++)
		buffer_printf(characters, strchr("[]-", *character) ? "\\%c" : "%c", *character);
	return text_matching(text_format(scratch, "^[%s]{1,%ld}$", buffer_text(characters), setting->maximum));
}

static json_t *choice_schema(const struct setting *setting)
{
	json_t *choices = json_array();

	for (const char *const *choice = setting->choices; *choice; choice++)
		json_array_append_new(choices, json_string(*choice));
	if (setting->fallback != REQUIRED)
		json_array_append_new(choices, json_null());
	return json_pack("{s:s, s:o}", "type", "string", "enum", choices);
}

static void add_settings(TALLOC_CTX *scratch, json_t *schema, const struct setting *table);

static json_t *value_schema(TALLOC_CTX *scratch, const struct setting *setting)
{
	switch (setting->type) {
	case SETTING_FLAG:
		return json_pack("{s:s}", "type", "boolean");
	case SETTING_INTEGER:
	case SETTING_IDENTIFIER:
	case SETTING_REAL:
		return json_pack("{s:s, s:I, s:I}", "type",
		                 setting->type == SETTING_REAL ? "number" : "integer", "minimum",
		                 (json_int_t)setting->minimum, "maximum", (json_int_t)setting->maximum);
	case SETTING_CHOICE:
		return choice_schema(setting);
	case SETTING_TEXT:
		return text_schema(scratch, setting);
	case SETTING_DURATION:
		return text_matching("^" DURATION "$");
	case SETTING_TOLERANCE:
		return text_matching("^([0-9]+(\\.[0-9]+)? *%|" DURATION ")$");
	case SETTING_ADDRESS:
		return text_matching("^([0-9.]+|\\[[0-9A-Fa-f:.]+\\]):[0-9]+$");
	case SETTING_CIRCUITS:
		return text_matching("^[0-9][0-9, -]*$");
	case SETTING_PATH:
		return text_matching(".");
	case SETTING_PROSE:
		return json_pack("{s:s}", "type", "string");
	case SETTING_POINT_CODE:
		return json_pack("{s:[s,s], s:s, s:i, s:i}", "type", "integer", "string", "pattern",
		                 "^[0-9]+(-[0-9]+-[0-9]+)?$", "minimum", 0, "maximum", HIGHEST_POINT_CODE);
	case SETTING_WORDS:
		return json_pack("{s:s, s:{s:s}}", "type", "array", "items", "type", "string");
	case SETTING_GROUPS:
		return json_pack("{s:s, s:{s:{}}, s:{s:[s,s], s:{s:[s,s,s,s]}}}", "type", "object",
		                 "patternProperties", "^" COMMENT_MARK, "additionalProperties", "type",
		                 "object", "null", "additionalProperties", "type", "integer", "string",
		                 "boolean", "null");
	case SETTING_LIST:
		break;
	}

	json_t *entry = object_schema();

	add_settings(scratch, entry, setting->members);
	return json_pack("{s:s, s:o}", "type", "array", "items", entry);
}

static void allow_null(json_t *schema)
{
	json_t *type = json_object_get(schema, "type");

	if (json_is_array(type))
		json_array_append_new(type, json_string("null"));
	else
		json_object_set_new(schema, "type", json_pack("[O, s]", type, "null"));
}

static void add_settings(TALLOC_CTX *scratch, json_t *schema, const struct setting *table)
{
	for (const struct setting *setting = table; setting->key; setting++) {
		const char *section = section_name(scratch, setting);
		json_t *sections = json_object_get(schema, "properties");
		json_t *property = value_schema(scratch, setting);

		if (section && !json_object_get(sections, section))
			add_property(schema, section, object_schema());

		json_t *parent = section ? json_object_get(sections, section) : schema;

		json_object_set_new(property, "description", json_string(setting->description));
		if (setting->fallback == REQUIRED) {
			add_required(parent, own_name(setting));
			add_required(schema, section ? section : setting->key);
		} else {
			allow_null(property);
			json_object_set_new(property, "default", default_of(setting));
		}
		add_property(parent, own_name(setting), property);
	}
}

static json_t *file_schema(const char *title)
{
	json_t *schema = json_pack("{s:s, s:s}", SCHEMA_KEY, DRAFT, "title", title);

	json_object_update_new(schema, object_schema());
	add_property(schema, SCHEMA_KEY, json_pack("{s:s}", "type", "string"));
	add_property(schema, INCLUDE_KEY, json_pack("{s:s}", "type", "string"));
	return schema;
}

json_t *settings_schema(const struct settings_part *parts, size_t count, const char *title)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	json_t *schema = file_schema(title);

	EACH(part, parts, count)
		add_settings(scratch, schema, part->table);
	talloc_free(scratch);
	return schema;
}

json_t *pics_form(const struct proforma *proforma)
{
	json_t *items = json_object();

	for (const struct pics_item *item = proforma->items; item && item->id; item++)
		add_explained(items, item->id, item->description, json_null());
	return json_pack(
		"{s:s, s:s, s:s, s:o}", SCHEMA_KEY, PICS_SCHEMA_FILE, COMMENT_MARK,
		"Answer true or false: the gateway... The descriptions are inferred from the purposes. An item "
		"may stay null until a case that you run depends on it.",
		"suite", proforma->suite, "items", items);
}

static json_t *rule_for_suite(const struct proforma *proforma)
{
	json_t *items = object_schema();

	for (const struct pics_item *item = proforma->items; item && item->id; item++)
		add_property(items, item->id,
		             json_pack("{s:[s,s], s:s}", "type", "boolean", "null", "description",
		                       item->description));
	return json_pack("{s:{s:{s:{s:s}}}, s:{s:{s:o}}}", "if", "properties", "suite", "const",
	                 proforma->suite, "then", "properties", "items", items);
}

json_t *pics_schema(void)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const struct text_list suites = proforma_suites(scratch);
	json_t *schema = file_schema("mgcftest PICS");
	json_t *names = json_array();
	json_t *rules = json_array();

	EACH(suite, suites.items, suites.count) {
		json_array_append_new(names, json_string(*suite));
		json_array_append_new(rules, rule_for_suite(proforma_find(*suite)));
	}
	add_property(schema, "suite", json_pack("{s:o}", "enum", names));
	add_property(schema, "items", json_pack("{s:s}", "type", "object"));
	add_property(schema, OBSERVED_KEY, json_pack("{s:s}", "type", "boolean"));
	add_required(schema, "suite");
	add_required(schema, "items");
	json_object_set_new(schema, "allOf", rules);
	talloc_free(scratch);
	return schema;
}
