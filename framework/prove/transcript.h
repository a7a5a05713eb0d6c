/* What a row sent, received and checked when nothing was changed. It decides which variations are legal for it.
 */
#pragma once

#include "framework/core/demand.h"
#include "framework/prove/wire.h"

struct transcript;

struct transcript *transcript_new(TALLOC_CTX *owner);
void transcript_clear(struct transcript *transcript);
void transcript_note_received(struct transcript *transcript, const struct wire_message *message);
void transcript_note_sent(struct transcript *transcript, struct wire_message *message);
void transcript_note_check(struct transcript *transcript, const struct message *message,
                           const struct term *terms);
void transcript_note_forbidden(struct transcript *transcript, const char *pattern);
void transcript_note_demand(struct transcript *transcript, const struct demand *demand);

/* Patterns are those of message_name_matches. */
bool gateway_sent(const struct transcript *transcript, const char *pattern);
bool gateway_sent_in_preamble(const struct transcript *transcript, const char *pattern);
bool tester_sent(const struct transcript *transcript, const char *pattern);

enum tester_deed {
	/* It sent an ISUP message or parameter that no gateway knows */
	SENT_THE_UNKNOWN = 1 << 0,
	REQUIRED_RELIABILITY = 1 << 1,
	SUPPORTED_EARLY_MEDIA = 1 << 2,
	/* It watched a silence that not even a 183 may break */
	FORBADE_183 = 1 << 3,
	/* Its body expects an ACM at the expiry of a timer */
	AWAITED_ACM = 1 << 4,
	/* It rang or answered on SIP when it had already ended the call on ISUP */
	RESPONDED_AFTER_ENDING = 1 << 5,
	LISTENED_IN_PREAMBLE = 1 << 6,
	ALLOWED_FALLBACK = 1 << 7,
	FORBADE_PRECONDITIONS = 1 << 8,
};

void transcript_note_deed(struct transcript *transcript, enum tester_deed deed);
bool tester_did(const struct transcript *transcript, enum tester_deed deed);

/* Whether the test body takes any message of that name; and whether it takes this very one. */
bool body_expects(const struct transcript *transcript, const char *pattern);
bool body_takes(const struct transcript *transcript, const struct wire_message *message);

/* Whether it demands, at some point, that no message of that name comes. */
bool body_forbids(const struct transcript *transcript, const char *name);

/* Whether the body's terms for this message say anything of the field, or of a field within it. */
bool body_checks(const struct transcript *transcript, const struct wire_message *message, const char *field);

/* Whether they demand that the parameter or header is passed on as it was, or is absent. */
bool body_fixes(const struct transcript *transcript, const struct wire_message *message, const char *field);

/* Whether they give the field that value, as the right one or as a wrong one. */
bool body_names(const struct transcript *transcript, const struct wire_message *message, const char *field,
                const char *value);
