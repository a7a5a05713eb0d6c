/* The plain SIP side of a gateway between SIP and SIP-I. */
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/rules.h"

/* By the types of the parts, so that ISUP which cannot be decoded counts too. */
static void check_no_isup(const struct sip_event *event)
{
	struct mime_parts parts = { 0 };
	struct problem for_the_format_rules;

	if (!mime_split(event->scratch, event->headers, event->message->body, &parts, &for_the_format_rules))
		return;
	EACH(part, parts.items, parts.count) {
		if (mime_part_is(part, ISUP_BODY_TYPE)) {
			BREACH(event, ISUP_TYPE_FIELD, "it has an ISUP body, but this is the plain SIP side");
			return;
		}
	}
}

const struct rule plain_side_rules[] = {
	{ "sip-i.isup-on-plain-side",
	  "TS 101 572-2, message flows",
	  "No message on the plain SIP side has an ISUP body, by itself or as a part.",
	  { .sip = check_no_isup } },
	{ 0 },
};
