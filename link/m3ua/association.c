#include "link/m3ua/association.h"

#include "link/alarm.h"
#include "link/dialler.h"

/* How long a second caller waits, while the peer is asked whether it is still there. */
#define CALLER_WAIT (2 * SECOND)

enum {
	PAYLOAD_PROTOCOL = 3,
	MANAGEMENT_STREAM = 0,
	DATA_STREAM = 1,
	UNANSWERED_BEATS_LIMIT = 2,
};

struct association {
	struct connection_user connection_user;
	struct association_user *user;
	struct ss7_link *link;
	/* Each is NULL while there is none. */
	struct connection *connection;
	struct connection *caller;
	struct alarm *caller_wait;
	/* The padding that the latest frame left out of its length, and may yet send. */
	size_t padding_due;
	size_t read_limit;
	usec_t last_heard;
	unsigned unanswered_beats;
	struct alarm *heart;
	struct problem loss;
};

void association_send(struct association *association, struct bytes frame)
{
	if (!connection_is_open(association->connection))
		return;
	ss7_link_show(association->link, frame, true);
	connection_send(association->connection, frame,
	                m3ua_kind_of(frame) == M3UA_DATA ? DATA_STREAM : MANAGEMENT_STREAM, PAYLOAD_PROTOCOL);
}

void association_send_heartbeat(struct association *association)
{
	struct buffer *heartbeat = m3ua_frame_new(association, M3UA_BEAT);

	association_send(association, buffer_bytes(heartbeat));
	talloc_free(heartbeat);
}

void association_drop(struct association *association, const char *reason)
{
	connection_close(association->connection, reason);
}

static void beat(struct association *association)
{
	alarm_start(association->heart, association->link->settings->heartbeat);
	if (association->unanswered_beats++ < UNANSWERED_BEATS_LIMIT)
		association_send_heartbeat(association);
	else
		association_drop(association, "the other end does not answer heartbeats (ss7.heartbeat)");
}

static void end(struct association *association, const char *reason)
{
	problem_set(&association->loss, "%s", reason);
	association->connection = NULL;
	alarm_stop(association->heart);
	association->user->ended(association->user);
}

static void admit_caller(struct association *association)
{
	static const char replaced[] = "another connection has replaced the first";

	if (association->connection) {
		association_drop(association, replaced);
		end(association, replaced);
	}
	association->connection = association->caller;
	association->caller = NULL;
	association->padding_due = association->unanswered_beats = 0;
	alarm_stop(association->caller_wait);
	connection_pause(association->connection, false);
	connection_limit_reads(association->connection, association->read_limit);
	if (association->link->settings->heartbeat)
		alarm_start(association->heart, association->link->settings->heartbeat);
	association->user->began(association->user);
}

static void turn_caller_away(struct association *association)
{
	if (association->caller)
		connection_close(association->caller, "the link has a connection");
	association->caller = NULL;
}

/*
 * A port check looks just like a peer that has restarted with its old connection still open here, and only the
 * old connection's answer tells them apart.
 */
static void on_opened(struct connection_user *user, struct connection *connection)
{
	struct association *association = OWNER_OF(user, struct association, connection_user);

	turn_caller_away(association);
	association->caller = connection;
	if (!association->connection || !association->user->is_active(association->user)) {
		admit_caller(association);
		return;
	}
	connection_pause(connection, true);
	if (!alarm_is_running(association->caller_wait)) {
		alarm_start(association->caller_wait, CALLER_WAIT);
		association_send_heartbeat(association);
	}
}

static size_t leading_zeros(struct bytes bytes, size_t limit)
{
	size_t count = 0;

	while (count < limit && count < bytes.size && bytes.data[count] == 0)
		count++;
	return count;
}

/* Leaves the frame empty if it is not all there yet. A length may leave out the padding (RFC 4666 3.1.4). */
static bool cut_from_stream(struct association *association, struct bytes bytes, struct bytes *frame,
                            struct problem *problem)
{
	size_t size = 0;

	*frame = (struct bytes){ 0 };
	if (bytes.size < M3UA_HEADER_SIZE)
		return true;
	if (!m3ua_frame_size(bytes, &size, problem))
		return false;
	if (bytes.size < size)
		return true;
	*frame = bytes_slice(bytes, 0, size + leading_zeros(bytes_from(bytes, size), m3ua_padded(size) - size));
	association->padding_due = m3ua_padded(size) - frame->size;
	return true;
}

static size_t on_received(struct connection_user *user, struct connection *connection, struct bytes bytes)
{
	struct association *association = OWNER_OF(user, struct association, connection_user);
	const size_t padding = leading_zeros(bytes, association->padding_due);
	/* SCTP keeps the frames apart by itself. */
	const bool is_stream = association->link->settings->transport == SS7_TCP;
	struct bytes frame = bytes;
	struct problem garbage;

	association->padding_due = padding ? association->padding_due - padding : 0;
	if (padding)
		return padding;
	if ((is_stream && !cut_from_stream(association, bytes, &frame, &garbage)) ||
	    (frame.size && !m3ua_frame_check(frame, &garbage))) {
		ss7_link_show(association->link, frame.size ? frame : bytes, false);
		problem_prefix(&garbage, "the other end sent garbage");
		connection_close(connection, garbage.text);
		return 0;
	}
	if (frame.size == 0)
		return 0;
	association->last_heard = clock_now();
	association->unanswered_beats = 0;
	association->loss.text[0] = '\0';
	alarm_stop(association->caller_wait);
	turn_caller_away(association);
	ss7_link_show(association->link, frame, false);
	association->user->received(association->user, frame);
	return frame.size;
}

static void on_closed(struct connection_user *user, struct connection *connection, const char *reason,
                      bool broken)
{
	struct association *association = OWNER_OF(user, struct association, connection_user);

	(void)broken;
	if (connection != association->connection)
		return;
	end(association, reason);
	if (association->caller)
		admit_caller(association);
}

struct association *association_open(TALLOC_CTX *owner, struct ss7_link *link, struct association_user *user,
                                     struct problem *problem)
{
	struct association *association = NEW(owner, struct association);

	association->connection_user = (struct connection_user){ on_opened, on_received, on_closed };
	association->user = user;
	association->link = link;
	association->caller_wait = ALARM_NEW(association, admit_caller);
	association->heart = ALARM_NEW(association, beat);
	if (!dialler_start(association, link, &association->connection_user, problem))
		TALLOC_FREE(association);
	return association;
}

bool association_is_connected(const struct association *association)
{
	return association->connection;
}

usec_t association_last_heard(const struct association *association)
{
	return association->last_heard;
}

const char *association_loss(const struct association *association)
{
	return association->loss.text[0] ? association->loss.text : NULL;
}

void association_limit_reads(struct association *association, size_t limit)
{
	association->read_limit = limit;
	if (association->connection)
		connection_limit_reads(association->connection, limit);
}
