/* When the INVITE goes, and the number that it is for. */
#include "tp/ts186002-3/steps/numbers.h"
#include "tp/ts186002-3/suite.h"

#define TO_IS_A_PHONE TEXT("To.user", "phone")

static struct term addressed_to(const char *number)
{
	return ALL(TEXT("To.number", number), TEXT("request_uri.number", number));
}

/* The digits are the number as the ISUP side writes it. The last two come in SAMs. */
static void digits_give_invite(struct call *call, enum nature_of_address nature, const char *digits,
                               struct term invite)
{
	dial_in_three_parts_as(call, IS("called.nature", nature), digits, true);
	expect_invite(call, CARRIES(IAM), invite);
	expect_ringing_and_answer_on_isup(call);
}

TP(TP301001,
   .title = "A number with the end-of-pulsing digit gives the INVITE at once",
   .clause = "7.1 1) a)",
   .broken_by = "remove isup from INVITE; delay INVITE")
{
	struct call *call = complete_number_gives_invite(t, BY_END_OF_PULSING);

	expect_also(look_back(call, "INVITE"), DIGITS("called.digits", sip_side_number(call)),
	            parts_as_sent(call, IAM, "cpc tmr calling"));
	expect_ringing_and_answer_on_isup(call);
}

TP(TP301002,
   .title = "A number of the greatest length gives the INVITE at once",
   .clause = "7.1 1) b)",
   .broken_by = "remove isup from INVITE; delay INVITE")
{
	expect_ringing_and_answer_on_isup(complete_number_gives_invite(t, BY_GREATEST_LENGTH));
}

TP(TP301003,
   .title = "A number that analysis shows to be complete gives the INVITE at once",
   .clause = "7.1 1) c)",
   .broken_by = "remove isup from INVITE; delay INVITE")
{
	expect_ringing_and_answer_on_isup(complete_number_gives_invite(t, BY_ANALYSIS));
}

TP(TP301004,
   .title = "A number of open length gives the INVITE when TOIW1 expires",
   .clause = "7.1 1) d)",
   .waits_for = TIMER(Tiw1),
   .broken_by = "add INVITE after sent IAM; delay INVITE")
{
	expect_ringing_and_answer_on_isup(expiry_gives_invite(t));
}

TP(TP301028,
   .title = "To has the called number",
   .clause = "7.1.2",
   .broken_by = "change To.number in INVITE")
{
	struct call *call = call_new(t);

	iam_gives_invite(call, ANYTHING, national_number_in(call, "To.number", sip_side_number(call)));
}

TP(TP301029,
   .title = "A sip: URI in To has user=phone",
   .clause = "7.1.2",
   .broken_by = "remove To.user from INVITE")
{
	struct call *call = call_new(t);

	iam_gives_invite(call, ANYTHING,
	                 ALL(national_number_in(call, "To.number", sip_side_number(call)), TO_IS_A_PHONE));
}

TP(TP301030,
   .title = "To has the digits of the IAM and the SAMs",
   .clause = "7.1.2",
   .selection = "NOT PICS 1/9",
   .broken_by = "change To.number in INVITE")
{
	struct call *call = call_new(t);
	const char *number = pixit_number(call, known_length);

	digits_give_invite(call, NATURE_NATIONAL, number, national_number_in(call, "To.number", number));
}

TP(TP301031,
   .title = "After SAMs too, a sip: URI in To has user=phone",
   .clause = "7.1.2",
   .selection = "NOT PICS 1/9",
   .broken_by = "remove To.user from INVITE")
{
	struct call *call = call_new(t);
	const char *number = pixit_number(call, known_length);

	digits_give_invite(call, NATURE_NATIONAL, number,
	                   ALL(national_number_in(call, "To.number", number), TO_IS_A_PHONE));
}

TP(TP301032,
   .title = "The encapsulated IAM has the hop counter, less one",
   .clause = "7.1.4",
   .selection = "PICS 4/3",
   .broken_by = "set hop_counter to 20 in INVITE")
{
	iam_gives_invite(call_new(t), IS("hop_counter", SOME_HOPS), IS("hop_counter", SOME_HOPS - 1));
}

TP(TP301033,
   .title = "An international called number goes into To and the Request-URI with a +",
   .clause = "7.1.2",
   .selection = "PICS 1/9 AND PICS 1/8",
   .broken_by = "change To.number in INVITE")
{
	struct call *call = call_new(t);
	const char *number = global_number(call, sip_side_number(call));

	iam_gives_invite(
		call,
		ALL(IS("called.nature", NATURE_INTERNATIONAL), CALLED(format("%s" END_OF_PULSING, number + 1))),
		addressed_to(number));
}

TP(TP301034,
   .title = "A national called number goes into To and the Request-URI with the country code",
   .clause = "7.1.2",
   .selection = "PICS 1/9 AND NOT PICS 1/8",
   .broken_by = "change To.number in INVITE")
{
	struct call *call = call_new(t);

	iam_gives_invite(call, ANYTHING, addressed_to(global_number(call, sip_side_number(call))));
}

TP(TP301035,
   .title = "An international number from an IAM and SAMs goes into To and the Request-URI with a +",
   .clause = "7.1.2",
   .selection = "PICS 1/9 AND PICS 1/8",
   .broken_by = "change To.number in INVITE")
{
	struct call *call = call_new(t);
	const char *number = global_number(call, pixit_number(call, known_length));

	digits_give_invite(call, NATURE_INTERNATIONAL, number + 1, addressed_to(number));
}

TP(TP301036,
   .title = "A national number from an IAM and SAMs goes into To and the Request-URI with the country code",
   .clause = "7.1.2",
   .selection = "PICS 1/9 AND NOT PICS 1/8",
   .broken_by = "change To.number in INVITE")
{
	struct call *call = call_new(t);
	const char *number = pixit_number(call, known_length);

	digits_give_invite(call, NATURE_NATIONAL, number, addressed_to(global_number(call, number)));
}
