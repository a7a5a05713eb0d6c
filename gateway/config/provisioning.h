/* What a gateway demands of the calls that it takes, as an operator may have set it up. */
#pragma once

#include "pixit/reading/settings.h"

enum demanded_scheme {
	SCHEME_ANY,
	SCHEME_SIP,
	SCHEME_TEL,
};

enum demanded_form {
	FORM_ANY,
	FORM_GLOBAL,
	FORM_NATIONAL,
};

/* What is not given is NULL or empty. */
struct provisioning {
	bool ims_callers;
	struct text_list headers;
	enum demanded_scheme uri_scheme;
	enum demanded_form sip_form;
	bool writes_national;
	const char *sip_prefix;
	const char *isup_prefix;
	const char *isup_country_code;
	struct text_list media;
	struct grouped_values isup_fields;
};

extern const struct setting provisioning_table[];

bool provisioning_check(const struct provisioning *provisioning, struct problem *problem);
