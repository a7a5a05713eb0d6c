#include "codecs/body/document_tables.h"
#include "codecs/body/xml_bodies.h"
#include "codecs/sip/uri_fields.h"

#include <stdlib.h>
#include <string.h>

static const struct {
	int base;
	long highest;
} number_forms[] = {
	[LEAF_BOOLEAN] = { 2, 1 },
	[LEAF_BIT] = { 2, 1 },
	[LEAF_TWO_BITS] = { 2, 3 },
	[LEAF_TWO_OCTETS] = { 16, UINT16_MAX },
};

static bool is_number(const struct document_leaf *leaf)
{
	return leaf->kind >= LEAF_BOOLEAN;
}

static const struct document *document_of_part(const struct mime_part *part)
{
	for (const struct document *document = documents; document->scope; document++)
		if (mime_part_is(part, document->type))
			return document;
	return NULL;
}

static const struct document *document_of_field(const char *name)
{
	for (const struct document *document = documents; document->scope; document++)
		if (field_is_within(name, document->scope))
			return document;
	return NULL;
}

/* The leaf of that name, or the URI that has it as a part. */
static const struct document_leaf *leaf_of_field(const char *name)
{
	const struct document *document = document_of_field(name);

	for (const struct document_leaf *leaf = document ? document->leaves : NULL; leaf && leaf->field; leaf++)
		if (leaf->kind == LEAF_URI ? field_is_within(name, leaf->field) : text_equal(name, leaf->field))
			return leaf;
	return NULL;
}

bool document_is_known(const struct mime_part *part)
{
	return document_of_part(part);
}

bool document_has_field(const char *name)
{
	return leaf_of_field(name) || (document_of_field(name) && !strchr(name, '.'));
}

/* Numbers occur only in XML, whose shape has been checked. */
static void read_at(const struct document *document, const char *path, const char *text,
                    struct field_list *fields)
{
	for (const struct document_leaf *leaf = document->leaves; leaf->field; leaf++) {
		if (!text_equal_any_case(leaf->path, path))
			continue;
		if (!is_number(leaf))
			fields_add_text(fields, leaf->field, text);
		else if (text_equal(text, "true"))
			fields_add_number(fields, leaf->field, 1);
		else
			fields_add_number(fields, leaf->field,
			                  strtol(text, NULL, number_forms[leaf->kind].base));
	}
}

static bool leads_to_a_leaf(const struct document *document, const char *path)
{
	for (const struct document_leaf *leaf = document->leaves; leaf->field; leaf++)
		if (text_after(leaf->path, path))
			return true;
	return false;
}

static void read_node(const struct document *document, const struct xml_node *node, const char *path,
                      struct field_list *fields)
{
	if (!leads_to_a_leaf(document, path))
		return;
	if (text_equal(path, document->repeated))
		fields_next_instance(fields);
	EACH(child, node->children, node->child_count)
		read_node(document, *child,
		          text_format(fields, "%s%s%s", path, (*child)->name,
		                      xml_is_attribute(*child) ? "" : "/"),
		          fields);
	read_at(document, path, node->text, fields);
}

static bool read_xml(const struct document *document, const struct mime_part *part, struct field_list *fields,
                     struct problem *problem)
{
	const struct xml_node *root = xml_body_read(fields, part, problem);

	if (root)
		read_node(document, root, "", fields);
	return root;
}

static bool read_lines(const struct document *document, const struct mime_part *part, struct field_list *fields,
                       struct problem *problem)
{
	struct header_list *lines = headers_new(fields);
	struct bytes rest =
		bytes_of_text(text_format(lines, "%s\r\n\r\n", bytes_to_text(lines, part->content)));

	if (!headers_parse(lines, &rest, problem))
		return PROBLEM_IN(problem, "the %s body", document->type);
	EACH(line, lines->items, lines->count)
		read_at(document, line->name, line->value, fields);
	return true;
}

bool document_read(const struct mime_part *part, struct field_list *fields, struct problem *problem)
{
	const struct document *document = document_of_part(part);

	fields_next_instance(fields);
	fields_add_text(fields, document->scope, "");
	return (xml_body_of(document->type) ? read_xml : read_lines)(document, part, fields, problem);
}

