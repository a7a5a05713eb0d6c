#include "framework/api/terms.h"

#include "framework/core/call.h"
#include "framework/core/sameness.h"

struct term term_of_numbers(enum term_kind kind, const char *field, const long *numbers, size_t count)
{
	struct test *t = test_running();
	struct term term = { .kind = kind, .field = field };

	EACH(number, numbers, count)
		text_list_add(t, &term.values, text_of_number(t, *number));
	return term;
}

struct term term_of_texts(enum term_kind kind, const char *field, const char *const *texts, size_t count)
{
	struct test *t = test_running();
	struct term term = { .kind = kind, .field = field };

	EACH(text, texts, count) {
		if (!*text)
			test_broken(t, "a term for %s has no text", field);
		text_list_add(t, &term.values, *text);
	}
	return term;
}

struct term term_of_parts(enum term_kind kind, const char *field, const struct term *parts, size_t count)
{
	const struct term *kept = memory_checked(talloc_memdup(test_running(), parts, count * sizeof(*parts)));

	return (struct term){ .kind = kind, .field = field, .parts = kept, .count = count };
}

struct term term_unchanged(const struct message *original, const char *name, const char *const *changing,
                           size_t count)
{
	struct term term = term_of_texts(TERM_UNCHANGED, name, changing, count);
	bool covers_any = false;

	if (!original)
		test_broken(test_running(), "there is no message to compare %s with", name);
	term.original = original->fields;
	EACH(field, original->fields->items, original->fields->count)
		covers_any = covers_any || sameness_covers(&term, field);
	/* The gateway's own message may lack it, and then so must the next. */
	if (!covers_any && !original->arrived && !text_equal(name, WHOLE_ISUP))
		test_broken(test_running(), "the tester's %s has no %s that could stay unchanged",
		            original->name, name);
	return term;
}

struct term nth(size_t position, struct term term)
{
	if (term.parts || !term.field)
		test_broken(test_running(), "nth takes a term on one field");
	term.position = position;
	return term;
}
