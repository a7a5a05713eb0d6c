#include "framework/core/sameness.h"

#include "codecs/occurrences.h"

#include <stdlib.h>
#include <strings.h>

/* The values that one field, or the octets of one element, have in the two messages. */
struct comparison {
	const char *name;
	bool of_octets;
	struct text_list before;
	struct text_list after;
};

struct comparisons {
	struct comparison *items;
	size_t count;
};

static bool is_whole(const struct term *term)
{
	return text_equal(term->field, WHOLE_MESSAGE) || text_equal(term->field, WHOLE_ISUP);
}

bool sameness_covers(const struct term *term, const struct field *field)
{
	EACH(changing, term->values.items, term->values.count)
		if (field_is_within(field->name, *changing))
			return false;
	if (!is_whole(term))
		return field_is_within(field->name, term->field);
	return !field_is_per_hop(field->name) && (field->origin || text_equal(term->field, WHOLE_MESSAGE));
}

bool sameness_covers_octets(const struct term *term, const struct field *field)
{
	if (!field->origin || !sameness_covers(term, field))
		return false;
	EACH(changing, term->values.items, term->values.count)
		if (field_is_within(*changing, field->origin->name))
			return false;
	return is_whole(term) || field_is_within(field->origin->name, term->field);
}

static void add_value(TALLOC_CTX *owner, struct comparisons *all, struct comparison kind, bool after,
                      const char *value)
{
	struct comparison *found = NULL;

	EACH(known, all->items, all->count)
		if (known->of_octets == kind.of_octets && text_equal(known->name, kind.name))
			found = known;
	if (!found) {
		found = PUSH(owner, all->items, all->count);
		*found = kind;
	}
	text_list_add(owner, after ? &found->after : &found->before, value);
}

static void gather(TALLOC_CTX *owner, const struct term *term, const struct field_list *fields, bool after,
                   struct comparisons *all)
{
	EACH(field, fields->items, fields->count) {
		const bool ends_element =
			field + 1 == fields->items + fields->count || field[1].origin != field->origin;

		if (sameness_covers(term, field))
			add_value(owner, all, (struct comparison){ .name = field->name }, after, field->text);
		if (ends_element && sameness_covers_octets(term, field))
			add_value(owner, all,
			          (struct comparison){ .name = field->origin->name, .of_octets = true }, after,
			          text_format(owner, "0x%s", bytes_to_hex(owner, field->origin->octets)));
	}
}

static int compare_texts(const void *a, const void *b)
{
	return strcasecmp(*(const char *const *)a, *(const char *const *)b);
}

static bool is_same(const struct comparison *comparison)
{
	const size_t count = comparison->before.count;

	if (count != comparison->after.count)
		return false;
	if (!field_order_counts(comparison->name)) {
		qsort(comparison->before.items, count, sizeof(const char *), compare_texts);
		qsort(comparison->after.items, count, sizeof(const char *), compare_texts);
	}
	for (size_t i = 0; i < count; i++)
		if (!text_equal_any_case(comparison->before.items[i], comparison->after.items[i]))
			return false;
	return true;
}

/* An element that is missing or new is named once, and its octets only where no named field differs. */
static bool is_worth_naming(const struct comparisons *all, const struct comparison *one)
{
	if (one->of_octets && one->before.count != one->after.count)
		return true;
	EACH(other, all->items, all->count) {
		if (other->of_octets && !one->of_octets && field_is_within(one->name, other->name) &&
		    other->before.count != other->after.count)
			return false;
		if (one->of_octets && !other->of_octets && field_is_within(other->name, one->name) &&
		    !is_same(other))
			return false;
	}
	return true;
}

static void explain(TALLOC_CTX *owner, const struct comparison *comparison, struct mismatch *mismatch)
{
	const struct difference difference = {
		comparison->name,
		field_values_text(owner, comparison->name, comparison->before, ", "),
		field_values_text(owner, comparison->name, comparison->after, ", "),
	};

	mismatch_add(owner, mismatch, difference,
	             text_format(owner, "%s is %s, expected it to stay %s", difference.field,
	                         comparison->before.count && comparison->after.count > comparison->before.count
	                                 ? text_format(owner, "there %zu times, as %s", comparison->after.count,
	                                               difference.actual)
	                                 : difference.actual,
	                         difference.expected));
}

bool sameness_holds(TALLOC_CTX *owner, const struct term *term, const struct field_list *fields,
                    struct mismatch *mismatch)
{
	struct comparisons all = { 0 };
	bool holds = true;

	gather(owner, term, term->original, false, &all);
	gather(owner, term, fields, true, &all);
	EACH(comparison, all.items, all.count) {
		if (is_same(comparison))
			continue;
		holds = false;
		if (mismatch && is_worth_naming(&all, comparison))
			explain(owner, comparison, mismatch);
	}
	return holds;
}
