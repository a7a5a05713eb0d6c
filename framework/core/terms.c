#include "framework/api/terms.h"

#include "framework/core/test.h"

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

struct term nth(size_t position, struct term term)
{
	if (term.parts || !term.field)
		test_broken(test_running(), "nth takes a term on one field");
	term.position = position;
	return term;
}
