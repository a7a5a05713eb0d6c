#include "codecs/body/xml.h"

#include "codecs/body/xml_library.h"

#include <libxml/xmlsave.h>

/* What libxml2 gives as `standalone` for a document with no XML declaration. */
enum {
	NO_DECLARATION = -1,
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

	*PUSH(parent, parent->children, parent->child_count) = child;
	return child;
}

bool xml_is_attribute(const struct xml_node *node)
{
	return node->name[0] == '@';
}

struct xml_node *xml_child(const struct xml_node *parent, const char *name)
{
	for (size_t i = 0; parent && i < parent->child_count; i++)
		if (text_equal(parent->children[i]->name, name))
			return parent->children[i];
	return NULL;
}

struct xml_node *xml_continue(struct xml_node *parent, const char *name)
{
	struct xml_node *last = parent->child_count ? parent->children[parent->child_count - 1] : NULL;

	return last && text_equal(last->name, name) ? last : xml_add(parent, name);
}

static void copy_value(struct xml_node *node, const xmlNs *namespace, const xmlNode *first_child)
{
	struct buffer *text = buffer_new(node);

	for (const xmlNode *child = first_child; child; child = child->next)
		if (child->content && (child->type == XML_TEXT_NODE || child->type == XML_CDATA_SECTION_NODE))
			buffer_add(text, bytes_of_text((const char *)child->content));
	node->text = text_trimmed(node, buffer_text(text), text->size);
	if (namespace && namespace->href && *namespace->href)
		node->namespace = text_copy(node, (const char *)namespace->href);
	talloc_free(text);
}

static void copy_element(struct xml_node *node, const xmlNode *element)
{
	copy_value(node, element->ns, element->children);
	for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next)
		copy_value(xml_add(node, text_format(node, "@%s", (const char *)attribute->name)),
		           attribute->ns, attribute->children);
	for (const xmlNode *child = element->children; child; child = child->next)
		if (child->type == XML_ELEMENT_NODE)
			copy_element(xml_add(node, (const char *)child->name), child);
}

bool xml_parse(TALLOC_CTX *owner, const struct mime_part *part, struct xml_document *document,
               struct problem *problem)
{
	xmlDoc *parsed = xml_library_parse(part, problem);

	if (!parsed)
		return false;

	const xmlNode *root = xmlDocGetRootElement(parsed);
	const char *outer = xml_outer_encoding(owner, part);
	const char *encoding = outer ? outer : (const char *)parsed->encoding;

	document->root = xml_new(owner, (const char *)root->name);
	document->has_declaration = parsed->standalone != NO_DECLARATION;
	document->is_utf8 = !encoding || text_equal_any_case(encoding, "UTF-8") ||
	                    text_equal_any_case(encoding, "US-ASCII");
	copy_element(document->root, root);
	xmlFreeDoc(parsed);
	return true;
}

static void fill_element(xmlNode *element, const struct xml_node *node)
{
	xmlNodeAddContent(element, (const xmlChar *)node->text);
	EACH(child, node->children, node->child_count) {
		const xmlChar *name = (const xmlChar *)(*child)->name;

		if (xml_is_attribute(*child))
			memory_checked(xmlNewProp(element, name + 1, (const xmlChar *)(*child)->text));
		else
			fill_element(memory_checked(xmlNewChild(element, element->ns, name, NULL)), *child);
	}
}

struct bytes xml_encode(TALLOC_CTX *owner, const struct xml_node *root, const char *namespace)
{
	struct problem unheeded;

	xml_complaints_begin(&unheeded);

	xmlBuffer *text = memory_checked(xmlBufferCreate());
	xmlSaveCtxt *saver = memory_checked(xmlSaveToBuffer(text, "UTF-8", XML_SAVE_NO_EMPTY));
	xmlDoc *document = memory_checked(xmlNewDoc((const xmlChar *)"1.0"));
	xmlNode *element = memory_checked(xmlNewDocNode(document, NULL, (const xmlChar *)root->name, NULL));

	xmlDocSetRootElement(document, element);
	xmlSetNs(element, memory_checked(xmlNewNs(element, (const xmlChar *)namespace, NULL)));
	fill_element(element, root);
	xmlSaveDoc(saver, document);
	xmlSaveClose(saver);
	xml_complaints_end();

	const struct bytes encoded =
		bytes_copy(owner, (struct bytes){ xmlBufferContent(text), (size_t)xmlBufferLength(text) });

	xmlBufferFree(text);
	xmlFreeDoc(document);
	return encoded;
}
