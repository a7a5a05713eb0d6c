#include "tests/support/lab.h"

static void assert_json(const json_t *actual, const char *expected)
{
	ck_assert_msg(json_equal(actual, parse_json(read_text(write_json("expected.json", expected)))),
	              "found %s", json_dumps(actual, 0));
}

static const char *ids_in(struct outcome listing)
{
	struct text_list ids = { 0 };
	const json_t *entry = NULL;
	size_t index = 0;

	assert_status(listing, 0);

	const json_t *entries = parse_json(listing.out);

	json_array_foreach(entries, index, entry)
		text_list_add(scratch, &ids, json_text(entry, "id"));
	return text_join(scratch, ids, " ");
}

static const struct {
	const char *selector;
	const char *where;
	const char *ids;
} listings[] = {
	{ "ts102710-2/TP_109*", "", "TP_109_001 TP_109_002" },
	{ "ts102710-2/TP107002", "", "TP_107_002" },
	{ "tp_107_002:va_06", "", "TP_107_002" },
	{ "ts102710-2/109", "", NULL },
	{ "ts102710-2/102*", "", "TP_102_001 TP_102_002" },
	{ "TP_104_0[23]0", "PICS 6.2.1/9", "TP_104_020 TP_104_030" },
	{ "TP_104_0[23]0", "PICS 6.2.1/9 AND NOT PICS 6.2.1/5", "TP_104_020" },
	{ "TP_104_01[89]", "PICS 6.2.1/5", "TP_104_018" },
	{ "TP_104_01[89]", "NOT PICS 6.2.1/5", "TP_104_019" },
};

START_TEST(selectors_and_where_pick_the_cases)
{
	const struct outcome outcome =
		MGCFTEST("list", "--json", listings[_i].selector, "--where", listings[_i].where);

	if (listings[_i].ids)
		ck_assert_str_eq(ids_in(outcome), listings[_i].ids);
	else
		assert_status(outcome, 2);
}

START_TEST(list_has_its_documented_form)
{
	const char *pics = write_json("pics.json", "{ 'suite': 'ts102710-2', 'items': { '6.1.1/1': false } }");
	const struct outcome outcome = MGCFTEST("list", "TP_101_005", "TP_101_015", "--pics", pics, "--json");
	const json_t *corrected = case_named(parse_json(outcome.out), "TP_101_005");
	json_t *plain = case_named(parse_json(outcome.out), "TP_101_015");

	ck_assert_int_eq(json_object_del(plain, "title"), 0);
	assert_json(plain, "{ 'suite': 'ts102710-2', 'id': 'TP_101_015', 'clause': '7.2.3.1.2',"
	                   "  'selection': '', 'rows': ['national', 'international'],"
	                   "  'erratum': null, 'derived': false, 'selected': true }");
	ck_assert(json_is_false(json_object_get(corrected, "selected")));
	assert_contains(json_text(corrected, "selection"), "NOT PICS 6.2.1/2");
	assert_contains(json_text(corrected, "erratum"), "TP_101_004");
}

static const struct {
	const char *arguments;
	int status;
	const char *text;
} invocations[] = {
	{ "--version", 0, "mgcftest 0." },
	{ "--help", 0, "mgcftest decode" },
	{ "run --help", 0, "--pixit FILE" },
	{ "report --help", 0, "(default: rewrite them in place)" },
	{ "describe defaults", 0, "| `cause.value` | 16 (normal clearing) |" },
	{ "show TP_106_005", 0, "accepts each" },
	{ "describe pixit", 0, "| `timers.T9` |" },
	{ "describe pics", 0, "(inferred)" },
	{ "decode 01000c0200028a91", 0, "17 (user busy)" },
	{ "decode --cic bicc 0x70 11 01 00 12", 0, "RSC (reset circuit), circuit 70000" },
	{ "decode 01000c0200058a91", 1, "offset 6" },
	{ "decode 01000", 2, "no file, and no hex" },
	{ "decode --cic ansi 12", 2, "--cic takes" },
	{ "", 2, "Exit status" },
	{ "lsit", 2, "the nearest valid one is \"list\"" },
	{ "list --out x", 2, "list has no option --out" },
	{ "list --pics", 2, "--pics needs a value" },
	{ "list --pics no-such-file.json", 2, "no-such-file.json: No such file" },
	{ "list ts102710", 2, "the nearest valid one is \"ts102710-2\"" },
	{ "list TP_107_020", 2, "matches no case" },
	{ "list TP_107_002:VA_99", 2, "matches no row" },
	{ "list TP_104_040:main", 0, "TP_104_040" },
	{ "list --where 6.2.1/99", 2, "unknown item" },
	{ "show", 2, "needs a case" },
	{ "run", 2, "either --reference" },
	{ "run --reference --pics x", 2, "either --reference" },
	{ "run --reference=none", 2, "there are isup," },
	{ "run --reference -j 0", 2, "-j takes a number" },
	{ "run --reference=isup TP_101_006", 2,
	  "nothing to run: the PICS selects none of these cases (TP_101_006: PICS 6.1.1/2 is false)" },
	{ "run --reference TP_101_001 --out /dev/null/results", 2, "cannot create the folder" },
};

