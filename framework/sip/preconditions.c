#include "framework/sip/preconditions.h"

enum segment {
	END_TO_END,
	LOCAL,
	REMOTE,
	SEGMENT_COUNT,
};

/* A set of directions. */
enum flow {
	FLOW_NONE,
	FLOW_SEND,
	FLOW_RECEIVE,
	FLOW_BOTH,
};

enum strength {
	STRENGTH_NONE,
	STRENGTH_OPTIONAL,
	STRENGTH_MANDATORY,
};

static const char *const segment_names[] = { "e2e", "local", "remote" };
static const char *const flow_names[] = { "none", "send", "recv", "sendrecv" };
static const char *const strength_names[] = { "none", "optional", "mandatory" };

/* One segment, as the author of the SDP sees it. */
struct status {
	bool stated;
	enum flow reserved;
	enum strength to_send;
	enum strength to_receive;
};

struct status_table {
	struct status of[SEGMENT_COUNT];
};

/* The size of the list if the word is not in it. */
static size_t place_in(struct text_list names, const char *word)
{
	size_t place = 0;

	while (place < names.count && !text_equal_any_case(names.items[place], word))
		place++;
	return place;
}

/* The words are the type, a strength if the status is a desired one, the segment and the direction. */
static void read_line(struct status_table *table, struct text_list words, bool desired)
{
	if (words.count != 3U + desired || !text_equal_any_case(words.items[0], "qos"))
		return;

	const size_t strength = place_in(TEXT_LIST_OF(strength_names), desired ? words.items[1] : "none");
	const size_t segment = place_in(TEXT_LIST_OF(segment_names), words.items[words.count - 2]);
	const size_t flow = place_in(TEXT_LIST_OF(flow_names), words.items[words.count - 1]);

	if (strength > STRENGTH_MANDATORY || segment == SEGMENT_COUNT || flow > FLOW_BOTH)
		return;

	struct status *status = &table->of[segment];

	status->stated = true;
	if (!desired)
		status->reserved = (enum flow)flow;
	if (desired && (flow & FLOW_SEND))
		status->to_send = (enum strength)strength;
	if (desired && (flow & FLOW_RECEIVE))
		status->to_receive = (enum strength)strength;
}

static struct status_table table_of(const struct sdp_stream *stream)
{
	struct status_table table = { 0 };

	EACH(line, stream->lines.items, stream->lines.count) {
		const char *desired = text_after(*line, "a=des:");
		const char *rest = desired ? desired : text_after(*line, "a=curr:");

		if (!rest)
			continue;

		TALLOC_CTX *scratch = memory_scope(NULL);

		read_line(&table, text_split(scratch, rest, " \t"), desired);
		talloc_free(scratch);
	}
	return table;
}

static enum flow mandatory_flows(struct status status)
{
	return (status.to_send == STRENGTH_MANDATORY ? FLOW_SEND : FLOW_NONE) |
	       (status.to_receive == STRENGTH_MANDATORY ? FLOW_RECEIVE : FLOW_NONE);
}

static struct status from_the_other_end(struct status status)
{
	const enum flow reserved = (status.reserved & FLOW_SEND ? FLOW_RECEIVE : FLOW_NONE) |
	                           (status.reserved & FLOW_RECEIVE ? FLOW_SEND : FLOW_NONE);

	return (struct status){ status.stated, reserved, status.to_receive, status.to_send };
}

/* What the end that wrote the SDP reserves in that segment. */
static enum flow authors_share(enum segment segment)
{
	static const enum flow shares[] = {
		[END_TO_END] = FLOW_SEND, [LOCAL] = FLOW_BOTH, [REMOTE] = FLOW_NONE
	};

	return shares[segment];
}

static bool awaits_author(struct status status, enum segment segment)
{
	return status.stated && (authors_share(segment) & ~status.reserved);
}

static struct status_table answering_table(struct status_table offered, struct precondition_stance stance)
{
	const bool gateway_waits =
		awaits_author(offered.of[END_TO_END], END_TO_END) || awaits_author(offered.of[LOCAL], LOCAL);
	const bool ready =
		stance.resources == OWN_READY || (stance.resources == OWN_READY_WITH_GATEWAY && !gateway_waits);
	struct status_table table = { { [END_TO_END] = from_the_other_end(offered.of[END_TO_END]),
		                        [LOCAL] = from_the_other_end(offered.of[REMOTE]),
		                        [REMOTE] = from_the_other_end(offered.of[LOCAL]) } };

	table.of[LOCAL].stated = table.of[REMOTE].stated = table.of[LOCAL].stated || table.of[REMOTE].stated;
	for (enum segment segment = END_TO_END; segment < SEGMENT_COUNT; segment++) {
		struct status *status = &table.of[segment];

		if (ready)
			status->reserved |= authors_share(segment);
		/* An IMS terminal asks as much of itself as the other end does. */
		if (stance.insists || (segment == LOCAL && mandatory_flows(table.of[REMOTE])))
			status->to_send = status->to_receive = STRENGTH_MANDATORY;
	}
	return table;
}

