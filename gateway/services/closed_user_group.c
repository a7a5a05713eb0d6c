/* Closed user groups (TS 29.163 7.4.16, 7.5.10). A call that may not leave its group ends where groups do. */
#include "gateway/services/service.h"

#include <string.h>

enum {
	NETWORK_DIGITS = 4,
	/* As ETSI's schema has it. */
	SHORT_NETWORK_DIGITS = 2,
};

static struct isup_message *screen(struct served_call *call)
{
	if (call->config->options.sip_user_groups ||
	    fields_number(call->iam, "ofci.closed_user_group") != CUG_WITHOUT_OUTGOING_ACCESS)
		return NULL;
	return facility_refusal(call->owner, CUG_WITHOUT_OUTGOING_ACCESS);
}

static void to_sip(struct served_call *call, enum isup_type type, const struct field_list *source,
                   struct outline *outline)
{
	struct field_list *body = outline->content->documents;

	if (type != IAM || !call->config->options.sip_user_groups || !fields_have(source, "cug.code") ||
	    !fields_have(source, "ofci"))
		return;
	document_put_text(body, "cug_body.network", fields_text(source, "cug.network_identity"));
	document_put(body, "cug_body.code", fields_number(source, "cug.code"));
	document_put(body, "cug_body.indicator", fields_number(source, "ofci.closed_user_group"));
}

static bool can_be_carried(const struct served_call *call)
{
	const struct field_list *body = call->invite->content->documents;
	const char *network = fields_text(body, "cug_body.network");
	const struct route *route = served_route(call);

	return call->config->options.ims_services && route && route->user_groups && text_is_digits(network) &&
	       (strlen(network) == NETWORK_DIGITS || strlen(network) == SHORT_NETWORK_DIGITS) &&
	       fields_have(body, "cug_body.code");
}

static int screen_invite(struct served_call *call)
{
	const long indicator = fields_number(call->invite->content->documents, "cug_body.indicator");

	return indicator == CUG_WITHOUT_OUTGOING_ACCESS && !can_be_carried(call) ? STATUS_FORBIDDEN : 0;
}

static void to_isup(struct served_call *call, const struct received *source, struct isup_message *message)
{
	const struct field_list *body = message->type == IAM ? source->content->documents : NULL;

	if (!body || !fields_have(body, "cug_body.indicator") || !can_be_carried(call))
		return;

	const char *network = fields_text(body, "cug_body.network");

	isup_put(message, "ofci.closed_user_group", fields_number(body, "cug_body.indicator"));
	isup_put_text(message, "cug.network_identity",
	              strlen(network) == NETWORK_DIGITS ? network : text_format(message, "00%s", network));
	isup_put(message, "cug.code", fields_number(body, "cug_body.code"));
}

const struct service closed_user_group_service = {
	.screen = screen,
	.screen_invite = screen_invite,
	.to_isup = to_isup,
	.to_sip = to_sip,
};
