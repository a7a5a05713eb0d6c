/* Groups 312 and 313: blocking and the user part test, which stay on the ISUP side. */
#include "tp/ts186002-3/suite.h"

#define ERRATUM_BICC "BICC has no BLO or UBL. There the case uses CGB and CGU for one circuit."
#define ERRATUM_IN_A_CALL \
	"The flow has no call. The case has one, so that there is a dialog in which a message could be " \
	"passed on."

static struct call *idle_circuit(struct test *t)
{
	struct call *call = call_new(t);

	isup_take_circuit(call);
	return call;
}

static struct call *preamble_carrying_no_blocking(struct test *t)
{
	struct call *call = preamble_connected_in_sip_i(t);

	expect_never_carried(call, BLO, BLA, UBL, UBA, CGB, CGBA, CGU, CGUA);
	return call;
}

static void is_acknowledged(struct call *call, enum isup_type type, struct circuit_group group)
{
	isup_send_group(call, type, group);
	isup_expect_group_acknowledged(call);
	expect_silence(call);
}

/* On ISUP, a group of one goes as BLO or UBL. */
static struct circuit_group alone(struct call *call)
{
	return (struct circuit_group){ isup_circuit(call), 0, 1 };
}

/* A call from SIP-I, up to its refusal if there is one. */
static struct call *attempt_from_sip_i(struct test *t)
{
	struct call *call = call_new(t);

	sip_tolerate_response(sip_invite(call, WITH_IAM));
	look_ahead(call, response, "failure");
	return call;
}

/* All other circuits are blocked. A gateway that leaves this one alone even after a UBL has it one-way. */
static void gateway_seizes_again(struct call *ended, struct circuit_group circuit)
{
	struct test *t = test_of(ended);

	expect_silence(ended);

	struct call *call = attempt_from_sip_i(t);

	if (!look_back(call, "IAM")) {
		preamble_begin(t);
		is_acknowledged(ended, CGU, circuit);
		preamble_end(t);
		if (!look_back(attempt_from_sip_i(t), "IAM")) {
			note(t, "the gateway makes no calls on circuit %u, blocked or not", circuit.first);
			return;
		}
	}
	isup_expect(call, IAM);
	require(t, isup_circuit(call) == circuit.first,
	        "the gateway seized another circuit, though it is blocked");
}

static void operator_gives(struct call *call, const char *action, enum isup_type on_isup,
                           enum isup_type on_bicc)
{
	operator_do_on(call, action, format("Make the gateway %s, for maintenance,", action));
	isup_expect(call, pixit_of(test_of(call))->ss7.user_part == USER_PART_BICC ? on_bicc : on_isup);
}

static void operator_gives_test(struct call *call)
{
	operator_do_on(call, "send-upt", "Make the gateway start a user part test on");
	isup_expect(call, UPT);
}

TP(TP312001,
   .title = "BLO and UBL are acknowledged, and not passed on",
   .clause = "A.1.1.3.1",
   .exclusive = FOR_WHOLE_GATEWAY,
   .erratum = ERRATUM_IN_A_CALL " " ERRATUM_BICC,
   .broken_by = "add INFO after BLA; drop UBA")
{
	struct call *call = preamble_carrying_no_blocking(t);

	is_acknowledged(call, CGB, alone(call));
	is_acknowledged(call, CGU, alone(call));
}

TP(TP312002,
   .title = "A circuit that both ends have blocked can be unblocked by one",
   .clause = "A.1.1.3.1",
   .exclusive = FOR_WHOLE_GATEWAY,
   .erratum = ERRATUM_IN_A_CALL " " ERRATUM_BICC,
   .broken_by = "drop BLO; add INFO after BLO")
{
	struct call *call = preamble_carrying_no_blocking(t);

	is_acknowledged(call, CGB, alone(call));
	operator_gives(call, "block", BLO, CGB);
	is_acknowledged(call, CGU, alone(call));
	/* Beyond the purpose: the circuit must not stay out of service. */
	preamble_begin(t);
	operator_gives(call, "unblock", UBL, CGU);
	preamble_end(t);
}

TP(TP312003,
   .title = "CGB and CGU for maintenance are acknowledged, and not passed on",
   .clause = "A.1.1.3.1",
   .exclusive = FOR_WHOLE_GATEWAY,
   .erratum = ERRATUM_IN_A_CALL,
   .broken_by = "add INFO after CGBA; change supervision in CGUA")
{
	struct call *call = preamble_carrying_no_blocking(t);
	struct circuit_group group;

	require(t, circuit_group_around(call, &group), "the case needs two circuits in a row");
	is_acknowledged(call, CGB, group);
	is_acknowledged(call, CGU, group);
}

TP(TP312004,
   .title = "A CGB in an INFO is discarded",
   .clause = "A.1.1.3.1",
   .erratum = "The flow is the INFO alone. The case sends it in a call, for a hardware failure: nothing may "
              "come of it, and the call must stay.",
   .broken_by = "add CGB after sent INFO")
{
	struct call *call = preamble_connected_in_sip_i(t);

	call_take_over(call, REFLEX_MANAGEMENT);
	sip_tolerate_response(sip_send(call, "INFO", CARRIES(CGB), IS("supervision", SUPERVISION_HARDWARE),
	                               IS("group.range", 1), TEXT("group.status", "03")));
	expect_silence(call);
	expect_cleared_from_isup(call);
}

TP(TP312005,
   .title = "An IAM unblocks a circuit that its sender has blocked",
   .clause = "A.1.1.3.1",
   .exclusive = FOR_WHOLE_GATEWAY,
   .erratum = "The flow shows only that the IAM is accepted. The case also blocks all other circuits, and the "
              "gateway must then use this one for a call from SIP-I. If it makes no calls on that circuit at "
              "all, the flow alone decides, with a note. " ERRATUM_BICC,
   .broken_by = "drop INVITE")
{
	struct call *call = idle_circuit(t);
	const struct circuit_group circuit = alone(call);

	preamble_begin(t);
	isup_manage_all_circuits(call, CGB);
	is_acknowledged(call, CGB, circuit);
	preamble_end(t);
	iam_gives_invite(call, ANYTHING, ANYTHING);
	expect_cleared_from_isup(call);
	gateway_seizes_again(call, circuit);
}

TP(TP313001,
   .title = "A UPT gets a UPA, and is not passed on",
   .clause = "A.1.1.3.1",
   .selection = "PICS 4/22",
   .erratum = ERRATUM_IN_A_CALL,
   .broken_by = "drop UPA; add INFO after UPA")
{
	struct call *call = preamble_connected_in_sip_i(t);

	expect_never_carried(call, UPT, UPA);
	isup_stimulus(call, UPT);
	isup_expect(call, UPA);
	expect_silence(call);
}

TP(TP313002,
   .title = "The gateway can send a UPT",
   .clause = "A.1.1.3.1",
   .selection = "PICS 4/22",
   .broken_by = "drop UPT")
{
	operator_gives_test(idle_circuit(t));
}

TP(TP313003,
   .title = "An unanswered UPT is repeated when T4 expires",
   .clause = "A.1.1.3.1",
   .selection = "PICS 4/22",
   .waits_for = TIMER(T4),
   .broken_by = "drop second UPT")
{
	struct call *call = idle_circuit(t);

	call_take_over(call, REFLEX_MANAGEMENT);
	preamble_begin(t);
	operator_gives_test(call);
	preamble_end(t);
	timer_started(call);
	expect_expiry(call, T4);
	isup_expect(call, UPT);
	isup_send(call, UPA);
}
