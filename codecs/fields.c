#include "codecs/fields.h"

#include "base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void edit_must_succeed(bool done, const struct problem *problem)
{
	if (done)
		return;
	fprintf(stderr, "internal error: %s\n", problem->text);
	abort();
}

struct field_list *fields_new(TALLOC_CTX *owner)
{
	return NEW(owner, struct field_list);
}

void fields_next_instance(struct field_list *list)
{
	list->instance++;
}

static struct field *add(struct field_list *list, const char *name, const char *text, bool numeric)
{
	*PUSH(list, list->items, list->count) = (struct field){
		.name = text_copy(list, name),
		.text = text_copy(list, text),
		.numeric = numeric,
		.instance = list->instance,
	};
	return &list->items[list->count - 1];
}

void fields_add_text(struct field_list *list, const char *name, const char *text)
{
	add(list, name, text, false);
}

void fields_add_number(struct field_list *list, const char *name, long number)
{
	char *text = text_of_number(list, number);

	add(list, name, text, true);
	talloc_free(text);
}

void fields_set_origin(struct field_list *list, size_t first, const char *name, struct bytes octets)
{
	struct field_origin *origin = NEW(list, struct field_origin);

	*origin = (struct field_origin){ name, bytes_copy(list, octets) };
	for (size_t i = first; i < list->count; i++)
		if (!list->items[i].origin)
			list->items[i].origin = origin;
}

void fields_add_all(struct field_list *list, const struct field_list *more)
{
	EACH(field, more->items, more->count) {
		if (field == more->items || field->instance != field[-1].instance)
			fields_next_instance(list);
		add(list, field->name, field->text, field->numeric)->origin = field->origin;
	}
}

void fields_remove(struct field_list *list, const char *scope)
{
	for (size_t i = list->count; i-- > 0;)
		if (field_is_within(list->items[i].name, scope))
			ERASE(list->items, list->count, i);
}

bool field_is_within(const char *name, const char *scope)
{
	if (!name)
		return false;
	for (; *scope; name++, scope++)
		if (*name != *scope)
			return false;
	return *name == '\0' || *name == '.';
}

bool fields_have(const struct field_list *list, const char *scope)
{
	EACH(field, list->items, list->count)
		if (field_is_within(field->name, scope))
			return true;
	return false;
}

const char *fields_text(const struct field_list *list, const char *name)
{
	EACH(field, list->items, list->count)
		if (text_equal(field->name, name))
			return field->text;
	return NULL;
}

long fields_number(const struct field_list *list, const char *name)
{
	long number = 0;

	return text_to_number(fields_text(list, name), &number) ? number : FIELD_ABSENT;
}

struct field_list *fields_occurrence(TALLOC_CTX *owner, const struct field_list *list, const char *scope,
                                     size_t index)
{
	struct field_list *occurrence = NULL;
	const struct field *previous = NULL;
	size_t current = 0;

	EACH(field, list->items, list->count) {
		if (!field_is_within(field->name, scope))
			continue;
		if (previous && previous->instance != field->instance)
			current++;
		previous = field;
		if (current != index)
			continue;
		if (!occurrence)
			occurrence = fields_new(owner);
		add(occurrence, field->name, field->text, field->numeric)->origin = field->origin;
	}
	return occurrence;
}
