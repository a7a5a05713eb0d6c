/* The settings of the PIXIT's "xml" section, against a gateway. */
#include "tests/support/lab.h"

#define SERVICES "http://uri.etsi.org/ngn/params/xml/simservs/"
#define SCHEMA(service, inside) \
	"<schema xmlns='http://www.w3.org/2001/XMLSchema' xmlns:own='" SERVICES service \
	"' targetNamespace='" SERVICES service "' elementFormDefault='qualified'>" inside "</schema>"
#define ANYTHING_IN(root) "<element name='" root "' type='own:anything'/>"
#define ANYTHING_TYPE \
	"<complexType name='anything'><sequence><any processContents='skip' " \
	"maxOccurs='9'/></sequence></complexType>"

/* In the first the tester sends PSTN XML, and in the second the gateway does. */
#define TESTER_SENDS "TP_101_027"
#define GATEWAY_SENDS "TP_105_009"

static void put_schema(const char *name, const char *text)
{
	struct problem problem;

	assert_done(folder_create(workspace_path("xsd"), &problem), problem);
	write_bytes(text_format(scratch, "xsd/%s", name), bytes_of_text(text));
}

static struct lab *lab_with_schemas(const char *profile)
{
	struct lab *lab = lab_new(profile);

	lab_set(lab->pixit, "xml.schemas", text_format(scratch, "\"%s\"", workspace_path("xsd")));
	return lab;
}

static struct lab *run_both_ways(const char *spelling)
{
	struct lab *lab = lab_with_schemas("isup");

	lab_set(lab->pixit, "xml.pstn_spelling", spelling);
	lab_start_gateway(lab);
	LAB_RUN(lab, TESTER_SENDS ":HLC_VA_1", GATEWAY_SENDS);
	lab_stop_gateway(lab);
	return lab;
}

START_TEST(bodies_that_fit_the_schemas_pass)
{
	put_schema("a b.xsd",
	           SCHEMA("pstn", "<include schemaLocation='elsewhere/types.xsd'/>" ANYTHING_IN("PSTN")));
	put_schema("types.xsd", SCHEMA("pstn", ANYTHING_TYPE));
	put_schema("notes.txt", "no schema");

	const struct lab *lab = run_both_ways("\"purposes\"");

	assert_verdict(lab, TESTER_SENDS, "pass", "");
	assert_verdict(lab, GATEWAY_SENDS, "pass", "");
}

START_TEST(an_invalid_body_is_blamed_on_its_sender)
{
	put_schema("pstn.xsd", SCHEMA("pstn", ANYTHING_TYPE ANYTHING_IN("PSTN-transit")));

	const struct lab *lab = run_both_ways("\"purposes\"");

	assert_verdict(lab, TESTER_SENDS, "inconc", "the tester's own INVITE");
	assert_verdict(lab, GATEWAY_SENDS, "fail", "breaks its schema in xml.schemas");
}

START_TEST(the_pixit_chooses_the_spelling_that_is_sent)
{
	put_schema("pstn.xsd", SCHEMA("pstn", ANYTHING_TYPE ANYTHING_IN("PSTN-transit")));
	assert_verdict(run_both_ways("\"schema\""), TESTER_SENDS, "pass", "");
}

static const struct {
	const char *octets;
	const char *verdict;
} network_indicators[] = { { "1", "pass" }, { "2", "inconc" } };

START_TEST(the_pixit_chooses_the_network_indicator_that_is_sent)
{
	struct lab *lab = lab_with_schemas("isup-ims");

	put_schema("cug.xsd",
	           SCHEMA("xcap", "<element name='cug'><complexType><sequence><element name='networkIndicator' "
	                          "type='unsignedByte'/><any processContents='skip' maxOccurs='2'/></sequence>"
	                          "</complexType></element>"));
	lab_set(lab->pixit, "xml.cug_network_octets", network_indicators[_i].octets);
	lab_start_gateway(lab);
	LAB_RUN(lab, "TP_407_001");
	lab_stop_gateway(lab);
	assert_verdict(lab, "TP_407_001", network_indicators[_i].verdict, "");
}

static const struct {
	const char *name;
	const char *text;
	const char *cause;
} faulty_folders[] = {
	{ NULL, NULL, "No such file or directory" },
	{ "a.txt", "", "no .xsd file there" },
	{ "a.xsd", "<schema>", "a.xsd: line 1" },
	{ "a.xsd", "<html/>", "a.xsd: this is no XML schema" },
	{ "a.xsd", SCHEMA("pstn", ANYTHING_IN("PSTN")), "a.xsd, line 1" },
	{ "a.xsd", SCHEMA("pstn", "<include schemaLocation='../outside.xsd'/>"), "outside.xsd" },
};

START_TEST(a_faulty_folder_stops_the_run_with_its_cause)
{
	write_bytes("outside.xsd", bytes_of_text(SCHEMA("pstn", ANYTHING_TYPE)));
	if (faulty_folders[_i].name)
		put_schema(faulty_folders[_i].name, faulty_folders[_i].text);

	const struct outcome outcome = LAB_RUN(lab_with_schemas("isup"), TESTER_SENDS);

	assert_status(outcome, 2);
	assert_contains(outcome.err, "xml.schemas");
	assert_contains(outcome.err, faulty_folders[_i].cause);
}

SUITE_OF("XML settings")
{
	tcase_add_test(tests, bodies_that_fit_the_schemas_pass);
	tcase_add_test(tests, an_invalid_body_is_blamed_on_its_sender);
	tcase_add_test(tests, the_pixit_chooses_the_spelling_that_is_sent);
	ADD_TABLE_TEST(tests, the_pixit_chooses_the_network_indicator_that_is_sent, network_indicators);
	ADD_TABLE_TEST(tests, a_faulty_folder_stops_the_run_with_its_cause, faulty_folders);
}
