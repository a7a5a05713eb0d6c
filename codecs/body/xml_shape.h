/* Our own description of what an XML body may hold, and the check against it. xml_bodies.c has the bodies. */
#pragma once

#include "codecs/body/xml.h"

enum xml_form {
	XML_TEXT,
	/* From `shortest` to `longest` binary digits, or octets in hex */
	XML_BITS,
	XML_OCTETS,
	XML_NUMBER,
	/* One of `words` */
	XML_WORD,
	/* These three hold `children`: in their order, and no others; just one of them; or, where the schema of
	 * the purposes' release is not at hand, in any order and beside ones that we do not know. */
	XML_SEQUENCE,
	XML_CHOICE,
	XML_OPEN,
	/* No source at hand says what it holds */
	XML_UNDESCRIBED,
};

/* An element, or an attribute as @name. Lists of shapes and of words end with a NULL name. */
struct xml_shape {
	const char *name;
	/* How often it may occur in its parent. */
	unsigned least;
	unsigned most;
	enum xml_form form;
	/* Another source's name for it, or NULL. */
	const char *other_name;
	unsigned shortest;
	unsigned longest;
	const char *const *words;
	const struct xml_shape *children;
};

/*
 * Checks the tree, and leaves in it only what the shape describes, under the shape's own names. Elements of
 * other namespaces are extensions, and like unknown attributes they are dropped.
 */
bool xml_conform(struct xml_node *root, const struct xml_shape *shape, const char *namespace,
                 struct problem *problem);

/* For writing: gives each element of the tree its other name, where it has one. */
void xml_use_other_names(struct xml_node *node, const struct xml_shape *shape);
