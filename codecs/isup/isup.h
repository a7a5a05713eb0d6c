/* ISUP and BICC messages (ITU-T Q.763), to and from bytes. */
#pragma once

#include "codecs/isup/elements.h"
#include "codecs/isup/tables.h"

enum cic_format {
	/* As in a SIP body (RFC 3204) */
	CIC_NONE,
	CIC_ISUP,
	CIC_BICC,
};

enum {
	ISUP_HIGHEST_CIC = 0xfff,
};

struct isup_message {
	uint32_t cic;
	/* The four bits above an ISUP circuit identification code. */
	uint8_t cic_spare;
	uint8_t type;
	/* The first occurrence of a mandatory parameter is the mandatory one; the others are optional, in
	 * order. */
	struct element_list *parameters;
	/* The optional part was there, with only its end marker in it. */
	bool empty_optional_part;
	/* The body of a message with no known structure, or what followed the last parameter. */
	struct bytes trailer;
	bool opaque;
};

enum cic_format cic_format_of(enum user_part user_part);

/* NULL for a type that Q.763 does not define. */
const struct message_layout *isup_layout(uint8_t type);
const struct message_layout *isup_layout_by_name(const char *name);

/* "IAM", or "unknown_<code>". */
const char *isup_type_name(TALLOC_CTX *owner, uint8_t type);

/* The mandatory parameters are there, blank. */
struct isup_message *isup_new(TALLOC_CTX *owner, uint8_t type, uint32_t cic);

/* NULL if the framing or a mandatory parameter is malformed; the problem names the offset. */
struct isup_message *isup_decode(TALLOC_CTX *owner, struct bytes bytes, enum cic_format format,
                                 struct problem *problem);

/* Reads the circuit of a message that may be malformed further on. */
bool isup_peek_cic(struct bytes bytes, enum cic_format format, uint32_t *cic);

/* Checks the content of the optional parameters too, which a receiver may pass over. */
bool isup_check(const struct isup_message *message, struct problem *problem);

bool isup_encode(TALLOC_CTX *owner, const struct isup_message *message, enum cic_format format,
                 struct bytes *bytes, struct problem *problem);

struct field_list *isup_fields(TALLOC_CTX *owner, const struct isup_message *message);

bool isup_edit(struct isup_message *message, const struct field_edit *edit, struct problem *problem);

/* For names and values that the program itself chose: a wrong one is a bug, and aborts. */
void isup_put_text(struct isup_message *message, const char *name, const char *text);
void isup_put(struct isup_message *message, const char *name, long number);

struct isup_message *isup_copy(TALLOC_CTX *owner, const struct isup_message *original);
void isup_add_optional_parameters(struct isup_message *message, const struct isup_message *source);

/* The content of the first parameter with that code. Its data is NULL if there is none. */
struct bytes isup_parameter(const struct isup_message *message, uint8_t code);

/* False for the messages that concern one circuit or one link alone, and so never travel in SIP-I. */
bool isup_is_encapsulated(uint8_t type);

/* How many of the parameters, from the first, are mandatory. */
size_t isup_mandatory_count(const struct isup_message *message);

/* Circuit group messages: bit n of `circuits` stands for the circuit n above the message's own. */
char *isup_group_status(TALLOC_CTX *owner, unsigned range, uint32_t circuits);
bool isup_group_status_has(const char *status, unsigned offset);
