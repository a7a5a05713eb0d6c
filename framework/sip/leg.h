/* The SIP side of one call: a Call-ID with its transactions and dialogs. */
#pragma once

#include "framework/api/sip.h"
#include "framework/sip/dialog.h"

struct sip_leg {
	struct sip_pco *pco;
	struct call *call;
	/* NULL until its first message. */
	struct leg_watch *watch;
	/* The gateway's requests. */
	struct channel channel;
	struct channel acks;
	struct channel pracks;
	struct channel events;
	/* That of the latest INVITE; and all, the tester's own first. */
	const char *call_id;
	struct text_list call_ids;
	const char *local_tag;
	/* The From of our requests. */
	const char *local_party;
	uint32_t cseq;
	struct request **requests;
	size_t request_count;
	struct served_request **served;
	size_t served_count;
	struct dialog **dialogs;
	size_t dialog_count;
	/* The latest, or NULL. */
	struct subscription *subscription;
	/* The SDP that we last sent. */
	const struct sdp_body *local_sdp;
	/* The gateway's latest offer or answer. */
	const struct sdp_body *remote_sdp;
	/* The latest answer of either end. */
	const struct sdp_body *agreed_sdp;
	/* The case has written status lines of its own, and so the preconditions are its business. */
	bool scripts_preconditions;
	/* The PCO has sent the answer earlier than the case would have. */
	bool answered_for_preconditions;
	/* The transmission medium requirement of an IAM in the gateway's INVITE, or FIELD_ABSENT. */
	long carried_medium;
	/* An ISUP body has gone one way or the other. */
	bool speaks_sip_i;
	/* That end has held the call by an offer in a dialog, and not yet retrieved it. */
	bool held_by_gateway;
	bool held_by_tester;
	unsigned long sdp_session;
	unsigned sdp_version;
	/* That of the gateway's latest request. */
	sip_path path;
	struct address source;
	/* The connection that the transport last chose for the leg's messages. */
	sip_path own_path;
	/* The transport has failed, so nothing more will be answered. */
	bool cut_off;
};

void leg_take_new_call_id(struct sip_leg *leg);
struct sip_leg *leg_of(const struct sip_pco *pco, const struct call *call);
bool leg_does_by_itself(const struct sip_leg *leg, enum reflex reflex);

/* On that side of a gateway between SIP and SIP-I, the tester sends no ISUP whatever it has been sent. */
bool leg_is_plain_side(const struct sip_leg *leg);

/* Where the gateway's requests of that method wait. */
const struct channel *leg_channel_for(const struct sip_leg *leg, const char *method);

/* With a NULL local tag, any will do. */
struct dialog *leg_find_dialog(const struct sip_leg *leg, const char *remote_tag, const char *local_tag);

/* The confirmed dialog, or else the latest early one; NULL if there is neither. */
struct dialog *leg_current_dialog(const struct sip_leg *leg);

/* Whether the gateway opened the call. */
bool leg_is_callee(const struct sip_leg *leg);

/* Whether an INVITE or an offer of either end is still open in the dialog. */
bool leg_is_negotiating(const struct sip_leg *leg, const struct dialog *dialog);

/* NULL if there is none. The refreshes of a session timer do not count. */
struct request *leg_latest_request(const struct sip_leg *leg, const char *method);
