/* TS 186 002 and TS 186 009, which number their items alike. */
#include "pixit/pics/proforma.h"

#define BICC "1/4", "has BICC"
#define ISUP "1/5", "has ISUP"
#define MU_LAW "1/6", "serves a network with mu-law"
#define SENDS_COT "4/1", "can announce and send a COT on calls from SIP"
#define PRECONDITIONS "4/4", "supports SIP preconditions"
#define RELIABLE_RESPONSES "4/5", "supports reliable provisional responses"

static const struct pics_item profile_c_items[] = {
	{ "1/3", "takes calls from ISUP to SIP-I" },
	{ BICC },
	{ ISUP },
	{ MU_LAW },
	{ "1/7", "is an outgoing international exchange, with ISUP abroad" },
	{ "1/8", "is an incoming international exchange, with ISUP abroad" },
	{ "1/9", "follows EN 383 001" },
	{ "3/1", "sends numbers en bloc to SIP-I" },
	{ "3/2", "sends numbers with overlap to SIP-I" },
	{ "3/4", "takes numbers with overlap from SIP-I" },
	{ "3/8", "has overlap on the ISUP side" },
	{ SENDS_COT },
	{ "4/2", "awaits a COT on calls from ISUP" },
	{ "4/3", "has the hop counter procedure" },
	{ PRECONDITIONS },
	{ RELIABLE_RESPONSES },
	{ "4/6", "makes an automatic repeat attempt" },
	{ "4/9", "sends the ACM as soon as the number is complete" },
	{ "4/10", "acts on a failure response in another way than by releasing" },
	{ "4/14", "runs T6 for a suspended call" },
	{ "4/15", "sends the INVITE with preconditions while it awaits a COT" },
	{ "4/19", "refuses an offer with several streams" },
	{ "4/21", "redirects a call to a new destination" },
	{ "4/22", "has the user part test" },
	{ "6/4", "discards a restricted calling number" },
	{ "6/5", "discards a restricted additional calling number" },
	{ "6/6", "leaves out a calling number that is marked as not available" },
	{ "6/7", "discards every additional calling number" },
	{ "6/8", "discards every calling number" },
	{ "7/1", "discards a restricted connected number" },
	{ "7/2", "discards a restricted additional connected number" },
	{ "7/3", "discards every connected number" },
	{ "7/4", "discards every additional connected number" },
	{ "7/5", "puts a prefix before an international connected number" },
	{ 0 },
};

static const struct pics_item profile_a_and_b_items[] = {
	{ BICC }, { ISUP }, { MU_LAW }, { SENDS_COT }, { PRECONDITIONS }, { RELIABLE_RESPONSES }, { 0 },
};

static const struct pics_item ims_items[] = {
	{ PRECONDITIONS },
	{ RELIABLE_RESPONSES },
	{ 0 },
};

#define SOME_USER_PART "NOT PICS 1/4 AND NOT PICS 1/5", "a gateway has ISUP, BICC or both"
#define RELIABLE_FOR_PRECONDITIONS \
	"PICS 4/4 AND NOT PICS 4/5", "preconditions need reliable provisional responses"

static const struct pics_rule profile_c_rules[] = {
	{ SOME_USER_PART },
	{ RELIABLE_FOR_PRECONDITIONS },
	{ "PICS 4/15 AND NOT PICS 4/4", "an INVITE with preconditions needs their support" },
	{ 0 },
};
static const struct pics_rule profile_a_and_b_rules[] = {
	{ SOME_USER_PART },
	{ RELIABLE_FOR_PRECONDITIONS },
	{ 0 },
};
static const struct pics_rule ims_rules[] = {
	{ RELIABLE_FOR_PRECONDITIONS },
	{ 0 },
};

const struct proforma proforma_ts186002_3 = {
	.suite = "ts186002-3",
	.document = "ETSI TS 186 002-3 V1.3.2",
	.base_standard = "Q.1912.5",
	.items = profile_c_items,
	.rules = profile_c_rules,
};

const struct proforma proforma_ts186002_2 = {
	.suite = "ts186002-2",
	.document = "ETSI TS 186 002-2 V1.1.5",
	.base_standard = "Q.1912.5",
	.items = profile_a_and_b_items,
	.rules = profile_a_and_b_rules,
};

const struct proforma proforma_ts186009_2 = {
	.suite = "ts186009-2",
	.document = "ETSI TS 186 009-2 V2.1.1",
	.base_standard = "ES 283 027",
	.items = ims_items,
	.rules = ims_rules,
};
