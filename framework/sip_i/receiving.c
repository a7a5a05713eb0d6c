/* The ISUP in the gateway's SIP-I messages, and the ISUP that a bare SIP message stands for. */
#include "framework/sip/client.h"
#include "framework/sip/proxy.h"
#include "framework/sip/routing.h"
#include "framework/sip/server.h"
#include "framework/sip_i/carriage.h"

#define RESERVED "a=curr:qos local "

struct call *sip_i_call_on(const struct bench *bench, uint32_t cic)
{
	EACH(test, bench->tests, bench->test_count)
		EACH(call, (*test)->calls, (*test)->call_count)
			if ((*call)->carriage && (*call)->carriage->cic == cic)
				return *call;
	return NULL;
}

const char *sip_i_trim_stand_in(const struct call *call, struct field_list *release)
{
	const struct carriage *carriage = call->carriage;

	if (!carriage || !carriage->ended_by)
		return NULL;
	fields_remove(release, carriage->cause_is_known ? "cause.location" : "cause");
	return carriage->ended_by;
}

enum presence sip_i_presence_of(const struct call *call, uint8_t type, const char **title)
{
	const struct carriage *carriage = call->carriage;

	if (!carriage)
		return ON_THE_WIRE;
	if (type == REL && carriage->ended_by) {
		*title = carriage->ending_title;
		return carriage->ending_presence;
	}
	if (type == COT) {
		*title = "SIP-I offer that awaits no resources (in place of a COT)";
		return IMPLIED;
	}
	if (type == RLC && !carriage->rlc_was_carried) {
		*title = "end of the SIP-I call (in place of an RLC)";
		return IMPLIED;
	}
	return ON_THE_WIRE;
}

size_t sip_i_frame_of(const struct call *call, uint8_t type)
{
	return call->carriage->frames[type];
}

static void deliver(struct carriage *carriage, struct isup_message *message)
{
	carriage->frames[message->type] = (uint16_t)carriage->call->test->latest_frames[true];
	message->cic = carriage->cic;
	isup_pco_loop_back(carriage->call->test->bench->isup, message);
}

static bool awaits_resources(const struct sdp_body *offer)
{
	for (size_t i = 0; offer && i < offer->count; i++)
		if (sdp_lines_find(offer->streams[i].lines, RESERVED) &&
		    !text_list_has(offer->streams[i].lines, RESERVED "sendrecv"))
			return true;
	return false;
}

static bool is_reserved(const struct sdp_body *offer)
{
	return offer->count && text_list_has(offer->streams[0].lines, RESERVED "sendrecv");
}

/* SIP-I has no COT: an offer whose preconditions are met stands for it. */
static void follow_preconditions(struct carriage *carriage, const struct incoming *incoming)
{
	const struct sdp_body *offer = incoming->content->sdp;

	if (!carriage->cot_owed || !offer || awaits_resources(offer) ||
	    (!sipmsg_opens_call(incoming->message) && !is_reserved(offer)))
		return;

	struct isup_message *continuity = isup_new(carriage, COT, 0);

	isup_put(continuity, "continuity.successful", YES);
	carriage->cot_owed = false;
	deliver(carriage, continuity);
}

static uint32_t free_circuit(struct bench *bench)
{
	uint32_t cic = 0;

	for (unsigned tried = 0; tried < VIRTUAL_CIRCUITS_EACH_WAY && (!cic || sip_i_call_on(bench, cic));
	     tried++)
		cic = VIRTUAL_CIRCUITS_EACH_WAY + 1 + bench->circuit_cursor++ % VIRTUAL_CIRCUITS_EACH_WAY;
	return cic;
}

static void receive_invite(struct carriage *carriage, const struct incoming *invite)
{
	struct sip_leg *leg = carriage->leg;
	struct bench *bench = carriage->call->test->bench;
	struct isup_message *iam = invite->content->isup;

	if (!iam || iam->type != IAM) {
		leg_violation(leg, invite, ISUP_TYPE_FIELD, "it carries no IAM");
		return;
	}
	*carriage = (struct carriage){
		.call = carriage->call,
		.leg = leg,
		.cic = free_circuit(bench),
		.served_invite = server_find(leg, "INVITE", invite->envelope.branch),
		.cot_owed =
			fields_number(isup_fields(iam, iam), "nci.continuity_check") != CONTINUITY_NOT_REQUIRED,
	};
	deliver(carriage, iam);
	if (awaits_resources(invite->content->sdp)) {
		const struct draft answer =
			server_draft(leg, carriage->served_invite,
		                     (struct response_plan){ .status = STATUS_SESSION_PROGRESS, .sdp = "" });

		headers_add(answer.message->headers, "Require", "100rel, precondition");
		server_respond(leg, carriage->served_invite, answer);
	}
}

