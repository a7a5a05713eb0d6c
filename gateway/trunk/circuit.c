/* One circuit, from its seizure until it is idle again. */
#include "gateway/trunk/circuit.h"

bool circuit_send(struct circuit *circuit, struct isup_message *message)
{
	bool sent = false;

	if (circuit) {
		message->cic = circuit->cic;
		if (message->type == IAM)
			bearer_set_up_begin(circuit, message);
		compatibility_instruct(circuit, message);
		sent = trunk_send(circuit->trunk, message);
	}
	talloc_free(message);
	return sent;
}

uint32_t circuit_code(const struct circuit *circuit)
{
	return circuit->cic;
}

void circuit_accept(struct circuit *circuit, struct circuit_user *user)
{
	circuit->state = CIRCUIT_BUSY;
	circuit->user = user;
	circuit->unconfirmed_seizure = false;
}

void circuit_abandon(struct circuit *circuit)
{
	circuit->state = CIRCUIT_ABANDONED;
	circuit->user = NULL;
}

/* Gives the user that the circuit had, or NULL. */
static struct circuit_user *make_idle(struct circuit *circuit)
{
	struct circuit_user *user = circuit->user;

	if (circuit->state != CIRCUIT_IDLE)
		circuit->idle_since = clock_now();
	circuit->state = CIRCUIT_IDLE;
	circuit->user = NULL;
	circuit->awaits_bearer = false;
	TALLOC_FREE(circuit->first_segment);
	TALLOC_FREE(circuit->held_continuity);
	TALLOC_FREE(circuit->unconfirmed);
	alarm_stop(circuit->repeat);
	return user;
}

void circuit_reset(struct circuit *circuit, enum circuit_loss loss)
{
	struct circuit_user *user = make_idle(circuit);

	if (user)
		user->lost(user, loss);
}

static void send_unconfirmed(struct circuit *circuit)
{
	const struct config *config = circuit->trunk->config;

	if (circuit->unconfirmed->type == REL && clock_now() - circuit->release_began >= config->timers.T5) {
		talloc_free(circuit->unconfirmed);
		circuit->unconfirmed = isup_new(circuit, RSC, circuit->cic);
	}
	trunk_send(circuit->trunk, circuit->unconfirmed);
	alarm_start(circuit->repeat, config->timers.T1);
}

void circuit_release(struct circuit *circuit, struct isup_message *release)
{
	circuit->state = CIRCUIT_AWAITING_RLC;
	TALLOC_FREE(circuit->held_continuity);
	circuit->user = NULL;
	release->cic = circuit->cic;
	compatibility_instruct(circuit, release);
	circuit->unconfirmed = talloc_steal(circuit, release);
	circuit->release_began = clock_now();
	send_unconfirmed(circuit);
}

void circuit_abort(struct circuit *circuit, enum cause cause, const uint8_t *diagnostic)
{
	struct circuit_user *user = circuit->user;

	circuit_release(circuit, message_with_cause(circuit, REL, cause, diagnostic));
	if (user)
		user->aborted(user, cause);
}

bool circuit_lose_resources(struct circuit *circuit)
{
	const bool busy = circuit->state == CIRCUIT_BUSY;

	if (busy)
		circuit_abort(circuit, CAUSE_RESOURCE_UNAVAILABLE, NULL);
	return busy;
}

static void receive_release(struct circuit *circuit, const struct isup_message *release,
                            const struct field_list *fields)
{
	trunk_send_plain(circuit->trunk, RLC, circuit->cic);
	/* When two releases cross, ours still needs its own RLC. */
	if (circuit->state == CIRCUIT_AWAITING_RLC)
		return;

	struct circuit_user *user = make_idle(circuit);

	if (user)
		user->released(user, release, fields);
}

static void receive_on_busy_circuit(struct circuit *circuit, struct isup_message *message,
                                    struct field_list *fields)
{
	circuit->unconfirmed_seizure = false;
	if (message->type == RLC)
		circuit_abort(circuit, CAUSE_PROTOCOL_ERROR, NULL);
	else if (message->type != IAM && compatibility_allows(circuit, message) &&
	         bearer_set_up_lets_pass(circuit, message, fields))
		circuit->user->receive(circuit->user, message, fields);
}

static void receive_setup(struct circuit *circuit, struct isup_message *message, struct field_list *fields)
{
	/* Q.764 2.8.2.3: a call from the exchange lifts its own maintenance block. */
	circuit->blocked[SUPERVISION_MAINTENANCE] = false;
	if (compatibility_allows(circuit, message) && bearer_set_up_lets_pass(circuit, message, fields))
		circuit->trunk->user->seized(circuit->trunk->user, circuit, message);
}

/* The exchange's call takes the circuit first, so that the gateway's own moves to another. */
static void receive_dual_seizure(struct circuit *circuit, struct isup_message *message,
                                 struct field_list *fields)
{
	if (ss7_controls_circuit(&circuit->trunk->config->ss7, circuit->cic))
		return;

	struct circuit_user *loser = make_idle(circuit);

	receive_setup(circuit, message, fields);
	loser->lost(loser, LOST_TO_DUAL_SEIZURE);
}

void circuit_receive(struct circuit *circuit, struct isup_message *message)
{
	struct field_list *fields = isup_fields(message, message);

	if (supervision_receive(circuit, message, fields))
		return;
	if (message->type == REL)
		receive_release(circuit, message, fields);
	else if (circuit->state == CIRCUIT_BUSY && circuit->unconfirmed_seizure && message->type == IAM)
		receive_dual_seizure(circuit, message, fields);
	else if (circuit->state == CIRCUIT_BUSY)
		receive_on_busy_circuit(circuit, message, fields);
	else if (message->type == RLC)
		make_idle(circuit);
	else if (circuit->state == CIRCUIT_IDLE && message->type == IAM)
		receive_setup(circuit, message, fields);
	else if (circuit->state == CIRCUIT_IDLE && message->type != CFN && message->type != UCIC)
		circuit_release(circuit, isup_new(circuit, RSC, circuit->cic));
}

struct circuit *circuit_new(struct trunk *trunk, uint32_t cic)
{
	struct circuit *circuit = NEW(trunk, struct circuit);

	circuit->trunk = trunk;
	circuit->cic = cic;
	circuit->outgoing = circuit_set_has(&trunk->config->outgoing_cics, cic);
	circuit->repeat = ALARM_NEW(circuit, send_unconfirmed);
	circuit->segment_timer = ALARM_NEW(circuit, segmentation_give_up);
	return circuit;
}
