#include "tp/ts102710-2/steps/diversion.h"

#include "codecs/sip/history.h"
#include "tp/ts102710-2/steps/elements.h"
#include "tp/ts102710-2/steps/from_isup.h"
#include "tp/ts102710-2/steps/from_sip.h"

const struct nature_row nature_rows[2] = { { "VA_01", NATURE_NATIONAL }, { "VA_02", NATURE_INTERNATIONAL } };

const struct reason_row reason_rows[7] = {
	{ "VA_01", REDIRECTED_FOR_UNKNOWN_REASON, 404 },
	{ "VA_02", REDIRECTED_UNCONDITIONAL, 302 },
	{ "VA_03", REDIRECTED_ON_BUSY, 486 },
	{ "VA_04", REDIRECTED_ON_NO_REPLY, 408 },
	{ "VA_05", REDIRECTED_BY_DEFLECTION_IN_ALERTING, 302 },
	{ "VA_06", REDIRECTED_BY_IMMEDIATE_DEFLECTION, 302 },
	{ "VA_07", REDIRECTED_NOT_REACHABLE, 503 },
};

const struct reason_row cause_rows[5] = {
	{ "VA_01", REDIRECTED_BY_IMMEDIATE_DEFLECTION, 302 },
	{ "VA_02", REDIRECTED_ON_BUSY, 486 },
	{ "VA_03", REDIRECTED_ON_NO_REPLY, 408 },
	{ "VA_04", REDIRECTED_NOT_REACHABLE, 503 },
	{ "VA_05", REDIRECTED_FOR_UNKNOWN_REASON, 404 },
};

const struct value_row counter_rows[5] = {
	{ "VA_01", 1 }, { "VA_02", 2 }, { "VA_03", 3 }, { "VA_04", 4 }, { "VA_05", 5 }
};

const struct value_row unmapped_reason_rows[5] = {
	{ "VA_01", REDIRECTED_FOR_UNKNOWN_REASON },
	{ "VA_02", REDIRECTED_UNCONDITIONAL },
	{ "VA_03", REDIRECTED_ON_BUSY },
	{ "VA_04", REDIRECTED_BY_IMMEDIATE_DEFLECTION },
	{ "VA_05", REDIRECTED_NOT_REACHABLE },
};

const struct history_privacy_row history_privacy_rows[5] = {
	{ "VA_01", "history", true }, { "VA_02", "session", true }, { "VA_03", "header", true },
	{ "VA_04", "none", false },   { "VA_05", NULL, false },
};

struct term history_of(const struct call *call, const struct hop *hops, size_t count)
{
	TALLOC_CTX *scratch = talloc_new(NULL);
	struct history history = { 0 };

	EACH(hop, hops, count) {
		const char *uri = party_uri(call, hop->party);
		struct history_entry *entry = history_extend(
			scratch, &history, hop->cause ? format("%s;cause=%d", uri, hop->cause) : uri);

		entry->reason = hop->reason ? format("%d", hop->reason) : NULL;
		entry->privacy = hop->privacy;
	}

	const char *text = format("%s", history_text(scratch, history));

	talloc_free(scratch);
	return HEADER(HISTORY_INFO, text);
}

static struct party national_party(const struct call *call, const char *number)
{
	return (struct party){ global_number(call, number), NATURE_NATIONAL, number };
}

struct party sip_side_party(const struct call *call)
{
	return national_party(call, sip_side_number(call));
}

struct party isup_side_party(const struct call *call)
{
	return national_party(call, isup_side_number(call));
}

struct term entry_privacy(const char *entry, bool hidden)
{
	const char *privacy = format(HISTORY("%s.privacy"), entry);

	return hidden ? HAS(privacy, "history")
	              : ALL(PRESENT(format(HISTORY("%s.index"), entry)),
	                    LACKS(privacy, "history", "session", "header"));
}

static struct term diverted_to(const struct call *call, struct party target, struct diverted_response response)
{
	const struct hop hops[] = { { .party = sip_side_party(call),
		                      .reason = response.cause ? response.cause : 302 },
		                    { .party = target, .privacy = response.escaped_privacy } };

	return ALL(history_of(call, hops, COUNT_OF(hops)), privacy_header(response.privacy));
}

static struct term forwarding_event(struct diverted_response response)
{
	if (response.national_event_required)
		return EVENT(response.national_event);
	return ONE_OF("event.indicator", EVENT_PROGRESS,
	              response.national_event ? response.national_event : EVENT_PROGRESS);
}

static void progress_gives(struct call *call, int status, struct term response, enum isup_type type,
                           struct term expected)
{
	sip_stimulus(call, status, response);
	isup_expect(call, type, expected);
}

void diverted_response_gives(struct test *t, enum diversion_stage stage, struct diverted_response response,
                             struct term expected)
{
	struct call *call = preamble_invited(t);
	const struct party target = party_new(call, response.nature ? response.nature : NATURE_NATIONAL);
	const struct term sent = diverted_to(call, target, response);

	if (response.check_number)
		expected = ALL(IS("redirection_number.nature", target.nature),
		               DIGITS("redirection_number.digits", target.digits), expected);
	switch (stage) {
	case FORWARDED_AS_ACM:
		progress_gives(call, 181, sent, ACM, ALL(NO_CALLEE_STATUS, expected));
		break;
	case FORWARDED_AS_CPG:
		preamble_acm_for(call, 180);
		progress_gives(call, 181, sent, CPG, ALL(forwarding_event(response), expected));
		break;
	case RINGING_AS_ACM:
		progress_gives(call, 180, sent, ACM, ALL(CALLEE_FREE, expected));
		break;
	case RINGING_AS_CPG:
		preamble_acm_for(call, 181, diverted_to(call, target, (struct diverted_response){ 0 }));
		progress_gives(call, 180, sent, CPG, expected);
		break;
	default:
		answer_as(call, stage == ANSWER_AS_ANM ? ANM : CON, sent, expected);
	}
}
