/* The caller's category: the cpc parameter of P-Asserted-Identity, and for an operator Accept-Language. */
#pragma once

#include "gateway/mapping/identity.h"

long category_in(TALLOC_CTX *owner, const struct config *config, const struct header_list *invite);

/* These two give NULL if the category has none. */
const char *category_parameter(long category);
const char *category_language(long category);
