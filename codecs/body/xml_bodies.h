/* The XML bodies that we know: the type, the namespace and the structure of each. */
#pragma once

#include "codecs/body/xml_shape.h"

struct xml_body {
	const char *type;
	const char *namespace;
	const struct xml_shape *root;
	bool needs_declaration;
	bool needs_utf8;
};

/* NULL for a type that we do not know. */
const struct xml_body *xml_body_of(const char *type);

/* The root of a part of a known type, as xml_conform leaves it; or NULL. */
const struct xml_node *xml_body_read(TALLOC_CTX *owner, const struct mime_part *part, struct problem *problem);
