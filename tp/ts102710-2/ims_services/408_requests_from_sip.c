#include "tp/steps/identities.h"
#include "tp/ts102710-2/service_steps/completion.h"
#include "tp/ts102710-2/suite.h"

#define ERRATUM_ACCEPTED \
	"The flow has a 202 at once, but TP_408_022 has the response wait for the exchange. Any 2xx passes, " \
	"before the exchange's result or after it."
#define ERRATUM_CALLER \
	" The purpose takes the calling number from From, and the parameter values from P-Asserted-Identity. " \
	"The two differ, and either passes, with a note."
#define ERRATUM_NO_REPLY " The parameter values print the CCBS request for that of CCNR."
#define ERRATUM_CALL_INFO_MODE "The parameter values print m=BS for the m=NR of the purpose."
#define ERRATUM_MODE_IN_NOTIFY \
	"The purpose has an m parameter in the Request-URI, and the parameter values have none. Either " \
	"passes."

enum mode_place {
	IN_URI,
	IN_CALL_INFO,
};

static struct term mode_in(enum mode_place place, const struct call *call, struct completion_service service)
{
	return place == IN_URI ? TEXT("request_uri.m", service.mode)
	                       : completion_info(call, sip_side_number(call), service);
}

static void subscribe(struct call *call, struct term terms)
{
	sip_subscribe(call, HEADER("Event", "call-completion"), HEADER("Accept", "application/call-completion"),
	              terms);
}

static void expect_accepted(struct call *call)
{
	sip_expect_response_to(sip_latest(call, "SUBSCRIBE"), ANY_SUCCESS);
}

/* The Request-URI and From have numbers of their own, so that each number of the request has one source. */
static void subscription_gives_request(struct test *t, struct completion_service service, enum mode_place place)
{
	struct call *call = call_new(t);
	const char *monitor = call_take_number(call, pixit_of(t)->numbers.isup_side);
	const struct party shown = party_new(call, NATURE_NATIONAL);

	subscribe(call, ALL(DIAL(global_number(call, monitor)),
	                    TEXT("To.uri", party_uri(call, isup_side_party(call))),
	                    TEXT("From.uri", party_uri(call, shown)), mode_in(place, call, service)));

	const struct message *request = tcap_expect(call, TC_BEGIN, INVOKE(service.request),
	                                            number_in_either_form("called", isup_side_party(call)),
	                                            ANY(number_in_either_form("calling", sip_side_party(call)),
	                                                number_in_either_form("calling", shown)),
	                                            RETAINED(YES));

	tcap_send(call, TC_CONTINUE, RETURN_RESULT, RETAINED(YES));
	expect_accepted(call);
	note(t, "the calling number is that of %s",
	     message_meets(request, number_in_either_form("calling", shown)) ? "From" : "P-Asserted-Identity");
}

static struct call *preamble_requested(struct test *t, struct completion_service service)
{
	struct call *call = call_new(t);

	preamble_begin(t);
	subscribe(call, mode_in(IN_URI, call, service));
	tcap_expect(call, TC_BEGIN, INVOKE(service.request));
	preamble_end(t);
	return call;
}

static void result_gives_notify(struct call *call, enum indicator retained, struct term body)
{
	sip_tolerate_response(sip_latest(call, "SUBSCRIBE"));
	expect_silence(call);
	tcap_send(call, TC_CONTINUE, RETURN_RESULT, RETAINED(retained));
	expect_accepted(call);
	sip_expect_request(call, "NOTIFY", COMPLETION_EVENT, STATE("queued"), body);
}

static struct call *preamble_queued(struct test *t, struct completion_service service)
{
	struct call *call = preamble_requested(t, service);

	preamble_begin(t);
	result_gives_notify(call, YES, ANYTHING);
	preamble_end(t);
	return call;
}

static void free_user_gives_notify(struct call *call)
{
	expect_silence(call);
	tcap_send(call, TC_CONTINUE, INVOKE(REMOTE_USER_FREE));
	sip_expect_request(call, "NOTIFY", COMPLETION_EVENT, STATE("ready"));
}

static struct call *preamble_ready(struct test *t, struct completion_service service)
{
	struct call *call = preamble_queued(t, service);

	preamble_begin(t);
	free_user_gives_notify(call);
	preamble_end(t);
	return call;
}

/* Gives the response. */
static const struct message *presence_gives(struct call *call, struct term publish,
                                            enum completion_code operation)
{
	expect_silence(call);
	/* A suspended request is queued again, which the gateway may report (RFC 6910 7.5). */
	call_pass_over(call, "NOTIFY");

	struct request *request =
		sip_send(call, "PUBLISH", HEADER("Event", "presence"), asserted(call, sip_side_party(call)),
	                 TEXT("presence.entity", party_uri(call, sip_side_party(call))),
	                 TEXT("presence.tuple", "caller"), publish);

