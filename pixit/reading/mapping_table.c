#include "pixit/reading/mapping_table.h"

#include "base/csv.h"

#include <stdlib.h>
#include <string.h>

#define NO_COLUMN SIZE_MAX

enum role {
	CAUSE,
	STATUS,
	CONDITION,
	ROLE_COUNT,
};

static const struct {
	const char *name;
	/* A heading has one of these in it. Ends with NULL. */
	const char *words[5];
	long lowest;
	long highest;
} roles[ROLE_COUNT] = {
	[CAUSE] = { "cause", { "cause", "850", "isup" }, 1, 127 },
	[STATUS] = { "status", { "status", "sip", "response" }, 300, 699 },
	[CONDITION] = { "condition", { "condition", "location", "diagnostic" }, 0, 0 },
};

struct layout {
	enum role from;
	enum role to;
	/* NULL if the table has none. */
	const struct csv_row *header;
	size_t columns[ROLE_COUNT];
};

static const char *cell_at(const struct csv_row *row, size_t column)
{
	return column < row->cells.count ? row->cells.items[column] : "";
}

/* Such as #N/A or #REF!, which stands where a value was meant to be. */
static bool is_formula_error(const char *cell)
{
	return *cell == '#' && cell[1] >= 'A' && cell[1] <= 'Z' && !strchr(cell, ' ') &&
	       (strchr("!?", cell[strlen(cell) - 1]) || text_equal(cell, "#N/A") || text_equal(cell, "#NV"));
}

static bool is_comment(const struct csv_row *row)
{
	return *cell_at(row, 0) == '#' && !is_formula_error(cell_at(row, 0));
}

/* Also "486 Busy Here", and "17.0" as spreadsheets write it; but nothing that could mean a second number. */
static bool read_number(const char *cell, long *number)
{
	char *text = text_without_spaces(NULL, cell);
	const size_t digits = strspn(text, DECIMAL_DIGITS);
	const char *rest = text + digits;
	const bool is_whole = !*rest || (strchr(".,", *rest) && rest[1] && !rest[1 + strspn(rest + 1, "0")] &&
	                                 strlen(rest) <= 3);
	const bool has_name =
		*rest && cell[strspn(cell, DECIMAL_DIGITS)] == ' ' && !strpbrk(rest, DECIMAL_DIGITS);
	const bool is_split = strspn(cell + strcspn(cell, DECIMAL_DIGITS), DECIMAL_DIGITS) != digits;

	*number = strtol(text, NULL, 10);
	talloc_free(text);
	return digits && !is_split && (is_whole || has_name);
}

static size_t count_numbers(const struct csv_row *row)
{
	size_t count = 0;
	long number;

	EACH(cell, row->cells.items, row->cells.count)
		count += read_number(*cell, &number);
	return is_comment(row) ? 0 : count;
}

/* With the separator that gives the most lines of two numbers. A comma is last, since it also marks decimals.
 */
static struct csv_rows read_rows(TALLOC_CTX *owner, struct bytes text)
{
	struct csv_rows best = { 0 };
	size_t most = 0;

	for (const char *separator = ";\t,"; *separator; separator++) {
		const struct csv_rows rows = csv_read(owner, text, *separator);
		size_t pairs = 0;

		EACH(row, rows.items, rows.count)
			pairs += count_numbers(row) >= 2;
		if (pairs > most || !most) {
			best = rows;
			most = pairs;
		}
	}
	return best;
}

static bool mentions(const char *heading, enum role role)
{
	for (const char *const *word = roles[role].words; *word; word++)
		if (strcasestr(heading, *word))
			return true;
	return false;
}

static bool heads(const char *heading, enum role role)
{
	if (role == CONDITION)
		return mentions(heading, CONDITION);
	return mentions(heading, role) && !mentions(heading, role == CAUSE ? STATUS : CAUSE) &&
	       !mentions(heading, CONDITION);
}

