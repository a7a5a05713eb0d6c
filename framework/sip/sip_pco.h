/* The SIP PCO, as the rest of the framework sees it. Cases see framework/api/sip.h. */
#pragma once

#include "codecs/audio/tones.h"
#include "framework/core/bench.h"

struct message;
struct term;

struct sip_pco *sip_pco_open(struct bench *bench, const struct sip_settings *settings, struct problem *problem);
void sip_pco_deliver(struct sip_pco *pco, struct bytes bytes);

/* For a row that misses a message. Ends the rows as `error` that wait for a connection to open. */
void sip_pco_check_connection(const struct sip_pco *pco, struct test *t);

/* "host:port" */
const char *sip_pco_address(const struct sip_pco *pco);

struct sip_leg *sip_leg_new(struct call *call, struct sip_pco *pco);

/* Where the gateway takes G.711 audio, once an offer has had its answer. */
bool sip_leg_audio(struct sip_leg *leg, struct address *gateway, enum companding *law);

/* Before a message is held against a pattern and terms: gives `inconc` if a proxy hides the truth. */
void sip_leg_vet_judgement(const struct sip_leg *leg, const struct message *message, const char *pattern,
                           const struct term *terms);

/* Notes the provisional responses that the case passed over. */
void sip_leg_note_absorbed(const struct sip_leg *leg);

/*
 * For the postamble: ends the leg's transactions and dialogs. True if it sent anything. A CANCEL waits for a
 * provisional response, and a callee's BYE for the ACK unless this is the last resort.
 */
bool sip_leg_clear(struct sip_leg *leg, bool last_resort);

/* The same for its subscription. */
bool sip_leg_unsubscribe(struct sip_leg *leg);

/* What is not yet at rest, or NULL. */
const char *sip_leg_unfinished(const struct sip_leg *leg);
