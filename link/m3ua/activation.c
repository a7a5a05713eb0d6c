#include "link/m3ua/activation.h"

#include "link/alarm.h"
#include "link/back_off.h"
#include "link/m3ua/filter.h"

/* The type and the information of a NTFY. */
enum status {
	AS_INACTIVE = 0x00010002,
	AS_PENDING = 0x00010004,
	ALTERNATE_ASP_ACTIVE = 0x00020002,
};

enum state {
	DOWN,
	/* The stack has sent ASP Active, and repeats it */
	ASKING,
	ACTIVE,
	/* The stack is kept in ASP-DOWN, since only an ASP Up Ack makes it ask again */
	INACTIVE,
};

struct activation {
	struct m3ua_link *link;
	enum state state;
	struct buffer *request;
	struct back_off back_off;
	struct alarm *retry;
};

static void ask_to_be_active(struct activation *activation)
{
	struct buffer *acknowledgement = m3ua_frame_new(activation, M3UA_ASP_UP_ACK);

	alarm_stop(activation->retry);
	activation->state = ASKING;
	stack_receive(activation->link->stack, buffer_bytes(acknowledgement));
	talloc_free(acknowledgement);
}

static void retry(struct activation *activation)
{
	if (activation->state == DOWN)
		stack_ask_for_service(activation->link->stack);
	else if (activation->state == INACTIVE)
		ask_to_be_active(activation);
	else if (activation->state == ACTIVE)
		association_send(activation->link->association, buffer_bytes(activation->request));
}

static void retry_later(struct activation *activation)
{
	if (!alarm_is_running(activation->retry))
		alarm_start(activation->retry, back_off_next(&activation->back_off, clock_now()));
}

static void fall_back(struct activation *activation, enum state state, const char *complaint)
{
	activation->state = state;
	stack_reset(activation->link->stack);
	problem_set(&activation->link->complaint, "%s", complaint);
}

/* A NTFY about the AS changes no ASP's state, so an active one only makes sure by asking once more. */
static void receive_notification(struct activation *activation, struct bytes frame)
{
	uint32_t status = 0;

	if (!m3ua_read_word(frame, M3UA_STATUS, &status) || activation->state < ACTIVE)
		return;
	if (status == AS_INACTIVE || status == AS_PENDING) {
		retry_later(activation);
	} else if (status == ALTERNATE_ASP_ACTIVE) {
		/* To ask again would take the traffic back from it, for ever in turns. */
		alarm_stop(activation->retry);
		fall_back(activation, INACTIVE,
		          "another ASP has taken over the traffic (NTFY); check ss7.routing_context and "
		          "ss7.traffic_mode");
	}
}

static void receive_up_ack(struct activation *activation, struct bytes frame)
{
	if (activation->state == DOWN) {
		activation->link->peer_unavailable = false;
		ask_to_be_active(activation);
	} else if (activation->state == ACTIVE) {
		/* The stack answers with the ERR that is due. */
		stack_receive(activation->link->stack, frame);
		fall_back(activation, INACTIVE, "the other end has started anew (ASP Up Ack)");
		retry_later(activation);
	}
}

static void receive_active_ack(struct activation *activation, struct bytes frame)
{
	if (activation->state == INACTIVE)
		ask_to_be_active(activation);
	if (activation->state != ACTIVE)
		stack_receive(activation->link->stack, frame);
	if (stack_is_active(activation->link->stack))
		activation->state = ACTIVE;
}

static void receive_acknowledgement(struct activation *activation, struct bytes frame)
{
	const enum m3ua_kind kind = m3ua_kind_of(frame);

	if (kind == M3UA_ASP_UP_ACK) {
		receive_up_ack(activation, frame);
	} else if (kind == M3UA_ASP_ACTIVE_ACK) {
		receive_active_ack(activation, frame);
	} else if (kind == M3UA_ASP_DOWN_ACK && activation->state != DOWN) {
		fall_back(activation, DOWN, "the other end has taken this ASP down (ASP Down Ack)");
		retry_later(activation);
	} else if (kind == M3UA_ASP_INACTIVE_ACK && activation->state == ACTIVE) {
		fall_back(activation, INACTIVE, "the other end has made this ASP inactive (ASP Inactive Ack)");
		retry_later(activation);
	}
}

/* Either IPSP may send a request, which then means as much as its acknowledgement (RFC 4666 4.3.4.1.2). */
static void grant(struct activation *activation, struct bytes request, enum m3ua_kind answer)
{
	struct buffer *acknowledgement = m3ua_frame_new(activation, answer);

	m3ua_add_copy(acknowledgement, M3UA_TRAFFIC_MODE, request);
	m3ua_add_copy(acknowledgement, M3UA_ROUTING_CONTEXT, request);
	filter_send(activation->link, buffer_bytes(acknowledgement));
	receive_acknowledgement(activation, buffer_bytes(acknowledgement));
	talloc_free(acknowledgement);
}

bool activation_takes(struct activation *activation, struct bytes frame)
{
	static const struct {
		enum m3ua_kind request;
		enum m3ua_kind answer;
		bool while_down;
	} exchanges[] = {
		{ M3UA_ASP_UP, M3UA_ASP_UP_ACK, true },
		{ M3UA_ASP_DOWN, M3UA_ASP_DOWN_ACK, true },
		{ M3UA_ASP_ACTIVE, M3UA_ASP_ACTIVE_ACK, false },
		{ M3UA_ASP_INACTIVE, M3UA_ASP_INACTIVE_ACK, false },
	};
	const enum m3ua_kind kind = m3ua_kind_of(frame);
	const bool is_ours = filter_is_for_our_context(activation->link, frame);

	if (kind == M3UA_NTFY && is_ours)
		receive_notification(activation, frame);
	EACH(exchange, exchanges, COUNT_OF(exchanges)) {
		if (kind == exchange->answer) {
			if (is_ours)
				receive_acknowledgement(activation, frame);
			return true;
		}
		if (kind == exchange->request && activation->link->base.settings->role == SS7_ROLE_IPSP &&
		    (exchange->while_down || activation->state != DOWN)) {
			grant(activation, frame, exchange->answer);
			return true;
		}
	}
	return false;
}

void activation_note_request(struct activation *activation, struct bytes frame)
{
	buffer_resize(activation->request, 0);
	buffer_add(activation->request, frame);
}

void activation_take_leave(struct activation *activation)
{
	if (activation->state != DOWN)
		filter_send(activation->link, buffer_bytes(m3ua_frame_new(activation, M3UA_ASP_DOWN)));
}

struct activation *activation_new(struct m3ua_link *link)
{
	struct activation *activation = NEW(link->stack, struct activation);

	activation->link = link;
	activation->request = buffer_new(activation);
	activation->retry = ALARM_NEW(activation, retry);
	return activation;
}
