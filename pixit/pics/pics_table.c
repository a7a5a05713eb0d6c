#include "pixit/pics/pics_table.h"

#include "pixit/pics/pics_layout.h"
#include "pixit/pics/written_answer.h"

#include <string.h>

bool source_is_table(const struct source_file *file)
{
	const char *extension = strrchr(file->path, '.');
	struct bytes text = file->text;

	if (text_equal_any_case(extension, ".csv") || text_equal_any_case(extension, ".tsv"))
		return true;
	while (text.size && bytes_are_blank(bytes_slice(text, 0, 1)))
		text = bytes_from(text, 1);
	return !text_equal_any_case(extension, ".json") && text.size && !strchr("{[/#", text.data[0]);
}

static bool names_suite(const struct pics_entries *entries, const char *suite)
{
	bool named = false;

	/* "ts102710-2" is also in "PICS for ETSI TS 102 710-2". */
	for (size_t i = 0; !named && i < entries->front_matter.count; i++) {
		char *cell = text_without_spaces(NULL, entries->front_matter.items[i]);

		named = strcasestr(cell, suite);
		talloc_free(cell);
	}
	return named;
}

static size_t count_known_items(const struct pics_entries *entries, const struct proforma *proforma)
{
	size_t known = 0;

	EACH(entry, entries->items, entries->count)
		known += proforma_item_description(proforma, entry->item) != NULL;
	return known;
}

/* With none named, the one that has most of the items. A suite that borrows its items must be named. */
static bool find_suite(struct pics *pics, const struct pics_entries *entries, struct problem *problem)
{
	const struct text_list suites = proforma_suites(pics);
	size_t most = 0;
	bool tied = true;

	EACH(suite, suites.items, suites.count) {
		const struct proforma *proforma = proforma_find(*suite);
		const size_t known = proforma->derives_from ? 0 : count_known_items(entries, proforma);
		const size_t score = names_suite(entries, *suite) ? SIZE_MAX : known;

		if (score < most)
			continue;
		tied = score == most && (tied || pics->proforma != proforma_with_items(proforma));
		most = score;
		pics->proforma = proforma_with_items(proforma);
	}
	return !tied || PROBLEM(problem, "%s: cannot tell the suite; name one of %s in a row above this header",
	                        entries->first_header, text_join(pics, suites, ", "));
}

/* A cross is a tick on most forms, but beside real ticks it may as well be their opposite. */
static bool check_crosses(const struct pics_entries *entries, struct problem *problem)
{
	const struct pics_entry *cross = NULL;
	bool has_tick = false;

	EACH(entry, entries->items, entries->count) {
		has_tick |= is_tick(entry->answer);
		if (!cross && text_equal_any_case(entry->answer, "x"))
			cross = entry;
	}
	return !cross || !has_tick ||
	       PROBLEM(problem,
	               "%s: item %s: X could mean yes or no, since other answers are ticks; write Y or N",
	               cross->place, cross->item);
}

static bool take_entries(struct pics *pics, const struct pics_entries *entries, struct problem *problem)
{
	if (!find_suite(pics, entries, problem) || !check_crosses(entries, problem))
		return false;
	EACH(entry, entries->items, entries->count)
		if (!pics_take(pics, entry->item, entry->answer, entry->remark, problem))
			return PROBLEM_IN(problem, "%s", entry->place);
	return true;
}

bool pics_table_read(struct pics *pics, struct problem *problem)
{
	const struct bytes text = pics->sources.items[0].text;

	if (memchr(text.data, '\0', text.size))
		return PROBLEM(problem, "%s: not text; save it from the spreadsheet as .xlsx or CSV",
		               pics->path);
	for (const char *separator = ",;\t"; *separator; separator++) {
		const struct sheet sheet = { .rows = csv_read(pics, text, *separator) };
		struct pics_entries entries = { 0 };
		const bool whole = pics_layout_read(pics, pics->path, &sheet, &entries, problem);

		if (!entries.first_header)
			continue;
		if (sheet.rows.unclosed_quote)
			return PROBLEM(problem, "%s:%u: a quotation mark is never closed", pics->path,
			               sheet.rows.unclosed_quote);
		return whole && take_entries(pics, &entries, problem);
	}
	return PROBLEM(problem,
	               "%s:1: not JSON, and not a table with a row that heads the columns Item and Answer%s",
	               pics->path,
	               pics->sources.items[0].encoding == ENCODING_UNKNOWN ? ". Besides, " SAVE_AS_UTF8 : "");
}

bool pics_workbook_read(struct pics *pics, struct problem *problem)
{
	struct sheet_list sheets = { 0 };
	struct pics_entries entries = { 0 };

	if (!workbook_read(pics, pics->sources.items[0].stored, &sheets, problem))
		return PROBLEM_IN(problem, "%s", pics->path);
	EACH(sheet, sheets.items, sheets.count)
		if (!pics_layout_read(pics, pics->path, sheet, &entries, problem))
			return false;
	if (!entries.first_header)
		return PROBLEM(problem, "%s: no visible sheet has a row that heads the columns Item and Answer",
		               pics->path);
	return take_entries(pics, &entries, problem);
}

struct bytes pics_table_form(TALLOC_CTX *owner, const struct proforma *proforma)
{
	struct buffer *form = buffer_new(owner);

	CSV_ADD_ROW(form, "Suite", proforma->suite, proforma->document);
	CSV_ADD_ROW(form, "Item", "Answer (Y, N or N/A)", "The gateway... (inferred from the purposes)");
	/* With no prefix, a spreadsheet would take 1/5 for a date. */
	for (const struct pics_item *item = proforma->items; item->id; item++)
		CSV_ADD_ROW(form, text_format(form, "PICS %s", item->id), "", item->description);
	return buffer_bytes(form);
}
