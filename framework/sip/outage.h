/* Which rows a failure of the SIP transport harms. */
#pragma once

#include "framework/sip/transport.h"

/* For `failed` of the PCO's transport_user. */
void outage_strike(struct transport_user *user, sip_path path, const char *reason);
