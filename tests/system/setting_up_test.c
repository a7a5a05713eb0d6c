/* init and doctor. */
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

static const struct {
	const char *key;
	/* A number is a port on the lab's host. */
	const char *value;
	const char *step;
	const char *exchange;
	/* Then the doctor waits out timers.link, which must otherwise suit a slow machine. */
	bool link_stays_down;
} mistakes[] = {
	{ "sip.sut", "25061", "SIP reaches the gateway", "sent:      OPTIONS sip:127.", false },
	{ "ss7.connect", "22906", "The association is made", "accepts no connection", true },
	{ "ss7.role", "\"sg\"", "The ASP is active", "the other end is silent", true },
	{ "ss7.protocol", "\"m2pa\"", "The link is in service", "M2PA alignment", true },
	{ "ss7.local_point_code", "\"0-1-1\"", "The point codes are right",
	  "UBL on circuit 1, from point code 9 to 1", false },
	{ "ss7.cics", "\"1-320,900-901\"", "The circuits are usable", "sent:      GRS on circuit 900", false },
	{ "numbers.isup_side", "\"55xxx12345\"", "A call from SIP to ISUP", "came back: SIP/2.0 404", false },
	{ "numbers.sip_side", "\"55xxx12345\"", "A call from ISUP to SIP", "came back: REL with cause 3",
	  false },
	{ "numbers.isup_side", "\"3x00012xxx\"", "The ISUP-side lane numbers are routed", "+493100012111",
	  false },
};

START_TEST(doctor_names_the_first_step_that_fails)
{
	struct lab *lab = lab_new("isup");
	long port = 0;

	lab_set(lab->pixit, mistakes[_i].key,
	        text_to_number(mistakes[_i].value, &port) ? lab_address(lab, (int)port) : mistakes[_i].value);
	if (mistakes[_i].link_stays_down)
		lab_set(lab->pixit, "timers.link", "\"3s\"");
	lab_start_gateway(lab);

	const struct outcome outcome = lab_doctor(lab);
	const char *failure = strstr(outcome.out, text_format(scratch, "FAIL  %s", mistakes[_i].step));

	assert_status(outcome, 3);
	ck_assert_msg(failure != NULL, "%s", outcome.out);
	assert_contains(failure, mistakes[_i].exchange);
	assert_contains(strstr(failure, "look at:"), mistakes[_i].key);
	ck_assert_ptr_null(strstr(failure, "\nok "));
	lab_stop_gateway(lab);
}

SUITE_OF("Setting up")
{
	tcase_add_test(tests, the_forms_work_once_they_are_filled_in);
	tcase_add_test(tests, init_overwrites_nothing);
	tcase_add_loop_test(tests, every_mistake_in_the_files_is_named_at_once, 0, 2);
	tcase_add_test(tests, every_open_item_of_the_pics_is_named_at_once);
	ADD_TABLE_TEST(tests, doctor_names_the_first_step_that_fails, mistakes);
}
