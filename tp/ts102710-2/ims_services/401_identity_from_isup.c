#include "tp/steps/identities.h"
#include "tp/ts102710-2/suite.h"

#include <string.h>

#define WITHOUT_CALLER_ALLOWED OIP " AND NOT PICS 6.2.1/12"
#define ERRATUM_WITHOUT_CALLER \
	"A gateway with PICS 6.2.1/12 rejects such a call, so the selection leaves it out. An INR is " \
	"answered with no number."

#define NOT_ASSERTED ABSENT("P-Asserted-Identity")
#define NOT_PRIVATE LACKS("Privacy", "id")
#define PRIVATE HAS("Privacy", "id")
#define UNAVAILABLE TEXT("From.address", "sip:unavailable@unknown.invalid")
#define UNAVAILABLE_AT_ANY_HOST TEXT("From.username", "unavailable")
#define ANONYMOUS TEXT("From.address", "sip:anonymous@anonymous.invalid")

/* In place of a presentation */
enum {
	NOT_SENT = -1,
};

struct caller {
	struct call *call;
	/* As the two numbers are written in a URI. */
	const char *calling;
	const char *additional;
	/* The digits of those that may not be shown. */
	struct text_list withheld;
};

static struct caller iam_from(struct test *t, int calling, int additional)
{
	struct call *call = call_new(t);
	const struct party shown = party_new(call, NATURE_NATIONAL);

	isup_send(call, IAM, calling == NOT_SENT ? ABSENT("calling") : IS("calling.presentation", calling),
	          additional == NOT_SENT
	                  ? ANYTHING
	                  : additional_party(ADDITIONAL_CALLING_NUMBER, shown, SHOWN_AS(additional)));

	struct caller caller = { .call = call,
		                 .calling = isup_side_party(call).global,
		                 .additional = shown.global };

	if (calling != NOT_SENT && calling != PRESENTATION_ALLOWED)
		text_list_add(call, &caller.withheld, isup_side_number(call));
	if (additional == PRESENTATION_RESTRICTED)
		text_list_add(call, &caller.withheld, shown.digits);
	return caller;
}

/* From must not give away in a display name or a parameter what its URI withholds. */
static void expect_caller(struct caller caller, struct term terms)
{
	const struct message *invite = expect_invite(caller.call, terms);
	const char *from = message_text(invite, "From");

	EACH(digits, caller.withheld.items, caller.withheld.count)
		if (from && strstr(from, *digits))
			expect_also(invite, TEXT_IS_NOT("From", from));
}

static void expect_identity(struct caller caller, struct term from, struct term privacy)
{
	expect_caller(caller, ALL(TEXT("P-Asserted-Identity.number", caller.calling), from, privacy));
}

static void expect_no_identity(struct caller caller, struct term from, struct term privacy)
{
	expect_caller(caller, ALL(NOT_ASSERTED, from, privacy));
}

/* The additional number, or the one that the network provides, which only the PIXIT can tell from a wrong one.
 */
static void expect_shown_or_provided(struct caller caller, const struct message *invite)
{
	struct test *t = test_of(caller.call);
	const struct party callee = sip_side_party(caller.call);
	const char *provided = pixit_of(t)->numbers.provided_caller;

	if (provided) {
		expect_also(invite, TEXT("From.number", caller.additional, format("+%s", provided)));
		return;
	}
	/* No network provides the callee's number for the caller. */
	if (message_meets(invite,
	                  ANY(ABSENT("From.number"), TEXT("From.number", callee.global, callee.digits))))
		expect_also(invite, TEXT("From.number", caller.additional));
	require(t, message_meets(invite, TEXT("From.number", caller.additional)),
	        "From does not have the additional number: if the network provides its number, set "
	        "numbers.provided_caller in the PIXIT");
}

TP(TP_401_024,
   .title = "With neither number, From is unavailable",
   .clause = "7.5.1, 7.2.3.2.2.3",
   .selection = WITHOUT_CALLER_ALLOWED,
   .erratum = ERRATUM_WITHOUT_CALLER,
   .broken_by = "set P-Asserted-Identity to <tel:+1555> in INVITE; change From.address in INVITE")
{
	expect_no_identity(iam_from(t, NOT_SENT, NOT_SENT), UNAVAILABLE, ANYTHING);
}

TP(TP_401_025,
   .title = "An additional number alone gives a From with a number, and no asserted identity",
   .clause = "7.5.1, 7.2.3.2.2.3",
   .selection = WITHOUT_CALLER_ALLOWED,
   .erratum = ERRATUM_WITHOUT_CALLER,
   .broken_by = "set P-Asserted-Identity to <tel:+1555> in INVITE; "
                "set From.address to sip:unavailable@unknown.invalid in INVITE")
{
	const struct caller caller = iam_from(t, NOT_SENT, PRESENTATION_ALLOWED);

	expect_shown_or_provided(caller, expect_invite(caller.call, NOT_ASSERTED));
}

