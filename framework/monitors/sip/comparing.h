/* Headers that a message must repeat from an earlier one. */
#pragma once

#include "framework/monitors/sip/event.h"

/* The receiver of a request may add `received`, and fill in `rport`. */
bool via_is_kept(const struct sip_event *event, const char *original, const char *copy);

/* Each of these reports a difference as a breach. `source` says where the URI is from: "the INVITE". */
void demand_party(const struct sip_event *event, const char *header, const char *uri, const char *source);
void demand_parties_of(const struct sip_event *event, const struct watched_transaction *request);

/* For a reason's text. */
const char *route_text(const struct sip_event *event, struct text_list route);
