/* init, and mistakes in the files. */
#include "tests/support/lab.h"

static void fill_in(json_t *form, json_t *answers)
{
	const char *section = NULL;
	json_t *values = NULL;

	json_object_foreach(answers, section, values)
		if (json_is_object(values))
			ck_assert_int_eq(json_object_update_existing(json_object_get(form, section), values),
			                 0);
}

START_TEST(the_forms_work_once_they_are_filled_in)
{
	struct lab *lab = lab_new("isup");
	const char *folder = workspace_path("a lab/$(forms)");
	const char *pixit = text_format(scratch, "%s/pixit.json", folder);
	const char *pics = text_format(scratch, "%s/pics.json", folder);

	ck_assert_int_eq(MGCFTEST("init", folder).status, 0);

	const struct outcome blank = MGCFTEST("doctor", "--pics", pics, "--pixit", pixit);
	json_t *forms[] = { parse_json(read_text(pics)), parse_json(read_text(pixit)) };

	assert_status(blank, 2);
	assert_contains(blank.err, "is missing");
	assert_contains(json_text(json_object_get(forms[0], "items"), "// 6.2.1/5"), "PSTN XML");
	assert_contains(json_text(json_object_get(forms[1], "ss7"), "// cics"), "REQUIRED");
	EACH(form, forms, COUNT_OF(forms)) {
		const char *schema = path_beside(scratch, pixit, json_text(*form, "$schema"));

		ck_assert_ptr_nonnull(json_object_get(parse_json(read_text(schema)), "properties"));
	}
	fill_in(forms[0], lab->pics);
	fill_in(forms[1], lab->pixit);
	lab->pics = forms[0];
	lab->pixit = forms[1];
	lab_start_gateway(lab);

	const struct outcome outcome = lab_doctor(lab);

	assert_status(outcome, 0);
	assert_contains(outcome.out, "ok    The SIP-side lane numbers are routed\nThe set-up works.");
	lab_stop_gateway(lab);
}

START_TEST(init_overwrites_nothing)
{
	const char *folder = workspace_path("lab");
	const char *pixit = text_format(scratch, "%s/pixit.json", folder);
	struct problem problem;

	assert_done(folder_create(folder, &problem) && file_write(pixit, bytes_of_text("mine"), &problem),
	            problem);

	const struct outcome outcome = MGCFTEST("init", folder);

	assert_status(outcome, 2);
	assert_contains(outcome.err, pixit);
	ck_assert_str_eq(read_text(pixit), "mine");
	ck_assert(!file_exists(text_format(scratch, "%s/pics.json", folder)));
}

START_TEST(every_mistake_in_the_files_is_named_at_once)
{
	struct lab *lab = lab_new("isup");
	const char *const complaints[] = {
		"sip.sut is missing",
		"ss7.cics is missing",
		"give either ss7.connect or ss7.listen",
		"unknown key \"timers.T77\"",
		"timers.T7: expected a duration",
		"values.cause: gateways send 16",
		"both ends have the point code",
		"waive: there is no rule",
		"pics.json",
	};

	lab_set(lab->pixit, "sip.sut", NULL);
	lab_set(lab->pixit, "ss7.cics", NULL);
	lab_set(lab->pixit, "ss7.connect", NULL);
	lab_set(lab->pixit, "ss7.local_point_code", "1");
	lab_set(lab->pixit, "timers.T77", "\"1s\"");
	lab_set(lab->pixit, "timers.T7", "\"soon\"");
	lab_set(lab->pixit, "values.cause", "16");
	json_object_set(lab->pixit, "waive", parse_json("[\"sip.none\"]"));
	json_object_set(json_object_get(lab->pics, "items"), "6.2.1/5", parse_json("\"perhaps\""));

	const struct outcome outcome = _i ? LAB_RUN(lab, "TP_101_001") : lab_doctor(lab);

	assert_status(outcome, 2);
	EACH(complaint, complaints, COUNT_OF(complaints))
		assert_contains(outcome.err, *complaint);
	ck_assert_uint_eq(text_split(scratch, outcome.err, "\n").count, COUNT_OF(complaints));
}

START_TEST(every_open_item_of_the_pics_is_named_at_once)
{
	struct lab *lab = lab_new("isup");

	json_object_del(json_object_get(lab->pics, "items"), "6.2.1/5");
	json_object_del(json_object_get(lab->pics, "items"), "6.2.1/8");

	const struct outcome outcome = lab_doctor(lab);

	assert_status(outcome, 2);
	assert_contains(strstr(outcome.err, "in all"), "6.2.1/5");
	assert_contains(strstr(outcome.err, "in all"), "6.2.1/8");
}

SUITE_OF("Setting up")
{
	tcase_add_test(tests, the_forms_work_once_they_are_filled_in);
	tcase_add_test(tests, init_overwrites_nothing);
	tcase_add_loop_test(tests, every_mistake_in_the_files_is_named_at_once, 0, 2);
	tcase_add_test(tests, every_open_item_of_the_pics_is_named_at_once);
}
