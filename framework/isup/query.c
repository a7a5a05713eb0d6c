/* The states of the circuits, as the tester reports them in a CQR (Q.763 3.14). */
#include "framework/isup/circuits.h"

enum reported_state {
	STATE_TRANSIENT = 0x00,
	STATE_UNEQUIPPED = 0x03,
	STATE_INCOMING_BUSY = 0x04,
	STATE_OUTGOING_BUSY = 0x08,
	STATE_IDLE = 0x0c,
};

enum {
	LOCALLY_BLOCKED = 1,
	REMOTELY_BLOCKED = 2,
	HARDWARE_SHIFT = 4,
};

static enum reported_state call_state(const struct seizure *holder)
{
	if (!holder || holder->state == SEIZURE_RESERVED)
		return STATE_IDLE;
	if (holder->state != SEIZURE_BUSY || (holder->by_tester && !holder->answered))
		return STATE_TRANSIENT;
	return holder->by_tester ? STATE_OUTGOING_BUSY : STATE_INCOMING_BUSY;
}

static unsigned blocking_state(const struct circuit_use *use, enum group_supervision kind)
{
	return (use->blocked_here[kind] ? LOCALLY_BLOCKED : 0) | (use->blocked[kind] ? REMOTELY_BLOCKED : 0);
}

static unsigned state_of(const struct circuit_use *use)
{
	if (!use)
		return STATE_UNEQUIPPED;

	const enum reported_state state = call_state(use->holder);

	if (state == STATE_TRANSIENT)
		return state;
	return state | blocking_state(use, SUPERVISION_MAINTENANCE) |
	       (state == STATE_IDLE ? blocking_state(use, SUPERVISION_HARDWARE) << HARDWARE_SHIFT : 0);
}

struct isup_message *query_response(const struct isup_pco *pco, uint32_t first, struct field_list *query)
{
	const long range = fields_number(query, "group.range");

	if (range >= CIRCUIT_GROUP_LIMIT)
		return NULL;

	struct isup_message *response = isup_new(query, CQR, first);
	struct buffer *states = buffer_new(response);

	for (uint32_t offset = 0; offset <= range; offset++)
		buffer_add_octet(states, state_of(circuit_use_of(pco, first + offset)));
	isup_put(response, "group.range", range);
	isup_put_text(response, "circuit_state", bytes_to_hex(response, buffer_bytes(states)));
	return response;
}
