/* Where in the record a message belongs. */
#pragma once

#include "framework/monitors/sip/event.h"

/* Fills in the rest of the event. A message that opens a dialog gets an empty one. */
void event_place(struct sip_event *event, struct sip_record *record);

/* The client's first request with the branch of the event's message, or NULL. */
struct watched_transaction *record_branch_owner(const struct sip_event *event, enum end client);
