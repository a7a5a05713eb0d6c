/* Whether a verdict was given for a fault, and not for something else. */
#include "framework/core/call.h"
#include "framework/prove/fault.h"

#include <string.h>

static bool is_about(const char *name, const char *pattern)
{
	return name && (text_equal(name, pattern) || message_name_matches(name, pattern) ||
	                message_name_matches(pattern, name));
}

static bool is_same_class(const char *response, const char *status)
{
	return text_is_digits(response) && response[0] == status[0];
}

/* A stream's formats and their encodings are two views of one list. */
static bool names_codecs(const char *field)
{
	const char *last = strrchr(field, '.');

	return field_is_within(field, "sdp") && (text_equal(last, ".format") || text_equal(last, ".encoding"));
}

/* So are the number and the address of a URI. */
static bool names_a_party(const char *field)
{
	const char *last = strrchr(field, '.');

	return text_equal(last, ".number") || text_equal(last, ".address");
}

static bool is_other_view(const char *field, const char *edited)
{
	return (names_codecs(field) && names_codecs(edited)) ||
	       (names_a_party(field) && names_a_party(edited) &&
	        strncmp(field, edited, strcspn(field, ".") + 1) == 0);
}

static bool explains_edit(const struct fault *fault, const struct field_edit *edit,
                          const struct finding *finding)
{
	/* With another status it is another message: the right one is missing, or the new one unexpected. */
	if (text_equal(edit->name, "status"))
		return is_about(finding->awaited, fault->message) ||
		       is_same_class(finding->received, edit->text ? edit->text : fault->message);
	/* One that may also come unasked is passed over when it is wrong, and then the right one is missing. */
	if (!is_about(finding->received, fault->message))
		return is_about(finding->awaited, fault->message);
	EACH(field, finding->fields.items, finding->fields.count)
		if (field_is_within(*field, edit->name) || field_is_within(edit->name, *field) ||
		    is_other_view(*field, edit->name))
			return true;
	return false;
}

static bool explains_change(const struct fault *fault, const struct test *t)
{
	const struct finding *finding = &t->finding;

	/* It must be found as a leak, and not for a rule that its place breaks. */
	if (fault->source == SOURCE_LEAKS && fault->tamper)
		return !t->result.broken_rules.count &&
		       (!finding->received || is_about(finding->received, fault->message));
	/* One octet may be a part of several fields, or of none. */
	if (fault->source == SOURCE_OCTETS || fault->source == SOURCE_LEAKS)
		return is_about(finding->received, fault->message);
	EACH(change, fault->edits.items, fault->edits.count)
		if (explains_edit(fault, &change->edit, finding))
			return true;
	return false;
}

bool fault_explains(const struct fault *fault, const struct test *t)
{
	const struct finding *finding = &t->finding;

	if (fault->kind == FAULT_EARLY && t->result.verdict == VERDICT_FAIL && !finding->received)
		return is_about(finding->awaited, fault->message);
	if (t->result.verdict != (fault->in_preamble ? VERDICT_INCONC : VERDICT_FAIL))
		return false;
	switch (fault->kind) {
	case FAULT_DROP:
	case FAULT_DELAY:
	case FAULT_SOUND:
		return is_about(finding->awaited, fault->message);
	case FAULT_LATE:
		return is_about(finding->received, fault->message);
	case FAULT_ADD:
	case FAULT_FORBIDDEN:
	case FAULT_EARLY:
		/* It must be the message's presence that was found wrong, and not the way it was forged. */
		return is_about(finding->received, fault->message) &&
		       (finding->fields.count == 0 || text_list_has(finding->fields, "status"));
	default:
		return explains_change(fault, t);
	}
}
