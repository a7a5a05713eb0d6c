/* One call's ISUP inside SIP. Shared by the files of this folder. */
#pragma once

#include "framework/isup/isup_pco.h"
#include "framework/sip/compose.h"
#include "framework/sip_i/carrier.h"

struct carriage {
	struct call *call;
	struct sip_leg *leg;
	/* 0 until there has been an IAM. */
	uint32_t cic;
	/* The INVITE with the IAM: the tester's, or else the gateway's. */
	struct request *sent_invite;
	struct served_request *served_invite;

	struct isup_message **waiting;
	size_t waiting_count;
	/* 0 if the case has chosen none. */
	int failure_status;
	/* The tester's REL, once it has gone. */
	struct isup_message *release;
	/* The PCO has had the gateway's REL, or the RLC for its own. */
	bool released;

	bool cot_owed;
	/* For each type of message, the frame that last carried one. */
	uint16_t frames[UINT8_MAX + 1];
	/* The body of the latest unreliable provisional response, to know a retransmission by. */
	struct bytes latest_progress;
	/* The title of the message that ended the call with no REL in it, and whether it gave a cause. */
	const char *ended_by;
	bool cause_is_known;
	/* That message as a report names it, and whether it could have carried the REL. */
	const char *ending_title;
	enum presence ending_presence;
	bool rlc_was_carried;
};

/* Sends those of the waiting messages that can go now. */
void carriage_flush(struct carriage *carriage);

/* The INVITE for an IAM. */
struct draft carriage_draft_invite(struct carriage *carriage, struct isup_message *iam);
