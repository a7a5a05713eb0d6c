/* From the terms that a message met, to the smallest changes that make it miss each of them. */
#include "codecs/isup/elements.h"
#include "codecs/isup/tables.h"
#include "codecs/rose.h"
#include "framework/core/call.h"
#include "framework/core/match.h"
#include "framework/prove/fault.h"

#include <string.h>

/* As a number, as digits and as hex, this fits every field. */
#define UNIVERSAL_VALUE "01"

/* Each entry is one way to break a term, which may take several edits at once. */
struct breakers {
	struct fault_edits *items;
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
			text_list_add(owner, values, text_copy(owner, *value));
	EACH(part, term->parts, term->count)
		collect_values(owner, part, field, values);
}

/* A parameter is brought into being by setting any of its fields. */
static const char *settable_field(TALLOC_CTX *owner, const char *name)
{
	const struct catalogue *catalogue =
		text_after(name, q931_elements.prefix) ? &q931_elements : &isup_parameters;
	const struct element_layout *element = catalogue_by_name(catalogue, name);

	if (text_equal(name, "xml") || text_equal(name, "atp"))
		return text_format(owner, "%s.pi.description", name);
	if (!element || catalogue_field(catalogue, name))
		return name;
	return text_format(owner, "%s.%s", name, element->fields[0].name);
}

static struct fault_edit breaking_edit(const struct subject *subject, const struct term *term)
{
	TALLOC_CTX *owner = subject->owner;
	struct fault_edit change = { .edit = { text_copy(owner, term->field), NULL,
		                               term->kind == TERM_LACKS ? EDIT_APPEND : EDIT_EVERY } };

	if (term->kind == TERM_ABSENT) {
		change.edit.name = settable_field(owner, change.edit.name);
		change.edit.text = UNIVERSAL_VALUE;
	} else if (term->kind == TERM_IS_NOT || term->kind == TERM_LACKS) {
		change.edit.text = text_copy(owner, term->values.items[0]);
	} else if (term->kind != TERM_PRESENT) {
		change.any_other_value = true;
		collect_values(owner, subject->whole, term->field, &change.avoided);
	}
	return change;
}

static const char *wording(TALLOC_CTX *owner, const struct fault_edit *change, const char *message)
{
	if (change->any_other_value)
		return text_format(owner, "change %s in %s", change->edit.name, message);
	if (change->edit.text)
		return text_format(owner, "set %s to %s in %s", change->edit.name, change->edit.text, message);
	return text_format(owner, "remove %s from %s", change->edit.name, message);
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
		struct fault_edits *edits = PUSH(subject->owner, breakers->items, breakers->count);

		*PUSH(subject->owner, edits->items, edits->count) = breaking_edit(subject, term);
	}
}

void faults_from_terms(TALLOC_CTX *owner, const struct message *message, const struct term *terms,
                       size_t spared, struct fault_list *faults)
{
	const struct subject subject = { owner, terms, message->fields };
	const bool in_preamble = test_in_preamble(message->channel->call->test);
	struct breakers breakers = { 0 };

	find_breakers(&subject, terms, &breakers);
	EACH(edits, breakers.items, breakers.count) {
		const struct fault_edit *change = &edits->items[0];

		/* How many calls a preamble makes may depend on the circuits, so its responses cannot be
		 * counted. */
		if (in_preamble && text_equal(change->edit.name, "status"))
			continue;
		*PUSH(owner, faults->items, faults->count) = (struct fault){
			.kind = FAULT_EDIT,
			.text = wording(owner, change, message->name),
			.message = text_copy(owner, message->name),
			.spared = spared,
			.edits = *edits,
			.in_preamble = in_preamble,
		};
	}
}

static const char *other_value(TALLOC_CTX *owner, const char *value, bool numeric, struct text_list avoided)
{
	const int kept = *value ? (int)strlen(value) - 1 : 0;
	const char *other = value;
	long number = 0;

	numeric = numeric && text_to_number(value, &number);
	/* Flipping the low bits keeps a number within its field, and a status within its class. */
	for (long step = 1; text_equal(other, value) || text_list_has(avoided, other); step++)
		other = numeric ? text_of_number(owner, number ^ step)
		                : text_format(owner, "%.*s%ld", kept, value, step);
	return other;
}

static const char *other_value_of(TALLOC_CTX *owner, const struct field *field, struct text_list avoided)
{
	/* A misspelt direction would be no direction at all, and so mean sendrecv. */
	if (text_equal(strrchr(field->name, '.'), ".direction"))
		return text_equal(field->text, "inactive") ? "recvonly" : "inactive";
	/* A component of no known kind would be malformed, and not merely wrong. */
	if (text_equal(field->name, "component.kind"))
		return text_of_number(owner, text_equal(field->text, text_of_number(owner, ROSE_INVOKE))
		                                     ? ROSE_RETURN_ERROR
		                                     : ROSE_INVOKE);
	return other_value(owner, field->text, field->numeric, avoided);
}

bool fault_edit_resolve(TALLOC_CTX *owner, const struct fault_edit *change, const struct field_list *fields,
                        struct field_edit *edit)
{
	*edit = change->edit;
	if (!change->any_other_value)
		return true;
	EACH(field, fields->items, fields->count) {
		if (text_equal(field->name, edit->name)) {
			edit->text = other_value_of(owner, field, change->avoided);
			return true;
		}
	}
	return false;
}
