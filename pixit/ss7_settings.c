#include "pixit/ss7_settings.h"

#include "codecs/isup/isup.h"

#define SS7(name, kind) .key = "ss7." #name, .type = (kind), .offset = offsetof(struct ss7_settings, name)

const struct setting ss7_settings_table[] = {
	{ SS7(protocol, SETTING_CHOICE), "\"m3ua\"", "The adaptation layer.", CHOICES("m3ua") },
	{ SS7(transport, SETTING_CHOICE), "\"sctp\"", "What M3UA runs on.", CHOICES("sctp", "tcp") },
	{ SS7(role, SETTING_CHOICE), "\"asp\"", "The M3UA role of this end.", CHOICES("asp", "sg") },
	{ SS7(connect, SETTING_ADDRESS), UNSET, "Where the other end listens. Give this or `listen`." },
	{ SS7(listen, SETTING_ADDRESS), UNSET, "Where this end waits for the other to connect." },
	{ SS7(routing_context, SETTING_INTEGER), "0", "The M3UA routing context; 0 for none.",
	  BETWEEN(0, UINT32_MAX) },
	{ SS7(network_indicator, SETTING_CHOICE), "\"national\"", "The network indicator of every message.",
	  CHOICES("international", "international_spare", "national", "national_spare") },
	{ SS7(local_point_code, SETTING_INTEGER), REQUIRED, "The point code of this end.",
	  BETWEEN(0, HIGHEST_POINT_CODE) },
	{ SS7(user_part, SETTING_CHOICE), "\"isup\"", "What the link carries.", CHOICES("isup", "bicc") },
	{ SS7(cics, SETTING_CIRCUITS), REQUIRED, "Every circuit between the two ends." },
	{ 0 },
};

bool ss7_settings_check(const struct ss7_settings *settings, struct problem *problem)
{
	if (address_is_set(&settings->connect) == address_is_set(&settings->listen))
		return PROBLEM(problem, "give either ss7.connect or ss7.listen");
	if (address_is_set(&settings->connect) && address_port(&settings->connect) == 0)
		return PROBLEM(problem, "ss7.connect: the port cannot be 0");
	if (settings->local_point_code == settings->remote_point_code)
		return PROBLEM(problem, "ss7.local_point_code: both ends have the point code %ld",
		               settings->local_point_code);
	if (settings->user_part == USER_PART_ISUP &&
	    settings->cics.cics[settings->cics.count - 1] > ISUP_HIGHEST_CIC)
		return PROBLEM(problem, "ss7.cics: ISUP has no circuit above %d", ISUP_HIGHEST_CIC);
	return true;
}
