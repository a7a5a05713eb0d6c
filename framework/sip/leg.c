/* A leg's state: its retransmissions, and finding its dialogs and requests. */
#include "framework/sip/leg.h"

#define SIP_T1 (500 * MILLISECOND)
#define SIP_T2 (4 * SECOND)

void repeater_send_once(const struct repeater *repeater)
{
	leg_transmit(repeater->leg, repeater->bytes, repeater->path);
}

static void on_repeat(struct repeater *repeater)
{
	repeater_send_once(repeater);
	repeater->interval *= 2;
	if (repeater->capped && repeater->interval > SIP_T2)
		repeater->interval = SIP_T2;
	alarm_start(repeater->alarm, repeater->interval);
}

struct repeater *repeater_new(struct sip_leg *leg)
{
	struct repeater *repeater = NEW(leg, struct repeater);

	repeater->leg = leg;
	repeater->path = NEXT_HOP;
	repeater->alarm = ALARM_NEW(repeater, on_repeat);
	return repeater;
}

void repeater_start(struct repeater *repeater, struct bytes bytes, bool capped)
{
	repeater->bytes = bytes;
	repeater->capped = capped;
	repeater->interval = SIP_T1;
	if (repeater->leg->pco->settings->transport == SIP_OVER_UDP || bytes_start_with(bytes, "SIP/2.0 1") ||
	    bytes_start_with(bytes, "SIP/2.0 2"))
		alarm_start(repeater->alarm, repeater->interval);
	repeater_send_once(repeater);
}

void repeater_stop(struct repeater *repeater)
{
	alarm_stop(repeater->alarm);
}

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
	leg->sdp_session = leg->pco->serial;
	return leg;
}

struct sip_leg *leg_of(const struct sip_pco *pco, const struct call *call)
{
	return pco->is_carrier ? call->sip_i : call->sip;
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
		if (text_equal(leg->requests[i]->message->method, method))
			return leg->requests[i];
	return NULL;
}
