#include "framework/core/match.h"

#include "codecs/labels.h"
#include "codecs/occurrences.h"
#include "framework/core/sameness.h"

const char *field_values_text(TALLOC_CTX *owner, const char *field, struct text_list values,
                              const char *separator)
{
	struct text_list labelled = { 0 };

	EACH(value, values.items, values.count) {
		const char *text = field_value_text(owner, field, *value);

		if (!text_list_has(labelled, text))
			text_list_add(owner, &labelled, text);
	}
	return labelled.count ? text_join(owner, labelled, separator) : "absent";
}

static struct difference difference_of(TALLOC_CTX *owner, const struct term *term, const char *expected,
                                       const char *actual)
{
	if (term->kind == TERM_PRESENT || term->kind == TERM_ABSENT)
		return term->kind == TERM_PRESENT ? (struct difference){ term->field, "present", "absent" }
		                                  : (struct difference){ term->field, "absent", "present" };
	return (struct difference){ term->field,
		                    term->kind == TERM_IS || term->kind == TERM_HAS
		                            ? expected
		                            : text_format(owner, "other than %s", expected),
		                    actual };
}

static void join(TALLOC_CTX *owner, struct mismatch *all, const struct mismatch *one, const char *joint)
{
	all->text = all->text ? text_format(owner, "%s; %s%s", all->text, joint, one->text) : one->text;
	EACH(field, one->fields.items, one->fields.count)
		text_list_add(owner, &all->fields, *field);
	EACH(difference, one->differences.items, one->differences.count)
		*PUSH(owner, all->differences.items, all->differences.count) = *difference;
}

void mismatch_add(TALLOC_CTX *owner, struct mismatch *mismatch, struct difference difference, const char *text)
{
	const struct mismatch one = { text, { &difference.field, 1 }, { &difference, 1 } };

	EACH(known, mismatch->differences.items, mismatch->differences.count)
		if (text_equal(known->field, difference.field) &&
		    text_equal(known->expected, difference.expected))
			return;
	join(owner, mismatch, &one, "");
}

static void explain(TALLOC_CTX *owner, const struct term *term, struct text_list found,
                    struct mismatch *mismatch)
{
	const char *actual = field_values_text(owner, term->field, found, ", ");
	const char *expected = field_values_text(owner, term->field, term->values, " or ");
	const char *text = NULL;

	if (term->kind == TERM_PRESENT)
		text = text_format(owner, "%s is absent, expected it to be there", term->field);
	else if (term->kind == TERM_ABSENT)
		text = text_format(owner, "%s is there, expected it to be absent", term->field);
	else if (term->kind == TERM_IS || term->kind == TERM_HAS)
		text = text_format(owner, "%s is %s, expected %s", term->field, actual, expected);
	else
		text = text_format(owner, "%s is %s, expected something other than %s", term->field, actual,
		                   expected);
	mismatch_add(owner, mismatch, difference_of(owner, term, expected, actual),
	             term->position ? text_format(owner, "at place %zu, %s", term->position, text) : text);
}

static struct text_list values_of(TALLOC_CTX *owner, const struct term *term, const struct field_list *fields)
{
	struct text_list found = { 0 };
	size_t position = 0;

	EACH(field, fields->items, fields->count)
		if (text_equal(field->name, term->field) && (!term->position || ++position == term->position))
			text_list_add(owner, &found, field->text);
	return found;
}

static bool is_contradicted(TALLOC_CTX *owner, const struct term *term, struct text_list found)
{
	EACH(value, found.items, found.count) {
		const char *opposite =
			text_list_has(term->values, *value) ? field_opposite(owner, term->field, *value) : NULL;

		if (opposite && text_list_has(found, opposite))
			return true;
	}
	return false;
}

static bool values_hold(TALLOC_CTX *owner, const struct term *term, struct text_list found)
{
	size_t listed = 0;

	EACH(value, found.items, found.count)
		listed += text_list_has(term->values, *value);
	if (term->kind == TERM_LACKS || term->kind == TERM_IS_NOT)
		return !listed && (found.count || term->kind == TERM_LACKS);
	if (term->kind == TERM_IS && !field_is_a_set(term->field))
		return listed && listed == found.count;
	return listed && !is_contradicted(owner, term, found);
}

