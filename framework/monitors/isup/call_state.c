/* The phases of a call at each end of its circuit (Q.764 2.1 to 2.4). */
#include "codecs/isup/parameter_codes.h"
#include "codecs/isup/segments.h"
#include "framework/monitors/isup/circuit.h"
#include "framework/monitors/isup/numbers.h"

enum message_kind {
	/* Releases, circuit supervision, confusion, and whatever is a national matter */
	AT_ANY_TIME,
	SEIZING,
	FORWARD,
	COMPLETING,
	CONNECTING,
	ANSWERING,
	PROGRESSING,
	WITHIN_CALL,
	KIND_COUNT,
};

enum {
	CONTINUITY_CHECK_BITS = 0x0c,
	CONTINUITY_SUCCESSFUL = 0x01,
};

static const enum message_kind kinds[UINT8_MAX + 1] = {
	[IAM] = SEIZING,     [SAM] = FORWARD,     [SDN] = FORWARD,     [COT] = FORWARD,     [FOT] = FORWARD,
	[ACM] = COMPLETING,  [CON] = CONNECTING,  [ANM] = ANSWERING,   [CPG] = PROGRESSING, [INR] = WITHIN_CALL,
	[INF] = WITHIN_CALL, [SUS] = WITHIN_CALL, [RES] = WITHIN_CALL, [FAR] = WITHIN_CALL, [FAA] = WITHIN_CALL,
	[FRJ] = WITHIN_CALL, [USR] = WITHIN_CALL, [NRM] = WITHIN_CALL, [FAC] = WITHIN_CALL, [IDR] = WITHIN_CALL,
	[IRS] = WITHIN_CALL, [SGM] = WITHIN_CALL, [LOP] = WITHIN_CALL, [APM] = WITHIN_CALL, [PRI] = WITHIN_CALL,
};

/* By the sender's phase. What is not listed is in order. */
static const enum call_offence offences[PHASE_COUNT][KIND_COUNT] = {
	[PHASE_IDLE] = { [FORWARD] = NO_CALL,
	                 [COMPLETING] = NO_CALL,
	                 [CONNECTING] = NO_CALL,
	                 [ANSWERING] = NO_CALL,
	                 [PROGRESSING] = NO_CALL,
	                 [WITHIN_CALL] = NO_CALL },
	[PHASE_CALLING] = { [SEIZING] = STILL_BUSY,
	                    [COMPLETING] = WRONG_WAY,
	                    [CONNECTING] = WRONG_WAY,
	                    [ANSWERING] = WRONG_WAY },
	[PHASE_CONTENDING] = { [SEIZING] = STILL_BUSY, [ANSWERING] = ANM_TOO_SOON },
	[PHASE_CALLED] = { [FORWARD] = WRONG_WAY, [ANSWERING] = ANM_TOO_SOON, [PROGRESSING] = CPG_TOO_SOON },
	[PHASE_ADDRESS_COMPLETE] = { [SEIZING] = STILL_BUSY,
	                             [FORWARD] = WRONG_WAY,
	                             [COMPLETING] = ACM_AGAIN,
	                             [CONNECTING] = ACM_AGAIN },
	[PHASE_ANSWERED] = { [SEIZING] = STILL_BUSY,
	                     [FORWARD] = WRONG_WAY,
	                     [COMPLETING] = AFTER_ANSWER,
	                     [CONNECTING] = AFTER_ANSWER,
	                     [ANSWERING] = AFTER_ANSWER },
	[PHASE_RELEASING] = { [SEIZING] = STILL_BUSY,
	                      [FORWARD] = AFTER_REL,
	                      [COMPLETING] = AFTER_REL,
	                      [CONNECTING] = AFTER_REL,
	                      [ANSWERING] = AFTER_REL,
	                      [PROGRESSING] = AFTER_REL,
	                      [WITHIN_CALL] = AFTER_REL },
};

enum call_offence call_offence_of(const struct circuit_end *sender, uint8_t type)
{
	return offences[sender->phase][kinds[type]];
}

