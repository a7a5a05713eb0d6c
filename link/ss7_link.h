/* One SS7 link, M3UA or M2PA, on libosmocore's event loop. A process has one open at a time. */
#pragma once

#include "codecs/m3ua.h"
#include "pixit/sections/ss7_settings.h"

struct ss7_link;

/* Embed this in whatever owns the link. */
struct ss7_user {
	void (*receive)(struct ss7_user *user, const struct ss7_transfer *transfer);
};

/* Embed this in whatever captures the link. */
struct ss7_observer {
	/* An M3UA or M2PA frame as it is on the wire. Bytes that are refused as garbage come here too. */
	void (*see)(struct ss7_observer *observer, struct bytes frame, bool outgoing);
};

/* Starts to connect or to listen; freeing the link closes it. The settings must outlive it. */
struct ss7_link *ss7_link_open(TALLOC_CTX *owner, const struct ss7_settings *settings, struct ss7_user *user,
                               struct problem *problem);

/*
 * Shows the observer every frame from now on; NULL ends that. No frame passes before the loop's first turn
 * after ss7_link_open, and the last may be sent as the link is freed.
 */
void ss7_link_observe(struct ss7_link *link, struct ss7_observer *observer);

/* What an SS7_LOOP sends comes back to its own user, until it is joined to another. */
void ss7_loops_join(struct ss7_link *one, struct ss7_link *other);

bool ss7_link_is_connected(const struct ss7_link *link);
bool ss7_link_is_up(const struct ss7_link *link);

/* When anything last came from the other end. */
usec_t ss7_link_last_heard(const struct ss7_link *link);

/* Sends what the other end must answer: a heartbeat, or a link test. */
void ss7_link_probe(struct ss7_link *link);

/* Ends the connection, for that reason. It is then made anew. */
void ss7_link_drop(struct ss7_link *link, const char *reason);

/* Why the link is not up, or why nothing may be getting through. */
const char *ss7_link_diagnosis(TALLOC_CTX *owner, const struct ss7_link *link);

/* The same, but NULL unless something on the link has shown the cause. */
const char *ss7_link_complaint(TALLOC_CTX *owner, const struct ss7_link *link);

/* Where the link listens, with the port that it was given if the settings said 0. */
const struct address *ss7_link_listen_address(const struct ss7_link *link);

/* The label of a message that this end sends about a circuit. */
struct ss7_transfer ss7_outgoing(const struct ss7_settings *settings, uint32_t cic, struct bytes payload);

/* The same message, as if the other end had sent it. */
struct ss7_transfer ss7_reversed(struct ss7_transfer transfer);

/* Whether this end wins a dual seizure: the higher point code has the even circuits (Q.764 2.9.1.4). */
bool ss7_controls_circuit(const struct ss7_settings *settings, uint32_t cic);

/* Whether a received message has the label that the settings lead us to expect. */
bool ss7_label_check(const struct ss7_settings *settings, const struct ss7_transfer *transfer,
                     struct problem *problem);

bool ss7_link_send(struct ss7_link *link, const struct ss7_transfer *transfer);

/*
 * The message as M3UA DATA, for the evidence. For the one that has just been sent or is being received, that is
 * the frame on the wire. For any other, and on a link that is not M3UA, it is written anew.
 */
struct bytes ss7_link_frame_of(TALLOC_CTX *owner, const struct ss7_link *link,
                               const struct ss7_transfer *transfer);

/* Takes at most so many bytes of M3UA from TCP at a time; 0 lifts the limit. */
void ss7_link_limit_reads(struct ss7_link *link, size_t limit);
