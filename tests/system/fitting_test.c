/* The PIXIT's settings that fit the tester to a gateway, and what they do to verdicts. */
#include "base/file.h"
#include "tests/support/lab.h"

#define FROM_SIP "TP_105_001"
#define FROM_ISUP "TP_206_001"

START_TEST(the_basic_call_passes_on_a_gateway_that_demands_every_setting)
{
	static const char *const passing[] = { FROM_SIP,     FROM_ISUP,    "TP_101_011", "TP_101_016",
		                               "TP_103_001", "TP_201_016", "TP_302_006", "TP_305_056" };
	struct lab *lab = lab_new("provisioned");

	lab_start_gateway(lab);
	LAB_RUN(lab, passing[0], passing[1], passing[2], passing[3], passing[4], passing[5], passing[6],
	        passing[7], "TP_101_015", "TP_101_021");
	EACH(id, passing, COUNT_OF(passing))
		assert_verdict(lab, *id, "pass", "");
	assert_verdict(lab, "TP_101_015", "inconc", "numbers.sip_form");
	assert_verdict(lab, "TP_101_021", "inconc", "media.supported");
	assert_status(lab_doctor(lab), 0);
	lab_stop_gateway(lab);
}

static const struct {
	const char *setting;
	const char *id;
	const char *refusal;
} demands[] = {
	{ "sip.headers", "TP_101_014", "403" },
	{ "sip.uri_scheme", "TP_101_014", "404" },
	{ "numbers.sip_form", "TP_101_014", "404" },
	{ "numbers.sip_prefix", "TP_101_014", "404" },
	{ "media.codecs", "TP_101_014", "488" },
	{ "numbers.isup_prefix", "TP_201_027", "cause 3 " },
	{ "numbers.tester_abroad", "TP_201_027", "cause 3 " },
	{ "isup.defaults", "TP_201_027", "cause 21 " },
};

START_TEST(it_fails_without_any_one_of_them)
{
	struct lab *lab = lab_new("provisioned");

	lab_set(lab->pixit, demands[_i].setting, NULL);
	lab_set(lab->pixit, "media.supported", NULL);
	lab_set(lab->pixit, "timers.response", "\"500ms\"");
	lab_start_gateway(lab);
	LAB_RUN(lab, demands[_i].id);
	assert_verdict(lab, demands[_i].id, "fail", demands[_i].refusal);
	lab_stop_gateway(lab);
}

/* The gateway is the usual one, but for the option if there is one. */
static const struct {
	const char *setting;
	const char *value;
	const char *option;
	const char *option_value;
	const char *id;
	const char *verdict;
	const char *reason;
} effects[] = {
	/* What a case sets wins, and so does what it needs to be absent. */
	{ "sip.headers", "[\"Accept-Language: fr\"]", .id = "TP_101_023", "pass", "" },
	{ "isup.defaults", "{\"IAM\": {\"usi.transfer_capability\": 0, \"tmr\": 3}}", .id = "TP_201_026",
	  "pass", "" },
	/* It would hold, but perhaps only for the setting's sake. */
	{ "isup.defaults", "{\"ACM\": {\"obci.in_band\": 1}}", .id = "TP_104_020", "inconc",
	  "obci.in_band of isup.defaults" },
	{ "sip.headers", "[\"k: from-change\"]", .id = "TP_302_002", "inconc", "from-change of sip.headers" },
	/* It would fail, for the setting's sake. */
	{ "isup.defaults", "{\"REL\": {\"cause.location\": 0}}", .id = "TP_107_002", "inconc",
	  "cause.location of isup.defaults" },
	{ "numbers.sip_form", "\"national\"", "provisioning.writes_national", "true", "TP_201_024", "inconc",
	  "numbers.sip_form" },
	{ "numbers.isup_prefix", "\"89\"", .id = "TP_201_024", "inconc", "numbers.isup_prefix" },
	/* A fault that the setting does not explain is still one. */
	{ "numbers.sip_form", "\"global\"", "provisioning.writes_national", "true", "TP_201_024", "fail",
	  "request_uri.number" },
	{ "numbers.tester_abroad", "true", .id = "TP_302_006", "fail", "connected.nature" },
	{ "isup.defaults", "{\"IAM\": {\"fci.isdn_access\": 0}}", "provisioning.writes_national", "true",
	  "TP_201_024", "fail", "request_uri.number" },
};

START_TEST(a_setting_gives_no_false_verdict)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, effects[_i].setting, effects[_i].value);
	if (effects[_i].option)
		lab_set(lab->gateway, effects[_i].option, effects[_i].option_value);
	lab_start_gateway(lab);
	LAB_RUN(lab, effects[_i].id);
	assert_verdict(lab, effects[_i].id, effects[_i].verdict, effects[_i].reason);
	lab_stop_gateway(lab);
}

static const struct {
	const char *profile;
	const char *lines[8];
} invites[] = {
	{ "isup",
	  { "INVITE sip:+4930", "\r\nSupported: 100rel", "\r\nP-Charging-Vector: icid-value=",
	    " RTP/AVP 8 101\r\nb=AS:80\r\n", "a=rtpmap:101 telephone-event/8000" } },
	{ "provisioned",
	  { "INVITE tel:030", ";phone-context=+49 SIP/2.0", "\r\nX-Trunk: lab\r\n",
	    "P-Asserted-Identity: <tel:89", " RTP/AVP 96 0 101 102\r\n", "a=rtpmap:96 AMR-WB/16000",
	    "a=rtpmap:101 telephone-event/16000" } },
};

START_TEST(the_invite_is_written_as_the_pixit_says)
{
	struct problem problem;
	struct bytes capture;

	assert_status(MGCFTEST("run", text_format(scratch, "--reference=%s", invites[_i].profile), "--out",
	                       workspace_path("out"), "TP_101_014"),
	              0);
	assert_done(file_read(scratch, workspace_path("out/evidence/ts102710-2/TP_101_014.pcapng"), &capture,
	                      &problem),
	            problem);
	for (const char *const *line = invites[_i].lines; *line; line++)
		ck_assert_msg(bytes_find(capture, *line) < capture.size, "no %s", *line);
}

SUITE_OF("Fitting")
{
	tcase_add_test(tests, the_basic_call_passes_on_a_gateway_that_demands_every_setting);
	ADD_TABLE_TEST(tests, it_fails_without_any_one_of_them, demands);
	ADD_TABLE_TEST(tests, a_setting_gives_no_false_verdict, effects);
	ADD_TABLE_TEST(tests, the_invite_is_written_as_the_pixit_says, invites);
}
