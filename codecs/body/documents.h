/*
 * The small bodies of the IMS services, as fields: mcid (TS 24.616), cug_body (TS 24.654), conference (RFC
 * 4575), presence (RFC 3863) and completion (RFC 6910). document_tables.c lists the fields. One that is a URI
 * also has those of uri_fields.h below it. Each user of a conference is read as an occurrence; only one is
 * written.
 */
#pragma once

#include "codecs/body/mime.h"
#include "codecs/fields.h"

#define MCID_TYPE "application/vnd.etsi.mcid+xml"
#define CUG_TYPE "application/vnd.etsi.cug+xml"
#define CALL_WAITING_TYPE "application/vnd.3gpp.cw+xml"
#define CONFERENCE_TYPE "application/conference-info+xml"
#define PRESENCE_TYPE "application/pidf+xml"
#define COMPLETION_TYPE "application/call-completion"

bool document_is_known(const struct mime_part *part);
bool document_read(const struct mime_part *part, struct field_list *fields, struct problem *problem);

/* Adds a part for each document that has a field. */
void documents_write(TALLOC_CTX *owner, const struct field_list *fields, struct mime_parts *parts);

void documents_describe(const struct field_list *read, struct field_list *fields);

bool document_has_field(const char *name);

/* A new field brings those that are mandatory beside it. A NULL text removes the field, or the whole document.
 */
bool document_set(struct field_list *fields, const char *name, const char *text, struct problem *problem);

/* For names and values that the program itself chose: a wrong one is a bug, and aborts. */
void document_put_text(struct field_list *fields, const char *name, const char *text);
void document_put(struct field_list *fields, const char *name, long number);