	tcap_expect(call, TC_CONTINUE, INVOKE(operation));
	return sip_expect_response_to(request, 200);
}

static void caller_suspends(struct test *t, struct completion_service service, enum mode_place place)
{
	struct call *call = preamble_ready(t, service);

	presence_gives(call, ALL(mode_in(place, call, service), PRESENCE("closed")), CCBS_SUSPEND);
}

static void caller_resumes(struct test *t, struct completion_service service, enum mode_place place)
{
	struct call *call = preamble_ready(t, service);
	const struct term mode = mode_in(place, call, service);

	preamble_begin(t);

	const char *entity_tag =
		message_text(presence_gives(call, ALL(mode, PRESENCE("closed")), CCBS_SUSPEND), "SIP-ETag");

	preamble_end(t);
	presence_gives(call,
	               ALL(mode, PRESENCE("open"), entity_tag ? HEADER("SIP-If-Match", entity_tag) : ANYTHING),
	               CCBS_RESUME);
}

static void caller_cancels(struct test *t, struct completion_service service)
{
	struct call *call = preamble_queued(t, service);

	expect_silence(call);
	sip_send(call, "SUBSCRIBE", mode_in(IN_URI, call, service), mode_in(IN_CALL_INFO, call, service),
	         HEADER("Expires", "0"));
	tcap_expect(call, TC_END, INVOKE(CCBS_CANCEL));
	expect_accepted(call);
}

static void denial_gives(struct test *t, struct completion_service service, enum completion_code error,
                         int status)
{
	struct call *call = preamble_requested(t, service);

	expect_silence(call);
	tcap_send(call, TC_END, RETURN_ERROR(error));
	sip_expect_response_to(sip_latest(call, "SUBSCRIBE"), status);
}

static void exchange_cancels(struct test *t, struct completion_service service)
{
	struct call *call = preamble_queued(t, service);

	expect_silence(call);
	tcap_send(call, TC_END, INVOKE(CCBS_CANCEL));

	const struct message *notify = sip_expect_request(
		call, "NOTIFY", COMPLETION_EVENT, TEXT("Subscription-State.state", "terminated"),
		TEXT("Subscription-State.reason", "noresource"),
		IF_PRESENT("request_uri.m", TEXT("request_uri.m", service.mode)));

	note(t, "the Request-URI has %s m parameter", message_text(notify, "request_uri.m") ? "the" : "no");
}

TP(TP_408_006,
   .title = "A SUBSCRIBE with m=BS in the Request-URI gives a CCBS request",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .erratum = ERRATUM_ACCEPTED ERRATUM_CALLER,
   .broken_by = "drop TC-Begin; change component.operation in TC-Begin; remove calling from TC-Begin")
{
	subscription_gives_request(t, on_busy, IN_URI);
}

TP(TP_408_007,
   .title = "A SUBSCRIBE with m=BS in Call-Info gives a CCBS request",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .erratum = ERRATUM_ACCEPTED ERRATUM_CALLER,
   .broken_by = "drop TC-Begin; change component.operation in TC-Begin; remove calling from TC-Begin")
{
	subscription_gives_request(t, on_busy, IN_CALL_INFO);
}

TP(TP_408_008,
   .title = "A SUBSCRIBE with m=NR in the Request-URI gives a CCNR request",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .erratum = ERRATUM_ACCEPTED ERRATUM_CALLER ERRATUM_NO_REPLY,
   .broken_by = "drop TC-Begin; change component.operation in TC-Begin; remove calling from TC-Begin")
{
	subscription_gives_request(t, on_no_reply, IN_URI);
}

TP(TP_408_009,
   .title = "A SUBSCRIBE with m=NR in Call-Info gives a CCNR request",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .erratum = ERRATUM_ACCEPTED ERRATUM_CALLER ERRATUM_NO_REPLY " " ERRATUM_CALL_INFO_MODE,
   .broken_by = "drop TC-Begin; change component.operation in TC-Begin; remove calling from TC-Begin")
{
	subscription_gives_request(t, on_no_reply, IN_CALL_INFO);
}

TP(TP_408_010,
   .title = "A PUBLISH of \"closed\" with m=BS in the Request-URI suspends the request",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .broken_by = "drop TC-Continue; change component.operation in TC-Continue")
{
	caller_suspends(t, on_busy, IN_URI);
}

TP(TP_408_011,
   .title = "A PUBLISH of \"closed\" with m=BS in Call-Info suspends the request",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .broken_by = "drop TC-Continue; change component.operation in TC-Continue")
{
	caller_suspends(t, on_busy, IN_CALL_INFO);
}

TP(TP_408_012,
   .title = "A PUBLISH of \"open\" with m=BS in the Request-URI resumes the request",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .broken_by = "drop second TC-Continue; change component.operation in second TC-Continue")
{
	caller_resumes(t, on_busy, IN_URI);
}

