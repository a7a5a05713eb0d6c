#include "tp/steps/identities.h"
#include "tp/ts102710-2/service_steps/hold.h"
#include "tp/ts102710-2/suite.h"

#include <string.h>

#define CONFERENCE "PICS 6.3.1/2 AND PICS 6.3.2/20 AND PICS 6.3.9/1"

/* In the flows' case B, the focus also changes the direction of the media. */
#define WITH_OR_WITHOUT_OFFER "A B"
#define ERRATUM_CASE_B "The flow's arrows are lost. The case takes the re-INVITE of case B for the focus's."

#define EITHER_JOINING "dialed-in dialed-out"
#define ERRATUM_DISCONNECTED \
	"The purpose gives dialled-out as the status. The case sends the status disconnected of the " \
	"parameter values, with each joining method as RFC 4575 spells it."

enum party_kind {
	OWN_PARTY,
	OTHER_PARTY,
};

struct conference {
	struct call *call;
	const char *focus;
	const char *entities[2];
	long version;
	/* What the latest event was to give. */
	enum notification notified;
};

static struct conference *conference_on(struct call *call)
{
	struct conference *conference = NEW(call, struct conference);

	conference->call = call;
	conference->focus = sip_tester_uri(call, format("conference-%s", sip_side_number(call)));
	conference->entities[OTHER_PARTY] = party_uri(call, party_new(call, NATURE_NATIONAL));
	return conference;
}

static struct term focus_contact(const struct conference *conference)
{
	return HEADER("Contact", format("<%s>;isfocus", conference->focus));
}

/* A gateway need not subscribe to a focus that does not offer its events (RFC 3265 3.3.7). */
static struct term is_focus(const struct conference *conference)
{
	return ALL(focus_contact(conference), HEADER("Allow-Events", "conference"));
}

static const struct message *accept_subscription(struct conference *conference)
{
	const struct message *subscribe =
		sip_expect_request(conference->call, "SUBSCRIBE", TEXT("Event.package", "conference"));

	conference->entities[OWN_PARTY] = message_text(subscribe, "From.uri");
	sip_respond(conference->call, 202, is_focus(conference));
	return subscribe;
}

static struct term addressed_to_focus(const struct conference *conference)
{
	return TEXT("request_uri.address",
	            format("%.*s", (int)strcspn(conference->focus, ";"), conference->focus));
}

/* The same party as in the other message's header, whether or not that has a number. */
static struct term same_party(const char *header, const struct message *model, const char *model_header)
{
	const char *part = message_text(model, format("%s.number", model_header)) ? "number" : "address";
	const char *value = message_text(model, format("%s.%s", model_header, part));

	return value ? TEXT(format("%s.%s", header, part), value) : ANYTHING;
}

static struct term same_identity(const struct message *model)
{
	static const char *const hiding[] = { "id", "header", "user" };
	struct term terms = same_party("P-Asserted-Identity", model, "P-Asserted-Identity");

	EACH(value, hiding, COUNT_OF(hiding))
		terms = ALL(terms, message_meets(model, HAS("Privacy", *value)) ? HAS("Privacy", *value)
		                                                                : LACKS("Privacy", *value));
	return terms;
}

/* Up to the 200. A gateway that asks for the connected number gets a restricted one. */
static struct conference *preamble_focus_calls(struct test *t)
{
	struct conference *conference = conference_on(call_new(t));
	struct call *call = conference->call;

	preamble_begin(t);
	sip_invite(call, is_focus(conference));
	expect_call_set_up(call);
	preamble_progress(call, 180, CALLEE_FREE);
	call_take_over(call, REFLEX_ACK);
	isup_send(call, ANM,
	          look_back(call, "IAM", ASKS_FOR_CONNECTED_LINE)
	                  ? connected_party(party_new(call, NATURE_NATIONAL), PRESENTATION_RESTRICTED)
	                  : ANYTHING);
	sip_expect_response(call, 200);
	preamble_end(t);
	return conference;
}

/* Up to the ACM. The additional number makes From differ from P-Asserted-Identity. */
static struct call *preamble_caller_with_two_numbers(struct test *t, enum presentation presentation)
{
	struct call *call = call_new(t);

	preamble_begin(t);
	isup_send(call, IAM, IS("calling.presentation", presentation),
	          additional_party(ADDITIONAL_CALLING_NUMBER, party_new(call, NATURE_NATIONAL),
	                           SHOWN_AS(presentation)));
	expect_invite(call);
	preamble_acm_for(call, 180);
	preamble_end(t);
	return call;
}

