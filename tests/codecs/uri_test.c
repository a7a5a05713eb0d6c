#include "codecs/sip/history.h"
#include "codecs/sip/sip_fields.h"
#include "tests/support/support.h"

static const struct {
	const char *header;
	const char *value;
	const char *field;
	const char *expected;
} readings[] = {
	{ "To", "<sip:+49-89-(123).4@h;user=phone>", "To.number", "+49891234" },
	{ "To", "<sip:%2B49891234@h;user=phone>", "To.number", "+49891234" },
	{ "To", "tel:+49891234;tag=1", "To.number", "+49891234" },
	{ "To", "<TEL:+49891234>", "To.user", "phone" },
	{ "To", "<sip:+49891234@h>", "To.user", NULL },
	{ "To", "<sip:alice@h;user=phone>", "To.number", NULL },
	{ "To", "<sip:192.0.2.1>", "To.number", NULL },
	{ "To", "<tel:(089)1234;phone-context=+49>", "To.number", "0891234" },
	{ "To", "<sip:*21%23@h;user=phone>", "To.number", "*21#" },
	{ "To", "<sip:D1234;npdi@h;user=phone>", "To.number", "D1234" },
	{ "To", "<sip:b2bua@h>", "To.number", NULL },
	{ "To", "<sip:%61be@h>", "To.number", NULL },
	{ "To", "<tel:>", "To.number", NULL },
	{ "To", "<sip:+4989;npdi;rn=+49-99@h;user=phone>", "To.rn", "+4999" },
	{ "To", "<tel:+4989;rn=+4999;NPDI>", "To.npdi", "" },
	{ "To", "<tel:+4989>;npdi", "To.npdi", NULL },
	{ "To", "<tel:+4989;dai=presub-da;cic=+49-1057>", "To.dai", "presub-da" },
	{ "P-Asserted-Identity", "tel:+4930;cpc=payphone", "P-Asserted-Identity.cpc", "payphone" },
	{ "P-Asserted-Identity", "<sip:+4930@h;user=phone;cpc=test>", "P-Asserted-Identity.cpc", "test" },
	{ "To", "<sip:+4989;ISUB=1%32;isub-encoding=nsap-ia5@h;user=phone>", "To.isub", "12" },
	{ "To", "<tel:+4989;isub-encoding=nsap;isub=47>", "To.isub", "47" },
	{ "Privacy", "id ; header", "Privacy", "id" },
	{ "Privacy", "id,header", "Privacy", "id" },
	{ "User-to-User", "\"04AB\" ; Encoding=hex;purpose=isdn-uui", "User-to-User.data", "04AB" },
	{ "Call-Info", "<sip:a@h>;m=BS;purpose=call-completion", "Call-Info.purpose", "call-completion" },
	{ "History-Info",
	  "<sip:+1@h?reason=SIP%3bcause%3d486%3Btext%3D%22a%2Cb%22>;index=1, <tel:+2>;index=1.1",
	  "History-Info.second_last.reason", "486" },
	{ "History-Info", "<sip:+1@h?Reason=Q.850%3Bcause%3D17&Reason=SIP;cause=486>;index=1",
	  "History-Info.e1.reason", "486" },
	{ "History-Info", "<sip:+1@h?Reason=Q.850%3Bcause%3D17>;index=1", "History-Info.e1.reason", NULL },
	{ "History-Info", "\"A, B\" <sip:+1@h?Reason=SIP%3Bcause%3D302&Privacy=history>;rc=1; INDEX = 1.2",
	  "History-Info.last.index", "1.2" },
	{ "History-Info", "<sip:+1@h?Privacy=history%3Bid>;index=1", "History-Info.last.privacy", "history" },
	{ "History-Info", "<sip:+1@h;cause=408;user=phone?Privacy=none>;index=1", "History-Info.last.cause",
	  "408" },
	{ "History-Info", "<sip:+1@h?Reason=SIP;cause=408>;index=1", "History-Info.last.cause", NULL },
	{ "History-Info", "<sip:a@h>;index=1,<tel:+4-9;cause=302>;index=1.1", "History-Info.e2.number", "+49" },
	{ "History-Info", "<?&=>, <, ;", "History-Info.e1.reason", NULL },
	{ "Accept-Language", "fr-CA;q=0.8", "Accept-Language.language", "fr" },
	{ "Accept-Contact", "*;+g.3gpp.icsi-ref=\"urn%3Aa,urn%3Ab\";require", "Accept-Contact.icsi", "urn:a" },
};

START_TEST(numbers_and_parameters_are_read_in_every_legal_form)
{
	struct sipmsg *message = sipmsg_new_request(scratch, "INVITE", "sip:h");

	headers_add(message->headers, readings[_i].header, readings[_i].value);
	ck_assert_pstr_eq(
		fields_text(sipmsg_fields(scratch, message, content_new(scratch)), readings[_i].field),
		readings[_i].expected);
}

START_TEST(a_history_with_no_index_is_extended)
{
	struct history history = { 0 };

	history_extend(scratch, &history, "tel:+1")->index = NULL;
	ck_assert_str_eq(history_extend(scratch, &history, "tel:+2")->index, "1");
}

SUITE_OF("URIs")
{
	ADD_TABLE_TEST(tests, numbers_and_parameters_are_read_in_every_legal_form, readings);
	tcase_add_test(tests, a_history_with_no_index_is_extended);
}
