/* What `decode` is given, down to the octets of one ISUP message. */
#pragma once

#include "codecs/isup/isup.h"

/* The operand is hex, or a file. A file is a SIP message, hex, base64, or the octets themselves. */
bool decode_read_operand(TALLOC_CTX *owner, const char *operand, struct bytes *bytes, struct problem *problem);

/* Takes the ISUP out of a SIP message, which also sets the format. It refuses what is not ours to read. */
bool decode_unwrap(TALLOC_CTX *owner, struct bytes *bytes, enum cic_format *format, struct problem *problem);
