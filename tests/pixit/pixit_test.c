#include "pixit/pixit.h"
#include "tests/support/lab.h"

static const char short_pixit[] =
	"{ 'sip': { 'local': '127.0.0.1:5070', 'sut': '127.0.0.1:5060' },"
	"  'ss7': { 'transport': 'tcp', 'connect': '127.0.0.1:2905',"
	"           'local_point_code': 2, 'sut_point_code': 1, 'cics': '17-31, 1 - 15,3' },"
	"  'numbers': { 'country_code': '49', 'foreign_country_code': '33',"
	"               'isup_side': '30xx123456', 'sip_side': '89xx654321' },"
	"  'timers': { 'T7': '25s', 'response': '1.5 s', 'silence': '250ms' } }";

static json_t *short_file(void)
{
	return parse_json(read_text(write_json("pixit.json", short_pixit)));
}

static const struct pixit *read_back(const json_t *file, struct problem *problem)
{
	ck_assert_int_eq(json_dump_file(file, workspace_path("pixit.json"), 0), 0);
	return pixit_read(scratch, workspace_path("pixit.json"), (struct text_list){ 0 }, problem);
}

START_TEST(a_short_pixit_gets_the_defaults)
{
	struct problem problem;
	const struct pixit *pixit = read_back(short_file(), &problem);

	assert_done(pixit != NULL, problem);
	ck_assert_int_eq(pixit->timers.response, 1500 * MILLISECOND);
	ck_assert_int_eq(pixit->timers.T9, 90 * SECOND);
	ck_assert_int_eq(pixit_tolerance(pixit, pixit->timers.T7), 2500 * MILLISECOND);
	ck_assert_int_eq(pixit->ss7.network_indicator, NETWORK_NATIONAL);
	ck_assert_uint_eq(pixit->ss7.cics.count, 30);
	ck_assert(circuit_set_has(&pixit->ss7.cics, 17) && !circuit_set_has(&pixit->ss7.cics, 16));
}

START_TEST(a_pasted_header_has_plain_spaces_and_its_full_name)
{
	json_t *file = short_file();
	struct problem problem;

	lab_set(file, "sip.headers", "[\"s:\\u00a0lab\\u00a0one\"]");

	const struct pixit *pixit = read_back(file, &problem);

	assert_done(pixit != NULL, problem);
	ck_assert_str_eq(headers_get(&pixit->sip.added, "Subject"), "lab one");
}

static const struct {
	const char *bits;
	const char *written;
	long value;
} point_codes[] = {
	{ "14", "\"2-100-3\"", 4899 },     { "14", "\"7-255-7\"", 16383 }, { "14", "\"4899\"", 4899 },
	{ "24", "\"2-100-3\"", 0x026403 }, { "24", "16777215", 0xffffff },
};

START_TEST(a_point_code_is_a_number_or_three_parts)
{
	json_t *file = short_file();
	struct problem problem;

	lab_set(file, "ss7.point_code_bits", point_codes[_i].bits);
	lab_set(file, "ss7.sut_point_code", point_codes[_i].written);

	const struct pixit *pixit = read_back(file, &problem);

	assert_done(pixit != NULL, problem);
	ck_assert_int_eq(pixit->ss7.remote_point_code, point_codes[_i].value);
}

