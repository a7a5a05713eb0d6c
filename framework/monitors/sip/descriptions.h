/* Comparing session descriptions. */
#pragma once

#include "framework/monitors/sip/event.h"

/* The offered stream that the answer's stream at `index` accepts; NULL if there is none, or either refuses. */
const struct sdp_stream *accepted_offer(const struct sip_event *event, size_t index);

/* Whether all lines but the origin are the same. */
bool descriptions_equal(const struct sdp_body *a, const struct sdp_body *b);

/* Such as sdp.m1.direction. */
const char *stream_field(const struct sip_event *event, size_t index, const char *part);
