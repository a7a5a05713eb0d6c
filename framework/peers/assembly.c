#include "framework/peers/assembly.h"

#include "framework/isup/isup_pco.h"
#include "framework/peers/provisioning.h"
#include "framework/peers/sent.h"
#include "framework/peers/start_up.h"
#include "framework/sip/sip_pco.h"
#include "framework/sip_i/carrier.h"
#include "framework/tcap/tcap_pco.h"

#define PROBE_POLL_INTERVAL (5 * MILLISECOND)
#define SILENT_LINK "the other end has fallen silent, and answers no heartbeat or link test"

static void join(struct call *call)
{
	const struct bench *bench = call->test->bench;

	call->sip = sip_leg_new(call, bench->sip);
	if (bench->sip_i)
		sip_i_attach(call);
	call->isup = isup_leg_new(call);
	call->tcap = tcap_leg_new(call);
	allow_for_provisioning(call);
}

static bool clear(struct call *call, enum clearing_stage stage)
{
	bool acted = isup_leg_clear(call->isup, stage == STAGE_RESET);

	sip_leg_note_absorbed(call->sip);
	acted |= tcap_leg_clear(call->tcap);
	if (stage > STAGE_ONE_SIDE || !tcap_leg_was_cleared(call->tcap))
		acted |= sip_leg_unsubscribe(call->sip);
	if (stage > STAGE_ONE_SIDE || !isup_leg_was_cleared(call->isup))
		acted |= sip_leg_clear(call->sip, stage > STAGE_ONE_SIDE);
	if (stage > STAGE_ONE_SIDE && call->sip_i)
		acted |= sip_leg_clear(call->sip_i, stage == STAGE_RESET);
	return acted;
}

static const char *unfinished(const struct call *call)
{
	const char *what = isup_leg_unfinished(call->isup);

	if (!what)
		what = sip_leg_unfinished(call->sip);
	return !what && call->sip_i ? sip_leg_unfinished(call->sip_i) : what;
}

static void deliver(struct bench *bench, enum pco pco, struct bytes bytes)
{
	if (pco == PCO_SIP)
		sip_pco_deliver(bench->sip, bytes);
	else if (pco == PCO_ISUP)
		isup_pco_deliver(bench->isup, bytes);
	else
		tcap_pco_deliver(bench->tcap, bytes);
}

static void vet(const struct message *message, const char *pattern, const struct term *terms)
{
	const struct call *call = message->channel->call;

	if (message->channel->pco == PCO_SIP)
		sip_leg_vet_judgement(message->is_carrier ? call->sip_i : call->sip, message, pattern, terms);
}

static bool are_connected(const struct bench *bench)
{
	return ss7_link_is_up(isup_pco_link(bench->isup));
}

static const char *outage(struct bench *bench)
{
	return text_format(bench, "the SS7 link was lost: %s",
	                   ss7_link_diagnosis(bench, isup_pco_link(bench->isup)));
}

static void require_links(struct test *t)
{
	const struct bench *bench = t->bench;
	const usec_t response = bench->pixit->timers.response;
	const usec_t since = clock_now() - response / 2;
	const struct patience patience = test_patience(t, response);
	struct ss7_link *link = bench->isup ? isup_pco_link(bench->isup) : NULL;

	sip_pco_check_connection(bench->sip, t);
	if (bench->sip_i)
		sip_pco_check_connection(bench->sip_i, t);
	if (!link || !ss7_link_is_up(link) || ss7_link_last_heard(link) > since)
		return;
	ss7_link_probe(link);
	while (ss7_link_last_heard(link) <= since) {
		if (!test_poll_patiently(t, &patience, PROBE_POLL_INTERVAL)) {
			ss7_link_drop(link, SILENT_LINK);
			test_broken(t, "the SS7 link was lost: " SILENT_LINK);
		}
	}
}

struct bench *bench_open(TALLOC_CTX *owner, const struct pixit *pixit, struct problem *problem)
{
	static const struct peers peers = {
		.join = join,
		.clear = clear,
		.unfinished = unfinished,
		.deliver = deliver,
		.sent_fields = sent_fields,
		.vet = vet,
		.are_connected = are_connected,
		.outage = outage,
		.start_up = start_up,
		.require_links = require_links,
	};
	struct bench *bench = bench_new(owner, pixit, &peers);

	bench->sip = sip_pco_open(bench, &pixit->sip, problem);
	if (bench->sip && pixit->over_sip_i)
		bench->sip_i = sip_pco_open(bench, &pixit->sip_i, problem);
	if (pixit->over_sip_i ? bench->sip_i : bench->sip)
		return bench;
	talloc_free(bench);
	return NULL;
}

bool bench_connect(struct bench *bench, struct problem *problem)
{
	bench->isup = isup_pco_open(bench, problem);
	bench->tcap = bench->isup && !bench->sip_i ? tcap_pco_open(bench) : NULL;
	bench->turn_ended = clock_now();
	return bench->isup;
}
