#include "gateway/config/routes.h"

#include <string.h>

const struct route *route_for(struct setting_list routes, const char *number)
{
	const struct route *best = NULL;

	EACH(route, (const struct route *)routes.items, routes.count)
		if (text_after(number, route->prefix) &&
		    (!best || strlen(route->prefix) > strlen(best->prefix)))
			best = route;
	return best;
}

bool routes_could_take(struct setting_list routes, const char *number)
{
	EACH(route, (const struct route *)routes.items, routes.count)
		if (text_after(number, route->prefix) || text_after(route->prefix, number))
			return true;
	return false;
}

bool route_has_enough(const struct route *route, const char *number)
{
	return route && (long)strlen(number) >= route->routable_length;
}

bool route_has_all(const struct route *route, const char *number)
{
	return route && route->full_length && (long)strlen(number) >= route->full_length;
}