bool call_is_under_way(const struct circuit_end *end)
{
	return end->phase != PHASE_UNKNOWN && end->phase != PHASE_IDLE && end->phase != PHASE_RELEASING;
}

static void follow_seizure(struct circuit_end *sender, struct circuit_end *receiver,
                           const struct isup_message *iam)
{
	const bool in_order = call_offence_of(sender, IAM) == IN_ORDER;
	const bool dual = in_order && receiver->phase == PHASE_CALLING;

	sender->phase = dual ? PHASE_CONTENDING : PHASE_CALLING;
	sender->call = (struct call_record){
		.number_ended = number_is_ended(iam, PARAMETER_CALLED),
		.cot_announced =
			isup_parameter(iam, PARAMETER_CONNECTION_NATURE).data[0] & CONTINUITY_CHECK_BITS,
	};
	/* Q.764 2.8.2.3: a call lifts its sender's own block. */
	receiver->blocks[SUPERVISION_MAINTENANCE] = BLOCK_NONE;
	if (dual) {
		receiver->phase = PHASE_CONTENDING;
		return;
	}
	/* A release that crosses the IAM may or may not end the new call. */
	receiver->phase = in_order && receiver->phase == PHASE_RELEASING ? PHASE_UNKNOWN : PHASE_CALLED;
	receiver->call = (struct call_record){ 0 };
}

/* In a dual seizure, the end that sends such a message has given way. */
static void follow_backward(struct circuit_end *sender, struct circuit_end *receiver, enum call_phase next)
{
	if (sender->phase != PHASE_CONTENDING && sender->phase != PHASE_CALLED &&
	    sender->phase != PHASE_ADDRESS_COMPLETE)
		return;
	sender->phase = next;
	if (receiver->phase == PHASE_CONTENDING)
		receiver->phase = PHASE_CALLING;
}

static void follow_confirmation(struct circuit_end *sender, struct circuit_end *receiver)
{
	const bool ends_call = receiver->phase == PHASE_RELEASING;

	if (ends_call)
		receiver->phase = PHASE_IDLE;
	/* When two releases cross, each needs its own RLC. The answer to a repeated REL may meet a new call. */
	if (call_is_under_way(sender) || sender->phase == PHASE_UNKNOWN)
		sender->phase = ends_call ? PHASE_IDLE : PHASE_UNKNOWN;
	if (sender->releases_owed)
		sender->releases_owed--;
}

/* The call is given up with no release, or the circuit is under test. */
static bool leaves_basic_call(const struct isup_message *message)
{
	if (message->type == COT)
		return !(isup_parameter(message, PARAMETER_CONTINUITY).data[0] & CONTINUITY_SUCCESSFUL);
	return message->type == CCR || message->type == UCIC || message->type == OLM;
}

static void keep_record(struct call_record *call, const struct isup_message *message)
{
	const uint8_t type = message->type;

	if (type == SAM)
		call->number_ended |= number_is_ended(message, PARAMETER_SUBSEQUENT);
	if (type == COT)
		call->cot_announced = false;
	if (type == SUS || type == RES)
		call->suspended = type == SUS;
	call->sgm_announced = type != SGM && (call->sgm_announced || isup_announces_sgm(message));
}

void call_follow(struct circuit_end *sender, struct circuit_end *receiver, const struct isup_message *message)
{
	const uint8_t type = message->type;

	if (type == IAM) {
		follow_seizure(sender, receiver, message);
	} else if (type == ACM || type == CON || type == ANM) {
		follow_backward(sender, receiver, type == ACM ? PHASE_ADDRESS_COMPLETE : PHASE_ANSWERED);
	} else if (type == REL || type == RSC) {
		sender->phase = PHASE_RELEASING;
		receiver->releases_owed++;
	} else if (type == RLC) {
		follow_confirmation(sender, receiver);
	} else if (leaves_basic_call(message)) {
		sender->phase = receiver->phase = PHASE_UNKNOWN;
	}
	keep_record(&sender->call, message);
}
