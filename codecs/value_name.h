/* Tables between numbers and names. Each ends with a NULL name. */
#pragma once

struct value_name {
	long value;
	const char *name;
};

/* NULL if the value has none, or if there is no table. */
const char *value_name_of(const struct value_name *names, long value);

/* In any letter case; `name` may be NULL. */
long value_of_name(const struct value_name *names, const char *name, long otherwise);
