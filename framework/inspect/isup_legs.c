/* Sorts ISUP and BICC messages into legs: one for each seizure of a circuit, and one for its supervision. */
#include "codecs/isup/parameter_codes.h"
#include "codecs/isup/variants.h"
#include "framework/inspect/following.h"
#include "framework/monitors/isup/circuit.h"
#include "framework/monitors/isup/monitor.h"
#include "framework/monitors/isup/numbers.h"

#include <string.h>

/* Within this time, the same message from another node is that message being relayed. */
#define RELAY_INTERVAL (2 * SECOND)

enum {
	LONGEST_NUMBER = 64,
	RELAY_MEMORY = 8,
};

struct relation_key {
	/* The lower is END_A. */
	uint32_t point_codes[END_COUNT];
	uint32_t service;
};

/* Two exchanges. */
struct relation {
	struct ledger_entry entry;
	struct isup_monitor *monitor;
	const char *names[END_COUNT];
	bool has_sent[END_COUNT];
	/* The loss after which the monitor began. */
	size_t known_loss;
	const char *variant;
};

struct circuit_key {
	struct relation_key relation;
	uint32_t cic;
	uint32_t is_supervision;
};

struct seizure {
	struct relation *relation;
	uint32_t cic;
	/* The sender of the first message, which is the left node. */
	enum end opener;
	bool is_released;
	bool has_answer;
	/* The hosts that the latest messages came from, by their place in the leg. */
	struct address sources[RELAY_MEMORY];
};

struct arrival {
	struct inspection *inspection;
	const struct packet *packet;
	struct relation *relation;
	struct circuit_key key;
	enum cic_format format;
	enum end sender;
	struct bytes bytes;
	uint32_t digest;
	/* 0 if the message ends before it. */
	uint8_t type;
};

static bool is_supervision(uint8_t type)
{
	static const uint8_t types[] = { BLO, BLA,  UBL, UBA, GRS,  GRA, CGB, CGBA,
		                         CGU, CGUA, CQM, CQR, UCIC, UPT, UPA };

	return memchr(types, type, sizeof(types));
}

static struct relation *relation_of(const struct arrival *arrival)
{
	struct inspection *inspection = arrival->inspection;
	const struct relation_key *key = &arrival->key.relation;
	struct relation *relation = LEDGER_FIND(&inspection->relations, struct relation, KEY_OF(*key));

	if (!relation) {
		relation = LEDGER_ADD(inspection, &inspection->relations, struct relation, KEY_OF(*key), 0);
		for (enum end end = END_A; end < END_COUNT; end++)
			relation->names[end] = text_format(relation, "point code %u", key->point_codes[end]);
	}
	/* What was lost may have changed any circuit's state. */
	if (!relation->monitor || relation->known_loss != inspection->ss7_loss.until) {
		talloc_free(relation->monitor);
		relation->monitor =
			isup_monitor_new(relation, (struct isup_path_traits){ .format = arrival->format });
		relation->known_loss = inspection->ss7_loss.until;
	}
	relation->has_sent[arrival->sender] = true;
	return relation;
}

static struct open_leg *find_leg(const struct arrival *arrival, uint32_t cic, bool of_supervision)
{
	const struct circuit_key key = { arrival->key.relation, cic, of_supervision };

	return LEDGER_FIND(&arrival->inspection->isup_legs, struct open_leg, KEY_OF(key));
}

/* A capture at a transfer point has each message twice, and so has one on two interfaces. */
static bool is_copy_in(const struct arrival *arrival, const struct open_leg *leg)
{
	const struct packet *packet = arrival->packet;

	for (size_t back = 1; leg && back <= RELAY_MEMORY && back <= leg->message_count; back++) {
		const size_t place = leg->message_count - back;
		const struct seen_message *earlier = &leg->messages[place];

		if (earlier->digest == arrival->digest &&
		    earlier->from == (arrival->sender != leg->seizure->opener) && !earlier->is_repeat)
			return packet->time - earlier->time < RELAY_INTERVAL &&
			       !address_equal(&packet->source, &leg->seizure->sources[place % RELAY_MEMORY]);
	}
	return false;
}

static struct open_leg *open_leg(const struct arrival *arrival, bool of_supervision, bool is_start)
{
	const struct circuit_key key = { arrival->key.relation, arrival->key.cic, of_supervision };
	struct open_leg *leg = leg_open(arrival->inspection, &arrival->inspection->isup_legs, KEY_OF(key));

