/* A session description against those that its sender has sent before (RFC 3264 clause 8). */
#include "framework/monitors/sip/descriptions.h"
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/rules.h"

enum {
	VERSION_WORD = 2,
};

struct origin {
	/* All of the line but the version. */
	const char *identity;
	/* FIELD_ABSENT if the line is malformed. */
	long version;
};

static struct origin origin_of(TALLOC_CTX *scratch, const struct sdp_body *sdp)
{
	struct text_list words = text_split(scratch, or_none(sdp_lines_find(sdp->session, "o=")), " ");
	long version = 0;

	if (words.count <= VERSION_WORD || !text_to_number(words.items[VERSION_WORD], &version))
		return (struct origin){ "", FIELD_ABSENT };
	ERASE(words.items, words.count, VERSION_WORD);
	return (struct origin){ text_join(scratch, words, " "), version };
}

static bool was_refused(const struct sent_description *sent)
{
	return sent->carrier && transaction_failed(sent->carrier);
}

/* The sender of an offer or answer that follows another of its own; or else NULL. */
static const struct party *changer(const struct sip_event *event)
{
	if (!event->dialog || (event->role != SDP_OFFER && event->role != SDP_ANSWER) ||
	    (event->transaction && event->invitation && event->invitation->answer))
		return NULL;

	const struct party *party = &event->dialog->parties[event->sender];

	return party->description_count ? party : NULL;
}

static void check_origin(const struct sip_event *event)
{
	const struct party *party = changer(event);

	if (!party)
		return;

	const struct origin now = origin_of(event->scratch, event->sdp);

	EACH(sent, party->descriptions, party->description_count)
		if (text_equal(origin_of(event->scratch, sent->sdp).identity, now.identity))
			return;
	BREACH(event, "sdp.origin", "the SDP has o=%.100s, but its sender had o=%.100s",
	       or_none(sdp_lines_find(event->sdp->session, "o=")),
	       or_none(sdp_lines_find(party->descriptions[party->description_count - 1].sdp->session, "o=")));
}

/* A refused offer may be taken back, so its version may be used again or passed over. */
static void check_version(const struct sip_event *event)
{
	const struct party *party = changer(event);

	if (!party)
		return;

	const struct origin now = origin_of(event->scratch, event->sdp);
	long highest = FIELD_ABSENT;

	EACH(sent, party->descriptions, party->description_count) {
		const struct origin then = origin_of(event->scratch, sent->sdp);

		if (was_refused(sent) || !text_equal(then.identity, now.identity))
			continue;
		if (then.version == now.version && descriptions_equal(sent->sdp, event->sdp))
			return;
		highest = then.version > highest ? then.version : highest;
	}
	if (highest != FIELD_ABSENT && now.version <= highest)
		BREACH(event, "sdp.version",
		       "the SDP has changed, but its version %ld is no higher than the earlier %ld",
		       now.version, highest);
}

/* An end with several early dialogs may count across them all. */
static void check_version_step(const struct sip_event *event)
{
	if (!changer(event) || event->role != SDP_OFFER)
		return;

	const struct origin now = origin_of(event->scratch, event->sdp);
	long highest = FIELD_ABSENT;

	EACH(dialog, event->record->dialogs, event->record->dialog_count) {
		const struct party *party = &(*dialog)->parties[event->sender];

		EACH(sent, party->descriptions, party->description_count) {
			const struct origin then = origin_of(event->scratch, sent->sdp);

			if (text_equal(then.identity, now.identity) && then.version > highest)
				highest = then.version;
		}
	}
	if (highest != FIELD_ABSENT && now.version - 1 > highest)
		BREACH(event, "sdp.version", "the SDP version is %ld, but the one before was %ld", now.version,
		       highest);
}

static void check_streams(const struct sip_event *event)
{
	const struct party *party = event->role == SDP_OFFER ? changer(event) : NULL;

	for (size_t i = party ? party->description_count : 0; i-- > 0;) {
		const struct sent_description *sent = &party->descriptions[i];

		if (was_refused(sent))
			continue;
		if (event->sdp->count < sent->sdp->count)
			BREACH(event, "sdp.streams", "the SDP offer has %zu streams, but the session has %zu",
			       event->sdp->count, sent->sdp->count);
		return;
	}
}

static const char *mapping_of(const struct sip_event *event, const struct sdp_stream *stream,
                              const char *format)
{
	const char *encoding = sdp_stream_encoding(event->scratch, stream, format);

	return text_equal(encoding, format) ? NULL : encoding;
}

/* The place of a stream that either end has disabled may be used for a new one. */
static bool was_ever_disabled(const struct watched_dialog *dialog, size_t index)
{
	EACH(party, dialog->parties, END_COUNT)
		EACH(sent, party->descriptions, party->description_count)
			if (index < sent->sdp->count && !sent->sdp->streams[index].port)
				return true;
	return false;
}

static void demand_mappings(const struct sip_event *event, const struct sdp_stream *now,
                            const struct sdp_stream *then)
{
	EACH(format, now->formats.items, now->formats.count) {
		const char *meant = mapping_of(event, then, *format);
		const char *means = mapping_of(event, now, *format);

		if (meant && means && !text_equal_any_case(meant, means))
			BREACH(event, "sdp.format",
			       "the SDP maps payload type %.10s to %.40s, but it was %.40s", *format, means,
			       meant);
	}
}

static void check_mappings(const struct sip_event *event)
{
	const struct party *party = changer(event);

	for (size_t i = 0; party && i < event->sdp->count; i++) {
		const struct sdp_stream *stream = &event->sdp->streams[i];

		if (!stream->port || was_ever_disabled(event->dialog, i))
			continue;
		EACH(sent, party->descriptions, party->description_count)
			if (!was_refused(sent) && i < sent->sdp->count &&
			    text_equal(sent->sdp->streams[i].media, stream->media))
				demand_mappings(event, stream, &sent->sdp->streams[i]);
	}
}

const struct rule sdp_change_rules[] = {
	{ "sdp.origin-kept",
	  "RFC 3264 8",
	  "An end keeps its o= line throughout a session, except for the version.",
	  { .sip = check_origin } },
	{ "sdp.version-raised",
	  "RFC 3264 8",
	  "A description that has changed has a higher version.",
	  { .sip = check_version } },
	{ "sdp.version-step",
	  "RFC 3264 8",
	  "A new offer raises the version by no more than one.",
	  { .sip = check_version_step } },
	{ "sdp.streams-kept",
	  "RFC 3264 8",
	  "A new offer has an m= line for each stream that the session has had.",
	  { .sip = check_streams } },
	{ "sdp.payload-type-kept",
	  "RFC 3264 8.3.2",
	  "A payload type keeps its codec for as long as its stream lasts.",
	  { .sip = check_mappings } },
	{ 0 },
};
