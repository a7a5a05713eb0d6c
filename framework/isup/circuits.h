/* Who holds which circuit. Shared by the files of the ISUP PCO. */
#pragma once

#include "codecs/isup/isup.h"
#include "framework/api/isup.h"
#include "framework/core/call.h"
#include "framework/isup/isup_pco.h"
#include "framework/isup/monitoring.h"

#define FORBIDDEN_MESSAGE "the gateway sent %s, which the purpose forbids"

enum seizure_state {
	/* The case has the circuit, but no call on it */
	SEIZURE_RESERVED,
	SEIZURE_BUSY,
	/* The gateway has sent REL, and the case has taken the RLC over */
	SEIZURE_RLC_OWED,
	/* We have sent REL, RSC or a group message, and await the answer */
	SEIZURE_RELEASING,
	SEIZURE_ENDED,
};

/* One call's use of one circuit. A call has more than one if the gateway repeats its attempt. */
struct seizure {
	struct channel channel;
	uint32_t cic;
	enum seizure_state state;
	bool reset_as_last_resort;
	bool by_tester;
	/* The gateway has sent something on it. */
	bool answered;
	/* What the tester has sent until then, for a repeat attempt. */
	struct isup_message **unanswered;
	size_t unanswered_count;
	unsigned repeats;
	/* The tester's IAM, or NULL. */
	const struct isup_message *setup;
	/* A message whose other parts are awaited, or NULL. */
	struct partial *partial;
};

/* One of the PIXIT's circuits. */
struct circuit_use {
	/* NULL while it is idle. */
	struct seizure *holder;
	/* The call that had it last, while its row runs and no other IAM has come; or NULL. */
	struct call *last_call;
	usec_t idle_since;
	/* Its row ended without seeing it released, and no reset has been confirmed since. */
	bool abandoned;
	/* By the gateway; indexed by enum group_supervision. */
	bool blocked[2];
	/* The same by the tester. */
	bool blocked_here[2];
};

/* A circuit management message that the tester sent. */
struct group_action {
	enum isup_type type;
	struct circuit_group group;
	long supervision;
	bool acknowledged;
	bool undone;
	bool in_postamble;
};

/* What a row has to do with one type of message. */
struct interest {
	bool tolerated : 1;
	bool forbidden : 1;
	bool taken_over : 1;
	bool expected : 1;
	/* It has sent such a message, or one that asks for it, on either side. */
	bool sent : 1;
};

struct isup_leg {
	struct isup_pco *pco;
	struct call *call;
	struct channel setups;
	struct channel management;
	struct seizure **seizures;
	size_t seizure_count;
	/* The case has taken this many IAMs; it works on the circuit of the last. */
	size_t seizures_known;
	struct group_action *actions;
	size_t action_count;
	bool cleared;
	/* For ISUP in SIP, on the SIP side and on the ISUP side. Each is NULL until it has seen some. */
	struct isup_monitor *carried[2];
	struct interest interests[UINT8_MAX + 1];
	bool sent_parameters[UINT8_MAX + 1];
};

struct isup_pco {
	struct ss7_user user;
	struct bench *bench;
	const struct ss7_settings *settings;
	struct ss7_link *link;
	/* In step with the PIXIT's circuits. */
	struct circuit_use *circuits;
	struct isup_monitor *monitor;
	usec_t last_managed;
};

/* NULL if the circuit is not one of the PIXIT's. */
struct circuit_use *circuit_use_of(const struct isup_pco *pco, uint32_t cic);

/* NULL if the circuit is idle or not one of the PIXIT's. */
struct seizure *circuit_holder(const struct isup_pco *pco, uint32_t cic);

struct seizure *circuit_seize(struct isup_leg *leg, uint32_t cic);
void seizure_end(struct seizure *seizure);

/* NULL if the call has had no circuit. */
struct seizure *latest_seizure(const struct isup_leg *leg);

/* Gives the call a circuit, unless it has one reserved, and waits for one if need be. */
struct seizure *circuit_reserve(struct isup_leg *leg);

/* The same, and the circuit is then busy with the tester's call. */
void circuit_seize_for_iam(struct isup_leg *leg);

/* On an IAM for a circuit that `holder` has. True if the IAM is to be ignored; if not, the holder may have
 * moved. */
bool dual_seizure_is_won(struct isup_pco *pco, struct seizure *holder);

/* `call` is NULL for a message that is no call's. */
bool isup_transmit(struct isup_pco *pco, struct call *call, const struct isup_message *message,
                   struct problem *problem);

/* Sends a message that needs no parameters set, other than a REL's normal cause. */
void isup_transmit_plain(struct isup_pco *pco, struct call *call, enum isup_type type, uint32_t cic);

const char *isup_title(TALLOC_CTX *owner, const struct isup_pco *pco, const char *name);

/* Sends the action's message, in its one-circuit form where ISUP has no group of one. */
void management_send(struct isup_leg *leg, struct group_action action);

/* The call whose group action a message of that type and circuit acknowledges, or NULL. */
struct call *management_requester(const struct isup_pco *pco, uint8_t type, uint32_t cic);

void management_acknowledged(struct isup_leg *leg, uint8_t type, uint32_t cic);

/* A GRA lists the circuits that the gateway keeps blocked. */
void management_note_reset(const struct isup_pco *pco, uint32_t first, const struct field_list *gra);

/* Keeps track of the blocks that a message of the tester's sets or lifts. */
void management_note_sent(const struct isup_pco *pco, const struct isup_message *message);

/* The CQR for a CQM, or NULL if that names too many circuits. */
struct isup_message *query_response(const struct isup_pco *pco, uint32_t first, struct field_list *query);

/* Answers the gateway's own reset, blocking, query and test messages. False for any other message. */
bool management_answer(struct isup_pco *pco, const struct isup_message *message, struct field_list *fields);

/* Blocking for maintenance, unblocking and the user part test. */
bool management_leaves_calls(uint8_t type, const struct field_list *fields);

/* BICC: adds the tester's own bearer set-up to its IAM, and plays its part in the one that a message goes on
 * with. */
void bearer_set_up_begin(const struct isup_leg *leg, struct isup_message *iam);
void bearer_set_up_answer(struct isup_leg *leg, uint32_t cic, const struct field_list *fields);
