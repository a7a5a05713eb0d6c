#include "reports/groups.h"

#include <string.h>

enum {
	GROUP_DIGITS = 3,
};

struct group {
	const char *number;
	const char *name;
};

#define FROM_SIP "Call from SIP: "
#define FROM_ISUP "Call from ISUP: "

static const struct group ts102710_groups[] = {
	{ "101", FROM_SIP "sending of the IAM" },
	{ "102", FROM_SIP "sending of the COT" },
	{ "103", FROM_SIP "sending of the SAM" },
	{ "104", FROM_SIP "sending of 18x" },
	{ "105", FROM_SIP "sending of the 200" },
	{ "106", FROM_SIP "sending of the REL" },
	{ "107", FROM_SIP "receipt of a REL" },
	{ "108", FROM_SIP "reset and blocking" },
	{ "109", FROM_SIP "receipt of a REFER" },
	{ "110", FROM_SIP "autonomous release" },
	{ "201", FROM_ISUP "sending of the INVITE" },
	{ "202", FROM_ISUP "receipt of a COT" },
	{ "203", FROM_ISUP "sending of the ACM" },
	{ "204", FROM_ISUP "sending of the CPG" },
	{ "205", FROM_ISUP "sending of the ANM" },
	{ "206", FROM_ISUP "sending of the CON" },
	{ "207", FROM_ISUP "receipt of a failure response" },
	{ "208", FROM_ISUP "receipt of a BYE" },
	{ "209", FROM_ISUP "receipt of a REL" },
	{ "210", FROM_ISUP "reset and blocking" },
	{ "211", FROM_ISUP "autonomous release" },
	{ "302", "PSTN: connected line identity" },
	{ "303", "PSTN: malicious call identification" },
	{ "304", "PSTN: subaddressing" },
	{ "305", "PSTN: call diversion" },
	{ "306", "PSTN: explicit call transfer" },
	{ "307", "PSTN: call waiting" },
	{ "308", "PSTN: call hold" },
	{ "309", "PSTN: call completion on busy" },
	{ "310", "PSTN: call completion on no reply" },
	{ "311", "PSTN: terminal portability" },
	{ "312", "PSTN: conference" },
	{ "313", "PSTN: closed user group" },
	{ "314", "PSTN: precedence and pre-emption" },
	{ "315", "PSTN: global virtual network" },
	{ "316", "PSTN: reverse charging" },
	{ "317", "PSTN: user-to-user signalling" },
	{ "318", "PSTN: anonymous call rejection" },
	{ "401", "IMS: originating identity" },
	{ "402", "IMS: terminating identity" },
	{ "403", "IMS: communication diversion" },
	{ "404", "IMS: conference" },
	{ "406", "IMS: malicious communication identification" },
	{ "407", "IMS: closed user group" },
	{ "408", "IMS: communication completion" },
	{ "409", "IMS: communication waiting" },
	{ 0 },
};

static const struct group ts186002_groups[] = {
	{ "101", FROM_SIP "sending of the IAM" },
	{ "102", FROM_SIP "sending of the SAM" },
	{ "103", FROM_SIP "sending of the COT" },
	{ "104", FROM_SIP "receipt of an ACM" },
	{ "105", FROM_SIP "receipt of a CPG" },
	{ "106", FROM_SIP "receipt of an ANM" },
	{ "107", FROM_SIP "receipt of a CON" },
	{ "108", FROM_SIP "receipt of a REL" },
	{ "109", FROM_SIP "autonomous release" },
	{ "110", FROM_SIP "receipt of a BYE or CANCEL" },
	{ "111", FROM_SIP "reset and blocking" },
	{ "112", FROM_SIP "receipt of a SUS" },
	{ "113", FROM_SIP "receipt of a RES" },
	{ "114", FROM_SIP "confusion" },
	{ "115", FROM_SIP "segmentation" },
	{ "301", FROM_ISUP "sending of the INVITE" },
	{ "302", FROM_ISUP "receipt of a SAM" },
	{ "303", FROM_ISUP "sending of the ACM" },
	{ "304", FROM_ISUP "sending of the CPG" },
	{ "305", FROM_ISUP "sending of the ANM" },
	{ "306", FROM_ISUP "sending of the CON" },
	{ "307", FROM_ISUP "receipt of a REL" },
	{ "308", FROM_ISUP "sending of the REL" },
	{ "309", FROM_ISUP "reset and blocking" },
	{ "310", FROM_ISUP "confusion" },
	{ "311", FROM_ISUP "receipt of a SUS" },
	{ "312", FROM_ISUP "receipt of a blocking message" },
	{ "313", FROM_ISUP "user part test" },
	{ "314", FROM_ISUP "segmentation" },
	{ "401", "Calling line identification presentation" },
	{ "402", "Calling line identification restriction" },
	{ "403", "Connected line identification presentation" },
	{ "404", "Connected line identification restriction" },
	{ "405", "Terminal portability" },
	{ 0 },
};

static const struct group sending_of_iam[] = { { "101", FROM_SIP "sending of the IAM" }, { 0 } };
static const struct group sending_of_invite[] = { { "101", FROM_SIP "sending of the INVITE with its IAM" },
	                                          { 0 } };

static const struct {
	const char *suite;
	const struct group *groups;
} suites[] = {
	{ "ts102710-2", ts102710_groups },   { "ts186002-3", ts186002_groups },
	{ "ts101572-2", sending_of_invite }, { "ts186002-2", sending_of_iam },
	{ "ts186009-2", sending_of_iam },
};

static const char *first_digit(const char *id)
{
	return id + strcspn(id, DECIMAL_DIGITS);
}

const char *group_number(TALLOC_CTX *owner, const char *id)
{
	return strspn(first_digit(id), DECIMAL_DIGITS) < GROUP_DIGITS
	               ? "other"
	               : text_head(owner, first_digit(id), GROUP_DIGITS);
}

const char *group_name(const char *suite, const char *id, const char *origin)
{
	const char *origin_id = origin ? strchr(origin, '/') : NULL;

	EACH(known, suites, COUNT_OF(suites)) {
		if (origin_id ? text_after(origin, known->suite) != origin_id
		              : !text_equal(suite, known->suite))
			continue;
		for (const struct group *group = known->groups; group->number; group++)
			if (text_after(first_digit(origin_id ? origin_id : id), group->number))
				return group->name;
	}
	return "";
}
