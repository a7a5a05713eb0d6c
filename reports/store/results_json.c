#include "reports/store/results_json.h"

#include "base/bytes.h"
#include "reports/coverage.h"
#include "reports/findings/findings.h"
#include "reports/groups.h"

#include <limits.h>
#include <string.h>
#include <sys/param.h>
#include <time.h>

#define TIME_FORMAT "%Y-%m-%dT%H:%M:%SZ"

enum {
	RESULTS_FORMAT = 1,
};

const char *results_start_text(TALLOC_CTX *owner, const struct results *results)
{
	const time_t seconds = results->started / SECOND;
	char started[sizeof("1970-01-01T00:00:00Z")] = "";
	struct tm calendar;

	strftime(started, sizeof(started), TIME_FORMAT, gmtime_r(&seconds, &calendar));
	return text_copy(owner, started);
}

json_t *heading_to_json(const struct results *results)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	json_t *heading = json_pack("{s:i, s:s, s:s, s:I, s:o, s:O, s:O}", "format", RESULTS_FORMAT, "version",
	                            results->version, "started", results_start_text(scratch, results),
	                            "duration_ms", (json_int_t)(results->duration / MILLISECOND), "caveats",
	                            json_of_texts(results->caveats), "request", results->request, "setups",
	                            results->setups);

	json_object_set(heading, "header", results->header);
	talloc_free(scratch);
	return heading;
}

json_t *overview_to_json(const struct results *results)
{
	struct findings *findings = findings_of_results(NULL, results);
	const struct coverage coverage = coverage_of(findings, results);
	json_t *overview = heading_to_json(results);

	json_object_update_new(
		overview, json_pack("{s:{s:I, s:I}, s:o, s:o}", "coverage", "selected",
	                            (json_int_t)coverage.selected, "run", (json_int_t)coverage.run, "hints",
	                            json_of_texts(findings->hints), "findings", findings_to_json(findings)));
	talloc_free(findings);
	return overview;
}

json_t *row_to_json(const struct row_result *row)
{

	json_t *differences = json_array();
	json_t *runs = json_object();

	EACH(difference, row->differences.items, row->differences.count)
		json_array_append_new(differences,
		                      json_pack("{s:s, s:s, s:s}", "field", difference->field, "expected",
		                                difference->expected, "actual", difference->actual));
	EACH(verdict, verdicts_in_order, VERDICT_COUNT)
		if (row->runs[*verdict])
			json_object_set_new(runs, verdict_name(*verdict), json_integer(row->runs[*verdict]));
	return json_pack("{s:s, s:s, s:s, s:s?, s:s?, s:o, s:I, s:o, s:o, s:o, s:o, s:o, s:s*}", "name",
	                 row->name, "verdict", verdict_name(row->verdict), "reason", row->reason, "pcap",
	                 row->pcap, "source", row->source, "notes", json_of_texts(row->notes), "duration_ms",
	                 (json_int_t)(row->duration / MILLISECOND), "frame",
	                 row->offending_frame ? json_integer((json_int_t)row->offending_frame) : json_null(),
	                 "differences", differences, "runs", runs, "rules", json_of_texts(row->broken_rules),
	                 "waived", json_of_texts(row->waived_rules), "values", row->values);
}

json_t *case_to_json(const struct case_result *result)
{
	const struct row_result *worst = case_worst_row(result);
	const bool names_row = result->row_count > 1 && worst->verdict > VERDICT_PASS;
	json_t *rows = json_array();

	EACH(row, result->rows, result->row_count)
		json_array_append_new(rows, row_to_json(row));
	return json_pack(
		"{s:s, s:s, s:s, s:b, s:s?, s:s, s:s, s:s, s:s, s:s?, s:s?, s:I, s:I, s:s, s:o, s:o}", "suite",
		result->suite, "id", result->id, "group",
		group_name(result->suite, result->id, result->derived_from), "derived",
		result->derived_from != NULL, "derived_from", result->derived_from, "title", result->title,
		"standard", result->standard, "clause", result->clause, "selection", result->selection,
		"erratum", result->erratum, "profile", result->profile, "setup", (json_int_t)result->setup,
		"rows_in_all", (json_int_t)MAX(result->rows_in_all, result->row_count), "verdict",
		verdict_name(worst->verdict), "reason",
		names_row ? json_sprintf("%s: %s", worst->name, worst->reason) : json_string(worst->reason),
		"rows", rows);
}

