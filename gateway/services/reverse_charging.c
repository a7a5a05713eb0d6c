/* SIP has nothing like reverse charging, or any other remote operation of ISUP (TS 29.163 7.4.20). */
#include "codecs/rose.h"
#include "gateway/services/service.h"

/* The error component that answers the message's invocation, or NULL. */
static const char *rejection_for(const struct served_call *call, const struct field_list *fields)
{
	struct rose_component invoke;

	if (call->config->options.reverse_charging == REVERSE_CHARGING_IGNORED ||
	    !rose_decode(call->owner, fields_text(fields, "remote_operations.components"), &invoke) ||
	    invoke.kind != ROSE_INVOKE)
		return NULL;
	return rose_encode(call->owner, (struct rose_component){ .kind = ROSE_RETURN_ERROR,
	                                                         .invoke_id = invoke.invoke_id,
	                                                         .code = REV_REJECTED_BY_NETWORK });
}

static struct isup_message *with_component(struct isup_message *message, const char *component)
{
	isup_put(message, "remote_operations.profile", REMOTE_OPERATIONS_PROFILE);
	isup_put_text(message, "remote_operations.components", component);
	return message;
}

static struct isup_message *screen(struct served_call *call)
{
	const char *rejection = rejection_for(call, call->iam);

	return rejection && call->config->options.reverse_charging == REVERSE_CHARGING_REFUSED_IN_REL
	               ? with_component(release_message(call->owner, CAUSE_FACILITY_REJECTED), rejection)
	               : NULL;
}

static void to_isup(struct served_call *call, const struct received *source, struct isup_message *message)
{
	const char *rejection =
		call->iam && status_is_success(source->status) ? rejection_for(call, call->iam) : NULL;

	if (rejection)
		with_component(message, rejection);
}

static void receive_isup(struct served_call *call, enum isup_type type, const struct field_list *fields)
{
	const char *rejection = type == FAC ? rejection_for(call, fields) : NULL;

	if (!rejection)
		return;

	struct isup_message *refusal = message_with_cause(call->owner, FRJ, CAUSE_FACILITY_REJECTED, NULL);

	circuit_send(*call->circuit, with_component(refusal, rejection));
}

const struct service reverse_charging_service = { .screen = screen,
	                                          .to_isup = to_isup,
	                                          .receive_isup = receive_isup };
