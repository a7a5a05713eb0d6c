#include "gateway/mapping/admission.h"

#include <string.h>

static bool has_header_line(struct received *invite, const char *line)
{
	const char *colon = strchr(line, ':');
	const char *name = text_trimmed(invite, line, (size_t)(colon - line));

	return received_lists(invite, name, text_trimmed(invite, colon + 1, strlen(colon + 1)));
}

static bool is_from_ims(const struct received *invite)
{
	const struct sdp_body *offer = invite->content->sdp;

	for (size_t i = 0; offer && i < offer->count; i++)
		if (offer->streams[i].port && !sdp_lines_find(offer->streams[i].lines, "b=AS:"))
			return false;
	return headers_get(invite->headers, "P-Charging-Vector") && received_supports(invite, "100rel");
}

int admission_of_invite(const struct config *config, struct received *invite)
{
	const struct provisioning *demands = &config->provisioning;

	EACH(line, demands->headers.items, demands->headers.count)
		if (!has_header_line(invite, *line))
			return STATUS_FORBIDDEN;
	return demands->ims_callers && !is_from_ims(invite) ? STATUS_FORBIDDEN : 0;
}

struct phone_uri *admitted_called_uri(TALLOC_CTX *owner, const struct config *config, const char *uri)
{
	const struct provisioning *demands = &config->provisioning;
	const char *user = uri && strchr(uri, ':') ? strchr(uri, ':') + 1 : "";
	const bool is_global = *user == '+';
	const char *rest = text_after(user + is_global, demands->sip_prefix ? demands->sip_prefix : "");

	if (!rest || demands->uri_scheme == (text_after(uri, "tel:") ? SCHEME_SIP : SCHEME_TEL) ||
	    demands->sip_form == (is_global ? FORM_NATIONAL : FORM_GLOBAL))
		return NULL;
	return phone_uri_parse(owner, config, text_format(owner, "sip:%s%s", is_global ? "+" : "", rest));
}

long admission_of_iam(const struct config *config, struct isup_message *iam)
{
	const struct provisioning *demands = &config->provisioning;

	if (!demands->isup_fields.count && !demands->isup_country_code && !demands->isup_prefix)
		return 0;

	const struct field_list *fields = isup_fields(iam, iam);
	const char *digits = text_after(fields_text(fields, "called.digits"),
	                                demands->isup_prefix ? demands->isup_prefix : "");

	EACH(value, demands->isup_fields.items, demands->isup_fields.count)
		if (value->name && !text_equal(fields_text(fields, value->name), value->text))
			return CAUSE_CALL_REJECTED;
	if (!digits ||
	    (demands->isup_country_code && fields_number(fields, "called.nature") != NATURE_INTERNATIONAL))
		return CAUSE_NO_ROUTE_TO_DESTINATION;
	isup_put_text(iam, "called.digits", digits);
	return 0;
}
