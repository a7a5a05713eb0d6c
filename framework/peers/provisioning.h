/* The differences in a gateway's messages that the PIXIT says it is provisioned for. */
#pragma once

#include "framework/core/call.h"

/* Makes each a reason for `inconc` where it would fail a purpose of this call. */
void allow_for_provisioning(struct call *call);
