/* What counts in an XML body, and what does not. */
#include "codecs/body/content.h"
#include "codecs/body/xml.h"
#include "tests/support/support.h"

#define SERVICES "http://uri.etsi.org/ngn/params/xml/simservs/"
#define DECLARATION "<?xml version='1.0'?>"
#define IN(tag, inside) "<" tag ">" inside "</" tag ">"
#define ROOT(tag, namespace, inside) "<" tag " xmlns='" namespace "' xmlns:v='urn:vendor'>" inside "</" tag ">"
#define PSTN(inside) ROOT("PSTN", SERVICES "pstn", inside)
#define MCID(inside) ROOT("mcid", SERVICES "mcid", inside)
#define CUG(inside) ROOT("cug", SERVICES "xcap", inside)
#define WAITING(inside) ROOT("ims-cw", "urn:3gpp:ns:cw:1.0", inside)
#define CONFERENCE(inside) \
	"<conference-info xmlns='urn:ietf:params:xml:ns:conference-info' entity='sip:f'>" inside \
	"</conference-info>"
#define PIDF(attributes, inside) \
	"<presence xmlns='urn:ietf:params:xml:ns:pidf' " attributes ">" inside "</presence>"
#define TUPLE(basic) "<tuple id='a'>" IN("status", IN("basic", basic)) "</tuple>"
#define LATIN_1_DECLARATION "<?xml version='1.0' encoding='ISO-8859-1'?>"

#define CODING IN("CodingStandard", "00")
#define PLACE IN("ProgressOctet3", CODING IN("Location", "0011"))
#define DESCRIPTION(bits) IN("ProgressOctet4", IN("ProgressDescription", bits))
#define PROGRESS IN("ProgressIndicator", PLACE DESCRIPTION("0001000"))
#define CIRCUIT IN("TransferMode", "00") IN("InformationTransferRate", "10000")
#define BEARER(tag, capability) IN(tag, IN("BCoctet3", CODING IN(capability, "10001")) IN("BCoctet4", CIRCUIT))
#define LOW_LAYER \
	IN("LowLayerCompatibility", \
	   IN("LLOctet3", CODING IN("InformationTransferCapability", "01000")) IN("LLOctet4", CIRCUIT))
#define REQUEST IN("request", IN("McidRequestIndicator", " 1 ") IN("HoldingIndicator", "0"))
#define INCLUDED IN("McidResponseIndicator", "1")

static struct field_list *fields_of(const char *type, struct bytes body, struct problem *problem)
{
	struct header_list *headers = headers_new(scratch);
	struct field_list *fields = fields_new(scratch);

	headers_add(headers, "Content-Type", type);

	const struct content *content = content_read(scratch, headers, body, problem);

	if (content)
		content_describe(content, fields);
	return content ? fields : NULL;
}

static void assert_reading(const char *type, struct bytes body, const char *field, const char *value)
{
	struct problem problem;
	const struct field_list *fields = fields_of(type, body, &problem);

	assert_done(fields != NULL, problem);
	ck_assert_pstr_eq(fields_text(fields, field), value);
}

static void assert_refusal(const char *type, struct bytes body, const char *cause)
{
	struct problem problem;

	ck_assert_ptr_null(fields_of(type, body, &problem));
	assert_contains(problem.text, cause);
}

