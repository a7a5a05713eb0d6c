/* From the terms that a message met, to the smallest changes that make it miss each of them. */
#include "codecs/isup/elements.h"
#include "codecs/isup/tables.h"
#include "codecs/rose.h"
#include "framework/core/call.h"
#include "framework/core/match.h"
#include "framework/prove/derivation.h"
#include "framework/prove/numbers.h"

#include <string.h>

/* As a number, as digits and as hex, this fits every field. */
#define UNIVERSAL_VALUE "01"

struct subject {
	TALLOC_CTX *owner;
	const struct term *whole;
	const struct field_list *fields;
};

static void collect_values(TALLOC_CTX *owner, const struct term *term, const char *field,
                           struct text_list *values)
{
	if (text_equal(term->field, field))
		EACH(value, term->values.items, term->values.count)
			text_list_add(owner, values, text_copy(owner, *value));
	EACH(part, term->parts, term->count)
		collect_values(owner, part, field, values);
}

struct text_list term_allowed_values(TALLOC_CTX *owner, const struct term *terms, const char *field)
{
	struct text_list values = { 0 };

	collect_values(owner, terms, field, &values);
	return values;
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
		/* So that a change does not land on another right value. */
		change.avoided = term_allowed_values(owner, subject->whole, term->field);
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

static void find_breakers(const struct subject *subject, const struct term *term,
                          struct edit_choices *breakers);

/* To break ANY, each alternative that holds must be broken together. */
static void find_breakers_of_any(const struct subject *subject, const struct term *term,
                                 struct edit_choices *breakers)
{
	const size_t first = breakers->count;

	EACH(part, term->parts, term->count) {
		struct edit_choices own = { 0 };

		if (!term_holds(subject->owner, part, subject->fields, NULL))
			continue;
		find_breakers(subject, part, breakers->count == first ? breakers : &own);
		for (size_t i = first; own.count && i < breakers->count; i++)
			EACH(edit, own.items[0].items, own.items[0].count)
				*PUSH(subject->owner, breakers->items[i].items, breakers->items[i].count) =
					*edit;
	}
}

static void find_breakers(const struct subject *subject, const struct term *term, struct edit_choices *breakers)
{
	if (term->kind == TERM_ANY) {
		find_breakers_of_any(subject, term, breakers);
	} else if (term->kind == TERM_ALL || term->kind == TERM_ELEMENT) {
		EACH(part, term->parts, term->count)
			find_breakers(subject, part, breakers);
	} else if (term->kind != TERM_WHEN && term->kind != TERM_UNCHANGED) {
		struct fault_edits *edits = PUSH(subject->owner, breakers->items, breakers->count);

		*PUSH(subject->owner, edits->items, edits->count) = breaking_edit(subject, term);
	}
}

struct fault *fault_add_edit(const struct accepted *accepted, enum fault_source source, const char *text)
{
	struct fault *fault = PUSH(accepted->owner, accepted->faults->items, accepted->faults->count);

	*fault = (struct fault){
		.kind = FAULT_EDIT,
		.source = source,
		.text = text,
		.message = text_copy(accepted->owner, accepted->message->name),
		.spared = accepted->spared,
		.in_preamble = test_in_preamble(accepted->message->channel->call->test),
	};
	return fault;
}

void faults_from_terms(const struct accepted *accepted)
{
	const struct message *message = accepted->message;
	const struct subject subject = { accepted->owner, accepted->terms, message->fields };
	struct edit_choices breakers = { 0 };

	find_breakers(&subject, accepted->terms, &breakers);
	EACH(edits, breakers.items, breakers.count) {
		const struct fault_edit *change = &edits->items[0];

		/* How many calls a preamble makes may depend on the circuits, so its responses cannot be
		 * counted. */
		if (!test_in_preamble(message->channel->call->test) || !text_equal(change->edit.name, "status"))
			fault_add_edit(accepted, SOURCE_VALUES, wording(accepted->owner, change, message->name))
				->edits = *edits;
	}
}

static struct fault_edit meeting_edit(TALLOC_CTX *owner, const struct call *call, const struct term *term)
{
	struct fault_edit change = { .edit = { text_copy(owner, term->field), NULL, EDIT_LAST } };

	if (term->kind == TERM_IS || term->kind == TERM_HAS) {
		change.edit.text = numbers_abstracted(owner, call, term->values.items[0]);
	} else if (term->kind == TERM_PRESENT) {
		change.edit.name = settable_field(owner, change.edit.name);
		change.edit.text = UNIVERSAL_VALUE;
	} else if (term->kind == TERM_IS_NOT) {
		change.any_other_value = true;
		change.avoided = term_allowed_values(owner, term, term->field);
	}
	return change;
}

static struct edit_choices each_with_each(TALLOC_CTX *owner, struct edit_choices firsts,
                                          struct edit_choices seconds)
{
	struct edit_choices pairs = { 0 };

	EACH(first, firsts.items, firsts.count) {
		EACH(second, seconds.items, seconds.count) {
			struct fault_edits *both = PUSH(owner, pairs.items, pairs.count);

			EACH(edit, first->items, first->count)
				*PUSH(owner, both->items, both->count) = *edit;
			EACH(edit, second->items, second->count)
				*PUSH(owner, both->items, both->count) = *edit;
		}
	}
	return pairs;
}

struct edit_choices term_ways_to_meet(TALLOC_CTX *owner, const struct call *call, const struct term *terms)
{
	struct edit_choices ways = { 0 };

	if (terms->kind != TERM_ANY && terms->kind != TERM_UNCHANGED) {
		struct fault_edits *way = PUSH(owner, ways.items, ways.count);

		if (!terms->parts && terms->field)
			*PUSH(owner, way->items, way->count) = meeting_edit(owner, call, terms);
	}
	EACH(part, terms->parts, terms->count) {
		const struct edit_choices own = term_ways_to_meet(owner, call, part);

		if (terms->kind != TERM_ANY)
			ways = each_with_each(owner, ways, own);
		for (size_t i = 0; terms->kind == TERM_ANY && i < own.count; i++)
			*PUSH(owner, ways.items, ways.count) = own.items[i];
	}
	return ways;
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
	if (text_equal(field->name, "presence.basic"))
		return text_equal(field->text, "open") ? "closed" : "open";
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

bool fault_change(const struct fault *fault, struct wire_message *message)
{
	struct field_edit edit;

	if (fault->tamper)
		return fault->tamper(fault, message);
	EACH(change, fault->edits.items, fault->edits.count) {
		if (!fault_edit_resolve(message, change, change->any_other_value ? wire_fields(message) : NULL,
		                        &edit))
			return false;
		if (edit.text)
			edit.text = numbers_restored(message, message->call, edit.text);
		if (!wire_edit(message, &edit))
			return false;
	}
	return true;
}
