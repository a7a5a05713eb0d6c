#include "tp/ts102710-2/service_steps/hold.h"
#include "tp/ts102710-2/suite.h"

#define CONF "PICS 6.3.1/1 AND PICS 6.3.2/13"
#define LEAKS "add UPDATE after sent CPG"
#define END_LEAKS "add UPDATE after sent second CPG; drop REL"

static void start_is_not_mapped(struct call *call)
{
	notification_gives_nothing(call, CPG, NOTIFICATION_CONFERENCE_ESTABLISHED);
	expect_call_alive(call);
}

static void start_retrieves(struct call *call)
{
	notification_gives_last_offer(preamble_held(call), CPG, NOTIFICATION_CONFERENCE_ESTABLISHED,
	                              "sendrecv");
}

static struct call *preamble_conference(struct call *call)
{
	preamble_begin(test_of(call));
	notification_gives_nothing(call, CPG, NOTIFICATION_CONFERENCE_ESTABLISHED);
	preamble_end(test_of(call));
	return call;
}

static void end_is_not_mapped(struct call *call)
{
	notification_gives_nothing(preamble_conference(call), CPG, NOTIFICATION_CONFERENCE_DISCONNECTED);
	expect_call_alive(call);
}

static void end_holds_again(struct call *call)
{
	preamble_begin(test_of(call));
	notification_gives_offer(preamble_held(call), CPG, NOTIFICATION_CONFERENCE_ESTABLISHED, "sendrecv");
	preamble_end(test_of(call));
	notification_gives_last_offer(call, CPG, NOTIFICATION_CONFERENCE_DISCONNECTED, "sendonly");
}

static void isolation_holds(struct call *call)
{
	notification_gives_offer(preamble_conference(call), CPG, NOTIFICATION_ISOLATED, "sendonly");
	notification_gives_last_offer(call, CPG, NOTIFICATION_REATTACHED, "sendrecv");
}

TP(TP_312_001,
   .title = "The start of a conference does nothing to an active call from SIP",
   .clause = "7.4.14",
   .selection = CONF,
   .erratum = ERRATUM_STILL_ALIVE,
   .broken_by = LEAKS)
{
	start_is_not_mapped(preamble_active_from_sip(t));
}

TP(TP_312_002,
   .title = "The start of a conference does nothing to an active call from ISUP",
   .clause = "7.4.14",
   .selection = CONF,
   .erratum = ERRATUM_STILL_ALIVE,
   .broken_by = LEAKS)
{
	start_is_not_mapped(preamble_active_from_isup(t));
}

TP(TP_312_003,
   .title = "The start of a conference retrieves a held call from SIP",
   .clause = "7.4.14",
   .selection = CONF,
   .erratum = ERRATUM_REINVITE,
   .broken_by = STAYS_HELD)
{
	start_retrieves(preamble_active_from_sip(t));
}

TP(TP_312_004,
   .title = "The start of a conference retrieves a held call from ISUP",
   .clause = "7.4.14",
   .selection = CONF,
   .erratum = ERRATUM_REINVITE,
   .broken_by = STAYS_HELD)
{
	start_retrieves(preamble_active_from_isup(t));
}

TP(TP_312_005,
   .title = "The end of a conference does nothing to a call from SIP that was not held",
   .clause = "7.4.14",
   .selection = CONF,
   .erratum = ERRATUM_STILL_ALIVE,
   .broken_by = END_LEAKS)
{
	end_is_not_mapped(preamble_active_from_sip(t));
}

TP(TP_312_006,
   .title = "The end of a conference does nothing to a call from ISUP that was not held",
   .clause = "7.4.14",
   .selection = CONF,
   .erratum = ERRATUM_STILL_ALIVE,
   .broken_by = END_LEAKS)
{
	end_is_not_mapped(preamble_active_from_isup(t));
}

TP(TP_312_007,
   .title = "The end of a conference holds a call from SIP that was held before it",
   .clause = "7.4.14",
   .selection = CONF,
   .erratum = ERRATUM_REINVITE,
   .broken_by = "drop third INVITE; set sdp.m1.direction to sendrecv in third INVITE")
{
	end_holds_again(preamble_active_from_sip(t));
}

TP(TP_312_008,
   .title = "The end of a conference holds a call from ISUP that was held before it",
   .clause = "7.4.14",
   .selection = CONF,
   .erratum = ERRATUM_REINVITE,
   .broken_by = "drop fourth INVITE; set sdp.m1.direction to sendrecv in fourth INVITE")
{
	end_holds_again(preamble_active_from_isup(t));
}

TP(TP_312_009,
   .title = "Isolation holds a call from SIP, and reattachment retrieves it",
   .clause = "7.4.14",
   .selection = CONF,
   .erratum = ERRATUM_REINVITE,
   .broken_by = STAYS_HELD)
{
	isolation_holds(preamble_active_from_sip(t));
}

TP(TP_312_010,
   .title = "Isolation holds a call from ISUP, and reattachment retrieves it",
   .clause = "7.4.14",
   .selection = CONF,
   .erratum = ERRATUM_REINVITE,
   .broken_by = STAYS_HELD)
{
	isolation_holds(preamble_active_from_isup(t));
}
