/* What the SIP monitor remembers: transactions, dialogs, and the SDP that each end has sent. */
#pragma once

#include "framework/monitors/sip/monitor.h"

#define USUAL_T1 (500 * MILLISECOND)
/* A transaction gives up after 64 times T1, and a closed network may lower T1. This allows for 100 ms. */
#define SHORTEST_TIMEOUT (6400 * MILLISECOND)

struct sighting {
	/* Counts the monitor's messages from 1. It is 0 for what has not been seen. */
	size_t order;
	size_t frame;
	usec_t time;
};

struct watched_transaction {
	enum end client;
	const char *method;
	const char *uri;
	/* Only those that a later message is compared with. */
	struct header_list *headers;
	struct envelope envelope;
	struct sighting sent;
	/* NULL outside a dialog. */
	struct watched_dialog *dialog;
	/* The place of its Contact among its sender's targets. */
	size_t target;
	const struct sdp_body *offer;
	bool has_unreadable_body;
	/* It came after a request with a higher CSeq. */
	bool was_overtaken;
	/* For a PRACK that was the first for its response: the INVITE. */
	const struct watched_transaction *acknowledged_invite;
	/* For a CANCEL that was the first for its INVITE. */
	const struct watched_transaction *cancelled_invite;
	/* By status, less 100. */
	bool provisionals[STATUS_OK - STATUS_TRYING];
	bool has_provisional;
	uint32_t latest_rseq;
	/* The first final response. */
	int final_status;
	const char *final_tag;
	struct sighting finished;
	/* These are for an INVITE. The ACK is that of a failure. */
	bool has_ack;
	struct sighting cancelled;
};

struct reliable_response {
	uint32_t rseq;
	int status;
	struct sighting sent;
	bool has_sdp;
	bool has_offer;
	/* Only then may it be acknowledged. */
	bool is_in_order;
	bool has_prack;
};

/* One INVITE within one dialog. An INVITE that forks has several. */
struct invitation {
	struct watched_transaction *invite;
	struct watched_dialog *dialog;
	struct reliable_response *reliables;
	size_t reliable_count;
	/* The first answer in a response, reliable or not. */
	const struct sdp_body *answer;
	/* An offer in a response, until it is answered. */
	const struct sdp_body *open_offer;
	/* A reliable response has had the answer or the offer. */
	bool is_negotiated;
	struct sighting accepted;
	bool is_acceptance_repeated;
	/* The place of the Contact of the 2xx among its sender's targets. */
	size_t target;
	bool has_ack;
};

struct sent_description {
	const struct sdp_body *sdp;
	/* The request whose failure would undo it, or NULL. */
	const struct watched_transaction *carrier;
};

/* One end of a dialog. */
struct party {
	const char *tag;
	const char *uri;
	/* Each Contact that it has given. The other end has shown that it knows the one at `known_target`. */
	struct text_list targets;
	size_t known_target;
	usec_t known_since;
	/* The Route that its requests have where the monitor sees them. */
	struct text_list route;
	/* Its request with the highest CSeq, and its latest BYE; or NULL. */
	const struct watched_transaction *latest;
	const struct watched_transaction *bye;
	/* It has accepted a BYE, or acknowledged the failure of the INVITE. */
	bool has_confirmed_end;
	struct sent_description *descriptions;
	size_t description_count;
};

struct watched_dialog {
	struct watched_transaction *opener;
	/* NULL if no INVITE opened it. */
	struct invitation *first;
	struct party parties[END_COUNT];
	/* The caller's route before the 2xx, which may change it. */
	struct text_list early_route;
	bool was_early;
	bool is_confirmed;
	/* An end may change its URI (RFC 4916). */
	bool allows_new_uris;
	/* A body could not be read, so offers can no longer be told from answers. */
	bool has_unreadable_body;
};

struct sip_record {
	struct watched_transaction **transactions;
	size_t transaction_count;
	struct watched_dialog **dialogs;
	size_t dialog_count;
	struct invitation **invitations;
	size_t invitation_count;
};
