#include "framework/sip/monitoring.h"

#include "framework/isup/monitoring.h"
#include "framework/monitors/sip/monitor.h"

struct leg_watch {
	struct watch_closer closer;
	const struct sip_leg *leg;
	struct sip_monitor *monitor;
};

static void on_close(struct watch_closer *closer, const struct passage *end)
{
	const struct leg_watch *watch = OWNER_OF(closer, struct leg_watch, closer);

	if (!watch->leg->cut_off)
		sip_monitor_close(watch->monitor, end);
}

static enum interworking_side side_of(const struct sip_leg *leg)
{
	if (leg->pco->is_carrier)
		return SIDE_SIP_I;
	return leg_is_plain_side(leg) ? SIDE_PLAIN : SIDE_NEITHER;
}

static struct sip_monitor *monitor_of(struct sip_leg *leg)
{
	const struct sip_settings *settings = leg->pco->settings;
	const struct sip_path_traits traits = { .is_stream = settings->transport != SIP_OVER_UDP,
		                                .has_proxy = address_is_set(&settings->proxy),
		                                .is_seen_whole = true,
		                                .side = side_of(leg),
		                                .country_code =
		                                        pixit_of(leg->call->test)->numbers.country_code };

	if (!leg->watch) {
		leg->watch = NEW(leg, struct leg_watch);
		*leg->watch = (struct leg_watch){ { .close = on_close }, leg, sip_monitor_new(leg, traits) };
		watch_add_closer(leg->call->test, &leg->watch->closer);
	}
	return leg->watch->monitor;
}

static void show_isup(const struct sip_leg *leg, enum end sender, const struct sip_reading *reading)
{
	const struct isup_carrier carrier = { .bytes = reading->bytes,
		                              .tags = { reading->envelope.from_tag, reading->envelope.to_tag },
		                              .is_response = !reading->message->method };

	carried_isup_watch(leg->call, leg->pco->is_carrier, sender, reading->content->isup, carrier);
}

static void show(TALLOC_CTX *scratch, struct sip_leg *leg, enum end sender, const struct sip_reading *reading)
{
	const char *name = reading->message ? sipmsg_name(scratch, reading->message) : NULL;
	const struct passage passage = watch_passage(leg->call->test, sender, name,
	                                             sip_title(scratch, leg->pco, name ? name : "message"));

	sip_monitor_see(monitor_of(leg), &passage, reading);
	if (reading->message && reading->content && reading->content->isup)
		show_isup(leg, sender, reading);
}

void leg_watch_sent(struct sip_leg *leg, struct bytes bytes)
{
	TALLOC_CTX *scratch = memory_pool(NULL);
	const struct sip_reading reading = sip_reading_of(scratch, bytes);

	show(scratch, leg, TESTER_END, &reading);
	if (leg_is_plain_side(leg) && leg->call->sip_i)
		sip_monitor_see_source(monitor_of(leg->call->sip_i), &reading);
	talloc_free(scratch);
}

void leg_watch_received(struct sip_leg *leg, const struct sip_reading *reading)
{
	TALLOC_CTX *scratch = memory_scope(NULL);

	show(scratch, leg, GATEWAY_END, reading);
	talloc_free(scratch);
}