static const struct {
	const char *key;
	const char *value;
	const char *problem;
} mistakes[] = {
	{ "timers.silense", "\"1s\"",
	  "unknown key \"timers.silense\"; the nearest valid one is \"timers.silence\"" },
	{ "timers.t7", "\"1s\"", "the nearest valid one is \"timers.T7\"" },
	{ "timer.T7", "\"1s\"", "unknown key \"timer\"; the nearest valid one is \"timers\"" },
	{ "timers.T7", "20", "timers.T7: expected a duration such as \"500ms\" or \"20s\", found 20" },
	{ "timers.T7", "\"20\"", "timers.T7: expected a duration" },
	{ "timers.T7", "\"1,5s\"", "timers.T7: expected a duration" },
	{ "timers.T7", "\"0s\"", "timers.T7: expected a duration" },
	{ "timers.T7", "\"1e9s\"", "timers.T7: expected a duration" },
	{ "timers.tolerance", "\"-5%\"", "timers.tolerance: expected a share" },
	{ "sip.sut", NULL, "sip.sut is missing" },
	{ "sip.sut", "\"gateway.example.net:5060\"", "sip.sut: expected an IP address" },
	{ "sip.sut", "\"127.0.0.1:70000\"", "sip.sut: expected an IP address" },
	{ "sip.local", "\"0.0.0.0:5070\"", "not a wildcard" },
	{ "sip.domain", "\"a\\r\\nRoute: b\"", "sip.domain: expected a host name" },
	{ "sip.headers", "[\"X-A: b\\r\\nRoute: c\"]", "holds a line break" },
	{ "sip.headers", "[\"X-A: b\\n\"]", "holds a line break" },
	{ "sip.headers", "[\"X-Trunk lab\"]", "is not a name, a colon and a value" },
	{ "sip.headers", "[\"\"]", "is not a name, a colon and a value" },
	{ "sip.headers", "[\"X-A: b\", \"call-id : 1\"]", "sip.headers: the tester writes Call-ID itself" },
	{ "sip.headers", "[\"V: SIP/2.0/UDP a\"]", "the tester writes Via itself" },
	{ "sip.headers", "[\"l: 0\"]", "the tester writes Content-Length itself" },
	{ "sip.uri_scheme", "\"sips\"", "expected \"sip\" or \"tel\"" },
	{ "numbers.sip_prefix", "\"9;x\"", "numbers.sip_prefix: expected digits" },
	{ "media.codecs", "[\"PCMA\", \"pcma/8000\"]", "media.codecs: PCMA/8000 is there twice" },
	{ "media.codecs", "[\"L16\"]", "\"L16\" is no known audio codec" },
	{ "media.codecs", "[\"L16/8000\\r\\na=inactive\"]", "is no known audio codec" },
	{ "media.supported", "[\"PCMU\", \"t38\"]", "has none of the codecs that the tester offers" },
	{ "media.supported", "[\"PCMA\", \"LPC/8000\"]", "give another in media.unsupported_encoding" },
	{ "isup.defaults", "{\"IMA\": {}}", "\"IMA\" is not the name of an ISUP message" },
	{ "isup.defaults", "{\"GRS\": {\"group.range\": 1}}", "GRS is about circuits" },
	{ "isup.defaults", "{\"IAM\": {\"fci.isdn\": 0}}", "IAM: there is no ISUP field \"fci.isdn\"" },
	{ "isup.defaults", "{\"IAM\": {\"fci.isdn_access\": 2}}", "fci.isdn_access" },
	{ "isup.defaults", "{\"IAM\": {\"called.digits\": \"1\"}}", "the tester chooses called.digits" },
	{ "isup.defaults", "{\"IAM\": {\"cpc\": [1]}}", "IAM: cpc: expected a number or text" },
	{ "isup.defaults", "{\"IAM\": {\"bci.charge\": 1}}", "IAM: the message cannot have bci" },
	{ "isup.defaults", "{\"cpc\": 1}", "cpc: expected an object" },
	{ "ss7.role", "\"server\"", "ss7.role: expected \"asp\" or \"sg\"" },
	{ "ss7.local_point_code", "\"2-100\"",
	  "ss7.local_point_code: expected a whole number, or three parts" },
	{ "ss7.local_point_code", "\"2-300-3\"", "ss7.local_point_code: expected" },
	{ "ss7.local_point_code", "-1", "ss7.local_point_code: expected" },
	{ "ss7.local_point_code", "\"2-100-8\"", "set ss7.point_code_bits to 24" },
	{ "ss7.sut_point_code", "16384", "ss7.sut_point_code does not fit into 14 bits" },
	{ "ss7.point_code_bits", "16", "expected 14 or 24" },
	{ "ss7.more_remote_hosts", "[\"127.0.0.2\"]", "needs SCTP" },
	{ "sip.proxy", "\"[::1]:5060\"", "sip.proxy: give its own address" },
	{ "tls.key", "\"a.pem\"", "tls.certificate is not" },
	{ "ss7.local_point_code", "1", "both ends have the point code 1" },
	{ "ss7.listen", "\"127.0.0.1:2905\"", "either ss7.connect or ss7.listen" },
	{ "ss7.cics", "\"30-1\"", "ss7.cics: expected" },
	{ "ss7.cics", "\"1-4000000000\"", "ss7.cics: expected" },
	{ "ss7.cics", "\"4090-4100\"", "ISUP has no circuit above 4095" },
	{ "numbers.isup_side", "\"+4930123\"", "numbers.isup_side: expected digits and x" },
	{ "numbers.country_code", "4.9", "numbers.country_code: expected digits, in quotes" },
	{ "numbers.country_code", "\"049\"", "no country code starts with 0" },
	{ "numbers.foreign_country_code", "\"033\"",
	  "numbers.foreign_country_code: no country code starts with 0" },
	{ "numbers.foreign_country_code", "49", "the same as numbers.country_code" },
	{ "sip_i.sut", "\"127.0.0.1:5062\"", "either ss7 or sip_i" },
	{ "ss7.tester_cics", "\"15-17\"", "ss7.tester_cics: circuit 16 is not in ss7.cics" },
	{ "bearer.tone_hz", "450", "at least 100 Hz apart" },
	{ "bearer.circuits", "[{\"cics\": \"16\", \"converter\": \"127.0.0.1:4000\"}]",
	  "entry 1: circuit 16 is not in ss7.cics" },
	{ "bearer.circuits", "[{\"cics\": \"1-15\", \"converter\": \"127.0.0.1:65530\"}]",
	  "room for 15 circuits" },
	{ "bearer.circuits", "[{\"cics\": \"1\", \"converter\": \"[::1]:4000\"}]",
	  "both be IPv4 or both IPv6" },
	{ "bearer.announcement_url", "\"a>\\r\\nRoute: <b\"", "expected a URI" },
	{ "operator.mode", "\"command\"", "operator.command is missing" },
	{ "operator.command", "\"ask --now\"", "operator.command: expected a list of words" },
	{ "operator.command", "[\"ask\", 1]", "operator.command: expected a list of words" },
	{ "operator.command", "[\"ask\"]", "operator.mode is not \"command\"" },
	{ "values.cause", "16", "would prove nothing" },
	{ "values.unknown_message", "1", "is a standard message" },
	{ "isup.tolerate", "[\"crg\", \"225\", \"256\"]", "\"256\" is neither a message's name" },
};

