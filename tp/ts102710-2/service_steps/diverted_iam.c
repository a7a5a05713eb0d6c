#include "tp/ts102710-2/service_steps/diverted_iam.h"

#include "tp/steps/from_isup.h"

enum {
	/* So that the first party is not also the one who diverted last */
	USUAL_DIVERSIONS = 2,
};

static struct diverted_call diverted_call(struct test *t, enum cause_place place,
                                          enum nature_of_address original, enum nature_of_address redirecting)
{
	struct call *call = call_new(t);
	const struct party first = party_new(call, original);

	return (struct diverted_call){ call, place, first, party_new(call, redirecting) };
}

const char *entry_field(long entry, const char *part)
{
	return format(HISTORY("e%ld.%s"), entry, part);
}

/* Group 305 prints the cause in both places. */
static struct term diverted_from(long entry, enum cause_place place)
{
	const struct term parameter = PRESENT(entry_field(entry + 1, "cause"));

	return place == CAUSE_PARAMETER ? parameter : ANY(PRESENT(entry_field(entry, "reason")), parameter);
}

/* An entry for each diversion and one more, each a level below the one before. */
static struct term diversions(long count, enum cause_place place)
{
	struct term entries = ALL(IS(HISTORY("entries"), count + 1), TEXT(HISTORY("e1.index"), "1"));
	const char *index = "1";

	for (long entry = 1; entry <= count; entry++) {
		index = format("%s.1", index);
		entries =
			ALL(entries, diverted_from(entry, place), TEXT(entry_field(entry + 1, "index"), index));
	}
	return entries;
}

void send_diverted_iam(struct diverted_call diverted, struct term iam)
{
	isup_send(diverted.call, IAM, party_in("original_called", diverted.original),
	          party_in("redirecting", diverted.redirecting), IS("redirection.indicator", CALL_DIVERTED),
	          IS("redirection.counter", USUAL_DIVERSIONS), IS("redirection.reason", REDIRECTED_ON_BUSY),
	          iam);
}

void diverted_iam_gives_invite(struct diverted_call diverted, struct term iam, struct term invite)
{
	send_diverted_iam(diverted, iam);
	expect_invite(diverted.call, invite, diversions(USUAL_DIVERSIONS, diverted.place));
}

struct diverted_call national_diversion(struct test *t, enum cause_place place)
{
	return diverted_call(t, place, NATURE_NATIONAL, NATURE_NATIONAL);
}

void counter_gives_entries(struct test *t, enum cause_place place, long counter, struct term causes)
{
	struct diverted_call diverted = national_diversion(t, place);

	if (counter == 1)
		diverted.redirecting = diverted.original;
	send_diverted_iam(diverted, IS("redirection.counter", counter));
	expect_invite(diverted.call, diversions(counter, place), causes,
	              TEXT(HISTORY("e1.number"), diverted.original.global),
	              TEXT(entry_field(counter, "number"), diverted.redirecting.global),
	              TEXT(entry_field(counter + 1, "number"), sip_side_party(diverted.call).global));
}

void called_number_is_last(struct test *t, enum cause_place place, enum nature_of_address nature)
{
	const struct diverted_call diverted = national_diversion(t, place);
	const struct party callee = sip_side_party(diverted.call);
	const char *digits = nature == NATURE_NATIONAL ? callee.digits : callee.global + 1;

	diverted_iam_gives_invite(diverted,
	                          ALL(IS("called.nature", nature), CALLED(format("%s" END_OF_PULSING, digits))),
	                          TEXT(HISTORY("last.number"), callee.global));
}

void redirecting_number_is_second_last(struct test *t, enum cause_place place, enum nature_of_address nature)
{
	const struct diverted_call diverted = diverted_call(t, place, NATURE_NATIONAL, nature);

	diverted_iam_gives_invite(diverted, ANYTHING,
	                          TEXT(HISTORY("second_last.number"), diverted.redirecting.global));
}

void original_number_is_first(struct test *t, enum cause_place place, enum nature_of_address nature)
{
	const struct diverted_call diverted = diverted_call(t, place, nature, NATURE_NATIONAL);

	diverted_iam_gives_invite(diverted, ANYTHING, TEXT(HISTORY("e1.number"), diverted.original.global));
}

void presentation_gives_privacy(struct test *t, enum cause_place place, const char *field,
                                enum presentation presentation, const char *entry)
{
	diverted_iam_gives_invite(national_diversion(t, place), IS(field, presentation),
	                          entry_privacy(entry, presentation == PRESENTATION_RESTRICTED));
}