static bool is_header(const struct csv_row *row)
{
	bool has_cause = false;
	bool has_status = false;

	EACH(cell, row->cells.items, row->cells.count) {
		has_cause |= heads(*cell, CAUSE);
		has_status |= heads(*cell, STATUS);
	}
	return has_cause && has_status && !is_comment(row) && !count_numbers(row);
}

/* "Cause" and "Cause name" are told apart by what the first line of values has below them. */
static bool find_column(struct layout *layout, enum role role, const struct csv_row *first,
                        struct problem *problem)
{
	const struct text_list headings = layout->header->cells;
	size_t *found = &layout->columns[role];
	long number;

	*found = NO_COLUMN;
	for (size_t i = 0; i < headings.count; i++) {
		if (!heads(headings.items[i], role) ||
		    (role != CONDITION && !read_number(cell_at(first, i), &number)))
			continue;
		if (*found != NO_COLUMN)
			return PROBLEM(problem,
			               "both \"%s\" and \"%s\" could be the column of the %s; keep one",
			               headings.items[*found], headings.items[i], roles[role].name);
		*found = i;
	}
	return *found != NO_COLUMN || role == CONDITION ||
	       PROBLEM(problem, "the column of the %s has no single number in line %u", roles[role].name,
	               first->line);
}

static bool find_columns(struct layout *layout, const struct csv_row *first, struct problem *problem)
{
	layout->columns[layout->from] = 0;
	layout->columns[layout->to] = 1;
	layout->columns[CONDITION] = NO_COLUMN;
	if (!layout->header)
		return count_numbers(first) == 2 ||
		       PROBLEM(problem, "there are more than two numbers; head the columns Cause and Status");
	return find_column(layout, CAUSE, first, problem) && find_column(layout, STATUS, first, problem) &&
	       (layout->from == STATUS || find_column(layout, CONDITION, first, problem));
}

static bool read_value(const struct layout *layout, const struct csv_row *row, enum role role, long *value,
                       struct problem *problem)
{
	const char *cell = cell_at(row, layout->columns[role]);

	if (!*cell)
		return PROBLEM(problem, "the %s is missing; give one, or start the line with #",
		               roles[role].name);
	if (!read_number(cell, value))
		return PROBLEM(problem,
		               "\"%.60s\" is not one %s; write one number a line, and start a remark with #",
		               cell, roles[role].name);
	return (*value >= roles[role].lowest && *value <= roles[role].highest) ||
	       PROBLEM(problem, "\"%.60s\" is no %s, which is from %ld to %ld", cell, roles[role].name,
	               roles[role].lowest, roles[role].highest);
}

static bool parse_condition(const char *cell, enum mapping_condition *condition)
{
	*condition = MAPPED_ALWAYS;
	if (text_equal_any_case(cell, "user"))
		*condition = MAPPED_IF_FROM_USER;
	else if (text_equal_any_case(cell, "CCBS possible"))
		*condition = MAPPED_IF_CCBS_POSSIBLE;
	return *condition != MAPPED_ALWAYS || !*cell;
}

static bool read_condition(const struct layout *layout, const struct csv_row *row,
                           enum mapping_condition *condition, struct problem *problem)
{
	const char *cell = cell_at(row, layout->columns[CONDITION]);

	/* Elsewhere it would pass for a remark, and the line would apply to every REL. */
	if (layout->from == CAUSE && layout->columns[CONDITION] == NO_COLUMN)
		EACH(other, row->cells.items, row->cells.count)
			if (**other && parse_condition(*other, condition))
				return PROBLEM(problem, "\"%s\" needs a column that is headed Condition",
				               *other);
	return parse_condition(cell, condition) ||
	       PROBLEM(problem, "\"%.60s\" is no condition; write \"user\", \"CCBS possible\" or nothing",
	               cell);
}

