/* Which SIP message carries each of the tester's ISUP messages (Q.1912.5 clauses 5 to 7). */
#include "framework/sip/callee.h"
#include "framework/sip/client.h"
#include "framework/sip/server.h"
#include "framework/sip/session.h"
#include "framework/sip_i/carriage.h"

static const struct {
	enum cause cause;
	int status;
} failures[] = {
	{ CAUSE_UNALLOCATED_NUMBER, STATUS_NOT_FOUND },
	{ CAUSE_MISDIALLED_TRUNK_PREFIX, STATUS_NOT_FOUND },
	{ CAUSE_INVALID_TRANSIT_NETWORK, STATUS_NOT_FOUND },
	{ CAUSE_NUMBER_CHANGED, STATUS_GONE },
	{ CAUSE_NO_USER_RESPONDING, STATUS_TEMPORARILY_UNAVAILABLE },
	{ CAUSE_NO_ANSWER, STATUS_TEMPORARILY_UNAVAILABLE },
	{ CAUSE_SUBSCRIBER_ABSENT, STATUS_TEMPORARILY_UNAVAILABLE },
	{ CAUSE_CALL_REJECTED, STATUS_TEMPORARILY_UNAVAILABLE },
	{ CAUSE_ROUTING_ERROR, STATUS_TEMPORARILY_UNAVAILABLE },
	{ CAUSE_NORMAL_CLEARING, STATUS_TEMPORARILY_UNAVAILABLE },
	{ CAUSE_NORMAL_UNSPECIFIED, STATUS_TEMPORARILY_UNAVAILABLE },
	{ CAUSE_NO_CIRCUIT, STATUS_TEMPORARILY_UNAVAILABLE },
	{ CAUSE_TIMER_EXPIRY, STATUS_TEMPORARILY_UNAVAILABLE },
	{ CAUSE_INTERWORKING, STATUS_TEMPORARILY_UNAVAILABLE },
	{ CAUSE_ADDRESS_INCOMPLETE, STATUS_ADDRESS_INCOMPLETE },
	{ CAUSE_USER_BUSY, STATUS_BUSY_HERE },
	{ CAUSE_DESTINATION_OUT_OF_ORDER, STATUS_BAD_GATEWAY },
};

void sip_i_attach(struct call *call)
{
	call->sip_i = sip_leg_new(call, call->test->bench->sip_i);
	call->carriage = NEW(call, struct carriage);
	call->carriage->call = call;
	call->carriage->leg = call->sip_i;
}

void sip_i_choose_status(struct call *call, int status)
{
	if (call->carriage)
		call->carriage->failure_status = status;
}

static long number_in(struct isup_message *message, const char *field)
{
	return fields_number(isup_fields(message, message), field);
}

static int failure_for(long cause)
{
	EACH(failure, failures, COUNT_OF(failures))
		if (failure->cause == cause)
			return failure->status;
	return STATUS_SERVER_ERROR;
}

static int status_for(const struct carriage *carriage, struct isup_message *message)
{
	if (message->type == ANM || message->type == CON)
		return STATUS_OK;
	if (message->type == REL)
		return carriage->failure_status ? carriage->failure_status
		                                : failure_for(number_in(message, "cause.value"));
	if (number_in(message, "event.indicator") == EVENT_ALERTING ||
	    number_in(message, "bci.called_party_status") == SUBSCRIBER_FREE)
		return STATUS_RINGING;
	return STATUS_SESSION_PROGRESS;
}

static void add_reason(const struct draft *draft, struct isup_message *message)
{
	if (message->type == REL)
		headers_add(draft->message->headers, "Reason",
		            text_format(message, "Q.850;cause=%ld", number_in(message, "cause.value")));
}

static bool respond(struct carriage *carriage, struct isup_message *message)
{
	struct served_request *invite = carriage->served_invite;
	const bool is_progress = message->type == ACM || message->type == CPG;
	const struct response_plan plan = { .status = status_for(carriage, message),
		                            .sdp = is_progress && invite->offer ? "" : NULL };

	if (callee_must_wait(carriage->leg, plan))
		return false;

	const struct draft draft = server_draft(carriage->leg, invite, plan);

	add_reason(&draft, message);
	draft.content->isup = message;
	server_respond(carriage->leg, invite, draft);
	return true;
}

