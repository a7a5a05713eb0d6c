/* Q.931 elements and the value tables that several groups print alike. */
#pragma once

#include "framework/case.h"

#pragma GCC visibility push(default)

/* Where an element travels: in ISUP's access transport, or in the PSTN XML body. */
#define ATP "atp"
#define XML "xml"

/* The erratum of every table that prints the low layer's unrestricted digital information as 01001. */
#define ERRATUM_UNRESTRICTED(table) \
	"Table " table " prints unrestricted digital information as 01001, which is the code for restricted. " \
	"The case uses 01000, as table 6.1.1.1-7 does."

#define ERRATUM_LOW_LAYER_IN_18X \
	ERRATUM_UNRESTRICTED("6.1.1.4-4") " Its last row repeats the name ITC_VA_3, and is ITC_VA_4 here."

struct value_row {
	const char *name;
	long value;
};

extern const struct value_row progress_rows[6];
extern const struct value_row high_layer_rows[9];
extern const struct value_row low_layer_rows[4];

/* Table 6.1.2.1-4 has all of those rows but the last. */
#define HIGH_LAYER_ROWS_WITHOUT_VIDEO \
	(*(const struct value_row(*)[COUNT_OF(high_layer_rows) - 1]) high_layer_rows)

/* Table 6.1.1.4-5 */
extern const struct value_row backward_bearer_rows[4];

/* Tables 6.1.1.4-1 and 6.1.1.5-5: the medium used, against the bearer capability that comes with it. */
struct medium_used_row {
	const char *name;
	enum transmission_medium medium;
	enum transfer_capability capability;
};

extern const struct medium_used_row medium_used_rows[4];

/* A whole progress indicator, to be sent. */
struct term progress_from(const char *carrier, enum location location, long description);

/* To be expected: one of the indicators has this description, with or without its coding standard stated. */
struct term progress(const char *carrier, long description);
struct term progress_described(long description);

/* One that stands for the call indicators. Those that tell of another kind of party contradict it. */
struct term progress_for_indicators(enum progress_description description);

/* As progress_described, in access transport. */
struct term carried_progress(long description);

/* These serve for sending and for expecting. */
struct term high_layer(const char *carrier, long characteristics);
struct term circuit_at_64k(const char *element, long capability);
struct term low_layer(const char *carrier, long capability);
struct term bearer(const char *carrier, long capability, enum layer1_protocol protocol);
struct term a_law_bearer(const char *carrier, long capability);
struct term layer1(const char *element, enum layer1_protocol protocol);

/* The three kinds of callee that backward call indicators tell apart. */
struct term callee_beyond_isup(void);
struct term callee_not_isdn(void);
struct term callee_isdn(void);

/* One that does not give that progress indicator. */
struct term callee_unlike(enum progress_description description);

#define IN_BAND IS("obci.in_band", YES)
#define CALLEE_FREE IS("bci.called_party_status", SUBSCRIBER_FREE)
#define NO_CALLEE_STATUS IS("bci.called_party_status", NO_INDICATION)
#define EVENT(indicator) IS("event.indicator", indicator)

/* The parameters with which an ACM or CPG says that the call is being diverted. */
struct term diverting(struct call *call);

/* The first octet alone, which is all that the purposes on fallback print. */
struct term xml_bearer_is(enum transfer_capability capability);

/* Tells a gateway that does not know the parameter to drop it without a word. */
struct term discardable(const char *parameter);

#pragma GCC visibility pop
