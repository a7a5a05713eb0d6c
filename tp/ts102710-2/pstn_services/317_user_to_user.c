#include "tp/ts102710-2/service_steps/active_call.h"
#include "tp/ts102710-2/suite.h"

#define UUS "PICS 6.3.2/18"
#define UUS_IGNORED UUS " AND NOT PICS 6.3.8/1"
#define UUS_REFUSED UUS " AND PICS 6.3.8/1"

/* "ticket 42" */
#define USER_TEXT "7469636b6574203432"
/* "desk 7" */
#define OPENING_TEXT "6465736b2037"
#define UU_INDICATORS_CODE "2a"

#define ERRATUM_DISCRIMINATOR \
	"The purpose leaves open whether the header's data begin with the protocol discriminator, as in RFC " \
	"7434. Both readings pass."

#define HEADER_WITH(text) HEADER("User-to-User", UUI_IA5 text ";encoding=hex")
#define SENT_HEADER HEADER_WITH(USER_TEXT)
#define EXPECTED_PARAMETER TEXT("uui", UUI_IA5 USER_TEXT, UUI_IA5 UUI_IA5 USER_TEXT)
#define SENT_PARAMETER TEXT("uui", UUI_IA5 USER_TEXT)
#define EXPECTED_HEADER \
	ALL(TEXT("User-to-User.data", UUI_IA5 USER_TEXT, USER_TEXT), TEXT("User-to-User.encoding", "hex"))

/* Information in the message that opens a call is what asks for the service (RFC 7434 clause 7). */
#define SUPPORTS_UUI HAS("Supported", "uui")
#define ASKING_INVITE ALL(SUPPORTS_UUI, HEADER_WITH(OPENING_TEXT))
#define ASKING_IAM TEXT("uui", UUI_IA5 OPENING_TEXT)

static const char *indicator_of(int service)
{
	return format("uu_indicators.service%d", service);
}

static struct call *call_requesting(struct test *t, int service, enum user_to_user_request request)
{
	return call_from_isup(
		t, IS(indicator_of(service), request), SENT_PARAMETER,
		IS("fci.isup_preference", request == UUS_ESSENTIAL ? ISUP_REQUIRED : ISUP_PREFERRED));
}

static struct call *optional_request_completes(struct test *t, int service)
{
	struct call *call = call_requesting(t, service, UUS_NOT_ESSENTIAL);

	expect_invite(call);
	expect_never(call, PCO_ISUP, IS(indicator_of(service), UUS_PROVIDED));
	expect_call_from_isup_completes(call);
	return call;
}

static void request_is_declined(struct test *t, int service)
{
	const struct term declined =
		ALL(IS("uu_indicators.response", YES), IS(indicator_of(service), UUS_NOT_PROVIDED));
	struct call *call = optional_request_completes(t, service);
	const struct message *acm = look_back(call, "ACM");
	const struct message *anm = look_back(call, "ANM");
	const bool in_acm = message_meets(acm, declined) || !message_meets(anm, PRESENT("uu_indicators"));

	expect_also(in_acm ? acm : anm, declined);
}

static void request_ends_call(struct test *t, int service)
{
	struct call *call = call_requesting(t, service, UUS_ESSENTIAL);
	const struct message *release = isup_expect(call, REL, CAUSE(CAUSE_FACILITY_REJECTED));
	const char *diagnostic = message_text(release, "cause.diagnostic");

	/* The parameter's length and value may follow its name. */
	expect_also(release, TEXT("cause.diagnostic", diagnostic && text_after(diagnostic, UU_INDICATORS_CODE)
	                                                      ? diagnostic
	                                                      : UU_INDICATORS_CODE));
	expect_silence(call);
}

TP(TP_317_001,
   .title = "User-to-User in an INVITE goes into the IAM",
   .clause = "7.4.21.1.2",
   .selection = UUS,
   .erratum = ERRATUM_DISCRIMINATOR,
   .broken_by = "remove uui from IAM")
{
	call_from_sip(t, ALL(SUPPORTS_UUI, SENT_HEADER), EXPECTED_PARAMETER);
}

TP(TP_317_002,
   .title = "User-to-User in a CANCEL goes into the REL",
   .clause = "7.4.21.1.2",
   .selection = UUS,
   .ss7_only = true,
   .erratum = ERRATUM_DISCRIMINATOR " The flow has no provisional response, before which no CANCEL may "
              "be sent. The call rings first.",
   .broken_by = "remove uui from REL")
{
	struct call *call = preamble_iam_received(t, ASKING_INVITE);

	preamble_progress(call, 180, CALLEE_FREE);
	clearing_gives_release(call, "CANCEL", SENT_HEADER, EXPECTED_PARAMETER);
	sip_expect_response(call, 487);
}

