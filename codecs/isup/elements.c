#include "codecs/isup/elements.h"

#include "base/text.h"
#include "codecs/isup/tables.h"

#include <string.h>

#define UNKNOWN_PREFIX "unknown_"

/* Q.931: an identifier with the top bit set has no length after it. */
enum {
	SINGLE_OCTET_ELEMENT = 0x80,
	SHIFT_MASK = 0xf8,
	LOCKING_SHIFT = 0x90,
	NON_LOCKING_SHIFT = 0x98,
	CODESET_MASK = 0x07,
};

enum edit_kind {
	EDIT_ADD,
	EDIT_SET,
	EDIT_REMOVE,
};

struct edit {
	enum edit_kind kind;
	const char *name;
	const char *text;
	enum edit_scope scope;
};

static const struct field_layout whole_content = OCTETS_AT("", 1, 0);

const struct element_layout *catalogue_by_code(const struct catalogue *catalogue, uint8_t code)
{
	for (const struct element_layout *layout = catalogue->elements; layout->name; layout++)
		if (layout->code == code)
			return layout;
	return NULL;
}

const struct element_layout *catalogue_by_name(const struct catalogue *catalogue, const char *name)
{
	const char *local = text_after(name, catalogue->prefix);

	for (const struct element_layout *layout = catalogue->elements; layout->name; layout++)
		if (field_is_within(local, layout->name))
			return layout;
	return NULL;
}

static bool is_nested(const struct element_layout *layout, const char *name)
{
	return layout && layout->structure == STRUCTURE_Q931_ELEMENTS && text_after(name, q931_elements.prefix);
}

static bool unknown_code(const struct catalogue *catalogue, const char *name, uint8_t *code)
{
	long number = 0;

	if (!text_to_number(text_after(text_after(name, catalogue->prefix), UNKNOWN_PREFIX), &number) ||
	    number > UINT8_MAX)
		return false;
	*code = (uint8_t)number;
	return true;
}

const struct field_layout *catalogue_field(const struct catalogue *catalogue, const char *name)
{
	const struct element_layout *layout = catalogue_by_name(catalogue, name);
	uint8_t code = 0;

	if (!layout)
		return unknown_code(catalogue, name, &code) ? &whole_content : NULL;
	if (catalogue != &q931_elements && is_nested(layout, name))
		return catalogue_field(&q931_elements, name);

	const char *own_name = name + strlen(catalogue->prefix) + strlen(layout->name);

	own_name += *own_name == '.';
	for (const struct field_layout *field = layout->fields; field->name; field++)
		if (text_equal(field->name, own_name))
			return field;
	return NULL;
}

struct element_list *elements_new(TALLOC_CTX *owner, const struct catalogue *catalogue)
{
	struct element_list *list = NEW(owner, struct element_list);

	list->catalogue = catalogue;
	return list;
}

struct element *elements_append(struct element_list *list, uint8_t code, struct bytes content)
{
	struct element *element = PUSH(list, list->items, list->count);

	element->code = code;
	element->content = buffer_new(list);
	buffer_add(element->content, content);
	return element;
}

/* With its identifier and length; beyond `rest` if it is cut short. */
static size_t q931_size(struct bytes rest)
{
	if (rest.size && rest.data[0] & SINGLE_OCTET_ELEMENT)
		return 1;
	return rest.size < 2 ? 2 : 2U + rest.data[1];
}

/* Identifiers mean other things in other codesets, so what a shift governs counts as its content. */
static size_t shifted_size(struct bytes rest)
{
	const unsigned shift = rest.data[0] & CODESET_MASK ? rest.data[0] & SHIFT_MASK : 0;

	if (shift == LOCKING_SHIFT)
		return rest.size - 1;
	return shift == NON_LOCKING_SHIFT ? q931_size(bytes_from(rest, 1)) : 0;
}

