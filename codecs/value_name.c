#include "codecs/value_name.h"

#include "base/text.h"

const char *value_name_of(const struct value_name *names, long value)
{
	for (; names && names->name; names++)
		if (names->value == value)
			return names->name;
	return NULL;
}

long value_of_name(const struct value_name *names, const char *name, long otherwise)
{
	for (; names->name; names++)
		if (text_equal_any_case(names->name, name))
			return names->value;
	return otherwise;
}
