/* Reset, blocking and test messages (Q.764 2.8 and 2.9.3). */
#include "gateway/trunk/circuit.h"

static void reset(struct circuit *circuit, enum circuit_loss loss)
{
	circuit->blocked[SUPERVISION_MAINTENANCE] = false;
	circuit->blocked[SUPERVISION_HARDWARE] = false;
	circuit_reset(circuit, loss);
}

static void reset_group(const struct circuit *first, struct field_list *fields)
{
	const long range = fields_number(fields, "group.range");
	struct isup_message *answer = isup_new(fields, GRA, first->cic);

	if (range >= CIRCUIT_GROUP_LIMIT)
		return;
	isup_put(answer, "group.range", range);
	isup_put_text(answer, "group.status", isup_group_status(answer, (unsigned)range, 0));
	trunk_send(first->trunk, answer);
	for (uint32_t offset = 0; offset <= range; offset++)
		if (trunk_circuit(first->trunk, first->cic + offset))
			reset(trunk_circuit(first->trunk, first->cic + offset), LOST_WITH_GROUP);
}

static void block_group(const struct circuit *first, struct field_list *fields, bool blocked)
{
	const long range = fields_number(fields, "group.range");
	const long supervision = fields_number(fields, "supervision");
	const char *status = fields_text(fields, "group.status");
	struct isup_message *answer = isup_new(fields, blocked ? CGBA : CGUA, first->cic);

	if (!status || supervision > SUPERVISION_HARDWARE)
		return;
	isup_put(answer, "supervision", supervision);
	isup_put(answer, "group.range", range);
	isup_put_text(answer, "group.status", status);
	trunk_send(first->trunk, answer);
	for (uint32_t offset = 0; offset <= range; offset++) {
		struct circuit *circuit = trunk_circuit(first->trunk, first->cic + offset);

		if (!circuit || !isup_group_status_has(status, offset))
			continue;
		circuit->blocked[supervision] = blocked;
		if (blocked && supervision == SUPERVISION_HARDWARE)
			circuit_reset(circuit, LOST_WITH_GROUP);
	}
}

bool supervision_receive(struct circuit *circuit, const struct isup_message *message, struct field_list *fields)
{
	switch (message->type) {
	case RSC:
		trunk_send_plain(circuit->trunk, RLC, circuit->cic);
		reset(circuit, LOST_TO_RSC);
		return true;
	case GRS:
		reset_group(circuit, fields);
		return true;
	case BLO:
	case UBL:
		circuit->blocked[SUPERVISION_MAINTENANCE] = message->type == BLO;
		trunk_send_plain(circuit->trunk, message->type == BLO ? BLA : UBA, circuit->cic);
		return true;
	case CGB:
	case CGU:
		block_group(circuit, fields, message->type == CGB);
		return true;
	case UPT:
		trunk_send_plain(circuit->trunk, UPA, circuit->cic);
		return true;
	case UPA:
		TALLOC_FREE(circuit->user_part_test);
		return true;
	case BLA:
	case UBA:
	case CGBA:
	case CGUA:
		return true;
	default:
		return false;
	}
}

static void send_test(struct circuit *circuit)
{
	trunk_send_plain(circuit->trunk, UPT, circuit->cic);
	alarm_start(circuit->user_part_test, circuit->trunk->config->timers.T4);
}

bool circuit_test_user_part(struct circuit *circuit)
{
	if (!ss7_link_is_up(circuit->trunk->link))
		return false;
	if (!circuit->user_part_test)
		circuit->user_part_test = ALARM_NEW(circuit, send_test);
	send_test(circuit);
	return true;
}

/* BICC has the group messages alone. */
static bool send_blocking(struct circuit *circuit, enum isup_type single, enum isup_type group)
{
	const bool as_group = circuit->trunk->config->ss7.user_part == USER_PART_BICC;
	struct isup_message *message = isup_new(circuit, as_group ? group : single, 0);

	if (as_group)
		isup_put_text(message, "group.status", isup_group_status(message, 0, 1));
	return circuit_send(circuit, message);
}

bool circuit_block(struct circuit *circuit)
{
	circuit->blocked_here = true;
	return send_blocking(circuit, BLO, CGB);
}

bool circuit_unblock(struct circuit *circuit)
{
	circuit->blocked_here = false;
	return send_blocking(circuit, UBL, CGU);
}
