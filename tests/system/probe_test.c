/* probe, and a campaign with what it drafts. ci/check-probe has every profile as it is. */
#include "framework/core/match.h"
#include "framework/probe/answers.h"
#include "tests/support/lab.h"

#include <stdlib.h>

#define DRAFT workspace_path("a draft")

static const char *in_draft(const char *name)
{
	return text_format(scratch, "%s/%s", DRAFT, name);
}

static const char *saved(const json_t *file, const char *name)
{
	ck_assert_int_eq(json_dump_file(file, workspace_path(name), 0), 0);
	return workspace_path(name);
}

static const char *bare_pixit(struct lab *lab)
{
	json_object_del(lab->pixit, "timers");
	json_object_del(lab->pixit, "values");
	json_object_del(lab->pixit, "bearer");
	lab_set(lab->pixit, "timers.settle", "\"1ms\"");
	return saved(lab->pixit, "bare.json");
}

static const json_t *entry_of(const json_t *list, const char *key, const char *name)
{
	const json_t *entry = NULL;
	size_t index = 0;

	json_array_foreach(list, index, entry)
		if (text_equal(json_text(entry, key), name))
			return entry;
	ck_abort_msg("no entry for %s", name);
	return NULL;
}

static void assert_answers(const char *items, json_type type)
{
	const json_t *answers = json_object_get(parse_json(read_text(in_draft("pics.json"))), "items");
	const struct text_list list = text_split(scratch, items, " ");

	EACH(item, list.items, list.count)
		ck_assert_msg(json_object_get(answers, *item) &&
		                      json_typeof(json_object_get(answers, *item)) == type,
		              "%s has another answer", *item);
}

static void assert_captures_back_every_answer(void)
{
	const json_t *item = NULL;
	size_t index = 0;

	json_array_foreach(json_object_get(parse_json(read_text(in_draft("probe.json"))), "items"), index,
	                   item) {
		const json_t *evidence = json_object_get(item, "evidence");
		const char *capture = json_string_value(
			json_object_get(json_array_get(evidence, json_array_size(evidence) - 1), "capture"));

		ck_assert_msg(json_is_null(json_object_get(item, "observed")) ||
		                      (capture && file_exists(in_draft(capture))),
		              "%s has no capture", json_text(item, "item"));
	}
}

static void assert_campaign_says_observed(const struct lab *lab)
{
	const struct outcome run =
		MGCFTEST("run", "--pics", in_draft("pics.json"), "--pixit", in_draft("pixit.json"), "--out",
	                 lab->folder, "TP_101_033", "TP_203_008");

	assert_status(run, 0);
	assert_verdict(lab, "TP_101_033", "pass", "");
	assert_verdict(lab, "TP_203_008", "skipped",
	               "undecided: the observed PICS has no answer for item 6.2.1/15");
	assert_contains(run.out, "1 case is undecided");
	assert_contains(read_text(text_format(scratch, "%s/test-report.html", lab->folder)),
	                "no statement of the supplier");
	ck_assert(json_is_true(json_object_get(
		json_array_get(json_object_get(results_in(lab->folder), "setups"), 0), "observed")));
}

START_TEST(a_gateway_like_no_profile_is_drafted_and_run)
{
	struct lab *lab = lab_new("isup-plain");

	json_object_set_new(
		lab->gateway, "options",
		parse_json("{\"preconditions\": \"cot\", \"overlap\": \"invite\", \"pstn_xml\": true,"
	                   "\"hop_counter_factor\": 2.5, \"diversion\": \"cause\","
	                   "\"portability\": \"routing_number\", \"missing_caller\": \"provide\","
	                   "\"provided_caller\": \"49800999\", \"reverse_charging\": \"release\"}"));
	lab_set(lab->gateway, "timers.T9", "\"2s\"");
	lab_start_gateway(lab);

	const struct outcome probe = MGCFTEST("probe", "--pixit", bare_pixit(lab), "--pics",
	                                      saved(lab->pics, "claims.json"), "--out", DRAFT);

	assert_status(probe, 1);
	assert_contains(probe.out, "6.2.1/5   claimed no, observed yes");
	assert_contains(probe.out, "6.2.1/11  claimed yes, observed no");
	ck_assert_ptr_null(strstr(probe.out, "6.2.1/4   claimed"));
	assert_answers(
		"6.2.1/1 6.2.1/2 6.2.1/4 6.2.1/5 6.2.1/8 6.2.2/3 6.2.3/2 6.3.1/1 6.3.2/5 6.3.3/1 6.3.7/2",
		JSON_TRUE);
	assert_answers("6.2.1/3 6.2.1/7 6.2.1/9 6.2.2/2 6.2.2/4 6.2.3/1 6.3.1/2 6.3.3/2 6.3.5/1 6.3.5/2",
	               JSON_FALSE);
	assert_answers("6.2.1/15 6.2.1/19", JSON_NULL);
	assert_captures_back_every_answer();

	const json_t *pixit = parse_json(read_text(in_draft("pixit.json")));
	const json_t *timer = entry_of(
		json_object_get(parse_json(read_text(in_draft("probe.json"))), "settings"), "key", "timers.T9");

	ck_assert(json_real_value(json_object_get(json_object_get(pixit, "values"), "hop_counter_factor")) ==
	          2.5);
	ck_assert_str_eq(json_text(json_object_get(pixit, "numbers"), "provided_caller"), "49800999");
	/* On a machine that keeps stalling the tester, it rightly gives no value. */
	if (json_is_null(json_object_get(timer, "observed")))
		assert_contains(json_text(json_array_get(json_object_get(timer, "evidence"), 0), "text"),
		                "stalled");
	else
		ck_assert_double_eq_tol(strtod(json_text(json_object_get(pixit, "timers"), "T9"), NULL), 2,
		                        0.25);
	assert_campaign_says_observed(lab);
	lab_stop_gateway(lab);
}