static void acknowledge(const struct conference *conference)
{
	sip_send(conference->call, "ACK", focus_contact(conference));
	call_take_over(conference->call, 0);
}

static void focus_answers(const struct conference *conference)
{
	sip_stimulus(conference->call, 200, is_focus(conference));
	expect_answer_message(conference->call);
}

static void event_gives(struct conference *conference, struct term event, enum notification notification)
{
	const bool first = conference->version++ == 0;
	struct request *request = sip_send(conference->call, "NOTIFY", is_focus(conference),
	                                   TEXT("conference.entity", conference->focus),
	                                   IS("conference.version", conference->version),
	                                   TEXT("conference.state", first ? "full" : "partial"),
	                                   TEXT("conference.users", first ? "full" : "partial"), event);

	isup_expect(conference->call, CPG, NOTIFICATION(notification));
	sip_expect_response_to(request, 200);
	conference->notified = notification;
}

static struct term status_of(const struct conference *conference, enum party_kind party, const char *status)
{
	return ALL(TEXT("conference.user", conference->entities[party]),
	           TEXT("conference.endpoint.entity", conference->entities[party]),
	           TEXT("conference.endpoint.status", status));
}

static void activation_is_notified(struct conference *conference, struct term users)
{
	expect_no(conference->call, "CPG");
	event_gives(conference, ALL(TEXT("conference.subject", "Test"), IS("conference.active", YES), users),
	            NOTIFICATION_CONFERENCE_ESTABLISHED);
}

static void status_gives(struct conference *conference, enum party_kind party, const char *status,
                         enum notification notification)
{
	expect_silence(conference->call);
	event_gives(conference, status_of(conference, party, status), notification);
}

static void preamble_join(struct conference *conference)
{
	preamble_begin(test_of(conference->call));
	accept_subscription(conference);
	activation_is_notified(conference, status_of(conference, OWN_PARTY, "connected"));
	/* The first document may give more than one notification. */
	while (look_ahead(conference->call, silence, "CPG"))
		isup_expect(conference->call, CPG);
	preamble_end(test_of(conference->call));
}

static struct conference *preamble_joined_from_sip(struct test *t)
{
	struct conference *conference = preamble_focus_calls(t);

	preamble_begin(t);
	acknowledge(conference);
	preamble_join(conference);
	preamble_end(t);
	return conference;
}

static struct conference *preamble_joined_from_isup(struct test *t)
{
	struct conference *conference = conference_on(preamble_alerted(t));

	preamble_begin(t);
	focus_answers(conference);
	preamble_join(conference);
	preamble_end(t);
	return conference;
}

/* Whether the offer is notified too is for group 308 to judge. */
static void change_media(const struct conference *conference, const char *direction)
{
	struct call *call = conference->call;

	if (variant_is(test_of(call), "A"))
		return;
	sip_expect_response_to(sip_send(call, "INVITE", is_focus(conference), OFFER_DIRECTION(direction)), 200);
	if (look_ahead(call, silence, "CPG"))
		isup_expect(call, CPG);
}

static void own_party_is_isolated(struct conference *conference)
{
	status_gives(conference, OWN_PARTY, "on-hold", NOTIFICATION_ISOLATED);
	change_media(conference, "sendonly");
}

static void own_party_is_reattached(struct conference *conference)
{
	preamble_begin(test_of(conference->call));
	own_party_is_isolated(conference);
	preamble_end(test_of(conference->call));
	status_gives(conference, OWN_PARTY, "connected", NOTIFICATION_REATTACHED);
	change_media(conference, "sendrecv");
}

static void other_party_is_added(struct conference *conference)
{
	status_gives(conference, OTHER_PARTY, "connected", NOTIFICATION_OTHER_PARTY_ADDED);
}

static void preamble_other_party(struct conference *conference)
{
	preamble_begin(test_of(conference->call));
	other_party_is_added(conference);
	preamble_end(test_of(conference->call));
}

static void other_party_is_isolated(struct conference *conference)
{
	preamble_other_party(conference);
	status_gives(conference, OTHER_PARTY, "on-hold", NOTIFICATION_OTHER_PARTY_ISOLATED);
}

