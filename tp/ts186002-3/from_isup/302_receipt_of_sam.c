/* SAMs after the INVITE. */
#include "tp/steps/continuity.h"
#include "tp/steps/overlap.h"
#include "tp/ts186002-3/steps/continuity.h"
#include "tp/ts186002-3/steps/numbers.h"
#include "tp/ts186002-3/suite.h"

#define ERRATUM_FIRST_SAM \
	"The flow has no INVITE for the SAM that comes before the COT, though the text demands one for every " \
	"SAM. It may come at once or not at all; if it waits for the COT, the row is `inconc`."
#define ERRATUM_FIRST_INVITE \
	"The text also puts the first INVITE after the COT; the case follows the flow and the selection."
#define ERRATUM_NO_TIMERS "TOIW2 and TOIW3 cannot run before there is an INVITE, so they are not judged."
#define OVERLAP_FAULTS \
	"drop second INVITE; change To.number in second INVITE; add ACM after ACK; " \
	"remove P-Asserted-Identity from second INVITE"

static struct term has_digits_so_far(const struct dialling *dialling)
{
	const char *digits = digits_so_far(dialling);

	return ALL(CARRIES(IAM), national_number_in(dialling->call, "request_uri.number", digits),
	           national_number_in(dialling->call, "To.number", digits));
}

/* More than an IAM must have, so that a later INVITE has something to lose. */
static struct term further_contents(void)
{
	return ALL(IS("cpc", CATEGORY_PAYPHONE), from_the_access());
}

/* Whatever the IAM gave the first INVITE. By now the COT may have come, and a History-Info ends with
 * the longer number. */
static struct term other_contents_of(const struct message *first)
{
	static const char *const headers[] = { "From",         "P-Asserted-Identity", "Privacy",
		                               "Max-Forwards", "Accept-Language",     "History-Info.entries",
		                               "User-to-User" };
	struct term terms = UNCHANGED_BUT(first, WHOLE_ISUP, "called.digits", "nci.continuity_check");

	EACH(header, headers, COUNT_OF(headers))
		terms = ALL(terms, UNCHANGED(first, *header));
	return terms;
}

static const struct message *expect_next_invite(const struct dialling *dialling)
{
	return expect_invite(dialling->call, has_digits_so_far(dialling), same_call(dialling), WITH_SDP,
	                     other_contents_of(dialling->first_invite),
	                     parts_as_sent(dialling->call, IAM, "calling cpc atp.hlc"));
}

/* The INVITE before it is then refused, as a callee would. */
static void expect_superseding_invite(const struct dialling *dialling)
{
	timer_started_with(expect_next_invite(dialling));
	sip_refuse_earlier(dialling->call, 484);
	sip_expect_request(dialling->call, "ACK");
}

/*
 * The SAM goes when TOIW2 is half over, so that a timer that is not restarted expires too early. `silences`
 * counts those from the timer's start to the SAM. The step ends just before the new expiry.
 */
static void digit_restarts_tiw2(struct dialling *dialling, long silences)
{
	struct test *t = test_of(dialling->call);
	const usec_t half = pixit_of(t)->timers.Tiw2 / 2;
	const usec_t spent = silences * pixit_of(t)->timers.silence;

	require_time_for(t, half, Tiw2);
	require(t, !look_ahead_for(dialling->call, spent < half ? half - spent : 0, "ACM", ANYTHING),
	        "preamble: the gateway sent an ACM before the SAM, so TOIW2 is not running");
	send_next_digit(dialling);
	expect_superseding_invite(dialling);
	expect_expiry(dialling->call, Tiw2);
}

static void digit_stops_tiw3(struct dialling *dialling)
{
	const struct pixit *pixit = pixit_of(test_of(dialling->call));

	refuse_as_incomplete(dialling, 484);
	send_next_digit(dialling);
	expect_next_invite(dialling);
	look_ahead_for(dialling->call, pixit->timers.Tiw3 + pixit_tolerance(pixit, pixit->timers.Tiw3), "REL",
	               ANYTHING);
	expect_no(dialling->call, "REL");
}

static struct dialling dial_awaiting(struct test *t, enum condition condition)
{
	struct dialling dialling = dialling_new(t);

