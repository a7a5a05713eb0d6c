/*
 * ISUP inside SIP (SIP-I), as a carrier for the ISUP PCO. Towards the gateway the tester is the interworking
 * unit of Q.1912.5 profile C. Cases see ISUP alone, on circuits that exist only in the tester.
 */
#pragma once

#include "codecs/isup/isup.h"
#include "framework/core/call.h"

struct incoming;

/* Gives the call its `sip_i` leg and its `carriage`. */
void sip_i_attach(struct call *call);

/* The message goes as soon as SIP allows. Fails for one that SIP-I never carries. */
bool sip_i_transmit(struct call *call, const struct isup_message *message, struct problem *problem);

/* For the failure response that the next REL may give, in place of the status that Q.1912.5 has for its cause.
 */
void sip_i_choose_status(struct call *call, int status);

/* Takes a message of the SIP-I side. */
void sip_i_receive(struct sip_leg *leg, const struct incoming *incoming);

/* The call whose IAM was given that circuit, or NULL. */
struct call *sip_i_call_on(const struct bench *bench, uint32_t cic);

/* If the call's REL only stands in for a SIP message: removes what that did not say, and gives its title. */
const char *sip_i_trim_stand_in(const struct call *call, struct field_list *release);

/* Whether the latest message of that type was on the wire. If it was not, sets `title` to what was. */
enum presence sip_i_presence_of(const struct call *call, uint8_t type, const char **title);

/* The place in the capture of the SIP message that last carried such a message. */
size_t sip_i_frame_of(const struct call *call, uint8_t type);