static void write_desire(struct sdp_body *sdp, struct sdp_stream *stream, const char *strength,
                         enum segment segment, enum flow flow)
{
	sdp_body_add_line(sdp, stream, "a=des:qos %s %s %s", strength, segment_names[segment],
	                  flow_names[flow]);
}

static void write_desires(struct sdp_body *sdp, struct sdp_stream *stream, struct status status,
                          enum segment segment)
{
	const bool alike = status.to_send == status.to_receive;

	write_desire(sdp, stream, strength_names[status.to_send], segment, alike ? FLOW_BOTH : FLOW_SEND);
	if (!alike)
		write_desire(sdp, stream, strength_names[status.to_receive], segment, FLOW_RECEIVE);
}

/* What the other end has yet to reserve: of that, what is mandatory if anything is. */
static enum flow to_be_confirmed(struct status status, enum segment segment)
{
	const enum flow others = FLOW_BOTH & ~authors_share(segment);
	const enum flow wanted = others & mandatory_flows(status) ? others & mandatory_flows(status) : others;

	return status.stated && (wanted & ~status.reserved) ? wanted : FLOW_NONE;
}

void preconditions_answer(struct sdp_body *answer, struct sdp_stream *stream, const struct sdp_stream *offered,
                          struct precondition_stance stance)
{
	const struct status_table table = answering_table(table_of(offered), stance);

	for (enum segment segment = END_TO_END; segment < SEGMENT_COUNT; segment++)
		if (table.of[segment].stated)
			sdp_body_add_line(answer, stream, "a=curr:qos %s %s", segment_names[segment],
			                  flow_names[table.of[segment].reserved]);
	for (enum segment segment = END_TO_END; segment < SEGMENT_COUNT; segment++)
		if (table.of[segment].stated)
			write_desires(answer, stream, table.of[segment], segment);
	for (enum segment segment = END_TO_END; segment < SEGMENT_COUNT; segment++)
		if (to_be_confirmed(table.of[segment], segment))
			sdp_body_add_line(answer, stream, "a=conf:qos %s %s", segment_names[segment],
			                  flow_names[to_be_confirmed(table.of[segment], segment)]);
}

void preconditions_blame(struct sdp_body *refusal, struct sdp_stream *stream, const struct sdp_stream *offered)
{
	const enum segment segment = table_of(offered).of[END_TO_END].stated ? END_TO_END : LOCAL;

	write_desire(refusal, stream, "failure", segment, authors_share(segment));
}

static bool some_status(const struct sdp_body *sdp, bool (*holds)(struct status status, enum segment segment))
{
	for (size_t i = 0; sdp && i < sdp->count; i++) {
		const struct status_table table = table_of(&sdp->streams[i]);

		for (enum segment segment = END_TO_END; sdp->streams[i].port && segment < SEGMENT_COUNT;
		     segment++)
			if (holds(table.of[segment], segment))
				return true;
	}
	return false;
}

static bool is_stated(struct status status, enum segment segment)
{
	(void)segment;
	return status.stated;
}

static bool is_unmet(struct status status, enum segment segment)
{
	(void)segment;
	return mandatory_flows(status) & ~status.reserved;
}

bool preconditions_are_stated(const struct sdp_body *sdp)
{
	return some_status(sdp, is_stated);
}

bool preconditions_are_unmet(const struct sdp_body *sdp)
{
	return some_status(sdp, is_unmet);
}

bool preconditions_await_author(const struct sdp_body *sdp)
{
	return some_status(sdp, awaits_author);
}

bool preconditions_ask_for_confirmation(const struct sdp_body *sdp)
{
	for (size_t i = 0; sdp && i < sdp->count; i++)
		if (sdp->streams[i].port && sdp_lines_find(sdp->streams[i].lines, "a=conf:qos"))
			return true;
	return false;
}

static const char *unknown_type_in(TALLOC_CTX *owner, const char *line)
{
	const char *desired = text_after(line, "a=des:");
	const struct text_list words = desired ? text_split(owner, desired, " \t") : (struct text_list){ 0 };
	const bool unknown = words.count > 2 && !text_equal_any_case(words.items[0], "qos") &&
	                     text_equal_any_case(words.items[1], strength_names[STRENGTH_MANDATORY]) &&
	                     !text_equal_any_case(words.items[2], segment_names[LOCAL]);

	return unknown ? words.items[0] : NULL;
}

const char *preconditions_unknown_type(TALLOC_CTX *owner, const struct sdp_body *offer)
{
	for (size_t i = 0; offer && i < offer->count; i++)
		EACH(line, offer->streams[i].lines.items, offer->streams[i].lines.count)
			if (offer->streams[i].port && unknown_type_in(owner, *line))
				return unknown_type_in(owner, *line);
	return NULL;
}

bool is_precondition_attribute(const char *attribute)
{
	return text_after(attribute, "curr:") || text_after(attribute, "des:") ||
	       text_after(attribute, "conf:");
}

void preconditions_remove(struct sdp_body *sdp)
{
	EACH(stream, sdp->streams, sdp->count)
		for (size_t i = stream->lines.count; i-- > 0;)
			if (is_precondition_attribute(text_after(stream->lines.items[i], "a=")))
				ERASE(stream->lines.items, stream->lines.count, i);
}