START_TEST(a_mistake_in_a_pixit_names_file_and_key)
{
	json_t *file = short_file();
	struct problem problem;

	lab_set(file, mistakes[_i].key, mistakes[_i].value);
	ck_assert_ptr_null(read_back(file, &problem));
	assert_contains(problem.text, workspace_path("pixit.json"));
	assert_contains(problem.text, mistakes[_i].problem);
}

static const struct {
	const char *country;
	const char *setting;
	const char *warning;
} prefixes[] = {
	{ "49", "numbers.isup_side=30xx123456", NULL },
	{ "49", "numbers.isup_side=030 xx 123456",
	  "--set numbers.isup_side=030 xx 123456: numbers.isup_side: this stands for +49030xx123456; if the 0 "
	  "is a trunk prefix, leave it out" },
	{ "49", "numbers.open_length=069xx", "+49069xx" },
	{ "49", "numbers.sip_side=170xx12345", NULL },
	{ "49", "numbers.carrier_code=01057", NULL },
	{ "39", "numbers.isup_side=06xx123456", NULL },
	{ "39", "numbers.foreign=01xx123456", "+3301xx123456" },
	{ "1", "numbers.sip_side=1212555xxxx", "if the 1 is a trunk prefix" },
	{ "7", "numbers.sip_side=812xx12345", NULL },
};

START_TEST(a_trunk_prefix_gets_a_warning_where_no_number_starts_so)
{
	const char *overrides[] = { text_format(scratch, "numbers.country_code=%s", prefixes[_i].country),
		                    prefixes[_i].setting };
	struct problem problem;
	const struct pixit *pixit = pixit_read(scratch, write_json("pixit.json", short_pixit),
	                                       (struct text_list){ overrides, COUNT_OF(overrides) }, &problem);

	assert_done(pixit != NULL, problem);
	ck_assert_uint_eq(pixit->warnings.count, prefixes[_i].warning ? 1 : 0);
	if (prefixes[_i].warning)
		assert_contains(pixit->warnings.items[0], prefixes[_i].warning);
}

START_TEST(a_warning_names_file_and_line)
{
	json_t *file = short_file();
	struct problem problem;

	lab_set(file, "numbers.sip_side", "\"089xx\"");

	const struct pixit *pixit = read_back(file, &problem);

	assert_done(pixit != NULL, problem);
	assert_contains(text_join(scratch, pixit->warnings, "\n"), "pixit.json:1: numbers.sip_side: ");
}

static const char *const needless_keys[] = { "bearer", "sip_i", "include" };

START_TEST(null_is_the_same_as_leaving_a_section_out)
{
	json_t *file = short_file();
	struct problem problem;

	json_object_set_new(file, needless_keys[_i], json_null());

	const struct pixit *pixit = read_back(file, &problem);

	assert_done(pixit != NULL, problem);
	ck_assert(!pixit->over_sip_i);
}

START_TEST(tls_paths_start_from_the_folder_of_the_pixit)
{
	json_t *file = short_file();
	struct problem problem;

	lab_set(file, "tls.ca", "\"keys/ca.pem\"");
	lab_set(file, "tls.certificate", "\"/keys/own.pem\"");

	const struct pixit *pixit = read_back(file, &problem);

	assert_done(pixit != NULL, problem);
	ck_assert_str_eq(pixit->tls.ca, path_beside(scratch, workspace_path("pixit.json"), "keys/ca.pem"));
	ck_assert_str_eq(pixit->tls.certificate, "/keys/own.pem");
}

SUITE_OF("PIXIT")
{
	tcase_add_test(tests, a_short_pixit_gets_the_defaults);
	tcase_add_test(tests, a_pasted_header_has_plain_spaces_and_its_full_name);
	ADD_TABLE_TEST(tests, a_point_code_is_a_number_or_three_parts, point_codes);
	ADD_TABLE_TEST(tests, a_mistake_in_a_pixit_names_file_and_key, mistakes);
	ADD_TABLE_TEST(tests, a_trunk_prefix_gets_a_warning_where_no_number_starts_so, prefixes);
	tcase_add_test(tests, a_warning_names_file_and_line);
	ADD_TABLE_TEST(tests, null_is_the_same_as_leaving_a_section_out, needless_keys);
	tcase_add_test(tests, tls_paths_start_from_the_folder_of_the_pixit);
}