/* NULL if the field is not there. */
static const char *written_value(TALLOC_CTX *owner, const struct document_leaf *leaf,
                                 const struct field_list *fields)
{
	const long number = fields_number(fields, leaf->field);

	if (!is_number(leaf) || number == FIELD_ABSENT)
		return fields_text(fields, leaf->field);
	if (leaf->kind == LEAF_BOOLEAN)
		return number ? "true" : "false";
	if (leaf->kind == LEAF_TWO_BITS)
		return text_format(owner, "%ld%ld", number >> 1, number & 1);
	return text_format(owner, leaf->kind == LEAF_BIT ? "%ld" : "%04lX", number);
}

static void put_at(struct xml_node *node, struct text_list path, const char *value)
{
	EACH(step, path.items, path.count)
		node = xml_continue(node, *step);
	node->text = value;
}

static struct bytes write_xml(TALLOC_CTX *owner, const struct document *document,
                              const struct field_list *fields)
{
	const struct xml_body *body = xml_body_of(document->type);
	struct xml_node *root = xml_new(owner, body->root->name);

	for (const struct document_leaf *leaf = document->leaves; leaf->field; leaf++)
		if (fields_text(fields, leaf->field))
			put_at(root, text_split(root, leaf->path, "/"), written_value(root, leaf, fields));
	return xml_encode(owner, root, body->namespace);
}

static struct bytes write_lines(TALLOC_CTX *owner, const struct document *document,
                                const struct field_list *fields)
{
	struct buffer *out = buffer_new(owner);

	for (const struct document_leaf *leaf = document->leaves; leaf->field; leaf++)
		if (fields_text(fields, leaf->field))
			buffer_printf(out, "%s: %s\r\n", leaf->path, written_value(out, leaf, fields));
	return buffer_bytes(out);
}

void documents_write(TALLOC_CTX *owner, const struct field_list *fields, struct mime_parts *parts)
{
	for (const struct document *document = documents; document->scope; document++)
		if (fields_have(fields, document->scope))
			mime_add(owner, parts, document->type, document->disposition,
			         (xml_body_of(document->type) ? write_xml : write_lines)(owner, document,
			                                                                 fields));
}

void documents_describe(const struct field_list *read, struct field_list *fields)
{
	fields_add_all(fields, read);
	EACH(field, read->items, read->count)
		if (leaf_of_field(field->name) && leaf_of_field(field->name)->kind == LEAF_URI)
			uri_describe(field->name, field->text, fields);
}

/* Those of the element that holds the leaf, and of the elements around that. */
static void add_mandatory_fields(struct field_list *fields, const struct document_leaf *added)
{
	for (const struct document_leaf *leaf = document_of_field(added->field)->leaves; leaf->field; leaf++) {
		size_t parent_length = strlen(leaf->path) - 1;

		while (parent_length && leaf->path[parent_length - 1] != '/')
			parent_length--;
		if (leaf->usual && strncmp(leaf->path, added->path, parent_length) == 0 &&
		    !fields_text(fields, leaf->field))
			fields_add_text(fields, leaf->field, leaf->usual);
	}
}

bool document_set(struct field_list *fields, const char *name, const char *text, struct problem *problem)
{
	const struct document_leaf *leaf = leaf_of_field(name);
	long number = 0;

	if (!document_has_field(name))
		return PROBLEM(problem, "no body has a field %s", name);
	if (leaf && !text_equal(name, leaf->field)) {
		text = uri_edited(fields, fields_text(fields, leaf->field), name + strlen(leaf->field) + 1,
		                  text);
		if (!text)
			return PROBLEM(problem, "the field %s cannot be set here", name);
		name = leaf->field;
	}
	if (text && strpbrk(text, "\r\n"))
		return PROBLEM(problem, "a value for %s cannot hold a line break", name);
	if (text && leaf && is_number(leaf) &&
	    (!text_to_number(text, &number) || number > number_forms[leaf->kind].highest))
		return PROBLEM(problem, "%s takes a number up to %ld", name, number_forms[leaf->kind].highest);
	fields_remove(fields, name);
	if (text)
		fields_add_text(fields, name, text);
	if (text && leaf)
		add_mandatory_fields(fields, leaf);
	return true;
}

void document_put_text(struct field_list *fields, const char *name, const char *text)
{
	struct problem problem;

	edit_must_succeed(document_set(fields, name, text, &problem), &problem);
}

void document_put(struct field_list *fields, const char *name, long number)
{
	document_put_text(fields, name, text_of_number(fields, number));
}
