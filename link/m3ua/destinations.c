#include "link/m3ua/destinations.h"

#include "link/m3ua/filter.h"

enum {
	/* The cause is the upper half of a word, and the user part the lower. */
	CAUSE_SHIFT = 16,
};

static bool affects(struct bytes frame, long point_code)
{
	struct bytes entries = m3ua_parameter(frame, M3UA_AFFECTED_POINT_CODES);
	uint32_t entry = 0;

	while (m3ua_take_word(&entries, &entry))
		if (m3ua_entry_covers(entry, (uint32_t)point_code))
			return true;
	return false;
}

static void report(struct m3ua_link *link, struct bytes audit, enum m3ua_kind kind, struct buffer *entries)
{
	if (entries->size == 0)
		return;

	struct buffer *answer = m3ua_frame_new(entries, kind);

	m3ua_add_copy(answer, M3UA_NETWORK_APPEARANCE, audit);
	m3ua_add_copy(answer, M3UA_ROUTING_CONTEXT, audit);
	m3ua_add(answer, M3UA_AFFECTED_POINT_CODES, buffer_bytes(entries));
	filter_send(link, buffer_bytes(answer));
}

/* The two ends of the link are all that can be reached. A range that holds one of them is answered for that
 * one. */
static void answer_audit(TALLOC_CTX *scratch, struct m3ua_link *link, struct bytes audit, bool is_ours)
{
	const uint32_t own = (uint32_t)link->base.settings->local_point_code;
	const uint32_t peer = (uint32_t)link->base.settings->remote_point_code;
	struct bytes entries = m3ua_parameter(audit, M3UA_AFFECTED_POINT_CODES);
	struct buffer *available = buffer_new(scratch);
	struct buffer *unavailable = buffer_new(scratch);
	uint32_t entry = 0;

	while (m3ua_take_word(&entries, &entry)) {
		if (is_ours && m3ua_entry_covers(entry, own))
			buffer_add_big_endian(available, own, M3UA_WORD_SIZE);
		else if (is_ours && m3ua_entry_covers(entry, peer))
			buffer_add_big_endian(available, peer, M3UA_WORD_SIZE);
		else
			buffer_add_big_endian(unavailable, entry, M3UA_WORD_SIZE);
	}
	report(link, audit, M3UA_DAVA, available);
	report(link, audit, M3UA_DUNA, unavailable);
}

static void note_missing_user_part(struct m3ua_link *link, struct bytes frame)
{
	uint32_t word = 0;

	m3ua_read_word(frame, M3UA_USER_AND_CAUSE, &word);
	ss7_explain_missing_user_part(link->base.settings, "DUPU", word & UINT16_MAX, word >> CAUSE_SHIFT,
	                              &link->complaint);
}

bool destinations_take(TALLOC_CTX *scratch, struct m3ua_link *link, struct bytes frame)
{
	const enum m3ua_kind kind = m3ua_kind_of(frame);

	if (kind < M3UA_DUNA || kind > M3UA_DRST || !m3ua_parameter(frame, M3UA_AFFECTED_POINT_CODES).size)
		return false;

	const bool is_ours = filter_is_for_our_context(link, frame) && filter_is_for_our_network(link, frame);

	if (kind == M3UA_DAUD)
		answer_audit(scratch, link, frame, is_ours);
	if (!is_ours || !affects(frame, link->base.settings->remote_point_code))
		return true;
	if (kind == M3UA_DUPU)
		note_missing_user_part(link, frame);
	else if (kind == M3UA_DUNA || kind == M3UA_DAVA || kind == M3UA_DRST)
		link->peer_unavailable = kind == M3UA_DUNA;
	return true;
}