/* A case at a time, one to a line, so that the whole is never in memory twice. */
void results_json_write(const struct results *results, FILE *out)
{
	json_t *heading = overview_to_json(results);

	fputc('{', out);
	json_dumpf(heading, out, JSON_EMBED);
	json_decref(heading);
	fputs(",\n\"cases\": [", out);
	EACH(result, results->cases, results->case_count) {
		json_t *entry = case_to_json(result);

		fputs(result == results->cases ? "\n" : ",\n", out);
		json_dumpf(entry, out, 0);
		json_decref(entry);
	}
	fputs("\n]}\n", out);
}

json_t *json_of_text(const char *text)
{
	char *shown = text ? text_printable(NULL, text) : NULL;
	json_t *value = text ? json_string(shown) : json_null();

	talloc_free(shown);
	return value;
}

json_t *json_of_texts(struct text_list texts)
{
	json_t *array = json_array();

	EACH(text, texts.items, texts.count)
		json_array_append_new(array, json_of_text(*text));
	return array;
}

static const char *printable(TALLOC_CTX *owner, const json_t *value, const char *otherwise)
{
	return json_is_string(value) ? text_printable(owner, json_string_value(value)) : otherwise;
}

const char *json_member_text(TALLOC_CTX *owner, const json_t *object, const char *key, const char *otherwise)
{
	return printable(owner, json_object_get(object, key), otherwise);
}

unsigned json_member_count(const json_t *object, const char *key)
{
	const json_int_t count = json_integer_value(json_object_get(object, key));

	return count > 0 && count <= INT_MAX ? (unsigned)count : 0;
}

bool heading_from_json(struct results *results, json_t *heading, struct problem *problem)
{
	const unsigned format = json_member_count(heading, "format");
	struct tm calendar = { 0 };

	if (format == 0)
		return PROBLEM(problem, "these are no results of mgcftest");
	if (format > RESULTS_FORMAT)
		return PROBLEM(problem, "the results have format %u, which needs a later version of mgcftest",
		               format);
	results->version = json_member_text(results, heading, "version", "unknown");
	results->duration = json_member_count(heading, "duration_ms") * MILLISECOND;
	if (strptime(json_member_text(results, heading, "started", ""), TIME_FORMAT, &calendar))
		results->started = timegm(&calendar) * SECOND;
	for (size_t i = 0; i < json_array_size(json_object_get(heading, "caveats")); i++)
		results_add_caveat(
			results,
			printable(results, json_array_get(json_object_get(heading, "caveats"), i), ""));
	json_array_extend(results->setups, json_object_get(heading, "setups"));
	json_object_update(results->request, json_object_get(heading, "request"));
	json_object_update(results->header, json_object_get(heading, "header"));
	return true;
}

struct text_list json_member_texts(TALLOC_CTX *owner, const json_t *object, const char *key)
{
	struct text_list texts = { 0 };
	const json_t *item = NULL;
	size_t index = 0;

	json_array_foreach(json_object_get(object, key), index, item)
		text_list_add(owner, &texts, printable(owner, item, ""));
	return texts;
}

