#include "link/m3ua/filter.h"

#include "link/m3ua/activation.h"
#include "link/m3ua/destinations.h"
#include "link/m3ua/errors.h"

static uint32_t our_context(const struct m3ua_link *link)
{
	return (uint32_t)link->base.settings->routing_context;
}

bool filter_is_for_our_context(const struct m3ua_link *link, struct bytes frame)
{
	return !our_context(link) || !m3ua_parameter(frame, M3UA_ROUTING_CONTEXT).size ||
	       m3ua_lists_word(frame, M3UA_ROUTING_CONTEXT, our_context(link));
}

bool filter_is_for_our_network(const struct m3ua_link *link, struct bytes frame)
{
	const struct identifier ours = link->base.settings->network_appearance;
	uint32_t appearance = 0;

	return !ours.is_set || !m3ua_read_word(frame, M3UA_NETWORK_APPEARANCE, &appearance) ||
	       appearance == ours.number;
}

static void keep(struct buffer *latest, struct bytes frame)
{
	buffer_resize(latest, 0);
	buffer_add(latest, frame);
}

/* RFC 4666 3.8.1: the ERR names what it refuses. */
static void refuse(TALLOC_CTX *scratch, const struct m3ua_link *link, enum m3ua_error code, enum m3ua_tag tag,
                   struct bytes refused)
{
	struct buffer *error = m3ua_frame_new(scratch, M3UA_ERR);

	m3ua_add_word(error, M3UA_ERROR_CODE, code);
	m3ua_add(error, tag, refused);
	association_send(link->association, buffer_bytes(error));
}

static bool accepts_data(TALLOC_CTX *scratch, struct m3ua_link *link, struct bytes frame)
{
	struct ss7_transfer transfer;
	uint32_t named = 0;

	if (!filter_is_for_our_network(link, frame) && m3ua_read_word(frame, M3UA_NETWORK_APPEARANCE, &named)) {
		refuse(scratch, link, M3UA_INVALID_NETWORK_APPEARANCE, M3UA_NETWORK_APPEARANCE,
		       m3ua_parameter(frame, M3UA_NETWORK_APPEARANCE));
		return PROBLEM(
			&link->complaint,
			"the other end sends DATA with network appearance %u; check ss7.network_appearance",
			named);
	}
	if (m3ua_read_word(frame, M3UA_ROUTING_CONTEXT, &named) && named != our_context(link)) {
		refuse(scratch, link, M3UA_INVALID_ROUTING_CONTEXT, M3UA_ROUTING_CONTEXT,
		       m3ua_parameter(frame, M3UA_ROUTING_CONTEXT));
		return PROBLEM(&link->complaint,
		               "the other end sends DATA with routing context %u; check ss7.routing_context",
		               named);
	}
	m3ua_read_data(frame, &transfer);
	/* The library would route it, and so might send it back. */
	if (transfer.dpc != link->base.settings->local_point_code)
		return PROBLEM(&link->complaint,
		               "the other end sends to point code %u; check ss7.local_point_code",
		               transfer.dpc);
	link->peer_unavailable &= transfer.opc != link->base.settings->remote_point_code;
	return true;
}

/* The library gets the Protocol Data alone, since version 2 refuses any Network Appearance. */
static void receive_data(TALLOC_CTX *scratch, struct m3ua_link *link, struct bytes frame)
{
	if (!accepts_data(scratch, link, frame))
		return;

	struct buffer *bare = m3ua_frame_new(scratch, M3UA_DATA);

	m3ua_add_copy(bare, M3UA_PROTOCOL_DATA, frame);
	link->complaint.text[0] = '\0';
	keep(link->data_received, frame);
	stack_receive(link->stack, buffer_bytes(bare));
}

static void pass_on(struct m3ua_link *link, struct bytes frame)
{
	if (!link->activation || !activation_takes(link->activation, frame))
		stack_receive(link->stack, frame);
}

/*
 * ASP Active or ASP Inactive. The library would refuse all the contexts for one that is not ours, whereas each
 * has an answer of its own (RFC 4666 4.3.4.3, 4.3.4.4).
 */
