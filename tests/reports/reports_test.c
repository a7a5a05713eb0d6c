/* What the reports say, that text stays text in them, and that stored results still open. */
#include "base/csv.h"
#include "reports/evidence/capture.h"
#include "reports/header.h"
#include "reports/store/folder.h"
#include "tests/support/lab.h"

#include <libxml/parser.h>
#include <unistd.h>

/* Written by version 0.1.0. It is never written anew. */
#define FORMAT_1 "tests/fixtures/results-format-1"
#define HOSTILE "</script><img src=x onerror=\"document.title='owned'\"> & \"q\" %s %n"

static const char *report_in(const char *folder, const char *name)
{
	return read_text(text_format(scratch, "%s/%s", folder, name));
}

static const char *copy_of_fixture(void)
{
	ck_assert_int_eq(
		process_wait(process_start(ARGUMENTS("cp", "-r", FORMAT_1, workspace_path("copy")))).status, 0);
	return workspace_path("copy");
}

/* Later versions may add members. */
static bool holds_all_of(const json_t *whole, json_t *part)
{
	const char *key = NULL;
	json_t *member = NULL;
	size_t index = 0;
	bool holds = json_array_size(whole) == json_array_size(part) &&
	             (json_is_object(part) || json_is_array(part) || json_equal(whole, part));

	json_object_foreach(part, key, member)
		holds = holds && holds_all_of(json_object_get(whole, key), member);
	json_array_foreach(part, index, member)
		holds = holds && holds_all_of(json_array_get(whole, index), member);
	return holds;
}

/* Either is enough without the other. */
static const char *const stores[] = { "results.json", "journal.jsonl" };

START_TEST(results_of_format_1_open_whole)
{
	const char *folder = copy_of_fixture();

	ck_assert_int_eq(unlink(text_format(scratch, "%s/%s", folder, stores[_i])), 0);
	ck_assert_int_eq(MGCFTEST("report", folder).status, 0);
	/* The fixture lacks this member, so the file was written anew. */
	ck_assert_ptr_nonnull(json_object_get(results_in(folder), "caveats"));
	ck_assert(holds_all_of(results_in(folder), results_in(FORMAT_1)));
	assert_contains(MGCFTEST("show", "TP_101_033:few_hops", folder).out,
	                "IAM --------------->| <== offending");
	assert_contains(report_in(folder, "results.json"), "In the ISUP IAM, hop_counter has the wrong value");
	ck_assert_int_gt(json_integer_value(
				 json_object_get(json_object_get(results_in(folder), "coverage"), "selected")),
	                 100);
	assert_contains(MGCFTEST("diff", FORMAT_1, folder).out, "0 worse, 0 better");
}

START_TEST(the_least_that_format_1_promises_opens_too)
{
	const char *path = write_json(
		"results.json",
		"{ 'format': 1, 'cases': [{ 'suite': 's', 'id': 'c', 'verdict': 'fail', 'reason': 'r',"
		"'rows': [{ 'name': 'main', 'verdict': 'fail', 'reason': 'r', 'pcap': 'evidence/gone.pcapng' "
		"}] }] }");

	assert_contains(MGCFTEST("report", path, "--out", workspace_path("least")).out,
	                "Cases: 0 pass, 1 fail");
	assert_contains(report_in(workspace_path("least"), "test-report.html"),
	                "has been shown to be non-conforming");
}

#define WITH_ROWS(rows) "{ 'format': 1, 'cases': [{ 'suite': 's', 'id': 'c', 'rows': [" rows "] }] }"

static const struct {
	const char *json;
	const char *words;
} bad_results[] = {
	{ "{ 'format': 2, 'cases': [] }", "needs a later version" },
	{ "[]", "no results of mgcftest" },
	{ WITH_ROWS(""), "lacks" },
	{ WITH_ROWS("{ 'name': 'a', 'verdict': 'great' }"), "lacks its name or its verdict" },
	{ WITH_ROWS("{ 'name': 'a', 'verdict': 'pass', 'pcap': 'evidence/../../x' }"), "not within evidence/" },
};

START_TEST(bad_results_are_refused_with_the_cause)
{
	struct problem problem;

	ck_assert_ptr_null(results_load(scratch, write_json("results.json", bad_results[_i].json), &problem));
	assert_contains(problem.text, bad_results[_i].words);
}

