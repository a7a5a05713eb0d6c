/* The gateway's audio: each circuit's RTP endpoint, and the path that a call makes from SIP to it. */
#pragma once

#include "codecs/body/sdp.h"
#include "gateway/config/config.h"

struct bearer;
struct path;

/* What the circuit is given. */
enum source {
	SOURCE_NOTHING,
	SOURCE_RINGING,
	SOURCE_ANNOUNCEMENT,
	SOURCE_SIP,
};

/* With port 0 in bearer.listen, takes a free run of ports. */
struct bearer *bearer_open(TALLOC_CTX *owner, const struct config *config, struct problem *problem);

/* The first circuit's endpoint; NULL if no circuit has one. */
const struct address *bearer_address(const struct bearer *bearer);

/* The source of the latest sound on the circuit, if that was after `since`. */
enum source bearer_heard(const struct bearer *bearer, uint32_t cic, usec_t since);

/* Lasts until it is freed. NULL if there is no port left for it. */
struct path *path_new(TALLOC_CTX *owner, struct bearer *bearer);

void path_set_circuit(struct path *path, uint32_t cic);
long path_port(const struct path *path);

/* Relays to and from the peer's first G.711 stream; with none, nothing is relayed. */
void path_set_peer(struct path *path, const struct sdp_body *peer);

/* At once on a call from SIP, and otherwise with the answer. */
void path_open_towards_sip(struct path *path);

void path_set_source(struct path *path, enum source source);
enum source path_source(const struct path *path);

/* Plays the announcement that a header value names. False, with nothing changed, if there is no such one. */
bool path_announce(struct path *path, const char *header_value);
