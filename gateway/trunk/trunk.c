/* The link to the exchange, and the hunt for a circuit. */
#include "gateway/trunk/circuit.h"

#define LINK_WATCH_INTERVAL (200 * MILLISECOND)

struct circuit *trunk_circuit(const struct trunk *trunk, uint32_t cic)
{
	const struct circuit_set *cics = &trunk->config->ss7.cics;
	const size_t index = circuit_set_index(cics, cic);

	return index < cics->count ? trunk->circuits[index] : NULL;
}

bool trunk_send(struct trunk *trunk, const struct isup_message *message)
{
	TALLOC_CTX *scratch = memory_scope(trunk);
	struct problem too_long;
	struct bytes bytes;
	bool sent =
		isup_encode(scratch, message, cic_format_of(trunk->config->ss7.user_part), &bytes, &too_long);

	if (sent) {
		const struct ss7_transfer transfer = ss7_outgoing(&trunk->config->ss7, message->cic, bytes);

		sent = ss7_link_send(trunk->link, &transfer);
	}
	talloc_free(scratch);
	return sent;
}

void trunk_send_plain(struct trunk *trunk, enum isup_type type, uint32_t cic)
{
	struct isup_message *message = isup_new(trunk, type, cic);

	trunk_send(trunk, message);
	talloc_free(message);
}

struct circuit *trunk_seize(struct trunk *trunk, struct circuit_user *user)
{
	struct circuit *best = NULL;

	EACH(candidate, trunk->circuits, trunk->config->ss7.cics.count) {
		const struct circuit *circuit = *candidate;
		const bool blocked = circuit->blocked[SUPERVISION_MAINTENANCE] ||
		                     circuit->blocked[SUPERVISION_HARDWARE] || circuit->blocked_here;

		if (circuit->outgoing && circuit->state == CIRCUIT_IDLE && !blocked &&
		    (!best || circuit->idle_since < best->idle_since))
			best = *candidate;
	}
	if (!best || !ss7_link_is_up(trunk->link))
		return NULL;
	circuit_accept(best, user);
	best->unconfirmed_seizure = true;
	return best;
}

static void on_transfer(struct ss7_user *user, const struct ss7_transfer *transfer)
{
	struct trunk *trunk = OWNER_OF(user, struct trunk, ss7_user);
	const struct ss7_settings *settings = &trunk->config->ss7;
	struct problem discarded;

	if (!ss7_label_check(settings, transfer, &discarded))
		return;

	/* Q.764 2.9.5: a message with a format error is discarded. */
	struct isup_message *message =
		isup_decode(trunk, transfer->payload, cic_format_of(settings->user_part), &discarded);
	struct circuit *circuit = message ? trunk_circuit(trunk, message->cic) : NULL;

	if (circuit && compatibility_screen(circuit, message))
		segmentation_receive(circuit, message);
	else if (!circuit && message && message->type != UCIC)
		trunk_send_plain(trunk, UCIC, message->cic);
	talloc_free(message);
}

static void watch_link(struct trunk *trunk)
{
	if (!ss7_link_is_up(trunk->link))
		EACH(circuit, trunk->circuits, trunk->config->ss7.cics.count)
			circuit_reset(*circuit, LOST_WITH_GROUP);
	alarm_start(trunk->link_watch, LINK_WATCH_INTERVAL);
}

struct trunk *trunk_open(TALLOC_CTX *owner, const struct config *config, struct trunk_user *user,
                         struct problem *problem)
{
	struct trunk *trunk = NEW(owner, struct trunk);

	trunk->ss7_user.receive = on_transfer;
	trunk->config = config;
	trunk->user = user;
	trunk->circuits = NEW_ARRAY(trunk, struct circuit *, config->ss7.cics.count);
	for (size_t i = 0; i < config->ss7.cics.count; i++)
		trunk->circuits[i] = circuit_new(trunk, config->ss7.cics.cics[i]);
	trunk->link = ss7_link_open(trunk, &config->ss7, &trunk->ss7_user, problem);
	if (!trunk->link)
		return NULL;
	trunk->link_watch = ALARM_NEW(trunk, watch_link);
	watch_link(trunk);
	return trunk;
}

struct ss7_link *trunk_link(const struct trunk *trunk)
{
	return trunk->link;
}
