/* Circuit management: the tester's own resets and blocks, and its answers to the gateway's. */
#include "framework/core/schedule.h"
#include "framework/isup/peer.h"

#include <sys/param.h>

struct procedure {
	enum isup_type request;
	enum isup_type answer;
	/* The form for one circuit, where this is a group message. */
	enum isup_type single;
};

static const struct procedure procedures[] = {
	{ GRS, GRA, RSC }, { CGB, CGBA, BLO }, { CGU, CGUA, UBL }, { RSC, RLC, 0 },
	{ BLO, BLA, 0 },   { UBL, UBA, 0 },    { UPT, UPA, 0 },    { CQM, CQR, 0 },
};

static const struct procedure *procedure_of(unsigned request)
{
	EACH(procedure, procedures, COUNT_OF(procedures))
		if (procedure->request == request)
			return procedure;
	return NULL;
}

/* BICC allows a range of 0 and has no BLO; ISUP is the other way round. */
static const struct procedure *procedure_for(const struct isup_pco *pco, const struct group_action *action)
{
	const struct procedure *procedure = procedure_of(action->type);
	const bool single =
		action->group.range == 0 && (pco->settings->user_part == USER_PART_ISUP || action->type == GRS);

	return single ? procedure_of(procedure->single) : procedure;
}

static bool ends_calls(const struct group_action *action)
{
	return action->type == GRS || (action->type == CGB && action->supervision == SUPERVISION_HARDWARE);
}

static struct seizure *affected_holder(const struct isup_pco *pco, const struct group_action *action,
                                       unsigned offset)
{
	const bool member = action->type == GRS || action->group.members >> offset & 1;

	return member && ends_calls(action) ? circuit_holder(pco, action->group.first + offset) : NULL;
}

void management_send(struct isup_leg *leg, struct group_action action)
{
	const struct procedure *procedure = procedure_for(leg->pco, &action);
	struct isup_message *message = isup_new(leg, procedure->request, action.group.first);
	struct problem link_down;

	if (procedure->single)
		isup_put(message, "group.range", action.group.range);
	if (procedure->single && action.type != GRS) {
		isup_put(message, "supervision", action.supervision);
		isup_put_text(message, "group.status",
		              isup_group_status(message, action.group.range, action.group.members));
	}
	for (unsigned offset = 0; offset <= action.group.range; offset++)
		if (affected_holder(leg->pco, &action, offset))
			affected_holder(leg->pco, &action, offset)->state = SEIZURE_RELEASING;
	*PUSH(leg, leg->actions, leg->action_count) = action;
	isup_transmit(leg->pco, leg->call, message, &link_down);
}

static struct group_action *action_awaiting(const struct isup_leg *leg, uint8_t type, uint32_t cic)
{
	EACH(action, leg->actions, leg->action_count)
		if (!action->acknowledged && action->group.first == cic &&
		    procedure_for(leg->pco, action)->answer == type)
			return action;
	return NULL;
}

struct call *management_requester(const struct isup_pco *pco, uint8_t type, uint32_t cic)
{
	EACH(test, pco->bench->tests, pco->bench->test_count)
		EACH(call, (*test)->calls, (*test)->call_count)
			if (action_awaiting((*call)->isup, type, cic))
				return *call;
	return NULL;
}

void management_acknowledged(struct isup_leg *leg, uint8_t type, uint32_t cic)
{
	struct group_action *action = action_awaiting(leg, type, cic);

	action->acknowledged = true;
	for (unsigned offset = 0; offset <= action->group.range; offset++) {
		struct seizure *holder = affected_holder(leg->pco, action, offset);
		struct circuit_use *use = circuit_use_of(leg->pco, action->group.first + offset);

		if (holder && holder->state == SEIZURE_RELEASING)
			seizure_end(holder);
		if (use && action->type == GRS)
			use->abandoned = false;
	}
}

/* NULL if the message is not about the circuit that far above its own, or that is not one of the PIXIT's. */
static struct circuit_use *circuit_concerned(const struct isup_pco *pco, const struct isup_message *message,
                                             const struct field_list *fields, unsigned offset)
{
	const bool lists_members = message->type == CGB || message->type == CGU;

	if (lists_members && !isup_group_status_has(fields_text(fields, "group.status"), offset))
		return NULL;
	return circuit_use_of(pco, message->cic + offset);
}

static long range_of(const struct isup_message *message, const struct field_list *fields)
{
	return procedure_of(message->type)->single ? fields_number(fields, "group.range") : 0;
}

