/* A message and its SGM or APMs become one. Any other message, or T34, ends the wait. */
#include "codecs/isup/segments.h"
#include "gateway/trunk/circuit.h"

void segmentation_give_up(struct circuit *circuit)
{
	struct isup_message *message = circuit->first_segment;

	circuit->first_segment = NULL;
	alarm_stop(circuit->segment_timer);
	if (!message)
		return;
	isup_withdraw_announcement(message);
	circuit_receive(circuit, message);
	talloc_free(message);
}

void segmentation_receive(struct circuit *circuit, struct isup_message *message)
{
	if (circuit->first_segment && isup_join(circuit->first_segment, message)) {
		if (!isup_is_partial(circuit->first_segment))
			segmentation_give_up(circuit);
		return;
	}
	segmentation_give_up(circuit);
	if (isup_is_partial(message)) {
		circuit->first_segment = isup_copy(circuit, message);
		alarm_start(circuit->segment_timer, circuit->trunk->config->timers.T34);
		if (message->type == IAM && isup_announces_apm(message))
			circuit_send(circuit, isup_segment_acknowledgement(circuit, message));
	} else if (message->type != SGM) {
		circuit_receive(circuit, message);
	}
}
