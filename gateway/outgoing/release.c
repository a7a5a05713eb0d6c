/* The end of an outgoing call, from either side. */
#include "gateway/outgoing/call.h"

/* RFC 3261 9.1: 64 times T1 after a CANCEL, the INVITE counts as over. */
#define LONGEST_CANCELLATION (32 * SECOND)

static struct outgoing_call *call_of(struct circuit_user *user)
{
	return OWNER_OF(user, struct outgoing_call, circuit_user);
}

static void forget_circuit(struct outgoing_call *call)
{
	struct alarm *const timers[] = { call->cot_timer, call->inf_timer, call->tiw1, call->tiw2, call->tiw3 };

	EACH(timer, timers, COUNT_OF(timers))
		alarm_stop(*timer);
	call->circuit = NULL;
	TALLOC_FREE(call->path);
}

void outgoing_cancel_if_due(struct outgoing_call *call)
{
	if (!call->cancel_owed || nta_outgoing_status(call->invite) < STATUS_TRYING)
		return;

	struct isup_message *release = call->farewell->content->isup;

	call->cancel_owed = false;
	call->farewell->content->isup = NULL;
	agent_cancel(call->invite, call->farewell);
	call->farewell->content->isup = release;
}

/* A CANCEL has no body, so in SIP-I a REL with more than its cause ends the early dialog with a BYE. */
static void withdraw_invite(struct outgoing_call *call, struct outline *outline,
                            const struct isup_message *release)
{
	nta_leg_t *dialog = outgoing_dialog(&call->served);
	const bool by_bye = call->config->options.sip_i && dialog &&
	                    release->parameters->count > isup_mandatory_count(release);

	encapsulate(call->config, outline, release);
	if (by_bye)
		agent_send_and_forget(dialog, "BYE", outline);
	call->farewell = outline;
	call->cancel_owed = !by_bye;
	outgoing_cancel_if_due(call);
	alarm_start(call->ending, LONGEST_CANCELLATION);
}

/* After a CANCEL the call stays until its INVITE has a final response. `fields` are NULL unless the exchange
 * sent the REL. */
static void end_sip_side(struct outgoing_call *call, const struct isup_message *release,
                         const struct field_list *fields)
{
	struct outline *outline = outline_new(call);

	forget_circuit(call);
	outline_add_reason(outline, (enum cause)fields_number(isup_fields(outline, release), "cause.value"));
	if (fields)
		services_to_sip(&call->served, REL, fields, outline);
	if (call->invite && !call->confirmed) {
		withdraw_invite(call, outline, release);
		return;
	}
	if (fields && call->config->options.pstn_xml) {
		outline->content->pstn = fields_new(outline);
		access_transport_to_xml(fields, outline->content->pstn);
	}
	encapsulate(call->config, outline, release);
	if (call->confirmed)
		agent_send_and_forget(call->confirmed->leg, "BYE", outline);
	talloc_free(call);
}

static void end_sip_side_for(struct outgoing_call *call, enum cause cause)
{
	end_sip_side(call, release_message(call, cause), NULL);
}

void outgoing_fail(struct outgoing_call *call, enum cause cause)
{
	circuit_release(call->circuit, release_message(call, cause));
	end_sip_side_for(call, cause);
}

void outgoing_abandon(struct outgoing_call *call, enum cause cause)
{
	circuit_abandon(call->circuit);
	end_sip_side_for(call, cause);
}

static void finish(struct outgoing_call *call)
{
	if (call->circuit)
		circuit_release(call->circuit, call->release);
	talloc_free(call);
}

void outgoing_receive_end(struct outgoing_call *call, const struct received *end, enum cause usual_cause)
{
	call->release = release_for(call, call->config, end, usual_cause);
	callee_xml_to_access_transport(xml_in(call->config, end), call->iam, call->release);
	services_to_isup(&call->served, end, call->release);
	services_use_dialog(&call->served, NULL, PHASE_EARLY);
	if (call->circuit && end->status && !call->awaits_cot && call->config->options.play_error_info &&
	    path_announce(call->path, headers_get(end->headers, "Error-Info"))) {
		outgoing_open_for_announcement(call);
		alarm_start(call->ending, call->config->timers.announcement);
	} else {
		finish(call);
	}
}

static void on_released(struct circuit_user *user, const struct isup_message *release,
                        const struct field_list *fields)
{
	end_sip_side(call_of(user), release, fields);
}

static void on_aborted(struct circuit_user *user, enum cause cause)
{
	end_sip_side_for(call_of(user), cause);
}

static void on_lost(struct circuit_user *user, enum circuit_loss loss)
{
	(void)loss;
	end_sip_side_for(call_of(user), cause_for_lost_circuit(call_of(user)->config));
}

static int close_transactions(struct outgoing_call *call)
{
	agent_forget(call->invite);
	nta_leg_destroy(call->leg);
	return 0;
}

void outgoing_attach_release(struct outgoing_call *call)
{
	call->circuit_user.released = on_released;
	call->circuit_user.aborted = on_aborted;
	call->circuit_user.lost = on_lost;
	call->ending = ALARM_NEW(call, finish);
	talloc_set_destructor(call, close_transactions);
}
