/* The calling and additional calling numbers of an IAM, from P-Asserted-Identity and From
 * (TS 29.163 7.2.3.1.2.6). */
#include "gateway/services/service.h"

static void put_unasserted(const struct config *config, bool withheld, struct isup_message *iam)
{
	const enum missing_caller_mode mode = config->options.missing_caller;
	const enum presentation presentation = mode == MISSING_CALLER_RESTRICTED
	                                               ? PRESENTATION_RESTRICTED_BY_NETWORK
	                                               : presentation_of(withheld);

	if (mode == MISSING_CALLER_UNAVAILABLE)
		put_unavailable_party(iam, "calling");
	else if (mode != MISSING_CALLER_OMITTED)
		put_provided_number(config, iam, "calling", config->options.provided_caller, presentation);
}

static void to_isup(struct served_call *call, const struct received *source, struct isup_message *message)
{
	if (message->type != IAM)
		return;

	const struct config *config = call->config;
	const struct phone_uri *asserted = asserted_party(message, config, source->headers);
	const struct phone_uri *shown = phone_uri_in_header(message, config, source->headers, "From");
	const bool withheld = identity_is_withheld(message, source->headers);

	if (asserted)
		put_provided_number(config, message, "calling", asserted->number, presentation_of(withheld));
	else
		put_unasserted(config, withheld, message);
	if (shown &&
	    (asserted ? config->options.additional_caller && !text_equal(shown->number, asserted->number)
	              : config->options.additional_unasserted_caller))
		put_generic_number(config, message, ADDITIONAL_CALLING_NUMBER, shown->number, withheld);
}

const struct service calling_line_service = { .to_isup = to_isup };
