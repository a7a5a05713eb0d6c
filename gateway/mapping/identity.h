/* Who a party is: P-Asserted-Identity and Privacy, and the calling, connected and generic numbers. */
#pragma once

#include "gateway/mapping/numbers.h"

/* The number in P-Asserted-Identity, or NULL. */
struct phone_uri *asserted_party(TALLOC_CTX *owner, const struct config *config,
                                 const struct header_list *headers);

/* By the Privacy header. */
bool identity_is_withheld(TALLOC_CTX *owner, const struct header_list *headers);

enum presentation presentation_of(bool withheld);

/* Copies P-Asserted-Identity and Privacy. */
void identity_copy(struct header_list *to, const struct header_list *from);

/* As a number that the network has provided. */
void put_provided_number(const struct config *config, struct isup_message *message, const char *parameter,
                         const char *number, enum presentation presentation);

void put_unavailable_party(struct isup_message *message, const char *parameter);

/* `identity` may be NULL. */
void put_connected_number(const struct config *config, const struct header_list *identity,
                          struct isup_message *answer);

/* The fields of the generic number with that qualifier, or NULL. */
const struct field_list *generic_number_in(TALLOC_CTX *owner, const struct field_list *fields,
                                           enum number_qualifier qualifier);

/* As a number that the user gave, and that is not verified. */
void put_generic_number(const struct config *config, struct isup_message *message,
                        enum number_qualifier qualifier, const char *number, bool restricted);
