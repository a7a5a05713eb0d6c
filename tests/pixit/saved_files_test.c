/* A PICS and a PIXIT as people and their programs save them. */
#include "pixit/pics/pics.h"
#include "pixit/pixit.h"
#include "tests/support/support.h"

#include <iconv.h>

#define SUITE_LINE "{ \"suite\": \"ts102710-2\", \"items\": "

/* Each says that 6.1.1/1 is true, and that 6.2.1/5 and 6.2.1/9 are false. */
static const struct {
	const char *name;
	const char *text;
} same_answers[] = {
	{ "pics.json",
	  SUITE_LINE "{ \"6.1.1/1\": true, \"6.2.1/5\": false, \"6.2.1/9\": false, \"6.2.1/8\": null } }" },
	{ "pics.json", "// für G\r\n" SUITE_LINE "{\r\n\"6.1.1/1\": \"Y\", /* a \" */\r\n\"6.2.1/5\": \"no\", "
	               "# b\r\n\"6.2.1/9\": \"N/a\",\r\n},\r\n}\r\n" },
	{ "pics.txt", SUITE_LINE "{ \"PICS 6.1.1/1\": \" YES \", \"pics\u00a06.2.1/5\": \"n\", \"6.2.1/9\": "
	                         "\"False\", \"PICS 6.2.1/9\": \"N\" } }" },
	{ "pics.csv", "Item,Answer\n6.1.1/1,Y\n6.2.1/5,N\n6.2.1/9,N/A\n6.2.1/8,\n" },
	{ "PICS.CSV",
	  "sep=;\r\nPICS für ETSI TS 102 710-2;;\r\n;;\r\n\r\nNote;ITEM ;Support (Y/N)\r\nGeneral;;\r\n\"a; "
	  "\"\"b\"\"\r\nc\";PICS 6.1.1/1;yes\r\n;6.2.1/5; No\r\n;\"6.2.1/9\";\"FALSE\"" },
	{ "answers",
	  "Title, with a comma\rItem\tAnswer\rTable 6.1\t\r6.1.1/1\tTRUE\r6.2.1/5\tn/a\r6.2.1/9\tN\r" },
	{ "cr.json",
	  "// one\r" SUITE_LINE "{ \"6.1.1/1\": \"X\", # two\r\"6.2.1/5\": \"-\", \"6.2.1/9\": \"n\" } }\r" },
	{ "etsi.csv",
	  "Table 6.1.1: Roles\nItem,Role,Reference,Status,Support\n1,MGCF,7.2,m,Yes (note 1)\n"
	  "NOTE 1: Since R2.\nc1: IF 6.1.1/1 THEN m\n\n6.2.1 Basic call\nItem,Capability,Status,Support\n"
	  "4,Left open,o,\n5,,o,Not supported\n9,,o,No - planned\nComments:\n" },
	{ "columns.csv",
	  "Table;Item;Support;Remark\n6.1.1;1;Supported;\nTable 6.2.1;5;unsupported;\n;9;N*;later\n" },
	{ "marks.csv", "Item,Support,,\n,Yes,No,N/A\n6.1.1/1,x,,\n6.2.1/5,,X,\n6.2.1/9,,,x\n6.2.1/8,,,\n" },
	{ "boxes.csv",
	  "Item,Support\n6.1.1/1,[x] Yes [ ] No\n6.2.1/5,Yes [ ] No [X]\n6.2.1/9,No\n6.2.1/8,[ ] Y [ ] N\n" },
};

static const struct {
	const char *encoding;
	const char *mark;
} encodings[] = { { "UTF-8", "" },    { "UTF-8", "\ufeff" }, { "UTF-16LE", "\ufeff" }, { "UTF-16BE", "\ufeff" },
	          { "UTF-16LE", "" }, { "UTF-16BE", "" },    { "WINDOWS-1252", "" } };

static const char *save_in(const char *name, const char *text, const char *encoding)
{
	char *input = text_copy(scratch, text);
	size_t unread = strlen(input);
	size_t room = 2 * unread;
	char *start = NEW_ARRAY(scratch, char, room);
	char *output = start;
	iconv_t converter = iconv_open(encoding, "UTF-8");

	ck_assert_uint_eq(iconv(converter, &input, &unread, &output, &room), 0);
	iconv_close(converter);
	return write_bytes(name, (struct bytes){ (const uint8_t *)start, (size_t)(output - start) });
}

static const char *save(const char *name, const char *text, size_t encoding)
{
	return save_in(name, text_format(scratch, "%s%s", encodings[encoding].mark, text),
	               encodings[encoding].encoding);
}

