/* Reset and hardware blocking on a call from SIP-I. The flows show a REL in the body for RSC alone. */
#include "tp/steps/circuit_groups.h"
#include "tp/ts186002-3/suite.h"

static struct term body_for(enum isup_type loss)
{
	return loss == RSC ? CARRIES(REL) : NOT_CARRYING(loss);
}

static void loss_gives_bye(struct test *t, enum isup_type loss)
{
	struct call *call = preamble_answered_in_sip_i(t);

	lose_circuit(call, loss);
	sip_expect_request(call, "BYE", body_for(loss));
}

static void bye_waits_for_ack(struct test *t, enum isup_type loss)
{
	struct call *call = preamble_ringing_in_sip_i(t);

	call_take_over(call, REFLEX_ACK);
	preamble_begin(t);
	isup_send(call, ANM);
	sip_expect_response(call, 200);
	preamble_end(t);
	lose_circuit(call, loss);
	expect_silence(call);
	sip_send(call, "ACK");
	sip_expect_request(call, "BYE", body_for(loss));
}

static void loss_gives_500(struct test *t, enum isup_type loss)
{
	struct call *call = preamble_ringing_in_sip_i(t);

	lose_circuit(call, loss);
	sip_expect_response(call, 500, body_for(loss));
}

static void loss_ends_each_call(struct test *t, enum isup_type loss)
{
	const struct call_pair pair = with_range_above_one(preamble_pair(t, preamble_answered_in_sip_i));

	lose_group(&pair, loss);
	EACH(call, pair.calls, COUNT_OF(pair.calls))
		sip_expect_request(*call, "BYE", body_for(loss));
}

TP(TP111001,
   .title = "RSC after the ACK gives a BYE",
   .clause = "6.11.4 and 5",
   .broken_by = "drop BYE")
{
	loss_gives_bye(t, RSC);
}

TP(TP111002,
   .title = "GRS after the ACK gives a BYE",
   .clause = "6.11.4 and 5",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "drop BYE")
{
	loss_gives_bye(t, GRS);
}

TP(TP111003,
   .title = "A hardware CGB after the ACK gives a BYE",
   .clause = "6.11.4",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "drop BYE")
{
	loss_gives_bye(t, CGB);
}

TP(TP111004,
   .title = "RSC before the ACK gives a BYE once that has come",
   .clause = "6.11.4 and 5",
   .broken_by = "add BYE after sent RSC")
{
	bye_waits_for_ack(t, RSC);
}

TP(TP111005,
   .title = "GRS before the ACK gives a BYE once that has come",
   .clause = "6.11.4 and 5",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "add BYE after sent GRS")
{
	bye_waits_for_ack(t, GRS);
}

TP(TP111006,
   .title = "A hardware CGB before the ACK gives a BYE once that has come",
   .clause = "6.11.4",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "add BYE after sent CGB")
{
	bye_waits_for_ack(t, CGB);
}

TP(TP111007,
   .title = "RSC while the call rings gives 500",
   .clause = "6.11.4 and 5",
   .broken_by = "set status to 503 in 500")
{
	loss_gives_500(t, RSC);
}

TP(TP111008,
   .title = "GRS while the call rings gives 500",
   .clause = "6.11.4 and 5",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "set status to 503 in 500")
{
	loss_gives_500(t, GRS);
}

TP(TP111009,
   .title = "A hardware CGB while the call rings gives 500",
   .clause = "6.11.4",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "set status to 503 in 500")
{
	loss_gives_500(t, CGB);
}

TP(TP111010,
   .title = "GRS for two calls gives a BYE for each",
   .clause = "6.11.4 and 5",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "drop second BYE")
{
	loss_ends_each_call(t, GRS);
}

TP(TP111011,
   .title = "A hardware CGB for two calls gives a BYE for each",
   .clause = "6.11.4 and 5",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "drop second BYE")
{
	loss_ends_each_call(t, CGB);
}
