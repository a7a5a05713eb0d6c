/* Which messages a row is about, and which the tester absorbs for it. */
#include "codecs/isup/compatibility.h"
#include "codecs/isup/parameter_codes.h"
#include "framework/isup/peer.h"

#include <string.h>

/* A row that sends one message of a family is about all of them. Each ends with 0. */
static const uint8_t families[][5] = {
	{ FAC, FAR, FAA, FRJ }, { IDR, IRS }, { INR, INF }, { UPT, UPA }, { CQM, CQR }, { CCR, LPA },
};

static bool carries_no_call_state(uint8_t type)
{
	static const uint8_t types[] = { APM, CFN, CQM, CQR, CRG, FAA, FAC, FAR, FOT, FRJ, IDR,
		                         INF, INR, IRS, LOP, LPA, NRM, PAM, PRI, SGM, UPA, USR };

	return !isup_layout(type) || memchr(types, type, sizeof(types));
}

/* What was absorbed before the row asked cannot be the answer. */
static void take_up(struct isup_leg *leg, uint8_t type)
{
	const char *name = isup_type_name(leg, type);

	EACH(message, leg->call->messages, leg->call->message_count)
		(*message)->taken |= (*message)->optional && text_equal((*message)->name, name);
	leg->interests[type].sent = true;
}

static void take_up_family(struct isup_leg *leg, uint8_t type)
{
	leg->interests[type].sent = true;
	EACH(family, families, COUNT_OF(families))
		for (const uint8_t *member = *family; memchr(*family, type, sizeof(*family)) && *member;
		     member++)
			take_up(leg, *member);
}

static bool removes(struct field_edits edits, const char *parameter)
{
	EACH(edit, edits.items, edits.count)
		if (!edit->text && text_equal(edit->name, parameter))
			return true;
	return false;
}

void isup_leg_prepare(struct isup_leg *leg, struct isup_message *message, struct field_edits edits)
{
	if (!removes(edits, "mci"))
		isup_add_message_instructions(message);
	if (!removes(edits, "pci"))
		isup_add_parameter_instructions(message);
	/* An APM is about one of many applications, so one that comes back need not be about the same. */
	if (message->type != APM && carries_no_call_state(message->type))
		take_up_family(leg, message->type);
	EACH(parameter, message->parameters->items, message->parameters->count)
		leg->sent_parameters[parameter->code] = true;
	if (leg->sent_parameters[PARAMETER_REMOTE_OPERATIONS])
		take_up_family(leg, FAC);
}

bool isup_leg_absorbs(const struct isup_leg *leg, uint8_t type)
{
	const struct interest interest = leg->interests[type];

	if (interest.forbidden || interest.taken_over || interest.sent)
		return false;
	return carries_no_call_state(type) || pixit_of(leg->call->test)->isup.tolerated[type];
}

bool interest_leaves_to_peer(const struct isup_leg *leg, uint8_t type)
{
	const struct interest interest = leg->interests[type];

	return !interest.expected && !interest.taken_over && !interest.sent;
}

static void set_optional(struct call *call, uint8_t type, bool optional)
{
	const char *name = isup_type_name(call, type);

	EACH(message, call->messages, call->message_count)
		if (text_equal((*message)->name, name))
			(*message)->optional = optional;
}

void isup_tolerate(struct call *call, enum isup_type type)
{
	call->isup->interests[type].tolerated = true;
	set_optional(call, type, true);
}

const struct message *isup_expect_after_at(struct source_line where, struct call *call, enum isup_type earlier,
                                           enum isup_type type, struct term terms)
{
	struct interest *interest = &call->isup->interests[earlier];
	const bool was_tolerated = interest->tolerated;

	isup_tolerate(call, earlier);

	const struct message *message = isup_expect_at(where, call, type, terms);

	interest->tolerated = was_tolerated;
	set_optional(call, earlier, was_tolerated || isup_leg_absorbs(call->isup, earlier));
	return message;
}

void isup_take_over(struct call *call, enum isup_type type)
{
	call->isup->interests[type].taken_over = true;
	set_optional(call, type, false);
}

void isup_forbid_at(struct source_line where, struct call *call, enum isup_type type)
{
	const char *name = isup_type_name(call, type);
	const struct message *message = look_back(call, name);

	call->test->where = where;
	call->isup->interests[type].forbidden = true;
	if (message)
		test_fail(call->test, (struct finding){ .received = name, .frame = message->frame },
		          FORBIDDEN_MESSAGE, message->title);
}
