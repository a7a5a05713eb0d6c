/* Whether SIP reaches the gateway, and whether a call gets through it. */
#include "framework/case.h"
#include "framework/doctor/checks.h"

/* A refusal shows as well as a 200 that the gateway is there, unless it may be a proxy's own. */
static bool gateway_responds(struct call *call)
{
	const struct message *response = look_ahead(call, response, "*", PRESENT("status"));

	if (!response || !address_is_set(&pixit_of(test_of(call))->sip.proxy))
		return response;

	const long status = message_number(response, "status");

	return status != STATUS_REQUEST_TIMEOUT && status < STATUS_SERVER_ERROR;
}

static void probe_by_options(struct test *t, struct step *step)
{
	struct call *call = call_new(t);
	struct request *probe = sip_probe(call);

	(void)step;
	if (gateway_responds(call))
		return;

	/* No case needs OPTIONS. A proxy would answer an INVITE by itself. */
	if (!address_is_set(&pixit_of(t)->sip.proxy) &&
	    gateway_responds(plain_call_begin(t, FROM_SIP, (struct callee){ 0 }, ANYTHING))) {
		note(t, QUIRK_NOTE "the gateway responds to an INVITE, but not to OPTIONS");
		return;
	}
	sip_expect_response_to(probe, STATUS_OK);
}

bool check_sip(struct examination *examination)
{
	return examination_check(examination,
	                         &(struct step){ "SIP reaches the gateway",
	                                         "sip.sut, sip.local, sip.transport, sip.proxy and tls",
	                                         probe_by_options });
}

struct call_step {
	struct step step;
	enum direction direction;
	struct callee callee;
};

static void place_call(struct test *t, struct step *step)
{
	const struct call_step *wanted = OWNER_OF(step, struct call_step, step);
	struct call *call = plain_call_begin(t, wanted->direction, wanted->callee, ANYTHING);

	plain_call_expect_out(call, wanted->direction);
	plain_call_answer(call, wanted->direction);
}

static const char *settings_of_call(struct examination *examination, enum direction direction,
                                    struct callee callee)
{
	const bool over_sip_i = examination->bench->pixit->over_sip_i;
	const char *range = direction == FROM_SIP ? "numbers.isup_side" : "numbers.sip_side";
	const char *number = callee.pattern ? "the gateway's route for that number" : range;

	if (direction == FROM_SIP)
		return text_format(examination,
		                   "%s, numbers.country_code, numbers.sip_form%s and sip.domain; also "
		                   "numbers.sip_prefix and sip.uri_scheme",
		                   number, over_sip_i ? ", sip_i.local" : "");
	return text_format(
		examination,
		"%s, sip.local and %s; also numbers.isup_prefix, numbers.tester_abroad and isup.defaults",
		number, over_sip_i ? "sip_i.sut" : "ss7.tester_cics");
}

bool check_call(struct examination *examination, enum direction direction, struct callee callee)
{
	struct call_step call = { { text_format(examination, "A call %s", direction_text(direction)),
		                    settings_of_call(examination, direction, callee), place_call },
		                  direction,
		                  callee };

	return examination_check(examination, &call.step);
}
