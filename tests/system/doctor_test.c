/* doctor and call, against a gateway that runs. */
#include "tests/support/disguise.h"

#include <signal.h>

static size_t count_in(const char *text, const char *part)
{
	size_t count = 0;

	for (; (text = strstr(text, part)); text++)
		count++;
	return count;
}

/* tshark's line for each frame of a capture in the lab's folder. */
static const char *frames_in(const struct lab *lab, const char *name)
{
	const struct outcome listed = process_wait(process_start(
		ARGUMENTS("tshark", "-n", "-r", text_format(scratch, "%s/%s", lab->folder, name))));

	assert_status(listed, 0);
	ck_assert_msg(!strstr(listed.out, "Malformed"), "%.1500s", strstr(listed.out, "Malformed"));
	return listed.out;
}

/* What is printed from the step's failure to the end of its advice. */
static const char *failure_of(const struct outcome *outcome, const char *step)
{
	const char *failure = strstr(outcome->out, text_format(scratch, "FAIL  %s", step));

	ck_assert_msg(failure != NULL, "%.2000s", outcome->out);
	return text_head(scratch, failure, (size_t)(strchr(strstr(failure, "look at:"), '\n') - failure));
}

static const struct {
	const char *key;
	/* A number above 1000 is a port on the lab's host. */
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
	{ "ss7.routing_context", "0", "The point codes are right", "look at:   ss7.routing_context", false },
	{ "ss7.cics", "\"1-321\"", "The gateway has every circuit", "on circuit 321\n", false },
	{ "ss7.cics", "\"0-320,900-901\"", "The gateway has every circuit", "on circuits 0,900-901\n", false },
	{ "ss7.cics", "\"1-100,129-320\"", "The gateway keeps to the circuits", "which is not in ss7.cics",
	  false },
	{ "numbers.isup_side", "\"55xxx12345\"", "A call from SIP to ISUP", "came back: SIP/2.0 404", false },
	{ "numbers.sip_side", "\"55xxx12345\"", "A call from ISUP to SIP", "came back: REL with cause 3",
	  false },
	{ "numbers.isup_side", "\"3x00012xxx\"", "The ISUP-side lane numbers are routed", "+493100012111",
	  false },
};

START_TEST(a_wrong_setting_gets_the_blame_and_no_other)
{
	struct lab *lab = lab_new("isup");
	long port = 0;

	lab_set(lab->pixit, mistakes[_i].key,
	        text_to_number(mistakes[_i].value, &port) && port > 1000 ? lab_address(lab, (int)port)
	                                                                 : mistakes[_i].value);
	if (mistakes[_i].link_stays_down)
		lab_set(lab->pixit, "timers.link", "\"3s\"");
	lab_start_gateway(lab);

	const struct outcome outcome = lab_doctor(lab);
	const char *failure = failure_of(&outcome, mistakes[_i].step);

	assert_status(outcome, 3);
	assert_contains(failure, mistakes[_i].exchange);
	assert_contains(strstr(failure, "look at:"), mistakes[_i].key);
	ck_assert_msg(count_in(outcome.out, "FAIL") == 1, "%.2500s", outcome.out);
	lab_stop_gateway(lab);
}

START_TEST(every_wrong_range_is_named_in_one_run)
{
	struct lab *lab = lab_new("isup-plain");
	const char *const ranges[] = { "numbers.no_fallback",       "numbers.no_user_groups",
		                       "numbers.known_length",      "numbers.longest",
		                       "numbers.open_length",       "numbers.overlap",
		                       "numbers.pstn_transit",      "numbers.sip_foreign",
		                       "numbers.sip_routing_number" };

	EACH(range, ranges, COUNT_OF(ranges))
		lab_set(lab->pixit, *range, "\"55xxx12345\"");
	lab_set(lab->pixit, "numbers.foreign_country_code", "\"44\"");
	lab_set(lab->pixit, "numbers.incomplete", "\"30xxx54321\"");
	lab_start_gateway(lab);

	const struct outcome outcome = lab_doctor(lab);

	assert_status(outcome, 3);
	EACH(range, ranges, COUNT_OF(ranges))
		assert_contains(strstr(failure_of(&outcome, text_format(scratch, "The numbers of %s ", *range)),
		                       "look at:"),
		                *range);
	assert_contains(failure_of(&outcome, "The foreign country"), "look at:   numbers.foreign_country_code");
	assert_contains(strstr(outcome.out, "warn  "), "numbers.incomplete");
	assert_contains(strstr(outcome.out, "ok    The SIP-side lane"), "10 steps failed");
	lab_stop_gateway(lab);
}

static bool is_about_options(const struct sipmsg *message)
{
	return strstr(headers_get(message->headers, "CSeq"), "OPTIONS");
}

static void answer_options_with_no_tag(struct sipmsg *message)
{
	const char *to = headers_get(message->headers, "To");

	if (is_about_options(message))
		headers_set(message->headers, "To", text_head(scratch, to, (size_t)(strstr(to, ";tag=") - to)));
	sip_to_tester(message);
}

static void ignore_options(struct sipmsg *message)
{
	if (!is_about_options(message))
		sip_to_tester(message);
}

static void answer_with_no_acm(struct isup_message *message)
{
	if (message->type != ACM)
		isup_to_tester(message);
}

static const struct {
	struct disguise disguise;
	const char *warning;
} quirks[] = {
	{ { .gateways_sip = answer_options_with_no_tag }, "\"waive\": [\"sip." },
	{ { .gateways_sip = ignore_options }, "not to OPTIONS" },
	{ { .gateways_isup = answer_with_no_acm }, "\"waive\": [\"isup." },
};

