/* Numbers that stand for a party, as SIP and ISUP write them, and calls that are answered with one. */
#pragma once

#include "framework/case.h"

#pragma GCC visibility push(default)

#define OIP "PICS 6.3.2/1"
#define EITHER_NATURE "national international"

#define ERRATUM_SAME_COUNTRY \
	"The case takes the tester for an exchange in the gateway's own country, so that a home number is " \
	"national, unless the PIXIT sets numbers.tester_abroad."

/* The ways in which a call is answered: after alerting, or at once. */
#define EITHER_ANSWER "ANM CON"

struct nature_row {
	const char *name;
	enum nature_of_address nature;
};

/* Tables 6.2.2-1 and 6.3.2-1 */
struct privacy_row {
	const char *name;
	const char *privacy;
	enum presentation presentation;
};

extern const struct privacy_row privacy_rows[5];

/* Tables 6.2.5-20 and -27, 6.3.3-7 and -14, and 6.3.6-3 and those like it */
struct presentation_row {
	const char *name;
	enum presentation presentation;
};

extern const struct presentation_row presentation_rows[2];

struct party {
	/* With its + */
	const char *global;
	enum nature_of_address nature;
	const char *digits;
};

/* A party whose number differs from all others of the call. An international one is in the foreign country. */
struct party party_new(struct call *call, enum nature_of_address nature);

/* The call's own number on that side. */
struct party sip_side_party(const struct call *call);
struct party isup_side_party(const struct call *call);

/* By the variant, of EITHER_NATURE. */
enum nature_of_address nature_variant(struct test *t);

/* The nature, plan and digits of a number parameter. */
struct term party_in(const char *parameter, struct party party);

/* The same with its presentation and screening. */
struct term screened_party(const char *parameter, struct party party, enum presentation presentation,
                           enum screening screening);

/* To be expected: a home number, as a national or an international one. */
struct term number_in_either_form(const char *parameter, struct party party);

/* A generic number that the user gave, and that is not verified. The terms are for its presentation. */
struct term additional_party(enum number_qualifier qualifier, struct party party, struct term presentation);
#define SHOWN_AS(presentation) IS("generic_number.presentation", presentation)

/* A sip: URI, without brackets. */
const char *party_uri(const struct call *call, struct party party);

/* To be sent. A NULL privacy gives no header. */
struct term asserted(const struct call *call, struct party party);
struct term privacy_header(const char *privacy);

/* Takes a call from ISUP on from its INVITE to the ACK, by way of an ACM or not. */
#define answer_as(call, type, response, ...) answer_as_at(HERE, call, type, response, ALL(__VA_ARGS__))
void answer_as_at(struct source_line where, struct call *call, enum isup_type type, struct term response,
                  struct term expected);

/* Takes a call from SIP on from its IAM to the 200. */
#define answer_from_isup(call, type, answer, ...) \
	answer_from_isup_at(HERE, call, type, answer, ALL(__VA_ARGS__))
void answer_from_isup_at(struct source_line where, struct call *call, enum isup_type type, struct term answer,
                         struct term expected);

#define ASKS_FOR_CONNECTED_LINE IS("ofci.connected_line_request", YES)

struct term connected_party(struct party party, enum presentation presentation);

/* The same number with its country code, as an international one. */
struct party as_international(struct party party);

/* As the gateway is to write a party from SIP on ISUP. For a tester that is abroad, every one is international.
 */
struct party as_passed_on(const struct call *call, struct party party);

/* The same for the called number, which is national in the tester's country. */
struct party as_called(const struct call *call, const char *global);

#pragma GCC visibility pop
