#include "tp/ts102710-2/service_steps/hold.h"

#include "tp/steps/from_sip.h"

/* Q.763 3.49: the feature code of a call transfer. */
#define ACTIVATES_TRANSFER TEXT("service_activation", "01")

struct call *preamble_held(struct call *call)
{
	preamble_begin(test_of(call));
	notification_gives_offer(call, CPG, NOTIFICATION_REMOTE_HOLD, "sendonly");
	preamble_end(test_of(call));
	return call;
}

const struct message *expect_offer_at(struct source_line where, struct call *call, const char *method,
                                      const char *direction)
{
	const struct message *offer =
		sip_expect_request_at(where, call, method, TEXT("sdp.m1.direction", direction));

	if (text_equal(message_text(offer, "method"), "INVITE"))
		sip_expect_request_at(where, call, "ACK", ANYTHING);
	return offer;
}

void expect_direction_kept(struct call *call, const char *direction)
{
	expect_no_more(call, INVITE_OR_UPDATE, TEXT_IS_NOT("sdp.m1.direction", direction));
}

static bool is_about_hold(enum notification notification)
{
	return notification == NOTIFICATION_REMOTE_HOLD || notification == NOTIFICATION_REMOTE_RETRIEVAL;
}

void expect_notification_kept(struct call *call, enum notification notification)
{
	static const enum notification changes[] = {
		NOTIFICATION_REMOTE_HOLD,
		NOTIFICATION_REMOTE_RETRIEVAL,
		NOTIFICATION_ISOLATED,
		NOTIFICATION_REATTACHED,
		NOTIFICATION_OTHER_PARTY_ISOLATED,
		NOTIFICATION_OTHER_PARTY_REATTACHED,
		NOTIFICATION_OTHER_PARTY_ADDED,
		NOTIFICATION_OTHER_PARTY_DISCONNECTED,
		NOTIFICATION_CONFERENCE_DISCONNECTED,
	};
	const char *others[COUNT_OF(changes)];
	size_t count = 0;

	EACH(other, changes, COUNT_OF(changes))
		if (*other != notification && is_about_hold(*other) == is_about_hold(notification))
			others[count++] = format("%d", *other);

	const struct message *cpg = look_back(call, "CPG", NOTIFICATION(notification));

	if (cpg)
		expect_also(cpg, term_of_texts(TERM_LACKS, "notification", others, count));
	expect_no_more(call, "CPG", term_of_texts(TERM_HAS, "notification", others, count));
}

void notify(struct call *call, enum isup_type type, enum notification notification)
{
	const bool transfers =
		notification == NOTIFICATION_TRANSFER_ACTIVE || notification == NOTIFICATION_TRANSFER_ALERTING;

	isup_stimulus(call, type, NOTIFICATION(notification), transfers ? ACTIVATES_TRANSFER : ANYTHING);
}

void notification_gives_offer(struct call *call, enum isup_type type, enum notification notification,
                              const char *direction)
{
	notify(call, type, notification);
	expect_offer(call, INVITE_OR_UPDATE, direction);
}

void notification_gives_last_offer(struct call *call, enum isup_type type, enum notification notification,
                                   const char *direction)
{
	notification_gives_offer(call, type, notification, direction);
	expect_direction_kept(call, direction);
}

void notification_gives_nothing(struct call *call, enum isup_type type, enum notification notification)
{
	notify(call, type, notification);
	expect_no(call, INVITE_OR_UPDATE);
	expect_silence(call);
}

void offer_gives_notification(struct call *call, const char *method, const char *direction,
                              enum notification notification)
{
	expect_silence(call);

	struct request *offer = sip_send(call, method, OFFER_DIRECTION(direction));

	isup_expect(call, CPG, NOTIFICATION(notification));
	sip_expect_response_to(offer, 200);
}

void offer_gives_last_notification(struct call *call, const char *method, const char *direction,
                                   enum notification notification)
{
	offer_gives_notification(call, method, direction, notification);
	expect_notification_kept(call, notification);
}

void hold_and_retrieve_from_sip(struct call *call, const char *method)
{
	offer_gives_notification(call, method, "sendonly", NOTIFICATION_REMOTE_HOLD);
	offer_gives_last_notification(call, method, "sendrecv", NOTIFICATION_REMOTE_RETRIEVAL);
}
