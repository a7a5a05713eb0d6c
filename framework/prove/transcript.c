#include "framework/prove/transcript.h"

/* One term that the body applied to one message. */
struct check {
	const char *message;
	size_t ordinal;
	/* NULL for the expectation itself. */
	const char *field;
	struct text_list values;
	bool fixes;
};

struct transcript {
	struct text_list received;
	struct text_list received_in_preamble;
	struct text_list sent;
	struct text_list forbidden;
	/* What must be in no message. */
	struct text_list forbidden_fields;
	unsigned deeds;
	struct check *checks;
	size_t check_count;
};

struct transcript *transcript_new(TALLOC_CTX *owner)
{
	return NEW(owner, struct transcript);
}

void transcript_clear(struct transcript *transcript)
{
	talloc_free_children(transcript);
	*transcript = (struct transcript){ 0 };
}

static void add_name(struct transcript *transcript, struct text_list *names, const char *name)
{
	if (!text_list_has(*names, name))
		text_list_add(transcript, names, text_copy(transcript, name));
}

void transcript_note_received(struct transcript *transcript, const struct wire_message *message)
{
	add_name(transcript, &transcript->received, message->name);
	if (message->in_preamble)
		add_name(transcript, &transcript->received_in_preamble, message->name);
}

void transcript_note_deed(struct transcript *transcript, enum tester_deed deed)
{
	transcript->deeds |= deed;
}

static bool has_the_unknown(const struct isup_message *message)
{
	EACH(parameter, message->parameters->items, message->parameters->count)
		if (!catalogue_by_code(&isup_parameters, parameter->code))
			return true;
	return !isup_layout(message->type);
}

static bool has_ended_call(const struct transcript *transcript)
{
	static const char *const endings[] = { "REL", "RSC", "GRS", "CGB" };

	EACH(name, endings, COUNT_OF(endings))
		if (text_list_has(transcript->sent, *name))
			return true;
	return false;
}

void transcript_note_sent(struct transcript *transcript, struct wire_message *message)
{
	const struct isup_message *isup = message->sip ? message->content->isup : message->isup;

	add_name(transcript, &transcript->sent, message->name);
	if (text_equal(message->name, "IAM") &&
	    fields_number(wire_fields(message), "tmr") == MEDIUM_64K_PREFERRED)
		transcript_note_deed(transcript, ALLOWED_FALLBACK);
	if (isup && has_the_unknown(isup))
		transcript_note_deed(transcript, SENT_THE_UNKNOWN);
	if ((text_equal(message->name, "180") || text_equal(message->name, "200")) &&
	    has_ended_call(transcript))
		transcript_note_deed(transcript, RESPONDED_AFTER_ENDING);
	if (!text_equal(message->name, "INVITE"))
		return;
	if (sipmsg_lists(message->sip, "Require", "100rel"))
		transcript_note_deed(transcript, REQUIRED_RELIABILITY);
	if (sipmsg_lists(message->sip, "P-Early-Media", "supported"))
		transcript_note_deed(transcript, SUPPORTED_EARLY_MEDIA);
}

static struct check *add_check(struct transcript *transcript, const struct message *message)
{
	struct check *check = PUSH(transcript, transcript->checks, transcript->check_count);

	check->message = text_copy(transcript, message->name);
	check->ordinal = message->ordinal;
	return check;
}

static void note_term(struct transcript *transcript, const struct message *message, const struct term *term)
{
	if (term->kind == TERM_ABSENT && field_is_within(term->field, "sdp.m1.des"))
		transcript_note_deed(transcript, FORBADE_PRECONDITIONS);
	if (term->field) {
		struct check *check = add_check(transcript, message);

		check->field = text_copy(transcript, term->field);
		check->fixes = term->kind == TERM_UNCHANGED || term->kind == TERM_ABSENT;
		EACH(value, term->values.items, term->values.count)
			text_list_add(transcript, &check->values, text_copy(transcript, *value));
	}
	EACH(part, term->parts, term->count)
		note_term(transcript, message, part);
}

