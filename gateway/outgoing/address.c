/* The called number: its route, its end, and its URI with portability (RFC 4694) and carrier selection. */
#include "gateway/outgoing/call.h"

#include <string.h>

/* Both are international. */
struct destination {
	const char *number;
	/* NULL if the number is not ported. */
	const char *routing_number;
};

static struct destination destination_of(struct outgoing_call *call)
{
	const struct config *config = call->config;
	const char *called =
		international_number(call, config, fields_number(call->iam, "called.nature"), call->digits);
	const char *directory = number_in(call, config, call->iam, "called_directory");
	const char *routing = phone_digits(call, fields_text(call->iam, "routing_number.digits"));
	const struct route *route = route_for(config->sip_routes, called);
	const size_t prefix = route ? (size_t)route->routing_number_length : 0;

	if (config->options.portability == PORTABILITY_DIRECTORY_NUMBER && directory)
		return (struct destination){ directory, called };
	if (config->options.portability == PORTABILITY_ROUTING_NUMBER && routing)
		return (struct destination){ called,
			                     international_number(call, config, NATURE_NATIONAL, routing) };
	if (config->options.portability == PORTABILITY_CONCATENATED && prefix && strlen(called) > prefix)
		return (struct destination){ international_number(call, config, NATURE_NATIONAL,
			                                          called + prefix),
			                     text_head(call, called, prefix) };
	return (struct destination){ called, NULL };
}

const struct route *outgoing_route(struct outgoing_call *call)
{
	return route_for(call->config->sip_routes, destination_of(call).number);
}

bool outgoing_could_route(struct outgoing_call *call)
{
	return routes_could_take(call->config->sip_routes, destination_of(call).number);
}

bool outgoing_is_routable(struct outgoing_call *call)
{
	return route_has_enough(outgoing_route(call), destination_of(call).number);
}

bool outgoing_address_is_complete(struct outgoing_call *call)
{
	const char *number = destination_of(call).number;

	return call->end_of_pulsing || call->digits_timed_out ||
	       (long)strlen(number) >= call->config->longest_number ||
	       route_has_all(outgoing_route(call), number);
}

const char *outgoing_request_uri(struct outgoing_call *call)
{
	const struct destination destination = destination_of(call);
	const char *carrier = phone_digits(call, fields_text(call->iam, "tns.digits"));
	const char *indicator =
		value_name_of(dial_around_indicators, fields_number(call->iam, "carrier_selection"));
	struct buffer *subscriber = buffer_new(call);

	buffer_printf(subscriber, "+%s", destination.number);
	if (carrier && call->config->options.carrier_routing)
		buffer_printf(subscriber, ";cic=+%s%s", call->config->country_code, carrier);
	if (indicator && call->config->options.carrier_routing)
		buffer_printf(subscriber, ";dai=%s", indicator);
	if (destination.routing_number)
		buffer_printf(subscriber, ";npdi;rn=+%s", destination.routing_number);
	return phone_uri_text(call, call->config, buffer_text(subscriber));
}
