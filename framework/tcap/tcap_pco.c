/* The link's end of the TCAP PCO: what is sent, and whose each received message is. */
#include "framework/core/ownership.h"
#include "framework/isup/evidence.h"
#include "framework/isup/isup_pco.h"
#include "framework/tcap/leg.h"
#include "link/sccp_point.h"

struct tcap_pco {
	struct ss7_user user;
	struct bench *bench;
	struct sccp_point *point;
};

/* A received message, decoded as far as it goes. */
struct arrival {
	struct frame frame;
	struct sccp_message sccp;
	struct tcap_message *message;
	/* NULL if it is malformed. */
	struct field_list *fields;
	struct problem defect;
	/* NULL if it is nobody's. */
	struct tcap_leg *leg;
};

static bool transmit(const struct tcap_pco *pco, struct call *call, struct bytes called,
                     const struct tcap_message *message)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const struct ss7_transfer transfer =
		sccp_point_outgoing(scratch, pco->point, called, tcap_encode(scratch, message));
	const struct frame frame = bench_ss7_frame(scratch, pco->bench, &transfer);
	const bool sent = ss7_link_send(isup_pco_link(pco->bench->isup), &transfer);

	if (sent && call)
		test_record(call->test, &frame, NULL);
	if (sent && call)
		call_sent(call, PCO_TCAP, transfer.payload);
	talloc_free(scratch);
	return sent;
}

bool tcap_transmit(struct tcap_leg *leg, const struct tcap_message *message)
{
	struct call *call = leg->channel.call;
	const struct tcap_pco *pco = call->test->bench->tcap;

	if (!pco)
		test_interrupt(call->test, VERDICT_INCONC, "SIP-I carries no TCAP");
	return pco && transmit(pco, call, leg->peer, message);
}

static bool belongs_to(const struct arrival *arrival, const struct call *call)
{
	const struct tcap_message *message = arrival->message;

	if (sccp_is_returned(&arrival->sccp))
		return bytes_equal(message->origin, call->tcap->transaction.local);
	if (message->type != TC_BEGIN)
		return bytes_equal(message->destination, call->tcap->transaction.local);
	return arrival->fields && (digits_held(arrival->fields, "called.digits", isup_side_number(call)) ||
	                           digits_held(arrival->fields, "calling.digits", sip_side_number(call)));
}

static struct arrival *arrival_new(struct tcap_pco *pco, const struct ss7_transfer *transfer)
{
	struct arrival *arrival = NEW(pco, struct arrival);

	arrival->frame = bench_ss7_frame(arrival, pco->bench, transfer);
	arrival->message = NEW(arrival, struct tcap_message);
	if (!ss7_label_check(&pco->bench->pixit->ss7, transfer, &arrival->defect) ||
	    !sccp_point_read(pco->point, transfer->payload, &arrival->sccp, &arrival->defect))
		return arrival;
	if (arrival->sccp.segment)
		problem_set(&arrival->defect, "it is an XUDT segment, and the tester does not join those");
	else if (tcap_decode(arrival->message, arrival->sccp.data, &arrival->defect))
		arrival->fields = completion_fields(arrival, arrival->message, &arrival->defect);
	EACH(test, pco->bench->tests, pco->bench->test_count)
		EACH(call, (*test)->calls, (*test)->call_count)
			if (!arrival->leg && belongs_to(arrival, *call))
				arrival->leg = (*call)->tcap;
	return arrival;
}

static void refuse(const struct tcap_pco *pco, struct arrival *arrival)
{
	const struct tcap_message *refusal = tcap_refusal(arrival, arrival->message);

	if (refusal)
		transmit(pco, arrival->leg ? arrival->leg->channel.call : NULL, arrival->sccp.calling, refusal);
}

static void receive_stray(const struct tcap_pco *pco, struct arrival *arrival)
{
	if (sccp_is_returned(&arrival->sccp))
		return;
	if (!arrival->fields)
		bench_stray(pco->bench, &arrival->frame, "an SCCP message that cannot be used (%s)",
		            arrival->defect.text);
	else if (arrival->message->type == TC_BEGIN)
		bench_stray(pco->bench, &arrival->frame, "a TC-Begin that asks for no call's number");
	refuse(pco, arrival);
}

/* False if the message has no place in the transaction. */
static bool advance(struct tcap_leg *leg, const struct arrival *arrival)
{
	const enum tcap_type type = arrival->message->type;

	if (leg->state == TRANSACTION_ENDED || (type == TC_BEGIN) != (leg->state == TRANSACTION_NONE))
		return false;
	tcap_transaction_take(leg, &leg->transaction, arrival->message);
	if (leg->peer.size == 0)
		leg->peer = bytes_copy(leg, arrival->sccp.calling);
	if (type == TC_BEGIN) {
		leg->state = TRANSACTION_BEGUN_BY_GATEWAY;
		leg->request_id = arrival->message->components[0].invoke_id;
		leg->request = (enum completion_code)fields_number(arrival->fields, "component.operation");
	} else {
		leg->state = type == TC_CONTINUE ? TRANSACTION_ACTIVE : TRANSACTION_ENDED;
	}
	return true;
}

static void receive_for_leg(const struct tcap_pco *pco, struct tcap_leg *leg, struct arrival *arrival)
{
	struct test *t = leg->channel.call->test;
	const struct tcap_message *message = arrival->message;
	const char *name = tcap_type_name(message->type);

	test_record(t, &arrival->frame, NULL);
	if (sccp_is_returned(&arrival->sccp)) {
		test_interrupt(
			t, VERDICT_INCONC,
			"the tester's %s came back with SCCP return cause %u; check the PIXIT's sccp section",
			name, arrival->sccp.return_cause);
		return;
	}
	if (!arrival->fields) {
		test_violation(t, name, NULL, "%s is malformed: %s", name, arrival->defect.text);
		return;
	}
	if (!advance(leg, arrival))
		refuse(pco, arrival);

	struct message *queued = call_receive(&leg->channel, name, name, arrival->fields);

	if (queued)
		queued->optional = message->type == TC_CONTINUE && message->component_count == 0;
}

static void handle(const struct tcap_pco *pco, struct arrival *arrival)
{
	if (arrival->leg)
		receive_for_leg(pco, arrival->leg, arrival);
	else
		receive_stray(pco, arrival);
}

void tcap_pco_deliver(struct tcap_pco *pco, struct bytes bytes)
{
	struct ss7_transfer transfer = ss7_reversed(ss7_outgoing(&pco->bench->pixit->ss7, 0, bytes));

	transfer.service = SERVICE_SCCP;

	struct arrival *arrival = arrival_new(pco, &transfer);

	handle(pco, arrival);
	talloc_free(arrival);
}

static void on_transfer(struct ss7_user *user, const struct ss7_transfer *transfer)
{
	struct tcap_pco *pco = OWNER_OF(user, struct tcap_pco, user);
	struct arrival *arrival = arrival_new(pco, transfer);
	struct wire_tap *tap = arrival->leg ? arrival->leg->channel.call->test->tap : NULL;

	if (tap)
		tap->received(tap, arrival->leg->channel.call, PCO_TCAP, transfer->payload);
	else
		handle(pco, arrival);
	talloc_free(arrival);
}

struct tcap_pco *tcap_pco_open(struct bench *bench)
{
	struct tcap_pco *pco = NEW(bench, struct tcap_pco);

	pco->user.receive = on_transfer;
	pco->bench = bench;
	pco->point = sccp_point_open(pco, isup_pco_link(bench->isup), &bench->pixit->sccp, &pco->user);
	return pco;
}
