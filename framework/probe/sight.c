#include "framework/probe/sight.h"

#include "codecs/isup/values.h"
#include "framework/bearer/sounds.h"
#include "framework/core/match.h"

#include <string.h>
#include <sys/param.h>

/* The standards' shortest timer is of some seconds. What lies between these two is left undecided. */
#define LONGEST_REFLEX (300 * MILLISECOND)
#define SHORTEST_TIMER SECOND

#define ENDS_CALL "REL,RSC,BYE,CANCEL,failure"

static const char *field_present(TALLOC_CTX *owner, const struct seen_message *message, const char *fields)
{
	const struct text_list names = text_split(owner, fields, ",");

	EACH(name, names.items, names.count)
		EACH(field, message->fields->items, message->fields->count)
			/* A number that is not available has a field for its digits, with none in it. */
			if (field_is_within(field->name, *name) && (*field->text || !strstr(*name, ".digits")))
				return *name;
	return NULL;
}

static const char *value_shown(TALLOC_CTX *owner, const struct seen_message *message, const char *field)
{
	struct text_list values = { 0 };

	EACH(each, message->fields->items, message->fields->count)
		if (text_equal(each->name, field))
			text_list_add(owner, &values, each->text);
	return text_format(owner, "%s: %s is %s", message->name, field,
	                   field_values_text(owner, field, values, ", "));
}

static bool has_value(TALLOC_CTX *owner, const struct sight *sight, const struct seen_message *message)
{
	const char *text = sight->text ? sight->text : text_of_number(owner, sight->value);
	const struct term term = { .kind = TERM_HAS, .field = sight->fields, .values = { &text, 1 } };

	return term_holds(owner, &term, message->fields, NULL);
}

static bool number_is_as_sighted(TALLOC_CTX *owner, const struct sight *sight,
                                 const struct observation *observation, const char *digits)
{
	const char *end = strpbrk(digits, END_OF_PULSING);

	if (sight->kind == SIGHT_AS_DIALLED)
		return text_equal(text_head(owner, digits, end ? (size_t)(end - digits) : strlen(digits)),
		                  observation->isup_side_number);
	return (end != NULL) == (sight->kind == SIGHT_ENDED);
}

/* What the message shows, in words; NULL if it does not show that. */
static const char *shown_by(TALLOC_CTX *owner, const struct sight *sight, const struct observation *observation,
                            const struct seen_message *message)
{
	const char *first = sight->fields ? fields_text(message->fields, sight->fields) : NULL;
	const char *present = sight->fields ? field_present(owner, message, sight->fields) : NULL;
	const char *timed = text_format(owner, "%s came after %s", message->name,
	                                duration_text(owner, MAX(message->delay, 0)));
	bool shows = false;

	switch (sight->kind) {
	case SIGHT_CAME:
		return text_format(owner, "%s came", message->name);
	case SIGHT_AT_ONCE:
		return message->is_timed && message->delay + observation->stalled < LONGEST_REFLEX ? timed
		                                                                                   : NULL;
	case SIGHT_DELAYED:
		return message->delay - observation->stalled >= SHORTEST_TIMER ? timed : NULL;
	case SIGHT_WITH:
		return present ? text_format(owner, "%s has %s", message->name, present) : NULL;
	case SIGHT_WITHOUT:
		return present ? NULL : text_format(owner, "%s has no %s", message->name, sight->fields);
	case SIGHT_VALUE:
	case SIGHT_OTHER_VALUE:
		shows = has_value(owner, sight, message) == (sight->kind == SIGHT_VALUE);
		break;
	case SIGHT_AS_SENT:
		shows = observation->opening &&
		        text_equal(first, fields_text(observation->opening, sight->fields));
		break;
	case SIGHT_FIRST_TEXT:
		shows = first && text_after(first, sight->text);
		break;
	default:
		shows = first && number_is_as_sighted(owner, sight, observation, first);
	}
	return shows ? value_shown(owner, message, sight->fields) : NULL;
}

static bool is_in_messages(TALLOC_CTX *owner, const struct sight *sight, const struct observation *observation,
                           struct evidence *evidence)
{
	const bool is_about_all = sight->kind == SIGHT_WITHOUT || sight->kind == SIGHT_OTHER_VALUE;

	EACH(message, observation->messages, observation->message_count) {
		if (!(message->in_body || sight->in_preamble_too) ||
		    !seen_message_is(message, sight->messages) || (message->stands_in && sight->fields))
			continue;

		const char *text = shown_by(owner, sight, observation, message);

		if (!text && is_about_all)
			return false;
		if (text && !evidence->text)
			*evidence = (struct evidence){ observation, text, message->frame };
	}
	return evidence->text;
}

bool sight_is_in(TALLOC_CTX *owner, const struct sight *sight, const struct observation *observation,
                 struct evidence *evidence)
{
	const bool failed = observation->verdict == VERDICT_FAIL;

	*evidence = (struct evidence){ observation, observation->reason, 0 };
	switch (sight->kind) {
	case SIGHT_NONE:
		return false;
	case SIGHT_PASSED:
		evidence->text = text_format(owner, "passed: %s", observation->job.definition->title);
		return observation->verdict == VERDICT_PASS;
	case SIGHT_OTHER_SOUND:
		return failed && text_equal(observation->awaited, SOUND_FINDING);
	case SIGHT_MISSED:
		return failed && text_equal(observation->awaited, sight->messages) &&
		       !sight_is_in(owner, &(struct sight)CAME(sight->messages), observation,
		                    &(struct evidence){ 0 }) &&
		       !observation_find(observation, ENDS_CALL);
	default:
		evidence->text = NULL;
		return is_in_messages(owner, sight, observation, evidence);
	}
}

void sight_explain_absence(TALLOC_CTX *owner, const struct sight *sight, struct evidence *evidence)
{
	struct sight opposite = *sight;
	struct evidence better;

	opposite.kind = sight->kind == SIGHT_WITH ? SIGHT_WITHOUT : SIGHT_OTHER_VALUE;
	if ((sight->kind == SIGHT_WITH || sight->kind == SIGHT_VALUE) &&
	    sight_is_in(owner, &opposite, evidence->observation, &better) && better.frame == evidence->frame)
		*evidence = better;
}
