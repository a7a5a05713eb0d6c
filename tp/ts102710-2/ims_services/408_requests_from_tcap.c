#include "tp/steps/identities.h"
#include "tp/ts102710-2/service_steps/completion.h"
#include "tp/ts102710-2/suite.h"

#define ERRATUM_SAME_SERVICE \
	"The purpose allows m=BS or m=NR, for a request of CCBS or CCNR. The mode must be that of the " \
	"request."

static struct term mode_of_request(const struct call *call)
{
	return TEXT("request_uri.m", service_variant(test_of(call)).mode);
}

/* RFC 6910 10.3 asks every NOTIFY for the URI of the recall. */
static struct term request_is(const struct call *call, const char *state)
{
	return ALL(STATE(state), TEXT("completion.uri", party_uri(call, sip_side_party(call))));
}

static void request_gives_subscribe(struct call *call, struct completion_service service, struct term subscribe)
{
	tcap_send(call, TC_BEGIN, INVOKE(service.request), RETAINED(YES));
	sip_expect_request(call, "SUBSCRIBE", COMPLETION_EVENT, TEXT("request_uri.m", service.mode), subscribe);
}

static void request_is_mapped(struct test *t, struct completion_service service)
{
	struct call *call = call_new(t);
	const char *caller = isup_side_party(call).global;

	request_gives_subscribe(call, service,
	                        ALL(TEXT("From.number", caller), TEXT("P-Asserted-Identity.number", caller),
	                            TEXT("To.number", sip_side_party(call).global), IS_NOT("Expires", 0)));
	sip_respond(call, 202);
}

static struct call *preamble_subscribed(struct test *t, struct completion_service service)
{
	struct call *call = call_new(t);

	preamble_begin(t);
	request_gives_subscribe(call, service, ANYTHING);
	preamble_end(t);
	return call;
}

static void notify_gives(struct call *call, struct term notify, enum tcap_type type, struct term component)
{
	expect_silence(call);

	struct request *request = sip_send(call, "NOTIFY", notify);

	tcap_expect(call, type, component);
	sip_expect_response_to(request, 200);
}

static void queue_request(struct call *call, enum indicator retained, struct term result)
{
	preamble_begin(test_of(call));
	sip_respond(call, 202);
	preamble_end(test_of(call));
	notify_gives(call,
	             ALL(request_is(call, "queued"),
	                 retained ? TEXT("completion.service_retention", "true") : ANYTHING),
	             TC_CONTINUE, ALL(grants_request(call), result));
}

static struct call *preamble_queued(struct test *t, struct completion_service service)
{
	struct call *call = preamble_subscribed(t, service);

	preamble_begin(t);
	queue_request(call, YES, ANYTHING);
	preamble_end(t);
	return call;
}

static void callee_becomes_free(struct call *call)
{
	notify_gives(call, ALL(request_is(call, "ready"), TEXT("completion.service_retention", "true")),
	             TC_CONTINUE, INVOKE(REMOTE_USER_FREE));
}

static struct call *preamble_ready(struct test *t)
{
	struct call *call = preamble_queued(t, service_variant(t));

	preamble_begin(t);
	callee_becomes_free(call);
	preamble_end(t);
	return call;
}

static void operation_gives_publish(struct call *call, enum completion_code operation, const char *basic)
{
	expect_silence(call);
	tcap_send(call, TC_CONTINUE, INVOKE(operation));
	sip_expect_request(call, "PUBLISH", mode_of_request(call), TEXT("Event.package", "presence"),
	                   PRESENCE(basic));
}

static void refusal_gives(struct test *t, struct completion_service service, int status,
                          enum completion_code error)
{
	struct call *call = preamble_subscribed(t, service);

	sip_stimulus(call, status);
	tcap_expect(call, TC_END, refuses_request(call, error));
}

static void termination_cancels(struct test *t, struct completion_service service)
{
	notify_gives(preamble_queued(t, service), HEADER("Subscription-State", "terminated;reason=noresource"),
	             TC_END, INVOKE(CCBS_CANCEL));
}

TP(TP_408_033,
   .title = "A CCBS request gives a SUBSCRIBE with m=BS",
   .clause = "7.5.11.2",
   .selection = COMPLETION,
   .ss7_only = true,
   .broken_by = "drop SUBSCRIBE; remove request_uri.m from SUBSCRIBE")
{
	request_is_mapped(t, on_busy);
}

TP(TP_408_034,
   .title = "A CCNR request gives a SUBSCRIBE with m=NR",
   .clause = "7.5.11.2",
   .selection = COMPLETION,
   .ss7_only = true,
   .broken_by = "drop SUBSCRIBE; remove request_uri.m from SUBSCRIBE")
{
	request_is_mapped(t, on_no_reply);
}

TP(TP_408_035,
   .title = "A suspension gives a PUBLISH of \"closed\"",
   .clause = "7.5.11.2",
   .selection = COMPLETION,
   .variants = EITHER_SERVICE,
   .ss7_only = true,
   .erratum = ERRATUM_SAME_SERVICE,
   .broken_by = "drop PUBLISH; set presence.basic to open in PUBLISH; change request_uri.m in PUBLISH")
{
	operation_gives_publish(preamble_ready(t), CCBS_SUSPEND, "closed");
}

