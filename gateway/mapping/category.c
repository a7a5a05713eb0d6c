#include "gateway/mapping/category.h"

#include <string.h>

#define OPERATOR "operator"

/* The first name of a category is the one that is sent. */
static const struct value_name categories[] = {
	{ CATEGORY_UNKNOWN, "unknown" },
	{ CATEGORY_ORDINARY, "ordinary" },
	{ CATEGORY_TEST, "test" },
	{ CATEGORY_PAYPHONE, "payphone" },
	{ CATEGORY_MOBILE_AT_HOME, "mobile-hplmn" },
	{ CATEGORY_MOBILE_AT_HOME, "cellular" },
	{ CATEGORY_MOBILE_ROAMING, "mobile-vplmn" },
	{ CATEGORY_MOBILE_ROAMING, "cellular-roaming" },
	{ CATEGORY_IEPS, "ieps" },
	{ 0 },
};

static const struct value_name operator_languages[] = {
	{ CATEGORY_OPERATOR_FRENCH, "fr" },  { CATEGORY_OPERATOR_ENGLISH, "en" },
	{ CATEGORY_OPERATOR_GERMAN, "de" },  { CATEGORY_OPERATOR_RUSSIAN, "ru" },
	{ CATEGORY_OPERATOR_SPANISH, "es" }, { 0 },
};

static long operator_category(TALLOC_CTX *owner, const struct header_list *invite)
{
	const struct text_list languages = headers_items(owner, invite, "Accept-Language");

	EACH(language, languages.items, languages.count) {
		const char *primary = text_head(owner, *language, strcspn(*language, "-; "));
		const long category = value_of_name(operator_languages, primary, 0);

		if (category)
			return category;
	}
	return CATEGORY_OPERATOR_ENGLISH;
}

long category_in(TALLOC_CTX *owner, const struct config *config, const struct header_list *invite)
{
	struct phone_uri *caller = asserted_party(owner, config, invite);
	const char *name = caller ? phone_uri_parameter(caller, "cpc") : NULL;

	return text_equal_any_case(name, OPERATOR) ? operator_category(owner, invite)
	                                           : value_of_name(categories, name, CATEGORY_ORDINARY);
}

const char *category_parameter(long category)
{
	return category_language(category) ? OPERATOR : value_name_of(categories, category);
}

const char *category_language(long category)
{
	return value_name_of(operator_languages, category);
}
