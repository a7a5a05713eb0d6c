#include "pixit/reading/workbook.h"

#include "codecs/body/xml_library.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

#define FOLDER "xl/"

/* With these, one long shared string in every cell of a sheet still takes little time and memory. */
enum {
	COLUMN_LIMIT = 64,
	ROW_LIMIT = 20000,
	CELL_LIMIT = 1000,
	SHEET_LIMIT = 256,
	LETTER_COUNT = 26,
	UTF8_TAIL_MASK = 0xc0,
	UTF8_TAIL = 0x80,
};

struct workbook {
	/* For the cells. */
	TALLOC_CTX *owner;
	zip_t *archive;
	size_t unpacked;
	size_t row_count;
	struct text_list strings;
};

static int close_archive(struct workbook *workbook)
{
	zip_discard(workbook->archive);
	return 0;
}

static int free_document(xmlDoc **document)
{
	xmlFreeDoc(*document);
	return 0;
}

static bool is_named(const xmlNode *node, const char *name)
{
	return node->type == XML_ELEMENT_NODE && text_equal((const char *)node->name, name);
}

static const xmlNode *next_named(const xmlNode *node, const char *name)
{
	while (node && !is_named(node, name))
		node = node->next;
	return node;
}

static const xmlNode *child_named(const xmlNode *parent, const char *name)
{
	return parent ? next_named(parent->children, name) : NULL;
}

#define EACH_CHILD(child, parent, name) \
	for (const xmlNode *child = child_named(parent, name); (child); \
	     (child) = next_named((child)->next, name))

static const char *text_in(const xmlNode *first_child)
{
	return first_child && first_child->content ? (const char *)first_child->content : "";
}

static const char *attribute(const xmlNode *element, const char *name)
{
	for (const xmlAttr *found = element->properties; found; found = found->next)
		if (text_equal((const char *)found->name, name))
			return text_in(found->children);
	return "";
}

/* The sizes that an archive states may be false, so what comes out is counted. */
static bool unpack(struct workbook *workbook, const char *name, struct buffer *content, struct problem *problem)
{
	zip_file_t *file = zip_fopen(workbook->archive, name, ZIP_FL_NOCASE);
	uint8_t block[BUFSIZ];
	zip_int64_t size = 0;

	if (!file)
		return PROBLEM(problem, "%s", zip_strerror(workbook->archive));
	while (workbook->unpacked <= WORKBOOK_UNPACKED_LIMIT &&
	       (size = zip_fread(file, block, sizeof(block))) > 0) {
		workbook->unpacked += (size_t)size;
		buffer_add(content, (struct bytes){ block, (size_t)size });
	}
	if (size < 0)
		problem_set(problem, "%s", zip_file_strerror(file));
	else if (size > 0)
		problem_set(problem, "the workbook unpacks to more than the limit of %d bytes",
		            WORKBOOK_UNPACKED_LIMIT);
	zip_fclose(file);
	return size == 0;
}

/* The root element of a part, which lives as long as the workbook. */
static const xmlNode *read_part(struct workbook *workbook, const char *name, struct problem *problem)
{
	struct buffer *content = buffer_new(workbook);
	xmlDoc **document = NEW(workbook, xmlDoc *);
	struct header_list *headers = headers_new(content);

	headers_add(headers, "Content-Type", "application/xml");
	talloc_set_destructor(document, free_document);
	if (unpack(workbook, name, content, problem))
		*document = xml_library_parse(
			&(struct mime_part){ .headers = headers, .content = buffer_bytes(content) }, problem);
	talloc_free(content);
	if (!*document)
		problem_prefix(problem, "its part %.80s", name);
	return *document ? xmlDocGetRootElement(*document) : NULL;
}

static const char *cell_text(TALLOC_CTX *owner, const char *text)
{
	size_t length = strnlen(text, CELL_LIMIT);

	if (!text[length])
		return text_trimmed(owner, text, length);
	while (length && (text[length] & UTF8_TAIL_MASK) == UTF8_TAIL)
		length--;
	return text_format(owner, "%.*s...", (int)length, text);
}

/* A string is one piece, or runs in different fonts. */
static const char *string_in(const struct workbook *workbook, const xmlNode *string)
{
	struct buffer *whole = buffer_new(NULL);

	EACH_CHILD(piece, string, "t")
		buffer_add(whole, bytes_of_text(text_in(piece->children)));
	EACH_CHILD(run, string, "r")
		EACH_CHILD(piece, run, "t")
			buffer_add(whole, bytes_of_text(text_in(piece->children)));

	const char *text = cell_text(workbook->owner, buffer_text(whole));

	talloc_free(whole);
	return text;
}

static bool read_cell(const struct workbook *workbook, const xmlNode *cell, const char **text,
                      struct problem *problem)
{
	const char *type = attribute(cell, "t");
	const xmlNode *element = child_named(cell, "v");
	const char *value = element ? text_in(element->children) : "";
	long index = 0;

	if (text_equal(type, "inlineStr"))
		*text = string_in(workbook, child_named(cell, "is"));
	else if (!*value)
		*text = "";
	else if (text_equal(type, "b"))
		*text = text_equal(value, "0") ? "false" : "true";
	else if (!*type || text_equal(type, "n")) /* Table 6.1 is saved as 6.0999999999999996. */
		*text = text_format(workbook->owner, "%.15g", strtod(value, NULL));
	else if (!text_equal(type, "s"))
		*text = cell_text(workbook->owner, value);
	else if (text_to_number(value, &index) && (size_t)index < workbook->strings.count)
		*text = workbook->strings.items[index];
	else
		return PROBLEM(problem, "the cell %.12s refers to a text that is not there",
		               attribute(cell, "r"));
	return true;
}