START_TEST(a_capture_that_is_cut_or_spoiled_is_refused_or_read)
{
	struct problem problem;
	struct bytes file;

	assert_done(
		capture_file_read(scratch, FORMAT_1, "evidence/ts102710-2/TP_101_001.pcapng", &file, &problem),
		problem);
	for (size_t i = 0; i < file.size; i++) {
		uint8_t *spoiled = (uint8_t *)bytes_copy(scratch, file).data;
		struct capture capture = { 0 };

		/* A cut between two words may be one between two blocks. */
		ck_assert(i % sizeof(uint32_t) == 0 ||
		          !capture_from_pcapng(scratch, bytes_copy(scratch, bytes_slice(file, 0, i)), &capture,
		                               &problem));
		spoiled[i] = UINT8_MAX;
		capture = (struct capture){ 0 };
		if (capture_from_pcapng(scratch, (struct bytes){ spoiled, file.size }, &capture, &problem))
			EACH(frame, capture.frames, capture.count)
				ck_assert_uint_lt(frame->bytes.size, file.size);
	}
}

START_TEST(the_test_report_has_what_9646_asks_for)
{
	const char *pics = write_json(
		"pics.json",
		"{ 'suite': 'ts102710-2', 'items': { '6.2.1/3': true, '6.2.1/4': true, '6.2.1/8': false } }");
	struct lab *lab = lab_new("isup");

	lab->pics = parse_json(read_text(pics));
	lab_set(lab->pixit, "report.lab", "\"Lab L\"");
	lab_set(lab->pixit, "report.client", "\"Client C\"");
	lab_set(lab->pixit, "report.gateway", "\"Gateway G\"");
	lab_start_gateway(lab);
	assert_contains(LAB_RUN(lab, "TP_101_033", "TP_106_005").err,
	                "exclude each other. PICS 6.2.1/3 AND PICS 6.2.1/4");
	lab_stop_gateway(lab);

	const struct outcome sum =
		process_wait(process_start(ARGUMENTS("sha256sum", workspace_path("pixit.json"))));
	const char *const parts[] = { "Test laboratory<td>Lab L",
		                      "Client<td>Client C",
		                      "under test<td>Gateway G",
		                      "mgcftest 0.",
		                      text_head(scratch, sum.out, strcspn(sum.out, " ")),
		                      "has been shown to be non-conforming",
		                      "exclude each other. PICS 6.2.1/3 AND PICS 6.2.1/4",
		                      "Not selected:</b> TP_101_033",
		                      "Left out for want of a PICS answer",
		                      "6.2.1/8<td>no<td>maps",
		                      "timers.T7<td>&quot;3s&quot;<td>file" };
	const char *const details[] = { "<td>no<td>no<td class=skipped>none<td><p>PICS 6.2.1/8 is false",
		                        "<td>yes<td>yes<td class=pass>pass<td><p>the cause is",
		                        "ts102710-2/TP_106_005<td>The purpose has cause 16" };

	assert_status(sum, 0);
	EACH(detail, details, COUNT_OF(details))
		assert_contains(report_in(lab->folder, "test-report-annex.html"), *detail);
	EACH(part, parts, COUNT_OF(parts))
		assert_contains(report_in(lab->folder, "test-report.html"), *part);
}

START_TEST(derived_cases_are_apart_in_every_report)
{
	const char *folder = workspace_path("derived");
	const struct outcome outcome =
		MGCFTEST("run", "--reference=sip-i-isup", "TP_101_001", "DERIVED_101_033", "--set",
	                 "values.hop_counter_factor=3", "--out", folder);

	assert_contains(outcome.out, "Cases: 1 pass, 0 fail");
	assert_contains(outcome.out, "Derived cases: 0 pass, 1 fail");
	assert_contains(report_in(folder, "junit.xml"),
	                "<testsuite name=\"ts101572-2.derived\" tests=\"2\" failures=\"2\"");
	assert_contains(report_in(folder, "results.csv"), "\"DERIVED_101_033\",\"few_hops\",\"yes\"");
	assert_contains(report_in(folder, "test-report.html"), "Failed<td>0");
	assert_contains(strstr(report_in(folder, "test-report-annex.html"), "<h2>C Derived cases"),
	                "DERIVED_101_033");
	assert_contains(MGCFTEST("show", "DERIVED_101_033", folder).out,
	                "INVITE (IAM) ---------->| <== offending");
}

