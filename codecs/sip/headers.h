/* The header lines of a SIP message or a body part, unfolded and under their full, usual names. */
#pragma once

#include "base/bytes.h"
#include "base/text.h"

struct header {
	const char *name;
	const char *value;
};

struct header_list {
	struct header *items;
	size_t count;
};

struct header_list *headers_new(TALLOC_CTX *owner);

/* Reads up to and including the blank line, and leaves what follows in `rest`. */
bool headers_parse(struct header_list *list, struct bytes *rest, struct problem *problem);

/* Writes the lines and the blank line. */
void headers_write(const struct header_list *list, struct buffer *out);

/* The first value, or NULL. */
const char *headers_get(const struct header_list *list, const char *name);
size_t headers_count(const struct header_list *list, const char *name);

/* The items of a comma-separated header, from all of its lines. */
struct text_list headers_items(TALLOC_CTX *owner, const struct header_list *list, const char *name);

void headers_add(struct header_list *list, const char *name, const char *value);
void headers_set(struct header_list *list, const char *name, const char *value);
void headers_remove(struct header_list *list, const char *name);
void headers_copy(struct header_list *to, const struct header_list *from, const char *name);

bool header_is_list(const char *name);

/* The one-letter form of a name, or '\0'. */
char header_compact_name(const char *name);

/* Cuts at separators that are outside quotes and angle brackets. */
struct text_list header_split(TALLOC_CTX *owner, const char *value, char separator);

/* What comes before the parameters. */
const char *header_main_value(TALLOC_CTX *owner, const char *value);

/* The parameter's value without quotes: "" if it has none, NULL if it is not there. */
const char *header_parameter(TALLOC_CTX *owner, const char *value, const char *name);

/* The value with the parameter replaced, or removed if `text` is NULL. */
const char *header_with_parameter(TALLOC_CTX *owner, const char *value, const char *name, const char *text);

/* The cause that the value of a Reason header gives for that protocol, or NULL. */
const char *header_reason_cause(TALLOC_CTX *owner, const char *value, const char *protocol);

/* What stands in angle brackets, or NULL. */
const char *header_bracketed_uri(TALLOC_CTX *owner, const char *value);

/* That, or else what comes before the parameters. */
const char *header_uri(TALLOC_CTX *owner, const char *value);
