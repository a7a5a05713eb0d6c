/* From the terms that a message met, to the smallest changes that make it miss each of them. */
#include "codecs/isup/elements.h"
#include "codecs/isup/tables.h"
#include "framework/core/call.h"
#include "framework/core/match.h"
#include "framework/prove/fault.h"

/* As a number, as digits and as hex, this fits every field. */
#define UNIVERSAL_VALUE "01"

/* Each entry is one way to break a term, which may take several edits at once. */
struct breakers {
	struct field_edits *items;
	size_t count;
};

struct subject {
	TALLOC_CTX *owner;
	const struct term *whole;
	const struct field_list *fields;
};

/* Every value that the terms allow for the field somewhere, so that a change does not land on another right
 * one. */
static void collect_values(TALLOC_CTX *owner, const struct term *term, const char *field,
                           struct text_list *values)
{
	if (text_equal(term->field, field))
		EACH(value, term->values.items, term->values.count)
			text_list_add(owner, values, *value);
	EACH(part, term->parts, term->count)
		collect_values(owner, part, field, values);
}

static const char *wrong_value(const struct subject *subject, const struct term *term)
{
	struct text_list allowed = { 0 };

	collect_values(subject->owner, subject->whole, term->field, &allowed);
	EACH(field, subject->fields->items, subject->fields->count)
		if (text_equal(field->name, term->field) && text_list_has(term->values, field->text))
			return other_value(subject->owner, field->text, field->numeric, allowed);
	return UNIVERSAL_VALUE;
}

/* A parameter is brought into being by setting any of its fields. */
static const char *settable_field(TALLOC_CTX *owner, const char *name)
{
	const struct catalogue *catalogue =
		text_after(name, q931_elements.prefix) ? &q931_elements : &isup_parameters;
	const struct element_layout *element = catalogue_by_name(catalogue, name);

	if (text_equal(name, "xml"))
		return "xml.pi.description";
	if (!element || catalogue_field(catalogue, name))
		return name;
	return text_format(owner, "%s.%s", name, element->fields[0].name);
}

static struct field_edit breaking_edit(const struct subject *subject, const struct term *term)
{
	TALLOC_CTX *owner = subject->owner;
	const char *name = text_copy(owner, term->field);

	switch (term->kind) {
	case TERM_PRESENT:
		return (struct field_edit){ name, NULL, EDIT_EVERY };
	case TERM_ABSENT:
		return (struct field_edit){ settable_field(owner, name), UNIVERSAL_VALUE, EDIT_EVERY };
	case TERM_IS_NOT:
		return (struct field_edit){ name, text_copy(owner, term->values.items[0]), EDIT_EVERY };
	case TERM_LACKS:
		return (struct field_edit){ name, text_copy(owner, term->values.items[0]), EDIT_APPEND };
	default:
		return (struct field_edit){ name, wrong_value(subject, term), EDIT_EVERY };
	}
}

static void find_breakers(const struct subject *subject, const struct term *term, struct breakers *breakers);

/* To break ANY, each alternative that holds must be broken together. */
static void find_breakers_of_any(const struct subject *subject, const struct term *term,
                                 struct breakers *breakers)
{
	const size_t first = breakers->count;

	EACH(part, term->parts, term->count) {
		struct breakers own = { 0 };

		if (!term_holds(subject->owner, part, subject->fields, NULL))
			continue;
		find_breakers(subject, part, breakers->count == first ? breakers : &own);
		for (size_t i = first; own.count && i < breakers->count; i++)
			EACH(edit, own.items[0].items, own.items[0].count)
				*PUSH(subject->owner, breakers->items[i].items, breakers->items[i].count) =
					*edit;
	}
}

static void find_breakers(const struct subject *subject, const struct term *term, struct breakers *breakers)
{
	if (term->kind == TERM_ANY) {
		find_breakers_of_any(subject, term, breakers);
	} else if (term->kind == TERM_ALL || term->kind == TERM_ELEMENT) {
		EACH(part, term->parts, term->count)
			find_breakers(subject, part, breakers);
	} else if (term->kind != TERM_WHEN) {
		struct field_edits *edits = PUSH(subject->owner, breakers->items, breakers->count);

		*PUSH(subject->owner, edits->items, edits->count) = breaking_edit(subject, term);
	}
}

void faults_from_terms(TALLOC_CTX *owner, const struct message *message, const struct term *terms,
                       struct fault_list *faults)
{
	const struct subject subject = { owner, terms, message->fields };
	const bool in_preamble = message->channel->call->test->preamble_depth > 0;
	struct breakers breakers = { 0 };

	find_breakers(&subject, terms, &breakers);
	EACH(edits, breakers.items, breakers.count) {
		const struct field_edit *edit = &edits->items[0];

		/* How many calls a preamble makes may depend on the circuits, so its responses cannot be
		 * counted. */
		if (in_preamble && text_equal(edit->name, "status"))
			continue;
		*PUSH(owner, faults->items, faults->count) = (struct fault){
			.kind = FAULT_EDIT,
			.text = edit->text ? text_format(owner, "set %s to %s in %s", edit->name, edit->text,
			                                 message->name)
			                   : text_format(owner, "remove %s from %s", edit->name, message->name),
			.message = text_copy(owner, message->name),
			/* Any optional message of the name could stand in for this one. */
			.spared = message->optional ? 0 : message->ordinal,
			.edits = *edits,
			.in_preamble = in_preamble,
		};
	}
}
