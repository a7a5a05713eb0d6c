/* What a call itself says of call completion: that it is possible, or that this is the recall
 * (TS 29.163 7.5.11). */
#include "gateway/services/ims/completion_mode.h"
#include "gateway/services/service.h"

#define PURPOSE "call-completion"

static const struct value_name modes[] = { { MODE_BUSY, "BS" }, { MODE_NO_REPLY, "NR" }, { 0 } };

enum completion_mode completion_mode_of(const struct received *received)
{
	TALLOC_CTX *owner = received->headers;
	const struct text_list infos = headers_items(owner, received->headers, "Call-Info");
	const char *mode = received->uri ? header_parameter(owner, received->uri, "m") : NULL;

	EACH(info, infos.items, infos.count)
		if (!mode && text_equal_any_case(header_parameter(owner, *info, "purpose"), PURPOSE))
			mode = header_parameter(owner, *info, "m");
	return (enum completion_mode)value_of_name(modes, mode, MODE_NONE);
}

const char *completion_mode_parameter(enum completion_mode mode)
{
	return mode == MODE_NO_REPLY ? ";m=NR" : ";m=BS";
}

static void add_call_info(struct outline *outline, const char *uri, enum completion_mode mode)
{
	headers_add(outline->headers, "Call-Info",
	            text_format(outline, "<%s>;purpose=" PURPOSE "%s", uri, completion_mode_parameter(mode)));
}

static void to_sip(struct served_call *call, enum isup_type type, const struct field_list *source,
                   struct outline *outline)
{
	const bool busy =
		type == REL && text_equal(fields_text(source, "cause.diagnostic"), DIAGNOSTIC_CCBS_POSSIBLE);

	/* The IAM does not say which of the two services it is. */
	if (type == IAM && is_set(source, "ccss.call")) {
		add_call_info(outline, outline->uri, MODE_BUSY);
		outline->uri = text_format(outline, "%s%s", outline->uri, completion_mode_parameter(MODE_BUSY));
	} else if (call->invite && (busy || is_set(source, "ccnr.possible"))) {
		add_call_info(outline, number_uri(outline, call->config, call->called->number),
		              busy ? MODE_BUSY : MODE_NO_REPLY);
	}
}

static void to_isup(struct served_call *call, const struct received *source, struct isup_message *message)
{
	const enum completion_mode mode = completion_mode_of(source);

	(void)call;
	if (message->type == IAM && mode != MODE_NONE)
		isup_put(message, "ccss.call", YES);
	else if (source->status == STATUS_RINGING && mode == MODE_NO_REPLY)
		isup_put(message, "ccnr.possible", YES);
	else if (source->status == STATUS_BUSY_HERE && mode == MODE_BUSY)
		isup_put_text(message, "cause.diagnostic", DIAGNOSTIC_CCBS_POSSIBLE);
}

const struct service call_completion_service = { .ims_only = true, .to_isup = to_isup, .to_sip = to_sip };
