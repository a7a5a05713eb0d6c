#include "framework/core/influence.h"

#include "framework/core/call.h"

void influence_add(struct call *call, struct influence influence)
{
	EACH(known, call->influences, call->influence_count)
		if (text_equal(known->reason, influence.reason))
			return;
	*PUSH(call, call->influences, call->influence_count) = influence;
}

static bool has_heard_from(const struct call *call, bool sip_side)
{
	EACH(message, call->messages, call->message_count)
		if (((*message)->channel->pco == PCO_SIP && !(*message)->is_carrier) == sip_side)
			return true;
	return false;
}

static bool kept_from_isup(struct call *call, const struct message *message,
                           const struct difference *difference)
{
	(void)message;
	(void)difference;
	return !has_heard_from(call, false);
}

static bool kept_from_sip(struct call *call, const struct message *message, const struct difference *difference)
{
	(void)message;
	(void)difference;
	return !has_heard_from(call, true);
}

void influence_add_departure(struct call *call, enum pco from, const char *setting)
{
	influence_add(call, (struct influence){ .reason = text_format(call,
	                                                              "the call has to depart from %s, and "
	                                                              "the gateway does not pass it on",
	                                                              setting),
	                                        .explains = from == PCO_SIP ? kept_from_isup : kept_from_sip });
}

static struct text_list words_of(struct call *call, const char *text)
{
	return text_split(call, text ? text : "", " ");
}

/* With `also_above`, a field that holds one of the scopes counts too. */
static bool covers_field(struct text_list scopes, const char *field, bool also_above)
{
	EACH(scope, scopes.items, scopes.count)
		if (text_equal(*scope, EVERYTHING) || field_is_within(field, *scope) ||
		    (also_above && field_is_within(*scope, field)))
			return true;
	return false;
}

static bool covers_message(struct text_list scopes, const char *name)
{
	EACH(scope, scopes.items, scopes.count)
		if (name && (text_equal(name, *scope) || message_name_matches(name, *scope)))
			return true;
	return false;
}

/* What is compared with the tester's own message is as good with any value. */
static bool covers_term(struct text_list scopes, const struct term *term)
{
	EACH(part, term->parts, term->count)
		if (covers_term(scopes, part))
			return true;
	return term->field && !term->count && term->kind != TERM_UNCHANGED &&
	       covers_field(scopes, term->field, false);
}

void influences_review_pass(struct call *call, const struct message *message, const struct term *terms)
{
	EACH(influence, call->influences, call->influence_count)
		if (influence->spoils_passes_in && !call->test->preamble_depth &&
		    (!message || covers_message(words_of(call, influence->spoils_passes_in), message->name)) &&
		    covers_term(words_of(call, influence->scopes), terms))
			test_unobserved(call->test, "%s", influence->reason);
}

static bool is_behind(struct call *call, const struct influence *influence, const struct message *message,
                      const struct finding *finding)
{
	const struct text_list scopes = words_of(call, influence->scopes);

	EACH(difference, finding->differences.items, finding->differences.count) {
		const bool is_about_flow =
			text_equal(difference->field, "message") || text_equal(difference->field, "status");

		if (covers_field(scopes, difference->field, true) ||
		    (is_about_flow &&
		     (covers_message(scopes, finding->received) || covers_message(scopes, finding->awaited))) ||
		    (influence->explains && influence->explains(call, message, difference)))
			return true;
	}
	return false;
}

const char *influence_behind(struct call *call, const struct message *message, const struct finding *finding)
{
	EACH(influence, call->influences, call->influence_count)
		if (is_behind(call, influence, message, finding))
			return influence->reason;
	return NULL;
}
