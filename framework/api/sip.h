/* The SIP side. Retransmission, ACK, PRACK, SDP answers and responses to the gateway's requests are automatic.
 */
#pragma once

#include "framework/api/flow.h"

#pragma GCC visibility push(default)

/* A request that the tester sent. */
struct request;

/* In place of a status: any of 180 to 189, any of 400 to 699, and any of 200 to 299. */
enum {
	ANY_18X = 1,
	ANY_FAILURE = 2,
	ANY_SUCCESS = 3,
};

#define HEADER(name, value) TEXT(name, value)
#define REASON_Q850(cause) IS("Reason.cause", cause)

/*
 * The user part of an INVITE's Request-URI and To, with any parameters. The default is the call's ISUP-side
 * number. A global number gets the PIXIT's form and prefix; DIAL_GLOBAL is for a purpose that needs it global.
 */
#define DIAL(user) TEXT("dial", user)
#define DIAL_GLOBAL(user) TEXT("dial.global", user)

/* The URI that DIAL gives; and one in the PIXIT's scheme with the number just as it is. */
const char *sip_called_uri(struct call *call, const char *user);
const char *sip_phone_uri(const struct call *call, const char *user);

/* A stream of the SDP, as its m= line without the port, and an attribute of the latest stream. */
#define MEDIA(line) TEXT("sdp.m", line)
#define ATTRIBUTE(line) TEXT("sdp.a", line)

/* The ISUP message in the body (SIP-I). Further terms name its fields as on the ISUP side, with the same
 * defaults; an IAM is from the call's SIP-side number to its ISUP-side one. */
#define CARRIES(type) IS("isup.type", type)

/*
 * Opens the call, with an offer of media.codecs unless the terms give MEDIA or ABSENT("sdp"). Another one on
 * the same call is an overlap INVITE (RFC 3578).
 */
#define sip_invite(call, ...) sip_invite_at(HERE, call, ALL(__VA_ARGS__))
struct request *sip_invite_at(struct source_line where, struct call *call, struct term terms);

/* An INVITE for a new dialog that is to replace the confirmed one (RFC 3891). */
#define sip_invite_replacing(call, ...) sip_invite_replacing_at(HERE, call, ALL(__VA_ARGS__))
struct request *sip_invite_replacing_at(struct source_line where, struct call *call, struct term terms);

/* Opens the call's subscription. The terms give its Event. */
#define sip_subscribe(call, ...) sip_subscribe_at(HERE, call, ALL(__VA_ARGS__))
struct request *sip_subscribe_at(struct source_line where, struct call *call, struct term terms);

/* A URI with that user part, at which the gateway reaches the tester. */
const char *sip_tester_uri(const struct call *call, const char *user);

/* OPTIONS for the gateway itself, outside any dialog. */
struct request *sip_probe(struct call *call);

/*
 * A request in the confirmed or else the latest early dialog; or CANCEL, for the latest INVITE. SUBSCRIBE,
 * NOTIFY and PUBLISH go in the dialog of the subscription, with its Event and as active unless the terms say
 * otherwise.
 */
#define sip_send(call, method, ...) sip_send_at(HERE, call, method, ALL(__VA_ARGS__))
struct request *sip_send_at(struct source_line where, struct call *call, const char *method, struct term terms);

/* The next response to the latest INVITE. */
#define sip_expect_response(call, status, ...) \
	sip_expect_response_to(sip_latest(call, "INVITE"), status, __VA_ARGS__)

#define sip_expect_response_to(request, status, ...) \
	sip_expect_response_at(HERE, request, status, ALL(__VA_ARGS__))
const struct message *sip_expect_response_at(struct source_line where, struct request *request, int status,
                                             struct term terms);

/* The request's response, unless it accepts an INVITE, breaks no silence from now on, and can still be
 * expected. */
void sip_tolerate_response(struct request *request);

/* The gateway's next request. ACK and PRACK stand apart from the others, and need not be expected. SUBSCRIBE,
 * NOTIFY and PUBLISH are in order only among themselves. */
#define sip_expect_request(call, method, ...) sip_expect_request_at(HERE, call, method, ALL(__VA_ARGS__))
const struct message *sip_expect_request_at(struct source_line where, struct call *call, const char *method,
                                            struct term terms);

/* The SDP that is due: in a provisional response the answer, which may prefer an encoding; in a request, the
 * session as it is. */
#define WITH_SDP PRESENT("sdp")
#define ANSWER_WITH(encoding) TEXT("sdp", encoding)

/* In a request: the session as it is, but for its direction. */
#define OFFER_DIRECTION(direction) TEXT("sdp.direction", direction)

/* Sends a provisional response reliably. The next response in its dialog waits for the PRACK. */
#define RELIABLY HAS("Require", "100rel")

/* Responds from another branch of a fork, in a dialog of its own. */
#define FROM_BRANCH(tag) TEXT("To.tag", tag)

/* Answers the gateway's latest request that has no final response yet. An INVITE has had its 100 by itself, and
 * a first SUBSCRIBE nothing. */
#define sip_respond(call, status, ...) sip_respond_at(HERE, call, status, ALL(__VA_ARGS__))
void sip_respond_at(struct source_line where, struct call *call, int status, struct term terms);

/* Refuses the gateway's open INVITEs other than its latest, as for overlap. */
void sip_refuse_earlier(struct call *call, int status);

/* The latest request of that method, which may be one that the PCO sent by itself. */
struct request *sip_latest(struct call *call, const char *method);

/* The early and confirmed dialogs that are alive. More than one means that the call was forked. */
size_t sip_dialog_count(const struct call *call);

#pragma GCC visibility pop