static const struct {
	const char *type;
	const char *body;
	const char *field;
	const char *value;
} readings[] = {
	/* clang-format off */
	{ PSTN_XML_TYPE, PSTN(PROGRESS), "xml.pi.description", "8" },
	{ PSTN_XML_TYPE, PSTN(PROGRESS BEARER("BearerCapability", "InformationTransferCapability")),
	  "xml.bc.transfer_capability", "17" },
	{ PSTN_XML_TYPE,
	  ROOT("PSTN-transit", SERVICES "pstn", BEARER("BearerInfomationElement", "InformationTransferCabability")),
	  "xml.bc.transfer_capability", "17" },
	{ PSTN_XML_TYPE, PSTN(LOW_LAYER), "xml.llc.transfer_capability", "8" },
	{ PSTN_XML_TYPE, PSTN("<v:a><b/></v:a><OfALaterRelease/>" PROGRESS), "xml.pi.location", "3" },
	{ PSTN_XML_TYPE, PSTN("<v:SendingCompleteIndication/>"), "xml.sending_complete", NULL },
	{ PSTN_XML_TYPE, PSTN("<sendingCompleteIndication/>"), "xml.sending_complete", "" },
	{ PSTN_XML_TYPE, "<x:PSTN xmlns:x='" SERVICES "pstn' x:a='b'><x:SendingCompleteIndication/></x:PSTN>\r\n",
	  "xml.sending_complete", "" },
	{ MCID_TYPE, MCID(REQUEST), "mcid.requested", "1" },
	{ MCID_TYPE,
	  MCID(IN("response", INCLUDED IN("HoldingProvidedIndicator", "0") IN("OrigPartyIdentity", "tel:+49-30-1"))),
	  "mcid.caller.number", "+49301" },
	{ CUG_TYPE, CUG(IN("cugInterlockBinaryCode", "01Fe")), "cug_body.code", "510" },
	{ CUG_TYPE, CUG(IN("cugCommunicationIndicator", "11")), "cug_body.indicator", "3" },
	{ CUG_TYPE, CUG(IN("networkIndicator", "0490")), "cug_body.network", "0490" },
	{ CUG_TYPE, CUG(IN("networkIndicator", "04")), "cug_body.network", "04" },
	{ CALL_WAITING_TYPE, WAITING("<communication-waiting-indication/><v:a/>"), "body.type", CALL_WAITING_TYPE },
	{ CONFERENCE_TYPE, CONFERENCE(IN("conference-state", IN("active", "true"))), "conference.active", "1" },
	{ CONFERENCE_TYPE, CONFERENCE(IN("conference-state", IN("active", "false"))), "conference.active", "0" },
	{ PRESENCE_TYPE, DECLARATION PIDF("entity='a'", TUPLE(" o<!-- c -->&#112;<![CDATA[en]]>\n")),
	  "presence.basic", "open" },
	{ PRESENCE_TYPE,
	  "\xef\xbb\xbf<?xml version='1.1'?><?p i?>" PIDF("xmlns:v='urn:x' v:entity='c' entity='a&amp;b'", ""),
	  "presence.entity", "a&b" },
	{ PRESENCE_TYPE, "<?xml version='1.0' encoding='windows-1252'?>" PIDF("entity='\x80'", ""),
	  "presence.entity", "€" },
	{ "Application/PIDF+XML; Charset=\"iso-8859-1\"",
	  "<?xml version='1.0' encoding='UTF-8'?>" PIDF("entity='\xe9'", ""), "presence.entity", "é" },
	{ PRESENCE_TYPE ";charset=utf-8", LATIN_1_DECLARATION PIDF("entity='é'", ""), "presence.entity", "é" },
	{ PRESENCE_TYPE ";charset=iso-8859-1", "\xef\xbb\xbf" DECLARATION PIDF("entity='é'", ""),
	  "presence.entity", "é" },
	/* clang-format on */
};

START_TEST(a_legal_body_is_read)
{
	assert_reading(readings[_i].type, bytes_of_text(readings[_i].body), readings[_i].field,
	               readings[_i].value);
}

