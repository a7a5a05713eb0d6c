/*
 * Network management (RFC 4666 4.5). libosmo-sigtran tells a user part nothing of it, refuses it in some states
 * and roles where it is legal, and answers an audit of its own point code with DUNA.
 */
#pragma once

#include "link/m3ua/m3ua_link.h"

/* False if the frame is of another kind, or lacks its point codes. */
bool destinations_take(TALLOC_CTX *scratch, struct m3ua_link *link, struct bytes frame);
