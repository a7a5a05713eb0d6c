/*
 * Which provisional responses to the tester's INVITE a case must account for. A caller takes any of them in its
 * stride, and so does the tester, except where the response is what a purpose is about.
 */
#pragma once

#include "framework/sip/client.h"

/* Decides whether a response that has just been queued may be passed over. */
void progress_take(struct request *invite, struct message *response, int status);

/* Around an expectation of that status, or of a pattern such as ANY_18X. */
void progress_expect(struct request *invite, int status);
void progress_found(struct request *invite, const struct message *response);
