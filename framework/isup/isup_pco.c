/* The link's end of the ISUP PCO: what is sent, and whose each received message is. */
#include "framework/core/ownership.h"
#include "framework/isup/evidence.h"
#include "framework/isup/peer.h"
#include "framework/sip_i/carrier.h"

#include <string.h>
#include <sys/param.h>

static enum cic_format format_of(const struct isup_pco *pco)
{
	return cic_format_of(pco->settings->user_part);
}

const char *isup_title(TALLOC_CTX *owner, const struct isup_pco *pco, const char *name)
{
	if (pco->bench->sip_i)
		return text_equal(name, "COT") ? "SIP-I offer with the preconditions met"
		                               : text_format(owner, "SIP-I %s", name);
	return text_format(owner, "%s %s", pco->settings->user_part == USER_PART_BICC ? "BICC" : "ISUP", name);
}

bool isup_transmit(struct isup_pco *pco, struct call *call, const struct isup_message *message,
                   struct problem *problem)
{
	TALLOC_CTX *scratch = memory_scope(pco);
	struct bytes bytes;
	bool sent = isup_encode(scratch, message, format_of(pco), &bytes, problem);

	if (sent) {
		const struct ss7_transfer transfer = ss7_outgoing(pco->settings, message->cic, bytes);

		if (pco->bench->sip_i)
			sent = !call || sip_i_transmit(call, message, problem);
		else
			sent = ss7_link_send(pco->link, &transfer) || PROBLEM(problem, "the SS7 link is down");

		const struct frame frame = bench_ss7_frame(scratch, pco->bench, &transfer);

		if (sent)
			management_note_sent(pco, message);
		if (sent && call)
			test_record(call->test, &frame, NULL);
		if (sent)
			trunk_watch(pco, call, TESTER_END, &(struct isup_reading){ bytes, message, NULL });
		if (sent && call)
			call_sent(call, PCO_ISUP, bytes);
	}
	talloc_free(scratch);
	return sent;
}

void isup_pco_loop_back(struct isup_pco *pco, const struct isup_message *message)
{
	TALLOC_CTX *scratch = memory_scope(pco);
	struct problem decoded_so_encodable;
	struct bytes bytes;

	if (isup_encode(scratch, message, format_of(pco), &bytes, &decoded_so_encodable)) {
		const struct ss7_transfer transfer = ss7_outgoing(pco->settings, message->cic, bytes);

		ss7_link_send(pco->link, &transfer);
	}
	talloc_free(scratch);
}

void isup_transmit_plain(struct isup_pco *pco, struct call *call, enum isup_type type, uint32_t cic)
{
	struct isup_message *message = isup_routine_message(pco, pco->bench->pixit, type, cic);
	struct problem link_down;

	isup_transmit(pco, call, message, &link_down);
	talloc_free(message);
}

struct claim isup_leg_claim(const struct isup_leg *leg, const struct field_list *iam)
{
	const struct call *call = leg->call;
	const char *called = fields_text(iam, "called.digits");
	struct claim claim = { .calling = digits_held(iam, "calling.digits", call->sip_side_number),
		               .waiting = !leg->seizure_count };

	EACH(number, call->numbers.items, call->numbers.count) {
		/* With overlap, the IAM has only the start of the number. */
		const size_t start = called && *called && text_after(*number, called) ? strlen(called) : 0;

		claim.called = MAX(claim.called, start);
		claim.called = MAX(claim.called, digits_held(iam, "called.digits", *number));
		claim.called = MAX(claim.called, digits_held(iam, "called_directory.digits", *number));
	}
	return claim;
}

static struct call *call_for_iam(const struct isup_pco *pco, const struct field_list *iam)
{
	struct call *best = NULL;
	size_t best_weight = 0;

	EACH(test, pco->bench->tests, pco->bench->test_count) {
		EACH(call, (*test)->calls, (*test)->call_count) {
			const size_t weight = claim_weight(isup_leg_claim((*call)->isup, iam));

			if (weight > best_weight) {
				best = *call;
				best_weight = weight;
			}
		}
	}
	return best;
}

/* A received message, decoded as far as it goes. */
struct arrival {
	struct bytes bytes;
	bool has_cic;
	uint32_t cic;
	/* NULL if it is malformed. */
	struct isup_message *message;
	struct field_list *fields;
	struct problem defect;
	/* NULL if it is nobody's. */
	struct call *call;
};

