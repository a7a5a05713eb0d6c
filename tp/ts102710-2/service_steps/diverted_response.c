#include "tp/ts102710-2/service_steps/diverted_response.h"

#include "tp/steps/from_isup.h"

static struct term diverted_to(const struct call *call, enum cause_place place, struct party target,
                               struct diverted_response response)
{
	struct hop hops[] = { { .party = sip_side_party(call) },
		              { .party = target, .privacy = response.escaped_privacy } };

	set_cause(&hops[1], place, response.cause ? response.cause : 302);
	return ALL(history_of(call, hops, COUNT_OF(hops)), privacy_header(response.privacy));
}

static struct term forwarding_event(enum cause_place place, struct diverted_response response)
{
	if (place == CAUSE_PARAMETER)
		return ANYTHING;
	return ONE_OF("event.indicator", EVENT_PROGRESS,
	              response.national_event ? response.national_event : EVENT_PROGRESS);
}

static void progress_gives_cpg(struct call *call, int status, struct term response, struct term cpg)
{
	sip_stimulus(call, status, response);
	isup_expect(call, CPG, cpg);
}

/* Group 305 has the cause in an escaped Reason, and group 403 in a parameter. Their flows differ a little. */
struct diverting {
	struct call *call;
	bool by_reason;
	/* The response that tells of the diversion, and what the ISUP message for it must have. */
	struct term sent;
	struct term expected;
};

static void forwarding_gives_acm(const struct diverting *flow)
{
	response_gives_acm(flow->call, 181, flow->sent,
	                   ALL(flow->by_reason ? NO_CALLEE_STATUS : ANYTHING, flow->expected));
}

static void forwarding_gives_cpg(const struct diverting *flow, struct term event)
{
	preamble_acm_for(flow->call, 180);
	progress_gives_cpg(flow->call, 181, flow->sent, ALL(event, flow->expected));
}

static void ringing_gives_cpg(const struct diverting *flow, bool told_before)
{
	preamble_acm_for(flow->call, 181, told_before ? flow->sent : ANYTHING);
	progress_gives_cpg(flow->call, 180, flow->sent,
	                   ALL(flow->by_reason ? ANYTHING : EVENT(EVENT_ALERTING), flow->expected));
}

static void answer_gives_anm(const struct diverting *flow)
{
	if (flow->by_reason) {
		answer_as(flow->call, ANM, flow->sent, flow->expected);
		return;
	}
	preamble_acm_for(flow->call, 181);
	preamble_begin(test_of(flow->call));
	sip_respond(flow->call, 180);
	/* Whether the 180 is reported is for other purposes to judge. */
	isup_tolerate(flow->call, CPG);
	look_ahead(flow->call, response, "CPG");
	preamble_end(test_of(flow->call));
	answer_gives(flow->call, flow->sent, ANM, flow->expected);
}

struct call *diverted_response_gives(struct test *t, struct diversion_point point,
                                     struct diverted_response response, struct term expected)
{
	struct call *call = preamble_invited(t);
	const struct party target =
		as_passed_on(call, party_new(call, response.nature ? response.nature : NATURE_NATIONAL));
	const struct term number = ALL(IS("redirection_number.nature", target.nature),
	                               DIGITS("redirection_number.digits", target.digits));
	const struct diverting flow = { call, point.place == ESCAPED_REASON,
		                        diverted_to(call, point.place, target, response),
		                        ALL(response.check_number ? number : ANYTHING, expected) };

	switch (point.stage) {
	case FORWARDED_AS_ACM:
		forwarding_gives_acm(&flow);
		break;
	case FORWARDED_AS_CPG:
		forwarding_gives_cpg(&flow, forwarding_event(point.place, response));
		break;
	case RINGING_AS_ACM:
		response_gives_acm(call, 180, flow.sent, CALLEE_FREE, flow.expected);
		break;
	case RINGING_AS_CPG:
		ringing_gives_cpg(&flow, response.told_before);
		break;
	case ANSWER_AS_ANM:
		answer_gives_anm(&flow);
		break;
	default:
		answer_as(call, CON, flow.sent, flow.expected);
	}
	return call;
}

void target_is_mapped(struct test *t, struct diversion_point point, struct term expected)
{
	diverted_response_gives(t, point,
	                        (struct diverted_response){ .nature = nature_variant(t), .check_number = true },
	                        expected);
}

static struct diverted_response with_privacy(enum privacy_place place, const char *privacy)
{
	return (struct diverted_response){ .privacy = place == IN_HEADER ? privacy : NULL,
		                           .escaped_privacy = place == IN_ENTRY ? privacy : NULL };
}

void privacy_gives_option(struct test *t, struct diversion_point point, enum privacy_place place,
                          const struct history_privacy_row *row)
{
	const enum diversion_notification hidden =
		place == IN_HEADER ? DIVERSION_PRESENTATION_NOT_ALLOWED : DIVERSION_PRESENTED_WITHOUT_NUMBER;
	const enum diversion_notification option = row->hides ? hidden : DIVERSION_PRESENTED_WITH_NUMBER;
	struct call *call = diverted_response_gives(t, point, with_privacy(place, row->privacy),
	                                            IS("diversion.notification", option));

	expect_no_more(call, "CPG", IS_NOT("diversion.notification", option));
}

void privacy_gives_restriction(struct test *t, struct diversion_point point, enum privacy_place place,
                               const struct history_privacy_row *row)
{
	const char *restriction = "redirection_restriction";
	const enum presentation due = row->hides ? PRESENTATION_RESTRICTED : PRESENTATION_ALLOWED;
	struct call *call = diverted_response_gives(t, point, with_privacy(place, row->privacy),
	                                            row->hides ? IS(restriction, due)
	                                                       : IF_PRESENT(restriction, IS(restriction, due)));

	expect_no_more(call, "CPG", IS_NOT(restriction, due));
}
