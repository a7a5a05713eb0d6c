/* Which numbers go to a side. Numbers and their lengths are those of whole international numbers. */
#pragma once

#include "pixit/reading/settings.h"

struct route {
	const char *prefix;
	long routable_length;
	/* 0 if the length is open. */
	long full_length;

	/* To the ISUP side. */
	bool fallback;
	bool user_groups;

	/* To the SIP side. */
	bool overlap;
	bool pstn_transit;
	long routing_number_length;
};

/* The route with the longest prefix of the number, or NULL. */
const struct route *route_for(struct setting_list routes, const char *number);

/* Whether the number fits a route, or more digits could still make it. */
bool routes_could_take(struct setting_list routes, const char *number);

/* `route` may be NULL in these. */
bool route_has_enough(const struct route *route, const char *number);
bool route_has_all(const struct route *route, const char *number);