TP(TP_317_003,
   .title = "User-to-User in a BYE goes into the REL",
   .clause = "7.4.21.1.2",
   .selection = UUS,
   .variants = "from_sip",
   .erratum = ERRATUM_DISCRIMINATOR " The BYE is the caller's, since RFC 7434 clause 8 has a gateway "
              "discard the header of a callee's request.",
   .former_row = "from_isup",
   .broken_by = "remove uui from REL")
{
	bye_gives_release(preamble_active_with(t, ASKING_INVITE, ANYTHING), SENT_HEADER, EXPECTED_PARAMETER);
}

TP(TP_317_004,
   .title = "User-to-user information in an IAM goes into the INVITE",
   .clause = "7.4.21.1.3",
   .selection = UUS,
   .erratum = ERRATUM_DISCRIMINATOR,
   .broken_by = "remove User-to-User from INVITE")
{
	expect_invite(call_from_isup(t, SENT_PARAMETER), EXPECTED_HEADER);
}

TP(TP_317_005,
   .title = "User-to-user information in a REL goes into the CANCEL",
   .clause = "7.4.21.1.3",
   .selection = UUS,
   .ss7_only = true,
   .erratum = ERRATUM_DISCRIMINATOR,
   .broken_by = "remove User-to-User from CANCEL")
{
	struct call *call = preamble_invited(t, ASKING_IAM);

	isup_tolerate(call, ACM);
	isup_tolerate(call, CPG);
	isup_stimulus(call, REL, SENT_PARAMETER);
	expect_cancelled(call, EXPECTED_HEADER);
	isup_expect(call, RLC);
}

TP(TP_317_006,
   .title = "User-to-user information in a REL goes into the BYE",
   .clause = "7.4.21.1.3",
   .selection = UUS,
   .variants = EITHER_SIDE,
   .erratum = ERRATUM_DISCRIMINATOR,
   .broken_by = "remove User-to-User from BYE")
{
	struct call *call = preamble_active_with(t, ASKING_INVITE, ASKING_IAM);

	isup_stimulus(call, REL, SENT_PARAMETER);
	sip_expect_request(call, "BYE", EXPECTED_HEADER);
	isup_expect(call, RLC);
}

TP(TP_317_101,
   .title = "An optional request for service 1 does not disturb the call",
   .clause = "7.4.21.2",
   .selection = UUS_IGNORED,
   .broken_by = "drop INVITE; set uu_indicators.service1 to 2 in ACM")
{
	optional_request_completes(t, 1);
}

TP(TP_317_102,
   .title = "An optional request for service 1 is declined, and the call goes on",
   .clause = "7.4.21.2",
   .selection = UUS_REFUSED,
   .broken_by = "set uu_indicators.service1 to 2 in ACM")
{
	request_is_declined(t, 1);
}

TP(TP_317_103,
   .title = "An essential request for service 1 ends the call",
   .clause = "7.4.21.2",
   .selection = UUS_REFUSED,
   .broken_by = "drop REL; add INVITE after sent IAM")
{
	request_ends_call(t, 1);
}

TP(TP_317_201,
   .title = "An optional request for service 2 does not disturb the call",
   .clause = "7.4.21.2",
   .selection = UUS_IGNORED,
   .broken_by = "drop INVITE; set uu_indicators.service2 to 2 in ACM")
{
	optional_request_completes(t, 2);
}

TP(TP_317_202,
   .title = "An optional request for service 2 is declined, and the call goes on",
   .clause = "7.4.21.2",
   .selection = UUS_REFUSED,
   .broken_by = "set uu_indicators.service2 to 2 in ACM")
{
	request_is_declined(t, 2);
}

TP(TP_317_203,
   .title = "An essential request for service 2 ends the call",
   .clause = "7.4.21.2",
   .selection = UUS_REFUSED,
   .broken_by = "drop REL; add INVITE after sent IAM")
{
	request_ends_call(t, 2);
}

TP(TP_317_301,
   .title = "An optional request for service 3 does not disturb the call",
   .clause = "7.4.21.2",
   .selection = UUS_IGNORED,
   .broken_by = "drop INVITE; set uu_indicators.service3 to 2 in ACM")
{
	optional_request_completes(t, 3);
}

TP(TP_317_302,
   .title = "An optional request for service 3 is declined, and the call goes on",
   .clause = "7.4.21.2",
   .selection = UUS_REFUSED,
   .erratum = "The selection is printed with a leading AND.",
   .broken_by = "set uu_indicators.service3 to 2 in ACM")
{
	request_is_declined(t, 3);
}

TP(TP_317_303,
   .title = "An essential request for service 3 ends the call",
   .clause = "7.4.21.2",
   .selection = UUS_REFUSED,
   .erratum = "The flow shows a call that is answered. The purpose has it released.",
   .broken_by = "drop REL; add INVITE after sent IAM")
{
	request_ends_call(t, 3);
}
