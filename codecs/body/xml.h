/* XML as a tree of names and texts. What is read cannot be trusted. */
#pragma once

#include "base/bytes.h"

enum {
	XML_DEPTH_LIMIT = 256,
};

/* An element; or an attribute, whose name starts with @. Names are without their namespace. */
struct xml_node {
	const char *name;
	/* What stands directly in it, without the white space around that. */
	const char *text;
	struct xml_node *parent;
	struct xml_node **children;
	size_t child_count;
};

/*
 * Gives the root, or NULL. Refuses a document type declaration, so no entity is ever expanded or fetched.
 * `title` opens the problem's text.
 */
struct xml_node *xml_parse(TALLOC_CTX *owner, struct bytes text, const char *title, struct problem *problem);

struct xml_node *xml_new(TALLOC_CTX *owner, const char *name);
struct xml_node *xml_add(struct xml_node *parent, const char *name);
bool xml_is_attribute(const struct xml_node *node);

struct bytes xml_encode(TALLOC_CTX *owner, const struct xml_node *root, const char *namespace);