static bool stream_counts(TALLOC_CTX *owner, const struct term *term, const struct field_list *fields,
                          struct mismatch *mismatch)
{
	const char *port = term->kind == TERM_ABSENT || term->kind == TERM_LACKS
	                           ? NULL
	                           : field_voided_by(owner, fields, term->field);

	if (port && mismatch)
		mismatch_add(owner, mismatch, (struct difference){ port, "other than 0", "0" },
		             text_format(owner, "%s is 0, so the stream is refused and has no %s", port,
		                         term->field));
	return !port;
}

static bool leaf_holds(TALLOC_CTX *owner, const struct term *term, const struct field_list *fields,
                       struct mismatch *mismatch)
{
	const struct text_list found = values_of(owner, term, fields);
	const bool holds = term->kind == TERM_PRESENT || term->kind == TERM_ABSENT
	                           ? fields_have(fields, term->field) == (term->kind == TERM_PRESENT)
	                           : values_hold(owner, term, found);

	if (!holds && mismatch)
		explain(owner, term, found, mismatch);
	return holds && stream_counts(owner, term, fields, mismatch);
}

static bool part_holds(TALLOC_CTX *owner, const struct term *term, const struct field_list *fields,
                       struct mismatch *mismatch);

static bool all_hold(TALLOC_CTX *owner, const struct term *term, const struct field_list *fields,
                     struct mismatch *mismatch)
{
	bool holds = true;

	for (size_t i = 0; i < term->count && (holds || mismatch); i++)
		holds &= part_holds(owner, &term->parts[i], fields, mismatch);
	return holds;
}

static bool any_holds(TALLOC_CTX *owner, const struct term *term, const struct field_list *fields,
                      struct mismatch *mismatch)
{
	struct mismatch all = { 0 };

	EACH(part, term->parts, term->count) {
		struct mismatch one = { 0 };

		if (part_holds(owner, part, fields, &one))
			return true;
		join(owner, &all, &one, "or else ");
	}
	if (mismatch)
		join(owner, mismatch, &all, "");
	return false;
}

/* Whether the occurrences that are about the same thing as `right` meet the terms too. */
static bool none_contradicts(TALLOC_CTX *owner, const struct term *term, const struct field_list *fields,
                             const struct field_list *right, struct mismatch *mismatch)
{
	const char *key = element_key(term->field);
	const struct field_list *other = NULL;

	for (size_t i = 0; key && (other = fields_occurrence(owner, fields, term->field, i)); i++) {
		struct mismatch one = { 0 };

		if (!text_equal_any_case(fields_text(other, key), fields_text(right, key)) ||
		    all_hold(owner, term, other, &one))
			continue;
		one.text = text_format(owner, "in a second %s, %s", term->field, one.text);
		if (mismatch)
			join(owner, mismatch, &one, "");
		return false;
	}
	return true;
}

static bool element_holds(TALLOC_CTX *owner, const struct term *term, const struct field_list *fields,
                          struct mismatch *mismatch)
{
	const struct field_list *occurrence = NULL;
	struct mismatch all = { 0 };

	for (size_t i = 0; (occurrence = fields_occurrence(owner, fields, term->field, i)); i++) {
		struct mismatch one = { 0 };

		if (all_hold(owner, term, occurrence, &one))
			return none_contradicts(owner, term, fields, occurrence, mismatch);
		join(owner, &all, &one, "in the next one ");
	}
	if (!all.text)
		return leaf_holds(owner, &PRESENT(term->field), fields, mismatch);
	if (mismatch)
		join(owner, mismatch, &all, "");
	return false;
}

static bool part_holds(TALLOC_CTX *owner, const struct term *term, const struct field_list *fields,
                       struct mismatch *mismatch)
{
	switch (term->kind) {
	case TERM_WHEN:
		return true;
	case TERM_ALL:
		return all_hold(owner, term, fields, mismatch);
	case TERM_ANY:
		return any_holds(owner, term, fields, mismatch);
	case TERM_ELEMENT:
		return element_holds(owner, term, fields, mismatch);
	case TERM_UNCHANGED:
		return sameness_holds(owner, term, fields, mismatch);
	default:
		return leaf_holds(owner, term, fields, mismatch);
	}
}

