/* A right value is there, and so is a second occurrence that says otherwise. */
#include "codecs/occurrences.h"
#include "framework/core/match.h"
#include "framework/prove/derivation.h"

#include <string.h>

#define IDENTITY "P-Asserted-Identity"

/* The repeatable element that holds the field, if two of them with one subject must agree in it; else NULL. */
static const char *element_of(const char *field)
{
	static const char *const elements[] = { "generic_number", "generic_digits", "atp.pi", "xml.pi" };

	EACH(element, elements, COUNT_OF(elements))
		if (field_is_within(field, *element) && !field_is_a_set(field))
			return *element;
	return NULL;
}

static bool is_direction(const char *field)
{
	return field_is_within(field, "sdp") && text_equal(strrchr(field, '.'), ".direction");
}

static bool is_in_repeatable_header(const char *field)
{
	static const char *const fields[] = { IDENTITY ".number", "Reason.cause", "User-to-User.data",
		                              "Call-Info.m" };

	return text_list_has(TEXT_LIST_OF(fields), field);
}

/* A copy of the occurrence, with one field changed. */
static bool repeat_element(const struct fault *fault, struct wire_message *message)
{
	const struct fault_edit *change = fault->edits.items;
	const struct field_list *first = fields_occurrence(message, wire_fields(message),
	                                                   element_of(change->edit.name), fault->occurrence);
	struct field_edit edit;

	if (!first || !fault_edit_resolve(message, change, first, &edit))
		return false;
	EACH(field, first->items, first->count)
		wire_edit(message, &(struct field_edit){ field->name, field->text,
		                                         field == first->items ? EDIT_APPEND : EDIT_LAST });
	edit.scope = EDIT_LAST;
	return wire_edit(message, &edit);
}

/* RFC 3325 allows a second identity only in the other scheme. */
static bool repeat_identity(const struct fault *fault, struct wire_message *message)
{
	struct field_edit edit;

	if (!fault_edit_resolve(message, fault->edits.items, wire_fields(message), &edit))
		return false;
	headers_add(message->sip->headers, IDENTITY, text_format(message, "<tel:%s>", edit.text));
	return true;
}

static bool repeat_direction(const struct fault *fault, struct wire_message *message)
{
	struct sdp_body *sdp = message->content->sdp;
	struct field_edit edit;

	if (!fault_edit_resolve(message, fault->edits.items, wire_fields(message), &edit))
		return false;
	for (size_t i = 0; i < sdp->count; i++) {
		if (!text_equal(edit.name, text_format(message, "sdp.m%zu.direction", i + 1)))
			continue;

		const char *right = text_format(sdp, "a=%s", sdp_stream_direction(sdp, &sdp->streams[i]));

		if (!text_list_has(sdp->streams[i].lines, right))
			sdp_body_add_line(sdp, &sdp->streams[i], "%s", right);
		sdp_body_add_line(sdp, &sdp->streams[i], "a=%s", edit.text);
	}
	return true;
}

/* The opposite of the value that made the term hold, unless the terms allow that too. */
static const char *opposite_of(const struct accepted *accepted, const struct term *term,
                               struct text_list allowed)
{
	EACH(field, accepted->message->fields->items, accepted->message->fields->count) {
		const char *opposite =
			text_equal(field->name, term->field) && text_list_has(term->values, field->text)
				? field_opposite(accepted->owner, field->name, field->text)
				: NULL;

		if (opposite && !text_list_has(allowed, opposite))
			return opposite;
	}
	return NULL;
}

static void add_contradiction(const struct accepted *accepted, const struct term *term, size_t occurrence)
{
	TALLOC_CTX *owner = accepted->owner;
	const char *field = text_copy(owner, term->field);
	const struct text_list allowed = term_allowed_values(owner, accepted->terms, field);
	const char *opposite = opposite_of(accepted, term, allowed);

	if (!opposite && !element_of(field) && !is_direction(field) && !is_in_repeatable_header(field))
		return;

	struct fault *fault =
		fault_add_edit(accepted, SOURCE_CONTRADICTIONS,
	                       text_format(owner, "contradict %s in %s", field, accepted->message->name));

	*PUSH(owner, fault->edits.items, fault->edits.count) =
		(struct fault_edit){ { field, opposite, EDIT_APPEND }, !opposite, allowed };
	fault->occurrence = occurrence;
	if (element_of(field))
		fault->tamper = repeat_element;
	else if (is_direction(field))
		fault->tamper = repeat_direction;
	else if (field_is_within(field, IDENTITY))
		fault->tamper = repeat_identity;
}

static size_t occurrence_that_holds(const struct accepted *accepted, const struct term *element)
{
	const struct term all = { .kind = TERM_ALL, .parts = element->parts, .count = element->count };
	const struct field_list *fields = NULL;
	size_t index = 0;

	while ((fields =
	                fields_occurrence(accepted->owner, accepted->message->fields, element->field, index)) &&
	       !term_holds(accepted->owner, &all, fields, NULL))
		index++;
	return index;
}

/* Where two alternatives hold, contradicting one of them leaves the other. */
static const struct term *only_alternative(const struct accepted *accepted, const struct term *any)
{
	const struct term *found = NULL;

	EACH(part, any->parts, any->count) {
		if (!term_holds(accepted->owner, part, accepted->message->fields, NULL))
			continue;
		if (found)
			return NULL;
		found = part;
	}
	return found;
}

static void visit(const struct accepted *accepted, const struct term *term, size_t occurrence)
{
	if (term && term->kind == TERM_ANY) {
		visit(accepted, only_alternative(accepted, term), occurrence);
	} else if (term && (term->kind == TERM_ALL || term->kind == TERM_ELEMENT)) {
		if (term->kind == TERM_ELEMENT)
			occurrence = occurrence_that_holds(accepted, term);
		EACH(part, term->parts, term->count)
			visit(accepted, part, occurrence);
	} else if (term && (term->kind == TERM_IS || term->kind == TERM_HAS) && !term->position) {
		add_contradiction(accepted, term, occurrence);
	}
}

void faults_from_repeatables(const struct accepted *accepted)
{
	visit(accepted, accepted->terms, 0);
}
