#include "gateway/trunk/messages.h"

#include "base/text.h"

struct isup_message *message_with_cause(TALLOC_CTX *owner, enum isup_type type, enum cause cause,
                                        const uint8_t *diagnostic)
{
	struct isup_message *message = isup_new(owner, type, 0);

	isup_put(message, "cause.location", LOCATION_BEYOND_INTERWORKING);
	isup_put(message, "cause.value", cause);
	if (diagnostic)
		isup_put_text(message, "cause.diagnostic", text_format(message, "%02x", *diagnostic));
	return message;
}

struct isup_message *release_message(TALLOC_CTX *owner, enum cause cause)
{
	return message_with_cause(owner, REL, cause, NULL);
}

bool is_set(const struct field_list *fields, const char *name)
{
	return fields_number(fields, name) == YES;
}

bool is_answer(enum isup_type type)
{
	return type == ANM || type == CON;
}
