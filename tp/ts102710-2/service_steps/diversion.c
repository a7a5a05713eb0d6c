#include "tp/ts102710-2/service_steps/diversion.h"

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

struct term entry_privacy(const char *entry, bool hidden)
{
	const char *privacy = format(HISTORY("%s.privacy"), entry);

	return hidden ? ALL(HAS(privacy, "history"), LACKS(privacy, "none"))
	              : ALL(PRESENT(format(HISTORY("%s.index"), entry)),
	                    LACKS(privacy, "history", "session", "header"), LACKS("Privacy", "history"));
}

void set_cause(struct hop *target, enum cause_place place, int cause)
{
	*(place == ESCAPED_REASON ? &target[-1].reason : &target->cause) = cause;
}
