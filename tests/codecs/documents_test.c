#include "codecs/body/content.h"
#include "codecs/body/xml.h"
#include "tests/support/support.h"

static struct field_list *fields_of(const char *type, const char *body)
{
	struct header_list *headers = headers_new(scratch);
	struct field_list *fields = fields_new(scratch);
	struct problem problem;

	headers_add(headers, "Content-Type", type);

	const struct content *content = content_read(scratch, headers, bytes_of_text(body), &problem);

	if (content)
		content_describe(content, fields);
	return content ? fields : NULL;
}

static const struct {
	const char *type;
	const char *body;
	const char *field;
	const char *value;
} readings[] = {
	{ MCID_TYPE,
	  "<m:mcid xmlns:m='urn:x'><m:request><m:McidRequestIndicator> 1 "
	  "</m:McidRequestIndicator></m:request></m:mcid>",
	  "mcid.requested", "1" },
	{ MCID_TYPE, "<mcid><response><OrigPartyIdentity>tel:+49-30-1</OrigPartyIdentity></response></mcid>",
	  "mcid.caller.number", "+49301" },
	{ CUG_TYPE, "<cug><cugInterlockBinaryCode>01Fe</cugInterlockBinaryCode></cug>", "cug_body.code",
	  "510" },
	{ CUG_TYPE, "<cug><cugCommunicationIndicator>11</cugCommunicationIndicator></cug>",
	  "cug_body.indicator", "3" },
	{ "Application/PIDF+XML;charset=utf-8",
	  "<presence><tuple id='a'><status><basic>open</basic></status></tuple></presence>", "presence.basic",
	  "open" },
	{ CONFERENCE_TYPE,
	  "<conference-info><conference-state><active>true</active></conference-state></conference-info>",
	  "conference.active", "1" },
	{ PRESENCE_TYPE,
	  "<presence><tuple><status><basic> o<!-- c "
	  "-->&#112;<![CDATA[en]]>\n</basic></status></tuple></presence>",
	  "presence.basic", "open" },
	{ PRESENCE_TYPE,
	  "\xef\xbb\xbf<?xml version='1.1'?><?p i?><presence xmlns:entity='urn:x' entity='a&amp;b'/>",
	  "presence.entity", "a&b" },
	{ PRESENCE_TYPE,
	  "<?xml version='1.0' encoding='windows-1252'?><presence entity='a'><note>\x80</note></presence>",
	  "presence.entity", "a" },
	{ COMPLETION_TYPE, "CC-State:ready\r\ncc-URI: sip:a@b\r\n", "completion.state", "ready" },
};

START_TEST(a_document_is_read_however_it_is_spelt)
{
	ck_assert_pstr_eq(fields_text(fields_of(readings[_i].type, readings[_i].body), readings[_i].field),
	                  readings[_i].value);
}

static const char *const malformed[] = {
	"<mcid>",    "<other/>",          "<mcid/><mcid/>",
	"<m:mcid/>", "<mcid>\xff</mcid>", "<!DOCTYPE mcid [<!ENTITY a 'b'>]><mcid>&a;</mcid>"
};

START_TEST(a_malformed_document_is_refused)
{
	ck_assert_ptr_null(fields_of(MCID_TYPE, malformed[_i]));
}

START_TEST(utf16_is_read)
{
	struct problem problem;
	const struct xml_node *root =
		xml_parse(scratch, hex("fffe 3c00 6100 3e00 3100 3c00 2f00 6100 3e00"), "XML", &problem);

	assert_done(root != NULL, problem);
	ck_assert_str_eq(root->text, "1");
}

START_TEST(nesting_has_a_limit)
{
	const char *text = "<a/>";
	struct problem problem;

	for (size_t depth = 1; depth < XML_DEPTH_LIMIT; depth++)
		text = text_format(scratch, "<a>%s</a>", text);
	ck_assert_ptr_nonnull(xml_parse(scratch, bytes_of_text(text), "XML", &problem));
	ck_assert_ptr_null(
		xml_parse(scratch, bytes_of_text(text_format(scratch, "<a>%s</a>", text)), "XML", &problem));
	assert_contains(problem.text, "nested more than 256 deep");
}

START_TEST(text_stays_text_in_a_document)
{
	static const char subject[] = "</subject><&\"'";
	struct content *content = content_new(scratch);
	struct header_list *headers = headers_new(scratch);
	struct problem problem;
	struct bytes body;

	document_put_text(content->documents, "conference.subject", subject);
	assert_done(content_write(scratch, content, headers, &body, &problem), problem);
	ck_assert_pstr_eq(
		fields_text(fields_of(headers_get(headers, "Content-Type"), bytes_to_text(scratch, body)),
	                    "conference.subject"),
		subject);
}

SUITE_OF("Documents")
{
	ADD_TABLE_TEST(tests, a_document_is_read_however_it_is_spelt, readings);
	ADD_TABLE_TEST(tests, a_malformed_document_is_refused, malformed);
	tcase_add_test(tests, utf16_is_read);
	tcase_add_test(tests, nesting_has_a_limit);
	tcase_add_test(tests, text_stays_text_in_a_document);
}
