#include "tp/steps/compatibility.h"

#include "tp/steps/from_sip.h"

void send_unknown_message(struct call *call)
{
	isup_stimulus(call, (unsigned)pixit_of(test_of(call))->values.unknown_message, IS("mci.end_node", YES),
	              IS("mci.release_call", YES));
}

const struct message *unknown_message_gives_release(struct call *call)
{
	send_unknown_message(call);
	return isup_expect(call, REL, CAUSE(CAUSE_UNKNOWN_MESSAGE));
}

void send_unknown_parameter(struct call *call, enum isup_type type)
{
	const long code = pixit_of(test_of(call))->values.unknown_parameter;

	isup_stimulus(call, type, TEXT(format("unknown_%ld", code), "01"), IS("pci.parameter", code),
	              IS("pci.end_node", YES), IS("pci.release_call", YES));
}

const struct message *unknown_parameter_gives_release(struct call *call)
{
	send_unknown_parameter(call, CPG);
	return isup_expect(
		call, REL,
		ONE_OF("cause.value", CAUSE_UNKNOWN_PARAMETER, CAUSE_UNKNOWN_PARAMETER_MESSAGE_DISCARDED));
}
