#include "framework/monitors/sip/comparing.h"

bool via_is_kept(const struct sip_event *event, const char *original, const char *copy)
{
	if (text_equal(original, copy))
		return true;

	const struct text_list needed =
		header_split(event->scratch, text_without_spaces(event->scratch, original), ';');
	const struct text_list found =
		header_split(event->scratch, text_without_spaces(event->scratch, copy), ';');

	EACH(piece, needed.items, needed.count)
		if (!text_list_has(found, *piece) && !text_after(*piece, "rport") &&
		    !text_after(*piece, "received=") && !text_equal_any_case(*piece, "keep"))
			return false;
	return true;
}

void demand_party(const struct sip_event *event, const char *header, const char *uri, const char *source)
{
	EACH(own, event->uris.items, event->uris.count)
		if (text_equal(own->field, header) && !uris_name_one_party(event->scratch, own->text, uri))
			BREACH(event, header, "%s is %.100s, but %s had %.100s", header, own->text, source,
			       uri);
}

void demand_parties_of(const struct sip_event *event, const struct watched_transaction *request)
{
	static const char *const headers[] = { "From", "To" };

	EACH(header, headers, COUNT_OF(headers)) {
		const char *original = headers_get(request->headers, *header);

		if (!text_equal(original, event_header(event, *header)))
			demand_party(event, *header, header_uri(event->scratch, original), "the request");
	}
}

const char *route_text(const struct sip_event *event, struct text_list route)
{
	return route.count ? text_join(event->scratch, route, ", ") : "none";
}
