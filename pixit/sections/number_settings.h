/* The "numbers" section of a PIXIT. */
#pragma once

#include "pixit/reading/settings.h"

enum sip_number_form {
	SIP_FORM_GLOBAL,
	SIP_FORM_NATIONAL,
};

/* What is not given is NULL. */
struct number_settings {
	const char *country_code;
	const char *foreign_country_code;
	const char *isup_side;
	const char *sip_side;
	const char *foreign;
	const char *no_fallback;
	const char *no_user_groups;
	const char *incomplete;
	const char *routing_number;
	const char *known_length;
	const char *longest;
	const char *open_length;
	const char *overlap;
	const char *pstn_transit;
	const char *sip_routing_number;
	const char *provided_caller;
	const char *international_prefix;
	const char *carrier_code;
	long overlap_digits;
	const char *sip_foreign;
	enum sip_number_form sip_form;
	const char *sip_prefix;
	const char *isup_prefix;
	bool tester_abroad;
};

extern const struct setting number_settings_table[];

bool number_settings_check(const struct number_settings *numbers, struct problem *problem);

/* One for each national number that seems to start with a trunk prefix. It begins with the key. */
struct text_list number_settings_warnings(TALLOC_CTX *owner, const struct number_settings *numbers);
