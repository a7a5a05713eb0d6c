/*
 * The ISUP or BICC side. The tester is an exchange: it confirms releases, sets up bearers, answers circuit
 * management and requests such as INR, joins segments, and follows compatibility information. It absorbs the
 * messages that carry no call state, such as CFN, CRG and FAC, with a note. A case can still expect one. A row
 * that has sent such a message, or the request for one, absorbs none of that kind.
 */
#pragma once

#include "framework/api/flow.h"

#pragma GCC visibility push(default)

/* Circuits for one group message: `range` + 1 of them from `first`. Bit n of `members` is the circuit first +
 * n. */
struct circuit_group {
	uint32_t first;
	unsigned range;
	uint32_t members;
};

#define CAUSE(value) IS("cause.value", value)

/* With a REL: where SIP-I carries it in a failure response, that has this status. */
#define IN_SIP_I_AS(status) IS("sip_i.status", status)

/* A message that is sent has compatibility information for all that is later than 1988, unless this is said. */
#define WITHOUT_COMPATIBILITY_INFORMATION ALL(ABSENT("mci"), ABSENT("pci"))

/* Address signals, which in an expected message may be followed by the end-of-pulsing digit. */
#define DIGITS(field, digits) TEXT(field, digits, format("%s" END_OF_PULSING, digits))

/*
 * Mandatory parameters have defaults. ACM and CON are those of an ordinary ISDN subscriber, with no indication
 * of status; REL is a normal clearing in the remote public network; CPG is for progress. An IAM seizes a
 * circuit, for speech from the call's ISUP-side number, an ordinary ISDN subscriber, to its SIP-side number
 * with the end-of-pulsing digit. `type` may be an unknown code.
 */
#define isup_send(call, type, ...) isup_send_at(HERE, call, type, ALL(__VA_ARGS__))
void isup_send_at(struct source_line where, struct call *call, unsigned type, struct term terms);

/* The next message on the call's circuit. Expecting an IAM makes its circuit the call's. */
#define isup_expect(call, type, ...) isup_expect_at(HERE, call, type, ALL(__VA_ARGS__))
const struct message *isup_expect_at(struct source_line where, struct call *call, enum isup_type type,
                                     struct term terms);

/* The same, but messages of the type `earlier` that come before it are passed over. Later ones are not. */
const struct message *isup_expect_after_at(struct source_line where, struct call *call, enum isup_type earlier,
                                           enum isup_type type, struct term terms);

/* Gives the call a circuit with no IAM, for messages about the circuit itself. A later IAM takes that one. */
void isup_take_circuit(struct call *call);

/* In an exclusive case: keeps the circuit that has just been released, so that whatever comes on it is seen. */
void isup_watch_circuit(struct call *call);

/* The call's circuit. */
uint32_t isup_circuit(struct call *call);

/* BICC: an IPBCP message of that type from the tester, for the field bat.tunnel. */
const char *bearer_tunnel_text(const struct call *call, const char *type);

/* From now on, messages of that type may come on the call's circuit without a step that expects them. */
void isup_tolerate(struct call *call, enum isup_type type);

/*
 * From now on the tester neither absorbs nor answers messages of that type, so each needs a step. With SGM or
 * APM, the case sees segments as they come.
 */
void isup_take_over(struct call *call, enum isup_type type);

/* The row fails if the gateway has sent such a message on the call, or sends one later. */
#define isup_forbid(call, type) isup_forbid_at(HERE, call, type)
void isup_forbid_at(struct source_line where, struct call *call, enum isup_type type);

/* The call's circuit as the one member of a group of two. False if the PIXIT has no circuit next to it. */
bool circuit_group_around(const struct call *call, struct circuit_group *group);

/* The smallest group with the circuits of both calls. False if there is none within the PIXIT's circuits. */
bool circuit_group_of(const struct call *a, const struct call *b, struct circuit_group *group);

/* Sends GRS, CGB or CGU, in an exclusive case. The postamble unblocks what is left blocked. */
#define isup_send_group(call, type, group, ...) isup_send_group_at(HERE, call, type, group, ALL(__VA_ARGS__))
void isup_send_group_at(struct source_line where, struct call *call, enum isup_type type,
                        struct circuit_group group, struct term terms);

/* The acknowledgement of the call's latest group message, for the same circuits. */
#define isup_expect_group_acknowledged(call) isup_expect_group_acknowledged_at(HERE, call)
void isup_expect_group_acknowledged_at(struct source_line where, struct call *call);

/* Resets (GRS) or blocks for maintenance (CGB) every circuit of the PIXIT, and waits for the acknowledgements.
 */
#define isup_manage_all_circuits(call, type) isup_manage_all_circuits_at(HERE, call, type)
void isup_manage_all_circuits_at(struct source_line where, struct call *call, enum isup_type type);

#pragma GCC visibility pop