static void receive_traffic_request(TALLOC_CTX *scratch, struct m3ua_link *link, struct bytes frame)
{
	const enum m3ua_kind kind = m3ua_kind_of(frame);
	struct bytes contexts = m3ua_parameter(frame, M3UA_ROUTING_CONTEXT);
	struct buffer *foreign = buffer_new(scratch);
	uint32_t context = 0;

	while (m3ua_take_word(&contexts, &context))
		if (context != our_context(link))
			buffer_add_big_endian(foreign, context, M3UA_WORD_SIZE);
	if (foreign->size == 0) {
		pass_on(link, frame);
		return;
	}
	if (m3ua_lists_word(frame, M3UA_ROUTING_CONTEXT, our_context(link))) {
		struct buffer *ours = m3ua_frame_new(scratch, kind);

		m3ua_add_copy(ours, M3UA_TRAFFIC_MODE, frame);
		m3ua_add_word(ours, M3UA_ROUTING_CONTEXT, our_context(link));
		pass_on(link, buffer_bytes(ours));
	} else if (!stack_is_active(link->stack)) {
		problem_set(&link->complaint,
		            "the other end asks for routing context %u; check ss7.routing_context", context);
	}
	refuse(scratch, link, kind == M3UA_ASP_ACTIVE ? M3UA_NO_CONFIGURED_AS : M3UA_INVALID_ROUTING_CONTEXT,
	       M3UA_ROUTING_CONTEXT, buffer_bytes(foreign));
}

void filter_receive(struct m3ua_link *link, struct bytes frame)
{
	TALLOC_CTX *scratch = memory_scope(link);
	const enum m3ua_kind kind = m3ua_kind_of(frame);
	const bool was_active = stack_is_active(link->stack);

	if (kind == M3UA_DATA)
		receive_data(scratch, link, frame);
	else if (kind == M3UA_ERR)
		m3ua_error_explain(frame, "the other end reports", &link->complaint);
	else if (kind == M3UA_ASP_ACTIVE || kind == M3UA_ASP_INACTIVE)
		receive_traffic_request(scratch, link, frame);
	else if (!destinations_take(scratch, link, frame))
		pass_on(link, frame);
	if (!was_active && stack_is_active(link->stack))
		link->complaint.text[0] = '\0';
	talloc_free(scratch);
}

static void add_identifier(struct buffer *frame, enum m3ua_tag tag, struct identifier identifier)
{
	if (identifier.is_set)
		m3ua_add_word(frame, tag, (uint32_t)identifier.number);
}

/*
 * The library knows no Network Appearance and no ASP Identifier, puts the context of DATA last (RFC
 * 4666 3.3.1), and in version 1 asks for a context of 0, which stands for none.
 */
static struct bytes mended(TALLOC_CTX *scratch, const struct m3ua_link *link, struct bytes original)
{
	const struct ss7_settings *settings = link->base.settings;
	const enum m3ua_kind kind = m3ua_kind_of(original);
	struct buffer *frame = m3ua_frame_new(scratch, kind);

	if (kind == M3UA_ASP_UP || (kind == M3UA_ASP_UP_ACK && settings->role == SS7_ROLE_IPSP)) {
		add_identifier(frame, M3UA_ASP_IDENTIFIER, settings->asp_identifier);
	} else if (kind == M3UA_ASP_ACTIVE && !our_context(link)) {
		m3ua_add_copy(frame, M3UA_TRAFFIC_MODE, original);
	} else if (kind == M3UA_DATA) {
		add_identifier(frame, M3UA_NETWORK_APPEARANCE, settings->network_appearance);
		m3ua_add_copy(frame, M3UA_ROUTING_CONTEXT, original);
		m3ua_add_copy(frame, M3UA_PROTOCOL_DATA, original);
	} else {
		return original;
	}
	return buffer_bytes(frame);
}

void filter_send(struct m3ua_link *link, struct bytes frame)
{
	TALLOC_CTX *scratch = memory_scope(link);
	const struct bytes wire = mended(scratch, link, frame);
	const enum m3ua_kind kind = m3ua_kind_of(wire);

	if (kind == M3UA_DATA)
		keep(link->data_sent, wire);
	else if (kind == M3UA_ERR)
		m3ua_error_explain(wire, "this end has refused a frame with", &link->complaint);
	else if (kind == M3UA_ASP_ACTIVE)
		activation_note_request(link->activation, wire);
	association_send(link->association, wire);
	talloc_free(scratch);
}
