/* The gateway's TCAP transactions. */
#include "gateway/completion/completion.h"
#include "link/sccp_point.h"

struct transactions {
	struct ss7_user user;
	struct gateway *gateway;
	struct sccp_point *point;
	struct entry **open;
	size_t count;
	uint32_t serial;
};

/* Lives as long as the transaction's owner. */
struct entry {
	struct transaction *transaction;
	struct transactions *all;
};

static int forget(struct entry *entry)
{
	ERASE_EQUAL(entry->all->open, entry->all->count, entry);
	return 0;
}

void transaction_begin(struct gateway *gateway, struct transaction *transaction, TALLOC_CTX *owner)
{
	struct transactions *all = gateway->transactions;
	struct entry *entry = NEW(owner, struct entry);

	*entry = (struct entry){ transaction, all };
	*PUSH(all, all->open, all->count) = entry;
	talloc_set_destructor(entry, forget);
	transaction->gateway = gateway;
	transaction->owner = owner;
	transaction->ids.local = tcap_transaction_id(owner, ++all->serial);
}

static void transmit(const struct transactions *all, struct bytes called, struct tcap_message *message)
{
	const struct ss7_transfer transfer =
		sccp_point_outgoing(message, all->point, called, tcap_encode(message, message));

	ss7_link_send(trunk_link(all->gateway->trunk), &transfer);
	talloc_free(message);
}

void transaction_send(struct transaction *transaction, enum tcap_type type, struct completion *component)
{
	if (type != TC_BEGIN && transaction->ids.remote.size == 0)
		return;

	struct tcap_message *message = tcap_transaction_next(transaction->owner, &transaction->ids, type);

	if (component->kind == ROSE_INVOKE) {
		transaction->latest_invoke_id = (int8_t)(transaction->latest_invoke_id % INT8_MAX + 1);
		component->invoke_id = transaction->latest_invoke_id;
	}
	completion_write(component, message);
	transmit(transaction->gateway->transactions, transaction->peer, message);
	talloc_free(component);
}

static struct transaction *transaction_for(const struct transactions *all, const struct tcap_message *message)
{
	if (message->type == TC_BEGIN)
		return all->gateway->config->options.ims_services && message->component_count
		               ? completion_take_begin(all->gateway)
		               : NULL;
	EACH(entry, all->open, all->count)
		if (bytes_equal((*entry)->transaction->ids.local, message->destination))
			return (*entry)->transaction;
	return NULL;
}

static bool is_open(const struct transactions *all, const struct transaction *transaction)
{
	EACH(entry, all->open, all->count)
		if ((*entry)->transaction == transaction)
			return true;
	return false;
}

static void receive(const struct transactions *all, struct bytes sender, struct tcap_message *message)
{
	struct transaction *transaction = transaction_for(all, message);
	struct problem discarded;

	if (!transaction) {
		if (message->origin.size)
			transmit(all, sender, tcap_refusal(message, message));
		return;
	}
	if (transaction->peer.size == 0)
		transaction->peer = bytes_copy(transaction->owner, sender);
	tcap_transaction_take(transaction->owner, &transaction->ids, message);
	for (size_t i = 0; i < message->component_count && is_open(all, transaction); i++) {
		const struct completion *component =
			completion_read(message, &message->components[i], &discarded);

		transaction->receive(transaction,
		                     component ? component : completion_new(message, ROSE_REJECT, 0));
	}
	if ((message->type == TC_END || message->type == TC_ABORT) && is_open(all, transaction))
		transaction->ended(transaction);
}

static void on_transfer(struct ss7_user *user, const struct ss7_transfer *transfer)
{
	struct transactions *all = OWNER_OF(user, struct transactions, user);
	struct tcap_message *message = NEW(all, struct tcap_message);
	struct sccp_message sccp;
	struct problem discarded;

	if (ss7_label_check(&all->gateway->config->ss7, transfer, &discarded) &&
	    sccp_point_read(all->point, transfer->payload, &sccp, &discarded) && !sccp_is_returned(&sccp) &&
	    tcap_decode(message, sccp.data, &discarded))
		receive(all, sccp.calling, message);
	talloc_free(message);
}

void completion_open(struct gateway *gateway)
{
	struct transactions *all = NEW(gateway, struct transactions);

	all->user.receive = on_transfer;
	all->gateway = gateway;
	all->point = sccp_point_open(all, trunk_link(gateway->trunk), &gateway->config->sccp, &all->user);
	gateway->transactions = all;
}
