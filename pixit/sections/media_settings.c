#include "pixit/sections/media_settings.h"

#include <string.h>

#define AT(member, kind) \
	.key = "media." #member, .type = (kind), .offset = offsetof(struct media_settings, member)
#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-_." DECIMAL_DIGITS
#define EVENTS "telephone-event"

enum {
	LONGEST_ENCODING = 40,
	/* With their events, they must fit into the 32 dynamic payload types. */
	MOST_CODECS = 12,
};

static const struct alphabet encoding_alphabet = { NAME_CHARACTERS "+/",
	                                           .description = "a codec such as G729/8000" };

const struct setting media_settings_table[] = {
	{ AT(port, SETTING_INTEGER), "47110",
	  "The RTP port in the tester's SDP. Cases that listen take a free one of the 256 even ports from it.",
	  BETWEEN(1024, 65000) },
	{ AT(codecs, SETTING_WORDS), UNSET,
	  "The audio codecs that the tester offers, in order, such as [\"AMR-WB\", \"PCMU\"]. An unusual one "
	  "needs its clock rate, as in \"L16/8000\". With none, PCMA." },
	{ AT(telephone_event, SETTING_FLAG), "true", "Offer telephone-event beside those codecs." },
	{ AT(supported, SETTING_WORDS), UNSET,
	  "All the media that the gateway supports: codecs as above, \"CLEARMODE\", \"t38\" and \"video\". A "
	  "row "
	  "that needs another is `inconc`. With none, the gateway is taken to support all but video." },
	{ AT(unsupported_payload_type, SETTING_INTEGER), "7",
	  "The payload type of an audio codec that the gateway lacks.", BETWEEN(0, 127) },
	{ AT(unsupported_encoding, SETTING_TEXT), "\"LPC/8000\"", "That codec's name and clock rate.",
	  MADE_OF(encoding_alphabet, LONGEST_ENCODING) },
	{ 0 },
};

static const char *const usual_encodings[] = {
	"PCMA/8000", "PCMU/8000", "CLEARMODE/8000", "AMR/8000",     "AMR-WB/16000",
	"EVS/16000", "G722/8000", "G723/8000",      "G726-32/8000", "G728/8000",
	"G729/8000", "GSM/8000",  "iLBC/8000",      "CN/8000",      "opus/48000/2",
};

/* A name, a clock rate and perhaps the channels. */
static bool is_encoding(TALLOC_CTX *owner, const char *text)
{
	const struct text_list parts = text_split(owner, text, "/");

	return (parts.count == 2 || parts.count == 3) && strlen(text) <= LONGEST_ENCODING &&
	       text_equal(text_join(owner, parts, "/"), text) &&
	       !parts.items[0][strspn(parts.items[0], NAME_CHARACTERS)] && text_is_digits(parts.items[1]) &&
	       text_is_digits(parts.items[parts.count - 1]);
}

/* NULL if the name is none. */
static const char *encoding_named(TALLOC_CTX *owner, const char *name)
{
	EACH(usual, usual_encodings, COUNT_OF(usual_encodings))
		if (text_equal_any_case(*usual, name) ||
		    text_equal_any_case(text_head(owner, *usual, strcspn(*usual, "/")), name))
			return *usual;
	return is_encoding(owner, name) ? name : NULL;
}

/* Events are no codec, and media.telephone_event decides on them. */
static bool settle_list(TALLOC_CTX *owner, struct text_list *list, bool takes_other_media,
                        struct problem *problem)
{
	struct text_list settled = { 0 };

	EACH(written, list->items, list->count) {
		const char *name = text_trimmed(owner, *written, strlen(*written));
		const bool is_other =
			text_equal_any_case(name, MEDIUM_FAX) || text_equal_any_case(name, MEDIUM_VIDEO);
		const char *encoding = is_other && takes_other_media ? name : encoding_named(owner, name);

		if (text_after(name, EVENTS))
			continue;
		if (!encoding)
			return PROBLEM(
				problem,
				"\"%.40s\" is no known audio codec: give a name such as PCMA, or a name and "
				"a clock rate such as L16/8000",
				text_printable(owner, name));
		if (text_list_has(settled, encoding))
			return PROBLEM(problem, "%s is there twice", encoding);
		text_list_add(owner, &settled, encoding);
	}
	if (list->count && !settled.count)
		return PROBLEM(problem, "give a codec beside " EVENTS);
	*list = settled;
	return true;
}

bool media_is_unsupported(const struct media_settings *media, const char *encoding)
{
	return media->supported.count && !text_list_has(media->supported, encoding);
}

static bool shares_a_codec(const struct media_settings *media)
{
	EACH(codec, media->codecs.items, media->codecs.count)
		if (!media_is_unsupported(media, *codec))
			return true;
	return !media->codecs.count && !media_is_unsupported(media, "PCMA/8000");
}

bool media_settings_settle(TALLOC_CTX *owner, struct media_settings *media, struct problem *problem)
{
	if (!settle_list(owner, &media->codecs, false, problem))
		return PROBLEM_IN(problem, "media.codecs");
	if (!settle_list(owner, &media->supported, true, problem))
		return PROBLEM_IN(problem, "media.supported");
	if (media->codecs.count > MOST_CODECS)
		return PROBLEM(problem, "media.codecs: give at most %d", MOST_CODECS);
	if (text_list_has(media->supported, media->unsupported_encoding))
		return PROBLEM(problem, "media.supported has %s, so give another in media.unsupported_encoding",
		               media->unsupported_encoding);
	return shares_a_codec(media) ||
	       PROBLEM(problem,
	               "media.supported has none of the codecs that the tester offers: set media.codecs");
}