void management_note_sent(const struct isup_pco *pco, const struct isup_message *message)
{
	const uint8_t type = message->type;

	if (!procedure_of(type) || type == UPT || type == CQM)
		return;

	struct field_list *fields = isup_fields(NULL, message);
	const bool hardware = fields_number(fields, "supervision") == SUPERVISION_HARDWARE;

	for (unsigned offset = 0; offset <= range_of(message, fields); offset++) {
		struct circuit_use *use = circuit_concerned(pco, message, fields, offset);

		if (use)
			use->blocked_here[hardware] = type == BLO || type == CGB;
		if (use && (type == RSC || type == GRS))
			use->blocked_here[SUPERVISION_HARDWARE] = false;
	}
	talloc_free(fields);
}

/* One of the circuits that a message of the gateway's is about. */
static void take_effect(const struct isup_pco *pco, struct circuit_use *use, const struct isup_message *message,
                        struct field_list *fields)
{
	const bool resets = message->type == RSC || message->type == GRS;
	const bool blocks = message->type == BLO || message->type == CGB;
	const bool hardware = fields_number(fields, "supervision") == SUPERVISION_HARDWARE;
	const char *name = isup_type_name(fields, message->type);

	use->blocked[hardware ? SUPERVISION_HARDWARE : SUPERVISION_MAINTENANCE] = blocks;
	if (resets) {
		use->blocked[SUPERVISION_HARDWARE] = false;
		use->abandoned = false;
	}
	if (use->holder && (resets || (blocks && hardware))) {
		call_receive(&use->holder->channel, name, isup_title(fields, pco, name),
		             isup_fields(fields, message));
		seizure_end(use->holder);
	}
}

static void follow_gateway(const struct isup_pco *pco, const struct isup_message *message,
                           struct field_list *fields)
{
	for (unsigned offset = 0; offset <= range_of(message, fields); offset++) {
		struct circuit_use *use = circuit_concerned(pco, message, fields, offset);

		if (use)
			take_effect(pco, use, message, fields);
	}
}

void management_note_reset(const struct isup_pco *pco, uint32_t first, const struct field_list *gra)
{
	const char *status = fields_text(gra, "group.status");

	for (unsigned offset = 0; status && offset <= fields_number(gra, "group.range"); offset++)
		if (circuit_use_of(pco, first + offset))
			circuit_use_of(pco, first + offset)->blocked[SUPERVISION_MAINTENANCE] =
				isup_group_status_has(status, offset);
}

usec_t isup_pco_last_managed(const struct isup_pco *pco)
{
	return pco->last_managed;
}

bool management_leaves_calls(uint8_t type, const struct field_list *fields)
{
	return type == BLO || type == UBL || type == CGU || type == UPT || type == CQM ||
	       (type == CGB && fields_number(fields, "supervision") == SUPERVISION_MAINTENANCE);
}

/* For a GRA. */
static const char *own_blocks(const struct isup_pco *pco, struct isup_message *answer, unsigned range)
{
	uint32_t blocked = 0;

	for (unsigned offset = 0; offset <= range && offset < CIRCUIT_GROUP_LIMIT; offset++) {
		const struct circuit_use *use = circuit_use_of(pco, answer->cic + offset);

		if (use && use->blocked_here[SUPERVISION_MAINTENANCE])
			blocked |= UINT32_C(1) << offset;
	}
	return isup_group_status(answer, range, blocked);
}

static struct isup_message *acknowledgement(const struct isup_pco *pco, const struct isup_message *message,
                                            struct field_list *fields)
{
	const struct procedure *procedure = procedure_of(message->type);
	struct isup_message *answer = isup_new(fields, procedure->answer, message->cic);

	if (!procedure->single)
		return answer;

	const unsigned range = (unsigned)range_of(message, fields);
	const char *status = fields_text(fields, "group.status");

	isup_put(answer, "group.range", range);
	if (message->type == GRS) {
		isup_put_text(answer, "group.status", own_blocks(pco, answer, range));
	} else {
		isup_put_text(answer, "group.status", status ? status : isup_group_status(answer, range, 0));
		isup_put(answer, "supervision", fields_number(fields, "supervision"));
	}
	return answer;
}

bool management_answer(struct isup_pco *pco, const struct isup_message *message, struct field_list *fields)
{
	if (!procedure_of(message->type))
		return false;

	const struct seizure *holder = circuit_holder(pco, message->cic);
	struct isup_message *answer = message->type == CQM ? query_response(pco, message->cic, fields)
	                                                   : acknowledgement(pco, message, fields);

	if (answer)
		peer_send(pco, holder ? holder->channel.call : NULL, answer);
	/* An audit changes nothing, and may go on for ever. */
	if (message->type != CQM)
		pco->last_managed = clock_now();
	if (message->type != UPT && message->type != CQM)
		follow_gateway(pco, message, fields);
	return true;
}

bool circuit_group_around(const struct call *call, struct circuit_group *group)
{
	const struct circuit_set *cics = &call->isup->pco->settings->cics;
	uint32_t cic = 0;

	if (!isup_leg_circuit(call->isup, &cic))
		return false;

	const bool is_first = circuit_set_has(cics, cic + 1);

	*group = (struct circuit_group){ is_first ? cic : cic - 1, 1, is_first ? 1 : 1 << 1 };
	return circuit_set_has(cics, group->first) && circuit_set_has(cics, group->first + 1);
}

