/* The gateway's SIP peer for one call, played by a test. It sends nothing by itself, not even an ACK. */
#pragma once

#include "codecs/body/content.h"
#include "codecs/sip/sipmsg.h"
#include "tests/support/lab.h"

struct phone;

/* It has the tester's address. */
struct phone *phone_new(const struct lab *lab);

/* Outside any dialog, to an international number. It supports reliable responses and preconditions. */
struct sipmsg *phone_invite(struct phone *phone, const char *number);

/* The next request of the dialog, or the ACK for the latest INVITE. */
struct sipmsg *phone_request(struct phone *phone, const char *method);
struct sipmsg *phone_prack(struct phone *phone, const struct sipmsg *response);

/* This and phone_expect_response make the response's dialog the phone's. */
struct sipmsg *phone_response(struct phone *phone, const struct sipmsg *request, int status);

void phone_send(const struct phone *phone, struct sipmsg *message);

/* Returns when the gateway has read all that was sent, and the phone all that the gateway has sent. */
void phone_catch_up(struct phone *phone);

/* The latest such request that the phone has read, or NULL. */
struct sipmsg *phone_latest_request(const struct phone *phone, const char *method);

/* Asserts that the phone has read it. */
struct sipmsg *phone_expect_response(struct phone *phone, const struct sipmsg *request, int status);

/* These give the message back. */
struct sipmsg *with_content(struct sipmsg *message, const struct content *content);
struct sipmsg *with_sdp(struct sipmsg *message, struct sdp_body *sdp);
