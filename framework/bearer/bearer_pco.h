/* The bearer PCO, as the rest of the framework sees it. Cases see framework/api/bearer.h. */
#pragma once

#include "framework/core/call.h"

/* The port for the call's SDP. In a case that listens, it is that of a socket of the call's own. */
long bearer_sip_port(struct call *call);
