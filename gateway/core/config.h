/* The gateway's options. Members are named as the keys of its JSON file. */
#pragma once

#include "pixit/ss7_settings.h"

enum precondition_mode {
	PRECONDITIONS_UNSUPPORTED,
	/* The IAM goes at once, and a COT when they are met */
	PRECONDITIONS_WITH_COT,
	PRECONDITIONS_DEFER_IAM,
};

enum overlap_mode {
	OVERLAP_NONE,
	OVERLAP_IN_DIALOG,
	OVERLAP_MULTIPLE_INVITES,
};

enum portability_mode {
	PORTABILITY_NONE,
	PORTABILITY_DIRECTORY_NUMBER,
	PORTABILITY_CONCATENATED,
	PORTABILITY_ROUTING_NUMBER,
};

/* Lengths are those of whole international numbers. */
struct route {
	const char *prefix;
	long routable_length;
	long full_length;
	bool fallback;
};

struct config {
	struct {
		struct address listen;
	} sip;
	struct ss7_settings ss7;
	struct circuit_set outgoing_cics;
	const char *country_code;
	/* Of struct route. */
	struct setting_list routes;
	struct {
		enum precondition_mode preconditions;
		enum overlap_mode overlap;
		enum portability_mode portability;
		bool portability_status;
		bool carrier_routing;
		bool pstn_xml;
		bool teleservice_information;
		bool digital_calls_are_isdn;
		bool early_media;
		const char *media_resource;
		double hop_counter_factor;
		bool repeat_attempt;
	} options;
	struct {
		long port;
	} media;
	struct {
		usec_t T1;
		usec_t T5;
		usec_t T7;
		usec_t T9;
		usec_t digits;
	} timers;
};

struct config *config_read(TALLOC_CTX *owner, const char *path, struct problem *problem);

/* The route with the longest prefix of an international number, or NULL. */
const struct route *config_route(const struct config *config, const char *number);

/* Whether more digits could still make the number fit a route. */
bool config_could_route(const struct config *config, const char *number);

void config_describe(struct buffer *out);
