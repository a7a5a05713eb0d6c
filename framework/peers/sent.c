#include "framework/peers/sent.h"

#include "codecs/isup/isup.h"
#include "codecs/sip/sip_fields.h"

static struct field_list *fields_if_named(struct call *call, const struct isup_message *message,
                                          const char *name)
{
	return message && text_equal(isup_type_name(call, message->type), name) ? isup_fields(call, message)
	                                                                        : NULL;
}

struct field_list *sent_fields(struct call *call, const struct sent_message *sent, const char *name)
{
	const enum cic_format format = cic_format_of(pixit_of(call->test)->ss7.user_part);
	struct problem malformed_on_purpose;

	if (sent->pco == PCO_ISUP)
		return fields_if_named(call, isup_decode(call, sent->bytes, format, &malformed_on_purpose),
		                       name);

	const struct sipmsg *message =
		sent->pco == PCO_SIP ? sipmsg_parse(call, sent->bytes, &malformed_on_purpose) : NULL;
	const struct content *content =
		message ? content_read(call, message->headers, message->body, &malformed_on_purpose) : NULL;

	if (!content)
		return NULL;
	return message_name_matches(sipmsg_name(call, message), name)
	               ? sipmsg_fields(call, message, content)
	               : fields_if_named(call, content->isup, name);
}
