#include "pixit/sections/number_settings.h"

#define AT(member, kind) \
	.key = "numbers." #member, .type = (kind), .offset = offsetof(struct number_settings, member)
#define NATIONAL_NUMBER MADE_OF(pattern_alphabet, LONGEST_NUMBER)
#define NORTH_AMERICA "1"

enum {
	LONGEST_NUMBER = 15,
	LONGEST_PREFIX = 10,
};

static const struct alphabet pattern_alphabet = { DECIMAL_DIGITS "xX", "digits and x", .grouped = true };

const struct setting number_settings_table[] = {
	{ AT(country_code, SETTING_TEXT), REQUIRED,
	  "The country of the gateway, and of the numbers on both its sides.", MADE_OF(country_alphabet, 3) },
	{ AT(foreign_country_code, SETTING_TEXT), REQUIRED,
	  "Another country that the gateway routes to the ISUP side.", MADE_OF(country_alphabet, 3) },
	{ AT(isup_side, SETTING_TEXT), REQUIRED,
	  "National numbers that the gateway routes to the ISUP side. The tester chooses a digit for each x, "
	  "to tell lanes apart.",
	  NATIONAL_NUMBER },
	{ AT(sip_side, SETTING_TEXT), REQUIRED, "National numbers on the SIP side, with x as above.",
	  NATIONAL_NUMBER },
	{ AT(sip_form, SETTING_CHOICE), "\"global\"",
	  "How numbers are written on SIP, where they are not the purpose: with a + and the country code, or "
	  "without.",
	  CHOICES("global", "national") },
	{ AT(sip_prefix, SETTING_TEXT), UNSET,
	  "Digits before the called number that the tester sends on the SIP side, which the gateway removes.",
	  MADE_OF(digits_alphabet, LONGEST_PREFIX) },
	{ AT(isup_prefix, SETTING_TEXT), UNSET, "The same on the ISUP side.",
	  MADE_OF(digits_alphabet, LONGEST_PREFIX) },
	{ AT(tester_abroad, SETTING_FLAG), "false",
	  "The exchange that the tester plays is in another country than the gateway, so that the numbers of "
	  "the gateway's country are international on ISUP." },
	{ AT(foreign, SETTING_TEXT), UNSET,
	  "Numbers in the foreign country, without its code. With none, `isup_side` serves.", NATIONAL_NUMBER },
	{ AT(sip_foreign, SETTING_TEXT), UNSET,
	  "Numbers in the foreign country, without its code, that the gateway routes to the SIP side. With "
	  "none, "
	  "an international called number from ISUP is one of `sip_side` with the gateway's own country code.",
	  NATIONAL_NUMBER },
	{ AT(no_fallback, SETTING_TEXT), UNSET,
	  "National numbers whose ISUP route cannot do bearer fallback. With none, the cases that need one are "
	  "`inconc`.",
	  NATIONAL_NUMBER },
	{ AT(no_user_groups, SETTING_TEXT), UNSET,
	  "National numbers whose ISUP route has no closed user groups. With none, the cases that need one are "
	  "`inconc`.",
	  NATIONAL_NUMBER },
	{ AT(incomplete, SETTING_TEXT), UNSET,
	  "A national number that the gateway knows to be too short. With none, the first two digits of "
	  "`isup_side`.",
	  NATIONAL_NUMBER },
	{ AT(routing_number, SETTING_TEXT), UNSET,
	  "National routing numbers for ported subscribers. With none, a second number from `isup_side`.",
	  NATIONAL_NUMBER },
	{ AT(known_length, SETTING_TEXT), UNSET,
	  "SIP-side numbers that the gateway knows to be complete at their last digit, and sends en bloc.",
	  NATIONAL_NUMBER },
	{ AT(longest, SETTING_TEXT), UNSET,
	  "SIP-side numbers with the most digits that the national plan allows, sent en bloc.",
	  NATIONAL_NUMBER },
	{ AT(open_length, SETTING_TEXT), UNSET,
	  "SIP-side numbers that the gateway collects until Ti/w1 expires. They can be routed without their "
	  "last two digits.",
	  NATIONAL_NUMBER },
	{ AT(overlap, SETTING_TEXT), UNSET,
	  "SIP-side numbers of open length that the gateway sends on with overlap, even without their last two "
	  "digits.",
	  NATIONAL_NUMBER },
	{ AT(pstn_transit, SETTING_TEXT), UNSET,
	  "SIP-side numbers like `open_length` that the gateway knows to lead on to a PSTN.", NATIONAL_NUMBER },
	{ AT(sip_routing_number, SETTING_TEXT), UNSET,
	  "National routing numbers for subscribers who are ported to the SIP side.", NATIONAL_NUMBER },
	{ AT(provided_caller, SETTING_TEXT), UNSET,
	  "The calling number, with its country code, that the gateway supplies for a caller who has none. "
	  "With none, any passes in an IAM, and one in From is `inconc`.",
	  MADE_OF(country_alphabet, LONGEST_NUMBER) },
	{ AT(international_prefix, SETTING_TEXT), UNSET,
	  "What the gateway puts before a foreign calling or connected number, if it has that national option.",
	  MADE_OF(digits_alphabet, 4) },
	{ AT(carrier_code, SETTING_TEXT), "\"1057\"", "A carrier that the gateway reaches from either side.",
	  MADE_OF(digits_alphabet, 8) },
	{ AT(overlap_digits, SETTING_INTEGER), "4",
	  "How many digits of an `isup_side` number may be missing when the gateway sends the IAM.",
	  BETWEEN(2, LONGEST_NUMBER - 2) },
	{ 0 },
};

