/* From the redirection parameters to History-Info. */
#include "gateway/services/diversion/diversion.h"

#define UNKNOWN_PARTY "sip:unknown@unknown.invalid"
#define UNKNOWN_CAUSE "404"
#define UNCONDITIONAL_CAUSE "302"

/* What the exchange has said so far of a diversion beyond it. */
struct diversion {
	const char *number;
	long reason;
	long notification;
	bool restricted;
};

const struct value_name *diversion_causes(const struct config *config)
{
	static const struct value_name as_in_pstn[] = {
		{ REDIRECTED_BY_IMMEDIATE_DEFLECTION, "302" },
		{ REDIRECTED_UNCONDITIONAL, "302" },
		{ REDIRECTED_BY_DEFLECTION_IN_ALERTING, "302" },
		{ REDIRECTED_ON_BUSY, "486" },
		{ REDIRECTED_ON_NO_REPLY, "408" },
		{ REDIRECTED_NOT_REACHABLE, "503" },
		{ 0 },
	};
	static const struct value_name as_in_ims[] = {
		{ REDIRECTED_BY_IMMEDIATE_DEFLECTION, "480" },
		{ REDIRECTED_UNCONDITIONAL, "302" },
		{ REDIRECTED_BY_DEFLECTION_IN_ALERTING, "487" },
		{ REDIRECTED_ON_BUSY, "486" },
		{ REDIRECTED_ON_NO_REPLY, "408" },
		{ REDIRECTED_NOT_REACHABLE, "503" },
		{ 0 },
	};

	return config->options.diversion == DIVERSION_AS_IN_IMS ? as_in_ims : as_in_pstn;
}

static const char *cause_of(const struct config *config, long reason, const char *otherwise)
{
	const char *cause = value_name_of(diversion_causes(config), reason);

	return cause ? cause : otherwise;
}

/* `number` and `cause` may be NULL. */
static const char *uri_of(TALLOC_CTX *owner, const struct config *config, const char *number, const char *cause)
{
	return text_format(owner, "%s%s%s", number ? number_uri(owner, config, number) : UNKNOWN_PARTY,
	                   cause ? ";cause=" : "", cause ? cause : "");
}

/* The parameter that names the party who made that diversion, from 1. NULL for those in between. */
static const char *party_at(const struct field_list *iam, long hop, bool last)
{
	if (hop == 1 && (!last || fields_have(iam, "original_called")))
		return "original_called";
	return last ? "redirecting" : NULL;
}

/* One entry for each party that diverted the call, and one for the callee. */
static struct history forward_history(const struct config *config, const struct field_list *iam,
                                      struct outline *outline)
{
	const long counter = fields_number(iam, "redirection.counter");
	const bool all_restricted = fields_number(iam, "redirection.indicator") == CALL_DIVERTED_ALL_RESTRICTED;
	const char *cause = NULL;
	struct history history = { 0 };

	for (long hop = 1; hop == 1 || hop <= counter; hop++) {
		const bool last = hop >= counter;
		const char *party = party_at(iam, hop, last);
		const char *reason =
			last ? cause_of(config, fields_number(iam, "redirection.reason"), UNKNOWN_CAUSE)
			     : UNKNOWN_CAUSE;
		struct history_entry *entry = history_extend(
			outline, &history,
			uri_of(outline, config, party ? number_in(outline, config, iam, party) : NULL, cause));

		/* A cause parameter goes on the new target, an escaped Reason on the party that diverts. */
		if (config->options.diversion == DIVERSION_AS_IN_IMS)
			cause = reason;
		else
			entry->reason = reason;
		if (party &&
		    (all_restricted || fields_number(iam, text_format(outline, "%s.presentation", party)) ==
		                               PRESENTATION_RESTRICTED))
			entry->privacy = "history";
	}
	history_extend(outline, &history,
	               uri_of(outline, config, number_in(outline, config, iam, "called"), cause));
	return history;
}

static const struct diversion *remember(struct served_call *call, const struct field_list *source)
{
	if (!call->diversion)
		call->diversion = NEW(call->owner, struct diversion);

	struct diversion *diversion = call->diversion;

	if (fields_have(source, "redirection_number"))
		diversion->number = number_in(diversion, call->config, source, "redirection_number");
	if (fields_have(source, "diversion")) {
		diversion->reason = fields_number(source, "diversion.reason");
		diversion->notification = fields_number(source, "diversion.notification");
	}
	diversion->restricted |= fields_number(source, "redirection_restriction") == PRESENTATION_RESTRICTED;
	return diversion;
}

static struct history backward_history(const struct config *config, const struct diversion *diversion,
                                       struct outline *outline)
{
	const enum diversion_mode mode = config->options.diversion;
	const char *cause =
		mode == DIVERSION_BY_REASON ? NULL : cause_of(config, diversion->reason, UNKNOWN_CAUSE);
	struct history history = { 0 };

	if (mode != DIVERSION_AS_IN_IMS)
		history_extend(outline, &history, UNKNOWN_PARTY);
	if (mode == DIVERSION_BY_REASON)
		history.entries[0].reason = cause_of(config, diversion->reason, UNCONDITIONAL_CAUSE);

	struct history_entry *entry =
		history_extend(outline, &history, uri_of(outline, config, diversion->number, cause));

	if (diversion->restricted || diversion->notification != DIVERSION_PRESENTED_WITH_NUMBER)
		entry->privacy = "history";
	if (diversion->restricted && mode == DIVERSION_AS_IN_IMS)
		headers_add(outline->headers, "Privacy", "history");
	return history;
}

static void to_sip(struct served_call *call, enum isup_type type, const struct field_list *source,
                   struct outline *outline)
{
	struct history history = { 0 };

	if (call->config->options.diversion == DIVERSION_NOT_MAPPED || type == REL)
		return;
	if (type == IAM && fields_have(source, "redirection")) {
		history = forward_history(call->config, source, outline);
	} else if (type != IAM &&
	           (fields_have(source, "diversion") || fields_have(source, "redirection_number") ||
	            fields_have(source, "redirection_restriction"))) {
		const struct diversion *diversion = remember(call, source);

		/* RFC 4244 4.3.2: only a caller that asks for it is told the history. */
		if (diversion->notification != DIVERSION_PRESENTATION_NOT_ALLOWED && call->invite &&
		    received_supports(call->invite, "histinfo"))
			history = backward_history(call->config, diversion, outline);
	}
	if (history.count)
		headers_add(outline->headers, HISTORY_INFO, history_text(outline, history));
}

const struct service diversion_service = { .to_isup = diversion_to_isup,
	                                   .to_sip = to_sip,
	                                   .has_news = diversion_is_in };
