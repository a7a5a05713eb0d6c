#include "pixit/pics.h"

#include "pixit/json_file.h"

static bool read_items(struct pics *pics, json_t *items, struct problem *problem)
{
	const char *id = NULL;
	json_t *value = NULL;

	if (!json_is_object(items))
		return PROBLEM(problem, "items: expected an object such as { \"6.1.1/1\": true }");
	json_object_foreach(items, id, value) {
		if (!proforma_item_description(pics->proforma, id))
			return problem_unknown_name(problem, "item", id,
			                            proforma_item_ids(pics, pics->proforma));
		if (json_is_null(value))
			continue;
		if (!json_is_boolean(value))
			return PROBLEM(problem, "item %s: expected true or false, found %s", id,
			               json_excerpt(pics, value));
		text_list_add(pics, json_is_true(value) ? &pics->answers.yes : &pics->answers.no, id);
	}
	return true;
}

static bool read_root(struct pics *pics, json_t *root, struct problem *problem)
{
	const char *keys[] = { "suite", "items" };
	const char *suite = json_string_value(json_object_get(root, "suite"));
	const char *key = NULL;
	json_t *value = NULL;

	json_object_foreach(root, key, value)
		if (!text_equal(key, "suite") && !text_equal(key, "items"))
			return problem_unknown_name(problem, "key", key,
			                            (struct text_list){ keys, COUNT_OF(keys) });
	if (!suite)
		return PROBLEM(problem, "suite: expected one of %s, in quotes",
		               text_join(pics, proforma_suites(pics), ", "));
	pics->proforma = proforma_find(suite);
	if (!pics->proforma)
		return problem_unknown_name(problem, "suite", suite, proforma_suites(pics));
	return read_items(pics, json_object_get(root, "items"), problem);
}

struct pics *pics_read(TALLOC_CTX *owner, const char *path, struct problem *problem)
{
	struct pics *pics = NEW(owner, struct pics);
	json_t *root = json_file_read(pics, path, problem);

	pics->path = text_copy(pics, path);
	if (!root)
		return NULL;
	if (read_root(pics, root, problem))
		return pics;
	problem_prefix(problem, "%s", path);
	return NULL;
}

bool pics_selects(TALLOC_CTX *owner, const struct pics *pics, const char *selection, const char **why_not,
                  struct problem *problem)
{
	const struct expression *expression = expression_parse(owner, selection, problem);

	if (!expression)
		return false;

	const enum truth truth = expression_evaluate(expression, &pics->answers);
	struct text_list items = expression_deciding_items(owner, expression, &pics->answers);

	if (truth == TRUTH_UNKNOWN)
		return PROBLEM(problem, "%s has no answer for item %s", pics->path,
		               text_join(owner, items, ", "));
	EACH(item, items.items, items.count)
		*item = text_format(owner, "PICS %s is %s", *item,
		                    text_list_has(pics->answers.yes, *item) ? "true" : "false");
	*why_not = truth == TRUTH_TRUE ? NULL : text_join(owner, items, ", ");
	return true;
}