static const char *const countries_with_leading_zero[] = {
	"39",  /* Italy */
	"225", /* Ivory Coast */
	"226", /* Burkina Faso */
	"229", /* Benin */
	"241", /* Gabon */
	"242", /* Congo */
	"250", /* Rwanda */
	"378", /* San Marino */
	"992", /* Tajikistan */
};

static bool check_country_code(const char *code, const char *key, struct problem *problem)
{
	return *code != '0' || PROBLEM(problem, "%s: no country code starts with 0; leave the prefix out", key);
}

bool number_settings_check(const struct number_settings *numbers, struct problem *problem)
{
	if (text_equal(numbers->country_code, numbers->foreign_country_code))
		return PROBLEM(problem, "numbers.foreign_country_code is the same as numbers.country_code");
	return check_country_code(numbers->country_code, "numbers.country_code", problem) &&
	       check_country_code(numbers->foreign_country_code, "numbers.foreign_country_code", problem);
}

/* Russia's prefix, 8, cannot be told from the first digit of a number. */
static bool starts_with_trunk_prefix(const char *number, const char *country)
{
	EACH(code, countries_with_leading_zero, COUNT_OF(countries_with_leading_zero))
		if (text_equal(*code, country))
			return false;
	return *number == '0' || (*number == '1' && text_equal(country, NORTH_AMERICA));
}

struct text_list number_settings_warnings(TALLOC_CTX *owner, const struct number_settings *numbers)
{
	struct text_list warnings = { 0 };

	for (const struct setting *setting = number_settings_table; setting->key; setting++) {
		if (setting->alphabet != &pattern_alphabet)
			continue;

		const char *const *number = (const char *const *)((const char *)numbers + setting->offset);
		const bool abroad = number == &numbers->foreign || number == &numbers->sip_foreign;
		const char *country = abroad ? numbers->foreign_country_code : numbers->country_code;

		if (*number && starts_with_trunk_prefix(*number, country))
			text_list_add(
				owner, &warnings,
				text_format(
					owner,
					"%s: this stands for +%s%s; if the %c is a trunk prefix, leave it out",
					setting->key, country, *number, **number));
	}
	return warnings;
}
