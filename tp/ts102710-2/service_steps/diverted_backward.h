/* A diversion beyond the exchange, and the History-Info of the gateway's responses. */
#pragma once

#include "tp/ts102710-2/service_steps/diversion.h"
#include "tp/ts102710-2/service_steps/ringing.h"

#define ERRATUM_TWO_FIRST_ROWS "Both rows of the table are printed as VA_01. The second is VA_02 here."
#define ERRATUM_NO_PRIVACY "A Privacy of none passes where the table has no Privacy."
#define ERRATUM_NUMBER_OF_CPG \
	"The parameter values take the number from the ACM, which has none. It is the CPG's."

/* Tables 6.2.5-40 and 6.3.3-26 */
struct option_row {
	const char *name;
	enum diversion_notification option;
	bool hidden;
};

extern const struct option_row option_rows[3];

/* Tables 6.2.5-41 and 6.3.3-27 */
extern const struct value_row restriction_rows[2];

/* The two forms of History-Info: the new target alone, with a cause; or after a party who stays unknown. */
struct term one_entry(void);
struct term two_entries(void);

struct term diverting_for(struct call *call, enum redirecting_reason reason);

/* A call from SIP that asks for its history, at which a diversion may come in an ACM, or else after the 180. */
struct call *preamble_before_diversion(struct test *t, enum isup_type type);

/* Up to the 181 that an ACM gives; and from there to the 180 that a CPG gives. */
struct call *preamble_forwarded(struct test *t, enum redirecting_reason reason);
void preamble_alerting(struct call *call, struct term progress);

/* Each makes a call from SIP, and tells of a diversion in an ACM or CPG. The 181 must also meet `history`. */
const struct message *number_gives_181(struct test *t, enum isup_type type, enum nature_of_address nature,
                                       struct term history);
void reason_gives_181(struct test *t, enum isup_type type, enum redirecting_reason reason, struct term history);
void option_gives_181(struct test *t, enum isup_type type, const struct option_row *row, struct term history);

/* The same for one that may not be presented, which gives none. */
void diversion_is_kept_quiet(struct test *t, enum isup_type type);

/* After a silence, a CPG for alerting and its 180, or an ANM and its 200. */
void later_message_gives_response(struct call *call, enum isup_type type, struct term sent,
                                  struct term expected);

/* The same with a new redirection number, which must be the last entry. For a case with EITHER_NATURE. */
void later_number_gives_response(struct call *call, enum isup_type type, struct term sent,
                                 struct term expected);
