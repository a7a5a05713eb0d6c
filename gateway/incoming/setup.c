/* From the INVITE to the IAM, with overlap and preconditions. */
#include "gateway/incoming/call.h"
#include "gateway/mapping/admission.h"

#include <string.h>

static int forget_call(struct incoming_call *call)
{
	struct gateway *gateway = call->gateway;

	ERASE_EQUAL(gateway->incoming_calls, gateway->incoming_count, call);
	nta_reliable_destroy(call->unacknowledged);
	nta_incoming_destroy(call->invite);
	nta_leg_destroy(call->leg);
	return 0;
}

static struct incoming_call *new_call(struct gateway *gateway, const struct received *invite,
                                      struct phone_uri *called)
{
	struct incoming_call *call = NEW(gateway->call_owner, struct incoming_call);
	const struct config *config = gateway->config;
	const char *tag = invite->sip->sip_from->a_tag;

	call->gateway = gateway;
	call->config = config;
	call->timer = ALARM_NEW(call, incoming_on_timer);
	call->call_id = text_copy(call, invite->sip->sip_call_id->i_id);
	call->caller_tag = text_copy(call, tag ? tag : "");
	call->opening = (struct received){ .uri = text_copy(call, invite->uri),
		                           .headers = talloc_steal(call, invite->headers),
		                           .content = talloc_steal(call, invite->content) };
	call->xml =
		config->options.pstn_xml && invite->content->pstn ? invite->content->pstn : fields_new(call);
	call->called = talloc_steal(call, called);
	call->early_media = config->options.early_media && received_lists(invite, "P-Early-Media", "supported");
	call->path = bearer_address(gateway->bearer) ? path_new(call, gateway->bearer) : NULL;
	if (call->path)
		path_open_towards_sip(call->path);
	call->media = media_new(call, gateway, &call->path);
	call->carried_iam = carried_of_type(call, config, &call->opening, IAM);
	call->served = served_call_new(call, gateway, &call->media, &call->circuit);
	call->served.invite = &call->opening;
	call->served.called = called;
	call->served.own_party = headers_get(invite->headers, "To");
	call->served.dialog = incoming_dialog;
	incoming_attach_circuit_user(call);
	*PUSH(gateway, gateway->incoming_calls, gateway->incoming_count) = call;
	talloc_set_destructor(call, forget_call);
	return call;
}

static bool number_is_complete(const struct incoming_call *call)
{
	const struct route *route = served_route(&call->served);

	return route_has_all(route, call->called->number) ||
	       (route && fields_have(call->xml, "xml.sending_complete"));
}

static bool number_is_routable(const struct incoming_call *call)
{
	return number_is_complete(call) ||
	       (call->config->options.overlap != OVERLAP_NONE &&
	        route_has_enough(served_route(&call->served), call->called->number));
}

void incoming_attempt(struct incoming_call *call)
{
	call->circuit = trunk_seize(call->gateway->trunk, &call->circuit_user);
	if (!call->circuit) {
		incoming_fail(call, STATUS_TEMPORARILY_UNAVAILABLE, CAUSE_NO_CIRCUIT);
		return;
	}
	call->cot_owed = call->media.preconditions_pending;
	if (call->path)
		path_set_circuit(call->path, circuit_code(call->circuit));
	call->state = CALL_AWAITING_ACM;
	alarm_start(call->timer, call->config->timers.T7);
	if (!circuit_send(call->circuit, incoming_iam(call)))
		incoming_fail(call, STATUS_SERVER_ERROR, CAUSE_INTERWORKING);
}

void incoming_proceed(struct incoming_call *call)
{
	const bool deferred = call->media.preconditions_pending
	                              ? call->config->options.preconditions == PRECONDITIONS_DEFER_IAM
	                              : call->awaits_answer;

	if (call->state == CALL_AWAITING_CALLER && number_is_routable(call) && !deferred) {
		incoming_attempt(call);
	} else if (call->circuit && call->cot_owed && !call->media.preconditions_pending) {
		struct isup_message *continuity = isup_new(call, COT, 0);

		isup_put(continuity, "continuity.successful", YES);
		circuit_send(call->circuit, continuity);
		call->cot_owed = false;
	}
}

void incoming_extend_number(struct incoming_call *call, const char *number)
{
	const char *further_digits = number + strlen(call->called->number);

	if (strlen(number) > LONGEST_DIGIT_STRING)
		return;
	call->called->number = text_copy(call->called, number);
	if (call->state == CALL_AWAITING_CALLER) {
		alarm_start(call->timer, call->config->timers.digits);
	} else if (call->state == CALL_AWAITING_ACM) {
		struct isup_message *subsequent = isup_new(call, SAM, 0);

		isup_put_text(subsequent, "subsequent.digits", further_digits);
		circuit_send(call->circuit, subsequent);
		alarm_start(call->timer, call->config->timers.T7);
	}
	incoming_proceed(call);
}

static struct incoming_call *call_awaiting_digits(const struct gateway *gateway, const sip_t *invite)
{
	EACH(call, gateway->incoming_calls, gateway->incoming_count)
		if ((*call)->state <= CALL_AWAITING_ACM &&
		    text_equal((*call)->call_id, invite->sip_call_id->i_id) &&
		    text_equal((*call)->caller_tag, invite->sip_from->a_tag))
			return *call;
	return NULL;
}

static bool supports_option(const struct config *config, const char *option)
{
	return text_equal_any_case(option, "100rel") ||
	       (text_equal_any_case(option, "precondition") &&
	        config->options.preconditions != PRECONDITIONS_UNSUPPORTED);
}

