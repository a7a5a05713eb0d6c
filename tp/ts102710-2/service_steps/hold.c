#include "tp/ts102710-2/service_steps/hold.h"

#include "tp/steps/from_sip.h"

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

void notify(struct call *call, enum isup_type type, enum notification notification)
{
	isup_stimulus(call, type, NOTIFICATION(notification));
}

void notification_gives_offer(struct call *call, enum isup_type type, enum notification notification,
                              const char *direction)
{
	notify(call, type, notification);
	expect_offer(call, INVITE_OR_UPDATE, direction);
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

void hold_and_retrieve_from_sip(struct call *call, const char *method)
{
	offer_gives_notification(call, method, "sendonly", NOTIFICATION_REMOTE_HOLD);
	offer_gives_notification(call, method, "sendrecv", NOTIFICATION_REMOTE_RETRIEVAL);
}
