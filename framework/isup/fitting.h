/* What the PIXIT changes in the tester's ISUP messages. */
#pragma once

#include "codecs/isup/isup.h"
#include "framework/core/call.h"

/*
 * For a message to which a case has made these edits, which always win. Only one for the ISUP side, and not one
 * in a body on the SIP side, gets that side's prefix and form of numbers.
 */
void isup_fit(struct call *call, struct isup_message *message, struct field_edits edits, enum pco side);
