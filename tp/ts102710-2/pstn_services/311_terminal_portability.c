#include "tp/ts102710-2/service_steps/hold.h"
#include "tp/ts102710-2/suite.h"

static void suspension_gives_offer(struct call *call, enum isup_type type, const char *direction)
{
	isup_stimulus(call, type, IS("suspend_resume.by_network", NO));
	expect_offer(call, INVITE_OR_UPDATE, direction);
}

TP(TP_311_001,
   .title = "A subscriber's SUS holds the media",
   .clause = "7.4.13",
   .selection = "PICS 6.3.2/12",
   .erratum = ERRATUM_REINVITE,
   .broken_by = "drop INVITE")
{
	struct call *call = preamble_active_from_sip(t);

	suspension_gives_offer(call, SUS, "sendonly");
	expect_direction_kept(call, "sendonly");
}

TP(TP_311_002,
   .title = "A subscriber's RES retrieves the media",
   .clause = "7.4.13",
   .selection = "PICS 6.3.2/12",
   .erratum = ERRATUM_REINVITE,
   .broken_by = STAYS_HELD)
{
	struct call *call = preamble_active_from_isup(t);

	preamble_begin(t);
	suspension_gives_offer(call, SUS, "sendonly");
	preamble_end(t);
	suspension_gives_offer(call, RES, "sendrecv");
	expect_direction_kept(call, "sendrecv");
}
