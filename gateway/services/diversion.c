/* Call diversion: History-Info and ISUP's redirection parameters (TS 29.163 7.4.6). */
#include "codecs/sip/history.h"
#include "gateway/core/phone_uri.h"
#include "gateway/services/service.h"

#define UNKNOWN_PARTY "sip:unknown@unknown.invalid"
#define UNKNOWN_CAUSE "404"

enum {
	HIGHEST_COUNTER = 5,
};

/* What the exchange has said so far of a diversion beyond it. */
struct diversion {
	const char *number;
	long reason;
	long notification;
	bool restricted;
};

/* The first entry for a cause is the one that maps back. */
static const struct value_name causes[] = {
	{ REDIRECTED_BY_IMMEDIATE_DEFLECTION, "302" },
	{ REDIRECTED_UNCONDITIONAL, "302" },
	{ REDIRECTED_BY_DEFLECTION_IN_ALERTING, "302" },
	{ REDIRECTED_ON_BUSY, "486" },
	{ REDIRECTED_ON_NO_REPLY, "408" },
	{ REDIRECTED_NOT_REACHABLE, "503" },
	{ 0 },
};

static const char *cause_of(long reason, const char *otherwise)
{
	const char *cause = value_name_of(causes, reason);

	return cause ? cause : otherwise;
}

static bool hides_history(struct text_list privacy)
{
	return text_list_has(privacy, "history") || text_list_has(privacy, "session") ||
	       text_list_has(privacy, "header");
}

static bool is_private(TALLOC_CTX *owner, const struct history_entry *entry)
{
	return entry->privacy && hides_history(text_split(owner, entry->privacy, "; "));
}

/* The latest entry that has a Reason and a successor, or NULL. */
static const struct history_entry *diverting_entry(struct history history)
{
	for (size_t i = history.count; i-- > 1;)
		if (history.entries[i - 1].reason)
			return &history.entries[i - 1];
	return NULL;
}

static bool put_entry(const struct config *config, struct isup_message *message, const char *parameter,
                      const struct history_entry *entry)
{
	const struct phone_uri *party = phone_uri_parse(message, config, entry->uri);

	if (party)
		put_number(config, message, parameter, party->number);
	return party;
}

static void put_redirection(const struct config *config, struct history history, bool all_private,
                            struct isup_message *iam)
{
	const struct history_entry *diverting = diverting_entry(history);
	const char *index = history.entries[history.count - 1].index;
	const long levels = index ? (long)text_split(iam, index, ".").count : 0;
	const long counter = levels > 1 ? levels - 1 : 1;
	const bool restricted = all_private || is_private(iam, diverting);

	if (put_entry(config, iam, "redirecting", diverting))
		isup_put(iam, "redirecting.presentation", restricted);
	if (put_entry(config, iam, "original_called", history.entries))
		isup_put(iam, "original_called.presentation", all_private || is_private(iam, history.entries));
	isup_put(iam, "redirection.indicator", restricted ? CALL_DIVERTED_ALL_RESTRICTED : CALL_DIVERTED);
	isup_put(iam, "redirection.reason",
	         value_of_name(causes, diverting->reason, REDIRECTED_FOR_UNKNOWN_REASON));
	isup_put(iam, "redirection.counter", counter < HIGHEST_COUNTER ? counter : HIGHEST_COUNTER);
}

static void put_backward(const struct config *config, const struct received *source, struct history history,
                         struct isup_message *message)
{
	const struct history_entry *diverting = diverting_entry(history);
	const bool all_private = hides_history(headers_privacy(message, source->headers));
	const bool number_private = is_private(message, diverting + 1);
	const long reason = value_of_name(causes, diverting->reason, REDIRECTED_FOR_UNKNOWN_REASON);
	const enum diversion_notification presented =
		number_private ? DIVERSION_PRESENTED_WITHOUT_NUMBER : DIVERSION_PRESENTED_WITH_NUMBER;

