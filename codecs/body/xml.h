/* XML as a tree of names and texts, read and written by libxml2. What is read cannot be trusted. */
#pragma once

#include "codecs/body/mime.h"

enum {
	XML_DEPTH_LIMIT = 256,
};

/* An element; or an attribute, whose name starts with @. Names are without their prefix. */
struct xml_node {
	const char *name;
	/* As read. NULL for none. */
	const char *namespace;
	/* What stands directly in it, without the white space around that. */
	const char *text;
	struct xml_node **children;
	size_t child_count;
};

struct xml_document {
	struct xml_node *root;
	bool has_declaration;
	bool is_utf8;
};

/*
 * Refuses a document type declaration, so no entity is ever expanded or fetched. The encoding is that of a byte
 * order mark, or else of the part's charset parameter, or else of the XML declaration.
 */
bool xml_parse(TALLOC_CTX *owner, const struct mime_part *part, struct xml_document *document,
               struct problem *problem);

struct xml_node *xml_new(TALLOC_CTX *owner, const char *name);
struct xml_node *xml_add(struct xml_node *parent, const char *name);
bool xml_is_attribute(const struct xml_node *node);

/* The first child of that name, or NULL. `parent` may be NULL. */
struct xml_node *xml_child(const struct xml_node *parent, const char *name);

/* The last child if it has that name, and otherwise a new one. */
struct xml_node *xml_continue(struct xml_node *parent, const char *name);

/* In UTF-8, with every element in the one namespace. */
struct bytes xml_encode(TALLOC_CTX *owner, const struct xml_node *root, const char *namespace);
