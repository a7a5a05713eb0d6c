/* What an ISUP rule is given. */
#pragma once

#include "framework/monitors/isup/circuit.h"
#include "framework/monitors/isup/monitor.h"

struct isup_event {
	struct scrutiny scrutiny;
	const struct isup_reading *reading;
	/* NULL only for the first rule of the format rules. */
	const struct isup_message *message;
	struct isup_path_traits traits;
	/* The two ends of the message's circuit, as they were before it. */
	const struct circuit_end *sender;
	const struct circuit_end *receiver;
};

#define EACH_PARAMETER(parameter, message) \
	EACH(parameter, (message)->parameters->items, (message)->parameters->count)
