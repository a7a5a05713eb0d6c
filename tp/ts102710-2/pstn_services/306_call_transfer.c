#include "tp/ts102710-2/service_steps/hold.h"
#include "tp/ts102710-2/suite.h"

#define ECT "PICS 6.3.2/6"
#define ERRATUM_EITHER_SIDE \
	"The purpose names the O-MGCF and its flow shows the I-MGCF. The case runs both. " ERRATUM_REINVITE

static void transfer_retrieves(struct call *call, enum isup_type type)
{
	notification_gives_last_offer(preamble_held(call), type, NOTIFICATION_TRANSFER_ACTIVE, "sendrecv");
}

static void alerting_transfer_waits(struct call *call, enum isup_type type)
{
	notification_gives_nothing(preamble_held(call), type, NOTIFICATION_TRANSFER_ALERTING);
	notification_gives_last_offer(call, FAC, NOTIFICATION_TRANSFER_ACTIVE, "sendrecv");
}

static void transfer_is_not_mapped(struct test *t, enum isup_type type, enum notification notification)
{
	struct call *call = preamble_active_from_sip(t);

	notification_gives_nothing(call, type, notification);
	expect_no_more(call, "INFO");
	expect_call_alive(call);
}

TP(TP_306_001,
   .title = "A FAC for an active transfer retrieves a held call",
   .clause = "7.4.8",
   .selection = ECT,
   .erratum = ERRATUM_REINVITE,
   .broken_by = STAYS_HELD)
{
	transfer_retrieves(preamble_active_from_sip(t), FAC);
}

TP(TP_306_002,
   .title = "A FAC for an alerting transfer leaves a call held until the transfer is active",
   .clause = "7.4.8",
   .selection = ECT,
   .erratum = ERRATUM_REINVITE,
   .broken_by = "add UPDATE after sent FAC; " STAYS_HELD)
{
	alerting_transfer_waits(preamble_active_from_sip(t), FAC);
}

TP(TP_306_003,
   .title = "A CPG for an active transfer retrieves a held call",
   .clause = "7.4.8",
   .selection = ECT,
   .variants = EITHER_SIDE,
   .erratum = ERRATUM_EITHER_SIDE,
   .broken_by = STAYS_HELD)
{
	transfer_retrieves(preamble_active(t), CPG);
}

TP(TP_306_004,
   .title = "A CPG for an alerting transfer leaves a call held until the transfer is active",
   .clause = "7.4.8",
   .selection = ECT,
   .variants = EITHER_SIDE,
   .erratum = ERRATUM_EITHER_SIDE,
   .broken_by = "add UPDATE after sent second CPG; " STAYS_HELD)
{
	alerting_transfer_waits(preamble_active(t), CPG);
}

TP(TP_306_005,
   .title = "A FAC for an active transfer does nothing to a call that is not held",
   .clause = "7.4.8",
   .selection = ECT,
   .erratum = ERRATUM_STILL_ALIVE,
   .broken_by = "add INVITE after sent FAC; add INFO after sent FAC")
{
	transfer_is_not_mapped(t, FAC, NOTIFICATION_TRANSFER_ACTIVE);
}

TP(TP_306_006,
   .title = "A FAC for an alerting transfer does nothing to a call that is not held",
   .clause = "7.4.8",
   .selection = ECT,
   .erratum = ERRATUM_STILL_ALIVE,
   .broken_by = "add INVITE after sent FAC; add INFO after sent FAC")
{
	transfer_is_not_mapped(t, FAC, NOTIFICATION_TRANSFER_ALERTING);
}

TP(TP_306_007,
   .title = "A CPG for an active transfer does nothing to a call that is not held",
   .clause = "7.4.8",
   .selection = ECT,
   .erratum = ERRATUM_STILL_ALIVE,
   .broken_by = "add INVITE after sent CPG; add INFO after sent CPG")
{
	transfer_is_not_mapped(t, CPG, NOTIFICATION_TRANSFER_ACTIVE);
}

TP(TP_306_008,
   .title = "A CPG for an alerting transfer does nothing to a call that is not held",
   .clause = "7.4.8",
   .selection = ECT,
   .erratum = ERRATUM_STILL_ALIVE,
   .broken_by = "add INVITE after sent CPG; add INFO after sent CPG")
{
	transfer_is_not_mapped(t, CPG, NOTIFICATION_TRANSFER_ALERTING);
}
