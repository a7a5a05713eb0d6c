#include "framework/sip/outage.h"

#include "framework/isup/isup_pco.h"
#include "framework/sip/server.h"

static bool is_under_way(const struct sip_pco *pco, const struct call *call)
{
	return call->sip->request_count || leg_of(pco, call)->request_count || isup_leg_has_called(call->isup);
}

static bool is_complete(const struct served_request *served)
{
	return served->final_status && (served->acknowledged || !text_equal(served->message->method, "INVITE"));
}

/* The tester's requests go on it, or one of the gateway's transactions is open on it. */
static bool depends_on(const struct sip_leg *leg, sip_path path)
{
	EACH(served, leg->served, leg->served_count)
		if ((*served)->repeater->path == path && !is_complete(*served))
			return true;
	return leg->own_path == path;
}

static void strike_call(const struct sip_pco *pco, struct call *call, sip_path path, const char *reason)
{
	struct sip_leg *leg = leg_of(pco, call);

	if (path == EVERY_PATH ? is_under_way(pco, call) : depends_on(leg, path)) {
		leg->cut_off = true;
		test_interrupt(call->test, VERDICT_ERROR, "%s", reason);
	} else if (is_under_way(pco, call)) {
		/* A request for it may have been on its way, so only a pass stands. */
		call->test->disturbed = true;
	}
}

void outage_strike(struct transport_user *user, sip_path path, const char *reason)
{
	const struct sip_pco *pco = OWNER_OF(user, struct sip_pco, user);

	EACH(test, pco->bench->tests, pco->bench->test_count)
		EACH(call, (*test)->calls, (*test)->call_count)
			strike_call(pco, *call, path, reason);
}

void sip_pco_check_connection(const struct sip_pco *pco, struct test *t)
{
	pco->transport->check(pco->transport);
	if (pco->transport->handicap)
		note(t, "%s", pco->transport->handicap);
}
