/* Call diversion, for groups 305 and 403: History-Info on one side, and ISUP's redirection parameters on the
 * other. */
#pragma once

#include "tp/steps/elements.h"
#include "tp/steps/identities.h"

#define DIVERSION "PICS 6.3.1/1 AND PICS 6.3.2/5"
#define IMS_DIVERSION "PICS 6.3.1/2 AND PICS 6.3.2/5"

#define ERRATUM_NONE_OR_ABSENT \
	"The row for \"none or absent\" runs as VA_04 with none, and as VA_05 with no Privacy."

#define ERRATUM_NONE "Where the table prints a Privacy of none, no Privacy passes too, as in table 6.2.5-20."

#define ERRATUM_TWO_DIVERSIONS \
	"The parameter values print one diversion. The case makes two, so that the first party is not also " \
	"the one who diverted last."

/* RFC 4244 4.3.1: without it, a caller is owed no History-Info in the responses. */
#define ASKS_FOR_HISTORY HAS("Supported", "histinfo")

/* A field of History-Info, such as HISTORY("last.number"). */
#define HISTORY(part) "History-Info." part

/* Where the cause of a diversion stands. */
enum cause_place {
	/* Group 305: in the entry that the call leaves */
	ESCAPED_REASON,
	/* Group 403: in the entry that it reaches */
	CAUSE_PARAMETER,
};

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

/* Marks the diversion from the entry before `target`. */
void set_cause(struct hop *target, enum cause_place place, int cause);

extern const struct nature_row nature_rows[2];

/* Tables 6.2.5-24 and -38, and 6.3.3-11 */
struct reason_row {
	const char *name;
	enum redirecting_reason reason;
	int cause;
};

extern const struct reason_row reason_rows[7];

/* Tables 6.2.5-1, -5 and -10 are the first four rows of table 6.2.5-32. */
extern const struct reason_row cause_rows[5];
#define KNOWN_CAUSE_ROWS (*(const struct reason_row(*)[COUNT_OF(cause_rows) - 1]) cause_rows)

/* Tables 6.2.5-22 and -33, and 6.3.3-9 and -20 */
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

/* To be expected: the entry, such as "last", has an escaped Privacy of history, or else nothing hides it. */
struct term entry_privacy(const char *entry, bool hidden);
