#include "reports/findings/findings.h"
#include "reports/store/results_json.h"

static json_t *table_to_json(const struct finding_group *group)
{
	json_t *table = json_array();

	EACH(line, group->table, group->table_size) {
		const struct occurrence *example = line->example;

		json_array_append_new(
			table, json_pack("{s:s, s:s?, s:s, s:s, s:s, s:I}", "row", example->label, "values",
		                         example->row ? example->row->values : NULL, "field",
		                         example->symptom.subject, "expected", example->symptom.expected,
		                         "actual", example->symptom.actual, "count", (json_int_t)line->count));
	}
	return table;
}

static json_t *group_to_json(const struct finding_group *group)
{
	json_t *labels = json_array();
	json_t *also = json_array();

	EACH(occurrence, group->occurrences, group->kept)
		json_array_append_new(labels, json_string(occurrence->label));
	for (size_t i = 0; group->also && i < group->also->count; i++)
		json_array_append_new(also, json_pack("{s:s, s:I}", "summary", group->also->items[i].summary,
		                                      "count", (json_int_t)group->also->items[i].count));
	return json_pack("{s:s, s:s, s:I, s:o, s:o, s:s, s:o, s:o, s:o}", "summary", group->summary, "verdict",
	                 verdict_name(group->verdict), "count", (json_int_t)group->count, "clauses",
	                 json_of_texts(group->clauses), "hints", json_of_texts(group->hints), "example",
	                 group->occurrences->label, "table", table_to_json(group), "also", also, "rows",
	                 labels);
}

json_t *findings_to_json(const struct findings *findings)
{
	json_t *list = json_array();

	EACH(group, findings->items, findings->count)
		json_array_append_new(list, group_to_json(group));
	return list;
}
