#include "tp/ts102710-2/service_steps/diverted_backward.h"

#include "tp/steps/from_sip.h"

const struct option_row option_rows[] = {
	{ "VA_01", DIVERSION_NOTIFICATION_UNKNOWN, true },
	{ "VA_02", DIVERSION_PRESENTED_WITH_NUMBER, false },
	{ "VA_03", DIVERSION_PRESENTED_WITHOUT_NUMBER, true },
};

const struct value_row restriction_rows[] = { { "VA_01", PRESENTATION_ALLOWED },
	                                      { "VA_02", PRESENTATION_RESTRICTED } };

struct term one_entry(void)
{
	return ALL(IS(HISTORY("entries"), 1), TEXT(HISTORY("last.index"), "1"), PRESENT(HISTORY("last.cause")));
}

struct term two_entries(void)
{
	return ALL(IS(HISTORY("entries"), 2), TEXT(HISTORY("second_last.uri"), "sip:unknown@unknown.invalid"),
	           TEXT(HISTORY("second_last.index"), "1"), TEXT(HISTORY("last.index"), "1.1"));
}

static struct term target_is(struct party target)
{
	return TEXT(HISTORY("last.number"), target.global);
}

struct term diverting_for(struct call *call, enum redirecting_reason reason)
{
	return ALL(diverting(call), IS("diversion.reason", reason));
}

struct call *preamble_before_diversion(struct test *t, enum isup_type type)
{
	struct call *call = preamble_iam_received(t, ASKS_FOR_HISTORY);

	if (type != ACM)
		preamble_progress(call, 180, CALLEE_FREE);
	return call;
}

void diversion_is_kept_quiet(struct test *t, enum isup_type type)
{
	struct call *call = preamble_before_diversion(t, type);

	isup_stimulus(call, type, diverting(call),
	              IS("diversion.notification", DIVERSION_PRESENTATION_NOT_ALLOWED));
	expect_no(call, "181");
	expect_no_more(call, "181");
	expect_answerable(call);
}

struct call *preamble_forwarded(struct test *t, enum redirecting_reason reason)
{
	struct call *call = preamble_before_diversion(t, ACM);

	preamble_progress(call, 181, diverting_for(call, reason));
	return call;
}

void preamble_alerting(struct call *call, struct term progress)
{
	preamble_begin(test_of(call));
	isup_send(call, CPG, EVENT(EVENT_ALERTING), progress);
	sip_expect_response(call, 180);
	preamble_end(test_of(call));
}

/* There was one diversion, so a further 181 may repeat what the first said of it, but not say otherwise. */
static void expect_history_kept(struct call *call, const struct message *forwarded)
{
	static const char *const fields[] = { HISTORY("last.number"), HISTORY("last.cause"),
		                              HISTORY("second_last.reason") };

	EACH(field, fields, COUNT_OF(fields))
		if (message_text(forwarded, *field))
			expect_no_more(call, "181", TEXT_IS_NOT(*field, message_text(forwarded, *field)));
	if (message_meets(forwarded, entry_privacy("last", true)))
		expect_no_more(call, "181", entry_privacy("last", false));
}

static const struct message *diversion_gives_181(struct call *call, enum isup_type type, struct term sent,
                                                 struct term expected)
{
	isup_stimulus(call, type, diverting(call), sent);

	const struct message *forwarded = sip_expect_response(call, 181, expected);

	expect_history_kept(call, forwarded);
	return forwarded;
}

static const struct message *target_gives_181(struct test *t, enum isup_type type,
                                              enum nature_of_address nature, struct term sent,
                                              struct term history)
{
	struct call *call = preamble_before_diversion(t, type);
	const struct party target = party_new(call, nature);

	return diversion_gives_181(call, type, ALL(party_in("redirection_number", target), sent),
	                           ALL(history, target_is(target)));
}

const struct message *number_gives_181(struct test *t, enum isup_type type, enum nature_of_address nature,
                                       struct term history)
{
	return target_gives_181(t, type, nature, ANYTHING, history);
}

void reason_gives_181(struct test *t, enum isup_type type, enum redirecting_reason reason, struct term history)
{
	target_gives_181(t, type, NATURE_NATIONAL, IS("diversion.reason", reason), history);
}

void option_gives_181(struct test *t, enum isup_type type, const struct option_row *row, struct term history)
{
	diversion_gives_181(preamble_before_diversion(t, type), type, IS("diversion.notification", row->option),
	                    ALL(history, entry_privacy("last", row->hidden)));
}

void later_message_gives_response(struct call *call, enum isup_type type, struct term sent,
                                  struct term expected)
{
	isup_stimulus(call, type, type == CPG ? EVENT(EVENT_ALERTING) : ANYTHING, sent);
	sip_expect_response(call, type == CPG ? 180 : 200, expected);
}

void later_number_gives_response(struct call *call, enum isup_type type, struct term sent, struct term expected)
{
	const struct party target = party_new(call, nature_variant(test_of(call)));

	later_message_gives_response(call, type, ALL(sent, party_in("redirection_number", target)),
	                             ALL(expected, target_is(target)));
}