static void assert_answers(const struct pics *pics, const char *yes, const char *no)
{
	ck_assert_str_eq(text_join(scratch, pics->answers.yes, " "), yes);
	ck_assert_str_eq(text_join(scratch, pics->answers.no, " "), no);
}

START_TEST(a_pics_gives_the_same_answers_however_it_is_saved)
{
	for (size_t encoding = 0; encoding < COUNT_OF(encodings); encoding++) {
		struct problem problem;
		const struct pics *pics = pics_read(
			scratch, save(same_answers[_i].name, same_answers[_i].text, encoding), &problem);

		assert_done(pics != NULL, problem);
		ck_assert_str_eq(pics->proforma->suite, "ts102710-2");
		assert_answers(pics, "6.1.1/1", "6.2.1/5 6.2.1/9");
	}
}

static const struct {
	const char *name;
	const char *text;
	const char *words;
} ambiguous[] = {
	{ "p.json", SUITE_LINE "{\n\n\"6.1.1/1\": \"Q\" } }",
	  "p.json:3: item 6.1.1/1: expected true or false, yes or no, or N/A, found \"Q\"" },
	{ "p.csv", "Item,Answer\n6.1.1/1,Yes/No\n", "found \"Yes/No\"" },
	{ "p.csv", "Item,Answer\n6.1.1/1,No idea\n", "found \"No idea\"" },
	{ "p.csv", "Item,Answer\n6.1.1/1,Y (N)\n", "found \"Y (N)\"" },
	{ "p.csv", "Item,Answer\n6.1.1/1,[x] Yes [x] No\n", "found \"[x] Yes [x] No\"" },
	{ "p.csv", "Item,Yes,No\n6.1.1/1,x,x\n", "found \"both Yes and No\"" },
	{ "p.csv", "Item,Answer\n6.1.1/1,✓\n6.2.1/5,X\n", "p.csv:3: item 6.2.1/5: X could mean yes or no" },
	{ "p.csv", "Item,Answer\n1,Y\n", "p.csv:2: unknown item \"1\"; give its table's number" },
	{ "p.csv", "Table 6.1.1\nItem,Answer\n1,Y\nBasic call\n1,Y\n",
	  "p.csv:5: item 1 comes twice in table 6.1.1" },
	{ "p.csv", "Table 6.1.1\nItem,Answer\n1,Y\n46027,Y\n", "p.csv:4: unknown item \"46027\"" },
	{ "p.xls", "\xd0\xcf\x11\xe0\xa1\xb1", "p.xls: an Office file that is encrypted or in the old format" },
	{ "p.json", SUITE_LINE "{ \"6.1.1/1\": true,\n\"PICS 6.1.1/1\": \"no\" } }",
	  "p.json:2: item 6.1.1/1 is answered twice" },
	{ "p.json", "/* a\n*/ " SUITE_LINE "{ , } }", "p.json:2:" },
	{ "p.json", "{\n“suite”: 1 }", "p.json:2:" },
	{ "p.csv", "Item,Answer\n\"a\nb\",\n6.1.1/1,partly\n", "p.csv:4: item 6.1.1/1: expected" },
	{ "p.csv", "ts186002-3\nItem,Answer\n05-Jan,Y\n", "p.csv:3: unknown item \"05-Jan\"" },
	{ "p.csv", "Item,Answer\n6.1.1/1,\"Y\n6.2.1/5,N\n", "p.csv:2: a quotation mark is never closed" },
	{ "p.csv", "\nItem,Answer\n4/4,Y\n", "p.csv:2: cannot tell the suite" },
	{ "p.xlsx", "PK\3\4", "p.xlsx: a workbook" },
	{ "p.csv", "6.1.1/1,Y\n",
	  "p.csv:1: not JSON, and not a table with a row that heads the columns Item and Answer" },
};

START_TEST(what_is_ambiguous_is_refused_with_file_line_and_cause)
{
	struct problem problem;

	ck_assert_ptr_null(pics_read(
		scratch, write_bytes(ambiguous[_i].name, bytes_of_text(ambiguous[_i].text)), &problem));
	assert_contains(problem.text, ambiguous[_i].words);
}

