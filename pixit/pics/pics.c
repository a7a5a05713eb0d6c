#include "pixit/pics/pics.h"

#include "base/file.h"
#include "pixit/pics/pics_table.h"
#include "pixit/pics/written_answer.h"
#include "pixit/reading/json_file.h"

enum {
	NOTE_LIMIT = 5000,
};

const char *pics_item_id(TALLOC_CTX *owner, const char *written)
{
	const char *id = text_without_spaces(owner, written);

	return text_after(id, "PICS") ? text_after(id, "PICS") : id;
}

bool pics_item_is_well_formed(const char *id)
{
	const size_t table = table_number_length(id);

	return table && id[table] == '/' && is_item_number(id + table + 1);
}

static bool read_answer(struct pics *pics, const char *id, const char *written, struct written_answer *answer,
                        struct problem *problem)
{
	if (written_answer_read(pics, written, answer))
		return true;
	if (source_garbles(&pics->sources.items[0], written))
		return PROBLEM(problem, "item %s: the answer cannot be read: " SAVE_AS_UTF8, id);
	return PROBLEM(problem, "item %s: expected true or false, yes or no, or N/A, found \"%.60s\"", id,
	               written);
}

static bool refuse_second_answer(const char *id, struct problem *problem)
{
	return PROBLEM(problem, "item %s is answered twice, once with yes and once with no", id);
}

static bool set_answer(struct pics *pics, const char *id, enum truth truth, struct problem *problem)
{
	struct text_list *same = truth == TRUTH_TRUE ? &pics->answers.yes : &pics->answers.no;
	const struct text_list *other = truth == TRUTH_TRUE ? &pics->answers.no : &pics->answers.yes;

	if (truth == TRUTH_UNKNOWN || text_list_has(*same, id))
		return true;
	if (text_list_has(*other, id))
		return refuse_second_answer(id, problem);
	text_list_add(pics, same, id);
	return true;
}

static bool refuse_item(struct pics *pics, const char *id, struct problem *problem)
{
	return problem_unknown_name(problem, "item", id, proforma_item_ids(pics, pics->proforma));
}

bool pics_answer(struct pics *pics, const char *item, const char *answer, struct problem *problem)
{
	const char *id = pics_item_id(pics, item);

	return proforma_item_description(pics->proforma, id) ? pics_take(pics, id, answer, "", problem)
	                                                     : refuse_item(pics, id, problem);
}

static const char *joined(TALLOC_CTX *owner, const char *first, const char *second)
{
	if (!first || !*first)
		return second && *second ? second : NULL;
	return second && *second ? text_format(owner, "%s; %s", first, second) : first;
}

static bool add_note(struct pics *pics, struct pics_note added, struct problem *problem)
{
	EACH(note, pics->notes, pics->note_count) {
		if (!text_equal(note->item, added.item))
			continue;
		if (text_equal(note->answer, "none"))
			note->answer = added.answer;
		if (!note->remark)
			note->remark = added.remark;
		return text_equal(added.answer, "none") || text_equal(note->answer, added.answer) ||
		       refuse_second_answer(added.item, problem);
	}
	if (pics->note_count == NOTE_LIMIT)
		return PROBLEM(problem, "there are more than %d items", NOTE_LIMIT);
	*PUSH(pics, pics->notes, pics->note_count) = added;
	return true;
}

bool pics_take(struct pics *pics, const char *item, const char *answer, const char *remark,
               struct problem *problem)
{
	static const char *const words[] = {
		[TRUTH_FALSE] = "no", [TRUTH_UNKNOWN] = "none", [TRUTH_TRUE] = "yes"
	};
	struct pics_note note = { .item = pics_item_id(pics, item) };
	struct written_answer written;

	note.is_cited = proforma_item_description(pics->proforma, note.item) != NULL;
	if (!note.is_cited && !pics_item_is_well_formed(note.item))
		return refuse_item(pics, note.item, problem);
	if (!read_answer(pics, note.item, answer, &written, problem)) {
		if (note.is_cited)
			return false;
		/* Proformas also ask for values, such as a timer's. */
		written = (struct written_answer){ TRUTH_UNKNOWN, text_copy(pics, answer) };
	}
	if (note.is_cited && !set_answer(pics, note.item, written.truth, problem))
		return false;
	note.answer = words[written.truth];
	note.remark = joined(pics, written.remark, remark);
	if (note.remark && source_garbles(&pics->sources.items[0], note.remark)) {
		note.remark = NULL;
		pics->lost_remarks++;
	}
	return (note.is_cited && !note.remark) || add_note(pics, note, problem);
}

static void remove_from(struct text_list *list, const char *id)
{
	for (size_t i = list->count; i-- > 0;)
		if (text_equal(list->items[i], id))
			ERASE(list->items, list->count, i);
}

void pics_forget(struct pics *pics, const char *item)
{
	remove_from(&pics->answers.yes, pics_item_id(pics, item));
	remove_from(&pics->answers.no, pics_item_id(pics, item));
}

static bool blame_key(const struct pics *pics, const char *key, struct problem *problem)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const char *place = source_locate(scratch, pics->sources, NULL, key);

	problem_prefix(problem, "%s", place ? place : pics->path);
	talloc_free(scratch);
	return false;
}

static const char *answer_text(TALLOC_CTX *owner, const json_t *value)
{
	if (json_is_string(value) || json_is_null(value))
		return json_is_null(value) ? "" : json_string_value(value);
	return json_is_boolean(value) ? (json_is_true(value) ? "yes" : "no") : json_excerpt(owner, value);
}

