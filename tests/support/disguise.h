/* Makes the reference gateway pass for another vendor's: a process on its SIP and SS7 links rewrites messages.
 */
#pragma once

#include "codecs/isup/isup.h"
#include "codecs/sip/sipmsg.h"
#include "tests/support/lab.h"

/* A hook sends on whatever is to replace the message. Where there is no hook, messages pass as they are. */
struct disguise {
	void (*gateways_sip)(struct sipmsg *message);
	void (*testers_sip)(struct sipmsg *message);
	void (*gateways_isup)(struct isup_message *message);
	/* For the ISUP side of a gateway to SIP-I. */
	void (*gateways_sip_i)(struct sipmsg *message);
};

/* Starts the lab's gateway behind the disguise, which lasts until the test ends. */
void disguise_start(struct lab *disguised, const struct disguise *disguise);

/* For the hooks. A SIP message goes out on the side whose message is in hand. */
void sip_to_tester(struct sipmsg *message);
void sip_to_gateway(struct sipmsg *message);
void isup_to_tester(const struct isup_message *message);

/* Sends the message that the hex describes from its type on, on the same circuit as `beside`. */
void raw_isup_to_tester(const struct isup_message *beside, const char *octets);

/* Replaces every occurrence. */
void rewrite_body(struct sipmsg *message, const char *old, const char *new);
