/* The INVITE that carries an IAM. Its headers and its offer say what the IAM says. */
#include "framework/sip/compose.h"
#include "framework/sip/fitting.h"
#include "framework/sip/session.h"
#include "framework/sip_i/carriage.h"

#include <string.h>

#define ANONYMOUS "\"Anonymous\" <sip:anonymous@anonymous.invalid>"

/* With its +, unless it is of unknown nature; NULL if the parameter has no digits. */
static const char *global_number_in(struct call *call, const struct field_list *fields, const char *parameter)
{
	const char *signals = fields ? fields_text(fields, text_format(call, "%s.digits", parameter)) : NULL;
	const int count = signals ? (int)strspn(signals, DECIMAL_DIGITS) : 0;

	if (count == 0)
		return NULL;

	const long nature = fields_number(fields, text_format(call, "%s.nature", parameter));

	if (nature == NATURE_UNKNOWN)
		return text_head(call, signals, (size_t)count);
	return text_format(call, "+%s%.*s",
	                   nature == NATURE_INTERNATIONAL ? "" : pixit_of(call->test)->numbers.country_code,
	                   count, signals);
}

static const char *address_of(const struct carriage *carriage, const char *number)
{
	return text_format(carriage->call, "<%s>", fitted_caller_uri(carriage->leg, number));
}

/* NULL if there is none, or it may not be shown. */
static const char *additional_caller(struct call *call, const struct field_list *iam)
{
	const struct field_list *number = NULL;

	for (size_t i = 0; (number = fields_occurrence(call, iam, "generic_number", i)); i++)
		if (fields_number(number, "generic_number.qualifier") == ADDITIONAL_CALLING_NUMBER &&
		    fields_number(number, "generic_number.presentation") == PRESENTATION_ALLOWED)
			break;
	return global_number_in(call, number, "generic_number");
}

static void name_caller(const struct carriage *carriage, const struct field_list *iam,
                        struct header_list *headers)
{
	const char *caller = global_number_in(carriage->call, iam, "calling");
	const char *shown = additional_caller(carriage->call, iam);
	const bool withheld = fields_number(iam, "calling.presentation") != PRESENTATION_ALLOWED;

	if (!shown && !withheld)
		shown = caller;
	headers_set(headers, "From",
	            header_with_parameter(headers, shown ? address_of(carriage, shown) : ANONYMOUS, "tag",
	                                  carriage->leg->local_tag));
	headers_remove(headers, "P-Asserted-Identity");
	if (caller)
		headers_add(headers, "P-Asserted-Identity", address_of(carriage, caller));
	if (caller && withheld)
		headers_add(headers, "Privacy", "id");
}

static struct sdp_body *offer_for(struct sip_leg *leg, long medium)
{
	struct problem never;

	if (medium != MEDIUM_64K_UNRESTRICTED && medium != MEDIUM_64K_PREFERRED)
		return session_default_offer(leg);

	struct sdp_body *offer = session_new_sdp(leg);

	session_add_stream(leg, offer,
	                   medium == MEDIUM_64K_PREFERRED ? "audio RTP/AVP 97 8" : "audio RTP/AVP 97", &never);
	session_add_attribute(leg, offer, "rtpmap:97 CLEARMODE/8000");
	return offer;
}

struct draft carriage_draft_invite(struct carriage *carriage, struct isup_message *iam)
{
	const struct field_list *fields = isup_fields(iam, iam);
	struct draft draft =
		draft_opening(carriage->leg, "INVITE", global_number_in(carriage->call, fields, "called"));

	name_caller(carriage, fields, draft.message->headers);
	draft.content->sdp = offer_for(carriage->leg, fields_number(fields, "tmr"));
	draft.content->isup = iam;
	review_opening(carriage->leg, &draft, (struct field_edits){ 0 });
	return draft;
}
