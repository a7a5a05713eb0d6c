#include "link/m2pa/m2pa.h"

#include "link/alarm.h"
#include "link/dialler.h"

#define ALIGNMENT_INTERVAL SECOND
#define STATUS_INTERVAL (100 * MILLISECOND)
/* The only link to a point proves for the emergency period of Q.703, T4e. */
#define PROVING_PERIOD (500 * MILLISECOND)
/* T1 */
#define LONGEST_WAIT_FOR_READY (45 * SECOND)
/* T7, with room for a peer that is an ordinary process on a busy machine. */
#define LONGEST_ACKNOWLEDGEMENT (10 * SECOND)

enum {
	PAYLOAD_PROTOCOL = 5,
	STATUS_STREAM = 0,
	DATA_STREAM = 1,
};

enum state {
	APART,
	ALIGNING,
	PROVING,
	READY,
	IN_SERVICE,
	PEER_OUTAGE,
};

struct m2pa {
	struct connection_user connection_user;
	struct m2pa_user *user;
	const struct ss7_link *ss7;
	/* NULL while there is none. */
	struct connection *connection;
	enum state state;
	bool peer_is_ready;
	usec_t proving_ends;
	uint32_t last_sent;
	uint32_t last_received;
	/* RFC 4165 does not say with which number a peer starts, so its first is taken as it comes. */
	bool has_received;
	uint32_t last_acknowledged;
	bool owes_acknowledgement;
	/* While the peer is busy, messages wait here. */
	bool peer_is_busy;
	struct bytes *held;
	size_t held_count;
	struct alarm *step;
	struct alarm *unacknowledged;
	struct problem trouble;
};

static void send_frame(struct m2pa *link, enum m2pa_status status, struct bytes message, uint16_t stream)
{
	const struct m2pa_frame frame = { link->last_received, link->last_sent, status, message };
	TALLOC_CTX *scratch = memory_scope(link);
	const struct bytes bytes = m2pa_write(scratch, &frame);

	link->owes_acknowledgement &= status != M2PA_NO_STATUS;
	ss7_link_show(link->ss7, bytes, true);
	connection_send(link->connection, bytes, stream, PAYLOAD_PROTOCOL);
	talloc_free(scratch);
}

static void send_status(struct m2pa *link, enum m2pa_status status)
{
	send_frame(link, status, (struct bytes){ 0 }, STATUS_STREAM);
}

static void enter(struct m2pa *link, enum state state)
{
	const bool was_in_service = link->state == IN_SERVICE;

	link->state = state;
	if (state == IN_SERVICE)
		link->trouble.text[0] = '\0';
	if (was_in_service != (state == IN_SERVICE))
		link->user->service_changed(link->user, state == IN_SERVICE);
}

static void start_alignment(struct m2pa *link)
{
	link->last_sent = link->last_received = link->last_acknowledged = M2PA_SEQUENCE_MASK;
	link->peer_is_ready = link->peer_is_busy = link->has_received = false;
	link->held_count = 0;
	TALLOC_FREE(link->held);
	alarm_stop(link->unacknowledged);
	enter(link, ALIGNING);
	send_status(link, M2PA_OUT_OF_SERVICE);
	send_status(link, M2PA_ALIGNMENT);
	alarm_start(link->step, ALIGNMENT_INTERVAL);
}

static void take_step(struct m2pa *link)
{
	if (link->state == ALIGNING) {
		send_status(link, M2PA_ALIGNMENT);
		alarm_start(link->step, ALIGNMENT_INTERVAL);
	} else if (link->state == PROVING && clock_now() < link->proving_ends) {
		send_status(link, M2PA_PROVING_EMERGENCY);
		alarm_start(link->step, STATUS_INTERVAL);
	} else if (link->state == PROVING) {
		send_status(link, M2PA_READY);
		alarm_start(link->step, LONGEST_WAIT_FOR_READY);
		enter(link, link->peer_is_ready ? IN_SERVICE : READY);
	} else if (link->state == READY) {
		start_alignment(link);
	}
}

static void end_busy_period(struct m2pa *link)
{
	link->peer_is_busy = false;
	EACH(message, link->held, link->held_count)
		m2pa_send(link, *message);
	link->held_count = 0;
	TALLOC_FREE(link->held);
}

static void receive_status(struct m2pa *link, enum m2pa_status status)
{
	const bool aligned = link->state >= IN_SERVICE;

	if (link->state == ALIGNING && status >= M2PA_ALIGNMENT && status <= M2PA_PROVING_EMERGENCY) {
		enter(link, PROVING);
		link->proving_ends = clock_now() + PROVING_PERIOD;
		take_step(link);
	} else if ((status == M2PA_OUT_OF_SERVICE && link->state > PROVING) ||
	           (status == M2PA_ALIGNMENT && aligned)) {
		problem_set(&link->trouble, "the other end took the M2PA link out of service");
		start_alignment(link);
	} else if (status == M2PA_OUT_OF_SERVICE && link->state == PROVING) {
		/* With no status of ours in return, which two ends like this one would answer for ever. */
		link->peer_is_ready = false;
		enter(link, ALIGNING);
	} else if (status == M2PA_BUSY && aligned) {
		/* The timer for acknowledgements serves as T6, which ends a congestion that lasts. */
		if (!link->peer_is_busy)
			alarm_start(link->unacknowledged, LONGEST_ACKNOWLEDGEMENT);
		link->peer_is_busy = true;
	} else if (status == M2PA_BUSY_ENDED && link->peer_is_busy) {
		alarm_stop(link->unacknowledged);
		end_busy_period(link);
	} else if (status == M2PA_READY) {
		link->peer_is_ready = true;
		enter(link, link->state == READY ? IN_SERVICE : link->state);
	} else if (status == M2PA_PROCESSOR_OUTAGE && link->state >= READY) {
		problem_set(&link->trouble, "the other end reports an M2PA processor outage");
		enter(link, PEER_OUTAGE);
	} else if (status == M2PA_PROCESSOR_RECOVERED && link->state == PEER_OUTAGE) {
		send_frame(link, M2PA_READY, (struct bytes){ 0 }, DATA_STREAM);
		enter(link, IN_SERVICE);
	}
}

