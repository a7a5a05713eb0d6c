/* Resets, blocks and queries, and which of them await their acknowledgement (Q.764 2.8 and 2.9.3). */
#include "codecs/isup/parameter_codes.h"
#include "framework/monitors/isup/circuit.h"

#include <limits.h>
#include <string.h>
#include <sys/param.h>

enum {
	KIND_BITS = 0x03,
	/* A request that is never answered is repeated for ever. */
	REQUEST_LIMIT = 16,
};

static const uint8_t requests_by_acknowledgement[UINT8_MAX + 1] = {
	[BLA] = BLO, [UBA] = UBL, [CGBA] = CGB, [CGUA] = CGU, [GRA] = GRS, [CQR] = CQM,
};

uint8_t supervision_request_type(uint8_t acknowledgement)
{
	return requests_by_acknowledgement[acknowledgement];
}

static bool awaits_acknowledgement(uint8_t type)
{
	return type && memchr(requests_by_acknowledgement, type, sizeof(requests_by_acknowledgement));
}

bool supervision_read(const struct isup_message *message, struct supervision *supervision)
{
	const uint8_t type = message->type;

	if (type != RSC && !awaits_acknowledgement(type) && !supervision_request_type(type))
		return false;

	const struct bytes kind = isup_parameter(message, PARAMETER_SUPERVISION);
	const struct bytes group = isup_parameter(message, PARAMETER_GROUP);

	*supervision = (struct supervision){ .type = type, .range = group.size ? group.data[0] : 0 };
	if (kind.size) {
		supervision->kind = kind.data[0] & KIND_BITS;
		memcpy(supervision->members, group.data + 1, MIN(group.size - 1, sizeof(supervision->members)));
	} else {
		memset(supervision->members, UINT8_MAX, sizeof(supervision->members));
	}
	return true;
}

bool supervision_has_member(const struct supervision *supervision, unsigned offset)
{
	return offset <= supervision->range && supervision->members[offset / CHAR_BIT] >> offset % CHAR_BIT & 1;
}

/* It may leave out circuits, such as those that are not equipped. */
const char *supervision_mismatch(const struct supervision *request, const struct supervision *acknowledgement)
{
	if (request->kind != acknowledgement->kind)
		return "supervision";
	if (request->range != acknowledgement->range)
		return "group.range";
	for (unsigned offset = 0; offset <= request->range; offset++)
		if (supervision_has_member(acknowledgement, offset) && !supervision_has_member(request, offset))
			return "group.status";
	return NULL;
}

const struct supervision *supervision_request_for(const struct circuit_end *end,
                                                  const struct supervision *acknowledgement)
{
	const struct supervision *latest = NULL;

	EACH(request, end->requests, end->request_count) {
		if (request->type != supervision_request_type(acknowledgement->type))
			continue;
		if (!supervision_mismatch(request, acknowledgement))
			return request;
		latest = request;
	}
	return latest;
}

void supervision_follow_request(TALLOC_CTX *owner, struct circuit_end *sender, struct circuit_end *receiver,
                                const struct supervision *supervision)
{
	const struct supervision *answered = supervision_request_for(sender, supervision);

	if (answered)
		ERASE(sender->requests, sender->request_count, (size_t)(answered - sender->requests));
	if (!awaits_acknowledgement(supervision->type))
		return;
	if (receiver->request_count == REQUEST_LIMIT)
		ERASE(receiver->requests, receiver->request_count, 0);
	*PUSH(owner, receiver->requests, receiver->request_count) = *supervision;
}

static void follow_block(struct circuit_end *sender, struct circuit_end *receiver, uint8_t type, uint8_t kind)
{
	if ((type == BLO || type == CGB) && receiver->blocks[kind] == BLOCK_NONE)
		receiver->blocks[kind] = BLOCK_ASKED;
	else if (type == UBL || type == CGU)
		receiver->blocks[kind] = BLOCK_NONE;
	else if ((type == BLA || type == CGBA) && sender->blocks[kind] == BLOCK_ASKED)
		sender->blocks[kind] = BLOCK_ACKNOWLEDGED;
	/* What it acknowledged was an earlier block, and it has yet to read the present one. */
	else if ((type == UBA || type == CGUA) && sender->blocks[kind] == BLOCK_ACKNOWLEDGED)
		sender->blocks[kind] = BLOCK_ASKED;
}

void supervision_follow_member(struct circuit_end *sender, struct circuit_end *receiver,
                               const struct supervision *supervision)
{
	const uint8_t type = supervision->type;
	const bool for_hardware = supervision->kind != SUPERVISION_MAINTENANCE;

	/* Not idle: a group message may take another link than its members' messages, and overtake them. */
	if (type == GRS || type == GRA || ((type == CGB || type == CGBA) && for_hardware))
		sender->phase = receiver->phase = PHASE_UNKNOWN;
	/* After a reset, each end has to say again what it keeps blocked. */
	if (type == RSC || type == GRS) {
		memset(sender->blocks, 0, sizeof(sender->blocks));
		memset(receiver->blocks, 0, sizeof(receiver->blocks));
	} else if (supervision->kind <= SUPERVISION_HARDWARE) {
		follow_block(sender, receiver, type, supervision->kind);
	}
}