/* NULL if the last element is cut short. */
static struct element_list *split_q931(TALLOC_CTX *owner, struct bytes rest)
{
	struct element_list *list = elements_new(owner, &q931_elements);

	while (rest.size) {
		const size_t head = rest.data[0] & SINGLE_OCTET_ELEMENT ? 1 : 2;
		const size_t size = q931_size(rest) + shifted_size(rest);

		if (size > rest.size) {
			talloc_free(list);
			return NULL;
		}
		elements_append(list, rest.data[0], bytes_slice(rest, head, size - head));
		rest = bytes_from(rest, size);
	}
	return list;
}

/* The same for a reader, to whom an empty element is an absent one. */
static struct element_list *read_q931(TALLOC_CTX *owner, struct bytes content)
{
	struct element_list *list = split_q931(owner, content);

	for (size_t i = list ? list->count : 0; i-- > 0;)
		if (!(list->items[i].code & SINGLE_OCTET_ELEMENT) && list->items[i].content->size == 0)
			ERASE(list->items, list->count, i);
	return list;
}

static void join_q931(const struct element_list *list, struct buffer *content)
{
	buffer_resize(content, 0);
	EACH(element, list->items, list->count) {
		buffer_add_octet(content, element->code);
		if (!(element->code & SINGLE_OCTET_ELEMENT))
			buffer_add_octet(content, (unsigned)element->content->size);
		buffer_add(content, buffer_bytes(element->content));
	}
}

static bool check_q931(struct bytes content, struct problem *problem)
{
	struct element_list *list = read_q931(NULL, content);
	bool whole = list || PROBLEM(problem, "an element runs past the end of access transport");

	for (size_t i = 0; whole && i < list->count; i++)
		whole = element_check(&q931_elements, &list->items[i], problem);
	talloc_free(list);
	return whole;
}

static bool entries_are_whole(struct bytes content)
{
	size_t offset = 0;

	while (offset < content.size)
		offset = layout_group_end(content, offset + 1);
	return offset == content.size;
}

static bool lacks_second_group(const struct element_layout *layout, struct bytes content)
{
	for (const struct field_layout *field = layout->fields; field->name; field++)
		if (field->anchor == FROM_SECOND_GROUP)
			return layout_group_end(content, 0) >= content.size;
	return false;
}

bool element_check(const struct catalogue *catalogue, const struct element *element, struct problem *problem)
{
	const struct element_layout *layout = catalogue_by_code(catalogue, element->code);
	const struct bytes content = buffer_bytes(element->content);

	if (!layout)
		return true;
	if (content.size < layout_minimum_size(layout) || lacks_second_group(layout, content) ||
	    (layout->structure == STRUCTURE_ENTRIES && !entries_are_whole(content)))
		return PROBLEM(problem, "%s is cut short at a length of %zu", layout->title, content.size);
	return layout->structure != STRUCTURE_Q931_ELEMENTS || check_q931(content, problem);
}

static void describe_fields(const char *name, const struct field_layout *layouts, struct bytes content,
                            struct field_list *fields)
{
	fields_next_instance(fields);
	for (const struct field_layout *field = layouts; field->name; field++)
		layout_read(field, content,
		            *field->name ? text_format(fields, "%s.%s", name, field->name) : name, fields);
}

static void describe_element(const struct catalogue *catalogue, const struct element *element,
                             struct field_list *fields)
{
	const struct element_layout *layout = catalogue_by_code(catalogue, element->code);
	const char *name =
		layout ? text_format(fields, "%s%s", catalogue->prefix, layout->name)
		       : text_format(fields, "%s" UNKNOWN_PREFIX "%u", catalogue->prefix, element->code);
	struct bytes content = buffer_bytes(element->content);
	const size_t first = fields->count;
	struct problem defect;

