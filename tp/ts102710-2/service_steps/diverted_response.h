/* A response that tells of a diversion beyond the gateway, and the ISUP message that it gives. */
#pragma once

#include "tp/ts102710-2/service_steps/diversion.h"

#define DIVERTING_NOTIFIED IS("notification", NOTIFICATION_CALL_IS_DIVERTING)

enum diversion_stage {
	FORWARDED_AS_ACM,
	FORWARDED_AS_CPG,
	RINGING_AS_ACM,
	RINGING_AS_CPG,
	ANSWER_AS_ANM,
	ANSWER_AS_CON,
};

struct diversion_point {
	enum cause_place place;
	enum diversion_stage stage;
};

#define BY_REASON_AT(stage) ((struct diversion_point){ ESCAPED_REASON, stage })
#define BY_CAUSE_AT(stage) ((struct diversion_point){ CAUSE_PARAMETER, stage })

/* What is 0 stands for a national target, cause 302 and no privacy. */
struct diverted_response {
	int cause;
	enum nature_of_address nature;
	/* In the Privacy header, and escaped in the entry of the new target. */
	const char *privacy;
	const char *escaped_privacy;
	/* The target is expected as the redirection number. */
	bool check_number;
	/* Before a 180 that gives a CPG, the 181 has told of the same diversion. */
	bool told_before;
	/* In place of "progress", a CPG of group 305 may have this event. Group 403 states the event itself. */
	enum progress_event national_event;
};

enum privacy_place {
	IN_HEADER,
	IN_ENTRY,
};

/* Each makes a call from ISUP and takes it up to that stage. The ISUP message must meet the terms. */
struct call *diverted_response_gives(struct test *t, struct diversion_point point,
                                     struct diverted_response response, struct term expected);

/* For a case with EITHER_NATURE. */
void target_is_mapped(struct test *t, struct diversion_point point, struct term expected);

void privacy_gives_option(struct test *t, struct diversion_point point, enum privacy_place place,
                          const struct history_privacy_row *row);
void privacy_gives_restriction(struct test *t, struct diversion_point point, enum privacy_place place,
                               const struct history_privacy_row *row);
