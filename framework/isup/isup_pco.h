/* The ISUP PCO, as the rest of the framework sees it. Cases see framework/api/isup.h. */
#pragma once

#include "codecs/isup/isup.h"
#include "framework/core/bench.h"
#include "framework/core/ownership.h"
#include "link/ss7_link.h"

struct isup_pco *isup_pco_open(struct bench *bench, struct problem *problem);
struct ss7_link *isup_pco_link(const struct isup_pco *pco);
void isup_pco_deliver(struct isup_pco *pco, struct bytes bytes);

/* For SIP-I: the message arrives as the gateway's, on the next turn of the event loop. */
void isup_pco_loop_back(struct isup_pco *pco, const struct isup_message *message);

/* The defaults that api/isup.h describes. The numbers are national. */
struct isup_message *isup_default_message(TALLOC_CTX *owner, uint8_t type, uint32_t cic);
void isup_put_default_setup(struct isup_message *iam, const char *called, const char *calling);

/* With isup.defaults too, for a message that the tester sends by itself. */
struct isup_message *isup_routine_message(TALLOC_CTX *owner, const struct pixit *pixit, uint8_t type,
                                          uint32_t cic);

/*
 * For each message that a case sends, on either side, once its edits are made. Adds the compatibility
 * information that the edits neither give nor remove, and notes what the row is about.
 */
void isup_leg_prepare(struct isup_leg *leg, struct isup_message *message, struct field_edits edits);

/* Whether such a message from the gateway, on either side, is harmless and none of the row's business. */
bool isup_leg_absorbs(const struct isup_leg *leg, uint8_t type);

/* The call that a message from the gateway belongs to, or NULL. */
struct call *isup_pco_owner(struct isup_pco *pco, struct bytes bytes);

bool isup_pco_circuit_is_idle(const struct isup_pco *pco, uint32_t cic);

/* By the gateway. The circuit must be one of the PIXIT's. */
bool isup_pco_circuit_is_blocked(const struct isup_pco *pco, uint32_t cic);

/* When the gateway last sent a reset, blocking or test message; 0 if it never has. */
usec_t isup_pco_last_managed(const struct isup_pco *pco);

/* Resets the circuits that were busy when the link was lost. */
void isup_reset_abandoned_circuits(struct call *call);

/* Waits while the gateway has every circuit blocked. After timers.link the row is `inconc`. */
void isup_await_usable_circuits(struct test *t);

struct isup_leg *isup_leg_new(struct call *call);

/* How far the numbers in an IAM speak for the leg's call. */
struct claim isup_leg_claim(const struct isup_leg *leg, const struct field_list *iam);

/* The circuit that the call last had. False if it has had none. */
bool isup_leg_circuit(const struct isup_leg *leg, uint32_t *cic);

/* Whether that circuit is in use, and not being released. */
bool isup_leg_is_busy(const struct isup_leg *leg);

/* Whether the tester began the call with an IAM, so that an INVITE may be its. */
bool isup_leg_has_called(const struct isup_leg *leg);

/* The transmission medium requirement of the IAM that the tester sent on the call, or FIELD_ABSENT. */
long isup_leg_medium(const struct isup_leg *leg);

/* For the postamble: releases or resets the leg's circuits and lifts its blocks. True if it sent anything. */
bool isup_leg_clear(struct isup_leg *leg, bool by_reset);

/* Whether isup_leg_clear has released a call, which the gateway should then clear on the SIP side. */
bool isup_leg_was_cleared(const struct isup_leg *leg);

/* What is not yet at rest, or NULL. */
const char *isup_leg_unfinished(const struct isup_leg *leg);
