/* A PICS as an .xlsx workbook. */
#include "pixit/pics/pics.h"
#include "pixit/reading/workbook.h"
#include "tests/support/support.h"

#include <zip.h>

#define SHEETS \
	"<workbook xmlns:r='urn:r'><sheets><sheet name='Cover' r:id='a'/><sheet name='Old' state='hidden' " \
	"r:id='c'/>" \
	"<sheet name='Answers' r:id='b'/></sheets></workbook>"
#define RELATIONSHIPS \
	"<Relationships><Relationship Id='a' Target='worksheets/cover.xml'/>" \
	"<Relationship Id='b' Target='/xl/worksheets/answers.xml'/>" \
	"<Relationship Id='s' Type='http://x.example/sharedStrings' Target='strings.xml'/></Relationships>"
#define STRINGS \
	"<sst><si><t>Table</t></si><si><t>Item</t></si><si><t>Support</t></si><si><t>5.1.2</t></si>" \
	"<si><r><t>Not</t></r><r><t xml:space='preserve'> supported </t></r><r><t>(für R2)</t></r></si></sst>"
#define SHEET(rows) "<worksheet><sheetData>" rows "</sheetData></worksheet>"
#define INLINE(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define HEADER "<row r='3'><c r='B3' t='s'><v>0</v></c><c t='s'><v>1</v></c><c r='F3' t='s'><v>2</v></c></row>"

static void add_part(zip_t *archive, const char *name, const char *text)
{
	ck_assert_int_ge(zip_file_add(archive, name, zip_source_buffer(archive, text, strlen(text), 0), 0), 0);
}

static const char *workbook_with(const char *answers)
{
	const char *path = workspace_path("pics.xlsx");
	zip_t *archive = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);

	add_part(archive, answers ? "xl/workbook.xml" : "content.xml", SHEETS);
	add_part(archive, "xl/_rels/workbook.xml.rels", RELATIONSHIPS);
	add_part(archive, "xl/strings.xml", STRINGS);
	add_part(archive, "xl/worksheets/cover.xml", SHEET("<row>" INLINE("PICS for TS 102 710-2") "</row>"));
	add_part(archive, "xl/worksheets/answers.xml", answers ? answers : "");
	ck_assert_int_eq(zip_close(archive), 0);
	return path;
}

START_TEST(every_kind_of_cell_is_read)
{
	const char *answers = SHEET(HEADER "<row><c/>" INLINE(
		"6.1.1") "<c><v>1</v></c><c r='F4' t='b'><v>1</v></c></row>"
	                 "<row><c/>" INLINE(
				 "6.2.1") "<c><v>5.0</v></c><c r='F5' t='s'><v>4</v></c></row>"
	                                  "<row><c r='C6'><v>9</v></c><c r='F6' "
	                                  "t='str'><f>F5</f><v>N</v></c><c r='XFD6'><v>1</v></c></row>"
	                                  "<row><c r='B7'><v>6.0999999999999996</v></c><c><v>2</v></c></row>");
	struct problem problem;
	const struct pics *pics = pics_read(scratch, workbook_with(answers), &problem);

	assert_done(pics != NULL, problem);
	ck_assert_str_eq(pics->proforma->suite, "ts102710-2");
	ck_assert_str_eq(text_join(scratch, pics->answers.yes, " "), "6.1.1/1");
	ck_assert_str_eq(text_join(scratch, pics->answers.no, " "), "6.2.1/5 6.2.1/9");
	ck_assert_str_eq(pics->notes[0].remark, "(für R2)");
	ck_assert_str_eq(pics->notes[1].item, "6.1/2");
}

static const struct {
	const char *answers;
	const char *words;
} faults[] = {
	{ NULL, "not an .xlsx workbook" },
	{ SHEET(""), "no visible sheet has a row that heads" },
	{ "<worksheet>", "sheet \"Answers\": its part xl/worksheets/answers.xml" },
	{ "<!DOCTYPE a [<!ENTITY b 'c'>]><worksheet/>", "a document type declaration is not accepted" },
	{ SHEET("<row><c r='A1' t='s'><v>5</v></c></row>"), "the cell A1 refers to a text that is not there" },
	{ SHEET(HEADER
	        "<row r='9'><c/>" INLINE("6.1.1") "<c><v>1</v></c><c r='F9' t='e'><v>#REF!</v></c></row>"),
	  "pics.xlsx, sheet \"Answers\", row 9: item 6.1.1/1: expected" },
};

START_TEST(a_faulty_workbook_is_refused_with_the_cause)
{
	struct problem problem;

	ck_assert_ptr_null(pics_read(scratch, workbook_with(faults[_i].answers), &problem));
	assert_contains(problem.text, faults[_i].words);
}

START_TEST(what_is_unpacked_has_a_limit)
{
	struct problem problem;

	ck_assert_ptr_null(pics_read(
		scratch, workbook_with(text_format(scratch, "<a>%*s</a>", WORKBOOK_UNPACKED_LIMIT, "")),
		&problem));
	assert_contains(problem.text, "unpacks to more than the limit");
}

SUITE_OF("Workbooks")
{
	tcase_add_test(tests, every_kind_of_cell_is_read);
	ADD_TABLE_TEST(tests, a_faulty_workbook_is_refused_with_the_cause, faults);
	tcase_add_test(tests, what_is_unpacked_has_a_limit);
}
