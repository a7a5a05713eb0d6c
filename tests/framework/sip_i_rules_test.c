/* Each rule for a gateway between SIP and SIP-I against a flow that breaks it, and a legal one that is close.
 */
#include "framework/monitors/catalogue.h"
#include "tests/fuzz/sip_flow.h"
#include "tests/support/support.h"

#define PLAIN "side plain\n"
#define SIP_I "side sip-i\n"
#define CALLED(nature, digits) "A INVITE|sdp|isup=IAM called.nature " #nature " called.digits " digits
#define HOME CALLED(3, "30123F")
#define CALLER(presentation) \
	HOME " calling.nature 3 calling.digits 89456 calling.screening 3 calling.presentation " #presentation
#define ASSERTED "|P-Asserted-Identity: <tel:+4989456>"
#define SHOWN(presentation) \
	HOME " generic_number.qualifier 6 generic_number.nature 3 generic_number.digits 89999" \
	     " generic_number.presentation " #presentation
#define CLEAR "sdp=m=audio 4000 RTP/AVP 97^a=rtpmap:97 CLEARMODE/8000"
#define AUDIO "sdp=m=audio 4000 RTP/AVP 8"
#define HOLDS "|isup=CPG event.indicator 2 notification 121"
#define RETRIEVES "|isup=CPG event.indicator 2 notification 122"
#define BUSY "|isup=REL cause.value 17"
#define INVITED "A INVITE|sdp\n"
#define CALL INVITED "B 200|sdp\nA ACK\n"

/* Both flows begin with `start`. The notation is that of sip_flow.h. */
static const struct example {
	const char *rule;
	const char *start;
	const char *breach;
	const char *near_miss;
} examples[] = {
	/* NOLINTBEGIN(bugprone-suspicious-missing-comma): flows are joined on purpose */
	{ "sip-i.isup-on-plain-side", PLAIN CALL "B BYE|", "isup=REL", "Accept: application/ISUP" },
	{ "sip-i.isup-on-plain-side", "", PLAIN INVITED "B 180|sdp|isup=ACM", INVITED "B 180|sdp|isup=ACM" },
	{ "sip-i.isup-on-plain-side", PLAIN CALL "B INFO|sdp|Content-Type: ", "Application/isup;version=x",
	  "text/plain" },

	{ "sip-i.called-number", SIP_I HOME, "|uri=tel:+9930123", "" },
	{ "sip-i.called-number", SIP_I HOME "|uri=tel:", "+4930124", "+49-30-123" },
	{ "sip-i.called-number", SIP_I HOME "|uri=tel:", "+77703330123", "+77704930123" },
	{ "sip-i.called-number", SIP_I HOME "|uri=tel:", "+49301234", "+4977730123" },
	{ "sip-i.called-number", SIP_I HOME "|uri=sip:", "gateway@b", "030123@b" },
	{ "sip-i.called-number", SIP_I HOME "|uri=tel:+4930999", "", ";npdi;rn=+4930123" },
	{ "sip-i.called-number", SIP_I, CALLED(3, "77730124"), CALLED(3, "77730123") },
	{ "sip-i.called-number", SIP_I, CALLED(4, "3330123"), CALLED(4, "4930123") },
	{ "sip-i.called-number", SIP_I CALLED(4, "4930123") "|uri=sip:", "+3330123@b", "030123@b" },
	{ "sip-i.called-number", SIP_I, CALLED(2, "030124"), CALLED(2, "030123") },
	{ "sip-i.called-number", SIP_I HOME "\nB 484\nA ACK\n" HOME "|uri=tel:", "+49301244", "+49301234" },
	{ "sip-i.asserted-number", SIP_I CALLER(0), "", ASSERTED },
	{ "sip-i.asserted-number", SIP_I CALLER(0) "|P-Asserted-Identity: <sip:a@b>, ", "<tel:+4989457>",
	  "<tel:089456;phone-context=+49>" },
	{ "sip-i.asserted-number", SIP_I "A INVITE|source", ASSERTED "\n" CALLER(0), "\n" CALLER(0) },
	{ "sip-i.from-number", SIP_I SHOWN(0), "", "|From: <tel:+4989999>;tag=a" },
	{ "sip-i.from-number", SIP_I, SHOWN(0), SHOWN(1) },
	{ "sip-i.privacy", SIP_I CALLER(1) ASSERTED, "", "|Privacy: header" },
	{ "sip-i.privacy", SIP_I CALLER(0) ASSERTED, "|Privacy: id", "|Privacy: history" },
	{ "sip-i.medium", SIP_I "A INVITE|", "sdp|isup=IAM tmr 2", CLEAR "|isup=IAM tmr 2" },
	{ "sip-i.medium", SIP_I "A INVITE|" CLEAR "|isup=IAM tmr ", "3", "6" },

	{ "sip-i.progress-status", SIP_I INVITED "B 183|isup=ACM bci.called_party_status ", "1", "0" },
	{ "sip-i.progress-status", SIP_I INVITED "B 180|isup=", "ACM", "CPG event.indicator 3" },
	{ "sip-i.progress-status", SIP_I INVITED "B 181|isup=CPG event.indicator ", "1", "2" },
	{ "sip-i.progress-status", SIP_I INVITED, "B 183|sdp|isup=ANM", "B 200|sdp|isup=ANM" },
	{ "sip-i.failure-status", SIP_I INVITED, "B 500" BUSY, "B 486" BUSY },
	{ "sip-i.failure-status", SIP_I INVITED, "B 486|source\nB 600" BUSY, "B 600|source\nB 600" BUSY },
	{ "sip-i.failure-status", SIP_I INVITED "B 403|isup=REL cause.value ", "1", "21" },
	{ "sip-i.reason-cause", SIP_I CALL "A BYE" BUSY "|Reason: ", "Q.850;cause=16",
	  "SIP;cause=486, Q.850;cause=17" },
	{ "sip-i.hold-direction", SIP_I CALL "A INVITE|", "sdp" HOLDS, AUDIO "^a=inactive" HOLDS },
	{ "sip-i.hold-direction", SIP_I CALL "A UPDATE|", "sdp" HOLDS, AUDIO "^c=IN IP4 0.0.0.0" HOLDS },
	{ "sip-i.hold-direction", SIP_I CALL "A UPDATE|" AUDIO, "^a=sendonly" RETRIEVES,
	  "^a=recvonly" RETRIEVES },
	/* NOLINTEND(bugprone-suspicious-missing-comma) */
};

START_TEST(the_breach_is_found_and_not_the_near_miss)
{
	const struct example *example = &examples[_i];

	assert_contains(sip_flow_report(scratch, example->start, example->breach),
	                text_format(scratch, "%s by ", example->rule));
	ck_assert_str_eq(sip_flow_report(scratch, example->start, example->near_miss), "");
}

START_TEST(every_rule_has_an_example)
{
	const struct text_list names = rule_names(scratch);
	struct text_list shown = { 0 };

	EACH(example, examples, COUNT_OF(examples))
		text_list_add(scratch, &shown, example->rule);
	EACH(name, names.items, names.count)
		if (text_after(*name, "sip-i."))
			ck_assert_msg(text_list_has(shown, *name), "%s has no example", *name);
}

SUITE_OF("SIP-I rules")
{
	ADD_TABLE_TEST(tests, the_breach_is_found_and_not_the_near_miss, examples);
	tcase_add_test(tests, every_rule_has_an_example);
}
