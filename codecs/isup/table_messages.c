/* Q.763 table 4, and tables 21 to 53. */
#include "codecs/isup/tables.h"

#define MESSAGE(type, tail, title, fixed, variable) \
	{ \
		type, tail, #type, title, fixed, variable \
	}
#define LIST(...) \
	{ \
		__VA_ARGS__ \
	}
#define NONE \
	{ \
		NULL \
	}

const struct message_layout isup_messages[] = {
	MESSAGE(IAM, TAIL_OPTIONAL_PART, "initial address", LIST("nci", "fci", "cpc", "tmr"), LIST("called")),
	MESSAGE(SAM, TAIL_OPTIONAL_PART, "subsequent address", NONE, LIST("subsequent")),
	MESSAGE(INR, TAIL_OPTIONAL_PART, "information request", LIST("information_request"), NONE),
	MESSAGE(INF, TAIL_OPTIONAL_PART, "information", LIST("information"), NONE),
	MESSAGE(COT, TAIL_NONE, "continuity", LIST("continuity"), NONE),
	MESSAGE(ACM, TAIL_OPTIONAL_PART, "address complete", LIST("bci"), NONE),
	MESSAGE(CON, TAIL_OPTIONAL_PART, "connect", LIST("bci"), NONE),
	MESSAGE(FOT, TAIL_OPTIONAL_PART, "forward transfer", NONE, NONE),
	MESSAGE(ANM, TAIL_OPTIONAL_PART, "answer", NONE, NONE),
	MESSAGE(REL, TAIL_OPTIONAL_PART, "release", NONE, LIST("cause")),
	MESSAGE(SUS, TAIL_OPTIONAL_PART, "suspend", LIST("suspend_resume"), NONE),
	MESSAGE(RES, TAIL_OPTIONAL_PART, "resume", LIST("suspend_resume"), NONE),
	MESSAGE(RLC, TAIL_OPTIONAL_PART, "release complete", NONE, NONE),
	MESSAGE(CCR, TAIL_NONE, "continuity check request", NONE, NONE),
	MESSAGE(RSC, TAIL_NONE, "reset circuit", NONE, NONE),
	MESSAGE(BLO, TAIL_NONE, "blocking", NONE, NONE),
	MESSAGE(UBL, TAIL_NONE, "unblocking", NONE, NONE),
	MESSAGE(BLA, TAIL_NONE, "blocking acknowledgement", NONE, NONE),
	MESSAGE(UBA, TAIL_NONE, "unblocking acknowledgement", NONE, NONE),
	MESSAGE(GRS, TAIL_NONE, "group reset", NONE, LIST("group")),
	MESSAGE(CGB, TAIL_NONE, "group blocking", LIST("supervision"), LIST("group")),
	MESSAGE(CGU, TAIL_NONE, "group unblocking", LIST("supervision"), LIST("group")),
	MESSAGE(CGBA, TAIL_NONE, "group blocking acknowledgement", LIST("supervision"), LIST("group")),
	MESSAGE(CGUA, TAIL_NONE, "group unblocking acknowledgement", LIST("supervision"), LIST("group")),
	MESSAGE(FAR, TAIL_OPTIONAL_PART, "facility request", LIST("facility"), NONE),
	MESSAGE(FAA, TAIL_OPTIONAL_PART, "facility accepted", LIST("facility"), NONE),
	MESSAGE(FRJ, TAIL_OPTIONAL_PART, "facility reject", LIST("facility"), LIST("cause")),
	MESSAGE(LPA, TAIL_NONE, "loop back acknowledgement", NONE, NONE),
	MESSAGE(PAM, TAIL_OPAQUE, "pass-along", NONE, NONE),
	MESSAGE(GRA, TAIL_NONE, "group reset acknowledgement", NONE, LIST("group")),
	MESSAGE(CQM, TAIL_NONE, "group query", NONE, LIST("group")),
	MESSAGE(CQR, TAIL_NONE, "group query response", NONE, LIST("group", "circuit_state")),
	MESSAGE(CPG, TAIL_OPTIONAL_PART, "call progress", LIST("event"), NONE),
	MESSAGE(USR, TAIL_OPTIONAL_PART, "user-to-user information", NONE, LIST("uui")),
	MESSAGE(UCIC, TAIL_NONE, "unequipped circuit", NONE, NONE),
	MESSAGE(CFN, TAIL_OPTIONAL_PART, "confusion", NONE, LIST("cause")),
	MESSAGE(OLM, TAIL_NONE, "overload", NONE, NONE),
	MESSAGE(CRG, TAIL_OPAQUE, "charge information", NONE, NONE),
	MESSAGE(NRM, TAIL_OPTIONAL_PART, "network resource management", NONE, NONE),
	MESSAGE(FAC, TAIL_OPTIONAL_PART, "facility", NONE, NONE),
	MESSAGE(UPT, TAIL_OPTIONAL_PART, "user part test", NONE, NONE),
	MESSAGE(UPA, TAIL_OPTIONAL_PART, "user part available", NONE, NONE),
	MESSAGE(IDR, TAIL_OPTIONAL_PART, "identification request", NONE, NONE),
	MESSAGE(IRS, TAIL_OPTIONAL_PART, "identification response", NONE, NONE),
	MESSAGE(SGM, TAIL_OPTIONAL_PART, "segmentation", NONE, NONE),
	MESSAGE(LOP, TAIL_OPTIONAL_PART, "loop prevention", NONE, NONE),
	MESSAGE(APM, TAIL_OPTIONAL_PART, "application transport", NONE, NONE),
	MESSAGE(PRI, TAIL_OPTIONAL_PART, "pre-release information", NONE, NONE),
	MESSAGE(SDN, TAIL_OPTIONAL_PART, "subsequent directory number", NONE, NONE),
	{ 0 },
};
