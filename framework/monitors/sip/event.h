/* What a SIP rule is given. */
#pragma once

#include "framework/monitors/sip/monitor.h"

struct sip_event {
	struct scrutiny scrutiny;
	const struct sip_reading *reading;
	struct sip_path_traits traits;
};