/* From 0, for a reference such as C7. */
static size_t column_of(const char *reference, size_t next)
{
	size_t column = 0;

	for (; isupper((unsigned char)*reference) && column <= COLUMN_LIMIT; reference++)
		column = column * LETTER_COUNT + (size_t)(*reference - 'A' + 1);
	return column ? column - 1 : next;
}

static bool read_row(const struct workbook *workbook, const xmlNode *element, struct csv_row *row,
                     struct problem *problem)
{
	size_t next = 0;

	EACH_CHILD(cell, element, "c") {
		const size_t column = column_of(attribute(cell, "r"), next);
		const char *text = "";

		next = column + 1;
		if (column < COLUMN_LIMIT && !read_cell(workbook, cell, &text, problem))
			return false;
		while (*text && row->cells.count <= column)
			text_list_add(workbook->owner, &row->cells, row->cells.count == column ? text : "");
	}
	return true;
}

static bool read_rows(struct workbook *workbook, const xmlNode *root, struct csv_rows *rows,
                      struct problem *problem)
{
	unsigned line = 0;

	EACH_CHILD(element, child_named(root, "sheetData"), "row") {
		long stated = 0;

		line = text_to_number(attribute(element, "r"), &stated) ? (unsigned)stated : line + 1;

		struct csv_row row = { .line = line };

		if (!read_row(workbook, element, &row, problem))
			return false;
		if (!row.cells.count)
			continue;
		if (++workbook->row_count > ROW_LIMIT)
			return PROBLEM(problem, "the workbook has more than the limit of %d rows", ROW_LIMIT);
		*PUSH(workbook->owner, rows->items, rows->count) = row;
	}
	return true;
}

static const char *part_name(struct workbook *workbook, const xmlNode *relationship)
{
	const char *target = attribute(relationship, "Target");

	return *target == '/' ? target + 1 : text_format(workbook, FOLDER "%s", target);
}

static bool read_strings(struct workbook *workbook, const xmlNode *relationships, struct problem *problem)
{
	EACH_CHILD(relationship, relationships, "Relationship") {
		if (!text_equal(strrchr(attribute(relationship, "Type"), '/'), "/sharedStrings"))
			continue;

		const xmlNode *root = read_part(workbook, part_name(workbook, relationship), problem);

		EACH_CHILD(string, root, "si")
			text_list_add(workbook, &workbook->strings, string_in(workbook, string));
		return root;
	}
	return true;
}

static bool read_sheet(struct workbook *workbook, const xmlNode *relationships, const char *id,
                       struct sheet *sheet, struct problem *problem)
{
	EACH_CHILD(relationship, relationships, "Relationship") {
		if (!text_equal(attribute(relationship, "Id"), id))
			continue;

		const xmlNode *root = read_part(workbook, part_name(workbook, relationship), problem);

		return root && read_rows(workbook, root, &sheet->rows, problem);
	}
	return PROBLEM(problem, "the workbook lists it, but does not have it");
}

static bool read_sheets(struct workbook *workbook, struct sheet_list *sheets, struct problem *problem)
{
	if (zip_name_locate(workbook->archive, FOLDER "workbook.xml", ZIP_FL_NOCASE) < 0)
		return PROBLEM(
			problem,
			"an archive or a document, but not an .xlsx workbook; save it as .xlsx or as CSV");

	const xmlNode *root = read_part(workbook, FOLDER "workbook.xml", problem);
	const xmlNode *relationships =
		root ? read_part(workbook, FOLDER "_rels/workbook.xml.rels", problem) : NULL;

	if (!relationships || !read_strings(workbook, relationships, problem))
		return false;
	EACH_CHILD(entry, child_named(root, "sheets"), "sheet") {
		struct sheet sheet = { .name = cell_text(workbook->owner, attribute(entry, "name")) };

		if (strcasestr(attribute(entry, "state"), "hidden"))
			continue;
		if (sheets->count == SHEET_LIMIT)
			return PROBLEM(problem, "the workbook has more than the limit of %d sheets",
			               SHEET_LIMIT);
		if (!read_sheet(workbook, relationships, attribute(entry, "id"), &sheet, problem))
			return PROBLEM_IN(problem, "sheet \"%.40s\"", sheet.name);
		*PUSH(workbook->owner, sheets->items, sheets->count) = sheet;
	}
	return true;
}

static zip_t *open_archive(struct bytes file, struct problem *problem)
{
	zip_error_t error;

	zip_error_init(&error);

	zip_source_t *source = zip_source_buffer_create(file.data, file.size, 0, &error);
	zip_t *archive = source ? zip_open_from_source(source, ZIP_RDONLY, &error) : NULL;

	if (!archive) {
		problem_set(problem, "a workbook or an archive that cannot be opened: %s",
		            zip_error_strerror(&error));
		zip_source_free(source);
	}
	zip_error_fini(&error);
	return archive;
}

bool workbook_read(TALLOC_CTX *owner, struct bytes file, struct sheet_list *sheets, struct problem *problem)
{
	zip_t *archive = open_archive(file, problem);

	if (!archive)
		return false;

	struct workbook *workbook = NEW(owner, struct workbook);

	*workbook = (struct workbook){ .owner = owner, .archive = archive };
	talloc_set_destructor(workbook, close_archive);

	const bool whole = read_sheets(workbook, sheets, problem);

	talloc_free(workbook);
	return whole;
}