TP(TP_408_013,
   .title = "A PUBLISH of \"open\" with m=BS in Call-Info resumes the request",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .broken_by = "drop second TC-Continue; change component.operation in second TC-Continue")
{
	caller_resumes(t, on_busy, IN_CALL_INFO);
}

TP(TP_408_014,
   .title = "A PUBLISH of \"closed\" with m=NR in the Request-URI suspends the request",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .broken_by = "drop TC-Continue; change component.operation in TC-Continue")
{
	caller_suspends(t, on_no_reply, IN_URI);
}

TP(TP_408_015,
   .title = "A PUBLISH of \"closed\" with m=NR in Call-Info suspends the request",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .erratum = ERRATUM_CALL_INFO_MODE,
   .broken_by = "drop TC-Continue; change component.operation in TC-Continue")
{
	caller_suspends(t, on_no_reply, IN_CALL_INFO);
}

TP(TP_408_016,
   .title = "A PUBLISH of \"open\" with m=NR in the Request-URI resumes the request",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .broken_by = "drop second TC-Continue; change component.operation in second TC-Continue")
{
	caller_resumes(t, on_no_reply, IN_URI);
}

TP(TP_408_017,
   .title = "A PUBLISH of \"open\" with m=NR in Call-Info resumes the request",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .erratum = ERRATUM_CALL_INFO_MODE,
   .broken_by = "drop second TC-Continue; change component.operation in second TC-Continue")
{
	caller_resumes(t, on_no_reply, IN_CALL_INFO);
}

TP(TP_408_018,
   .title = "The end of the subscription cancels a CCBS request",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .erratum = "Any 2xx passes for the 202.",
   .broken_by = "drop TC-End; remove component from TC-End")
{
	caller_cancels(t, on_busy);
}

TP(TP_408_019,
   .title = "The end of the subscription cancels a CCNR request",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .erratum = "The purpose prints m=BS where its title and parameter values have m=NR. Any 2xx passes for the "
              "202.",
   .broken_by = "drop TC-End; remove component from TC-End")
{
	caller_cancels(t, on_no_reply);
}

TP(TP_408_020,
   .title = "A result with retention gives a NOTIFY for a queued and retained request",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .erratum = ERRATUM_ACCEPTED,
   .broken_by = "drop NOTIFY; remove completion.service_retention from NOTIFY")
{
	result_gives_notify(preamble_requested(t, on_busy), YES, TEXT("completion.service_retention", "true"));
}

TP(TP_408_021,
   .title = "A result without retention gives a NOTIFY for a queued request alone",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .erratum = ERRATUM_ACCEPTED,
   .broken_by = "drop NOTIFY; set completion.service_retention to true in NOTIFY")
{
	result_gives_notify(preamble_requested(t, on_busy), NO, ABSENT("completion.service_retention"));
}

TP(TP_408_022,
   .title = "A short-term denial of CCBS refuses the SUBSCRIBE with 480",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .broken_by = "drop 480/SUBSCRIBE; set status to 404 in 480/SUBSCRIBE")
{
	denial_gives(t, on_busy, SHORT_TERM_DENIAL, 480);
}

TP(TP_408_023,
   .title = "A long-term denial of CCBS refuses the SUBSCRIBE with 403",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .broken_by = "drop 403/SUBSCRIBE; set status to 404 in 403/SUBSCRIBE")
{
	denial_gives(t, on_busy, LONG_TERM_DENIAL, 403);
}

TP(TP_408_024,
   .title = "A short-term denial of CCNR refuses the SUBSCRIBE with 480",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .broken_by = "drop 480/SUBSCRIBE; set status to 404 in 480/SUBSCRIBE")
{
	denial_gives(t, on_no_reply, SHORT_TERM_DENIAL, 480);
}

TP(TP_408_025,
   .title = "A long-term denial of CCNR refuses the SUBSCRIBE with 403",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .broken_by = "drop 403/SUBSCRIBE; set status to 404 in 403/SUBSCRIBE")
{
	denial_gives(t, on_no_reply, LONG_TERM_DENIAL, 403);
}

TP(TP_408_026,
   .title = "The exchange's cancellation of CCBS ends the subscription",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .erratum = ERRATUM_MODE_IN_NOTIFY,
   .broken_by = "drop second NOTIFY; set Subscription-State.reason to timeout in second NOTIFY")
{
	exchange_cancels(t, on_busy);
}

TP(TP_408_027,
   .title = "The exchange's cancellation of CCNR ends the subscription",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .erratum = ERRATUM_MODE_IN_NOTIFY,
   .broken_by = "drop second NOTIFY; set Subscription-State.reason to timeout in second NOTIFY")
{
	exchange_cancels(t, on_no_reply);
}

TP(TP_408_028,
   .title = "A free callee gives a NOTIFY for a ready request",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .ss7_only = true,
   .broken_by = "drop second NOTIFY; set completion.state to queued in second NOTIFY")
{
	free_user_gives_notify(preamble_queued(t, on_no_reply));
}
