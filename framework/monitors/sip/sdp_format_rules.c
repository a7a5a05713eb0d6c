/* One session description by itself (RFC 4566). That it has its mandatory lines is part of reading it. */
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/rules.h"

#include <arpa/inet.h>
#include <stdlib.h>
#include <string.h>

enum {
	FIRST_DYNAMIC_TYPE = 96,
	HIGHEST_PAYLOAD_TYPE = 127,
	ORIGIN_WORDS = 6,
};

/* `order` has the types of line that may be there, and `single` those that may not repeat. */
static void demand_order(const struct sip_event *event, struct text_list lines, const char *order,
                         const char *single)
{
	const char *reached = NULL;

	EACH(line, lines.items, lines.count) {
		/* Each t= line has its r= lines after it. */
		const char *place = strchr(order, **line == 'r' ? 't' : **line);

		if (!place || (reached && (place < reached || (place == reached && strchr(single, *place))))) {
			BREACH(event, "sdp.line", "the SDP line \"%.60s\" is out of place", *line);
			return;
		}
		reached = place;
	}
}

static void check_order(const struct sip_event *event)
{
	demand_order(event, event->sdp->session, "vosiuepcbtzka", "vosiuczk");
	EACH(stream, event->sdp->streams, event->sdp->count)
		demand_order(event, stream->lines, "icbka", "ik");
}

/* The three words of a network, a kind of address and an address. A name may stand for either kind. */
static bool is_address(TALLOC_CTX *scratch, const char *const *words)
{
	const char *host = text_head(scratch, words[2], strcspn(words[2], "/"));
	const bool is_name = host[strspn(host, DECIMAL_DIGITS ".")] && !strpbrk(host, ":[");
	struct in6_addr address;

	if (!text_equal_any_case(words[0], "IN"))
		return true;
	if (text_equal_any_case(words[1], "IP4"))
		return is_name || inet_pton(AF_INET, host, &address) == 1;
	return text_equal_any_case(words[1], "IP6") && (is_name || inet_pton(AF_INET6, host, &address) == 1);
}

static bool is_well_formed(TALLOC_CTX *scratch, const char *line)
{
	const char *value = line + 2;
	long number = 0;

	if (*line == 'a')
		return is_sip_token(text_head(scratch, value, strcspn(value, ":"))) ||
		       strpbrk(value, "#$&^{|}");
	if (*line == 'b')
		return strchr(value, ':') && text_is_digits(strchr(value, ':') + 1);
	if (!strchr("oct", *line))
		return true;

	const struct text_list words = text_split(scratch, value, " ");

	if (*line == 'c')
		return words.count == 3 && is_address(scratch, words.items);
	if (*line == 't')
		return words.count == 2 && text_is_digits(words.items[0]) && text_is_digits(words.items[1]);
	return words.count == ORIGIN_WORDS && text_to_number(words.items[1], &number) &&
	       text_to_number(words.items[2], &number);
}

static void demand_syntax(const struct sip_event *event, struct text_list lines)
{
	EACH(line, lines.items, lines.count)
		if (!is_well_formed(event->scratch, *line))
			BREACH(event, "sdp.line", "the SDP line \"%.100s\" is malformed", *line);
}

static void check_syntax(const struct sip_event *event)
{
	demand_syntax(event, event->sdp->session);
	EACH(stream, event->sdp->streams, event->sdp->count)
		demand_syntax(event, stream->lines);
}

static void demand_mapping(const struct sip_event *event, const struct sdp_stream *stream, const char *format)
{
	const char *mapping =
		sdp_lines_find(stream->lines, text_format(event->scratch, "a=rtpmap:%s ", format));
	const struct text_list parts = text_split(event->scratch, mapping ? mapping : "", "/");
	long type = 0;

	if (!text_to_number(format, &type) || type > HIGHEST_PAYLOAD_TYPE)
		BREACH(event, "sdp.format", "the SDP has \"%.20s\" for an RTP payload type", format);
	else if (!mapping && type >= FIRST_DYNAMIC_TYPE)
		BREACH(event, "sdp.format", "the SDP has no rtpmap for the dynamic payload type %ld", type);
	else if (mapping && (parts.count < 2 || !text_is_digits(parts.items[1])))
		BREACH(event, "sdp.format", "the SDP's rtpmap \"%.60s\" is not an encoding and a clock rate",
		       mapping);
}

static void check_payload_types(const struct sip_event *event)
{
	EACH(stream, event->sdp->streams, event->sdp->count)
		if (stream->port && text_after(stream->proto, "RTP/"))
			EACH(format, stream->formats.items, stream->formats.count)
				demand_mapping(event, stream, *format);
}

static void check_packet_time(const struct sip_event *event)
{
	EACH(stream, event->sdp->streams, event->sdp->count) {
		const char *time = sdp_lines_find(stream->lines, "a=ptime:");

		if (time && stream->port && !(strtod(time, NULL) > 0))
			BREACH(event, "sdp.ptime", "the SDP's ptime is \"%.20s\"", time);
	}
}

static void demand_one_direction(const struct sip_event *event, struct text_list lines)
{
	static const char *const directions[] = { "a=sendrecv", "a=sendonly", "a=recvonly", "a=inactive" };
	size_t count = 0;

	EACH(direction, directions, COUNT_OF(directions))
		count += text_list_has(lines, *direction);
	if (count > 1)
		BREACH(event, "sdp.direction", "the SDP gives one stream %zu directions", count);
}

static void check_directions(const struct sip_event *event)
{
	demand_one_direction(event, event->sdp->session);
	EACH(stream, event->sdp->streams, event->sdp->count)
		demand_one_direction(event, stream->lines);
}

const struct rule sdp_format_rules[] = {
	{ "sdp.line-order",
	  "RFC 4566 5",
	  "The lines of a description come in their fixed order, and those that may be there once do not "
	  "repeat.",
	  { .sip = check_order } },
	{ "sdp.line-syntax",
	  "RFC 4566 9, RFC 3264 5",
	  "The o=, c=, b=, t= and a= lines are well-formed, and a connection address is of the kind that its "
	  "line names.",
	  { .sip = check_syntax } },
	{ "sdp.payload-types",
	  "RFC 4566 5.14, 6, RFC 3264 6.1",
	  "The formats of an RTP stream are payload types, and each dynamic one has a well-formed rtpmap.",
	  { .sip = check_payload_types } },
	{ "sdp.ptime", "RFC 3264 5.1", "A ptime is greater than zero.", { .sip = check_packet_time } },
	{ "sdp.one-direction",
	  "RFC 3264 5.1, RFC 4566 6",
	  "A stream is not marked with two different directions.",
	  { .sip = check_directions } },
	{ 0 },
};