static void other_party_is_reattached(struct conference *conference)
{
	preamble_begin(test_of(conference->call));
	other_party_is_isolated(conference);
	preamble_end(test_of(conference->call));
	status_gives(conference, OTHER_PARTY, "connected", NOTIFICATION_OTHER_PARTY_REATTACHED);
}

static void other_party_leaves(struct conference *conference)
{
	const char *method = variant_is(test_of(conference->call), "dialed-in") ? "dialed-in" : "dialed-out";

	preamble_other_party(conference);
	expect_silence(conference->call);
	event_gives(conference,
	            ALL(status_of(conference, OTHER_PARTY, "disconnected"),
	                TEXT("conference.endpoint.joining_method", method)),
	            NOTIFICATION_OTHER_PARTY_DISCONNECTED);
}

/* A gateway that cannot tell its own party from another must not pass by notifying both. */
static void only_one_change(struct conference *conference, void (*change)(struct conference *conference))
{
	change(conference);
	expect_notification_kept(conference->call, conference->notified);
}

TP(TP_404_001,
   .title = "A call from a focus gives a SUBSCRIBE after the ACK",
   .clause = "7.5.6.2",
   .selection = CONFERENCE,
   .erratum = "The purpose takes the focus's URI from the ACK, and the parameter values from the INVITE. The "
              "case has it in both. The To of the 180 passes as the SUBSCRIBE's To, as printed, or as its "
              "From, as in TP_404_002. Privacy must come from the response that gave the identity.",
   .broken_by = "drop SUBSCRIBE; add SUBSCRIBE after 200; change request_uri.address in SUBSCRIBE")
{
	struct conference *conference = preamble_focus_calls(t);
	struct call *call = conference->call;
	const struct message *ringing = look_back(call, "180");
	const struct message *answer = look_back(call, "200");

	expect_no(call, "SUBSCRIBE");
	acknowledge(conference);
	expect_also(accept_subscription(conference), addressed_to_focus(conference),
	            ANY(same_party("From", ringing, "To"), same_party("To", ringing, "To")),
	            message_text(ringing, "P-Asserted-Identity")
	                    ? ANY(same_identity(ringing), same_identity(answer))
	                    : same_identity(answer));
}

TP(TP_404_002,
   .title = "A 200 from a focus gives a SUBSCRIBE",
   .clause = "7.5.6.2",
   .selection = CONFERENCE,
   .variants = "allowed restricted",
   .broken_by = "drop SUBSCRIBE; change request_uri.address in SUBSCRIBE; remove Privacy from SUBSCRIBE")
{
	struct conference *conference = conference_on(preamble_caller_with_two_numbers(
		t, variant_is(t, "restricted") ? PRESENTATION_RESTRICTED : PRESENTATION_ALLOWED));
	const struct message *invite = look_back(conference->call, "INVITE");

	focus_answers(conference);
	expect_also(accept_subscription(conference), addressed_to_focus(conference),
	            same_party("From", invite, "From"), same_identity(invite));
}

TP(TP_404_003,
   .title = "On a call from a focus, an active conference is notified as established",
   .clause = "7.5.6.3",
   .selection = CONFERENCE,
   .broken_by = "drop SUBSCRIBE; change notification in CPG")
{
	struct conference *conference = preamble_focus_calls(t);

	acknowledge(conference);
	accept_subscription(conference);
	activation_is_notified(conference, ANYTHING);
	expect_notification_kept(conference->call, conference->notified);
}

TP(TP_404_004,
   .title = "A focus replaces the dialog of a call from ISUP, and its conference is notified as established",
   .clause = "7.5.6.3",
   .selection = CONFERENCE,
   .erratum = "The flow has the BYE last. It may come at any time after the second INVITE.",
   .broken_by = "drop SUBSCRIBE; change notification in CPG; drop BYE")
{
	struct conference *conference = conference_on(preamble_active_from_isup(t));
	struct call *call = conference->call;
	const char *replaced = message_text(look_back(call, "ACK"), "Call-ID");

	expect_silence(call);
	sip_expect_response_to(sip_invite_replacing(call, is_focus(conference), HAS("Supported", "replaces")),
	                       200);
	accept_subscription(conference);
	activation_is_notified(conference, ANYTHING);
	expect_notification_kept(conference->call, conference->notified);
	sip_expect_request(call, "BYE", WHEN(TEXT("Call-ID", replaced)));
}

TP(TP_404_005,
   .title = "On a call from SIP, a new party is notified as added",
   .clause = "7.5.6.3",
   .selection = CONFERENCE,
   .broken_by = "drop second CPG; change notification in second CPG")
{
	only_one_change(preamble_joined_from_sip(t), other_party_is_added);
}

