/* For parsers that copy their input once and cut the copy up, which spares an allocation for each piece. */
#pragma once

#include <ctype.h>
#include <stddef.h>

/* The first `length` characters without white space at their ends. It may overwrite the one after them. */
static inline char *text_cut_trimmed(char *text, size_t length)
{
	while (length && isspace((unsigned char)text[length - 1]))
		length--;
	text[length] = '\0';
	while (isspace((unsigned char)*text))
		text++;
	return text;
}
