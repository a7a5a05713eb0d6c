/*
 * The PSTN XML body of TS 29.163, as fields: xml.bc, xml.hlc, xml.llc and xml.pi, with the names that the same
 * elements have under atp, and xml.sending_complete.
 */
#pragma once

#include "codecs/body/mime.h"
#include "codecs/body/pstn_spelling.h"
#include "codecs/fields.h"

#define PSTN_XML_TYPE "application/vnd.etsi.pstn+xml"
#define PSTN_XML_DISPOSITION "signal;handling=optional"
#define PSTN_XML_NAMESPACE "http://uri.etsi.org/ngn/params/xml/simservs/pstn"

struct field_list *pstn_xml_parse(TALLOC_CTX *owner, const struct mime_part *part, struct problem *problem);

struct bytes pstn_xml_encode(TALLOC_CTX *owner, const struct field_list *fields, enum pstn_spelling spelling);

bool pstn_xml_has_field(const char *name);

/* A new element or octet comes with all that is mandatory in it, at usual values. */
bool pstn_xml_set(struct field_list *fields, const char *name, const char *text, enum edit_scope scope,
                  struct problem *problem);