static const struct {
	const char *type;
	const char *body;
	const char *cause;
} refusals[] = {
	/* clang-format off */
	{ PSTN_XML_TYPE, "<PSTN>", "the " PSTN_XML_TYPE " body: line 1" },
	{ PSTN_XML_TYPE, PSTN("") PSTN(""), "Extra content" },
	{ PSTN_XML_TYPE, "<x:PSTN/>", "prefix x" },
	{ PSTN_XML_TYPE, "<!DOCTYPE PSTN [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]>" PSTN("&b;"), "document type" },
	{ PSTN_XML_TYPE, "<!DOCTYPE PSTN SYSTEM 'no-such-file.dtd'>" PSTN(""), "document type" },
	{ PSTN_XML_TYPE, PSTN("&a;"), "Entity 'a'" },
	{ PSTN_XML_TYPE, "<PSTN/>", "PSTN is in no namespace" },
	{ PSTN_XML_TYPE, ROOT("PSTN", "urn:a", PROGRESS), "is in the namespace urn:a" },
	{ PSTN_XML_TYPE, ROOT("PSTN", SERVICES "PSTN", PROGRESS), "is in the namespace" },
	{ PSTN_XML_TYPE, "<x:PSTN xmlns:x='" SERVICES "pstn'>" PROGRESS "</x:PSTN>",
	  "ProgressIndicator is in no namespace" },
	{ PSTN_XML_TYPE, ROOT("pstn", SERVICES "pstn", ""), "the root element is pstn, not PSTN" },
	{ PSTN_XML_TYPE, PSTN(IN("progressindicator", "")), "must be spelt ProgressIndicator" },
	{ PSTN_XML_TYPE, PSTN(IN("ProgressIndicator", DESCRIPTION("0001000"))), "lacks ProgressOctet3" },
	{ PSTN_XML_TYPE, PSTN(IN("ProgressIndicator", IN("ProgressOctet3", CODING))), "lacks Location" },
	{ PSTN_XML_TYPE, PSTN(IN("ProgressIndicator", DESCRIPTION("0001000") PLACE)), "must come before" },
	{ PSTN_XML_TYPE, PSTN(IN("ProgressIndicator", PLACE DESCRIPTION("8"))), "not 7 binary digits" },
	{ PSTN_XML_TYPE, PSTN(IN("ProgressIndicator", PLACE "<Other/>")), "cannot hold an element Other" },
	{ PSTN_XML_TYPE, PSTN(IN("ProgressIndicator", "8")), "not elements alone" },
	{ PSTN_XML_TYPE, PSTN(LOW_LAYER LOW_LAYER), "has LowLayerCompatibility 2 times" },
	{ PSTN_XML_TYPE, PSTN("<!-- \xe9 -->"), "UTF-8" },
	{ PSTN_XML_TYPE ";charset=utf-8", LATIN_1_DECLARATION PSTN("<!-- \xe9 -->"), "UTF-8" },
	{ PSTN_XML_TYPE ";charset=us-ascii", PSTN("<!-- é -->"), "body: " },
	{ PSTN_XML_TYPE ";charset=utf-16", PSTN(""), "body: " },
	{ PSTN_XML_TYPE ";charset=no-such", PSTN(""), "the charset \"no-such\" is not known" },
	{ PSTN_XML_TYPE, "<?xml version='1.0' encoding='no-such'?>" PSTN(""), "no-such" },
	{ MCID_TYPE, ROOT("mcid", SERVICES "xcap", REQUEST), "belongs in " SERVICES "mcid" },
	{ MCID_TYPE, MCID(""), "either request or response" },
	{ MCID_TYPE, MCID(IN("response", INCLUDED)), "lacks HoldingProvidedIndicator" },
	{ CUG_TYPE, CUG(IN("networkIndicator", "490")), "not 1 to 2 octets in hex" },
	{ CUG_TYPE, CUG(IN("cugCallOperation", IN("outgoingAccessRequest", "True"))), "one of true, false" },
	{ CALL_WAITING_TYPE, "<ims-cw/>", "belongs in urn:3gpp:ns:cw:1.0" },
	{ CONFERENCE_TYPE, CONFERENCE(IN("conference-state", IN("user-count", "x"))), "not a whole number" },
	{ CONFERENCE_TYPE, LATIN_1_DECLARATION CONFERENCE(""), "not UTF-8" },
	{ PRESENCE_TYPE, PIDF("entity='a'", ""), "declaration is missing" },
	{ PRESENCE_TYPE, DECLARATION PIDF("", TUPLE("open")), "lacks @entity" },
	{ PRESENCE_TYPE, DECLARATION PIDF("entity='a'", TUPLE("OPEN")), "not one of open, closed" },
	/* clang-format on */
};

START_TEST(an_illegal_body_is_refused_with_its_cause)
{
	assert_refusal(refusals[_i].type, bytes_of_text(refusals[_i].body), refusals[_i].cause);
}

static const struct {
	const char *type;
	const char *mark;
	bool big_endian;
} wide_texts[] = {
	{ MCID_TYPE, "fffe", false },
	{ MCID_TYPE, "feff", true },
	{ MCID_TYPE ";charset=UTF-16", "feff", true },
	{ MCID_TYPE ";charset=UTF-16BE", "", true },
};

