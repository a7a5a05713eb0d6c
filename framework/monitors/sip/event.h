/* What a SIP rule is given: a message, where it belongs, and the record as it was before it. */
#pragma once

#include "framework/monitors/sip/record.h"
#include "framework/monitors/sip/uri.h"

enum sdp_role {
	/* There is no SDP, or it takes no part in an offer and answer. */
	SDP_IDLE,
	SDP_OFFER,
	SDP_ANSWER,
	/* In a response to an INVITE whose offer and answer are complete. */
	SDP_REPEATED,
};

enum {
	STATUS_LIMIT = 700,
};

/* What a gateway between SIP and SIP-I has been sent on its plain side. */
struct plain_source {
	/* The INVITE asserted no telephone number. */
	bool lacks_caller;
	/* Those of the responses to its INVITEs. */
	bool statuses[STATUS_LIMIT];
};

struct sip_event {
	struct scrutiny scrutiny;
	/* Freed after the message. */
	TALLOC_CTX *scratch;
	struct sip_path_traits traits;
	const struct sip_record *record;
	struct sighting seen;
	enum end sender;

	/* The rules of the call's end have none of what follows. */
	const struct sip_reading *reading;
	const struct sipmsg *message;
	const struct header_list *headers;
	const struct envelope *envelope;
	struct placed_uris uris;
	/* NULL if there is none. */
	const struct sdp_body *sdp;
	/* It is a provisional response to an INVITE, and requires 100rel. */
	bool is_reliable;

	/* What the message belongs to is NULL where there is none. A request has no transaction yet. */
	struct watched_transaction *transaction;
	/* The INVITE of a CANCEL or an ACK. */
	struct watched_transaction *invite;
	struct watched_dialog *dialog;
	bool opens_dialog;
	/* For a response to an INVITE that is no failure, the ACK of a 2xx, and a PRACK. */
	struct invitation *invitation;
	/* That which a PRACK names, or an earlier one with the RSeq of a response. */
	struct reliable_response *reliable;
	bool is_retransmission;

	enum sdp_role role;
	/* The offer that the message may answer, and whether it is the last that can. */
	const struct sdp_body *offer;
	bool owes_answer;
	bool owes_offer;

	/* These two are for the rules of SIDE_SIP_I. `carried` has the fields of the ISUP body. */
	const struct field_list *carried;
	const struct plain_source *source;
};

#define BREACH(event, field, ...) rule_broken(&(event)->scrutiny, field, __VA_ARGS__)

bool event_is_request(const struct sip_event *event, const char *method);

/* Whether it is a response to a known request of that method. */
bool event_responds_to(const struct sip_event *event, const char *method);

/* A message that has not been seen may still have been sent. */
bool event_path_is_lossy(const struct sip_event *event);

const char *event_header(const struct sip_event *event, const char *name);
struct text_list event_items(const struct sip_event *event, const char *name);

/* Whether Supported or Require has the option tag. */
bool event_finds_option(const struct sip_event *event, const struct header_list *headers, const char *tag);

/* The number before the header's parameters, or FIELD_ABSENT. */
long event_number_in(const struct sip_event *event, const struct header_list *headers, const char *name);

bool transaction_is(const struct watched_transaction *transaction, const char *method);
bool transaction_failed(const struct watched_transaction *transaction);

/* It has no final response, and cannot have timed out. */
bool transaction_is_open(const struct watched_transaction *transaction, usec_t now);

/* Tags and branches: any letter case, and none equals none. */
bool tokens_match(const char *a, const char *b);

bool is_sip_token(const char *text);

/* For a reason's text. */
const char *or_none(const char *text);
