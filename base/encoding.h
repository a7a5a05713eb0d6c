/* Text as editors and spreadsheets save it. */
#pragma once

#include "base/bytes.h"

/* U+FFFD */
#define UNREADABLE_CHARACTER "\xef\xbf\xbd"
#define ZIP_SIGNATURE "PK\3\4"

enum encoding_basis {
	/* ASCII, UTF-8 or UTF-16 */
	ENCODING_CERTAIN,
	/* It reads as a Western language in Windows-1252, but nothing in a file can prove that. */
	ENCODING_GUESSED,
	/* Some other code page. Each byte outside ASCII has become UNREADABLE_CHARACTER. */
	ENCODING_UNKNOWN,
};

/* Gives UTF-8 with no byte-order mark, in which no line ends with a CR alone. */
bool bytes_to_utf8(TALLOC_CTX *owner, struct bytes *content, enum encoding_basis *basis,
                   struct problem *problem);

bool bytes_are_ascii(struct bytes content);
