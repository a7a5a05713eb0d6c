/* Base64, and the ISUP parts that a sender has put in it. */
#pragma once

#include "codecs/body/mime.h"

#define NOT_BASE64 "the ISUP part is said to be base64, but is not"

/* False if the text is not base64. It may have white space anywhere. */
bool base64_read(TALLOC_CTX *owner, struct bytes text, struct bytes *bytes);

/* Whether it is ISUP whose Content-Transfer-Encoding is base64. */
bool is_base64_isup(const struct mime_part *part);

/* As mime_split, but such parts are given as their octets. They keep that header. */
bool mime_split_decoded(TALLOC_CTX *owner, const struct header_list *headers, struct bytes body,
                        struct mime_parts *parts, struct problem *problem);
