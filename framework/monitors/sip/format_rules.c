/* What holds for each SIP message by itself. */
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/rules.h"

static void check_syntax(const struct sip_event *event)
{
	if (!event->reading->message)
		rule_broken(&event->scrutiny, NULL, "it is malformed: %s", event->reading->defect);
}

const struct rule sip_format_rules[] = {
	{ "sip.message-syntax",
	  "RFC 3261 7",
	  "A message is a start line, header lines and an empty line.",
	  { .sip = check_syntax } },
	{ 0 },
};