static void receive_data(struct m2pa *link, const struct m2pa_frame *frame)
{
	/* On SCTP, data may overtake the peer's Ready. */
	if (link->state == READY)
		enter(link, IN_SERVICE);
	if (link->state < IN_SERVICE)
		return;
	if (frame->backward_sequence == link->last_sent && !link->peer_is_busy)
		alarm_stop(link->unacknowledged);
	else if (frame->backward_sequence != link->last_acknowledged)
		alarm_start(link->unacknowledged, LONGEST_ACKNOWLEDGEMENT);
	link->last_acknowledged = frame->backward_sequence;
	if (frame->message.size == 0)
		return;
	/* The RFC would have it dropped, and all after it too: a link that only seemed to be up. */
	if (link->has_received && frame->forward_sequence != ((link->last_received + 1) & M2PA_SEQUENCE_MASK)) {
		problem_set(&link->trouble, "M2PA data came with sequence number %u after %u",
		            frame->forward_sequence, link->last_received);
		start_alignment(link);
		return;
	}
	link->last_received = frame->forward_sequence;
	link->has_received = link->owes_acknowledgement = true;
	link->user->receive(link->user, frame->message);
	if (link->owes_acknowledgement)
		send_frame(link, M2PA_NO_STATUS, (struct bytes){ 0 }, DATA_STREAM);
}

static void on_opened(struct connection_user *user, struct connection *connection)
{
	struct m2pa *link = OWNER_OF(user, struct m2pa, connection_user);

	if (link->state != APART)
		return;
	link->connection = connection;
	link->trouble.text[0] = '\0';
	start_alignment(link);
}

static size_t on_received(struct connection_user *user, struct connection *connection, struct bytes bytes)
{
	struct m2pa *link = OWNER_OF(user, struct m2pa, connection_user);
	struct problem problem;
	struct m2pa_frame frame;
	size_t size = 0;

	if (!m2pa_read(bytes, &frame, &size, &problem)) {
		ss7_link_show(link->ss7, bytes, false);
		problem_prefix(&problem, "the other end sent garbage");
		connection_close(connection, problem.text);
	}
	if (size == 0)
		return 0;
	ss7_link_show(link->ss7, bytes_slice(bytes, 0, size), false);
	/* A peer that has restarted may call again before its old connection is seen to be dead. */
	if (connection != link->connection) {
		if (link->connection)
			connection_close(link->connection, "another connection has replaced it");
		link->connection = connection;
		start_alignment(link);
	}
	if (frame.status)
		receive_status(link, frame.status);
	else
		receive_data(link, &frame);
	return size;
}

static void on_closed(struct connection_user *user, struct connection *connection, const char *reason,
                      bool broken)
{
	struct m2pa *link = OWNER_OF(user, struct m2pa, connection_user);

	(void)broken;
	if (connection != link->connection)
		return;
	problem_set(&link->trouble, "%s", reason);
	link->connection = NULL;
	alarm_stop(link->unacknowledged);
	enter(link, APART);
}

void m2pa_drop(struct m2pa *link, const char *reason)
{
	connection_close(link->connection, reason);
}

static void on_unacknowledged(struct m2pa *link)
{
	m2pa_drop(link, "the other end does not acknowledge M2PA data");
}

struct m2pa *m2pa_open(TALLOC_CTX *owner, struct ss7_link *ss7, struct m2pa_user *user, struct problem *problem)
{
	struct m2pa *link = NEW(owner, struct m2pa);

	link->connection_user = (struct connection_user){ on_opened, on_received, on_closed };
	link->user = user;
	link->ss7 = ss7;
	link->step = ALARM_NEW(link, take_step);
	link->unacknowledged = ALARM_NEW(link, on_unacknowledged);
	return dialler_start(link, ss7, &link->connection_user, problem) ? link : NULL;
}

bool m2pa_is_connected(const struct m2pa *link)
{
	return link->state != APART;
}

const char *m2pa_trouble(const struct m2pa *link)
{
	if (link->trouble.text[0])
		return link->trouble.text;
	if (link->state == ALIGNING)
		return "connected, but the other end does not start M2PA alignment; check ss7.protocol";
	return link->state == PROVING || link->state == READY ? "the other end does not finish M2PA proving"
	                                                      : NULL;
}

void m2pa_send(struct m2pa *link, struct bytes message)
{
	if (link->state != IN_SERVICE)
		return;
	if (link->peer_is_busy) {
		struct bytes *place = PUSH(link, link->held, link->held_count);

		*place = bytes_copy(link->held, message);
		return;
	}
	link->last_sent = (link->last_sent + 1) & M2PA_SEQUENCE_MASK;
	if (!alarm_is_running(link->unacknowledged))
		alarm_start(link->unacknowledged, LONGEST_ACKNOWLEDGEMENT);
	send_frame(link, M2PA_NO_STATUS, message, DATA_STREAM);
}
