#include "framework/doctor/checks.h"

#include "framework/case.h"
#include "framework/core/call.h"
#include "framework/isup/isup_pco.h"

#include <ctype.h>

static void gateway_answers_options(struct test *t, size_t index)
{
	struct call *call = call_new(t);
	struct request *probe = sip_probe(call);
	const struct message *response = look_ahead(call, response, "*", PRESENT("status"));
	const int status = response ? (int)message_number(response, "status") : STATUS_OK;
	const bool maybe_from_proxy = address_is_set(&pixit_of(t)->sip.proxy) &&
	                              (status == STATUS_REQUEST_TIMEOUT || status >= STATUS_SERVER_ERROR);

	(void)index;
	/* A refusal shows as well as a 200 that the gateway is there, unless it may be a proxy's own. */
	sip_expect_response_to(probe, maybe_from_proxy ? STATUS_OK : status);
}

/* Lifting a block that is not there changes nothing, and must still be acknowledged. */
static void point_codes_are_right(struct test *t, size_t index)
{
	struct call *call = call_new(t);

	(void)index;
	isup_send_group(call, CGU, ((struct circuit_group){ pixit_of(t)->ss7.cics.cics[0], 0, 1 }));
	isup_expect_group_acknowledged(call);
}

static void circuits_are_usable(struct test *t, size_t index)
{
	const struct circuit_set *cics = &pixit_of(t)->ss7.cics;

	(void)index;
	isup_manage_all_circuits(call_new(t), pixit_of(t)->reset_at_start ? GRS : CGU);
	isup_await_usable_circuits(t);
	EACH(cic, cics->cics, cics->count)
		if (isup_pco_circuit_is_blocked(t->bench->isup, *cic))
			note(t, "the gateway has blocked circuit %u", *cic);
}

static void call_from_sip(struct test *t, size_t index)
{
	struct call *call = call_new(t);

	(void)index;
	sip_invite(call);
	if (message_number(isup_expect(call, IAM), "nci.continuity_check") != CONTINUITY_NOT_REQUIRED)
		isup_expect(call, COT);
	isup_send(call, ACM, IS("bci.called_party_status", SUBSCRIBER_FREE));
	sip_expect_response(call, ANY_18X);
	isup_send(call, ANM);
	require(t, look_ahead(call, response, "200"), "no SIP 200 response for the ANM");
}

static void call_from_isup(struct test *t, size_t index)
{
	struct call *call = call_new(t);

	(void)index;
	isup_tolerate(call, ACM);
	isup_tolerate(call, CPG);
	isup_send(call, IAM);
	sip_expect_request(call, "INVITE");
	sip_respond(call, STATUS_RINGING);
	sip_respond(call, STATUS_OK);
	sip_expect_request(call, "ACK");
	isup_expect(call, look_ahead(call, response, "ACM") ? ANM : CON);
}

/* The pattern with that digit for every x. */
static const char *filled(const char *pattern, size_t digit)
{
	char *number = text_copy(test_running(), pattern);

	for (char *place = number; *place; place++)
		*place = (char)(isdigit((unsigned char)*place) ? *place : '0' + (int)digit);
	return number;
}

/* `index` is the digit. */
static void isup_side_number_is_routed(struct test *t, size_t index)
{
	struct call *call = call_new(t);
	const char *number = call_take_number(call, filled(pixit_of(t)->numbers.isup_side, index));

	sip_invite(call, DIAL(format("+%s%s", pixit_of(t)->numbers.country_code, number)));
	isup_expect(call, IAM);
}

static void sip_side_number_is_routed(struct test *t, size_t index)
{
	struct call *call = call_new(t);
	const char *number = call_take_number(call, filled(pixit_of(t)->numbers.sip_side, index));

	isup_send(call, IAM, TEXT("called.digits", format("%s" END_OF_PULSING, number)));
	sip_expect_request(call, "INVITE");
}

const struct check sip_check = { "SIP reaches the gateway",
	                         "sip.sut, sip.local, sip.transport, sip.proxy and tls",
	                         gateway_answers_options, 1 };

const struct check circuit_checks[] = {
	{ "The point codes are right",
	  "ss7.local_point_code, ss7.sut_point_code, ss7.network_indicator, ss7.user_part and ss7.cics",
	  point_codes_are_right, 1 },
	{ "The circuits are usable", "ss7.cics", circuits_are_usable, 1 },
	{ 0 },
};

const struct check call_checks[] = {
	{ "A call from SIP to ISUP",
	  "numbers.isup_side, numbers.country_code, sip.domain, and ss7.cics or sip_i.local", call_from_sip,
	  1 },
	{ "A call from ISUP to SIP", "numbers.sip_side, sip.local, and ss7.tester_cics or sip_i.sut",
	  call_from_isup, 1 },
	{ "The ISUP-side lane numbers are routed", "numbers.isup_side", isup_side_number_is_routed,
	  sizeof(DECIMAL_DIGITS) - 1 },
	{ "The SIP-side lane numbers are routed", "numbers.sip_side", sip_side_number_is_routed,
	  sizeof(DECIMAL_DIGITS) - 1 },
	{ 0 },
};