#define PIXIT(numbers) \
	"{ \"sip\": { \"local\": \"127.0.0.1:5070\", \"sut\": \"127.0.0.1:5060\" }, // ours, theirs\r\n" \
	"\"ss7\": { \"connect\": \"127.0.0.1:2905\", \"routing_context\": \"7\", \"cics\": 5,\r\n" \
	"\"local_point_code\": \"2\", \"sut_point_code\": 1, \"reset_at_start\": \"No\", },\r\n" \
	"\"report\": { \"lab\": \"Prüflabor – Süd // 1\" },\r\n" \
	"\"values\": { \"hop_counter_factor\": \"2.5\" },\r\n" \
	"\"numbers\": { \"country_code\": 49, \"foreign_country_code\": \"+33\",\r\n" \
	"\"sip_side\": \"89 xx\u00a0654 321\", " numbers " } }"

START_TEST(a_pixit_gives_the_same_settings_however_it_is_saved)
{
	struct problem problem;
	const struct pixit *pixit =
		pixit_read(scratch, save("pixit.json", PIXIT("\"isup_side\": \"30 xx 123456\","), _i),
	                   (struct text_list){ 0 }, &problem);

	assert_done(pixit != NULL, problem);
	ck_assert_str_eq(pixit->numbers.country_code, "49");
	ck_assert_str_eq(pixit->numbers.foreign_country_code, "33");
	ck_assert_str_eq(pixit->numbers.sip_side, "89xx654321");
	ck_assert_str_eq(pixit->numbers.isup_side, "30xx123456");
	ck_assert_int_eq(pixit->ss7.routing_context, 7);
	ck_assert_uint_eq(pixit->ss7.cics.cics[0], 5);
	ck_assert(!pixit->reset_at_start);
	ck_assert_double_eq(pixit->values.hop_counter_factor, 2.5);
	ck_assert_str_eq(pixit->report.lab, "Prüflabor – Süd // 1");
}

START_TEST(a_national_number_with_a_country_code_is_refused_at_its_line)
{
	struct problem problem;

	ck_assert_ptr_null(pixit_read(scratch, save("pixit.json", PIXIT("\"isup_side\": \"+49 30 xx\""), 0),
	                              (struct text_list){ 0 }, &problem));
	assert_contains(problem.text, "pixit.json:7: numbers.isup_side: expected digits and x");
}

static const struct {
	const char *encoding;
	const char *text;
} code_pages[] = {
	{ "WINDOWS-1251", "Лаборатория связи" },
	{ "KOI8-R", "ООО Тест" },
	{ "WINDOWS-1253", "Εργαστήριο" },
	{ "SHIFT_JIS", "試験所" },
	{ "GBK", "实验室" },
	{ "EUC-KR", "시험소" },
	{ "WINDOWS-1250", "Wrocław" },
};

START_TEST(a_value_in_an_unknown_encoding_is_refused_and_a_comment_is_not)
{
	const char *text = code_pages[_i].text;
	const char *encoding = code_pages[_i].encoding;
	const char *table = text_format(scratch, "Item,Answer,Remark\n6.1.1/1,Y,%s\n", text);
	struct source_list sources = { 0 };
	struct problem problem;

	ck_assert(!json_file_read(
		scratch, save_in("a.json", text_format(scratch, "{\n\"lab\": \"%s\" }", text), encoding),
		&sources, &problem));
	assert_contains(problem.text, "a.json:2: the value of \"lab\" cannot be read: the file's encoding");
	ck_assert(json_file_read(scratch, save_in("b.json", text_format(scratch, "// %s\n{}", text), encoding),
	                         &sources, &problem));

	const struct pics *pics = pics_read(scratch, save_in("c.csv", table, encoding), &problem);

	assert_done(pics != NULL, problem);
	assert_answers(pics, "6.1.1/1", "");
	assert_contains(pics_warnings(scratch, pics).items[0], "remarks are left out (1)");
}

START_TEST(a_value_in_a_guessed_encoding_is_shown)
{
	struct source_list sources = { 0 };
	struct problem problem;

	ck_assert(json_file_read(
		scratch, save_in("a.json", "{ \"lab\": \"Größe – l’été, 5 m² à 20 °C\" }", "WINDOWS-1252"),
		&sources, &problem));
	assert_contains(source_warnings(scratch, sources).items[0],
	                "\"lab\" is \"Größe – l’été, 5 m² à 20 °C\"");
}

