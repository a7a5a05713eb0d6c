#include "gateway/mapping/identity.h"

#include "codecs/sip/sip_fields.h"

struct phone_uri *asserted_party(TALLOC_CTX *owner, const struct config *config,
                                 const struct header_list *headers)
{
	return phone_uri_in_header(owner, config, headers, "P-Asserted-Identity");
}

bool identity_is_withheld(TALLOC_CTX *owner, const struct header_list *headers)
{
	const struct text_list privacy = headers_privacy(owner, headers);

	return text_list_has(privacy, "id") || text_list_has(privacy, "header") ||
	       text_list_has(privacy, "user");
}

void identity_copy(struct header_list *to, const struct header_list *from)
{
	headers_copy(to, from, "P-Asserted-Identity");
	headers_copy(to, from, "Privacy");
}

static void mark_as_provided(struct isup_message *message, const char *parameter,
                             enum presentation presentation)
{
	isup_put(message, text_format(message, "%s.screening", parameter), SCREENING_NETWORK_PROVIDED);
	isup_put(message, text_format(message, "%s.presentation", parameter), presentation);
}

void put_provided_number(const struct config *config, struct isup_message *message, const char *parameter,
                         const char *number, enum presentation presentation)
{
	put_number(config, message, parameter, number);
	mark_as_provided(message, parameter, presentation);
}

void put_unavailable_party(struct isup_message *message, const char *parameter)
{
	mark_as_provided(message, parameter, PRESENTATION_NOT_AVAILABLE);
}

enum presentation presentation_of(bool withheld)
{
	return withheld ? PRESENTATION_RESTRICTED : PRESENTATION_ALLOWED;
}

void put_connected_number(const struct config *config, const struct header_list *identity,
                          struct isup_message *answer)
{
	const struct phone_uri *callee = identity ? asserted_party(answer, config, identity) : NULL;

	if (callee)
		put_provided_number(config, answer, "connected", callee->number,
		                    presentation_of(identity_is_withheld(answer, identity)));
	else
		put_unavailable_party(answer, "connected");
}

const struct field_list *generic_number_in(TALLOC_CTX *owner, const struct field_list *fields,
                                           enum number_qualifier qualifier)
{
	const struct field_list *number = NULL;

	for (size_t i = 0; (number = fields_occurrence(owner, fields, "generic_number", i)); i++)
		if (fields_number(number, "generic_number.qualifier") == qualifier)
			break;
	return number;
}

void put_generic_number(const struct config *config, struct isup_message *message,
                        enum number_qualifier qualifier, const char *number, bool restricted)
{
	isup_put(message, "generic_number.qualifier", qualifier);
	put_number(config, message, "generic_number", number);
	isup_put(message, "generic_number.screening", SCREENING_NOT_VERIFIED);
	isup_put(message, "generic_number.presentation", restricted);
}
