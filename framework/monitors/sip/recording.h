/* What a message changes in the record. */
#pragma once

#include "framework/monitors/sip/event.h"

/* For an event that has been placed, and that the rules have seen. */
void record_event(struct sip_record *record, const struct sip_event *event);

/* A UAS with several early dialogs may count its reliable responses in each, or across them all. */
bool rseq_is_next(const struct invitation *invitation, uint32_t rseq);
