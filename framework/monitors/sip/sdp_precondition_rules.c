/* Preconditions (RFC 3312). */
#include "framework/monitors/sip/descriptions.h"
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/rules.h"

#include <string.h>

enum segment {
	SEGMENT_E2E,
	SEGMENT_LOCAL,
	SEGMENT_REMOTE,
	SEGMENT_COUNT
};

/* As bits, these are also the places in `directions`. */
enum flow {
	FLOW_SEND = 1,
	FLOW_RECEIVE = 2,
	FLOW_BOTH = 3
};

enum strength {
	STRENGTH_NONE,
	STRENGTH_OPTIONAL,
	STRENGTH_MANDATORY,
	STRENGTH_FAILURE,
	STRENGTH_UNKNOWN
};

static const char *const segments[] = { "e2e", "local", "remote" };
static const char *const directions[] = { "none", "send", "recv", "sendrecv" };
static const char *const strengths[] = { "none", "optional", "mandatory", "failure", "unknown" };

/* One stream's qos lines. */
struct status_table {
	struct segment_status {
		unsigned current_lines;
		unsigned desired_lines;
		/* The flows that are reserved. */
		unsigned current;
		/* The flows that are optional at least, and those that are mandatory. */
		unsigned wanted;
		unsigned mandatory;
	} segments[SEGMENT_COUNT];
	bool has_lines;
	/* The first malformed line of any type of precondition, or NULL. */
	const char *malformed;
};

static size_t place_in(struct text_list names, const char *word)
{
	size_t place = 0;

	while (place < names.count && !text_equal_any_case(names.items[place], word))
		place++;
	return place;
}

static bool read_line(TALLOC_CTX *scratch, const char *line, struct status_table *table)
{
	const bool is_desired = text_after(line, "a=des:");
	const struct text_list words = text_split(scratch, line + strcspn(line, ":") + 1, " ");

	if (words.count != 3U + is_desired)
		return false;

	const size_t strength = is_desired ? place_in(TEXT_LIST_OF(strengths), words.items[1]) : STRENGTH_NONE;
	const size_t segment = place_in(TEXT_LIST_OF(segments), words.items[words.count - 2]);
	const unsigned flows = (unsigned)place_in(TEXT_LIST_OF(directions), words.items[words.count - 1]);

	if (strength > STRENGTH_UNKNOWN || segment == SEGMENT_COUNT || flows > FLOW_BOTH)
		return false;
	if (!text_equal_any_case(words.items[0], "qos"))
		return true;

	struct segment_status *status = &table->segments[segment];

	table->has_lines = true;
	if (is_desired) {
		status->desired_lines++;
		status->wanted |= strength >= STRENGTH_OPTIONAL ? flows : 0;
		status->mandatory |= strength >= STRENGTH_MANDATORY ? flows : 0;
	} else if (text_after(line, "a=curr:")) {
		status->current_lines++;
		status->current |= flows;
	}
	return true;
}

/* Those of a refused stream are ignored (8.1). */
static struct status_table table_of(const struct sip_event *event, const struct sdp_stream *stream)
{
	struct status_table table = { 0 };

	for (size_t i = 0; stream->port && i < stream->lines.count; i++) {
		const char *line = stream->lines.items[i];

		if ((text_after(line, "a=curr:") || text_after(line, "a=des:") ||
		     text_after(line, "a=conf:")) &&
		    !read_line(event->scratch, line, &table) && !table.malformed)
			table.malformed = line;
	}
	return table;
}

static void check_syntax(const struct sip_event *event)
{
	EACH(stream, event->sdp->streams, event->sdp->count) {
		const char *malformed = table_of(event, stream).malformed;

		if (malformed)
			BREACH(event, "sdp.line", "the SDP line \"%.100s\" is malformed", malformed);
	}
}

static bool is_used(const struct segment_status *status)
{
	return status->current_lines || status->desired_lines;
}

static void demand_lines(const struct sip_event *event, size_t index, const struct status_table *table)
{
	const bool is_segmented =
		is_used(&table->segments[SEGMENT_LOCAL]) || is_used(&table->segments[SEGMENT_REMOTE]);

	for (size_t segment = 0; segment < SEGMENT_COUNT; segment++) {
		const struct segment_status *status = &table->segments[segment];

		if (segment == SEGMENT_E2E ? !is_used(status) : !is_segmented)
			continue;
		if (status->current_lines != 1)
			BREACH(event, stream_field(event, index, "curr"),
			       "the SDP has %u a=curr:qos lines for %s", status->current_lines,
			       segments[segment]);
		else if (status->desired_lines < 1 || status->desired_lines > 2)
			BREACH(event, stream_field(event, index, "des"),
			       "the SDP has %u a=des:qos lines for %s", status->desired_lines,
			       segments[segment]);
	}
}

