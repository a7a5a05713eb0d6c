/* SDP offers, early media and bearer fallback. */
#pragma once

#include "framework/case.h"

#pragma GCC visibility push(default)

#define SUPPORTS_100REL HEADER("Supported", "100rel")
#define SUPPORTS_EARLY_MEDIA HEADER("P-Early-Media", "supported")

/* Media towards the caller. In RFC 5009, recvonly authorises the other direction alone. */
#define EARLY_MEDIA_AUTHORISED \
	ALL(HAS("P-Early-Media", "sendrecv", "sendonly"), LACKS("P-Early-Media", "recvonly", "inactive"))

/* A provisional response that authorises them, and no later one that withdraws that unprompted. */
#define expect_early_media(call, status) expect_early_media_at(HERE, call, status)
const struct message *expect_early_media_at(struct source_line where, struct call *call, int status);

#define ERRATUM_EARLY_MEDIA \
	"The INVITE, which the purpose does not print, says that it supports P-Early-Media: TP_104_019 lets " \
	"a gateway send no 183 otherwise."

struct term offer_dynamic(const char *encoding);
struct term offer_clearmode(void);

/* `transport` is udptl, tcptl or tcp. */
struct term offer_fax(const char *transport);

/* An offer whose preferred bearer is unrestricted with tones, and whose fallback is `audio`. */
struct term offer_with_fallback(enum transfer_capability audio);

/* What the IAM for such an offer has, where the network beyond can fall back. */
struct term iam_with_fallback(enum transfer_capability audio);

enum transmission_medium audio_medium(enum transfer_capability audio);
enum transfer_capability audio_capability(enum transmission_medium audio);

/* The two bearers that a call can fall back to. */
struct audio_row {
	const char *name;
	enum transfer_capability capability;
};

extern const struct audio_row audio_rows[2];

#define NAMES_MEDIA_RESOURCE ANY(PRESENT("Call-Info.uri"), PRESENT("Alert-Info.uri"))

/* Both headers have other uses: an offer of call completion, or the URN of a service, is nothing to play. */
#define expect_media_resource(call, status) expect_media_resource_at(HERE, call, status)
void expect_media_resource_at(struct source_line where, struct call *call, int status);

#pragma GCC visibility pop
