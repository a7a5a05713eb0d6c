/* The PICS: what a gateway's supplier says that it supports. */
#pragma once

#include "pixit/expression.h"
#include "pixit/proforma.h"

struct pics {
	const char *path;
	const struct proforma *proforma;
	struct answers answers;
};

struct pics *pics_read(TALLOC_CTX *owner, const char *path, struct problem *problem);

/*
 * Sets `why_not` to NULL if the PICS selects the expression, and otherwise to the items that rule it out.
 * Fails if that depends on an item that the PICS leaves out.
 */
bool pics_selects(TALLOC_CTX *owner, const struct pics *pics, const char *selection, const char **why_not,
                  struct problem *problem);
