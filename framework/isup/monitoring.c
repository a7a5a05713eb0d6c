#include "framework/isup/monitoring.h"

#include "framework/isup/circuits.h"

/* A message on its way past the monitor. Its title is made only if it breaks a rule. */
struct sighting {
	struct breach_observer observer;
	const struct isup_message *message;
	/* NULL for ISUP in SIP. */
	const struct isup_pco *pco;
	/* Each may be NULL: the message's row, and the row whose call has the circuit. */
	struct test *row;
	struct test *holder;
};

static void on_breach(struct breach_observer *observer, const struct rule_breach *breach)
{
	const struct sighting *sighting = OWNER_OF(observer, struct sighting, observer);
	const bool evicts = sighting->holder && text_equal(breach->rule->name, RULE_CIRCUIT_BUSY);
	struct test *t = evicts ? sighting->holder : sighting->row;

	/* A gateway may pass on a value that the case has made wrong on purpose. */
	if (!t || (breach->field && text_list_has(t->watch.intended, breach->rule->name)))
		return;

	TALLOC_CTX *scratch = memory_scope(t);
	const char *name = sighting->message ? isup_type_name(scratch, sighting->message->type) : NULL;
	const char *title = sighting->pco ? isup_title(scratch, sighting->pco, name ? name : "message")
	                                  : text_format(scratch, "SIP-I %s", name);
	struct passage passage = watch_passage(t, breach->passage->sender, name, title);

	if (t != sighting->row)
		passage.frame = 0;
	passage.observer->breached(
		passage.observer, &(struct rule_breach){ breach->rule, &passage, breach->field, breach->text });
	talloc_free(scratch);
}

void trunk_watch_anew(struct isup_pco *pco)
{
	talloc_free(pco->monitor);
	pco->monitor = isup_monitor_new(
		pco, (struct isup_path_traits){ cic_format_of(pco->settings->user_part), true });
}

void trunk_watch(struct isup_pco *pco, struct call *call, enum end sender, const struct isup_reading *reading)
{
	uint32_t cic = 0;

	/* Over SIP-I the link is within the tester, and what was on the wire is judged as SIP carries it. */
	if (pco->bench->sip_i ||
	    !isup_peek_cic(reading->bytes, cic_format_of(pco->settings->user_part), &cic) ||
	    !circuit_use_of(pco, cic))
		return;

	const struct seizure *holder = circuit_holder(pco, cic);
	struct sighting sighting = {
		.observer = { on_breach },
		.message = reading->message,
		.pco = pco,
		.row = call ? call->test : NULL,
		.holder = holder && holder->state != SEIZURE_RESERVED ? holder->channel.call->test : NULL,
	};

	isup_monitor_see(
		pco->monitor,
		&(struct passage){ .sender = sender, .time = clock_now(), .observer = &sighting.observer },
		reading);
}

void carried_isup_watch(struct call *call, bool on_isup_side, enum end sender,
                        const struct isup_message *message, struct isup_carrier carrier)
{
	struct isup_monitor **monitor = &call->isup->carried[on_isup_side];
	struct sighting sighting = { .observer = { on_breach }, .message = message, .row = call->test };
	const struct passage passage = { .sender = sender,
		                         .time = clock_now(),
		                         .observer = &sighting.observer };

	if (!*monitor)
		*monitor = isup_monitor_new(call->isup, (struct isup_path_traits){ CIC_NONE, true });
	isup_monitor_see_carried(*monitor, &passage, message, carrier);
}
