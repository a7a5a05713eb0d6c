#include "pixit/pics/pics_layout.h"

#include "pixit/pics/pics.h"
#include "pixit/pics/written_answer.h"

#include <ctype.h>
#include <string.h>

#define NO_COLUMN SIZE_MAX

enum {
	LONGEST_COLUMN_NAME = 200,
	ENTRY_LIMIT = 10000,
};

struct columns {
	size_t item;
	size_t table;
	size_t answer;
	size_t remark;
	/* For forms with a column for each answer. */
	size_t yes;
	size_t no;
	size_t not_applicable;
};

struct walk {
	TALLOC_CTX *owner;
	const char *path;
	const struct sheet *sheet;
	bool has_header;
	struct columns columns;
	/* From the latest heading or Table cell, or NULL; and the item numbers that have come under a heading.
	 */
	const char *table;
	struct text_list numbers;
};

static const char *cell_of(const struct csv_row *row, size_t column)
{
	return column < row->cells.count ? row->cells.items[column] : "";
}

static const char *place_of(const struct walk *walk, const struct csv_row *row)
{
	return walk->sheet->name ? text_format(walk->owner, "%s, sheet \"%.40s\", row %u", walk->path,
	                                       walk->sheet->name, row->line)
	                         : text_format(walk->owner, "%s:%u", walk->path, row->line);
}

/* The row's cells as names of columns: "Support (Y/N)" becomes "Support". */
static struct text_list names_in(TALLOC_CTX *owner, const struct csv_row *row)
{
	struct text_list names = { 0 };

	EACH(cell, row->cells.items, row->cells.count) {
		const size_t length = strcspn(*cell, "(?:[");

		text_list_add(owner, &names,
		              length && length <= LONGEST_COLUMN_NAME
		                      ? text_without_spaces(owner, text_head(owner, *cell, length))
		                      : "");
	}
	return names;
}

/* The first of the wanted names decides where the row has several. */
static size_t find_column(TALLOC_CTX *owner, struct text_list names, const char *wanted)
{
	const struct text_list known = text_split(owner, wanted, " ");

	EACH(name, known.items, known.count)
		for (size_t column = 0; column < names.count; column++)
			if (text_equal_any_case(names.items[column], *name))
				return column;
	return NO_COLUMN;
}

/* A header may come again above each table, and may have a second row that divides Support into Yes and No. */
static bool take_header(struct walk *walk, const struct csv_row *row)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const struct text_list names = names_in(scratch, row);
	struct columns found = {
		.item = find_column(scratch, names,
		                    "picsitem item itemno. itemno itemnumber pics id reference"),
		.table = find_column(scratch, names, "table tableno. tableno tablenumber picstable"),
		.answer = find_column(scratch, names,
		                      "answer support supported y/n yes/no supporty/n implemented value"),
		.remark = find_column(scratch, names, "remark remarks comment comments note notes"),
		.yes = find_column(scratch, names, "yes y"),
		.no = find_column(scratch, names, "no n"),
		.not_applicable = find_column(scratch, names, "n/a na"),
	};
	const bool has_both = found.yes != NO_COLUMN && found.no != NO_COLUMN;

	talloc_free(scratch);
	if (!has_both)
		found.yes = found.no = found.not_applicable = NO_COLUMN;
	if (walk->has_header && is_item_number(cell_of(row, walk->columns.item)))
		return false;
	if (walk->has_header &&
	    pics_item_is_well_formed(pics_item_id(walk->owner, cell_of(row, walk->columns.item))))
		return false;
	if (found.item != NO_COLUMN && (found.answer != NO_COLUMN || has_both)) {
		walk->columns = found;
		walk->has_header = true;
		return true;
	}
	if (!walk->has_header || !has_both || *cell_of(row, walk->columns.item))
		return false;
	walk->columns.yes = found.yes;
	walk->columns.no = found.no;
	walk->columns.not_applicable = found.not_applicable;
	return true;
}

/* "Table 4: Roles" and "6.2.1 Basic call" are headings. A plain 4 is an item, unless `surely` says otherwise.
 */
static const char *table_in(TALLOC_CTX *owner, const char *text, bool surely)
{
	const char *rest = after_spaces(text_after(text, "PICS") ?: text);
	const char *number = after_spaces(text_after(rest, "Table") ?: rest);
	const size_t length = table_number_length(number);

	if (!length || (number[length] == '/' && number[length + 1]) || isalnum((unsigned char)number[length]))
		return NULL;
	return surely || number != rest || memchr(number, '.', length) ? text_head(owner, number, length)
	                                                               : NULL;
}

