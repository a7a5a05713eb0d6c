#include "framework/peers/provisioning.h"

#include "codecs/isup/values.h"
#include "framework/core/influence.h"

#include <stdlib.h>
#include <string.h>

static const struct number_settings *numbers_of(const struct call *call)
{
	return &pixit_of(call->test)->numbers;
}

static bool is_part(const struct difference *difference, const char *part)
{
	return text_equal(strrchr(difference->field, '.'), part);
}

static const char *leading_digits(TALLOC_CTX *owner, const char *text)
{
	return text_head(owner, text, strspn(text, DECIMAL_DIGITS));
}

static bool is_written_nationally(struct call *call, const struct message *message,
                                  const struct difference *difference)
{
	const char *plus = strchr(difference->expected, '+');
	const char *national = plus ? text_after(plus + 1, numbers_of(call)->country_code) : NULL;

	(void)message;
	return national && *leading_digits(call, national) && !strchr(difference->actual, '+') &&
	       strstr(difference->actual, leading_digits(call, national));
}

static bool is_written_internationally(struct call *call, const struct message *message,
                                       const struct difference *difference)
{
	(void)message;
	if (is_part(difference, ".nature"))
		return strtol(difference->expected, NULL, 0) == NATURE_NATIONAL &&
		       strtol(difference->actual, NULL, 0) == NATURE_INTERNATIONAL;
	return is_part(difference, ".digits") && *leading_digits(call, difference->expected) &&
	       text_after(text_after(difference->actual, numbers_of(call)->country_code),
	                  leading_digits(call, difference->expected));
}

static bool starts_with_prefix(const struct call *call, const char *number, const char *prefix)
{
	const char *digits = number && *number == '+' ? number + 1 : number;

	return text_after(digits, prefix) ||
	       text_after(text_after(digits, numbers_of(call)->country_code), prefix);
}

static bool keeps_sip_prefix(struct call *call, const struct message *message,
                             const struct difference *difference)
{
	return message && field_is_within(difference->field, "called") &&
	       starts_with_prefix(call, fields_text(message->fields, "called.digits"),
	                          numbers_of(call)->sip_prefix);
}

/* An IAM in a body may be right with the prefix or without. */
static bool keeps_isup_prefix(struct call *call, const struct message *message,
                              const struct difference *difference)
{
	if (!message || message->channel->pco != PCO_SIP)
		return false;
	return field_is_within(difference->field, "called") ||
	       (is_part(difference, ".number") &&
	        starts_with_prefix(call, difference->actual, numbers_of(call)->isup_prefix));
}

static bool lacks_medium(struct call *call, const struct message *message, const struct difference *difference)
{
	const struct text_list words = text_split(call, difference->expected, " ");
	bool any_lacking = false;

	(void)message;
	if (!field_is_within(difference->field, "sdp") || text_after(difference->expected, "other than"))
		return false;
	EACH(word, words.items, words.count) {
		if (!text_equal(*word, MEDIUM_FAX) && !(is_part(difference, ".encoding") && strchr(*word, '/')))
			continue;
		if (!media_is_unsupported(&pixit_of(call->test)->media, *word))
			return false;
		any_lacking = true;
	}
	return any_lacking;
}

void allow_for_provisioning(struct call *call)
{
	const struct number_settings *numbers = numbers_of(call);
	const struct {
		bool applies;
		struct influence influence;
	} all[] = {
		{ numbers->sip_form == SIP_FORM_NATIONAL,
		  { "the purpose is about global numbers, and numbers.sip_form is national",
		    .explains = is_written_nationally } },
		{ numbers->tester_abroad,
		  { "the purpose is about national numbers, and numbers.tester_abroad is set",
		    .explains = is_written_internationally } },
		{ numbers->sip_prefix != NULL,
		  { "the purpose is about the called number, and the gateway has not removed "
		    "numbers.sip_prefix",
		    .explains = keeps_sip_prefix } },
		{ numbers->isup_prefix != NULL,
		  { "the purpose is about the called number, which differs by numbers.isup_prefix",
		    .explains = keeps_isup_prefix } },
		{ pixit_of(call->test)->media.supported.count > 0,
		  { "the purpose needs a medium that is not in media.supported", .explains = lacks_medium } },
	};

	EACH(entry, all, COUNT_OF(all))
		if (entry->applies)
			influence_add(call, entry->influence);
}
