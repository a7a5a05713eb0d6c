/* Calling and connected numbers, as groups 401 to 404 print them. */
#pragma once

#include "tp/steps/identities.h"

/* For purposes that print no selection, though the items of their neighbours would change the number. */
#define KEEPS_CALLER "NOT PICS 6/8"
#define KEEPS_BOTH_CALLERS KEEPS_CALLER " AND NOT PICS 6/7"
#define ERRATUM_KEPT \
	"The selection also rules out the gateways that other purposes require to discard this number."
#define ERRATUM_FORM \
	"An international exchange gets the number in the international form, which it need not convert."
#define ERRATUM_INCOMPLETE \
	"The number incomplete indicator, which the purpose leaves to the PIXIT, is not judged."

#define ALLOWED PRESENTATION_ALLOWED
#define RESTRICTED PRESENTATION_RESTRICTED
#define FROM_ABROAD IS("fci.international", YES)
#define ANONYMOUS_URI "sip:anonymous@anonymous.invalid"
#define NO_ADDITIONAL(qualifier) LACKS("generic_number.qualifier", format("%d", qualifier))

extern const struct nature_row caller_nature_rows[2];

/* The call's own ISUP-side number as the caller. */
struct term isup_caller(const struct call *call, enum presentation presentation, enum screening screening);

/* Provided by the network. */
struct term network_caller(struct party party, enum presentation presentation);

/* Given by the user, complete and not verified. */
struct term additional_caller(struct party party, enum presentation presentation);

struct term generic_number(enum number_qualifier qualifier, struct party party, enum presentation presentation,
                           enum screening screening);

/* `party` is "calling" or "connected". */
struct term subaddress_of(const char *party);

/* The headers of an INVITE that agree with those numbers in its IAM. */
struct term headers_for(const struct call *call, struct party asserted_party, struct party shown,
                        enum presentation presentation);

/* For an INVITE with an IAM. An outgoing international exchange (PICS 1/7) is given a call to a foreign number.
 */
struct term to_destination(struct call *call);

/* A home number in the form that the gateway passes on: international, if the PICS item makes it convert. */
struct party in_final_form(struct test *t, const char *item, struct party party);

/* For an IAM with no number to assert. */
struct term no_caller_in_headers(void);

/* As invite_gives_iam, for a call to_destination. In the second, the identity is in the carried IAM, and must
 * go on unchanged. */
void identity_gives_iam(struct call *call, struct term invite, struct term iam);
void identity_passes_to_isup(struct call *call, struct term headers, struct term identity);

/* An INVITE with the call's SIP-side number as its caller and a second one as the additional, and the IAM. */
void callers_give_iam(struct call *call, struct party additional, enum presentation presentation,
                      struct term iam);
void caller_gives_iam(struct call *call, enum presentation presentation, struct term iam);

/* The IAM in the body has no such number, or by the variant another one, and so the header's is taken. */
#define NONE_OR_OTHER "none other"
void asserted_identity_wins(struct test *t, enum presentation presentation, enum nature_of_address nature);
void from_header_wins(struct test *t, enum presentation presentation, enum nature_of_address nature);

/* From ISUP: the caller with the row's nature, and with an additional number or not. What the headers must have
 * of them is checked, and the terms too. */
void callers_give_headers(struct test *t, const struct nature_row *row, enum presentation presentation,
                          bool with_additional, struct term privacy);

/* An international number after the PIXIT's prefix. Ends the row as `inconc` if there is none. */
struct party with_prefix(struct test *t, struct party party);

/* A number in the foreign country that the gateway routes to ISUP. */
struct party foreign_callee(struct call *call);

/* The field has the number as a global one or in a national form: Q.1912.5 itself leaves that open. */
struct term national_number_in(struct call *call, const char *field, const char *number);
