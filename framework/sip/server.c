/* The gateway's requests, and the tester's responses to them. */
#include "framework/sip/leg.h"

static bool is_method(const struct served_request *served, const char *method)
{
	return text_equal(served->message->method, method);
}

struct served_request *server_unanswered(const struct sip_leg *leg)
{
	for (size_t i = leg->served_count; i-- > 0;)
		if (!leg->served[i]->final_status)
			return leg->served[i];
	return NULL;
}

struct draft server_draft(struct sip_leg *leg, const struct served_request *served, int status)
{
	struct draft draft = draft_response(leg, served->message, status);

	if (!status_is_success(status))
		return draft;
	if (served->offer)
		draft.content->sdp = leg_answer(leg, served->offer);
	else if (is_method(served, "INVITE"))
		draft.content->sdp = leg_default_offer(leg);
	/* The gateway stays the one that refreshes a timed dialog (RFC 4028). */
	if (headers_get(served->message->headers, "Session-Expires") &&
	    sipmsg_lists(served->message, "Supported", "timer")) {
		const char *interval = headers_get(served->message->headers, "Session-Expires");

		headers_add(draft.message->headers, "Session-Expires",
		            header_with_parameter(leg, interval, "refresher", "uac"));
		headers_add(draft.message->headers, "Require", "timer");
	}
	return draft;
}

void server_respond(struct sip_leg *leg, struct served_request *served, struct draft draft)
{
	const int status = draft.message->status;

	repeater_start(served->repeater, draft_encode(leg, &draft), true);
	if (!is_method(served, "INVITE") || !status_is_final(status))
		repeater_stop(served->repeater);
	if (status_is_final(status))
		served->final_status = status;
}

static void receive_ack(const struct sip_leg *leg, const struct incoming *ack)
{
	EACH(served, leg->served, leg->served_count)
		if (is_method(*served, "INVITE") && (*served)->cseq == ack->envelope.cseq)
			repeater_stop((*served)->repeater);
}

static bool answer_retransmission(struct sip_leg *leg, const struct incoming *request)
{
	EACH(served, leg->served, leg->served_count) {
		if (!is_method(*served, request->name) ||
		    !text_equal_any_case((*served)->branch, request->envelope.branch))
			continue;
		if ((*served)->repeater->bytes.size)
			leg_transmit(leg, (*served)->repeater->bytes);
		return true;
	}
	return false;
}

/* NULL, with the violation reported, if the request is in no dialog of ours. */
static struct dialog *check_dialog(struct sip_leg *leg, const struct incoming *request)
{
	const struct envelope *envelope = &request->envelope;
	struct dialog *dialog = leg_find_dialog(leg, envelope->from_tag);

	if (!dialog) {
		leg_violation(leg, request, "From.tag", "the From tag is not that of any dialog");
		return NULL;
	}
	if (!text_equal_any_case(envelope->to_tag, leg->local_tag)) {
		leg_violation(leg, request, "To.tag", "the To tag is not that of the dialog");
		return NULL;
	}
	if (dialog->remote_cseq && envelope->cseq <= dialog->remote_cseq &&
	    !text_equal(request->name, "CANCEL"))
		leg_violation(leg, request, "CSeq", "CSeq is no higher than that of the request before");
	dialog->remote_cseq = envelope->cseq;
	if (envelope->contact)
		dialog->target = text_copy(dialog, envelope->contact);
	return dialog;
}

/* A probe, or a refresh that leaves the media as they are. */
static bool is_routine(const struct served_request *served)
{
	if (is_method(served, "OPTIONS"))
		return true;
	if (!is_method(served, "INVITE") && !is_method(served, "UPDATE"))
		return false;
	return !served->offer || served->offer->count == 0 ||
	       text_equal(sdp_stream_direction(served->offer, &served->offer->streams[0]), "sendrecv");
}

static struct served_request *serve(struct sip_leg *leg, struct incoming *request)
{
	struct served_request *served = NEW(leg, struct served_request);
	const bool may_offer = text_equal(request->name, "INVITE") || text_equal(request->name, "UPDATE");

	served->message = talloc_steal(served, request->message);
	served->offer = may_offer ? talloc_steal(served, request->content->sdp) : NULL;
	served->branch = text_copy(served, request->envelope.branch);
	served->cseq = request->envelope.cseq;
	served->repeater = repeater_new(leg);
	*PUSH(leg, leg->served, leg->served_count) = served;
	return served;
}

void server_receive(struct sip_leg *leg, struct incoming *request)
{
	if (!request->envelope.branch) {
		leg_violation(leg, request, "Via", "Via has no branch");
		return;
	}
	if (text_equal(request->name, "ACK")) {
		receive_ack(leg, request);
		return;
	}
	if (answer_retransmission(leg, request))
		return;

	struct message *queued = leg_queue(&leg->channel, request);

	if (!queued)
		return;

	struct served_request *served = serve(leg, request);

	served->dialog = check_dialog(leg, request);
	queued->optional = is_routine(served);
	if (served->dialog && is_method(served, "BYE"))
		served->dialog->state = DIALOG_ENDED;
	if (!served->dialog)
		server_respond(leg, served, server_draft(leg, served, STATUS_NO_SUCH_TRANSACTION));
	else if (call_does_by_itself(leg->call, REFLEX_RESPONSES))
		server_respond(leg, served, server_draft(leg, served, STATUS_OK));
}
