/* Signs that a message is of an ISUP variant which our tables, those of ITU-T and ETSI, would misread. */
#pragma once

#include "codecs/body/mime.h"
#include "codecs/isup/isup.h"

/* The variant that the layout of the message shows, or NULL. Only an IAM shows one. */
const char *isup_variant_of(struct bytes message, enum cic_format format);

/* The version that an application/ISUP part states (RFC 3204), if neither that nor its base is ours; or NULL.
 */
const char *isup_variant_stated(TALLOC_CTX *owner, const struct mime_part *part);
