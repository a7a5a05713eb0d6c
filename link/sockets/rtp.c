#include "link/sockets/rtp.h"

#include <errno.h>
#include <osmocom/core/bits.h>
#include <string.h>
#include <unistd.h>

enum {
	HEADER_SIZE = 12,
	WORD_SIZE = 4,
	SEQUENCE_OFFSET = 2,
	TIMESTAMP_OFFSET = 4,
	SOURCE_OFFSET = 8,
	VERSION_MASK = 0xc0,
	VERSION_2 = 0x80,
	HAS_PADDING = 0x20,
	HAS_EXTENSION = 0x10,
	CONTRIBUTOR_COUNT_MASK = 0x0f,
	PAYLOAD_TYPE_MASK = 0x7f,
	LARGEST_PACKET = 1500,
	/* So that a flood cannot hold the caller up. */
	READS_PER_CALL = 1024,
};

struct rtp_stream {
	int fd;
	struct address local;
	struct address peer;
	enum companding law;
	uint32_t frames_sent;
	uint32_t source;
	int16_t received[FRAME_SAMPLES + LARGEST_PACKET];
	size_t received_count;
};

static int close_stream(struct rtp_stream *stream)
{
	if (stream->fd >= 0)
		close(stream->fd);
	return 0;
}

struct rtp_stream *rtp_open(TALLOC_CTX *owner, const struct address *local, struct problem *problem)
{
	struct rtp_stream *stream = NEW(owner, struct rtp_stream);

	stream->fd = socket(local->any.sa_family, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	stream->source = (uint32_t)clock_wall();
	talloc_set_destructor(stream, close_stream);
	if (stream->fd >= 0 && bind(stream->fd, &local->any, address_size(local)) == 0 &&
	    address_of_socket(stream->fd, &stream->local))
		return stream;

	const char *cause = strerror(errno);

	problem_set(problem, "cannot use %s for RTP: %s", address_text(stream, local), cause);
	talloc_free(stream);
	return NULL;
}

struct rtp_stream *rtp_open_in_range(TALLOC_CTX *owner, const struct address *first, unsigned count,
                                     unsigned *cursor, struct problem *problem)
{
	struct rtp_stream *stream = NULL;

	for (unsigned tries = 0; !stream && tries < count; tries++) {
		struct address local = *first;

		address_set_port(&local, (uint16_t)(address_port(first) + 2 * ((*cursor)++ % count)));
		stream = rtp_open(owner, &local, problem);
	}
	return stream;
}

const struct address *rtp_local_address(const struct rtp_stream *stream)
{
	return &stream->local;
}

void rtp_set_peer(struct rtp_stream *stream, const struct address *peer, enum companding law)
{
	for (unsigned i = 0; i < READS_PER_CALL && recv(stream->fd, NULL, 0, 0) >= 0; i++)
		continue;
	stream->peer = peer ? *peer : (struct address){ 0 };
	stream->law = law;
	stream->received_count = 0;
}

bool rtp_has_peer(const struct rtp_stream *stream)
{
	return address_is_set(&stream->peer);
}

void rtp_send(struct rtp_stream *stream, const struct audio_frame *frame)
{
	uint8_t packet[HEADER_SIZE + FRAME_SAMPLES] = { VERSION_2, (uint8_t)stream->law };

	if (!rtp_has_peer(stream))
		return;
	osmo_store16be((uint16_t)stream->frames_sent, packet + SEQUENCE_OFFSET);
	osmo_store32be(stream->frames_sent * FRAME_SAMPLES, packet + TIMESTAMP_OFFSET);
	osmo_store32be(stream->source, packet + SOURCE_OFFSET);
	for (size_t i = 0; i < FRAME_SAMPLES; i++)
		packet[HEADER_SIZE + i] = sample_encode(stream->law, frame->samples[i]);
	stream->frames_sent++;
	sendto(stream->fd, packet, sizeof(packet), 0, &stream->peer.any, address_size(&stream->peer));
}

static void take_packet(struct rtp_stream *stream, const uint8_t *packet, size_t size,
                        const struct address *source)
{
	const unsigned type = packet[1] & PAYLOAD_TYPE_MASK;
	const size_t padding = packet[0] & HAS_PADDING ? packet[size - 1] : 0;
	size_t start = HEADER_SIZE + (size_t)WORD_SIZE * (packet[0] & CONTRIBUTOR_COUNT_MASK);

	if ((packet[0] & VERSION_MASK) != VERSION_2 || (type != A_LAW && type != MU_LAW))
		return;
	if (!rtp_has_peer(stream))
		stream->peer = *source;
	if (!address_equal(source, &stream->peer))
		return;
	if (packet[0] & HAS_EXTENSION)
		start += WORD_SIZE *
		         (size_t)(1 + (start + WORD_SIZE <= size ? osmo_load16be(packet + start + 2) : 0));
	for (size_t i = start; i + padding < size; i++)
		stream->received[stream->received_count++] = sample_decode(type, packet[i]);
}

bool rtp_receive(struct rtp_stream *stream, struct audio_frame *frame)
{
	for (unsigned i = 0; i < READS_PER_CALL && stream->received_count < FRAME_SAMPLES; i++) {
		uint8_t packet[LARGEST_PACKET];
		struct address source = { 0 };
		socklen_t source_size = sizeof(source);
		const ssize_t size = recvfrom(stream->fd, packet, sizeof(packet), 0, &source.any, &source_size);

		if (size < 0)
			break;
		if (size > HEADER_SIZE)
			take_packet(stream, packet, (size_t)size, &source);
	}
	if (stream->received_count < FRAME_SAMPLES)
		return false;
	stream->received_count -= FRAME_SAMPLES;
	memcpy(frame->samples, stream->received, sizeof(frame->samples));
	memmove(stream->received, stream->received + FRAME_SAMPLES, stream->received_count * sizeof(int16_t));
	return true;
}