	send_iam_awaiting(dialling.call, condition, ALL(CALLED(digits_so_far(&dialling)), further_contents()));
	return dialling;
}

static void overlap_after_waiting(struct test *t, enum condition condition)
{
	struct dialling dialling = dial_awaiting(t, condition);

	send_next_digit(&dialling);
	meet(dialling.call, condition);
	dialling.first_invite = expect_invite(dialling.call, has_digits_so_far(&dialling));
	digit_restarts_tiw2(&dialling, 1);
	expect_ringing_and_answer_on_isup(dialling.call);
}

static void overlap_with_preconditions(struct test *t, enum condition condition)
{
	const long most_silences = has_bearer(condition) ? 6 : 5;

	fit_silences(t, most_silences, Tiw2);

	struct dialling dialling = dial_awaiting(t, condition);
	struct call *call = dialling.call;

	dialling.first_invite = expect_invite(call, has_digits_so_far(&dialling), WITH_PRECONDITIONS);
	send_next_digit(&dialling);

	const bool at_once = look_ahead(call, silence, "INVITE");
	const long silences = most_silences - (at_once ? 3 : 0);

	/* Only the last SAM restarts the timer. */
	require_time_for(t, silences * pixit_of(t)->timers.silence, Tiw2);
	if (at_once)
		expect_superseding_invite(&dialling);
	meet_with_preconditions(call, condition);
	require(t, at_once || !look_ahead(call, silence, "INVITE"),
	        "the INVITE for the SAM waited for the COT, and so no UPDATE is due");
	expect_confirmation(call, condition);
	digit_restarts_tiw2(&dialling, silences);
	expect_ringing_and_answer_on_isup(call);
}

/* The flows leave out the ACM that the expiry of TOIW2 gives. */
static void digit_after_expiry_is_ignored(struct call *call, usec_t longest_wait)
{
	await_acm(call, longest_wait);
	isup_tolerate(call, ACM);
	take_progress_short_of_alerting(call);
	digit_is_ignored(call);
	expect_ringing_and_answer_on_isup(call);
}

TP(TP302001,
   .title = "En bloc, a SAM after the INVITE is ignored",
   .clause = "7.2",
   .selection = "PICS 3/1",
   .broken_by = "add INVITE after sent SAM")
{
	struct call *call = call_new(t);

	preamble_begin(t);
	isup_send(call, IAM, CALLED(pixit_number(call, known_length)));
	expect_invite(call);
	preamble_end(t);
	isup_tolerate(call, ACM);
	digit_is_ignored(call);
	expect_ringing_and_answer_on_isup(call);
}

TP(TP302002,
   .title = "With overlap, each SAM gives a new INVITE with all digits so far",
   .clause = "7.2.1",
   .selection = "PICS 3/2 AND PICS 1/5",
   .variants = "pending refused",
   .waits_for = TIMER(Tiw2),
   .erratum = "TOIW3 never runs in the flow, so nothing there shows that a SAM stops it. The variant "
              "`refused` sends the second 484 before the last SAM.",
   .broken_by = "drop second INVITE; change To.number in second INVITE; add REL after sent second SAM")
{
	struct dialling dialling = start_overlap(t, further_contents(), CARRIES(IAM));

	send_next_digit(&dialling);
	expect_superseding_invite(&dialling);
	if (variant_is(t, "refused"))
		digit_stops_tiw3(&dialling);
	else
		digit_restarts_tiw2(&dialling, 1);
	expect_ringing_and_answer_on_isup(dialling.call);
}

TP(TP302003,
   .title = "Overlap begins after the COT for a check of this circuit",
   .clause = "7.2.1",
   .selection = "PICS 3/2 AND NOT PICS 4/15 AND PICS 1/5 AND PICS 4/2",
   .waits_for = TIMER(Tiw2),
   .broken_by = OVERLAP_FAULTS)
{
	overlap_after_waiting(t, CHECK_OF_THIS_CIRCUIT);
}

TP(TP302004,
   .title = "Overlap begins after the COT for a check of a previous circuit",
   .clause = "7.2.1",
   .selection = "PICS 3/2 AND NOT PICS 4/15 AND PICS 1/5 AND PICS 4/2",
   .waits_for = TIMER(Tiw2),
   .broken_by = OVERLAP_FAULTS)
{
	overlap_after_waiting(t, CHECK_OF_PREVIOUS_CIRCUIT);
}

