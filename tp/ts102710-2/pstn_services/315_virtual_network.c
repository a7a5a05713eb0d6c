#include "tp/ts102710-2/suite.h"

/* Q.763 3.66. Each part has a length octet and then its digits, the first in the low half of an octet. */
#define SERVICE_PROVIDER "7305918"
#define CODED_SERVICE_PROVIDER "8437501908"
#define USER_GROUP "56781324"
#define CODED_USER_GROUP "0465873142"
/* Of the E.164 plan, and national. */
#define ROUTING_NUMBER "98705162"
#define CODED_ROUTING_NUMBER "150389071526"

TP(TP_315_001,
   .title = "A request for GVNS is not passed on",
   .clause = "7.4.18",
   .selection = "PICS 6.3.2/16",
   .broken_by = "set request_uri.rn to " ROUTING_NUMBER " in INVITE; drop INVITE")
{
	struct call *call = call_from_isup(
		t, TEXT("forward_gvns", CODED_SERVICE_PROVIDER CODED_USER_GROUP CODED_ROUTING_NUMBER),
		discardable("forward_gvns"));

	expect_invite(
		call, LACKS("request_uri.rn", ROUTING_NUMBER, global_number(call, ROUTING_NUMBER)),
		TEXT("request_uri.number", global_number(call, sip_side_number(call)), sip_side_number(call)));
	expect_discarded(call, PCO_SIP, SERVICE_PROVIDER);
	expect_discarded(call, PCO_SIP, USER_GROUP);
	expect_discarded(call, PCO_SIP, ROUTING_NUMBER);
	expect_discarded_octets(call, PCO_SIP, CODED_USER_GROUP);
	expect_call_from_isup_completes(call);
}
