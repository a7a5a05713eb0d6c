/* Whether the SS7 link comes up. */
#include "framework/core/stop.h"
#include "framework/doctor/checks.h"
#include "framework/doctor/exchange.h"
#include "framework/isup/isup_pco.h"
#include "framework/peers/start_up.h"

static const char *attempt_to_connect(struct bench *bench)
{
	const struct ss7_settings *ss7 = &bench->pixit->ss7;
	const bool listens = address_is_set(&ss7->listen);

	return text_format(bench, "%s %s %s", ss7->transport == SS7_SCTP ? "SCTP" : "TCP",
	                   listens ? "listening on" : "to",
	                   address_text(bench, listens ? &ss7->listen : &ss7->connect));
}

/* A step in bringing the link up. */
struct link_step {
	const char *name;
	const char *sent;
	const char *settings;
};

static const struct link_step association = { "The association is made", "no message",
	                                      "ss7.connect or ss7.listen, ss7.connect_from and ss7.transport" };

static struct link_step activation_of(const struct ss7_settings *ss7)
{
	if (ss7->protocol == SS7_M2PA)
		return (struct link_step){
			"The link is in service", "M2PA alignment, a link test and TRA",
			"ss7.protocol, the point codes, ss7.network_indicator and ss7.link_code"
		};
	return (struct link_step){ "The ASP is active",
		                   ss7->role == SS7_ROLE_SG ? "answers to any ASPUP and ASPAC"
		                                            : "ASPUP, and ASPAC once that is acknowledged",
		                   "ss7.protocol, ss7.role, ss7.routing_context and ss7.traffic_mode" };
}

static void report_failure(struct examination *examination, struct link_step step, bool is_connected)
{
	struct bench *bench = examination->bench;
	const struct ss7_link *link = isup_pco_link(bench->isup);
	const char *diagnosis = ss7_link_diagnosis(bench, link);
	const char *exchange[] = { text_format(bench, "sent:      %s, by %s", step.sent,
		                               attempt_to_connect(bench)),
		                   text_format(bench, "came back: %s", diagnosis) };
	/* With no word from the other end, the diagnosis is only a guess. */
	const bool is_told = is_connected && ss7_link_last_heard(link);

	examination_fail(examination, step.name,
	                 text_format(bench, "not within %s", duration_text(bench, bench->pixit->timers.link)),
	                 TEXT_LIST_OF(exchange),
	                 is_told ? settings_named_in(bench, diagnosis, step.settings) : step.settings);
}

bool check_link(struct examination *examination)
{
	struct bench *bench = examination->bench;
	const struct ss7_link *link = isup_pco_link(bench->isup);
	const struct link_step activation = activation_of(&bench->pixit->ss7);
	const usec_t deadline = clock_now() + bench->pixit->timers.link;
	bool was_connected = ss7_link_is_up(link);

	while (!ss7_link_is_up(link) && clock_now() < deadline && !stop_reason()) {
		bench_turn(bench, deadline);
		was_connected |= ss7_link_is_connected(link);
	}
	if (stop_reason())
		return false;
	if (was_connected)
		examination_print("ok", "%s", association.name);
	if (!ss7_link_is_up(link)) {
		report_failure(examination, was_connected ? activation : association, was_connected);
		return false;
	}
	examination_print("ok", "%s", activation.name);
	start_up_let_settle(bench);
	return true;
}