static bool names_field(const struct term *term, const char *name)
{
	EACH(part, term->parts, term->count)
		if (names_field(part, name))
			return true;
	return text_equal(term->field, name);
}

/* A case that names the coding standard anywhere in the `whole` has its own demand on it. */
static bool codings_hold(TALLOC_CTX *owner, const struct term *whole, const struct term *term,
                         const struct field_list *fields, struct mismatch *mismatch)
{
	const struct field *coding =
		term->kind == TERM_IS ? field_foreign_coding(fields, term->field, term->values) : NULL;

	for (size_t i = 0; term->kind != TERM_WHEN && i < term->count; i++)
		if (!codings_hold(owner, whole, &term->parts[i], fields, mismatch))
			return false;
	if (!coding || names_field(whole, coding->name))
		return true;
	if (mismatch)
		mismatch_add(owner, mismatch, (struct difference){ coding->name, "0 (ITU-T)", coding->text },
		             text_format(owner, "%s is %s and not 0 (ITU-T), so %s has another meaning",
		                         coding->name, coding->text, term->field));
	return false;
}

bool term_holds(TALLOC_CTX *owner, const struct term *term, const struct field_list *fields,
                struct mismatch *mismatch)
{
	return part_holds(owner, term, fields, mismatch) && codings_hold(owner, term, term, fields, mismatch);
}

void term_evidence(TALLOC_CTX *owner, const struct term *term, const struct field_list *fields,
                   struct mismatch *found)
{
	EACH(part, term->parts, term->count)
		term_evidence(owner, part, fields, found);
	if (term->count || !term->field || !fields_have(fields, term->field) ||
	    !term_holds(owner, term, fields, NULL))
		return;

	const struct text_list values = values_of(owner, term, fields);
	const char *actual = values.count ? field_values_text(owner, term->field, values, ", ") : "there";

	mismatch_add(owner, found, (struct difference){ term->field, "in no message", actual },
	             text_format(owner, "%s is %s, expected that in no message", term->field, actual));
}

bool term_selects(TALLOC_CTX *owner, const struct term *term, const struct field_list *fields,
                  struct mismatch *mismatch)
{
	if (term->kind == TERM_WHEN)
		return all_hold(owner, term, fields, mismatch);
	EACH(part, term->parts, term->count)
		if (!term_selects(owner, part, fields, mismatch))
			return false;
	return true;
}

bool term_has_selector(const struct term *term)
{
	EACH(part, term->parts, term->count)
		if (term_has_selector(part))
			return true;
	return term->kind == TERM_WHEN;
}

const char *term_unknown_field(const struct term *term)
{
	const bool is_known = !term->field || field_name_exists(term->field) ||
	                      (term->kind == TERM_UNCHANGED && text_equal(term->field, WHOLE_MESSAGE));
	const char *unknown = is_known ? NULL : term->field;

	for (size_t i = 0; term->kind == TERM_UNCHANGED && i < term->values.count; i++)
		if (!field_name_exists(term->values.items[i]))
			return term->values.items[i];
	for (size_t i = 0; !unknown && i < term->count; i++)
		unknown = term_unknown_field(&term->parts[i]);
	return unknown;
}

bool term_edits(TALLOC_CTX *owner, const struct term *term, struct field_edits *edits, struct problem *problem)
{
	const size_t first = edits->count;
	struct field_edit edit = { term->field, NULL, EDIT_LAST };

	switch (term->kind) {
	case TERM_ALL:
	case TERM_ELEMENT:
		EACH(part, term->parts, term->count)
			if (!term_edits(owner, part, edits, problem))
				return false;
		if (term->kind == TERM_ELEMENT && edits->count > first)
			edits->items[first].scope = EDIT_APPEND;
		return true;
	case TERM_HAS:
		edit = (struct field_edit){ term->field, term->values.items[0], EDIT_APPEND };
		break;
	case TERM_IS:
		edit.text = term->values.items[0];
		break;
	case TERM_PRESENT:
		edit.text = "";
		break;
	case TERM_ABSENT:
		break;
	default:
		return PROBLEM(problem, "ANY, WHEN, IS_NOT, LACKS and UNCHANGED cannot be sent");
	}
	*PUSH(owner, edits->items, edits->count) = edit;
	return true;
}
