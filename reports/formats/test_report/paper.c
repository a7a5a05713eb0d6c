#include "reports/formats/test_report/paper.h"

#include "reports/groups.h"
#include "reports/header.h"
#include "reports/store/results_json.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

EMBED_TEXT(test_report_style, "reports/html/test-report.css");

/* Within a style sheet's string, and the element around it, no ASCII but letters and digits is safe. */
static void write_style_string(const char *text, FILE *out)
{
	for (const unsigned char *c = (const unsigned char *)text; *c; c++)
		fprintf(out, isalnum(*c) || !isascii(*c) ? "%c" : "\\%06x", *c);
}

struct paper *paper_begin(const struct results *results, const char *title, FILE *out)
{
	struct paper *paper = NEW(NULL, struct paper);
	const char *number = header_entry(paper, results, "number");
	const char *running_title = text_format(paper, "%s %s", title, *number ? number : "(no number stated)");

	*paper = (struct paper){ results, out, findings_of_results(paper, results), coverage_of(paper, results),
		                 memory_scope(paper) };
	MARKUP(out,
	       "<!doctype html>\n<html lang=en>\n<meta charset=utf-8>\n"
	       "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; style-src "
	       "'unsafe-inline'\">\n"
	       "<title>%s</title>\n",
	       running_title);
	fprintf(out, "<style>\n%s@page { @bottom-left { content: \"", test_report_style);
	write_style_string(running_title, out);
	MARKUP(out, "\"; } }\n</style>\n<h1>%s</h1>\n", title);
	return paper;
}

const char *paper_member(const struct paper *paper, const json_t *object, const char *key)
{
	return json_member_text(paper->scratch, object, key, "");
}

const char *paper_number(const struct paper *paper, size_t number)
{
	return text_format(paper->scratch, "%zu", number);
}

void paper_write_entry(const struct paper *paper, const char *name, const char *value)
{
	MARKUP(paper->out, "<tr><th scope=row>%s<td>%s\n", name, value);
}

static int compare_texts(const void *a, const void *b)
{
	return strcmp(*(const char *const *)a, *(const char *const *)b);
}

struct text_list paper_cases_of(const struct paper *paper, const struct finding_group *group,
                                enum case_kinds kinds)
{
	struct text_list ids = { 0 };

	EACH(occurrence, group->occurrences, group->kept)
		if (kinds & (occurrence->result->derived_from ? DERIVED_CASES : ETSI_CASES) &&
		    !text_list_has(ids, occurrence->result->id))
			text_list_add(paper->scratch, &ids, occurrence->result->id);
	if (ids.count)
		qsort(ids.items, ids.count, sizeof(ids.items[0]), compare_texts);
	return ids;
}

const char *paper_extent(const struct paper *paper, const struct case_result *result)
{
	const size_t rows = MAX(result->rows_in_all, result->row_count);
	size_t run = 0;

	EACH(row, result->rows, result->row_count)
		run += row_run_count(row) > 0;
	if (run && rows > 1)
		return text_format(paper->scratch, "%zu of %zu rows", run, rows);
	return run ? "yes" : "no";
}

void paper_write_group(const struct paper *paper, const struct case_result *result,
                       const struct case_result *previous, size_t columns)
{
	const char *number = group_number(paper->scratch, result->id);

	if (!previous || !text_equal(number, group_number(paper->scratch, previous->id)))
		MARKUP(paper->out, "<tr class=group><th colspan=%s>%s %s\n", paper_number(paper, columns),
		       number, group_name(result->suite, result->id, result->derived_from));
}

size_t paper_count_conflicts(const struct paper *paper)
{
	size_t count = 0;

	for (size_t i = 0; i < json_array_size(paper->results->setups); i++)
		count += json_array_size(
			json_object_get(json_array_get(paper->results->setups, i), "conflicts"));
	return count;
}