static void check_lines(const struct sip_event *event)
{
	if (event->role != SDP_OFFER && event->role != SDP_ANSWER)
		return;
	for (size_t i = 0; i < event->sdp->count; i++) {
		const struct status_table table = table_of(event, &event->sdp->streams[i]);

		if (!table.malformed)
			demand_lines(event, i, &table);
	}
}

static unsigned mirrored(unsigned flows)
{
	return (flows & FLOW_SEND ? FLOW_RECEIVE : 0) | (flows & FLOW_RECEIVE ? FLOW_SEND : 0);
}

static bool requires_preconditions(const struct sip_event *event)
{
	return event->transaction &&
	       text_list_has(headers_items(event->scratch, event->transaction->headers, "Require"),
	                     "precondition");
}

/* An answerer that does not know preconditions leaves them out, unless they were required. */
static void check_strength(const struct sip_event *event)
{
	static const enum segment opposite[] = { SEGMENT_E2E, SEGMENT_REMOTE, SEGMENT_LOCAL };

	for (size_t i = 0; i < event->sdp->count; i++) {
		const struct sdp_stream *stream = accepted_offer(event, i);

		if (!stream)
			continue;

		const struct status_table offer = table_of(event, stream);
		const struct status_table answer = table_of(event, &event->sdp->streams[i]);

		if (answer.malformed || (!answer.has_lines && !requires_preconditions(event)))
			continue;
		for (size_t segment = 0; segment < SEGMENT_COUNT; segment++) {
			const struct segment_status *offered = &offer.segments[opposite[segment]];
			const struct segment_status *answered = &answer.segments[segment];

			if (mirrored(offered->mandatory) & ~answered->mandatory ||
			    mirrored(offered->wanted) & ~answered->wanted)
				BREACH(event, stream_field(event, i, "des"),
				       "the SDP answer has a weaker a=des:qos for %s than the offer asked for",
				       segments[segment]);
		}
	}
}

static void check_option_tags(const struct sip_event *event)
{
	static const char *const options[] = { "precondition", "100rel" };
	bool has_lines = false;

	if (!event_is_request(event, "INVITE") || event->envelope->to_tag)
		return;
	EACH(stream, event->sdp->streams, event->sdp->count)
		has_lines |= table_of(event, stream).has_lines;
	EACH(option, options, COUNT_OF(options))
		if (has_lines && !event_finds_option(event, event->headers, *option))
			BREACH(event, "Supported",
			       "the offer has preconditions, but neither Supported nor Require has %s",
			       *option);
}

static const struct sdp_body *latest_description(const struct party *party)
{
	return party->description_count ? party->descriptions[party->description_count - 1].sdp : NULL;
}

/* Only the caller can tell the callee that the caller's own segment is ready. */
static void check_met(const struct sip_event *event)
{
	if (!event->invitation || event->invitation != event->dialog->first ||
	    !status_is_success(event->message->status))
		return;

	const struct sdp_body *callers = latest_description(&event->dialog->parties[OTHER_END(event->sender)]);
	const struct sdp_body *own = event->role == SDP_ANSWER
	                                     ? event->sdp
	                                     : latest_description(&event->dialog->parties[event->sender]);

	for (size_t i = 0; callers && own && i < callers->count && i < own->count; i++) {
		const struct segment_status local =
			table_of(event, &callers->streams[i]).segments[SEGMENT_LOCAL];

		if (local.mandatory & ~local.current && table_of(event, &own->streams[i]).has_lines)
			BREACH(event, NULL,
			       "the caller has not yet reported that its mandatory precondition is met");
	}
}

const struct rule sip_precondition_rules[] = {
	{ "sip.precondition-unmet",
	  "RFC 3312 5.1, 6",
	  "A callee that uses preconditions accepts the call only when the caller's mandatory local one is "
	  "met.",
	  { .sip = check_met } },
	{ 0 },
};

const struct rule sdp_precondition_rules[] = {
	{ "sdp.precondition-syntax",
	  "RFC 3312 4",
	  "The a=curr, a=des and a=conf lines are well-formed.",
	  { .sip = check_syntax } },
	{ "sdp.precondition-lines",
	  "RFC 3312 5.1.1",
	  "A stream with preconditions has one current status and one or two desired ones, for e2e or for each "
	  "of local and remote.",
	  { .sip = check_lines } },
	{ "sdp.precondition-strength",
	  "RFC 3312 5.2",
	  "An answer does not lower the strength of an offered precondition, nor leave out one that was "
	  "required.",
	  { .sip = check_strength } },
	{ "sdp.precondition-tags",
	  "RFC 3312 11",
	  "An INVITE that offers preconditions has precondition and 100rel in Supported or Require.",
	  { .sip = check_option_tags } },
	{ 0 },
};
