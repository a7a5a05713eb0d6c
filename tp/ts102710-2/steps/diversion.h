/* Call diversion, for groups 305 and 403: History-Info on one side, and ISUP's redirection parameters on the
 * other. */
#pragma once

#include "tp/ts102710-2/steps/elements.h"
#include "tp/ts102710-2/steps/identities.h"

#define DIVERSION "PICS 6.3.1/1 AND PICS 6.3.2/5"

#define ERRATUM_NONE_OR_ABSENT \
	"The row for \"none or absent\" runs as VA_04 with none, and as VA_05 with no Privacy."

/* A field of History-Info, such as HISTORY("last.number"). */
#define HISTORY(part) "History-Info." part

/* One entry to be sent. What is 0 or NULL is left out. */
struct hop {
	struct party party;
	/* The SIP cause of its escaped Reason */
	int reason;
	/* Its cause parameter (RFC 4458) */
	int cause;
	const char *privacy;
};

/* A History-Info with each entry one level below the one before. */
struct term history_of(const struct call *call, const struct hop *hops, size_t count);

/* The call's own number on that side. */
struct party sip_side_party(const struct call *call);
struct party isup_side_party(const struct call *call);

extern const struct nature_row nature_rows[2];

/* Tables 6.2.5-24 and 6.2.5-38 */
struct reason_row {
	const char *name;
	enum redirecting_reason reason;
	int cause;
};

extern const struct reason_row reason_rows[7];

/* Tables 6.2.5-1, -5 and -10 are the first four rows of table 6.2.5-32. */
extern const struct reason_row cause_rows[5];
#define KNOWN_CAUSE_ROWS (*(const struct reason_row(*)[COUNT_OF(cause_rows) - 1]) cause_rows)

/* Tables 6.2.5-22 and -33 */
extern const struct value_row counter_rows[5];

/* Tables 6.2.5-42 and -43 */
extern const struct value_row unmapped_reason_rows[5];

/* All the tables on privacy have these rows. Some print the last two as one. */
struct history_privacy_row {
	const char *name;
	const char *privacy;
	bool hides;
};

extern const struct history_privacy_row history_privacy_rows[5];

/* To be expected: the entry, such as "last", has an escaped Privacy of history, or else none that hides it. */
struct term entry_privacy(const char *entry, bool hidden);

/* The response that tells of a diversion, and the ISUP message that it gives. */
enum diversion_stage {
	FORWARDED_AS_ACM,
	FORWARDED_AS_CPG,
	RINGING_AS_ACM,
	RINGING_AS_CPG,
	ANSWER_AS_ANM,
	ANSWER_AS_CON,
};

/* What is 0 stands for a national target, cause 302 and no privacy. */
struct diverted_response {
	int cause;
	enum nature_of_address nature;
	/* In the Privacy header, and escaped in the entry of the new target. */
	const char *privacy;
	const char *escaped_privacy;
	/* The target is expected as the redirection number. */
	bool check_number;
	/* In place of "progress", a CPG may or must have this event. */
	enum progress_event national_event;
	bool national_event_required;
};

/* Makes a call from ISUP and takes it up to that stage. The ISUP message must meet the terms. */
void diverted_response_gives(struct test *t, enum diversion_stage stage, struct diverted_response response,
                             struct term expected);
