#include "framework/monitors/sip/descriptions.h"

const struct sdp_stream *accepted_offer(const struct sip_event *event, size_t index)
{
	if (event->role != SDP_ANSWER || event->offer->count != event->sdp->count)
		return NULL;

	const struct sdp_stream *offered = &event->offer->streams[index];
	const struct sdp_stream *answered = &event->sdp->streams[index];

	return offered->port && answered->port && text_equal_any_case(offered->media, answered->media) ? offered
	                                                                                               : NULL;
}

static bool lists_equal(struct text_list a, struct text_list b)
{
	for (size_t i = 0; i < a.count && i < b.count; i++)
		if (!text_equal(a.items[i], b.items[i]) &&
		    !(text_after(a.items[i], "o=") && text_after(b.items[i], "o=")))
			return false;
	return a.count == b.count;
}

bool descriptions_equal(const struct sdp_body *a, const struct sdp_body *b)
{
	for (size_t i = 0; i < a->count && i < b->count; i++) {
		const struct sdp_stream *one = &a->streams[i];
		const struct sdp_stream *other = &b->streams[i];

		if (one->port != other->port || !text_equal(one->media, other->media) ||
		    !text_equal(one->proto, other->proto) || !lists_equal(one->formats, other->formats) ||
		    !lists_equal(one->lines, other->lines))
			return false;
	}
	return a->count == b->count && lists_equal(a->session, b->session);
}

const char *stream_field(const struct sip_event *event, size_t index, const char *part)
{
	return text_format(event->scratch, "sdp.m%zu.%s", index + 1, part);
}