/* One row that failed on a message with hostile text in a header, its status line and its reason. */
static const char *write_hostile_results(void)
{
	const char *folder = workspace_path("hostile");
	struct results *results = results_new(scratch, folder);
	struct frame frames[] = {
		{ .outgoing = true,
		  .comment = PREAMBLE_COMMENT,
		  .bytes = bytes_of_text("INVITE sip:a SIP/2.0\r\nCSeq: 1 INVITE\r\n\r\n") },
		{ .bytes = bytes_of_text("SIP/2.0 486 <b>x</b>\x1b[2J\r\nCSeq: 1 INVITE\r\nWarning: " HOSTILE
		                         "\r\n\r\n\xff" HOSTILE) },
	};
	const char *notes[] = { "=cmd|' /C calc'!A0" };
	const struct row_result run = { .verdict = VERDICT_FAIL,
		                        .reason = HOSTILE,
		                        .pcap = "evidence/x.pcapng",
		                        .notes = { notes, 1 },
		                        .offending_frame = 2,
		                        .differences = { &(struct difference){ "Warning", "none", HOSTILE },
		                                         1 } };
	struct row_result row = { .name = ONLY_ROW };
	struct problem problem;

	row_add_run(results, &row, &run);
	results->version = HOSTILE;
	row.values = HOSTILE;
	assert_done(header_set(results->header, "number=\\\"; } </style>" HOSTILE, &problem) &&
	                    header_set(results->header, "lab_comments=one\n" HOSTILE, &problem),
	            problem);
	json_array_append_new(results->setups,
	                      json_pack("{s:s, s:s}", "gateway", HOSTILE, "lab", "<!--<script>"));
	*PUSH(results, results->cases, results->case_count) =
		(struct case_result){ "suite",      "TP_999_001",  HOSTILE, "", "", "", .erratum = HOSTILE,
		                      .rows = &row, .row_count = 1 };
	assert_done(
		folder_create(text_format(scratch, "%s/evidence", folder), &problem) &&
			file_write(text_format(scratch, "%s/%s", folder, run.pcap),
	                           capture_to_pcapng(scratch, &(struct capture){ frames, COUNT_OF(frames) }),
	                           &problem) &&
			results_write_reports(results, &problem),
		problem);
	return folder;
}

START_TEST(hostile_text_stays_text_in_files)
{
	const char *folder = write_hostile_results();
	const struct csv_rows table = csv_read(scratch, bytes_of_text(report_in(folder, "results.csv")), ',');
	xmlDoc *junit = xmlParseDoc((const xmlChar *)report_in(folder, "junit.xml"));

	ck_assert_ptr_nonnull(junit);
	xmlFreeDoc(junit);
	ck_assert_uint_eq(table.count, 2);
	ck_assert_uint_eq(table.items[1].cells.count, table.items[0].cells.count);
	ck_assert(text_list_has(table.items[1].cells, HOSTILE) &&
	          text_list_has(table.items[1].cells, "'=cmd|' /C calc'!A0"));
	ck_assert_ptr_null(strstr(report_in(folder, "test-report.html"), "<img"));
	ck_assert_ptr_null(strstr(report_in(folder, "test-report-annex.html"), "<img"));
	ck_assert_ptr_null(strstr(report_in(folder, "report.html"), "<img"));
}

/* The page of `inspect` for one call, with hostile text in the file's name, the Call-ID, a header and the
 * status line. */
static const char *write_hostile_capture_page(void)
{
	static const char *const starts[] = { "INVITE sip:<b>x</b>@a SIP/2.0", "SIP/2.0 486 <b>x</b>" };
	const char *page = workspace_path("capture.html");
	struct frame frames[COUNT_OF(starts)] = { { .outgoing = true } };

	for (size_t i = 0; i < COUNT_OF(starts); i++)
		frames[i].bytes = bytes_of_text(text_format(
			scratch,
			"%s\r\nVia: SIP/2.0/UDP a;branch=z9hG4bK1\r\nFrom: <sip:a@a>;tag=a\r\nTo: <sip:b@a>\r\n"
			"Call-ID: %s\r\nCSeq: 1 INVITE\r\nMax-Forwards: 70\r\nWarning: </pre>%s\r\n\r\n",
			starts[i], HOSTILE, HOSTILE));

	const char *capture =
		write_bytes("<img src=x>.pcapng",
	                    capture_to_pcapng(scratch, &(struct capture){ frames, COUNT_OF(frames) }));

	assert_status(MGCFTEST("inspect", "--html", page, capture), 0);
	return page;
}

START_TEST(the_page_works_in_a_browser)
{
	const char *folder = workspace_path("page");

	ck_assert_int_eq(MGCFTEST("run", "--reference=isup", "--set", "values.hop_counter_factor=3", "TP_101*",
	                          "TP_107_00[12]", "TP_207_001", "--out", folder)
	                         .status,
	                 1);

	const struct outcome outcome =
		process_wait(process_start(ARGUMENTS("python3", "-B", "tests/browser/report_test.py", folder,
	                                             write_hostile_results(), write_hostile_capture_page())));

	assert_status(outcome, 0);
}

SUITE_OF("Reports")
{
	ADD_TABLE_TEST(tests, results_of_format_1_open_whole, stores);
	tcase_add_test(tests, the_least_that_format_1_promises_opens_too);
	ADD_TABLE_TEST(tests, bad_results_are_refused_with_the_cause, bad_results);
	tcase_add_test(tests, a_capture_that_is_cut_or_spoiled_is_refused_or_read);
	tcase_add_test(tests, the_test_report_has_what_9646_asks_for);
	tcase_add_test(tests, derived_cases_are_apart_in_every_report);
	tcase_add_test(tests, hostile_text_stays_text_in_files);
	tcase_add_test(tests, the_page_works_in_a_browser);
}
