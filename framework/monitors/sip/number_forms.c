#include "framework/monitors/sip/number_forms.h"

#include "base/text.h"
#include "codecs/isup/values.h"
#include "codecs/sip/uri_fields.h"

#include <string.h>

struct isup_number isup_number_in(TALLOC_CTX *owner, const struct field_list *fields, const char *parameter)
{
	const char *signals = fields ? fields_text(fields, text_format(owner, "%s.digits", parameter)) : NULL;
	const size_t count = signals ? strcspn(signals, END_OF_PULSING) : 0;

	if (count == 0)
		return (struct isup_number){ NULL, FIELD_ABSENT };
	return (struct isup_number){ text_head(owner, signals, count),
		                     fields_number(fields, text_format(owner, "%s.nature", parameter)) };
}

const char *number_in_uri(TALLOC_CTX *owner, const char *uri)
{
	struct field_list *fields = fields_new(owner);

	if (uri)
		uri_describe("uri", uri, fields);
	return fields_text(fields, "uri.number");
}

static bool ends_with(const char *whole, const char *end)
{
	const size_t length = strlen(whole);

	return *end && length >= strlen(end) && text_equal_any_case(whole + length - strlen(end), end);
}

/* Either may be NULL. */
static bool differ_by_prefix(const char *a, const char *b)
{
	return a && b && (ends_with(a, b) || ends_with(b, a));
}

/* A trunk prefix and an international one are zeros in most countries. */
static const char *significant(const char *number)
{
	return number + strspn(number, "+0");
}

static bool is_global_form_of(const char *global, const char *national, const char *country_code)
{
	const char *after_prefix = strstr(global, country_code);

	return differ_by_prefix(text_after(global, country_code), national) ||
	       (after_prefix && ends_with(after_prefix + strlen(country_code), national));
}

bool numbers_agree(const char *in_uri, struct isup_number number, const char *country_code)
{
	const char *uri = significant(in_uri);
	const char *signals = significant(number.signals);
	const char *national = number.nature == NATURE_NATIONAL ? signals : text_after(signals, country_code);

	if (*in_uri != '+')
		return differ_by_prefix(uri, signals) || differ_by_prefix(uri, national) ||
		       (*in_uri == '0' && differ_by_prefix(text_after(uri, country_code), signals));
	/* The same national number in another country is another number. */
	if (number.nature == NATURE_NATIONAL)
		return is_global_form_of(uri, national, country_code) || ends_with(signals, uri);
	return differ_by_prefix(uri, signals) || (national && is_global_form_of(uri, national, country_code)) ||
	       (number.nature != NATURE_INTERNATIONAL &&
	        differ_by_prefix(text_after(uri, country_code), signals));
}