START_TEST(an_item_that_no_purpose_cites_is_kept_with_a_warning)
{
	const char *path =
		save("p.csv", "Item,Answer,Remark\n6.1.1/1,Yes (note 1),since R2\n6.9/1,N,\n6.9/2a,20 s,\n", 0);
	struct problem problem;
	const struct pics *pics = pics_read(scratch, path, &problem);

	assert_done(pics != NULL, problem);
	assert_answers(pics, "6.1.1/1", "");
	ck_assert_uint_eq(pics->note_count, 3);
	ck_assert_str_eq(pics->notes[0].remark, "(note 1); since R2");
	ck_assert_str_eq(pics->notes[1].answer, "no");
	ck_assert_str_eq(pics->notes[2].remark, "20 s");

	const struct outcome outcome = MGCFTEST("list", "--pics", path, "TP_101_001");

	assert_status(outcome, 0);
	assert_contains(outcome.err, "selects nothing: 6.9/1, 6.9/2a");
}

START_TEST(a_file_changes_and_removes_what_it_includes)
{
	const char *base =
		write_json("base.json", SUITE_LINE "{ '6.1.1/1': true, '6.2.1/5': true, '6.2.1/9': true } }");
	const char *own =
		text_format(scratch, "{ 'include': '%s', 'items': { '6.2.1/5': false, '6.2.1/9': null } }",
	                    strrchr(base, '/') + 1);
	struct problem problem;
	const struct pics *pics = pics_read(scratch, write_json("own.json", own), &problem);

	assert_done(pics != NULL, problem);
	assert_answers(pics, "6.1.1/1", "6.2.1/5");
	ck_assert_uint_eq(pics->sources.count, 2);
}

START_TEST(a_file_may_not_include_itself)
{
	const char *loop = text_format(scratch, "{ 'include': '%s' }", workspace_path("loop.json"));
	struct problem problem;

	ck_assert_ptr_null(pics_read(scratch, write_json("loop.json", loop), &problem));
	assert_contains(problem.text, "nests 8 deep at most");
}

START_TEST(a_file_beyond_the_limit_is_refused)
{
	struct problem problem;

	ck_assert_ptr_null(pics_read(scratch, "/dev/zero", &problem));
	assert_contains(problem.text, "larger than the limit");
}

START_TEST(init_writes_a_table_that_is_read_back_as_its_suite)
{
	const struct text_list suites = proforma_suites(scratch);

	EACH(suite, suites.items, suites.count) {
		const char *folder = workspace_path(*suite);
		struct problem problem;

		ck_assert_int_eq(MGCFTEST("init", "--csv", "--suite", *suite, folder).status, 0);

		const struct pics *pics =
			pics_read(scratch, text_format(scratch, "%s/pics.csv", folder), &problem);
		const char *pixit = read_text(text_format(scratch, "%s/pixit.json", folder));

		assert_done(pics != NULL, problem);
		ck_assert_str_eq(pics->proforma->suite, *suite);
		ck_assert_int_eq(strstr(pixit, "\"sip_i\"") != NULL, pics->proforma->derives_from != NULL);
	}
}

START_TEST(the_files_of_the_worked_example_are_complete)
{
	struct problem problem;

	assert_done(pixit_read(scratch, "docs/examples/yate/pixit.json", (struct text_list){ 0 }, &problem) !=
	                    NULL,
	            problem);
	ck_assert_str_eq(MGCFTEST("list", "--pics", "docs/examples/yate/pics.json").err, "");
	ck_assert_str_eq(MGCFTEST("list", "--pics", "docs/examples/yate/pics-sip-i.csv").err, "");
}

SUITE_OF("Saved files")
{
	ADD_TABLE_TEST(tests, a_pics_gives_the_same_answers_however_it_is_saved, same_answers);
	ADD_TABLE_TEST(tests, what_is_ambiguous_is_refused_with_file_line_and_cause, ambiguous);
	ADD_TABLE_TEST(tests, a_pixit_gives_the_same_settings_however_it_is_saved, encodings);
	tcase_add_test(tests, a_national_number_with_a_country_code_is_refused_at_its_line);
	ADD_TABLE_TEST(tests, a_value_in_an_unknown_encoding_is_refused_and_a_comment_is_not, code_pages);
	tcase_add_test(tests, a_value_in_a_guessed_encoding_is_shown);
	tcase_add_test(tests, an_item_that_no_purpose_cites_is_kept_with_a_warning);
	tcase_add_test(tests, a_file_changes_and_removes_what_it_includes);
	tcase_add_test(tests, a_file_may_not_include_itself);
	tcase_add_test(tests, a_file_beyond_the_limit_is_refused);
	tcase_add_test(tests, init_writes_a_table_that_is_read_back_as_its_suite);
	tcase_add_test(tests, the_files_of_the_worked_example_are_complete);
}