bool circuit_group_of(const struct call *a, const struct call *b, struct circuit_group *group)
{
	uint32_t one = 0;
	uint32_t other = 0;

	if (!isup_leg_circuit(a->isup, &one) || !isup_leg_circuit(b->isup, &other))
		return false;

	const uint32_t low = MIN(one, other);
	const uint32_t range = MAX(one, other) - low;

	if (range == 0 || range >= CIRCUIT_GROUP_LIMIT)
		return false;
	for (uint32_t offset = 0; offset <= range; offset++)
		if (!circuit_set_has(&a->isup->pco->settings->cics, low + offset))
			return false;
	*group = (struct circuit_group){ low, range, UINT32_C(1) | UINT32_C(1) << range };
	return true;
}

/* Such a row may yet unblock and reset the circuits, though it has no call on them any more. */
static bool has_managed_part_of(const struct test *t, struct circuit_group group)
{
	EACH(call, t->calls, t->call_count)
		EACH(action, (*call)->isup->actions, (*call)->isup->action_count)
			if (action->group.first <= group.first + group.range &&
			    group.first <= action->group.first + action->group.range)
				return true;
	return false;
}

static const struct test *other_row_on(const struct call *call, struct circuit_group group)
{
	for (unsigned offset = 0; offset <= group.range; offset++) {
		const struct seizure *holder = circuit_holder(call->isup->pco, group.first + offset);

		if (holder && holder->channel.call->test != call->test)
			return holder->channel.call->test;
	}
	EACH(test, call->test->bench->tests, call->test->bench->test_count)
		if (*test != call->test && has_managed_part_of(*test, group))
			return *test;
	return NULL;
}

void isup_send_group_at(struct source_line where, struct call *call, enum isup_type type,
                        struct circuit_group group, struct term terms)
{
	const struct patience patience = schedule_patience_for_turn(call->test);

	while (!schedule_take_turn(call->test, other_row_on(call, group), &patience))
		continue;

	const struct field_edits edits = call_begin_sending(where, call, &terms);
	struct group_action action = { .type = type, .group = group, .supervision = SUPERVISION_MAINTENANCE };

	if (!call->test->definition->exclusive || !procedure_of(type) || !procedure_of(type)->single)
		test_broken(call->test, "isup_send_group takes GRS, CGB or CGU, in an exclusive case");
	EACH(edit, edits.items, edits.count)
		if (!text_equal(edit->name, "supervision") || !text_to_number(edit->text, &action.supervision))
			test_broken(call->test, "a group message takes no term but one for supervision");
	management_send(call->isup, action);
}

void isup_expect_group_acknowledged_at(struct source_line where, struct call *call)
{
	struct isup_leg *leg = call->isup;

	call->test->where = where;
	if (leg->action_count == 0)
		test_broken(call->test, "no group message was sent");

	const struct group_action action = leg->actions[leg->action_count - 1];
	const struct procedure *procedure = procedure_for(leg->pco, &action);
	const char *name = isup_type_name(call, procedure->answer);
	struct term terms = procedure->single ? IS("group.range", action.group.range) : ANYTHING;

	if (procedure->single && action.type != GRS)
		terms = ALL(terms, IS("supervision", action.supervision),
		            TEXT("group.status",
		                 isup_group_status(call, action.group.range, action.group.members)));
	call_expect(&leg->management, name, isup_title(call, leg->pco, name), &terms);
}

/* As many consecutive circuits of the set as one message can name. */
static struct circuit_group largest_group_from(const struct circuit_set *set, uint32_t first)
{
	struct circuit_group group = { .first = first, .members = 1 };

	while (group.range + 1 < CIRCUIT_GROUP_LIMIT && circuit_set_has(set, first + group.range + 1))
		group.members |= UINT32_C(1) << ++group.range;
	return group;
}

void isup_manage_all_circuits_at(struct source_line where, struct call *call, enum isup_type type)
{
	const struct circuit_set *set = &call->isup->pco->settings->cics;

	for (size_t i = 0; i < set->count;) {
		const struct circuit_group group = largest_group_from(set, set->cics[i]);

		isup_send_group_at(where, call, type, group, ANYTHING);
		isup_expect_group_acknowledged_at(where, call);
		i += group.range + 1;
	}
}

void isup_reset_abandoned_circuits(struct call *call)
{
	const struct isup_pco *pco = call->isup->pco;

	EACH(cic, pco->settings->cics.cics, pco->settings->cics.count) {
		if (!circuit_use_of(pco, *cic)->abandoned)
			continue;
		isup_send_group(call, GRS, ((struct circuit_group){ *cic, 0, 1 }));
		isup_expect_group_acknowledged(call);
	}
}
