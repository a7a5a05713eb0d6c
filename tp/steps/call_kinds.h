/* The kinds of call from ISUP that the purposes tell apart, and the backward call indicators of each. */
#pragma once

#include "framework/case.h"
#include "tp/steps/elements.h"

#pragma GCC visibility push(default)

#define VOICE_VARIANTS "speech audio"

#define ERRATUM_FALLBACK_IAM \
	"The purpose prints no IAM. A bearer from the callee tells of a fallback, so the case offers one, as " \
	"TP_205_012 does."

enum call_kind {
	CALL_SPEECH,
	CALL_AUDIO,
	CALL_FAX,
	CALL_DIGITAL,
	/* The same IAM, to a gateway with PICS 6.2.1/18 */
	CALL_DIGITAL_AS_ISDN,
};

/* In a case with VOICE_VARIANTS. */
enum call_kind voice_variant(struct test *t);
enum transfer_capability voice_capability(struct test *t);

struct term iam_of_kind(enum call_kind kind);

/* The user service information of a voice call, to be sent or expected. */
struct term a_law_service(enum transfer_capability audio);

/* An IAM whose user service information has that capability, with the medium to match. */
struct term iam_with_service(enum transfer_capability capability);

/* An IAM that prefers unrestricted with tones, and can fall back to `audio`. */
struct term fallback_iam(enum transfer_capability audio);

/* The SDP answer of a callee that takes such a call: a digital one is not to be given an audio codec. */
struct term answer_for(enum call_kind kind);

struct term backward_indicators(enum call_kind kind, long called_party_status);

/* What a progress indicator of 7 says. */
struct term reaches_isdn_callee(void);

/* That indicator has no Q.931 coding, so no message of the call may have it in its access transport. */
void expect_progress_7_not_carried(struct call *call);

/* For what PSTN XML with only that indicator gives. In the schema's spelling it has a bearer too, which may
 * pass. */
struct term no_access_transport(const struct test *t);

/* A progress indicator for the PSTN XML of a response or a BYE. */
struct term callee_progress(long description);

/* Table 6.1.2.5-2 */
extern const struct value_row answer_bearer_rows[2];

/* Table 6.1.2.5-3: the bearer capability in a 200, against the medium used that it gives. */
struct used_medium_row {
	const char *name;
	/* Each is FIELD_NOT_THERE where the table has none. */
	long capability;
	long medium;
};

enum {
	FIELD_NOT_THERE = -1,
};

extern const struct used_medium_row used_medium_rows[4];

struct term answer_with_bearer(const struct used_medium_row *row);
struct term medium_used(const struct used_medium_row *row);

#pragma GCC visibility pop
