/* A link within one process, for ISUP inside SIP. It is always up, and delivers on the next turn. */
#include "link/alarm.h"
#include "link/ss7_carrier.h"

struct loop_link {
	struct ss7_link link;
	const struct ss7_link *far_end;
	struct ss7_transfer *waiting;
	size_t waiting_count;
	struct alarm *delivery;
};

static bool always(const struct ss7_link *link)
{
	(void)link;
	return true;
}

static const char *trouble(TALLOC_CTX *owner, const struct ss7_link *link)
{
	(void)owner, (void)link;
	return "ISUP travels inside SIP-I";
}

static usec_t last_heard(const struct ss7_link *link)
{
	(void)link;
	return clock_now();
}

static void deliver(struct loop_link *loop)
{
	while (loop->waiting_count) {
		const struct ss7_transfer transfer = loop->waiting[0];

		ERASE(loop->waiting, loop->waiting_count, 0);
		ss7_link_deliver(loop->far_end, &transfer);
		talloc_free((uint8_t *)transfer.payload.data);
	}
}

static bool send_later(struct ss7_link *link, const struct ss7_transfer *transfer)
{
	struct loop_link *loop = OWNER_OF(link, struct loop_link, link);
	struct ss7_transfer *kept = PUSH(loop, loop->waiting, loop->waiting_count);

	*kept = *transfer;
	kept->payload = bytes_copy(loop, transfer->payload);
	alarm_start(loop->delivery, 0);
	return true;
}

/* One that is never silent is never probed or dropped. */
static const struct ss7_carrier carrier = { .is_connected = always,
	                                    .is_up = always,
	                                    .trouble = trouble,
	                                    .send = send_later,
	                                    .last_heard = last_heard };

struct ss7_link *loop_link_open(TALLOC_CTX *owner, struct ss7_link base)
{
	struct loop_link *loop = NEW(owner, struct loop_link);

	loop->link = base;
	loop->link.carrier = &carrier;
	loop->far_end = &loop->link;
	loop->delivery = ALARM_NEW(loop, deliver);
	return &loop->link;
}

void ss7_loops_join(struct ss7_link *one, struct ss7_link *other)
{
	OWNER_OF(one, struct loop_link, link)->far_end = other;
	OWNER_OF(other, struct loop_link, link)->far_end = one;
}