static bool repeats_progress(struct carriage *carriage, const struct incoming *incoming)
{
	const struct sipmsg *message = incoming->message;

	if (message->method || status_is_final(message->status) || incoming->envelope.rseq)
		return false;
	if (bytes_equal(message->body, carriage->latest_progress))
		return true;
	carriage->latest_progress = bytes_copy(carriage, message->body);
	return false;
}

static bool is_at_an_end(const struct carriage *carriage)
{
	const int status = carriage->sent_invite ? carriage->sent_invite->final_status
	                                         : carriage->served_invite->final_status;

	return status && !leg_current_dialog(carriage->leg);
}

static const char *what_stands_for_release(bool has_reason, bool cause_is_known)
{
	if (has_reason)
		return "no REL, only a Reason";
	return cause_is_known ? "no REL or Reason, which implies cause 31" : "no REL or Reason";
}

/* As the interworking unit behind the gateway would release: for a CANCEL with no Reason, with cause 31. */
static void stand_in_for_release(struct carriage *carriage, const struct incoming *incoming)
{
	struct isup_message *release = isup_new(carriage, REL, 0);
	const char *reason = headers_q850_cause(release, incoming->message->headers);
	const struct field_edit cause = { "cause.value", reason, EDIT_LAST };
	struct problem out_of_range;

	isup_put(release, "cause.value", CAUSE_NORMAL_UNSPECIFIED);
	carriage->cause_is_known =
		reason ? isup_edit(release, &cause, &out_of_range)
		       : text_equal(incoming->name, "CANCEL") && !proxy_relays_gateway(carriage->leg);
	carriage->ended_by = text_copy(carriage, incoming->title);
	carriage->ending_title = text_format(carriage, "%s (%s)", incoming->title,
	                                     what_stands_for_release(reason, carriage->cause_is_known));
	carriage->ending_presence = text_equal(incoming->name, "CANCEL") ? IMPLIED : LEFT_OUT;
	deliver(carriage, release);
}

static bool confirms_release(const struct carriage *carriage, const struct incoming *incoming)
{
	const struct request *bye = leg_latest_request(carriage->leg, "BYE");

	return is_at_an_end(carriage) &&
	       (bye ? bye->final_status != 0 : carriage->sent_invite || text_equal(incoming->name, "ACK"));
}

/* The end of the SIP call is the RLC, whether it carries one or not. A 200 may cross the CANCEL. */
static void await_confirmation(struct carriage *carriage, const struct incoming *incoming)
{
	struct isup_message *carried = incoming->content->isup;

	if (text_equal(incoming->name, "200")) {
		*PUSH(carriage, carriage->waiting, carriage->waiting_count) = carriage->release;
	} else if (confirms_release(carriage, incoming)) {
		carriage->released = true;
		carriage->rlc_was_carried = carried && carried->type == RLC;
		deliver(carriage, carriage->rlc_was_carried ? carried : isup_new(carriage, RLC, 0));
	}
}

static void receive_during_call(struct carriage *carriage, const struct incoming *incoming)
{
	struct isup_message *carried = incoming->content->isup;

	follow_preconditions(carriage, incoming);
	if (carried && !isup_is_encapsulated(carried->type))
		leg_violation(carriage->leg, incoming, ISUP_TYPE_FIELD,
		              text_format(carriage, "it carries a %s, which SIP-I does not pass on",
		                          isup_type_name(carriage, carried->type)));
	else if (carried && carried->type != IAM && !repeats_progress(carriage, incoming))
		deliver(carriage, carried);
	carriage->released = carried && carried->type == REL;
	if (!carriage->released && is_at_an_end(carriage)) {
		carriage->released = true;
		stand_in_for_release(carriage, incoming);
	}
}

void sip_i_receive(struct sip_leg *leg, const struct incoming *incoming)
{
	struct carriage *carriage = leg->call->carriage;

	if (!incoming->is_new) {
		/* A 100 may be all that a CANCEL is waiting for. */
		carriage_flush(carriage);
	} else if (sipmsg_opens_call(incoming->message)) {
		receive_invite(carriage, incoming);
		follow_preconditions(carriage, incoming);
	} else if (carriage->cic && !carriage->released) {
		if (carriage->release)
			await_confirmation(carriage, incoming);
		else
			receive_during_call(carriage, incoming);
		carriage_flush(carriage);
	}
}