TP(TP_404_006,
   .title = "On a call from ISUP, a new party is notified as added",
   .clause = "7.5.6.3",
   .selection = CONFERENCE,
   .broken_by = "drop second CPG; change notification in second CPG")
{
	only_one_change(preamble_joined_from_isup(t), other_party_is_added);
}

TP(TP_404_007,
   .title = "On a call from SIP, its own party on hold is notified as isolated",
   .clause = "7.5.6.3",
   .selection = CONFERENCE,
   .variants = WITH_OR_WITHOUT_OFFER,
   .erratum = ERRATUM_CASE_B,
   .broken_by = "drop second CPG; change notification in second CPG")
{
	only_one_change(preamble_joined_from_sip(t), own_party_is_isolated);
}

TP(TP_404_008,
   .title = "On a call from ISUP, its own party on hold is notified as isolated",
   .clause = "7.5.6.3",
   .selection = CONFERENCE,
   .variants = WITH_OR_WITHOUT_OFFER,
   .erratum = ERRATUM_CASE_B,
   .broken_by = "drop second CPG; change notification in second CPG")
{
	only_one_change(preamble_joined_from_isup(t), own_party_is_isolated);
}

TP(TP_404_009,
   .title = "On a call from SIP, another party on hold is notified as isolated",
   .clause = "7.5.6.3",
   .selection = CONFERENCE,
   .broken_by = "drop third CPG; change notification in third CPG")
{
	only_one_change(preamble_joined_from_sip(t), other_party_is_isolated);
}

TP(TP_404_010,
   .title = "On a call from ISUP, another party on hold is notified as isolated",
   .clause = "7.5.6.3",
   .selection = CONFERENCE,
   .broken_by = "drop third CPG; change notification in third CPG")
{
	only_one_change(preamble_joined_from_isup(t), other_party_is_isolated);
}

TP(TP_404_011,
   .title = "On a call from SIP, the return of its own party is notified as reattached",
   .clause = "7.5.6.3",
   .selection = CONFERENCE,
   .variants = WITH_OR_WITHOUT_OFFER,
   .erratum = ERRATUM_CASE_B,
   .broken_by = "drop third CPG; change notification in third CPG")
{
	only_one_change(preamble_joined_from_sip(t), own_party_is_reattached);
}

TP(TP_404_012,
   .title = "On a call from ISUP, the return of its own party is notified as reattached",
   .clause = "7.5.6.3",
   .selection = CONFERENCE,
   .variants = WITH_OR_WITHOUT_OFFER,
   .erratum = ERRATUM_CASE_B " The purpose names the I-MGCF where its title has the O-MGCF.",
   .broken_by = "drop third CPG; change notification in third CPG")
{
	only_one_change(preamble_joined_from_isup(t), own_party_is_reattached);
}

TP(TP_404_013,
   .title = "On a call from SIP, the return of another party is notified as reattached",
   .clause = "7.5.6.3",
   .selection = CONFERENCE,
   .broken_by = "drop fourth CPG; change notification in fourth CPG")
{
	only_one_change(preamble_joined_from_sip(t), other_party_is_reattached);
}

TP(TP_404_014,
   .title = "On a call from ISUP, the return of another party is notified as reattached",
   .clause = "7.5.6.3",
   .selection = CONFERENCE,
   .broken_by = "drop fourth CPG; change notification in fourth CPG")
{
	only_one_change(preamble_joined_from_isup(t), other_party_is_reattached);
}

TP(TP_404_015,
   .title = "On a call from SIP, a party that leaves is notified as disconnected",
   .clause = "7.5.6.3",
   .selection = CONFERENCE,
   .variants = EITHER_JOINING,
   .erratum = ERRATUM_DISCONNECTED,
   .broken_by = "drop third CPG; change notification in third CPG")
{
	only_one_change(preamble_joined_from_sip(t), other_party_leaves);
}

TP(TP_404_016,
   .title = "On a call from ISUP, a party that leaves is notified as disconnected",
   .clause = "7.5.6.3",
   .selection = CONFERENCE,
   .variants = EITHER_JOINING,
   .erratum = ERRATUM_DISCONNECTED,
   .broken_by = "drop third CPG; change notification in third CPG")
{
	only_one_change(preamble_joined_from_isup(t), other_party_leaves);
}
