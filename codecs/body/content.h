/* The body of a SIP message, with the parts that we understand decoded. */
#pragma once

#include "codecs/body/documents.h"
#include "codecs/body/mime.h"
#include "codecs/body/pstn_xml.h"
#include "codecs/body/sdp.h"
#include "codecs/isup/isup.h"

/* RFC 3204. The message's fields have their usual names, and its type is one more. */
#define ISUP_BODY_TYPE "application/ISUP"
#define ISUP_TYPE_FIELD "isup.type"
#define USUAL_ISUP_VERSION "itu-t92+"

/* The body that carries further digits in an INFO (TS 29.163 overlap), and the name of its one line. */
#define SESSION_INFO_TYPE "application/x-session-info"
#define SUBSEQUENT_DIGIT "SubsequentDigit"

/* A part that is not there is NULL. */
struct content {
	struct sdp_body *sdp;
	struct field_list *pstn;
	/* For writing. */
	enum pstn_spelling pstn_spelling;
	struct isup_message *isup;
	/* For writing. NULL for the usual one. */
	const char *isup_version;
	const char *subsequent_digits;
	/* The fields of documents.h. Never NULL. */
	struct field_list *documents;
	struct mime_parts others;
};

struct content *content_new(TALLOC_CTX *owner);

/* `headers` are those of the message. */
struct content *content_read(TALLOC_CTX *owner, const struct header_list *headers, struct bytes body,
                             struct problem *problem);

/* Gives the body, and sets the headers that describe it. */
bool content_write(TALLOC_CTX *owner, const struct content *content, struct header_list *headers,
                   struct bytes *body, struct problem *problem);

void content_describe(const struct content *content, struct field_list *fields);
