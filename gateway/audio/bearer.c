#include "gateway/audio/bearer.h"

#include "codecs/sip/headers.h"
#include "link/alarm.h"
#include "link/sockets/rtp.h"

#include <unistd.h>

enum {
	SIP_PORT_COUNT = 256,
	/* Free runs of ports are sought below those that the kernel hands out. */
	FREE_PORTS_FROM = 10000,
	FREE_PORT_RUNS = 20,
	PORTS_IN_A_RUN = 2 * BEARER_CIRCUIT_LIMIT,
	/* After a stall, no more than this is made up for at once. */
	LONGEST_BURST = 50,
};

struct path {
	struct bearer *bearer;
	uint32_t cic;
	/* NULL on a circuit with no endpoint. */
	struct rtp_stream *circuit;
	struct rtp_stream *sip;
	bool open_towards_sip;
	enum source source;
	struct tone tone;
	usec_t played;
	enum source last_sound;
	usec_t last_sound_at;
};

struct bearer {
	const struct config *config;
	/* In step with bearer.cics. */
	struct rtp_stream **circuits;
	struct path **paths;
	size_t path_count;
	unsigned port_cursor;
	usec_t next_frame;
	struct alarm *clock;
};

static bool tone_is_on(const struct path *path)
{
	const struct config *config = path->bearer->config;

	if (path->source == SOURCE_RINGING)
		return path->played % (config->media.ringing_on + config->media.ringing_off) <
		       config->media.ringing_on;
	return path->source == SOURCE_ANNOUNCEMENT;
}

static void move_frame(struct path *path)
{
	struct audio_frame backward = { 0 };
	struct audio_frame frame;

	if (rtp_has_peer(path->sip) && rtp_receive(path->sip, &frame) && path->source == SOURCE_SIP)
		backward = frame;
	if (tone_is_on(path))
		tone_add(&path->tone, &backward);
	path->played += FRAME_DURATION;
	if (!frame_is_silent(&backward)) {
		path->last_sound = path->source;
		path->last_sound_at = clock_now();
	}
	if (!path->circuit)
		return;
	if (rtp_receive(path->circuit, &frame) && path->open_towards_sip)
		rtp_send(path->sip, &frame);
	rtp_send(path->circuit, &backward);
}

static void tick(struct bearer *bearer)
{
	const usec_t now = clock_now();

	if (bearer->next_frame < now - LONGEST_BURST * FRAME_DURATION)
		bearer->next_frame = now;
	for (; bearer->next_frame <= now; bearer->next_frame += FRAME_DURATION)
		EACH(path, bearer->paths, bearer->path_count)
			move_frame(*path);
	if (bearer->path_count)
		alarm_start(bearer->clock, bearer->next_frame - now);
}

static bool open_circuits(struct bearer *bearer, struct address address, struct problem *problem)
{
	const size_t count = bearer->config->bearer.cics.count;

	bearer->circuits = NEW_ARRAY(bearer, struct rtp_stream *, count);
	for (size_t i = 0; i < count; i++) {
		bearer->circuits[i] = rtp_open(bearer->circuits, &address, problem);
		if (!bearer->circuits[i]) {
			TALLOC_FREE(bearer->circuits);
			return PROBLEM_IN(problem, "bearer.listen");
		}
		address_set_port(&address, address_port(&address) + 2);
	}
	return true;
}

struct bearer *bearer_open(TALLOC_CTX *owner, const struct config *config, struct problem *problem)
{
	struct bearer *bearer = NEW(owner, struct bearer);
	struct address first = config->bearer.listen;

	bearer->config = config;
	bearer->clock = ALARM_NEW(bearer, tick);
	if (config->bearer.cics.count == 0)
		return bearer;
	if (address_port(&first))
		return open_circuits(bearer, first, problem) ? bearer : NULL;
	for (int run = 0; run < FREE_PORT_RUNS; run++) {
		address_set_port(&first, (uint16_t)(FREE_PORTS_FROM +
		                                    (getpid() + run) % FREE_PORT_RUNS * PORTS_IN_A_RUN));
		if (open_circuits(bearer, first, problem))
			return bearer;
	}
	return NULL;
}

const struct address *bearer_address(const struct bearer *bearer)
{
	return bearer->circuits ? rtp_local_address(bearer->circuits[0]) : NULL;
}

enum source bearer_heard(const struct bearer *bearer, uint32_t cic, usec_t since)
{
	EACH(path, bearer->paths, bearer->path_count)
		if ((*path)->cic == cic && (*path)->last_sound_at > since)
			return (*path)->last_sound;
	return SOURCE_NOTHING;
}

static int forget_path(struct path *path)
{
	struct bearer *bearer = path->bearer;

	ERASE_EQUAL(bearer->paths, bearer->path_count, path);
	return 0;
}

struct path *path_new(TALLOC_CTX *owner, struct bearer *bearer)
{
	const struct config *config = bearer->config;
	struct path *path = NEW(owner, struct path);
	struct address first = config->sip.listen;
	struct problem no_port;

	address_set_port(&first, (uint16_t)config->media.port);
	path->bearer = bearer;
	path->sip = rtp_open_in_range(path, &first, SIP_PORT_COUNT, &bearer->port_cursor, &no_port);
	if (!path->sip) {
		talloc_free(path);
		return NULL;
	}
	*PUSH(bearer, bearer->paths, bearer->path_count) = path;
	talloc_set_destructor(path, forget_path);
	if (!alarm_is_running(bearer->clock)) {
		bearer->next_frame = clock_now();
		alarm_start(bearer->clock, FRAME_DURATION);
	}
	return path;
}

void path_set_circuit(struct path *path, uint32_t cic)
{
	const struct circuit_set *cics = &path->bearer->config->bearer.cics;
	const size_t index = circuit_set_index(cics, cic);

	path->cic = cic;
	path->circuit = index < cics->count ? path->bearer->circuits[index] : NULL;
	if (path->circuit)
		rtp_set_peer(path->circuit, NULL, A_LAW);
}

long path_port(const struct path *path)
{
	return address_port(rtp_local_address(path->sip));
}

void path_set_peer(struct path *path, const struct sdp_body *peer)
{
	struct address address;
	enum companding law = A_LAW;

	EACH(stream, peer->streams, peer->count) {
		EACH(format, stream->formats.items, stream->formats.count) {
			if (companding_of(sdp_stream_encoding(path, stream, *format), &law) &&
			    sdp_stream_address(peer, stream, &address)) {
				rtp_set_peer(path->sip, &address, law);
				return;
			}
		}
	}
	rtp_set_peer(path->sip, NULL, law);
}

void path_open_towards_sip(struct path *path)
{
	path->open_towards_sip = true;
}

void path_set_source(struct path *path, enum source source)
{
	if (source != path->source)
		path->played = 0;
	if (source == SOURCE_RINGING)
		path->tone.hertz = path->bearer->config->media.ringing_hz;
	path->source = source;
}

enum source path_source(const struct path *path)
{
	return path->source;
}

bool path_announce(struct path *path, const char *header_value)
{
	const struct setting_list *list = &path->bearer->config->media.announcements;
	const struct announcement *announcements = list->items;
	const char *url = header_value ? header_bracketed_uri(path, header_value) : NULL;

	EACH(announcement, announcements, list->count) {
		if (text_equal(announcement->url, url)) {
			path_set_source(path, SOURCE_ANNOUNCEMENT);
			path->tone.hertz = announcement->hz;
			return true;
		}
	}
	return false;
}
