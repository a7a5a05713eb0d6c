#include "gateway/services/service.h"

/* Those that change or copy an identity come after the connected line, which makes it. */
static const struct service *const services[] = {
	&calling_line_service,     &closed_user_group_service, &connected_line_service,
	&subaddress_service,       &diversion_service,         &hold_service,
	&reverse_charging_service, &user_to_user_service,      &terminating_identity_service,
	&call_completion_service,  &call_waiting_service,      &malicious_call_service,
	&conference_service,       &carried_hold_service,
};

/* In SIP-I the services travel in the ISUP bodies, and need no mapping. */
static bool takes_part(const struct service *service, const struct config *config)
{
	if (service->relay_only)
		return config->options.sip_i == SIP_I_RELAY;
	return !config->options.sip_i && (!service->ims_only || config->options.ims_services);
}

#define EACH_WITH(hook, service, call) \
	EACH(service, services, COUNT_OF(services)) \
		if ((*service)->hook && takes_part(*service, (call)->config))

struct served_call served_call_new(TALLOC_CTX *owner, struct gateway *gateway, struct media *media,
                                   struct circuit *const *circuit)
{
	return (struct served_call){ .owner = owner,
		                     .config = gateway->config,
		                     .gateway = gateway,
		                     .media = media,
		                     .circuit = circuit };
}

const struct route *served_route(const struct served_call *call)
{
	return route_for(call->config->routes, call->called->number);
}

int services_screen_invite(struct served_call *call)
{
	int status = 0;

	EACH_WITH(screen_invite, service, call)
		status = status ? status : (*service)->screen_invite(call);
	return status;
}

struct isup_message *services_screen(struct served_call *call)
{
	struct isup_message *refusal = NULL;

	EACH_WITH(screen, service, call)
		refusal = refusal ? refusal : (*service)->screen(call);
	return refusal;
}

void services_to_isup(struct served_call *call, const struct received *source, struct isup_message *message)
{
	EACH_WITH(to_isup, service, call)
		(*service)->to_isup(call, source, message);
}

void services_to_sip(struct served_call *call, enum isup_type type, const struct field_list *source,
                     struct outline *outline)
{
	EACH_WITH(to_sip, service, call)
		(*service)->to_sip(call, type, source, outline);
}

void services_receive_isup(struct served_call *call, enum isup_type type, const struct field_list *fields)
{
	EACH_WITH(receive_isup, service, call)
		(*service)->receive_isup(call, type, fields);
}

void services_receive_response(struct served_call *call, const struct received *response)
{
	EACH_WITH(receive_response, service, call)
		(*service)->receive_response(call, response);
}

bool services_have_news(const struct served_call *call, const struct received *response)
{
	bool news = false;

	EACH_WITH(has_news, service, call)
		news = news || (*service)->has_news(call, response);
	return news;
}

void services_receive_request(struct served_call *call, const struct received *request)
{
	EACH_WITH(receive_request, service, call)
		(*service)->receive_request(call, request);
}

bool services_keep_answer(struct served_call *call, struct isup_message *answer)
{
	bool kept = false;

	EACH_WITH(keeps_answer, service, call)
		kept = kept || (*service)->keeps_answer(call, answer);
	return kept;
}

void services_receive_offer(struct served_call *call, const struct sdp_body *offer)
{
	EACH_WITH(receive_offer, service, call)
		(*service)->receive_offer(call, offer);
}

void services_use_dialog(struct served_call *call, nta_leg_t *leg, enum dialog_phase phase)
{
	EACH_WITH(use_dialog, service, call)
		(*service)->use_dialog(call, leg, phase);
}

struct isup_message *facility_refusal(TALLOC_CTX *owner, uint8_t diagnostic)
{
	return message_with_cause(owner, REL, CAUSE_FACILITY_REJECTED, &diagnostic);
}

void served_notify(const struct served_call *call, enum notification notification)
{
	struct isup_message *progress = isup_new(call->owner, CPG, 0);

	isup_put(progress, "event.indicator", EVENT_PROGRESS);
	isup_put(progress, "notification", notification);
	circuit_send(*call->circuit, progress);
}