/* The status with which to turn the INVITE away before there is a call, or 0. */
static int reason_to_refuse(const struct config *config, struct received *invite,
                            const struct phone_uri *called, struct outline *refusal)
{
	const struct text_list required = headers_items(refusal, invite->headers, "Require");
	const int unadmitted = admission_of_invite(config, invite);

	if (unadmitted)
		return unadmitted;
	EACH(option, required.items, required.count)
		if (!supports_option(config, *option))
			headers_add(refusal->headers, "Unsupported", *option);
	if (refusal->headers->count)
		return STATUS_BAD_EXTENSION;
	if (config->options.single_stream && invite->content->sdp && invite->content->sdp->count > 1)
		return STATUS_UNSUPPORTED_MEDIA_TYPE;
	if (!invite->sip->sip_contact)
		return STATUS_BAD_REQUEST;
	return called && routes_could_take(config->routes, called->number) ? 0 : STATUS_NOT_FOUND;
}

static struct sdp_body *first_offer(struct incoming_call *call, const struct received *invite)
{
	struct sdp_body *offer = media_offer(call, &call->media);

	call->awaits_answer = call->config->options.offer_early && call->reliable;
	if (call->awaits_answer && supports_option(call->config, "precondition") &&
	    received_supports(invite, "precondition"))
		media_await_preconditions(&call->media, offer, offer->streams);
	return offer;
}

static bool takes_digits_in_dialog(const struct incoming_call *call)
{
	return call->config->options.overlap == OVERLAP_IN_DIALOG && call->reliable &&
	       !number_is_complete(call);
}

/* An earlier INVITE of the call may have seized a circuit. */
static void refuse_session(struct incoming_call *call, int status, struct outline *outline)
{
	incoming_release_circuit(call, release_message(call, CAUSE_INTERWORKING));
	incoming_end(call, status, outline);
}

/* Each INVITE has a dialog of its own, and so its own offer and answer. False if the call has ended. */
static bool open_session(struct incoming_call *call, const struct received *invite)
{
	const struct sdp_body *offer = invite->content->sdp;

	call->awaits_answer = false;
	call->media.preconditions_pending = false;
	call->first_sdp_is_offer = !offer;
	call->first_sdp = offer ? media_answer(call, &call->media, offer, incoming_falls_back_here(call))
	                        : first_offer(call, invite);
	if (!call->first_sdp) {
		refuse_session(call, STATUS_NOT_ACCEPTABLE_HERE, NULL);
		return false;
	}
	if (call->media.preconditions_pending &&
	    !(call->reliable && received_supports(invite, "precondition"))) {
		struct outline *demand = outline_new(call);

		headers_add(demand->headers, "Require", call->reliable ? "precondition" : "100rel");
		refuse_session(call, STATUS_EXTENSION_REQUIRED, demand);
		return false;
	}
	media_aim_audio(&call->media, offer);

	/* For the caller's PRACK, UPDATE or INFO. */
	const bool needs_dialog =
		call->awaits_answer || call->media.preconditions_pending || takes_digits_in_dialog(call);

	if (call->config->options.avoid_reliability && !needs_dialog &&
	    !received_lists(invite, "Require", "100rel"))
		call->reliable = false;
	if (needs_dialog || call->config->options.progress_at_once)
		incoming_respond(call, STATUS_SESSION_PROGRESS, outline_new(call));
	return true;
}

static void start_call(struct incoming_call *call, const struct received *invite)
{
	const int refusal = services_screen_invite(&call->served);

	if (refusal) {
		incoming_end(call, refusal, NULL);
	} else if (call->carried_iam && !count_hop(call->config, call->carried_iam)) {
		incoming_fail(call, STATUS_TEMPORARILY_UNAVAILABLE, CAUSE_ROUTING_ERROR);
	} else if (!number_is_routable(call) && !takes_digits_in_dialog(call)) {
		incoming_fail(call, STATUS_ADDRESS_INCOMPLETE, CAUSE_ADDRESS_INCOMPLETE);
	} else if (open_session(call, invite)) {
		alarm_start(call->timer, call->config->timers.digits);
		incoming_proceed(call);
	}
}

/* RFC 3578: the INVITE with the most digits stands for the call, and the others get 484. */
static void receive_overlap_invite(struct incoming_call *call, nta_incoming_t *transaction,
                                   const struct received *invite, const char *number)
{
	const char *further_digits = text_after(number, call->called->number);

	if (!further_digits || !*further_digits) {
		agent_finish(transaction, STATUS_ADDRESS_INCOMPLETE, NULL);
		return;
	}
	agent_reply(call->invite, STATUS_ADDRESS_INCOMPLETE, NULL);
	incoming_attach_invite(call, transaction, invite);
	if (open_session(call, invite))
		incoming_extend_number(call, number);
}

void incoming_receive_invite(struct gateway *gateway, nta_incoming_t *transaction, struct received *invite)
{
	struct phone_uri *called = admitted_called_uri(invite, gateway->config, invite->uri);
	struct outline *refusal = outline_new(invite);
	const int status = reason_to_refuse(gateway->config, invite, called, refusal);
	struct incoming_call *call = gateway->config->options.overlap == OVERLAP_MULTIPLE_INVITES
	                                     ? call_awaiting_digits(gateway, invite->sip)
	                                     : NULL;

	if (status || !called) {
		agent_finish(transaction, status, refusal);
	} else if (call) {
		receive_overlap_invite(call, transaction, invite, called->number);
	} else {
		call = new_call(gateway, invite, called);
		incoming_attach_invite(call, transaction, invite);
		start_call(call, invite);
	}
}