static bool read_items(struct pics *pics, json_t *items, struct problem *problem)
{
	const char *id = NULL;
	json_t *value = NULL;

	if (!json_is_object(items)) {
		problem_set(problem, "items: expected an object such as { \"6.1.1/1\": true }");
		return blame_key(pics, "items", problem);
	}
	json_object_foreach(items, id, value)
		if (!pics_take(pics, id, answer_text(pics, value), "", problem))
			return blame_key(pics, id, problem);
	return true;
}

static bool read_root(struct pics *pics, json_t *root, struct problem *problem)
{
	const char *keys[] = { "suite", "items", OBSERVED_KEY };
	const json_t *observed = json_object_get(root, OBSERVED_KEY);
	const char *suite = json_string_value(json_object_get(root, "suite"));
	const char *key = NULL;
	json_t *value = NULL;

	json_object_foreach(root, key, value)
		if (!text_list_has(TEXT_LIST_OF(keys), key))
			return problem_unknown_name(problem, "key", key,
			                            (struct text_list){ keys, COUNT_OF(keys) }) ||
			       blame_key(pics, key, problem);
	if (observed && !json_is_boolean(observed))
		return PROBLEM(problem, OBSERVED_KEY ": expected true or false") ||
		       blame_key(pics, OBSERVED_KEY, problem);
	pics->is_observed = json_is_true(observed);
	pics->proforma = suite ? proforma_with_items(proforma_find(text_without_spaces(pics, suite))) : NULL;

	if (pics->proforma)
		return read_items(pics, json_object_get(root, "items"), problem);
	if (suite)
		problem_unknown_name(problem, "suite", suite, proforma_suites(pics));
	else
		problem_set(problem, "suite: expected one of %s, in quotes",
		            text_join(pics, proforma_suites(pics), ", "));
	return blame_key(pics, "suite", problem);
}

struct pics *pics_read(TALLOC_CTX *owner, const char *path, struct problem *problem)
{
	struct pics *pics = NEW(owner, struct pics);
	struct bytes stored;

	pics->path = text_copy(pics, path);
	if (!file_read(pics, path, &stored, problem))
		return NULL;
	if (bytes_start_with(stored, ZIP_SIGNATURE)) {
		*PUSH(pics, pics->sources.items, pics->sources.count) =
			(struct source_file){ .path = pics->path, .stored = stored };
		return pics_workbook_read(pics, problem) ? pics : NULL;
	}
	if (!source_add(pics, path, stored, &pics->sources, problem))
		return NULL;
	if (source_is_table(pics->sources.items))
		return pics_table_read(pics, problem) ? pics : NULL;

	json_t *root = json_source_parse(pics, &pics->sources, problem);

	return root && read_root(pics, root, problem) ? pics : NULL;
}

struct text_list pics_warnings(TALLOC_CTX *owner, const struct pics *pics)
{
	struct text_list warnings = source_warnings(owner, pics->sources);
	struct text_list uncited = { 0 };

	EACH(note, pics->notes, pics->note_count)
		if (!note->is_cited)
			text_list_add(owner, &uncited, note->item);
	if (uncited.count)
		text_list_add(owner, &warnings,
		              text_format(owner,
		                          "%s has %zu item%s that no purpose of %s cites. Such an item is kept "
		                          "for the test report, and selects nothing: %s",
		                          pics->path, uncited.count, uncited.count == 1 ? "" : "s",
		                          pics->proforma->suite, text_join(owner, uncited, ", ")));
	if (pics->lost_remarks)
		text_list_add(owner, &warnings,
		              text_format(owner, "%s: remarks are left out (%zu), since " SAVE_AS_UTF8,
		                          pics->path, pics->lost_remarks));
	return warnings;
}

struct text_list pics_conflicts(TALLOC_CTX *owner, const struct pics *pics)
{
	struct text_list conflicts = { 0 };
	struct problem never;

	for (const struct pics_rule *rule = pics->proforma->rules; rule && rule->forbidden; rule++)
		if (expression_evaluate(expression_parse(owner, rule->forbidden, &never), &pics->answers) ==
		    TRUTH_TRUE)
			text_list_add(owner, &conflicts,
			              text_format(owner, "%s: %s", rule->forbidden, rule->reason));
	return conflicts;
}

bool pics_selects(TALLOC_CTX *owner, const struct pics *pics, const char *selection, const char **why_not,
                  struct problem *problem)
{
	const struct expression *expression = expression_parse(owner, selection, problem);

	if (!expression)
		return false;

	const enum truth truth = expression_evaluate(expression, &pics->answers);
	struct text_list items = expression_deciding_items(owner, expression, &pics->answers);

	if (truth == TRUTH_UNKNOWN && pics->is_observed) {
		*why_not = text_format(owner, UNDECIDED "the observed PICS has no answer for item %s",
		                       text_join(owner, items, ", "));
		return true;
	}
	if (truth == TRUTH_UNKNOWN)
		return PROBLEM(problem, "%s has no answer for item %s", pics->path,
		               text_join(owner, items, ", "));
	EACH(item, items.items, items.count)
		*item = text_format(owner, "PICS %s is %s", *item,
		                    text_list_has(pics->answers.yes, *item) ? "true" : "false");
	*why_not = truth == TRUTH_TRUE ? NULL : text_join(owner, items, ", ");
	return true;
}