START_TEST(utf16_is_read)
{
	struct buffer *body = buffer_new(scratch);

	buffer_add(body, hex(wide_texts[_i].mark));
	for (const char *at = "<?xml version='1.0' encoding='UTF-16'?>" MCID(REQUEST); *at; at++)
		(wide_texts[_i].big_endian ? buffer_add_big_endian : buffer_add_little_endian)(body,
		                                                                               (uint8_t)*at, 2);
	assert_reading(wide_texts[_i].type, buffer_bytes(body), "mcid.requested", "1");
}

START_TEST(a_nul_does_not_end_a_body)
{
	static const char body[] = MCID(REQUEST) "\0<more/>";

	assert_refusal(MCID_TYPE, (struct bytes){ (const uint8_t *)body, sizeof body - 1 }, "follow the root");
}

START_TEST(nesting_has_a_limit)
{
	const char *text = "<v:a/>";

	for (size_t depth = 2; depth < XML_DEPTH_LIMIT; depth++)
		text = text_format(scratch, IN("v:a", "%s"), text);
	assert_reading(CUG_TYPE, bytes_of_text(text_format(scratch, CUG("%s"), text)), "cug_body", "");
	assert_refusal(CUG_TYPE, bytes_of_text(text_format(scratch, CUG(IN("v:a", "%s")), text)),
	               "nested more than 256 deep");
}

static const char *written(const char *field, const char *value, enum pstn_spelling spelling)
{
	struct field_list *fields = fields_new(scratch);
	struct problem problem;

	assert_done(pstn_xml_set(fields, field, value, EDIT_LAST, &problem), problem);
	return bytes_to_text(scratch, pstn_xml_encode(scratch, fields, spelling));
}

START_TEST(pstn_xml_is_written_whole_in_either_spelling)
{
	assert_contains(written("xml.bc.transfer_capability", "17", PSTN_AS_IN_PURPOSES),
	                "<PSTN xmlns=\"" SERVICES
	                "pstn\">" BEARER("BearerCapability", "InformationTransferCapability") "</PSTN>");
	assert_contains(written("xml.bc.transfer_capability", "17", PSTN_AS_IN_SCHEMA),
	                BEARER("BearerInfomationElement", "InformationTransferCabability") "</PSTN-transit>");
	assert_contains(written("xml.llc.transfer_capability", "8", PSTN_AS_IN_PURPOSES),
	                "</LLOctet4><LLOctet7>");
	assert_contains(written("xml.llc.transfer_capability", "8", PSTN_AS_IN_SCHEMA),
	                "</BearerInfomationElement><LowLayerCompatibility><LLOctet3>" CODING
	                "<InformationTransferCapability>");
}

static const struct {
	const char *field;
	const char *value;
} lone_fields[] = {
	{ "conference.subject", "</subject><&amp;\"'" },
	{ "presence.entity", "\"<&amp;é" },
	{ "presence.basic", "closed" },
	{ "mcid.holding", "1" },
	{ "mcid.caller", "tel:1" },
};

START_TEST(one_field_makes_a_legal_document_and_stays_text)
{
	struct content *content = content_new(scratch);
	struct header_list *headers = headers_new(scratch);
	struct problem problem;
	struct bytes body;

	document_put_text(content->documents, lone_fields[_i].field, lone_fields[_i].value);
	assert_done(content_write(scratch, content, headers, &body, &problem), problem);
	assert_reading(headers_get(headers, "Content-Type"), body, lone_fields[_i].field,
	               lone_fields[_i].value);
}

START_TEST(a_body_of_lines_is_read_in_any_letter_case)
{
	assert_reading(COMPLETION_TYPE, bytes_of_text("CC-State:ready\r\ncc-URI: sip:a@b\r\n"),
	               "completion.state", "ready");
}

SUITE_OF("Documents")
{
	ADD_TABLE_TEST(tests, a_legal_body_is_read, readings);
	ADD_TABLE_TEST(tests, an_illegal_body_is_refused_with_its_cause, refusals);
	ADD_TABLE_TEST(tests, utf16_is_read, wide_texts);
	tcase_add_test(tests, a_nul_does_not_end_a_body);
	tcase_add_test(tests, nesting_has_a_limit);
	tcase_add_test(tests, pstn_xml_is_written_whole_in_either_spelling);
	ADD_TABLE_TEST(tests, one_field_makes_a_legal_document_and_stays_text, lone_fields);
	tcase_add_test(tests, a_body_of_lines_is_read_in_any_letter_case);
}
