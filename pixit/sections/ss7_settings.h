/* The "ss7" section, which a PIXIT and the reference gateway's configuration share. */
#pragma once

#include "codecs/isup/values.h"
#include "pixit/reading/settings.h"

enum ss7_protocol {
	SS7_M3UA,
	SS7_M2PA,
	/* Within the process; no file can ask for it */
	SS7_LOOP,
};

enum ss7_transport {
	SS7_SCTP,
	SS7_TCP,
};

enum ss7_role {
	SS7_ROLE_ASP,
	SS7_ROLE_SG,
	SS7_ROLE_IPSP,
};

enum traffic_mode {
	TRAFFIC_MODE_UNSTATED,
	TRAFFIC_OVERRIDE,
	TRAFFIC_LOADSHARE,
	TRAFFIC_BROADCAST,
};

/* The values are those on the wire. */
enum network_indicator {
	NETWORK_INTERNATIONAL,
	NETWORK_INTERNATIONAL_SPARE,
	NETWORK_NATIONAL,
	NETWORK_NATIONAL_SPARE,
};

struct ss7_settings {
	enum ss7_protocol protocol;
	enum ss7_transport transport;
	enum ss7_role role;
	struct address connect;
	struct address listen;
	struct address connect_from;
	struct text_list more_local_hosts;
	struct text_list more_remote_hosts;
	long routing_context;
	enum traffic_mode traffic_mode;
	/* 0 for none. */
	usec_t heartbeat;
	long link_code;
	long point_code_bits;
	long adjacent_point_code;
	enum network_indicator network_indicator;
	long local_point_code;
	/* Not in the shared table: each file has its own name for the other end. */
	long remote_point_code;
	enum user_part user_part;
	struct circuit_set cics;
	struct identifier asp_identifier;
	struct identifier network_appearance;
};

extern const struct setting ss7_settings_table[];

/* Checks the rules that span several settings, and gives the point codes their values. */
bool ss7_settings_settle(struct ss7_settings *settings, const char *remote_key, struct problem *problem);

/* Its three parts, which do not depend on each other. */
bool ss7_settings_settle_point_codes(struct ss7_settings *settings, const char *remote_key,
                                     struct problem *problem);
bool ss7_settings_check_ends(const struct ss7_settings *settings, struct problem *problem);
bool ss7_settings_check_circuits(const struct ss7_settings *settings, struct problem *problem);

enum {
	VIRTUAL_CIRCUITS_EACH_WAY = 512,
};

/* Where ISUP travels inside SIP, these stand for the calls. The first half are for the calls of this end. */
struct circuit_set virtual_circuits(TALLOC_CTX *owner);