START_TEST(an_invocation_gives_its_status_and_words)
{
	struct text_list arguments =
		text_split(scratch, text_format(scratch, "mgcftest %s", invocations[_i].arguments), " ");

	text_list_add(scratch, &arguments, NULL);

	const struct outcome outcome = process_wait(process_start(arguments.items));

	assert_status(outcome, invocations[_i].status);
	assert_contains(outcome.status ? outcome.err : outcome.out, invocations[_i].text);
}

#define SAM "02 0200 03 80 2103"

/* The file is the head, the bytes and the tail. ISUP inside SIP has no circuit code, whatever --cic says. */
static const struct {
	const char *cic;
	const char *head;
	const char *bytes;
	const char *tail;
} message_files[] = {
	{ "none", "02 02 00\r\n03 80 21 03\r\n", "", "" },
	{ "none", "", SAM, "" },
	{ "isup",
	  "BYE sip:a@example.net SIP/2.0\r\nContent-Type: multipart/mixed;boundary=b\r\n\r\n"
	  "--b\r\nContent-Type: application/ISUP\r\n\r\n",
	  SAM, "\r\n--b--" },
};

START_TEST(decode_reads_hex_files_raw_files_and_sip_messages)
{
	struct buffer *file = buffer_new(scratch);

	buffer_add(file, bytes_of_text(message_files[_i].head));
	if (*message_files[_i].bytes)
		buffer_add(file, hex(message_files[_i].bytes));
	buffer_add(file, bytes_of_text(message_files[_i].tail));

	const struct outcome outcome = MGCFTEST("decode", "--json", "--cic", message_files[_i].cic,
	                                        write_bytes("message", buffer_bytes(file)));

	assert_status(outcome, 0);
	assert_json(parse_json(outcome.out), "{ 'type': 'SAM', 'cic': null, 'encoded': '02020003802103',"
	                                     "  'fields': { 'subsequent.digits': '123' } }");
}

START_TEST(a_needed_pics_item_is_an_error_before_anything_is_written)
{
	struct lab *lab = lab_new("isup");

	json_object_del(json_object_get(lab->pics, "items"), "6.2.1/5");

	const struct outcome outcome = LAB_RUN(lab, "TP_101_022");

	assert_status(outcome, 2);
	assert_contains(outcome.err, "pics.json has no answer for item 6.2.1/5");
	ck_assert(!file_exists(lab->folder));
}

START_TEST(a_trunk_prefix_is_warned_of_and_the_run_goes_on)
{
	const struct outcome outcome = MGCFTEST("run", "--reference=isup", "TP_101_001", "--set",
	                                        "numbers.overlap=071xx", "--out", workspace_path("results"));

	assert_status(outcome, 0);
	assert_contains(outcome.err, "warning: --set numbers.overlap=071xx: ");
}

START_TEST(earlier_results_are_set_aside)
{
	const char *folder = workspace_path("a folder");

	ck_assert_int_eq(MGCFTEST("run", "--reference", "TP_101_001", "--out", folder).status, 0);
	ck_assert_int_eq(MGCFTEST("run", "--reference", "TP_107_002:VA_06", "--out", folder).status, 0);
	case_named(results_in(text_format(scratch, "%s/earlier/1", folder)), "TP_101_001");
	ck_assert(file_exists(
		text_format(scratch, "%s/earlier/1/evidence/ts102710-2/TP_101_001.pcapng", folder)));
	ck_assert(file_exists(text_format(scratch, "%s/evidence/ts102710-2/TP_107_002.VA_06.pcapng", folder)));
	ck_assert_uint_eq(
		json_array_size(json_object_get(case_named(results_in(folder), "TP_107_002"), "rows")), 1);
}

SUITE_OF("Command line")
{
	ADD_TABLE_TEST(tests, selectors_and_where_pick_the_cases, listings);
	tcase_add_test(tests, list_has_its_documented_form);
	ADD_TABLE_TEST(tests, an_invocation_gives_its_status_and_words, invocations);
	ADD_TABLE_TEST(tests, decode_reads_hex_files_raw_files_and_sip_messages, message_files);
	tcase_add_test(tests, a_needed_pics_item_is_an_error_before_anything_is_written);
	tcase_add_test(tests, a_trunk_prefix_is_warned_of_and_the_run_goes_on);
	tcase_add_test(tests, earlier_results_are_set_aside);
}
