/* Where the fields of each document stand. */
#pragma once

#include "codecs/body/documents.h"

enum leaf_kind {
	LEAF_TEXT,
	LEAF_URI,
	/* These four are numbers */
	LEAF_BOOLEAN,
	LEAF_BIT,
	LEAF_TWO_BITS,
	LEAF_TWO_OCTETS,
};

struct document_leaf {
	const char *field;
	/* Elements below the root, each ending in a slash, or an attribute as @name. Or the name of a line. */
	const char *path;
	enum leaf_kind kind;
	/* For a mandatory one, what it is until it is set. Otherwise NULL. */
	const char *usual;
};

struct document {
	const char *scope;
	/* Of XML that xml_bodies.h knows, or else of `name: value` lines. */
	const char *type;
	/* May be NULL. */
	const char *disposition;
	/* In the order of the schema. Ends with a NULL field. */
	const struct document_leaf *leaves;
	/* The path of an element that starts an occurrence, or NULL. */
	const char *repeated;
};

/* Ends with a NULL scope. */
extern const struct document documents[];