	put_entry(config, message, "redirection_number", diverting + 1);
	isup_put(message, "redirection_restriction", all_private || number_private);
	if (status_is_final(source->status))
		return;
	isup_put(message, "notification", NOTIFICATION_CALL_IS_DIVERTING);
	isup_put(message, "diversion.reason", reason);
	isup_put(message, "diversion.notification",
	         all_private ? DIVERSION_PRESENTATION_NOT_ALLOWED : presented);
	if (message->type == CPG && source->status == STATUS_FORWARDED && config->options.forwarding_events &&
	    (reason == REDIRECTED_ON_BUSY || reason == REDIRECTED_ON_NO_REPLY))
		isup_put(message, "event.indicator",
		         reason == REDIRECTED_ON_BUSY ? EVENT_FORWARDED_ON_BUSY : EVENT_FORWARDED_ON_NO_REPLY);
}

static bool tells_of_diversion(const struct served_call *call, const struct received *source)
{
	return call->config->options.diversion != DIVERSION_NOT_MAPPED &&
	       diverting_entry(history_read(source->headers, source->headers));
}

static void to_isup(struct served_call *call, const struct received *source, struct isup_message *message)
{
	const struct history history = history_read(message, source->headers);

	if (call->config->options.diversion == DIVERSION_NOT_MAPPED || !diverting_entry(history))
		return;
	if (message->type == IAM)
		put_redirection(call->config, history, hides_history(headers_privacy(message, source->headers)),
		                message);
	else if (message->type != REL)
		put_backward(call->config, source, history, message);
}

static const char *uri_of(TALLOC_CTX *owner, const struct config *config, const char *number)
{
	return number ? phone_uri_text(owner, config, text_format(owner, "+%s", number)) : UNKNOWN_PARTY;
}

/* One entry for each party that diverted the call. The IAM names only the first and the last of them. */
static struct history forward_history(const struct config *config, const struct field_list *iam,
                                      struct outline *outline)
{
	const long counter = fields_number(iam, "redirection.counter");
	const bool all_restricted = fields_number(iam, "redirection.indicator") == CALL_DIVERTED_ALL_RESTRICTED;
	struct history history = { 0 };

	for (long hop = 1; hop == 1 || hop <= counter; hop++) {
		const bool last = hop >= counter;
		const char *party = hop == 1 && (!last || fields_have(iam, "original_called"))
		                            ? "original_called"
		                            : "redirecting";
		const bool known = hop == 1 || last;
		struct history_entry *entry = history_extend(
			outline, &history,
			uri_of(outline, config, known ? number_in(outline, config, iam, party) : NULL));

		entry->reason = last ? cause_of(fields_number(iam, "redirection.reason"), UNKNOWN_CAUSE)
		                     : UNKNOWN_CAUSE;
		if (known &&
		    (all_restricted || fields_number(iam, text_format(outline, "%s.presentation", party)) ==
		                               PRESENTATION_RESTRICTED))
			entry->privacy = "history";
	}
	history_extend(outline, &history, uri_of(outline, config, number_in(outline, config, iam, "called")));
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
	const char *target = uri_of(outline, config, diversion->number);
	struct history history = { 0 };
	struct history_entry *entry = history_extend(outline, &history, UNKNOWN_PARTY);

	if (config->options.diversion == DIVERSION_BY_REASON)
		entry->reason = cause_of(diversion->reason, cause_of(REDIRECTED_UNCONDITIONAL, NULL));
	else
		target =
			text_format(outline, "%s;cause=%s", target, cause_of(diversion->reason, UNKNOWN_CAUSE));
	entry = history_extend(outline, &history, target);
	if (diversion->restricted || diversion->notification != DIVERSION_PRESENTED_WITH_NUMBER)
		entry->privacy = "history";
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

		if (diversion->notification != DIVERSION_PRESENTATION_NOT_ALLOWED)
			history = backward_history(call->config, diversion, outline);
	}
	if (history.count)
		headers_add(outline->headers, HISTORY_INFO, history_text(outline, history));
}

const struct service diversion_service = { .to_isup = to_isup,
	                                   .to_sip = to_sip,
	                                   .has_news = tells_of_diversion };