	leg->seizure = NEW(leg, struct seizure);
	*leg->seizure =
		(struct seizure){ .relation = arrival->relation, .cic = key.cic, .opener = arrival->sender };
	leg->seen.protocol = arrival->format == CIC_BICC ? LEG_BICC : LEG_ISUP;
	leg->seen.identity = text_format(leg, "circuit %u", key.cic);
	leg->nodes[leg->node_count++] = arrival->relation->names[arrival->sender];
	leg->nodes[leg->node_count++] = arrival->relation->names[OTHER_END(arrival->sender)];
	leg->is_call = !of_supervision;
	leg->stage = of_supervision ? STAGE_ENDED : STAGE_SETTING_UP;
	leg->is_start_missing = !is_start;
	if (!is_start)
		leg_blind(leg, 0);
	return leg;
}

static void end_leg(struct open_leg *leg)
{
	leg_heed_loss(leg, &leg->inspection->ss7_loss);
	leg->stage = STAGE_ENDED;
	leg_settle(leg);
}

/* `former` had the circuit, and may be NULL. */
static struct open_leg *seize(const struct arrival *arrival, struct open_leg *former)
{
	const struct relation *relation = arrival->relation;

	/* Both ends have seized it at once. */
	if (former && former->stage == STAGE_SETTING_UP && !former->is_start_missing &&
	    !former->seizure->has_answer && !former->seizure->is_released &&
	    arrival->sender != former->seizure->opener)
		return former;
	if (!former || former->blind_from != NEVER_BLIND || !relation->has_sent[OTHER_END(arrival->sender)])
		isup_monitor_forget_call(relation->monitor, arrival->key.cic);
	if (former) {
		ledger_drop_key(&former->entry);
		end_leg(former);
	}
	return open_leg(arrival, false, true);
}

static struct open_leg *leg_for(const struct arrival *arrival, bool *is_copy)
{
	struct open_leg *call = find_leg(arrival, arrival->key.cic, false);
	const bool is_busy = call && call->stage != STAGE_ENDED;

	if ((*is_copy = is_copy_in(arrival, call)))
		return call;
	if (arrival->type == IAM || (arrival->type == CCR && !is_busy))
		return seize(arrival, call);
	if (is_busy && !is_supervision(arrival->type))
		return call;

	struct open_leg *supervision = find_leg(arrival, arrival->key.cic, true);

	if (is_supervision(arrival->type) || arrival->type == RSC ||
	    (arrival->type == RLC && supervision && supervision->seizure->is_released)) {
		*is_copy = is_copy_in(arrival, supervision);
		return supervision ? supervision : open_leg(arrival, true, true);
	}
	return call ? call : open_leg(arrival, false, false);
}

/* Appended to `before`. NULL if the message has no such number. */
static const char *number_in(struct open_leg *leg, const struct isup_message *message, uint8_t code,
                             const char *before)
{
	const struct bytes content = isup_parameter(message, code);
	char text[LONGEST_NUMBER + 1] = "";
	size_t length = strnlen(before, LONGEST_NUMBER);
	struct number number;

	if (!content.data || !number_read(code, content, &number))
		return NULL;
	memcpy(text, before, length);
	for (size_t i = 0; i < number.count && length < LONGEST_NUMBER; i++)
		if (number_signal(&number, i) != SIGNAL_END_OF_PULSING)
			text[length++] = "0123456789ABCDE"[number_signal(&number, i)];
	return length ? text_copy(leg, text) : NULL;
}

static void follow_numbers(struct open_leg *leg, const struct isup_message *message)
{
	if (message->type == IAM && !leg->seen.called) {
		leg->seen.called = number_in(leg, message, PARAMETER_CALLED, "");
		leg->seen.calling = number_in(leg, message, PARAMETER_CALLING, "");
		leg->also_calling = number_in(leg, message, PARAMETER_GENERIC_NUMBER, "");
		pairing_offer(leg);
	} else if (message->type == SAM && leg->seen.called) {
		const char *longer = number_in(leg, message, PARAMETER_SUBSEQUENT, leg->seen.called);

		leg->seen.called = longer ? longer : leg->seen.called;
		pairing_offer(leg);
	}
}

static void follow_stage(struct open_leg *leg, const struct arrival *arrival)
{
	const uint8_t type = arrival->type;
	struct seizure *seizure = leg->seizure;

	seizure->has_answer = seizure->has_answer || arrival->sender != seizure->opener;
	leg->is_alerting = leg->is_alerting || type == ACM;
	if (type == REL || type == RSC) {
		seizure->is_released = true;
		pairing_withdraw(leg);
	} else if (type == RLC) {
		seizure->is_released = false;
		leg->stage = STAGE_ENDED;
	} else if ((type == ANM || type == CON) && leg->stage == STAGE_SETTING_UP) {
		leg->stage = STAGE_ANSWERED;
	}
}

