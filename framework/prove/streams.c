/* A stream has all that was asked of it, but its port is 0. */
#include "framework/prove/derivation.h"

static bool mentions(const struct term *term, const char *scope, bool as_absent_too)
{
	if (term->kind == TERM_WHEN ||
	    (!as_absent_too && (term->kind == TERM_ABSENT || term->kind == TERM_LACKS)))
		return false;
	EACH(part, term->parts, term->count)
		if (mentions(part, scope, as_absent_too))
			return true;
	return term->field && field_is_within(term->field, scope);
}

void faults_from_streams(const struct accepted *accepted)
{
	TALLOC_CTX *owner = accepted->owner;
	const struct message *message = accepted->message;

	for (long number = 1; number <= fields_number(message->fields, "sdp.streams"); number++) {
		const char *stream = text_format(owner, "sdp.m%ld", number);
		const char *port = text_format(owner, "%s.port", stream);

		/* Terms that name the port have decided whether it may be 0. */
		if (fields_number(message->fields, port) == 0 || !mentions(accepted->terms, stream, false) ||
		    mentions(accepted->terms, port, true))
			continue;

		struct fault *fault =
			fault_add_edit(accepted, SOURCE_STREAMS,
		                       text_format(owner, "refuse stream %ld in %s", number, message->name));

		PUSH(owner, fault->edits.items, fault->edits.count)->edit =
			(struct field_edit){ port, "0", EDIT_EVERY };
	}
}