TP(TP_401_026,
   .title = "A restricted additional number alone gives an unavailable From",
   .clause = "7.5.1, 7.2.3.2.2.3",
   .selection = WITHOUT_CALLER_ALLOWED,
   .erratum = ERRATUM_WITHOUT_CALLER,
   .broken_by = "set P-Asserted-Identity to <tel:+1555> in INVITE; change From.address in INVITE")
{
	expect_no_identity(iam_from(t, NOT_SENT, PRESENTATION_RESTRICTED), UNAVAILABLE, ANYTHING);
}

TP(TP_401_027,
   .title = "A calling number that may be shown is asserted, and stands in From",
   .clause = "7.5.1, 7.2.3.2.2.3",
   .selection = OIP,
   .broken_by = "remove P-Asserted-Identity from INVITE; set Privacy to id in INVITE")
{
	const struct caller caller = iam_from(t, PRESENTATION_ALLOWED, NOT_SENT);

	expect_identity(caller, TEXT("From.number", caller.calling), NOT_PRIVATE);
}

TP(TP_401_028,
   .title = "An additional number that may be shown stands in From, beside the asserted one",
   .clause = "7.5.1, 7.2.3.2.2.3",
   .selection = OIP,
   .broken_by = "remove P-Asserted-Identity from INVITE; change From.number in INVITE")
{
	const struct caller caller = iam_from(t, PRESENTATION_ALLOWED, PRESENTATION_ALLOWED);

	expect_identity(caller, TEXT("From.number", caller.additional), NOT_PRIVATE);
}

TP(TP_401_029,
   .title = "A restricted additional number leaves From to the calling number",
   .clause = "7.5.1, 7.2.3.2.2.3",
   .selection = OIP,
   .broken_by = "remove P-Asserted-Identity from INVITE; change From.number in INVITE")
{
	const struct caller caller = iam_from(t, PRESENTATION_ALLOWED, PRESENTATION_RESTRICTED);

	expect_identity(caller, TEXT("From.number", caller.calling), NOT_PRIVATE);
}

TP(TP_401_030,
   .title = "A restricted calling number is asserted with privacy, and From is anonymous",
   .clause = "7.5.1, 7.2.3.2.2.3",
   .selection = OIP,
   .broken_by = "remove P-Asserted-Identity from INVITE; remove Privacy from INVITE")
{
	expect_identity(iam_from(t, PRESENTATION_RESTRICTED, NOT_SENT), ANONYMOUS, PRIVATE);
}

TP(TP_401_031,
   .title = "An additional number that may be shown stands in From, beside a private identity",
   .clause = "7.5.1, 7.2.3.2.2.3",
   .selection = OIP,
   .broken_by = "remove P-Asserted-Identity from INVITE; remove Privacy from INVITE")
{
	const struct caller caller = iam_from(t, PRESENTATION_RESTRICTED, PRESENTATION_ALLOWED);

	expect_identity(caller, TEXT("From.number", caller.additional), PRIVATE);
}

TP(TP_401_032,
   .title = "Two restricted numbers give a private identity and an anonymous From",
   .clause = "7.5.1, 7.2.3.2.2.3",
   .selection = OIP,
   .broken_by = "remove P-Asserted-Identity from INVITE; remove Privacy from INVITE")
{
	expect_identity(iam_from(t, PRESENTATION_RESTRICTED, PRESENTATION_RESTRICTED), ANONYMOUS, PRIVATE);
}

TP(TP_401_033,
   .title = "A number that the network restricts is not asserted, and From is unavailable",
   .clause = "7.5.1, 7.2.3.2.2.3",
   .selection = OIP,
   .broken_by = "set P-Asserted-Identity to <tel:+1555> in INVITE")
{
	expect_no_identity(iam_from(t, PRESENTATION_RESTRICTED_BY_NETWORK, NOT_SENT), UNAVAILABLE_AT_ANY_HOST,
	                   NOT_PRIVATE);
}

TP(TP_401_034,
   .title = "Beside a number that the network restricts, an additional one stands in From",
   .clause = "7.5.1, 7.2.3.2.2.3",
   .selection = OIP,
   .broken_by = "set P-Asserted-Identity to <tel:+1555> in INVITE")
{
	const struct caller caller = iam_from(t, PRESENTATION_RESTRICTED_BY_NETWORK, PRESENTATION_ALLOWED);

	expect_no_identity(caller, TEXT("From.number", caller.additional), NOT_PRIVATE);
}

TP(TP_401_035,
   .title = "Beside a number that the network restricts, a restricted one gives an unavailable From",
   .clause = "7.5.1, 7.2.3.2.2.3",
   .selection = OIP,
   .broken_by = "set P-Asserted-Identity to <tel:+1555> in INVITE")
{
	expect_no_identity(iam_from(t, PRESENTATION_RESTRICTED_BY_NETWORK, PRESENTATION_RESTRICTED),
	                   UNAVAILABLE_AT_ANY_HOST, NOT_PRIVATE);
}