TP(TP302005,
   .title = "After a SAM too, a failed check gives no INVITE",
   .clause = "7.2.1",
   .selection = "PICS 3/2 AND NOT PICS 4/15 AND PICS 1/5 AND PICS 4/2",
   .erratum = ERRATUM_NO_TIMERS,
   .broken_by = "add INVITE after sent COT")
{
	struct dialling dialling = dial_awaiting(t, CHECK_OF_THIS_CIRCUIT);

	send_next_digit(&dialling);
	isup_stimulus(dialling.call, COT, CONTINUITY(NO));
	expect_no(dialling.call, "INVITE");
}

TP(TP302006,
   .title = "After a SAM too, the expiry of T8 gives a REL and no INVITE",
   .clause = "7.2.1",
   .selection = "PICS 3/2 AND NOT PICS 4/15 AND PICS 1/5 AND PICS 4/2",
   .waits_for = TIMER(T8),
   .erratum = ERRATUM_NO_TIMERS,
   .broken_by = "add INVITE after REL; drop REL")
{
	struct dialling dialling = dial_awaiting(t, CHECK_OF_THIS_CIRCUIT);

	send_next_digit(&dialling);
	expect_expiry(dialling.call, T8);
	isup_expect(dialling.call, REL);
	expect_silence(dialling.call);
}

TP(TP302007,
   .title = "Overlap goes on after the UPDATE for a check of this circuit",
   .clause = "7.2.1",
   .selection = "PICS 3/2 AND PICS 4/5 AND PICS 4/15 AND PICS 1/5 AND PICS 4/2",
   .waits_for = TIMER(Tiw2),
   .erratum = ERRATUM_FIRST_SAM " " ERRATUM_FIRST_INVITE,
   .broken_by = OVERLAP_FAULTS)
{
	overlap_with_preconditions(t, CHECK_OF_THIS_CIRCUIT);
}

TP(TP302008,
   .title = "Overlap goes on after the UPDATE for a check of a previous circuit",
   .clause = "7.2.1",
   .selection = "PICS 3/2 AND PICS 4/5 AND PICS 4/15 AND PICS 1/5 AND PICS 4/2",
   .waits_for = TIMER(Tiw2),
   .erratum = ERRATUM_FIRST_SAM " " ERRATUM_FIRST_INVITE,
   .broken_by = OVERLAP_FAULTS)
{
	overlap_with_preconditions(t, CHECK_OF_PREVIOUS_CIRCUIT);
}

TP(TP302009,
   .title = "Overlap begins after the COT and a forward bearer",
   .clause = "7.2.1",
   .selection = "PICS 3/2 AND NOT PICS 4/15 AND PICS 1/4 AND PICS 4/2",
   .variants = EITHER_ORDER,
   .waits_for = TIMER(Tiw2),
   .erratum = "The selection prints NOT PICS 4/2, though the gateway awaits a COT. It is PICS 4/2 here, as in "
              "the next three purposes.",
   .broken_by = OVERLAP_FAULTS)
{
	overlap_after_waiting(t, FORWARD_BEARER);
}

TP(TP302010,
   .title = "Overlap begins after the COT and the APM that says that the bearer is connected",
   .clause = "7.2.1",
   .selection = "PICS 3/2 AND NOT PICS 4/15 AND PICS 1/4 AND PICS 4/2",
   .variants = EACH_NOTIFIED_SET_UP,
   .erratum = ERRATUM_UNTUNNELLED,
   .waits_for = TIMER(Tiw2),
   .broken_by = OVERLAP_FAULTS)
{
	overlap_after_waiting(t, notified_set_up(t));
}

TP(TP302011,
   .title = "Overlap begins after the COT and a backward bearer",
   .clause = "7.2.1",
   .selection = "PICS 3/2 AND NOT PICS 4/15 AND PICS 1/4 AND PICS 4/2",
   .variants = EITHER_ORDER,
   .waits_for = TIMER(Tiw2),
   .broken_by = OVERLAP_FAULTS)
{
	overlap_after_waiting(t, BACKWARD_BEARER);
}

