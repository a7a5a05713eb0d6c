/* Each rule for a gateway between SIP and SIP-I against a flow that breaks it, and a legal one that is close.
 */
#include "framework/monitors/catalogue.h"
#include "tests/fuzz/sip_flow.h"
#include "tests/support/support.h"

#define PLAIN "side plain\n"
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
	/* NOLINTEND(bugprone-suspicious-missing-comma) */
};

static const char *breaches_in(const char *start, const char *rest)
{
	return text_join(scratch, sip_flow_breaches(scratch, text_format(scratch, "%s%s", start, rest)), "\n");
}

START_TEST(the_breach_is_found_and_not_the_near_miss)
{
	const struct example *example = &examples[_i];

	assert_contains(breaches_in(example->start, example->breach),
	                text_format(scratch, "%s by ", example->rule));
	ck_assert_str_eq(breaches_in(example->start, example->near_miss), "");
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
