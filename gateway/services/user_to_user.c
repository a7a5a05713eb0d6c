/* User-to-user signalling (TS 29.163 7.4.21). Only the implicit service 1 is carried. */
#include "gateway/services/service.h"

enum {
	/* With the protocol discriminator */
	LONGEST_INFORMATION = 129,
};

static const char *const explicit_services[] = { "uu_indicators.service1", "uu_indicators.service2",
	                                         "uu_indicators.service3" };

static struct isup_message *screen(struct served_call *call)
{
	EACH(service, explicit_services, COUNT_OF(explicit_services))
		if (call->config->options.reject_user_to_user &&
		    fields_number(call->iam, *service) == UUS_ESSENTIAL)
			return facility_refusal(call->owner,
			                        catalogue_by_name(&isup_parameters, "uu_indicators")->code);
	return NULL;
}

static void refuse_requests(struct served_call *call, struct isup_message *message)
{
	EACH(service, explicit_services, COUNT_OF(explicit_services)) {
		if (fields_number(call->iam, *service) == UUS_NOT_ESSENTIAL) {
			isup_put(message, "uu_indicators.response", YES);
			isup_put(message, *service, UUS_NOT_PROVIDED);
		}
	}
	call->user_to_user_refused = true;
}

/* RFC 7434 clause 7: information in the message that opens a call is the request for the service. */
static bool is_requested(const struct served_call *call)
{
	return call->iam ? fields_have(call->iam, "uui")
	                 : headers_get(call->invite->headers, "User-to-User") != NULL;
}

static void to_isup(struct served_call *call, const struct received *source, struct isup_message *message)
{
	const char *header = headers_get(source->headers, "User-to-User");
	const char *encoding = header ? header_parameter(message, header, "encoding") : NULL;
	struct bytes information;
	struct problem not_hex;

	if (header && is_requested(call) && (!encoding || text_equal_any_case(encoding, "hex")) &&
	    bytes_from_hex(message, user_to_user_data(message, header), &information, &not_hex) &&
	    information.size && information.size <= LONGEST_INFORMATION)
		isup_put_text(message, "uui", bytes_to_hex(message, information));
	if (call->iam && call->config->options.reject_user_to_user && !call->user_to_user_refused &&
	    (message->type == ACM || status_is_success(source->status)))
		refuse_requests(call, message);
}

static void to_sip(struct served_call *call, enum isup_type type, const struct field_list *source,
                   struct outline *outline)
{
	const char *information = fields_text(source, "uui");

	(void)type;
	if (information && *information && is_requested(call) && !fields_have(source, "uu_indicators"))
		headers_add(outline->headers, "User-to-User",
		            text_format(outline, "%s;encoding=hex", information));
}

const struct service user_to_user_service = { .screen = screen, .to_isup = to_isup, .to_sip = to_sip };
