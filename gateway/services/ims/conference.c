/* A call with a conference focus: its events, as notifications (TS 29.163 7.5.6, RFC 4575). */
#include "gateway/services/service.h"
#include "gateway/sip/subscriber.h"

enum {
	PARTICIPANT_LIMIT = 256,
};

enum standing {
	STANDING_GONE,
	STANDING_CONNECTED,
	STANDING_ON_HOLD,
	STANDING_OTHER,
};

static const struct value_name standings[] = { { STANDING_GONE, "disconnected" },
	                                       { STANDING_CONNECTED, "connected" },
	                                       { STANDING_ON_HOLD, "on-hold" },
	                                       { 0 } };

struct participant {
	const char *entity;
	enum standing standing;
};

struct conference {
	struct served_call *call;
	/* NULL unless the other end has said that it is one, and offers its events. */
	const char *focus;
	/* The P-Asserted-Identity and Privacy that the gateway last sent. */
	struct header_list *identity;
	struct subscriber_user subscription;
	bool active;
	struct participant *participants;
	size_t participant_count;
};

/* 0 if the change is worth none. */
static enum notification notification_for(bool own, enum standing before, enum standing after)
{
	if (before == after || after == STANDING_OTHER)
		return 0;
	if (after == STANDING_ON_HOLD)
		return own ? NOTIFICATION_ISOLATED : NOTIFICATION_OTHER_PARTY_ISOLATED;
	if (after == STANDING_CONNECTED && before == STANDING_ON_HOLD)
		return own ? NOTIFICATION_REATTACHED : NOTIFICATION_OTHER_PARTY_REATTACHED;
	if (own)
		return 0;
	return after == STANDING_GONE ? NOTIFICATION_OTHER_PARTY_DISCONNECTED : NOTIFICATION_OTHER_PARTY_ADDED;
}

static struct participant *participant_of(struct conference *conference, const char *entity)
{
	EACH(participant, conference->participants, conference->participant_count)
		if (text_equal(participant->entity, entity))
			return participant;
	if (!entity || conference->participant_count == PARTICIPANT_LIMIT)
		return NULL;

	struct participant *participant =
		PUSH(conference, conference->participants, conference->participant_count);

	participant->entity = text_copy(conference, entity);
	return participant;
}

static bool is_own(const struct conference *conference, const struct received *notify, const char *entity)
{
	const struct config *config = conference->call->config;
	const struct phone_uri *own = phone_uri_in_header(notify->headers, config, notify->headers, "To");
	const struct phone_uri *party = phone_uri_parse(notify->headers, config, entity);

	if (own && party)
		return text_equal(own->number, party->number);
	return text_equal(entity, header_bracketed_uri(notify->headers, headers_get(notify->headers, "To")));
}

static void on_notified(struct subscriber_user *user, const struct received *notify)
{
	struct conference *conference = OWNER_OF(user, struct conference, subscription);
	struct field_list *body = notify->content->documents;
	const struct field_list *endpoint = NULL;

	if (is_set(body, "conference.active") && !conference->active) {
		conference->active = conference->call->in_conference = true;
		served_notify(conference->call, NOTIFICATION_CONFERENCE_ESTABLISHED);
	}
	for (size_t i = 0; (endpoint = fields_occurrence(body, body, "conference.endpoint", i)); i++) {
		struct participant *participant =
			participant_of(conference, fields_text(endpoint, "conference.endpoint.entity"));
		const enum standing standing = (enum standing)value_of_name(
			standings, fields_text(endpoint, "conference.endpoint.status"), STANDING_OTHER);

		if (!participant || standing == STANDING_OTHER)
			continue;

		const enum notification notification = notification_for(
			is_own(conference, notify, participant->entity), participant->standing, standing);

		participant->standing = standing;
		if (notification)
			served_notify(conference->call, notification);
	}
}

static int leave(struct conference *conference)
{
	subscriber_stop(&conference->subscription);
	return 0;
}

static struct conference *conference_of(struct served_call *call)
{
	if (!call->conference) {
		call->conference = NEW(call->owner, struct conference);
		call->conference->call = call;
		call->conference->identity = headers_new(call->conference);
		call->conference->subscription.notified = on_notified;
		talloc_set_destructor(call->conference, leave);
	}
	return call->conference;
}

static void look_for_focus(struct served_call *call, const struct received *received)
{
	const char *contact = headers_get(received->headers, "Contact");

	if (contact && header_parameter(received->headers, contact, "isfocus") &&
	    received_lists(received, "Allow-Events", "conference"))
		conference_of(call)->focus = header_bracketed_uri(conference_of(call), contact);
}

static void to_isup(struct served_call *call, const struct received *source, struct isup_message *message)
{
	(void)message;
	look_for_focus(call, source);
}

static void to_sip(struct served_call *call, enum isup_type type, const struct field_list *source,
                   struct outline *outline)
{
	(void)source;
	if (type == IAM || is_answer(type))
		identity_copy(conference_of(call)->identity, outline->headers);
}

static void use_dialog(struct served_call *call, nta_leg_t *leg, enum dialog_phase phase)
{
	struct conference *conference = conference_of(call);

	if (!leg || phase != PHASE_CONFIRMED || !conference->focus || conference->subscription.subscriber ||
	    !address_is_set(&call->config->sip.next_hop))
		return;

	struct outline *subscribe = outline_new(conference);

	subscribe->uri = conference->focus;
	headers_add(subscribe->headers, "To", text_format(subscribe, "<%s>", conference->focus));
	identity_copy(subscribe->headers, conference->identity);
	headers_add(subscribe->headers, "Event", "conference");
	headers_add(subscribe->headers, "Accept", CONFERENCE_TYPE);
	subscriber_start(call->gateway, &conference->subscription, call->own_party, subscribe, "");
	talloc_free(subscribe);
}

const struct service conference_service = {
	.ims_only = true,
	.to_isup = to_isup,
	.to_sip = to_sip,
	.receive_request = look_for_focus,
	.use_dialog = use_dialog,
};
