#include "link/m3ua/m3ua_link.h"

#include "link/m3ua/activation.h"
#include "link/m3ua/filter.h"

enum {
	/* The frame's header, network appearance, routing context and routing label. */
	DATA_OVERHEAD = 40,
};

static struct m3ua_link *m3ua_of(const struct ss7_link *link)
{
	return OWNER_OF(link, struct m3ua_link, base);
}

static void on_began(struct association_user *user)
{
	struct m3ua_link *link = OWNER_OF(user, struct m3ua_link, association_user);

	link->peer_unavailable = false;
	link->stack = stack_new(link, link->base.settings, &link->stack_user);
	if (stack_takes_initiative(link->base.settings)) {
		link->activation = activation_new(link);
		stack_ask_for_service(link->stack);
	}
}

static void on_received(struct association_user *user, struct bytes frame)
{
	filter_receive(OWNER_OF(user, struct m3ua_link, association_user), frame);
}

static void on_ended(struct association_user *user)
{
	struct m3ua_link *link = OWNER_OF(user, struct m3ua_link, association_user);

	TALLOC_FREE(link->activation);
	TALLOC_FREE(link->stack);
}

static bool is_active(const struct association_user *user)
{
	const struct m3ua_link *link = OWNER_OF(user, const struct m3ua_link, association_user);

	return link->stack && stack_is_active(link->stack);
}

static void on_transmit(struct stack_user *user, struct bytes frame)
{
	filter_send(OWNER_OF(user, struct m3ua_link, stack_user), frame);
}

/* The label is taken from the wire, since the library loses the network indicator. */
static void on_deliver(struct stack_user *user, struct bytes payload)
{
	const struct m3ua_link *link = OWNER_OF(user, struct m3ua_link, stack_user);
	struct ss7_transfer transfer;

	m3ua_read_data(buffer_bytes(link->data_received), &transfer);
	transfer.payload = payload;
	ss7_link_deliver(&link->base, &transfer);
}

static bool is_connected(const struct ss7_link *link)
{
	return association_is_connected(m3ua_of(link)->association);
}

static bool is_up(const struct ss7_link *link)
{
	return is_active(&m3ua_of(link)->association_user) && !m3ua_of(link)->peer_unavailable;
}

static usec_t last_heard(const struct ss7_link *link)
{
	return association_last_heard(m3ua_of(link)->association);
}

static const char *trouble(TALLOC_CTX *owner, const struct ss7_link *base)
{
	const struct m3ua_link *link = m3ua_of(base);
	const char *loss = association_loss(link->association);
	const char *complaint = link->complaint.text;

	if (loss)
		return *complaint ? text_format(owner, "%s; before that, %s", loss, complaint)
		                  : text_copy(owner, loss);
	if (link->peer_unavailable)
		return text_format(owner,
		                   "the signalling gateway cannot reach point code %ld (DUNA); check "
		                   "ss7.sut_point_code, and the gateway's own link to it",
		                   base->settings->remote_point_code);
	if (*complaint)
		return text_copy(owner, complaint);
	if (!is_connected(base) || is_up(base))
		return NULL;
	return last_heard(base) ? "connected, but M3UA did not become active; check ss7.role"
	                        : "connected, but the other end is silent; check ss7.role";
}

static bool send_transfer(struct ss7_link *link, const struct ss7_transfer *transfer)
{
	return transfer->payload.size <= M3UA_FRAME_LIMIT - DATA_OVERHEAD &&
	       stack_send(m3ua_of(link)->stack, transfer);
}

static void probe(struct ss7_link *link)
{
	association_send_heartbeat(m3ua_of(link)->association);
}

static void drop(struct ss7_link *link, const char *reason)
{
	association_drop(m3ua_of(link)->association, reason);
}

static struct bytes latest_data(const struct ss7_link *link, bool outgoing)
{
	return buffer_bytes(outgoing ? m3ua_of(link)->data_sent : m3ua_of(link)->data_received);
}

static int close_link(struct m3ua_link *link)
{
	if (link->activation)
		activation_take_leave(link->activation);
	return 0;
}

struct ss7_link *m3ua_link_open(TALLOC_CTX *owner, struct ss7_link base, struct problem *problem)
{
	static const struct ss7_carrier carrier = { is_connected, is_up, trouble, send_transfer,
		                                    last_heard,   probe, drop,    latest_data };
	struct m3ua_link *link = NEW(owner, struct m3ua_link);

	link->base = base;
	link->base.carrier = &carrier;
	link->association_user = (struct association_user){ on_began, on_received, on_ended, is_active };
	link->stack_user = (struct stack_user){ on_transmit, on_deliver };
	link->data_received = buffer_new(link);
	link->data_sent = buffer_new(link);
	link->association = association_open(link, &link->base, &link->association_user, problem);
	if (!link->association) {
		talloc_free(link);
		return NULL;
	}
	talloc_set_destructor(link, close_link);
	return &link->base;
}

void ss7_link_limit_reads(struct ss7_link *link, size_t limit)
{
	if (link->settings->protocol == SS7_M3UA && link->settings->transport == SS7_TCP)
		association_limit_reads(m3ua_of(link)->association, limit);
}
