/* Call diversion: History-Info and ISUP's redirection parameters (TS 29.163 7.4.6, 7.5.4). */
#pragma once

#include "codecs/sip/history.h"
#include "gateway/mapping/numbers.h"
#include "gateway/services/service.h"

/* The SIP causes of the reasons, other than "unknown". A cause maps back to its first entry. */
const struct value_name *diversion_causes(const struct config *config);

bool diversion_is_in(const struct served_call *call, const struct received *source);
void diversion_to_isup(struct served_call *call, const struct received *source, struct isup_message *message);