static struct arrival *arrival_new(struct isup_pco *pco, struct bytes bytes)
{
	struct arrival *arrival = NEW(pco, struct arrival);

	arrival->bytes = bytes;
	arrival->has_cic = isup_peek_cic(bytes, format_of(pco), &arrival->cic);
	arrival->message = isup_decode(arrival, bytes, format_of(pco), &arrival->defect);
	if (arrival->message) {
		arrival->fields = isup_fields(arrival, arrival->message);
		if (arrival->message->type == IAM) {
			arrival->call = sip_i_call_on(pco->bench, arrival->cic);
			if (!arrival->call)
				arrival->call = call_for_iam(pco, arrival->fields);
			return arrival;
		}
		arrival->call = management_requester(pco, arrival->message->type, arrival->cic);
	}
	if (!arrival->call && arrival->has_cic && circuit_holder(pco, arrival->cic))
		arrival->call = circuit_holder(pco, arrival->cic)->channel.call;
	return arrival;
}

struct call *isup_pco_owner(struct isup_pco *pco, struct bytes bytes)
{
	struct arrival *arrival = arrival_new(pco, bytes);
	struct call *call = arrival->call;

	talloc_free(arrival);
	return call;
}

static struct frame incoming_frame(const struct isup_pco *pco, struct arrival *arrival)
{
	const struct ss7_transfer transfer =
		ss7_reversed(ss7_outgoing(pco->settings, arrival->cic, arrival->bytes));

	return bench_ss7_frame(arrival, pco->bench, &transfer);
}

/* The monitor has judged the IAM. Even if that was waived, the call that the purpose needs is lost. */
static void evict(struct circuit_use *use)
{
	struct seizure *holder = use->holder;
	struct test *t = holder->channel.call->test;

	if (holder->state == SEIZURE_BUSY && !t->in_postamble && !t->tap)
		test_interrupt(t, VERDICT_INCONC, "another IAM took circuit %u from the call", holder->cic);
	seizure_end(holder);
	use->last_call = NULL;
}

/* How a gateway copes with one is not what either row is about. Nor can it know what a row has only reserved.
 */
static void note_dual_seizure(const struct seizure *holder, const struct call *called)
{
	const bool dual = holder->by_tester && !holder->answered;

	if (dual || (holder->state == SEIZURE_RESERVED && holder->channel.call != called))
		holder->channel.call->test->disturbed = true;
	if (dual && called)
		called->test->disturbed = true;
}

static void receive_iam(struct isup_pco *pco, struct arrival *arrival)
{
	/* NULL if the circuit is not one of the PIXIT's. */
	struct circuit_use *use = circuit_use_of(pco, arrival->cic);
	struct call *call = arrival->call;

	if (use && use->holder) {
		note_dual_seizure(use->holder, call);
		if (dual_seizure_is_won(pco, use->holder))
			return;
	}
	if (use && use->holder)
		evict(use);
	if (call && use && call->message_count < CALL_MESSAGE_LIMIT) {
		reassembly_receive(circuit_seize(call->isup, arrival->cic), arrival->message, arrival->fields);
		return;
	}
	isup_transmit_plain(pco, call, REL, arrival->cic);
	/* It rests, or the RLC would meet a new call. */
	if (use)
		use->idle_since = clock_now();
	else if (call)
		test_interrupt(call->test, VERDICT_INCONC,
		               "the IAM came on circuit %u, which is not in ss7.cics", arrival->cic);
}

static void report_stray(struct isup_pco *pco, struct arrival *arrival, const struct frame *frame)
{
	if (!arrival->message)
		bench_stray(pco->bench, frame, "a malformed %s (%s)", isup_title(arrival, pco, "message"),
		            arrival->defect.text);
	else if (arrival->message->type == IAM)
		bench_stray(pco->bench, frame, "an IAM for %.32s, which is no call's number",
		            fields_text(arrival->fields, "called.digits"));
	else
		bench_stray(pco->bench, frame, "%s on the idle circuit %u",
		            isup_type_name(arrival, arrival->message->type), arrival->cic);
}

/* A case may expect the blocking and test messages on its circuit, and may answer them itself. */
static bool answer_management(struct isup_pco *pco, const struct seizure *holder, struct arrival *arrival)
{
	if (holder && management_leaves_calls(arrival->message->type, arrival->fields)) {
		peer_queue(&holder->channel, arrival->message, arrival->fields);
		if (!call_does_by_itself(holder->channel.call, REFLEX_MANAGEMENT))
			return true;
	}
	return management_answer(pco, arrival->message, arrival->fields);
}

