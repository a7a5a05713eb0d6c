/*
 * Hold, as the direction of the media (TS 29.163 7.4.10). Call transfer, terminal portability and conferences
 * (7.4.8, 7.4.13, 7.4.14) reach SIP only as the hold or retrieval that they imply.
 */
#include "gateway/services/service.h"

struct hold {
	struct served_call *call;
	bool by_sip;
	/* A conference has lifted a hold, which returns when it ends. */
	bool lifted_for_conference;
	/* The dialog has yet to hear of the present state. */
	bool offer_owed;
	nta_leg_t *leg;
	enum dialog_phase phase;
	/* The latest offer. It outlives its final response, to acknowledge a repeated 2xx. */
	nta_outgoing_t *offer;
	bool offer_pending;
	struct response_handler responses;
	/* For SIP-I: the CPGs that wait to go, each with an offer of its own. */
	struct isup_message **carried;
	size_t carried_count;
};

static int drop_offer(struct hold *hold)
{
	agent_forget(hold->offer);
	hold->offer = NULL;
	hold->offer_pending = false;
	return 0;
}

static long notification_in(struct isup_message *message)
{
	return fields_number(isup_fields(message, message), "notification");
}

static void send_owed_offer(struct hold *hold)
{
	if ((!hold->offer_owed && !hold->carried_count) || !hold->leg || hold->offer_pending ||
	    !*hold->call->circuit)
		return;

	struct outline *outline = outline_with_contact(hold, hold->call->gateway->agent);

	if (hold->carried_count) {
		outline->content->isup = talloc_steal(outline, hold->carried[0]);
		ERASE(hold->carried, hold->carried_count, 0);
		hold->call->media->holding =
			notification_in(outline->content->isup) == NOTIFICATION_REMOTE_HOLD;
	}
	outline->content->sdp = media_reoffer(outline, hold->call->media, !hold->by_sip);
	drop_offer(hold);
	hold->offer = agent_send(hold->leg, hold->phase == PHASE_CONFIRMED ? "INVITE" : "UPDATE", outline,
	                         &hold->responses);
	hold->offer_pending = hold->offer;
	hold->offer_owed = false;
	talloc_free(outline);
}

static void on_response(struct response_handler *handler, struct received *response)
{
	struct hold *hold = OWNER_OF(handler, struct hold, responses);

	if (!status_is_final(response->status))
		return;
	if (status_is_success(response->status) && hold->phase == PHASE_CONFIRMED)
		agent_acknowledge(hold->leg, response->sip);
	if (status_is_success(response->status))
		media_aim_audio(hold->call->media, received_sdp(response));
	hold->offer_pending = false;
	send_owed_offer(hold);
}

static struct hold *hold_of(struct served_call *call)
{
	if (!call->hold) {
		call->hold = NEW(call->owner, struct hold);
		call->hold->call = call;
		call->hold->responses.receive = on_response;
		talloc_set_destructor(call->hold, drop_offer);
	}
	return call->hold;
}

static void set_holding(struct hold *hold, bool holding)
{
	hold->offer_owed |= hold->call->media->holding != holding;
	hold->call->media->holding = holding;
	send_owed_offer(hold);
}

static void receive_notification(struct hold *hold, long notification)
{
	switch (notification) {
	case NOTIFICATION_REMOTE_HOLD:
	case NOTIFICATION_ISOLATED:
		set_holding(hold, true);
		break;
	case NOTIFICATION_REMOTE_RETRIEVAL:
	case NOTIFICATION_REATTACHED:
	case NOTIFICATION_TRANSFER_ACTIVE:
		set_holding(hold, false);
		break;
	case NOTIFICATION_CONFERENCE_ESTABLISHED:
		hold->lifted_for_conference = hold->call->media->holding;
		set_holding(hold, false);
		break;
	case NOTIFICATION_CONFERENCE_DISCONNECTED:
		set_holding(hold, hold->lifted_for_conference || hold->call->media->holding);
		hold->lifted_for_conference = false;
		break;
	default:
		break;
	}
}

static void receive_isup(struct served_call *call, enum isup_type type, const struct field_list *fields)
{
	if (type == CPG || type == FAC)
		receive_notification(hold_of(call), fields_number(fields, "notification"));
	else if ((type == SUS || type == RES) && fields_number(fields, "suspend_resume.by_network") == NO)
		set_holding(hold_of(call), type == SUS);
}

static void receive_offer(struct served_call *call, const struct sdp_body *offer)
{
	struct hold *hold = hold_of(call);
	const char *direction = media_direction(offer);
	const bool by_sip = !sdp_direction_receives(direction);

	if (by_sip != hold->by_sip && !call->in_conference)
		served_notify(call, by_sip ? NOTIFICATION_REMOTE_HOLD : NOTIFICATION_REMOTE_RETRIEVAL);
	hold->by_sip = by_sip;
	hold->offer_owed |= call->media->holding && !by_sip && sdp_direction_sends(direction);
	send_owed_offer(hold);
}

static void use_dialog(struct served_call *call, nta_leg_t *leg, enum dialog_phase phase)
{
	struct hold *hold = hold_of(call);

	drop_offer(hold);
	hold->leg = leg;
	hold->phase = phase;
	hold->offer_owed = call->media->holding;
	send_owed_offer(hold);
}

static void follow_offer(struct served_call *call, const struct sdp_body *offer)
{
	hold_of(call)->by_sip = !sdp_direction_receives(media_direction(offer));
}

bool hold_carries(struct served_call *call, const struct isup_message *message)
{
	struct hold *hold = call->hold;

	if (!hold || !hold->leg || hold->phase != PHASE_CONFIRMED || message->type != CPG)
		return false;

	struct isup_message *copy = isup_copy(hold, message);
	const long notification = notification_in(copy);

	if (notification != NOTIFICATION_REMOTE_HOLD && notification != NOTIFICATION_REMOTE_RETRIEVAL) {
		talloc_free(copy);
		return false;
	}
	*PUSH(hold, hold->carried, hold->carried_count) = copy;
	send_owed_offer(hold);
	return true;
}

const struct service carried_hold_service = {
	.relay_only = true,
	.receive_offer = follow_offer,
	.use_dialog = use_dialog,
};

const struct service hold_service = {
	.receive_isup = receive_isup,
	.receive_offer = receive_offer,
	.use_dialog = use_dialog,
};
