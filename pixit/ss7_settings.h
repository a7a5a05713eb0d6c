/* The "ss7" section, which a PIXIT and the reference gateway's configuration share. */
#pragma once

#include "codecs/isup/values.h"
#include "pixit/settings.h"

enum ss7_protocol {
	SS7_M3UA,
};

enum ss7_transport {
	SS7_SCTP,
	SS7_TCP,
};

enum ss7_role {
	SS7_ROLE_ASP,
	SS7_ROLE_SG,
};

/* The values are those on the wire. */
enum network_indicator {
	NETWORK_INTERNATIONAL,
	NETWORK_INTERNATIONAL_SPARE,
	NETWORK_NATIONAL,
	NETWORK_NATIONAL_SPARE,
};

enum {
	HIGHEST_POINT_CODE = 0xffffff,
};

struct ss7_settings {
	enum ss7_protocol protocol;
	enum ss7_transport transport;
	enum ss7_role role;
	struct address connect;
	struct address listen;
	long routing_context;
	enum network_indicator network_indicator;
	long local_point_code;
	/* Not in the shared table: each file has its own name for the other end. */
	long remote_point_code;
	enum user_part user_part;
	struct circuit_set cics;
};

extern const struct setting ss7_settings_table[];

/* The rules that span several settings. */
bool ss7_settings_check(const struct ss7_settings *settings, struct problem *problem);