/* What follows the release of a circuit still counts for the row that had it. */
static void show_to_monitor(struct isup_pco *pco, const struct arrival *arrival, const struct frame *frame)
{
	const struct circuit_use *use = arrival->has_cic ? circuit_use_of(pco, arrival->cic) : NULL;
	struct call *call = arrival->call || !use ? arrival->call : use->last_call;

	if (call)
		test_record(call->test, frame, NULL);
	trunk_watch(pco, call, GATEWAY_END,
	            &(struct isup_reading){ arrival->bytes, arrival->message, arrival->defect.text });
}

static void handle(struct isup_pco *pco, struct arrival *arrival)
{
	const struct frame frame = incoming_frame(pco, arrival);
	struct seizure *holder = circuit_holder(pco, arrival->cic);
	struct call *call = arrival->call;
	const uint8_t type = arrival->message ? arrival->message->type : 0;

	show_to_monitor(pco, arrival, &frame);
	if (arrival->message && answer_management(pco, holder, arrival))
		return;
	/* A repeated REL and a late RLC are in order on an idle circuit. */
	if (!call && type != REL && type != RLC)
		report_stray(pco, arrival, &frame);
	/* Q.764 2.9.5: a message with a format error is discarded. */
	if (!arrival->message)
		return;
	if (type == IAM) {
		receive_iam(pco, arrival);
	} else if (!call) {
		peer_receive_idle(pco, arrival->message);
	} else if (management_requester(pco, type, arrival->cic)) {
		if (type == GRA)
			management_note_reset(pco, arrival->cic, arrival->fields);
		peer_queue(&call->isup->management, arrival->message, arrival->fields);
		management_acknowledged(call->isup, type, arrival->cic);
	} else {
		holder->answered = true;
		reassembly_receive(holder, arrival->message, arrival->fields);
	}
}

void isup_pco_deliver(struct isup_pco *pco, struct bytes bytes)
{
	struct arrival *arrival = arrival_new(pco, bytes);

	handle(pco, arrival);
	talloc_free(arrival);
}

/* Before an IAM is handled, even if its row's tap holds it back. */
static void close_previous_call(const struct isup_pco *pco, const struct arrival *arrival)
{
	struct circuit_use *use = circuit_use_of(pco, arrival->cic);

	if (!use || !arrival->message || arrival->message->type != IAM)
		return;

	struct wire_tap *tap = use->holder ? use->holder->channel.call->test->tap : NULL;

	if (tap)
		tap->hurry(tap);
	/* The tap may have dropped the RLC, which is no reason to blame the IAM. */
	if (tap && use->holder && use->holder->state == SEIZURE_RELEASING)
		isup_monitor_forget_call(pco->monitor, arrival->cic);
	use->last_call = NULL;
}

static void on_transfer(struct ss7_user *user, const struct ss7_transfer *transfer)
{
	struct isup_pco *pco = OWNER_OF(user, struct isup_pco, user);
	struct arrival *arrival = arrival_new(pco, transfer->payload);
	struct wire_tap *tap = arrival->call ? arrival->call->test->tap : NULL;
	struct problem mislabelled;

	close_previous_call(pco, arrival);
	if (!ss7_label_check(pco->settings, transfer, &mislabelled)) {
		const struct frame frame = bench_ss7_frame(arrival, pco->bench, transfer);

		bench_stray(pco->bench, &frame, "%s", mislabelled.text);
	} else if (tap) {
		tap->received(tap, arrival->call, PCO_ISUP, transfer->payload);
	} else {
		handle(pco, arrival);
	}
	talloc_free(arrival);
}

struct isup_pco *isup_pco_open(struct bench *bench, struct problem *problem)
{
	struct isup_pco *pco = NEW(bench, struct isup_pco);

	pco->user.receive = on_transfer;
	pco->bench = bench;
	pco->settings = &bench->pixit->ss7;
	pco->circuits = NEW_ARRAY(pco, struct circuit_use, pco->settings->cics.count);
	trunk_watch_anew(pco);
	pco->link = ss7_link_open(pco, pco->settings, &pco->user, problem);
	return pco->link ? pco : NULL;
}

struct ss7_link *isup_pco_link(const struct isup_pco *pco)
{
	return pco->link;
}