/* A group reset, or a blocking for a hardware failure, ends calls with no REL. */
static void end_group(const struct arrival *arrival, const struct isup_message *message)
{
	struct supervision group;

	if ((message->type != GRS && message->type != CGB) || !supervision_read(message, &group) ||
	    (message->type == CGB && group.kind != SUPERVISION_HARDWARE))
		return;
	for (unsigned offset = 0; offset <= group.range; offset++) {
		struct open_leg *leg = find_leg(arrival, message->cic + offset, false);

		if (leg && supervision_has_member(&group, offset))
			end_leg(leg);
	}
}

static const char *label_of(struct open_leg *leg, const char *name, const struct isup_message *message)
{
	const struct bytes cause = message && message->type == REL ? isup_parameter(message, PARAMETER_CAUSE)
	                                                           : (struct bytes){ 0 };
	const size_t value = cause.size && cause.data[0] & EXTENSION_BIT ? 1 : 2;

	return value < cause.size ? text_format(leg, "%s (cause %d)", name, cause.data[value] & ~EXTENSION_BIT)
	                          : name;
}

static void take(const struct arrival *arrival)
{
	struct relation *relation = arrival->relation;
	const struct packet *packet = arrival->packet;
	struct problem defect;
	bool is_copy = false;
	struct open_leg *leg = leg_for(arrival, &is_copy);
	const bool is_legible = !packet->missing && !relation->variant;
	const struct isup_message *message =
		is_legible ? isup_decode(arrival->inspection->scratch, arrival->bytes, arrival->format, &defect)
			   : NULL;
	const char *name =
		arrival->type ? isup_type_name(leg, arrival->type) : leg_protocol_name(leg->seen.protocol);
	const unsigned from = arrival->sender != leg->seizure->opener;

	leg_heed_loss(leg, &arrival->inspection->ss7_loss);
	if (relation->variant)
		leg_set_variant(leg, relation->variant);
	leg->seizure->sources[leg->message_count % RELAY_MEMORY] = packet->source;
	leg_add(leg, packet, arrival->bytes,
	        (struct seen_message){ .name = name,
	                               .label = label_of(leg, name, message),
	                               .from = from,
	                               .to = !from,
	                               .is_repeat = is_copy,
	                               .digest = arrival->digest });
	if (!is_copy) {
		if (is_legible)
			isup_monitor_see(relation->monitor,
			                 &(struct passage){ .sender = arrival->sender,
			                                    .frame = packet->frame,
			                                    .time = packet->time,
			                                    .name = name,
			                                    .observer = &leg->observer },
			                 &(struct isup_reading){ arrival->bytes, message,
			                                         message ? NULL : defect.text });
		/* The rest of it may have been about other circuits. */
		else if (!leg->is_call)
			TALLOC_FREE(relation->monitor);
		follow_stage(leg, arrival);
		if (message) {
			follow_numbers(leg, message);
			end_group(arrival, message);
		}
	}
	leg_settle(leg);
}

void isup_legs_see(struct inspection *inspection, const struct packet *packet,
                   const struct ss7_transfer *transfer)
{
	const enum end sender = transfer->opc <= transfer->dpc ? END_A : END_B;
	struct arrival arrival = { .inspection = inspection,
		                   .packet = packet,
		                   .key.relation.service = transfer->service,
		                   .format = transfer->service == SERVICE_BICC ? CIC_BICC : CIC_ISUP,
		                   .sender = sender,
		                   .bytes = transfer->payload,
		                   .digest = packet_digest(transfer->payload) };
	const struct bytes body = bytes_from(transfer->payload, arrival.format == CIC_BICC ? 4 : 2);

	if (!isup_peek_cic(transfer->payload, arrival.format, &arrival.key.cic)) {
		if (!packet->missing)
			inspection_count_unread(inspection, packet->frame,
			                        "ISUP messages too short for a circuit");
		inspection_note_loss(inspection, packet, SIGNALLING_SS7, packet->frame);
		return;
	}
	arrival.type = body.size ? body.data[0] : 0;
	arrival.key.relation.point_codes[sender] = transfer->opc;
	arrival.key.relation.point_codes[OTHER_END(sender)] = transfer->dpc;
	arrival.relation = relation_of(&arrival);
	if (arrival.type == IAM && !packet->missing)
		arrival.relation->variant = isup_variant_of(transfer->payload, arrival.format);
	if (arrival.relation->variant)
		inspection_count_unread(inspection, packet->frame, "messages of an unknown ISUP variant");
	take(&arrival);
}

void isup_leg_close(struct open_leg *leg)
{
	struct isup_monitor *monitor = leg->seizure->relation->monitor;

	leg_heed_loss(leg, &leg->inspection->ss7_loss);
	/* BICC has so many codes that they may never be used again. With no key, it has a successor. */
	if (monitor && leg->seen.protocol == LEG_BICC && leg->is_call && leg->entry.key.size)
		isup_monitor_drop_circuit(monitor, leg->seizure->cic);
	TALLOC_FREE(leg->seizure);
}
