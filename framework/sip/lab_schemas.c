#include "framework/sip/lab_schemas.h"

#include "codecs/body/xml_schemas.h"

static const struct xml_schemas *schemas_of(const struct sip_leg *leg)
{
	return leg->call->test->bench->pixit->xml.compiled;
}

void lab_schemas_check_received(struct sip_leg *leg, const struct incoming *incoming)
{
	struct problem problem;
	struct bytes body;

	if (sipmsg_bounded_body(incoming->message, &body, &problem) &&
	    !xml_schemas_validate(schemas_of(leg), incoming->message->headers, body, &problem))
		test_violation(leg->call->test, incoming->name, NULL, "%s: %s", incoming->title, problem.text);
}

void lab_schemas_check_sent(const struct sip_leg *leg, struct sipmsg *message)
{
	struct problem problem;

	if (!xml_schemas_validate(schemas_of(leg), message->headers, message->body, &problem))
		test_interrupt(leg->call->test, VERDICT_INCONC,
		               "the tester's own %s does not fit; check xml.pstn_spelling and "
		               "xml.cug_network_octets: %s",
		               sipmsg_name(message, message), problem.text);
}
