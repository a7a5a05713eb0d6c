#include "gateway/services/service.h"

/* The connected line comes before the subaddress, which adds to its identity. */
static const struct service *const services[] = {
	&closed_user_group_service, &connected_line_service, &subaddress_service,
	&diversion_service,         &hold_service,           &reverse_charging_service,
	&user_to_user_service,
};

struct isup_message *services_screen(struct served_call *call)
{
	EACH(service, services, COUNT_OF(services)) {
		struct isup_message *refusal = (*service)->screen ? (*service)->screen(call) : NULL;

		if (refusal)
			return refusal;
	}
	return NULL;
}

void services_to_isup(struct served_call *call, const struct received *source, struct isup_message *message)
{
	EACH(service, services, COUNT_OF(services))
		if ((*service)->to_isup)
			(*service)->to_isup(call, source, message);
}

void services_to_sip(struct served_call *call, enum isup_type type, const struct field_list *source,
                     struct outline *outline)
{
	EACH(service, services, COUNT_OF(services))
		if ((*service)->to_sip)
			(*service)->to_sip(call, type, source, outline);
}

void services_receive_isup(struct served_call *call, enum isup_type type, const struct field_list *fields)
{
	EACH(service, services, COUNT_OF(services))
		if ((*service)->receive_isup)
			(*service)->receive_isup(call, type, fields);
}

void services_receive_response(struct served_call *call, const struct received *response)
{
	EACH(service, services, COUNT_OF(services))
		if ((*service)->receive_response)
			(*service)->receive_response(call, response);
}

bool services_have_news(const struct served_call *call, const struct received *response)
{
	EACH(service, services, COUNT_OF(services))
		if ((*service)->has_news && (*service)->has_news(call, response))
			return true;
	return false;
}

void services_receive_offer(struct served_call *call, const struct sdp_body *offer)
{
	EACH(service, services, COUNT_OF(services))
		if ((*service)->receive_offer)
			(*service)->receive_offer(call, offer);
}

void services_use_dialog(struct served_call *call, nta_leg_t *leg, enum dialog_phase phase)
{
	EACH(service, services, COUNT_OF(services))
		if ((*service)->use_dialog)
			(*service)->use_dialog(call, leg, phase);
}

struct isup_message *facility_refusal(TALLOC_CTX *owner, const char *parameter)
{
	struct isup_message *release = release_message(owner, CAUSE_FACILITY_REJECTED);

	isup_put_text(release, "cause.diagnostic",
	              text_format(release, "%02x", catalogue_by_name(&isup_parameters, parameter)->code));
	return release;
}