void transcript_note_check(struct transcript *transcript, const struct message *message,
                           const struct term *terms)
{
	const struct timer_window *timer = &message->channel->call->timer;

	if (test_in_preamble(message->channel->call->test))
		return;
	if (text_equal(message->name, "ACM") && timer->description && timer->opens < timer->closes)
		transcript_note_deed(transcript, AWAITED_ACM);
	add_check(transcript, message);
	note_term(transcript, message, terms);
}

void transcript_note_forbidden(struct transcript *transcript, const char *pattern)
{
	add_name(transcript, &transcript->forbidden, pattern);
}

static void forbid_fields(struct transcript *transcript, const struct term *term)
{
	if (term->kind == TERM_PRESENT)
		add_name(transcript, &transcript->forbidden_fields, term->field);
	EACH(part, term->parts, term->count)
		forbid_fields(transcript, part);
}

void transcript_note_demand(struct transcript *transcript, const struct demand *demand)
{
	if (demand->kind == DEMAND_NO_MORE)
		transcript_note_forbidden(transcript, demand->name);
	else
		forbid_fields(transcript, &demand->terms);
}

bool body_forbids(const struct transcript *transcript, const char *name)
{
	EACH(pattern, transcript->forbidden.items, transcript->forbidden.count)
		if (message_name_matches(name, *pattern))
			return true;
	return false;
}

static bool any_matches(struct text_list names, const char *pattern)
{
	EACH(name, names.items, names.count)
		if (message_name_matches(*name, pattern))
			return true;
	return false;
}

bool gateway_sent(const struct transcript *transcript, const char *pattern)
{
	return any_matches(transcript->received, pattern);
}

bool gateway_sent_in_preamble(const struct transcript *transcript, const char *pattern)
{
	return any_matches(transcript->received_in_preamble, pattern);
}

bool tester_sent(const struct transcript *transcript, const char *pattern)
{
	return any_matches(transcript->sent, pattern);
}

bool tester_did(const struct transcript *transcript, enum tester_deed deed)
{
	return transcript->deeds & deed;
}

bool body_expects(const struct transcript *transcript, const char *pattern)
{
	EACH(check, transcript->checks, transcript->check_count)
		if (message_name_matches(check->message, pattern))
			return true;
	return false;
}

static bool is_of(const struct check *check, const struct wire_message *message)
{
	return check->ordinal == message->ordinal && text_equal(check->message, message->name);
}

bool body_takes(const struct transcript *transcript, const struct wire_message *message)
{
	EACH(check, transcript->checks, transcript->check_count)
		if (is_of(check, message))
			return true;
	return false;
}

bool body_checks(const struct transcript *transcript, const struct wire_message *message, const char *field)
{
	EACH(check, transcript->checks, transcript->check_count)
		if (is_of(check, message) && check->field &&
		    (field_is_within(check->field, field) || field_is_within(field, check->field)))
			return true;
	return false;
}

bool body_fixes(const struct transcript *transcript, const struct wire_message *message, const char *field)
{
	EACH(forbidden, transcript->forbidden_fields.items, transcript->forbidden_fields.count)
		if (field_is_within(field, *forbidden))
			return true;
	/* By name alone, since the original may be an earlier message of the gateway's. */
	EACH(check, transcript->checks, transcript->check_count)
		if (check->fixes && text_equal(check->message, message->name) &&
		    (text_equal(check->field, WHOLE_MESSAGE) ||
		     (text_equal(check->field, WHOLE_ISUP) && !field_is_header(field)) ||
		     field_is_within(check->field, field) || field_is_within(field, check->field)))
			return true;
	return false;
}

bool body_names(const struct transcript *transcript, const struct wire_message *message, const char *field,
                const char *value)
{
	EACH(check, transcript->checks, transcript->check_count)
		if (is_of(check, message) && text_equal(check->field, field) &&
		    text_list_has(check->values, value))
			return true;
	return false;
}
