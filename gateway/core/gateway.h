/* The running gateway. */
#pragma once

#include "gateway/core/agent.h"
#include "gateway/core/trunk.h"

struct gateway {
	const struct config *config;
	struct trunk *trunk;
	struct agent *agent;
	struct request_handler outside_dialogs;
	/* Owns the calls, which must go before the agent and the trunk. */
	TALLOC_CTX *call_owner;
	struct call **calls;
	size_t call_count;
	unsigned long calls_so_far;
};

/* The cause that stands for a failure on the ISUP side, as a SIP status. `fields` are those of the REL. */
int status_for_release(const struct field_list *fields);

/* The cause in a Reason header, or `otherwise`. */
enum cause cause_in_reason(const struct received *received, enum cause otherwise);

/* Copies the Q.931 elements of access transport into PSTN XML fields, and back. */
void access_transport_to_xml(const struct field_list *isup, struct field_list *xml);
void xml_to_access_transport(const struct field_list *xml, const char *element, struct isup_message *message);

/* Sets the fields of `to` from one occurrence of the XML element `from`. */
void xml_element_to_isup(const struct field_list *occurrence, const char *from, const char *to,
                         struct isup_message *message);

void xml_add_progress(struct field_list *xml, enum progress_description description);
