#include "gateway/config/provisioning.h"

#include "codecs/isup/isup.h"

#include <string.h>

#define AT(member, kind) \
	.key = "provisioning." #member, .type = (kind), .offset = offsetof(struct provisioning, member)

enum {
	LONGEST_PREFIX = 10,
};

const struct setting provisioning_table[] = {
	{ AT(ims_callers, SETTING_FLAG), "false",
	  "Refuse an INVITE with no P-Charging-Vector, with no support for 100rel, or with a stream that has "
	  "no "
	  "bandwidth." },
	{ AT(headers, SETTING_WORDS), UNSET, "Refuse an INVITE that lacks one of these header lines." },
	{ AT(uri_scheme, SETTING_CHOICE), "\"any\"", "The scheme that the called URI must have.",
	  CHOICES("any", "sip", "tel") },
	{ AT(sip_form, SETTING_CHOICE), "\"any\"", "The form that a called number from SIP must have.",
	  CHOICES("any", "global", "national") },
	{ AT(writes_national, SETTING_FLAG), "false",
	  "Write the numbers of the gateway's own country on SIP with no + and no country code." },
	{ AT(sip_prefix, SETTING_TEXT), UNSET, "What a called number from SIP must start with. It is removed.",
	  MADE_OF(digits_alphabet, LONGEST_PREFIX) },
	{ AT(isup_prefix, SETTING_TEXT), UNSET, "The same for one from ISUP.",
	  MADE_OF(digits_alphabet, LONGEST_PREFIX) },
	{ AT(isup_country_code, SETTING_TEXT), UNSET,
	  "The country of the next exchange, if it is abroad. Its called numbers must be international.",
	  MADE_OF(digits_alphabet, 3) },
	{ AT(media, SETTING_WORDS), UNSET,
	  "Accept only these encodings in an offer, such as [\"PCMU/8000\", \"t38\"]." },
	{ AT(isup_fields, SETTING_GROUPS), UNSET,
	  "Release a call whose IAM lacks one of these values, such as {\"IAM\": {\"nci.satellite\": 1}}." },
	{ 0 },
};

bool provisioning_check(const struct provisioning *provisioning, struct problem *problem)
{
	EACH(line, provisioning->headers.items, provisioning->headers.count)
		if (!strchr(*line, ':'))
			return PROBLEM(problem, "provisioning.headers: each needs a name, a colon and a value");
	EACH(value, provisioning->isup_fields.items, provisioning->isup_fields.count) {
		if (!text_equal(value->group, "IAM"))
			return PROBLEM(problem, "provisioning.isup_fields: only the IAM is screened");
		if (value->name && !catalogue_field(&isup_parameters, value->name))
			return PROBLEM(problem, "provisioning.isup_fields: there is no field %.60s",
			               value->name);
	}
	return true;
}
