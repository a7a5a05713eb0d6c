#include "tp/ts102710-2/service_steps/discarding.h"

#include <string.h>

enum {
	/* What expect_discarded needs */
	FEWEST_CHARACTERS = 7,
};

static void expect_untraceable(struct call *call, enum pco side, const char *text)
{
	if (strlen(text) >= FEWEST_CHARACTERS)
		expect_discarded(call, side, text);
	else
		note(test_of(call), "%s is too short to be looked for in every part of the messages", text);
}

void expect_number_discarded(struct call *call, struct party party)
{
	expect_untraceable(call, PCO_SIP, party.digits);
}

void expect_kept_from_isup(struct call *call, struct term terms, const char *text)
{
	expect_never(call, PCO_ISUP, terms);
	if (!pixit_of(test_of(call))->over_sip_i)
		expect_untraceable(call, PCO_ISUP, text);
}
