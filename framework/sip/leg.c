/* A leg's state: finding its dialogs and requests. */
#include "framework/sip/leg.h"

#include "framework/sip/client.h"
#include "framework/sip/server.h"
#include "framework/sip/subscription.h"

void leg_take_new_call_id(struct sip_leg *leg)
{
	leg->call_id = text_format(leg, "%s@mgcftest", sip_unique_token(leg, leg->pco));
	text_list_add(leg, &leg->call_ids, leg->call_id);
}

struct sip_leg *sip_leg_new(struct call *call, struct sip_pco *pco)
{
	struct sip_leg *leg = NEW(call, struct sip_leg);

	leg->pco = pco;
	leg->call = call;
	leg->channel = (struct channel){ .pco = PCO_SIP, .call = call };
	leg->acks = leg->channel;
	leg->pracks = leg->channel;
	leg->events = leg->channel;
	leg_take_new_call_id(leg);
	leg->local_tag = sip_unique_token(leg, leg->pco);
	leg->carried_medium = FIELD_ABSENT;
	/* From the clock (RFC 4566 5.2): a bare count could meet the gateway's, and give both one o= line. */
	leg->sdp_session = (unsigned long)(clock_wall() / SECOND) + leg->pco->serial;
	return leg;
}

struct sip_leg *leg_of(const struct sip_pco *pco, const struct call *call)
{
	return pco->is_carrier ? call->sip_i : call->sip;
}

bool leg_is_plain_side(const struct sip_leg *leg)
{
	return leg->pco->bench->sip_i && !leg->pco->is_carrier;
}

bool leg_does_by_itself(const struct sip_leg *leg, enum reflex reflex)
{
	return leg->pco->is_carrier || call_does_by_itself(leg->call, reflex);
}

const struct channel *leg_channel_for(const struct sip_leg *leg, const char *method)
{
	if (text_equal(method, "ACK"))
		return &leg->acks;
	if (text_equal(method, "PRACK"))
		return &leg->pracks;
	return is_event_method(method) ? &leg->events : &leg->channel;
}

struct dialog *leg_find_dialog(const struct sip_leg *leg, const char *remote_tag, const char *local_tag)
{
	for (size_t i = leg->dialog_count; i-- > 0;)
		if (text_equal_any_case(leg->dialogs[i]->remote_tag, remote_tag) &&
		    (!local_tag || text_equal_any_case(leg->dialogs[i]->local_tag, local_tag)))
			return leg->dialogs[i];
	return NULL;
}

struct dialog *leg_current_dialog(const struct sip_leg *leg)
{
	struct dialog *early = NULL;

	EACH(dialog, leg->dialogs, leg->dialog_count) {
		if ((*dialog)->state == DIALOG_CONFIRMED)
			return *dialog;
		if ((*dialog)->state == DIALOG_EARLY)
			early = *dialog;
	}
	return early;
}

bool leg_is_callee(const struct sip_leg *leg)
{
	EACH(served, leg->served, leg->served_count)
		if ((*served)->opens_call)
			return true;
	return false;
}

bool leg_is_negotiating(const struct sip_leg *leg, const struct dialog *dialog)
{
	EACH(served, leg->served, leg->served_count) {
		const bool is_invite = text_equal((*served)->message->method, "INVITE");

		if (((*served)->dialog == dialog || *served == dialog->opener) &&
		    (is_invite ? !(*served)->acknowledged : (*served)->offer && !(*served)->final_status))
			return true;
	}
	return client_awaits_answer(leg, dialog);
}

size_t sip_dialog_count(const struct call *call)
{
	size_t count = 0;

	EACH(dialog, call->sip->dialogs, call->sip->dialog_count)
		count += (*dialog)->state == DIALOG_EARLY || (*dialog)->state == DIALOG_CONFIRMED;
	return count;
}

struct request *leg_latest_request(const struct sip_leg *leg, const char *method)
{
	for (size_t i = leg->request_count; i-- > 0;)
		if (text_equal(leg->requests[i]->message->method, method) && !leg->requests[i]->is_refresh)
			return leg->requests[i];
	return NULL;
}