TP(TP_408_036,
   .title = "A resumption gives a PUBLISH of \"open\"",
   .clause = "7.5.11.2",
   .selection = COMPLETION,
   .variants = EITHER_SERVICE,
   .ss7_only = true,
   .erratum = "The purpose prints SUSPEND for the RESUME of its title and parameter values. "
              ERRATUM_SAME_SERVICE,
   .broken_by = "drop second PUBLISH; set presence.basic to closed in second PUBLISH")
{
	struct call *call = preamble_ready(t);

	preamble_begin(t);
	operation_gives_publish(call, CCBS_SUSPEND, "closed");
	preamble_end(t);
	operation_gives_publish(call, CCBS_RESUME, "open");
}

TP(TP_408_037,
   .title = "The exchange's cancellation ends the gateway's subscription",
   .clause = "7.5.11.2",
   .selection = COMPLETION,
   .variants = EITHER_SERVICE,
   .ss7_only = true,
   .erratum = "The tester answers with 200 for the 202 of the flow. " ERRATUM_SAME_SERVICE,
   .broken_by = "drop second SUBSCRIBE; set Expires to 60 in second SUBSCRIBE")
{
	struct call *call = preamble_queued(t, service_variant(t));

	expect_silence(call);
	tcap_send(call, TC_END, INVOKE(CCBS_CANCEL));
	sip_expect_request(call, "SUBSCRIBE", mode_of_request(call), COMPLETION_EVENT, IS("Expires", 0));
}

TP(TP_408_038,
   .title = "A NOTIFY for a queued request with retention gives the result of CCBS",
   .clause = "7.5.11.2",
   .selection = COMPLETION,
   .ss7_only = true,
   .broken_by = "drop TC-Continue; change component.retain_supported in TC-Continue")
{
	queue_request(preamble_subscribed(t, on_busy), YES, RETAINED(YES));
}

TP(TP_408_039,
   .title = "A NOTIFY for a queued request without retention gives the result of CCBS",
   .clause = "7.5.11.2",
   .selection = COMPLETION,
   .ss7_only = true,
   .broken_by = "drop TC-Continue; change component.retain_supported in TC-Continue")
{
	queue_request(preamble_subscribed(t, on_busy), NO, RETAINED(NO));
}

TP(TP_408_040,
   .title = "A NOTIFY for a queued request with retention gives the result of CCNR",
   .clause = "7.5.11.2",
   .selection = COMPLETION,
   .ss7_only = true,
   .broken_by = "drop TC-Continue; change component.retain_supported in TC-Continue")
{
	queue_request(preamble_subscribed(t, on_no_reply), YES, RETAINED(YES));
}

TP(TP_408_041,
   .title = "A NOTIFY for a queued request without retention gives the result of CCNR",
   .clause = "7.5.11.2",
   .selection = COMPLETION,
   .ss7_only = true,
   .erratum = "The title has the retention that the purpose and its parameter values leave out.",
   .broken_by = "drop TC-Continue; change component.retain_supported in TC-Continue")
{
	queue_request(preamble_subscribed(t, on_no_reply), NO, RETAINED(NO));
}

TP(TP_408_042,
   .title = "A 480 to the SUBSCRIBE gives a short-term denial of CCBS",
   .clause = "7.5.11.2",
   .selection = COMPLETION,
   .ss7_only = true,
   .broken_by = "drop TC-End; change component.error in TC-End")
{
	refusal_gives(t, on_busy, 480, SHORT_TERM_DENIAL);
}

TP(TP_408_043,
   .title = "A 480 to the SUBSCRIBE gives a short-term denial of CCNR",
   .clause = "7.5.11.2",
   .selection = COMPLETION,
   .ss7_only = true,
   .broken_by = "drop TC-End; change component.error in TC-End")
{
	refusal_gives(t, on_no_reply, 480, SHORT_TERM_DENIAL);
}

TP(TP_408_044,
   .title = "A 403 to the SUBSCRIBE gives a long-term denial of CCBS",
   .clause = "7.5.11.2",
   .selection = COMPLETION,
   .ss7_only = true,
   .broken_by = "drop TC-End; change component.error in TC-End")
{
	refusal_gives(t, on_busy, 403, LONG_TERM_DENIAL);
}

TP(TP_408_045,
   .title = "A 403 to the SUBSCRIBE gives a long-term denial of CCNR",
   .clause = "7.5.11.2",
   .selection = COMPLETION,
   .ss7_only = true,
   .broken_by = "drop TC-End; change component.error in TC-End")
{
	refusal_gives(t, on_no_reply, 403, LONG_TERM_DENIAL);
}

TP(TP_408_046,
   .title = "A NOTIFY that ends the subscription cancels CCBS",
   .clause = "7.5.11.2",
   .selection = COMPLETION,
   .ss7_only = true,
   .erratum = "The title speaks of a SUBSCRIBE that expires. The case sends the NOTIFY of the purpose.",
   .broken_by = "drop TC-End; remove component from TC-End")
{
	termination_cancels(t, on_busy);
}

TP(TP_408_047,
   .title = "A NOTIFY that ends the subscription cancels CCNR",
   .clause = "7.5.11.2",
   .selection = COMPLETION,
   .ss7_only = true,
   .erratum = "The title speaks of a SUBSCRIBE that expires. The case sends the NOTIFY of the purpose.",
   .broken_by = "drop TC-End; remove component from TC-End")
{
	termination_cancels(t, on_no_reply);
}

TP(TP_408_048,
   .title = "A NOTIFY for a ready request says that the callee is free",
   .clause = "7.5.11.2",
   .selection = COMPLETION,
   .variants = EITHER_SERVICE,
   .ss7_only = true,
   .broken_by = "drop second TC-Continue; change component.operation in second TC-Continue")
{
	callee_becomes_free(preamble_queued(t, service_variant(t)));
}
