#include "tests/support/exchange.h"

#include "link/alarm.h"
#include "link/ss7_link.h"
#include "pixit/pixit.h"

#include <osmocom/core/select.h>

struct exchange {
	struct ss7_user user;
	struct ss7_settings settings;
	struct ss7_link *link;
	struct alarm *tick;
	struct isup_message **received;
	size_t count;
};

static void on_transfer(struct ss7_user *user, const struct ss7_transfer *transfer)
{
	struct exchange *exchange = OWNER_OF(user, struct exchange, user);
	struct problem problem;
	struct isup_message *message = isup_decode(exchange, transfer->payload, CIC_ISUP, &problem);

	assert_done(message != NULL, problem);
	*PUSH(exchange, exchange->received, exchange->count) = message;
}

static void on_tick(struct exchange *exchange)
{
	alarm_start(exchange->tick, 10 * MILLISECOND);
}

static struct ss7_settings testers_settings(const struct lab *lab)
{
	const char *path = workspace_path("exchange.json");
	struct problem problem;

	ck_assert_int_eq(json_dump_file(lab->pixit, path, 0), 0);

	const struct pixit *pixit = pixit_read(scratch, path, (struct text_list){ 0 }, &problem);

	assert_done(pixit != NULL, problem);
	return pixit->ss7;
}

static struct exchange *exchange_new(struct ss7_settings settings)
{
	struct exchange *exchange = NEW(scratch, struct exchange);
	struct problem problem;

	exchange->settings = settings;
	exchange->user.receive = on_transfer;
	exchange->tick = ALARM_NEW(exchange, on_tick);
	exchange->link = ss7_link_open(exchange, &exchange->settings, &exchange->user, &problem);
	assert_done(exchange->link != NULL, problem);
	on_tick(exchange);
	return exchange;
}

struct exchange *exchange_facing_gateway(const struct lab *lab)
{
	return exchange_new(testers_settings(lab));
}

struct exchange *exchange_facing_tester(const struct lab *lab)
{
	const struct ss7_settings tester = testers_settings(lab);
	struct ss7_settings settings = tester;

	settings.role = SS7_ROLE_SG;
	settings.listen = tester.connect;
	settings.local_point_code = tester.remote_point_code;
	settings.remote_point_code = tester.local_point_code;
	return exchange_new(settings);
}

void exchange_send(const struct exchange *exchange, struct bytes message)
{
	const struct ss7_transfer transfer = ss7_outgoing(&exchange->settings, 0, message);

	while (!ss7_link_send(exchange->link, &transfer))
		osmo_select_main(false);
}

struct isup_message *exchange_take(struct exchange *exchange, enum isup_type type)
{
	for (size_t i = 0; i < exchange->count; i++) {
		struct isup_message *message = exchange->received[i];

		if (message->type == type) {
			ERASE(exchange->received, exchange->count, i);
			return message;
		}
	}
	return NULL;
}

struct isup_message *exchange_await(struct exchange *exchange, enum isup_type type)
{
	struct isup_message *message = NULL;

	while (!(message = exchange_take(exchange, type)))
		osmo_select_main(false);
	return message;
}