static bool take_heading(struct walk *walk, const char *text)
{
	const char *table = table_in(walk->owner, text, false);

	if (table) {
		walk->table = table;
		walk->numbers = (struct text_list){ 0 };
	}
	return table;
}

static const char *first_cell(const struct csv_row *row)
{
	EACH(cell, row->cells.items, row->cells.count)
		if (**cell)
			return *cell;
	return "";
}

static const char *answer_in(const struct walk *walk, const struct csv_row *row)
{
	const struct columns *columns = &walk->columns;
	const char *yes = cell_of(row, columns->yes);
	const char *no =
		*cell_of(row, columns->no) ? cell_of(row, columns->no) : cell_of(row, columns->not_applicable);
	struct written_answer mark;

	if (columns->yes == NO_COLUMN)
		return cell_of(row, columns->answer);
	if (*yes && *no)
		return "both Yes and No";
	if (!*no)
		return is_tick(yes) || text_equal_any_case(yes, "x") ? "yes" : yes;
	return written_answer_read(walk->owner, no, &mark) ? "no" : no;
}

/* Where an item's number comes twice, a heading between the two was not understood. */
static bool qualify_item(struct walk *walk, const struct csv_row *row, const char **item,
                         struct problem *problem)
{
	const char *table_cell = cell_of(row, walk->columns.table);

	if (*table_cell)
		walk->table = table_in(walk->owner, table_cell, true);
	if (!is_item_number(*item))
		return true;
	if (!walk->table)
		return PROBLEM(problem,
		               "unknown item \"%s\"; give its table's number, as in 6.2.1/%s, in a column "
		               "Table, or in a "
		               "heading above it such as \"Table 6.2.1\"",
		               *item, *item);
	if (walk->columns.table == NO_COLUMN && text_list_has(walk->numbers, *item))
		return PROBLEM(
			problem,
			"item %s comes twice in table %s; a heading such as \"Table 6.2.1\" may be missing",
			*item, walk->table);
	text_list_add(walk->owner, &walk->numbers, *item);
	*item = text_format(walk->owner, "%s/%s", walk->table, *item);
	return true;
}

static bool take_row(struct walk *walk, const struct csv_row *row, struct pics_entries *entries,
                     struct problem *problem)
{
	struct pics_entry entry = { .item = pics_item_id(walk->owner, cell_of(row, walk->columns.item)),
		                    .answer = answer_in(walk, row),
		                    .remark = cell_of(row, walk->columns.remark) };
	const bool is_numbered = is_item_number(entry.item);

	if (!*entry.answer && !pics_item_is_well_formed(entry.item)) {
		const bool has_table_cell = *cell_of(row, walk->columns.table);

		if (has_table_cell)
			walk->table = table_in(walk->owner, cell_of(row, walk->columns.table), true);
		/* A title, a note, or a condition below a table. */
		if ((!has_table_cell && take_heading(walk, first_cell(row))) || !is_numbered || !walk->table)
			return true;
	}
	if (entries->count == ENTRY_LIMIT)
		return PROBLEM(problem, "there are more than %d items", ENTRY_LIMIT);
	if (!qualify_item(walk, row, &entry.item, problem))
		return false;
	entry.place = place_of(walk, row);
	*PUSH(walk->owner, entries->items, entries->count) = entry;
	return true;
}

bool pics_layout_read(TALLOC_CTX *owner, const char *path, const struct sheet *sheet,
                      struct pics_entries *entries, struct problem *problem)
{
	struct walk walk = { .owner = owner, .path = path, .sheet = sheet };

	if (sheet->name)
		take_heading(&walk, sheet->name);
	EACH(row, sheet->rows.items, sheet->rows.count) {
		if (take_header(&walk, row)) {
			entries->first_header = entries->first_header ?: place_of(&walk, row);
		} else if (!walk.has_header) {
			take_heading(&walk, first_cell(row));
			EACH(cell, row->cells.items, row->cells.count)
				if (**cell)
					text_list_add(owner, &entries->front_matter, *cell);
		} else if (!take_row(&walk, row, entries, problem)) {
			return PROBLEM_IN(problem, "%s", place_of(&walk, row));
		}
	}
	return true;
}
