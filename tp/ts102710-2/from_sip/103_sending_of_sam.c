#include "tp/ts102710-2/suite.h"

/* The called number in three pieces. The last two differ in length where they can, so that neither passes for
 * the other. */
struct pieces {
	const char *first;
	const char *second;
	const char *third;
};

static struct pieces dial_in_pieces(struct call *call)
{
	const char *first = number_lacking(call, pixit_of(test_of(call))->numbers.overlap_digits);
	const char *rest = text_after(isup_side_number(call), first);

	return (struct pieces){ first, format("%.1s", rest), rest + 1 };
}

static struct request *preamble_first_digits(struct call *call, const char *digits)
{
	preamble_begin(test_of(call));

	struct request *invite = sip_invite(call, DIAL(global_number(call, digits)));

	expect_call_set_up(call);
	preamble_end(test_of(call));
	return invite;
}

/* Only the last piece may be followed by the end-of-pulsing digit. */
static struct term sam_with(const char *digits, bool last)
{
	return last ? DIGITS("subsequent.digits", digits) : TEXT("subsequent.digits", digits);
}

static void expect_no_more_digits(struct call *call)
{
	expect_no_more(call, "SAM", TEXT_IS_NOT("subsequent.digits", END_OF_PULSING));
}

static void info_gives_sam(struct call *call, const char *digits, bool last)
{
	expect_silence(call);

	struct request *info = sip_send(call, "INFO", TEXT("session_info.digits", digits));

	isup_expect(call, SAM, sam_with(digits, last));
	sip_expect_response_to(info, 200);
}

/* The gateway may refuse the earlier INVITE at once (case B), or only when the next one comes (case A). */
static struct request *invite_gives_sam(struct call *call, struct request *earlier, const char *number,
                                        const char *new_digits)
{
	expect_silence_but(call, ANYTHING_ON_SIP);

	struct request *invite = sip_invite(call, DIAL(global_number(call, number)));

	isup_expect(call, SAM, sam_with(new_digits, text_equal(number, isup_side_number(call))));
	sip_expect_response_to(earlier, 484);
	return invite;
}

TP(TP_103_001,
   .title = "Digits in INFO requests go on in SAMs",
   .clause = "7.2.3.1.3A.2",
   .selection = "PICS 6.2.3/1",
   .variants = "supported required",
   .ss7_only = true,
   .broken_by = "drop 183; drop SAM; change subsequent.digits in SAM")
{
	struct call *call = call_new(t);
	const struct pieces digits = dial_in_pieces(call);

	sip_invite(call, DIAL(global_number(call, digits.first)),
	           HEADER(variant_is(t, "required") ? "Require" : "Supported", "100rel"));
	expect_call_set_up(call);
	sip_expect_response(call, 183, ANY(HAS("Require", "100rel"), HAS("Supported", "100rel")));
	info_gives_sam(call, digits.second, false);
	info_gives_sam(call, digits.third, true);
	expect_no_more_digits(call);
}

TP(TP_103_002,
   .title = "The new digits of each further INVITE go on in a SAM",
   .clause = "7.2.3.1.3A.3",
   .selection = "PICS 6.2.3/2",
   .ss7_only = true,
   .broken_by = "drop SAM; change subsequent.digits in SAM; drop 484")
{
	struct call *call = call_new(t);
	const struct pieces digits = dial_in_pieces(call);
	struct request *invite = preamble_first_digits(call, digits.first);

	invite = invite_gives_sam(call, invite, format("%s%s", digits.first, digits.second), digits.second);
	invite = invite_gives_sam(call, invite, isup_side_number(call), digits.third);
	isup_stimulus(call, ACM, CALLEE_FREE);
	sip_expect_response_to(invite, 180);
}

TP(TP_103_003,
   .title = "A further INVITE with no more digits gets 484 and gives no SAM",
   .clause = "7.2.3.1.3A.3",
   .selection = "PICS 6.2.3/2",
   .variants = "as_many fewer",
   .ss7_only = true,
   .erratum = "The flow's case A shows the 484 for the first INVITE. The case follows the text, which refuses "
              "the second.",
   .broken_by = "drop 484; add SAM after 484")
{
	struct call *call = call_new(t);
	const struct pieces digits = dial_in_pieces(call);
	const char *number = format("%s%s", digits.first, digits.second);

	preamble_first_digits(call, number);
	sip_invite(call, DIAL(global_number(call, variant_is(t, "fewer") ? digits.first : number)));
	sip_expect_response(call, 484);
	expect_no(call, "SAM");
}
