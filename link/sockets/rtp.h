/* G.711 over RTP (RFC 3550) to and from one peer. Its owner polls it; nothing here blocks or calls back. */
#pragma once

#include "base/address.h"
#include "base/problem.h"
#include "codecs/audio/tones.h"

struct rtp_stream;

/* Port 0 takes a free port. */
struct rtp_stream *rtp_open(TALLOC_CTX *owner, const struct address *local, struct problem *problem);

/* Takes the next free even port of the `count` from that of `first`, going on from where `cursor` stands. */
struct rtp_stream *rtp_open_in_range(TALLOC_CTX *owner, const struct address *first, unsigned count,
                                     unsigned *cursor, struct problem *problem);

const struct address *rtp_local_address(const struct rtp_stream *stream);

/* Drops what has arrived so far. With a NULL peer, whoever sends next becomes the peer. */
void rtp_set_peer(struct rtp_stream *stream, const struct address *peer, enum companding law);

bool rtp_has_peer(const struct rtp_stream *stream);

/* Does nothing without a peer. */
void rtp_send(struct rtp_stream *stream, const struct audio_frame *frame);

/* The next whole frame from the peer, whatever the size of its packets. Other payload types are passed over. */
bool rtp_receive(struct rtp_stream *stream, struct audio_frame *frame);