/* An empty line, a remark, a subheading, or the header again. */
static bool holds_no_mapping(const struct layout *layout, const struct csv_row *row)
{
	const char *cause = cell_at(row, layout->columns[CAUSE]);
	const char *status = cell_at(row, layout->columns[STATUS]);

	if (is_comment(row))
		return true;
	if (layout->header && text_equal(cause, cell_at(layout->header, layout->columns[CAUSE])) &&
	    text_equal(status, cell_at(layout->header, layout->columns[STATUS])))
		return true;
	return (!*cause || !*status) && !strpbrk(cause, DECIMAL_DIGITS) && !strpbrk(status, DECIMAL_DIGITS) &&
	       count_numbers(row) < 2;
}

static bool take_row(TALLOC_CTX *owner, const struct layout *layout, const struct csv_row *row,
                     struct mapping_table *table, struct problem *problem)
{
	struct mapping_line mapping = { .line = row->line };

	if (!read_value(layout, row, layout->from, &mapping.from, problem) ||
	    !read_value(layout, row, layout->to, &mapping.to, problem) ||
	    !read_condition(layout, row, &mapping.condition, problem))
		return false;

	const struct mapping_line *earlier = mapping_table_find(table, mapping.from, mapping.condition);

	if (earlier && earlier->condition == mapping.condition)
		return earlier->to == mapping.to ||
		       PROBLEM(problem, "%s %ld gives %ld here, but %ld in line %u", roles[layout->from].name,
		               mapping.from, mapping.to, earlier->to, earlier->line);
	*PUSH(owner, table->items, table->count) = mapping;
	return true;
}

/* With no header, a line with a cell that starts like a value is no title. */
static bool is_title(const struct csv_row *row)
{
	EACH(cell, row->cells.items, row->cells.count)
		if (strspn(*cell, DECIMAL_DIGITS) || is_formula_error(*cell))
			return false;
	return true;
}

bool mapping_table_read(TALLOC_CTX *owner, const struct source_file *file, enum mapping_direction direction,
                        struct mapping_table *table, struct problem *problem)
{
	if (file->text.size && memchr(file->text.data, '\0', file->text.size))
		return PROBLEM(problem, "%s: not text; save it from the spreadsheet as CSV", file->path);

	const struct csv_rows rows = read_rows(owner, file->text);
	struct layout layout = { .from = direction == CAUSE_TO_STATUS ? CAUSE : STATUS,
		                 .to = direction == CAUSE_TO_STATUS ? STATUS : CAUSE };
	size_t first = 0;
	size_t start = 0;

	if (rows.unclosed_quote)
		return PROBLEM(problem, "%s:%u: a quotation mark is never closed", file->path,
		               rows.unclosed_quote);
	for (; first < rows.count && count_numbers(&rows.items[first]) < 2; first++) {
		if (is_header(&rows.items[first])) {
			layout.header = &rows.items[first];
			start = first + 1;
		} else if (!layout.header && start == first &&
		           (is_comment(&rows.items[first]) || is_title(&rows.items[first]))) {
			start++;
		}
	}
	if (first == rows.count)
		return PROBLEM(problem,
		               "%s:1: no line has one cause and one status, with a comma, a semicolon or a tab "
		               "between them",
		               file->path);
	if (!find_columns(&layout, &rows.items[first], problem))
		return PROBLEM_IN(problem, "%s:%u", file->path,
		                  layout.header ? layout.header->line : rows.items[first].line);
	EACH(row, rows.items + start, rows.count - start)
		if (!holds_no_mapping(&layout, row) && !take_row(owner, &layout, row, table, problem))
			return PROBLEM_IN(problem, "%s:%u", file->path, row->line);
	return true;
}

const struct mapping_line *mapping_table_find(const struct mapping_table *table, long from,
                                              enum mapping_condition condition)
{
	const struct mapping_line *general = NULL;

	EACH(line, table->items, table->count) {
		if (line->from == from && line->condition == condition)
			return line;
		if (line->from == from && line->condition == MAPPED_ALWAYS)
			general = line;
	}
	return general;
}
