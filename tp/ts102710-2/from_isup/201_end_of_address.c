#include "tp/steps/overlap.h"
#include "tp/ts102710-2/suite.h"

/* A gateway that misses the end of the address sends the INVITE too, but only when Ti/w1 expires. */
static void number_gives_invite_at_once(struct call *call, const char *digits)
{
	const struct test *t = test_of(call);

	isup_send(call, IAM, CALLED(digits));
	timer_started(call);
	if (!ends_before(t, pixit_of(t)->timers.response, Tiw1))
		expect_no_wait_for(call, Tiw1);
	expect_invite(call);
}

static void invite_starts_tiw2(struct call *call)
{
	timer_started_with(expect_invite(call));
	expect_expiry(call, Tiw2);
	isup_expect(call, ACM, NO_CALLEE_STATUS);
}

TP(TP_201_008,
   .title = "The end-of-pulsing digit gives the INVITE",
   .clause = "7.2.3.2.1.4 a)",
   .broken_by = "drop INVITE; delay INVITE")
{
	struct call *call = call_new(t);

	number_gives_invite_at_once(call, format("%s" END_OF_PULSING, pixit_number(call, open_length)));
}

TP(TP_201_009,
   .title = "A number of the greatest national length gives the INVITE",
   .clause = "7.2.3.2.1.4 b)",
   .broken_by = "drop INVITE; delay INVITE")
{
	struct call *call = call_new(t);

	number_gives_invite_at_once(call, pixit_number(call, longest));
}

TP(TP_201_010,
   .title = "A number that the gateway knows to be complete gives the INVITE",
   .clause = "7.2.3.2.1.4 c)",
   .broken_by = "drop INVITE; delay INVITE")
{
	struct call *call = call_new(t);

	number_gives_invite_at_once(call, pixit_number(call, known_length));
}

TP(TP_201_011,
   .title = "When no more digits come, Ti/w1 gives the INVITE",
   .clause = "7.2.3.2.1.4 d)",
   .waits_for = TIMER(Tiw1),
   .ss7_only = true,
   .broken_by = "add INVITE after sent SAM; delay INVITE")
{
	struct call *call = call_new(t);

	dial_in_three_parts(call, pixit_number(call, open_length), false);
	timer_started(call);
	expect_expiry(call, Tiw1);
	expect_invite(call);
}

TP(TP_201_012,
   .title = "After the end-of-pulsing digit, Ti/w2 gives an early ACM",
   .clause = "7.2.3.2.1.4",
   .waits_for = TIMER(Tiw2),
   .ss7_only = true,
   .broken_by = "add ACM after INVITE; delay ACM")
{
	struct call *call = call_new(t);

	complete_number_in_sam(call, pixit_number(call, open_length), true);
	invite_starts_tiw2(call);
}

TP(TP_201_013,
   .title = "After a number of the greatest length, Ti/w2 gives an early ACM",
   .clause = "7.2.3.2.1.4",
   .waits_for = TIMER(Tiw2),
   .ss7_only = true,
   .broken_by = "add ACM after INVITE; delay ACM")
{
	struct call *call = call_new(t);

	complete_number_in_sam(call, pixit_number(call, longest), false);
	invite_starts_tiw2(call);
}

TP(TP_201_014,
   .title = "After a number known to be complete, Ti/w2 gives an early ACM",
   .clause = "7.2.3.2.1.4",
   .waits_for = TIMER(Tiw2),
   .ss7_only = true,
   .broken_by = "add ACM after INVITE; delay ACM")
{
	struct call *call = call_new(t);

	complete_number_in_sam(call, pixit_number(call, known_length), false);
	invite_starts_tiw2(call);
}

TP(TP_201_015,
   .title = "The INVITE's XML says that the number is complete",
   .clause = "7.2.3.2.1.4",
   .selection = "PICS 6.2.3/3",
   .variants = "end_of_pulsing longest known_length",
   .ss7_only = true,
   .former_row = "main",
   .broken_by = "remove xml.sending_complete from INVITE")
{
	struct call *call = call_new(t);

	if (variant_is(t, "end_of_pulsing"))
		complete_number_in_sam(call, pixit_number(call, open_length), true);
	else if (variant_is(t, "longest"))
		complete_number_in_sam(call, pixit_number(call, longest), false);
	else
		complete_number_in_sam(call, pixit_number(call, known_length), false);
	expect_invite(call, PRESENT("xml.sending_complete"));
}

TP(TP_201_018,
   .title = "A SAM after the ACM of Ti/w2 is ignored",
   .clause = "7.2.3.2.1a.3",
   .ss7_only = true,
   .erratum = "The clause is printed as 7.2.3.2.1.1a.3.",
   .waits_for = TIMER(Tiw2),
   .broken_by = "add INVITE after ACM; add REL after ACM; delay ACM")
{
	struct call *call = call_new(t);

	complete_number_in_sam(call, pixit_number(call, known_length), false);
	invite_starts_tiw2(call);
	take_further_progress(call);
	digit_is_ignored(call);
}