static void read_details(TALLOC_CTX *owner, const json_t *entry, struct row_result *row)
{
	const json_t *runs = json_object_get(entry, "runs");
	const json_t *item = NULL;
	size_t index = 0;

	row->notes = json_member_texts(owner, entry, "notes");
	row->broken_rules = json_member_texts(owner, entry, "rules");
	row->waived_rules = json_member_texts(owner, entry, "waived");
	json_array_foreach(json_object_get(entry, "differences"), index, item)
		*PUSH(owner, row->differences.items, row->differences.count) =
			(struct difference){ json_member_text(owner, item, "field", ""),
			                     json_member_text(owner, item, "expected", ""),
			                     json_member_text(owner, item, "actual", "") };
	EACH(verdict, verdicts_in_order, VERDICT_COUNT)
		row->runs[*verdict] = json_member_count(runs, verdict_name(*verdict));
	if (!runs && row->verdict != VERDICT_SKIPPED && !text_after(row->reason, "not run"))
		row->runs[row->verdict] = 1;
}

bool row_from_json(TALLOC_CTX *owner, const json_t *entry, struct row_result *row, struct problem *problem)
{
	*row = (struct row_result){
		.name = json_member_text(owner, entry, "name", NULL),
		.reason = json_member_text(owner, entry, "reason", ""),
		.source = json_member_text(owner, entry, "source", NULL),
		.values = json_member_text(owner, entry, "values", NULL),
		.pcap = json_member_text(owner, entry, "pcap", NULL),
		.duration = json_member_count(entry, "duration_ms") * MILLISECOND,
		.offending_frame = json_member_count(entry, "frame"),
	};
	if (!row->name || !verdict_parse(json_string_value(json_object_get(entry, "verdict")), &row->verdict))
		return PROBLEM(problem, "a row lacks its name or its verdict");
	/* The folder may come from somebody else, and merging copies the captures. */
	if (row->pcap &&
	    (!bytes_start_with(bytes_of_text(row->pcap), "evidence/") || strstr(row->pcap, "/../")))
		return PROBLEM(problem, "the capture %s is not within evidence/", row->pcap);
	read_details(owner, entry, row);
	return true;
}

bool case_from_json(struct results *results, const json_t *entry, struct problem *problem)
{
	const json_t *rows = json_object_get(entry, "rows");
	const struct case_result result = {
		.suite = json_member_text(results, entry, "suite", NULL),
		.id = json_member_text(results, entry, "id", NULL),
		.title = json_member_text(results, entry, "title", ""),
		.standard = json_member_text(results, entry, "standard", ""),
		.clause = json_member_text(results, entry, "clause", ""),
		.selection = json_member_text(results, entry, "selection", ""),
		.derived_from = json_member_text(results, entry, "derived_from", NULL),
		.erratum = json_member_text(results, entry, "erratum", NULL),
		.profile = json_member_text(results, entry, "profile", NULL),
		.setup = json_member_count(entry, "setup"),
		.rows = NEW_ARRAY(results, struct row_result, json_array_size(rows)),
		.row_count = json_array_size(rows),
		.rows_in_all = json_member_count(entry, "rows_in_all"),
	};

	if (!result.suite || !result.id || result.row_count == 0)
		return PROBLEM(problem, "a case lacks its suite, its identifier or its rows");
	for (size_t i = 0; i < result.row_count; i++)
		if (!row_from_json(results, json_array_get(rows, i), &result.rows[i], problem))
			return PROBLEM_IN(problem, "%s", result.id);
	*PUSH(results, results->cases, results->case_count) = result;
	return true;
}

bool results_json_read(struct results *results, const char *path, struct problem *problem)
{
	json_error_t error;
	json_t *root = json_load_file(path, 0, &error);

	if (!root)
		return PROBLEM(problem, "%s:%d: not valid JSON: %s", path, error.line, error.text);

	json_t *cases = json_object_get(root, "cases");
	bool read = heading_from_json(results, root, problem) &&
	            (json_is_array(cases) || PROBLEM(problem, "there are no cases"));

	/* Each part is freed once it has been read, so that the whole is never in memory twice. */
	json_object_del(root, "findings");
	for (size_t i = 0; read && i < json_array_size(cases); i++) {
		read = case_from_json(results, json_array_get(cases, i), problem);
		json_array_set_new(cases, i, json_null());
	}
	json_decref(root);
	results_sort(results);
	return read || PROBLEM_IN(problem, "%s", path);
}
