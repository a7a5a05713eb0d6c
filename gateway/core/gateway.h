/* The running gateway. */
#pragma once

#include "gateway/audio/bearer.h"
#include "gateway/sip/agent.h"
#include "gateway/trunk/trunk.h"

struct gateway {
	const struct config *config;
	struct trunk *trunk;
	struct agent *agent;
	struct bearer *bearer;
	struct transactions *transactions;
	struct request_handler outside_dialogs;
	struct trunk_user from_trunk;
	/* Owns the calls, which must go before the agent and the trunk. */
	TALLOC_CTX *call_owner;
	struct incoming_call **incoming_calls;
	size_t incoming_count;
	unsigned long calls_so_far;
};