/* Hold changes the media too (Q.1912.5 annex B). NULL for any other message. */
static const char *direction_for(struct carriage *carriage, struct isup_message *message)
{
	const long notification = message->type == CPG ? number_in(message, "notification") : FIELD_ABSENT;

	if (notification != NOTIFICATION_REMOTE_HOLD && notification != NOTIFICATION_REMOTE_RETRIEVAL)
		return NULL;
	if (notification == NOTIFICATION_REMOTE_HOLD)
		return carriage->leg->held_by_gateway ? "inactive" : "sendonly";
	return carriage->leg->held_by_gateway ? "recvonly" : "sendrecv";
}

static const char *method_for(const struct dialog *dialog, const struct isup_message *message, bool with_offer)
{
	if (message->type == REL)
		return "BYE";
	if (!with_offer)
		return "INFO";
	return dialog->state == DIALOG_CONFIRMED ? "INVITE" : "UPDATE";
}

/* A callee's requests wait for the ACK, and a new offer for the answer to the one before. */
static bool request(struct carriage *carriage, struct dialog *dialog, struct isup_message *message)
{
	struct sip_leg *leg = carriage->leg;
	const char *direction = dialog->state == DIALOG_CONFIRMED || dialog->negotiated_cseq
	                                ? direction_for(carriage, message)
	                                : NULL;
	const char *method = method_for(dialog, message, direction);
	const struct request *earlier = direction ? leg_latest_request(leg, method) : NULL;

	if ((carriage->served_invite && !carriage->served_invite->acknowledged) ||
	    (earlier && !earlier->final_status))
		return false;

	const struct draft draft = client_draft(leg, dialog, method);

	if (direction)
		draft.content->sdp = session_with_direction(leg, direction);
	add_reason(&draft, message);
	draft.content->isup = message;
	client_send(leg, dialog, draft);
	return true;
}

/* A CANCEL has no body, so a REL with more than its cause goes in the early dialog if there is one. */
static bool goes_as_cancel(const struct carriage *carriage, const struct dialog *dialog,
                           const struct isup_message *message)
{
	return message->type == REL && carriage->sent_invite && !carriage->sent_invite->final_status &&
	       (!dialog || message->parameters->count == isup_mandatory_count(message));
}

/* False if it must wait. */
static bool send_now(struct carriage *carriage, struct isup_message *message)
{
	struct dialog *dialog = leg_current_dialog(carriage->leg);

	if (carriage->served_invite && !carriage->served_invite->final_status)
		return respond(carriage, message);
	if (goes_as_cancel(carriage, dialog, message)) {
		if (!carriage->sent_invite->heard)
			return false;

		const struct draft cancel = client_draft_cancel(carriage->sent_invite);

		add_reason(&cancel, message);
		client_cancel(carriage->sent_invite, cancel);
		return true;
	}
	if (dialog)
		return request(carriage, dialog, message);
	if (!carriage->released && message->type != REL)
		test_interrupt(carriage->call->test, VERDICT_INCONC,
		               "there is no SIP-I dialog yet that could carry the %s",
		               isup_type_name(message, message->type));
	return true;
}

void carriage_flush(struct carriage *carriage)
{
	while (carriage->waiting_count && send_now(carriage, carriage->waiting[0])) {
		if (carriage->waiting[0]->type == REL)
			carriage->release = carriage->waiting[0];
		ERASE(carriage->waiting, carriage->waiting_count, 0);
	}
}

bool sip_i_transmit(struct call *call, const struct isup_message *message, struct problem *problem)
{
	struct carriage *carriage = call->carriage;
	struct isup_message *copy = isup_copy(carriage, message);
	const bool clears = message->type == REL || message->type == RSC;

	if (message->type == IAM) {
		carriage->cic = message->cic;
		carriage->sent_invite = client_send(carriage->leg, NULL, carriage_draft_invite(carriage, copy));
	} else if (clears && (message->type == RSC || message->cic != carriage->cic || carriage->released)) {
		/* SIP has nothing to clear for it. */
		isup_pco_loop_back(call->test->bench->isup, isup_new(copy, RLC, message->cic));
	} else if (!isup_is_encapsulated(message->type)) {
		return PROBLEM(problem, "SIP-I carries no %s", isup_type_name(copy, message->type));
	} else if (message->type != RLC) {
		*PUSH(carriage, carriage->waiting, carriage->waiting_count) = copy;
		carriage_flush(carriage);
	}
	return true;
}
