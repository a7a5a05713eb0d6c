/* Values that a purpose says are not interworked. */
#pragma once

#include "tp/steps/identities.h"

/* The party's number is nowhere on the SIP side. One so short that it could turn up by chance is not sought. */
void expect_number_discarded(struct call *call, struct party party);

/*
 * No ISUP message meets the terms, or has the text anywhere. In SIP-I only the terms count, since the text may
 * stay in the headers around the ISUP.
 */
void expect_kept_from_isup(struct call *call, struct term terms, const char *text);
