/* A SIP-I INVITE against the IAM that it carries. */
#include "codecs/isup/values.h"
#include "codecs/sip/sip_fields.h"
#include "codecs/sip/uri_fields.h"
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/number_forms.h"
#include "framework/monitors/sip/rules.h"

#include <string.h>

#define ASSERTED "P-Asserted-Identity"

static bool agrees(const struct sip_event *event, const char *in_uri, struct isup_number number)
{
	return in_uri && numbers_agree(in_uri, number, event->traits.country_code);
}

/* With a ported number, the two layers may rightly hold the routing number and the dialled one. */
static bool is_ported(const struct sip_event *event, struct isup_number called)
{
	struct field_list *uri = fields_new(event->scratch);

	uri_describe("uri", event->message->uri, uri);
	return fields_have(uri, "uri.rn") || fields_have(event->carried, "called_directory") ||
	       called.nature == NATURE_ROUTING_NATIONAL || called.nature == NATURE_ROUTING_NETWORK_SPECIFIC;
}

static void check_called_number(const struct sip_event *event)
{
	const struct isup_number called = isup_number_in(event->scratch, event->carried, "called");
	const char *dialled = number_in_uri(event->scratch, event->message->uri);

	if (!called.signals || is_ported(event, called) || agrees(event, dialled, called))
		return;
	/* With overlap, a later INVITE may repeat the first IAM. */
	if (dialled && event->record->transaction_count && strstr(dialled, called.signals))
		return;
	BREACH(event, REQUEST_URI_FIELD, "the number in the Request-URI is %s, but the IAM calls %s%s",
	       or_none(dialled), called.nature == NATURE_NATIONAL ? "the national number " : "",
	       called.signals);
}

/* FIELD_ABSENT unless the network vouches for a whole number. One that the gateway had to supply is no
 * identity. */
static long presentation_of_caller(const struct sip_event *event)
{
	const long screening = fields_number(event->carried, "calling.screening");

	if (event->source->lacks_caller || !isup_number_in(event->scratch, event->carried, "calling").signals ||
	    fields_number(event->carried, "calling.incomplete") == YES ||
	    (screening != SCREENING_NETWORK_PROVIDED && screening != SCREENING_PASSED))
		return FIELD_ABSENT;
	return fields_number(event->carried, "calling.presentation");
}

static void check_asserted_number(const struct sip_event *event)
{
	const struct isup_number calling = isup_number_in(event->scratch, event->carried, "calling");
	const long presentation = presentation_of_caller(event);
	const char *asserted = NULL;

	if (presentation != PRESENTATION_ALLOWED && presentation != PRESENTATION_RESTRICTED)
		return;
	EACH(uri, event->uris.items, event->uris.count) {
		const char *number =
			text_equal(uri->field, ASSERTED) ? number_in_uri(event->scratch, uri->text) : NULL;

		if (agrees(event, number, calling))
			return;
		asserted = asserted ? asserted : number;
	}
	BREACH(event, ASSERTED, "the number in " ASSERTED " is %s, but the IAM's calling party is %s",
	       or_none(asserted), calling.signals);
}

static void check_from_number(const struct sip_event *event)
{
	const char *shown =
		number_in_uri(event->scratch, header_uri(event->scratch, event_header(event, "From")));
	const struct field_list *generic = NULL;

	for (size_t i = 0;
	     shown && (generic = fields_occurrence(event->scratch, event->carried, "generic_number", i)); i++) {
		const struct isup_number number = isup_number_in(event->scratch, generic, "generic_number");

		if (fields_number(generic, "generic_number.qualifier") != ADDITIONAL_CALLING_NUMBER ||
		    fields_number(generic, "generic_number.presentation") != PRESENTATION_ALLOWED)
			continue;
		if (number.signals && !agrees(event, shown, number))
			BREACH(event, "From",
			       "the number in From is %s, but the IAM's additional calling party is %s", shown,
			       number.signals);
		return;
	}
}

static bool asks_privacy(const struct sip_event *event, const char *value)
{
	const struct text_list values = headers_privacy(event->scratch, event->headers);

	EACH(each, values.items, values.count)
		if (text_equal_any_case(*each, value))
			return true;
	return false;
}

/* A gateway may pass on the `header` or `user` from which it made the restriction. */
static void check_privacy(const struct sip_event *event)
{
	const long presentation = presentation_of_caller(event);

	if (presentation == PRESENTATION_ALLOWED && asks_privacy(event, "id"))
		BREACH(event, "Privacy", "Privacy has id, but the IAM allows the caller to be presented");
	if (presentation == PRESENTATION_RESTRICTED && !asks_privacy(event, "id") &&
	    !asks_privacy(event, "header") && !asks_privacy(event, "user"))
		BREACH(event, "Privacy", "Privacy is %s, but the IAM restricts the caller's presentation",
		       or_none(event_header(event, "Privacy")));
}

/* Whether the offer has some of those encodings, and beside them only events and noise. */
static bool offers_only(const struct sip_event *event, const char *encodings)
{
	const struct text_list names = text_split(event->scratch, encodings, " ");
	bool found = false;

	EACH(stream, event->sdp->streams, event->sdp->count) {
		for (size_t i = 0; stream->port && i < stream->formats.count; i++) {
			const char *encoding =
				sdp_stream_encoding(event->scratch, stream, stream->formats.items[i]);
			const char *name = text_head(event->scratch, encoding, strcspn(encoding, "/"));
			bool is_named = false;

			EACH(each, names.items, names.count)
				is_named = is_named || text_equal_any_case(*each, name);
			if (!is_named && !text_equal_any_case(name, "telephone-event") &&
			    !text_equal_any_case(name, "CN"))
				return false;
			found = found || is_named;
		}
	}
	return found;
}

static void check_medium(const struct sip_event *event)
{
	const long medium = event->sdp ? fields_number(event->carried, "tmr") : FIELD_ABSENT;

	if (medium == MEDIUM_64K_UNRESTRICTED && offers_only(event, "PCMA PCMU"))
		BREACH(event, "sdp", "it offers only G.711, but the IAM asks for 64 kbit/s unrestricted");
	if ((medium == MEDIUM_SPEECH || medium == MEDIUM_3_1_KHZ) && offers_only(event, "CLEARMODE"))
		BREACH(event, "sdp", "it offers only CLEARMODE, but the IAM asks for speech or audio");
}

const struct rule carried_iam_rules[] = {
	{ "sip-i.called-number",
	  "TS 186 002-3 TP301033 to TP301036",
	  "The Request-URI has the IAM's called party number, in any form and with any routing prefix.",
	  { .sip = check_called_number } },
	{ "sip-i.asserted-number",
	  "TS 186 002-3 TP401022, TP402011",
	  "P-Asserted-Identity has the IAM's calling party number, if that is complete and the network vouches "
	  "for it.",
	  { .sip = check_asserted_number } },
	{ "sip-i.from-number",
	  "TS 186 002-3 TP401021, TP401023",
	  "If the IAM has an additional calling party number that may be presented, From has no other number.",
	  { .sip = check_from_number } },
	{ "sip-i.privacy",
	  "TS 186 002-3 TP401022, TP402011",
	  "Privacy has `id`, `header` or `user` if the IAM restricts its calling party number, and no `id` if "
	  "the IAM allows it.",
	  { .sip = check_privacy } },
	{ "sip-i.medium",
	  "TS 186 002-3 TP301026",
	  "The offer is not G.711 alone if the IAM asks for 64 kbit/s unrestricted, nor CLEARMODE alone if it "
	  "asks for speech or audio.",
	  { .sip = check_medium } },
	{ 0 },
};
