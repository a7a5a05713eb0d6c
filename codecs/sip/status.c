#include "codecs/sip/status.h"

#include <sofia-sip/sip_status.h>
#include <stddef.h>

/* RFC 5079 and RFC 5393, which sofia-sip predates. */
enum {
	STATUS_ANONYMITY_DISALLOWED = 433,
	STATUS_MAX_BREADTH_EXCEEDED = 440,
};

bool status_is_final(int status)
{
	return status >= STATUS_OK;
}

bool status_is_success(int status)
{
	return status >= STATUS_OK && status < STATUS_MULTIPLE_CHOICES;
}

const char *status_phrase(int status)
{
	if (status == STATUS_ANONYMITY_DISALLOWED)
		return "Anonymity Disallowed";
	if (status == STATUS_MAX_BREADTH_EXCEEDED)
		return "Max-Breadth Exceeded";

	const char *phrase = sip_status_phrase(status);

	return phrase && *phrase > ' ' ? phrase : NULL;
}