	if (!layout || !element_check(catalogue, element, &defect)) {
		fields_next_instance(fields);
		layout_read(&whole_content, content, name, fields);
	} else if (layout->structure == STRUCTURE_Q931_ELEMENTS && content.size) {
		elements_describe(read_q931(fields, content), fields);
	} else if (layout->structure == STRUCTURE_ENTRIES) {
		for (size_t size = 0; content.size; content = bytes_from(content, size)) {
			size = layout_group_end(content, 1);
			describe_fields(name, layout->fields, bytes_slice(content, 0, size), fields);
		}
	} else {
		describe_fields(name, layout->fields, content, fields);
	}
	fields_set_origin(fields, first, name, buffer_bytes(element->content));
}

void elements_describe(const struct element_list *list, struct field_list *fields)
{
	for (size_t i = 0; list && i < list->count; i++)
		describe_element(list->catalogue, &list->items[i], fields);
}

static bool edit_list(struct element_list *list, const struct edit *edit, struct problem *problem);

static bool edit_content(const struct catalogue *catalogue, struct element *element, const struct edit *edit,
                         struct problem *problem)
{
	if (is_nested(catalogue_by_code(catalogue, element->code), edit->name)) {
		struct element_list *inner = split_q931(element->content, buffer_bytes(element->content));

		if (!inner)
			return PROBLEM(problem, "access transport is malformed");
		if (!edit_list(inner, edit, problem))
			return false;
		join_q931(inner, element->content);
		return true;
	}

	const struct field_layout *field = catalogue_field(catalogue, edit->name);

	if (!field)
		return PROBLEM(problem, "there is no ISUP field %s", edit->name);
	return layout_write(field, element->content, edit->text, problem) ||
	       PROBLEM_IN(problem, "%s", edit->name);
}

static void append_blank(struct element_list *list, uint8_t code)
{
	const struct element_layout *layout = catalogue_by_code(list->catalogue, code);
	struct bytes blank = { 0 };
	struct problem unused;

	bytes_from_hex(list, layout ? layout->blank : "", &blank, &unused);
	elements_append(list, code, blank);
}

static bool list_has(const struct element_list *list, uint8_t code)
{
	EACH(element, list->items, list->count)
		if (element->code == code)
			return true;
	return false;
}

static bool edit_list(struct element_list *list, const struct edit *edit, struct problem *problem)
{
	const struct element_layout *layout = catalogue_by_name(list->catalogue, edit->name);
	const bool nested = is_nested(layout, edit->name);
	uint8_t code = layout ? layout->code : 0;

	if (!layout && !unknown_code(list->catalogue, edit->name, &code))
		return PROBLEM(problem, "there is no ISUP field %s", edit->name);
	if (edit->kind == EDIT_ADD && !nested) {
		append_blank(list, code);
		return true;
	}
	if (edit->kind != EDIT_REMOVE && !list_has(list, code))
		append_blank(list, code);
	for (size_t i = list->count; i-- > 0;) {
		if (list->items[i].code != code)
			continue;
		if ((nested || edit->kind == EDIT_SET) &&
		    !edit_content(list->catalogue, &list->items[i], edit, problem))
			return false;
		if (edit->kind == EDIT_REMOVE && (!nested || list->items[i].content->size == 0))
			ERASE(list->items, list->count, i);
		if (edit->scope == EDIT_LAST)
			break;
	}
	return true;
}

bool elements_add(struct element_list *list, const char *name, struct problem *problem)
{
	return edit_list(list, &(struct edit){ EDIT_ADD, name, NULL, EDIT_LAST }, problem);
}

bool elements_set(struct element_list *list, const char *name, const char *text, enum edit_scope scope,
                  struct problem *problem)
{
	if (scope == EDIT_APPEND)
		return elements_add(list, name, problem) && elements_set(list, name, text, EDIT_LAST, problem);
	return edit_list(list, &(struct edit){ EDIT_SET, name, text, scope }, problem);
}

bool elements_remove(struct element_list *list, const char *name, struct problem *problem)
{
	return edit_list(list, &(struct edit){ EDIT_REMOVE, name, NULL, EDIT_EVERY }, problem);
}