START_TEST(a_side_that_takes_no_calls_gives_no_answers)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, "numbers.isup_side", "\"55xxx12345\"");
	lab_set(lab->gateway, "timers.Tiw2", "\"1s\"");
	lab_start_gateway(lab);

	const struct outcome probe =
		MGCFTEST("probe", "--pixit", bare_pixit(lab), "--set", "timers.response=500ms", "--out", DRAFT);

	assert_status(probe, 0);
	assert_contains(probe.out, "No call from SIP gets through");
	assert_answers("6.2.1/1 6.2.1/10 6.2.2/4 6.3.3/2 6.3.4/1", JSON_NULL);
	assert_answers("6.2.1/3 6.2.1/9", JSON_TRUE);
	lab_stop_gateway(lab);
}

START_TEST(with_no_calls_nothing_is_written)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, "numbers.isup_side", "\"55xxx12345\"");
	lab_set(lab->pixit, "numbers.sip_side", "\"56xxx12345\"");
	lab_start_gateway(lab);

	const struct outcome probe =
		MGCFTEST("probe", "--pixit", bare_pixit(lab), "--set", "timers.response=200ms", "--out", DRAFT);

	assert_status(probe, 3);
	assert_contains(probe.err, "doctor");
	ck_assert(!file_exists(in_draft("pics.json")));
	lab_stop_gateway(lab);
}

static const char *const users_files[] = { "pics.json", "pixit.json", "probe.json", "probe-captures" };

START_TEST(a_file_that_is_there_stays)
{
	struct problem problem;
	const char *path = in_draft(users_files[_i]);

	assert_done(folder_create(DRAFT, &problem) && file_write(path, bytes_of_text("mine"), &problem),
	            problem);

	const struct outcome probe = MGCFTEST("probe", "--pixit", bare_pixit(lab_new("isup")), "--out", DRAFT);

	assert_status(probe, 2);
	assert_contains(probe.err, path);
	ck_assert_str_eq(read_text(path), "mine");
}

START_TEST(only_an_observed_pics_may_leave_an_item_open)
{
	const char *form = "{'suite': 'ts102710-2', 'observed': %s, 'items': {'6.2.1/8': null}}";
	const struct outcome observed = MGCFTEST(
		"list", "--pics", write_json("a.json", text_format(scratch, form, "true")), "TP_101_033");
	const struct outcome stated = MGCFTEST(
		"list", "--pics", write_json("b.json", text_format(scratch, form, "false")), "TP_101_033");

	assert_contains(observed.out, "undecided: the observed PICS has no answer for item 6.2.1/8");
	assert_status(stated, 2);
	assert_contains(stated.err, "has no answer for item 6.2.1/8");
}

static void assert_fields_exist(const struct sight *sights, size_t count)
{
	EACH(sight, sights, count) {
		const struct text_list fields = text_split(scratch, sight->fields ? sight->fields : "", ",");

		EACH(field, fields.items, fields.count)
			ck_assert_msg(!term_unknown_field(&PRESENT(*field)), "no message has %s", *field);
	}
}

static const struct proforma *const proformas[] = { &proforma_ts102710_2, &proforma_ts186002_3,
	                                            &proforma_ts186002_2 };

/* A misspelt field would be absent from every message, and so give a wrong no. */
START_TEST(every_sign_names_an_item_a_row_and_fields_that_exist)
{
	const struct questionnaire *questionnaire = questionnaire_for(proformas[_i]);
	struct logbook *logbook = NEW(scratch, struct logbook);

	for (const struct sign *sign = questionnaire->signs; sign->item; sign++) {
		ck_assert_msg(proforma_item_description(proformas[_i], sign->item), "no item %s", sign->item);
		ck_assert_msg(logbook_entry(logbook, sign->rows), "no row %s", sign->rows);
		ck_assert(!sign->control_row || logbook_entry(logbook, sign->control_row));
		assert_fields_exist(sign->yes, COUNT_OF(sign->yes));
		assert_fields_exist(sign->no, COUNT_OF(sign->no));
		assert_fields_exist(&sign->control, 1);
	}
	for (const struct timer_sign *timer = questionnaire->timers; timer->name; timer++)
		ck_assert_msg(logbook_entry(logbook, timer->row), "no row %s", timer->row);
	ck_assert_ptr_nonnull(logbook_entry(logbook, questionnaire->call_from_sip));
}

SUITE_OF("Probe")
{
	tcase_add_test(tests, a_gateway_like_no_profile_is_drafted_and_run);
	tcase_add_test(tests, a_side_that_takes_no_calls_gives_no_answers);
	tcase_add_test(tests, with_no_calls_nothing_is_written);
	ADD_TABLE_TEST(tests, a_file_that_is_there_stays, users_files);
	tcase_add_test(tests, only_an_observed_pics_may_leave_an_item_open);
	ADD_TABLE_TEST(tests, every_sign_names_an_item_a_row_and_fields_that_exist, proformas);
}
