/*
 * Plays a flow of SIP messages between A and B to a monitor. Each message is legal unless its line changes it.
 * Any text is a flow, so the fuzzer can reach the monitor's deep states with it.
 *
 * A line is "A INVITE", "B 180", "B 200/BYE", "A again" (a retransmission), "wait MILLISECONDS", or first of
 * all "path stream", "path proxy", "path partial", "side plain" or "side sip-i". After a message, and each
 * after a |, may come:
 *
 *   Name: value    +Name: value    -Name      set, add or remove a header
 *   uri=URI        tag=TAG         rel=RSEQ   the Request-URI; the sender's tag from now on; a reliable
 * response sdp            sdp=MEDIA                  a description, whose version rises when it changes
 *   isup=TYPE FIELD VALUE ...                 an ISUP body
 *   OLD=>NEW                                  replaces text in the message
 *   source                                    it was sent to the gateway on its plain side
 *   lost                                      the monitor sees it only if it is sent again
 *
 * In SDP and in a replacement, ^ is CR LF and $ is LF. A replacement that ends the message with @ ends it with
 * NUL.
 */
#pragma once

#include "base/text.h"

/* Gives each breach as "RULE by A: TEXT". */
struct text_list sip_flow_breaches(TALLOC_CTX *owner, const char *script);

/* The same as lines of one text, for a script in two parts. */
const char *sip_flow_report(TALLOC_CTX *owner, const char *start, const char *rest);