START_TEST(a_quirk_is_a_warning)
{
	struct lab *lab = lab_new("isup");

	disguise_start(lab, &quirks[_i].disguise);

	const struct outcome outcome = lab_doctor(lab);

	assert_status(outcome, 0);
	assert_contains(strstr(outcome.out, "warn  "), quirks[_i].warning);
	ck_assert_uint_eq(count_in(outcome.out, quirks[_i].warning), 1);
	assert_contains(strstr(outcome.out, "ok    The SIP-side lane"), "The set-up works.");
	lab_stop_gateway(lab);
}

START_TEST(the_start_of_the_link_is_captured)
{
	struct lab *lab = lab_new(_i ? "isup-plain" : "isup");
	const char *start = _i ? "Link Status (Alignment)" : "ASPUP";

	lab_set_on_both(lab, "ss7.protocol", _i ? "\"m2pa\"" : "\"m3ua\"");
	lab_start_gateway(lab);

	const struct outcome examined = lab_doctor(lab);
	const struct outcome tested = LAB_RUN(lab, "TP_101_001");

	assert_status(examined, 0);
	ck_assert_msg(!strstr(examined.out, "warn"), "%s", examined.out);
	assert_status(tested, 0);
	assert_contains(strstr(strstr(frames_in(lab, "doctor-1.pcapng"), "OPTIONS"), start), "IAM");
	assert_contains(strstr(frames_in(lab, "links/start.pcapng"), start), "GRA");
	lab_stop_gateway(lab);
}

static const struct {
	const char *profile;
	const char *side;
	const char *number;
	int status;
	/* In their order, separated by semicolons. */
	const char *output;
} calls[] = {
	{ "isup", "sip", NULL, 0,
	  "INVITE -;IAM -;ACM -;180 Ringing -;ANM -;200 OK -;REL -;RLC -;ok    A call from SIP" },
	{ "isup", "isup", "+49 89 12365432", 0,
	  "IAM -;INVITE -;ACM -;200 OK -;ANM -;BYE -;ok    A call from ISUP" },
	{ "isup", "sip", "+33123456789", 0, "INVITE -;IAM -;200 OK -" },
	{ "isup", "isup", "+338912376543", 0, "IAM -;INVITE -;ANM -" },
	{ "isup", "sip", "5500012345", 1, "INVITE -;404 Not Found -;FAIL;mgcftest doctor" },
	{ "sip-i-isup", "sip", NULL, 0, "INVITE -;INVITE (IAM) -;(ANM) -;(REL) -" },
	{ "sip-i-isup", "isup", NULL, 0, "INVITE (IAM) -;INVITE -;(ANM) -;(REL) -" },
};

START_TEST(call_draws_its_ladder_and_keeps_the_capture)
{
	struct lab *lab = lab_new(calls[_i].profile);

	lab_start_gateway(lab);

	const struct outcome outcome = process_wait(lab_start_call(lab, calls[_i].side, calls[_i].number));
	const struct text_list parts = text_split(scratch, calls[_i].output, ";");
	const char *rest = outcome.out;

	assert_status(outcome, calls[_i].status);
	EACH(part, parts.items, parts.count) {
		rest = strstr(rest, *part);
		ck_assert_msg(rest != NULL, "no %s in its place in:\n%s", *part, outcome.out);
	}
	assert_contains(rest, "call-1.pcapng");
	ck_assert_ptr_null(strstr(outcome.out, "GRS"));
	if (calls[_i].status)
		assert_contains(strstr(frames_in(lab, "call-1.pcapng"), "ASPUP"), "+495500012345");
	lab_stop_gateway(lab);
}

START_TEST(a_verbose_call_prints_its_messages_in_full)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, "sip.headers", "[\"X-Trunk: lab\"]");
	lab_start_gateway(lab);

	const struct outcome outcome = process_wait(lab_start_call(lab, "sip", "--verbose"));

	assert_status(outcome, 0);
	assert_contains(outcome.out, " X-Trunk: lab\n");
	assert_contains(outcome.out, " m=audio ");
	assert_contains(outcome.out, " called.digits ");
	lab_stop_gateway(lab);
}

START_TEST(the_ladder_grows_while_the_call_waits)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, "sip.sut", lab_address(lab, LAB_GATEWAY_SIP_PORT + 1));
	lab_set(lab->pixit, "timers.response", "\"10min\"");
	lab_start_gateway(lab);

	const struct process caller = lab_start_call(lab, "sip", NULL);

	await_output(caller, "INVITE -");
	kill(caller.pid, SIGKILL);
	process_wait(caller);
	lab_stop_gateway(lab);
}

START_TEST(call_names_what_it_cannot_read)
{
	const struct lab *lab = lab_new("isup");
	const struct outcome side = process_wait(lab_start_call(lab, "pstn", NULL));
	const struct outcome number = process_wait(lab_start_call(lab, "sip", "30\r\nX: 1"));

	assert_status(side, 2);
	assert_contains(side.err, "--from takes sip or isup");
	assert_status(number, 2);
	assert_contains(number.err, "neither a national number");
}

SUITE_OF("Doctor")
{
	ADD_TABLE_TEST(tests, a_wrong_setting_gets_the_blame_and_no_other, mistakes);
	tcase_add_test(tests, every_wrong_range_is_named_in_one_run);
	ADD_TABLE_TEST(tests, a_quirk_is_a_warning, quirks);
	tcase_add_loop_test(tests, the_start_of_the_link_is_captured, 0, 2);
	ADD_TABLE_TEST(tests, call_draws_its_ladder_and_keeps_the_capture, calls);
	tcase_add_test(tests, a_verbose_call_prints_its_messages_in_full);
	tcase_add_test(tests, the_ladder_grows_while_the_call_waits);
	tcase_add_test(tests, call_names_what_it_cannot_read);
}
