#include "tp/ts102710-2/service_steps/hold.h"
#include "tp/ts102710-2/suite.h"

#define HOLD "(PICS 6.3.1/1 OR PICS 6.3.1/2) AND PICS 6.3.2/9"
#define WRONG_DIRECTION "set sdp.m1.direction to recvonly in INVITE"
#define ALWAYS_HOLD "set notification to 121 in CPG"

static struct call *sip_holds_first(struct test *t)
{
	struct call *call = preamble_active(t);

	preamble_begin(t);
	offer_gives_notification(call, "INVITE", "sendonly", NOTIFICATION_REMOTE_HOLD);
	preamble_end(t);
	notification_gives_offer(call, CPG, NOTIFICATION_REMOTE_HOLD, "inactive");
	return call;
}

static struct call *isup_holds_first(struct test *t)
{
	struct call *call = preamble_held(preamble_active(t));

	offer_gives_notification(call, "INVITE", "inactive", NOTIFICATION_REMOTE_HOLD);
	return call;
}

static struct call *preamble_held_by_both(struct test *t, struct call *(*hold)(struct test *t))
{
	preamble_begin(t);

	struct call *call = hold(t);

	preamble_end(t);
	return call;
}

TP(TP_308_001,
   .title = "Hold and retrieval from ISUP change the direction of the media",
   .clause = "7.4.10",
   .selection = HOLD,
   .variants = EITHER_SIDE,
   .broken_by = WRONG_DIRECTION "; " STAYS_HELD)
{
	struct call *call = preamble_active(t);

	notification_gives_offer(call, CPG, NOTIFICATION_REMOTE_HOLD, "sendonly");
	notification_gives_last_offer(call, CPG, NOTIFICATION_REMOTE_RETRIEVAL, "sendrecv");
}

TP(TP_308_002,
   .title = "Hold and retrieval by re-INVITE are notified in CPGs",
   .clause = "7.4.10",
   .selection = HOLD,
   .variants = EITHER_SIDE,
   .broken_by = "drop CPG; " ALWAYS_HOLD)
{
	hold_and_retrieve_from_sip(preamble_active(t), "INVITE");
}

TP(TP_308_003,
   .title = "Hold and retrieval by UPDATE are notified in CPGs",
   .clause = "7.4.10",
   .selection = HOLD,
   .variants = EITHER_SIDE,
   .erratum = "The flow prints an ACK after each 200, which an UPDATE does not have.",
   .broken_by = "drop CPG; " ALWAYS_HOLD)
{
	hold_and_retrieve_from_sip(preamble_active(t), "UPDATE");
}

TP(TP_308_004,
   .title = "A hold from ISUP on top of one from SIP makes the media inactive",
   .clause = "7.4.10",
   .selection = HOLD,
   .variants = EITHER_SIDE,
   .broken_by = STAYS_HELD)
{
	expect_direction_kept(sip_holds_first(t), "inactive");
}

TP(TP_308_005,
   .title = "A hold from SIP on top of one from ISUP is notified",
   .clause = "7.4.10",
   .selection = HOLD,
   .variants = EITHER_SIDE,
   .broken_by = "drop CPG; remove notification from CPG")
{
	expect_notification_kept(isup_holds_first(t), NOTIFICATION_REMOTE_HOLD);
}

TP(TP_308_006,
   .title = "SIP holds first and retrieves while ISUP still holds",
   .clause = "7.4.10",
   .selection = HOLD,
   .variants = EITHER_SIDE,
   .broken_by = "drop second CPG; " ALWAYS_HOLD)
{
	offer_gives_last_notification(preamble_held_by_both(t, sip_holds_first), "INVITE", "recvonly",
	                              NOTIFICATION_REMOTE_RETRIEVAL);
}

TP(TP_308_007,
   .title = "ISUP holds second and retrieves while SIP still holds",
   .clause = "7.4.10",
   .selection = HOLD,
   .variants = EITHER_SIDE,
   .broken_by = "set sdp.m1.direction to inactive in INVITE")
{
	notification_gives_last_offer(preamble_held_by_both(t, sip_holds_first), CPG,
	                              NOTIFICATION_REMOTE_RETRIEVAL, "recvonly");
}

TP(TP_308_008,
   .title = "SIP holds second and retrieves while ISUP still holds",
   .clause = "7.4.10",
   .selection = HOLD,
   .variants = EITHER_SIDE,
   .broken_by = "drop second CPG; " ALWAYS_HOLD)
{
	offer_gives_last_notification(preamble_held_by_both(t, isup_holds_first), "INVITE", "recvonly",
	                              NOTIFICATION_REMOTE_RETRIEVAL);
}

TP(TP_308_009,
   .title = "ISUP holds first and retrieves while SIP still holds",
   .clause = "7.4.10",
   .selection = HOLD,
   .variants = EITHER_SIDE,
   .broken_by = STAYS_HELD)
{
	notification_gives_last_offer(preamble_held_by_both(t, isup_holds_first), CPG,
	                              NOTIFICATION_REMOTE_RETRIEVAL, "recvonly");
}