TP(TP302012,
   .title = "Overlap begins after the COT and a tunnelled bearer",
   .clause = "7.2.1",
   .selection = "PICS 3/2 AND NOT PICS 4/15 AND PICS 1/4 AND PICS 4/2",
   .variants = EITHER_ORDER,
   .waits_for = TIMER(Tiw2),
   .broken_by = OVERLAP_FAULTS)
{
	overlap_after_waiting(t, TUNNELLED_BEARER);
}

TP(TP302013,
   .title = "Overlap goes on after the UPDATE for the COT and a forward bearer",
   .clause = "7.2.1",
   .selection = "PICS 3/2 AND PICS 4/5 AND PICS 4/15 AND PICS 1/4 AND PICS 4/2",
   .variants = EITHER_ORDER,
   .waits_for = TIMER(Tiw2),
   .erratum = ERRATUM_FIRST_SAM,
   .broken_by = OVERLAP_FAULTS)
{
	overlap_with_preconditions(t, FORWARD_BEARER);
}

TP(TP302014,
   .title = "Overlap goes on after the UPDATE for the COT and the APM that says that the bearer is connected",
   .clause = "7.2.1",
   .selection = "PICS 3/2 AND PICS 4/5 AND PICS 4/15 AND PICS 1/4 AND PICS 4/2",
   .variants = EACH_NOTIFIED_SET_UP,
   .waits_for = TIMER(Tiw2),
   .erratum = ERRATUM_FIRST_SAM " " ERRATUM_UNTUNNELLED,
   .broken_by = OVERLAP_FAULTS)
{
	overlap_with_preconditions(t, notified_set_up(t));
}

TP(TP302015,
   .title = "Overlap goes on after the UPDATE for the COT and a backward bearer",
   .clause = "7.2.1",
   .selection = "PICS 3/2 AND PICS 4/5 AND PICS 4/15 AND PICS 1/4 AND PICS 4/2",
   .variants = EITHER_ORDER,
   .waits_for = TIMER(Tiw2),
   .erratum = ERRATUM_FIRST_SAM,
   .broken_by = OVERLAP_FAULTS)
{
	overlap_with_preconditions(t, BACKWARD_BEARER);
}

TP(TP302016,
   .title = "Overlap goes on after the UPDATE for the COT and a tunnelled bearer",
   .clause = "7.2.1",
   .selection = "PICS 3/2 AND PICS 4/5 AND PICS 4/15 AND PICS 1/4 AND PICS 4/2",
   .variants = EITHER_ORDER,
   .waits_for = TIMER(Tiw2),
   .erratum = ERRATUM_FIRST_SAM,
   .broken_by = OVERLAP_FAULTS)
{
	overlap_with_preconditions(t, TUNNELLED_BEARER);
}

TP(TP302017,
   .title = "A SAM restarts TOIW2, and one after its expiry is ignored",
   .clause = "7.2.1",
   .selection = "PICS 3/2 AND PICS 1/4",
   .waits_for = TIMER(Tiw2),
   .broken_by = "add ACM after sent SAM; drop second INVITE")
{
	const usec_t tiw2 = pixit_of(t)->timers.Tiw2;
	struct dialling dialling = start_overlap(t, further_contents(), CARRIES(IAM));

	digit_restarts_tiw2(&dialling, 1);
	digit_after_expiry_is_ignored(dialling.call, 2 * pixit_tolerance(pixit_of(t), tiw2));
}

TP(TP302018,
   .title = "En bloc, a SAM after the expiry of TOIW2 is ignored",
   .clause = "7.2.1",
   .selection = "PICS 3/1 AND PICS 3/8",
   .waits_for = TIMER(Tiw2),
   .erratum = "The flow has one SAM before the INVITE. The case sends two, and the second completes the "
              "number.",
   .broken_by = "drop INVITE; add INVITE after ACM")
{
	struct call *call = call_new(t);

	dial_in_three_parts(call, pixit_number(call, known_length), false);
	expect_invite(call, CARRIES(IAM));
	digit_after_expiry_is_ignored(call, pixit_of(t)->timers.Tiw2);
}
