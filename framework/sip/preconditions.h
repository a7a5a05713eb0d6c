/* The status lines of quality-of-service preconditions in an SDP (RFC 3312), segmented and end-to-end. */
#pragma once

#include "codecs/body/sdp.h"

#define PRECONDITION_TAG "precondition"

/* What the tester says of its own resources. It has none to reserve, so they are ready unless a case says not.
 */
enum own_resources {
	OWN_READY,
	OWN_WAITING,
	OWN_READY_WITH_GATEWAY,
};

struct precondition_stance {
	enum own_resources resources;
	/* Makes every precondition mandatory, and not only those that the offer did. */
	bool insists;
};

/* Adds what answers the offered stream's status lines, if it has any, and asks to be told of what is lacking.
 */
void preconditions_answer(struct sdp_body *answer, struct sdp_stream *stream, const struct sdp_stream *offered,
                          struct precondition_stance stance);

/* Adds the line by which a refusal blames the tester's own resources (clause 8). */
void preconditions_blame(struct sdp_body *refusal, struct sdp_stream *stream, const struct sdp_stream *offered);

/* These look at the streams that are in use, of an SDP that may be NULL. */
bool preconditions_are_stated(const struct sdp_body *sdp);
bool preconditions_are_unmet(const struct sdp_body *sdp);
bool preconditions_await_author(const struct sdp_body *sdp);
bool preconditions_ask_for_confirmation(const struct sdp_body *sdp);

/* A mandatory type other than qos that needs the answerer's help (clause 9), or NULL. */
const char *preconditions_unknown_type(TALLOC_CTX *owner, const struct sdp_body *offer);

/* `attribute` is a line without its "a=". */
bool is_precondition_attribute(const char *attribute);
void preconditions_remove(struct sdp_body *sdp);
