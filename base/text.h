/* Strings. Comparisons treat NULL as equal to nothing. */
#pragma once

#include "base/memory.h"
#include "base/problem.h"

#include <stdarg.h>

#pragma GCC visibility push(default)

#define DECIMAL_DIGITS "0123456789"

struct text_list {
	const char **items;
	size_t count;
};

/* An array of texts as a list, which must only be read. */
#define TEXT_LIST_OF(array) ((struct text_list){ (const char **)(array), COUNT_OF(array) })

char *text_copy(TALLOC_CTX *owner, const char *text);
char *text_head(TALLOC_CTX *owner, const char *text, size_t length);
char *text_format(TALLOC_CTX *owner, const char *format, ...) PRINTF_LIKE(2);
char *text_vformat(TALLOC_CTX *owner, const char *format, va_list arguments);
char *text_of_number(TALLOC_CTX *owner, long number);
char *text_trimmed(TALLOC_CTX *owner, const char *text, size_t length);

/* Also without the no-break spaces that come with pasted text. */
char *text_without_spaces(TALLOC_CTX *owner, const char *text);

bool text_equal(const char *a, const char *b);
bool text_equal_any_case(const char *a, const char *b);
bool text_is_digits(const char *text);

/* What follows `prefix`, in any letter case; NULL if the text does not start with it. */
const char *text_after(const char *text, const char *prefix);

/* Reads a whole decimal number with no sign. */
bool text_to_number(const char *text, long *number);

/* Cuts at each of the separator characters, trims the pieces and drops the empty ones. */
struct text_list text_split(TALLOC_CTX *owner, const char *text, const char *separators);
char *text_join(TALLOC_CTX *owner, struct text_list list, const char *separator);
void text_list_add(TALLOC_CTX *owner, struct text_list *list, const char *text);
bool text_list_has(struct text_list list, const char *text);

/* Writes control characters and all that is not UTF-8 as \xNN: safe on a terminal, in JSON and in XML. */
char *text_printable(TALLOC_CTX *owner, const char *text);

/* The candidate that takes the fewest edits to reach; NULL if there are none. */
const char *text_nearest(const char *text, struct text_list candidates);

#pragma GCC visibility pop
