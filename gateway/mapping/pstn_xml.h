/* Between the Q.931 elements of ISUP and their PSTN XML twins, whose fields have the same names. */
#pragma once

#include "gateway/sip/agent.h"

/* NULL if there is none, or it is not supported. */
const struct field_list *xml_in(const struct config *config, const struct received *received);

/* Copies the Q.931 elements of access transport into PSTN XML fields. */
void access_transport_to_xml(const struct field_list *isup, struct field_list *xml);

/* The way back; `xml` may be NULL. Only a callee's bearer capability goes there: a caller's has parameters of
 * its own. */
void xml_to_access_transport(const struct field_list *xml, struct isup_message *message);
void callee_xml_to_access_transport(const struct field_list *xml, const struct field_list *iam,
                                    struct isup_message *message);

/* Sets the fields of `to` from one occurrence of the XML element `from`. */
void xml_element_to_isup(const struct field_list *occurrence, const char *from, const char *to,
                         struct isup_message *message);

void xml_add_progress(struct field_list *xml, enum progress_description description);

/* `xml` may be NULL. */
bool xml_has_progress(const struct field_list *xml, enum progress_description description);

/* Adds a parameter that has the coding of a Q.931 element as the XML element `to`, if it is there. */
void isup_parameter_to_xml(const struct field_list *isup, const char *from, const char *to,
                           struct field_list *xml);
