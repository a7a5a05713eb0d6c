#include "codecs/body/xml.h"

#include "base/text.h"

#include <expat.h>
#include <string.h>

/* expat puts this between a namespace and a name. */
#define NAMESPACE_END '\n'

struct reading {
	XML_Parser parser;
	/* Its one child is the root. */
	struct xml_node *document;
	struct xml_node *open;
	size_t depth;
	/* Of each open element. */
	struct buffer *texts[XML_DEPTH_LIMIT];
	/* Why we stopped the parser, or NULL. */
	const char *refusal;
};

struct xml_node *xml_new(TALLOC_CTX *owner, const char *name)
{
	struct xml_node *node = NEW(owner, struct xml_node);

	node->name = text_copy(node, name);
	node->text = "";
	return node;
}

struct xml_node *xml_add(struct xml_node *parent, const char *name)
{
	struct xml_node *child = xml_new(parent, name);

	child->parent = parent;
	*PUSH(parent, parent->children, parent->child_count) = child;
	return child;
}

bool xml_is_attribute(const struct xml_node *node)
{
	return node->name[0] == '@';
}

static const char *local_name(const char *name)
{
	const char *namespace_end = strrchr(name, NAMESPACE_END);

	return namespace_end ? namespace_end + 1 : name;
}

static void refuse(struct reading *reading, const char *why)
{
	reading->refusal = why;
	XML_StopParser(reading->parser, XML_FALSE);
}

static void on_doctype(void *context, const char *name, const char *system_id, const char *public_id,
                       int has_subset)
{
	(void)name, (void)system_id, (void)public_id, (void)has_subset;
	refuse(context, "a document type declaration is not accepted");
}

static void on_start(void *context, const char *name, const char **attributes)
{
	struct reading *reading = context;

	if (reading->depth == XML_DEPTH_LIMIT) {
		refuse(reading, text_format(reading, "elements are nested more than %d deep", XML_DEPTH_LIMIT));
		return;
	}
	reading->open = xml_add(reading->open, local_name(name));
	reading->texts[reading->depth++] = buffer_new(reading);
	for (; *attributes; attributes += 2) {
		struct xml_node *attribute =
			xml_add(reading->open, text_format(reading, "@%s", local_name(attributes[0])));

		attribute->text = text_trimmed(attribute, attributes[1], strlen(attributes[1]));
	}
}

static void on_text(void *context, const char *text, int size)
{
	const struct reading *reading = context;

	buffer_add(reading->texts[reading->depth - 1], (struct bytes){ (const uint8_t *)text, (size_t)size });
}

static void on_end(void *context, const char *name)
{
	struct reading *reading = context;

	(void)name;
	/* An empty element still ends after its start was refused. */
	if (reading->refusal)
		return;

	const struct buffer *text = reading->texts[--reading->depth];

	reading->open->text = text_trimmed(reading->open, buffer_text(text), text->size);
	reading->open = reading->open->parent;
}

/* All that is judged is ASCII, so Latin-1 can stand in for an encoding that expat lacks. */
static int read_as_latin1(void *context, const char *name, XML_Encoding *encoding)
{
	(void)context, (void)name;
	for (size_t octet = 0; octet < COUNT_OF(encoding->map); octet++)
		encoding->map[octet] = (int)octet;
	return XML_STATUS_OK;
}

struct xml_node *xml_parse(TALLOC_CTX *owner, struct bytes text, const char *title, struct problem *problem)
{
	struct reading *reading = NEW(owner, struct reading);
	XML_Parser parser = memory_checked(XML_ParserCreateNS(NULL, NAMESPACE_END));
	struct xml_node *root = NULL;

	reading->parser = parser;
	reading->open = reading->document = xml_new(reading, "");
	XML_SetUserData(parser, reading);
	XML_SetStartDoctypeDeclHandler(parser, on_doctype);
	XML_SetElementHandler(parser, on_start, on_end);
	XML_SetCharacterDataHandler(parser, on_text);
	XML_SetUnknownEncodingHandler(parser, read_as_latin1, NULL);
	if (XML_Parse(parser, (const char *)text.data, (int)text.size, XML_TRUE) == XML_STATUS_OK) {
		root = talloc_steal(owner, reading->document->children[0]);
		root->parent = NULL;
	} else {
		problem_set(problem, "%s, line %lu: %s", title, XML_GetCurrentLineNumber(parser),
		            reading->refusal ? reading->refusal : XML_ErrorString(XML_GetErrorCode(parser)));
	}
	XML_ParserFree(parser);
	talloc_free(reading);
	return root;
}

static void write_escaped(struct buffer *out, const char *text)
{
	for (; *text; text++) {
		if (strchr("&<>\"", *text))
			buffer_printf(out, "&#%d;", *text);
		else
			buffer_add_octet(out, (uint8_t)*text);
	}
}

static void write_attribute(struct buffer *out, const char *name, const char *value)
{
	buffer_printf(out, " %s=\"", name);
	write_escaped(out, value);
	buffer_add_octet(out, '"');
}

static void write_element(struct buffer *out, const struct xml_node *element, const char *namespace)
{
	buffer_printf(out, "<%s", element->name);
	if (namespace)
		write_attribute(out, "xmlns", namespace);
	EACH(child, element->children, element->child_count)
		if (xml_is_attribute(*child))
			write_attribute(out, (*child)->name + 1, (*child)->text);
	buffer_add_octet(out, '>');
	write_escaped(out, element->text);
	EACH(child, element->children, element->child_count)
		if (!xml_is_attribute(*child))
			write_element(out, *child, NULL);
	buffer_printf(out, "</%s>", element->name);
}

struct bytes xml_encode(TALLOC_CTX *owner, const struct xml_node *root, const char *namespace)
{
	struct buffer *out = buffer_new(owner);

	buffer_printf(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
	write_element(out, root, namespace);
	buffer_add_octet(out, '\n');
	return buffer_bytes(out);
}
