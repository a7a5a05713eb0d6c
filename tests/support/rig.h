/*
 * The reference gateway between a phone and an exchange that a test plays. Each send returns when all that it
 * causes has come, and the gateway's timers are long, so a test can assert at once what did or did not happen.
 */
#pragma once

#include "codecs/isup/values.h"
#include "link/sockets/rtp.h"
#include "tests/support/exchange.h"
#include "tests/support/phone.h"

/* The gateway routes these to ISUP: a whole number, and the fewest digits of it that it sends on. */
#define RIG_NUMBER "493012345678"
#define RIG_SHORT_NUMBER "4930123"

enum {
	/* The gateway seizes this circuit first, and no other has audio. The exchange controls it. */
	RIG_CIC = 2,
	RIG_SECOND_CIC = 4,
};

struct rig {
	/* May be changed until the start. */
	struct lab *lab;
	struct phone *phone;
	struct exchange *exchange;
};

struct rig *rig_new(void);
struct rig *rig_start(struct rig *rig);
void rig_stop(struct rig *rig);

/* Gives the message back. */
struct sipmsg *rig_send_sip(const struct rig *rig, struct sipmsg *message);
void rig_send_isup(const struct rig *rig, const struct isup_message *message);

/* These assert that it has come. */
struct sipmsg *rig_expect_request(const struct rig *rig, const char *method);
struct isup_message *rig_expect_isup(const struct rig *rig, enum isup_type type);

/* Sends a request, and asserts the status of its response. */
struct sipmsg *rig_transact(const struct rig *rig, struct sipmsg *request, int status);

/* On RIG_CIC, with a calling number, and with a whole called number that the gateway routes to SIP. */
struct isup_message *rig_iam(void);

/* A free port for audio, and an offer or answer of A-law on such a port. */
struct rtp_stream *rig_audio_port(const struct rig *rig);
struct sdp_body *sdp_for(const struct rtp_stream *port);
