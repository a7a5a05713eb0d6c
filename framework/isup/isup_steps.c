/* What a case sends and expects on its circuit. */
#include "framework/isup/circuits.h"
#include "framework/isup/fitting.h"
#include "framework/sip_i/carrier.h"

static struct seizure *current_seizure(struct call *call)
{
	if (call->isup->seizures_known == 0)
		test_broken(call->test, "the call has no circuit yet");
	return call->isup->seizures[call->isup->seizures_known - 1];
}

/* The circuit may be another call's by now, so nothing more may be sent on it. */
static _Noreturn void fail_released(struct call *call, const struct seizure *seizure, const char *name)
{
	struct finding finding = { 0 };

	EACH(message, call->messages, call->message_count)
		if ((*message)->channel == &seizure->channel)
			finding.received = (*message)->name;
	test_fail(call->test, finding,
	          "the gateway ended the call on circuit %u with %s before %s could be sent", seizure->cic,
	          finding.received ? finding.received : "another IAM", name);
}

void isup_take_circuit(struct call *call)
{
	circuit_reserve(call->isup);
}

void isup_watch_circuit(struct call *call)
{
	const struct seizure *released = current_seizure(call);

	if (!call->test->definition->exclusive || released->state != SEIZURE_ENDED)
		test_broken(call->test,
		            "isup_watch_circuit needs an exclusive case, and a circuit that has been released");
	circuit_seize(call->isup, released->cic)->state = SEIZURE_RESERVED;
	call->isup->seizures_known = call->isup->seizure_count;
}

uint32_t isup_circuit(struct call *call)
{
	return current_seizure(call)->cic;
}

static void apply(struct call *call, struct isup_message *message, struct field_edits edits)
{
	struct problem problem;
	long status = 0;

	EACH(edit, edits.items, edits.count) {
		if (text_equal(edit->name, "sip_i.status") && text_to_number(edit->text, &status))
			sip_i_choose_status(call, (int)status);
		else if (!isup_edit(message, edit, &problem))
			test_broken(call->test, "%s", problem.text);
	}
}

void isup_send_at(struct source_line where, struct call *call, unsigned type, struct term terms)
{
	call->test->where = where;
	if (type == IAM)
		circuit_seize_for_iam(call->isup);

	const struct field_edits edits = call_begin_sending(where, call, &terms);
	struct seizure *seizure = current_seizure(call);
	struct isup_message *message = isup_default_message(call, (uint8_t)type, seizure->cic);
	struct problem problem;

	if (seizure->state == SEIZURE_ENDED)
		fail_released(call, seizure, isup_type_name(call, message->type));
	if (type == IAM) {
		isup_put_default_setup(message, sip_side_number(call), isup_side_number(call));
		bearer_set_up_begin(call->isup, message);
	}
	apply(call, message, edits);
	isup_fit(call, message, edits, PCO_ISUP);
	isup_leg_prepare(call->isup, message, edits);
	if (!isup_transmit(call->isup->pco, call, message, &problem))
		test_broken(call->test, "%s", problem.text);
	if (type == IAM)
		seizure->setup = message;
	if (!seizure->answered)
		*PUSH(seizure, seizure->unanswered, seizure->unanswered_count) = message;
	if (type == REL || type == RSC)
		seizure->state = SEIZURE_RELEASING;
	if (type == RLC && seizure->state == SEIZURE_RLC_OWED)
		seizure_end(seizure);
}

const struct message *isup_expect_at(struct source_line where, struct call *call, enum isup_type type,
                                     struct term terms)
{
	struct isup_leg *leg = call->isup;
	const char *name = isup_type_name(call, type);

	call->test->where = where;
	leg->interests[(uint8_t)type].expected = true;

	const struct channel *channel = type == IAM ? &leg->setups : &current_seizure(call)->channel;
	const struct message *message = call_expect(channel, name, isup_title(call, leg->pco, name), &terms);

	leg->seizures_known += type == IAM;
	return message;
}
