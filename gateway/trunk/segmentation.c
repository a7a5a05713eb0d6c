/* Simple segmentation: a message and its SGM become one. Any other message, or T34, ends the wait. */
#include "gateway/trunk/circuit.h"

/* The indicator that announces an SGM, or NULL. */
static const char *announcement_in(struct isup_message *message)
{
	const char *indicator = message->type == IAM ? "ofci.segmentation" : "obci.segmentation";

	return is_set(isup_fields(message, message), indicator) ? indicator : NULL;
}

void segmentation_give_up(struct circuit *circuit)
{
	struct isup_message *message = circuit->first_segment;

	circuit->first_segment = NULL;
	alarm_stop(circuit->segment_timer);
	if (message)
		circuit_receive(circuit, message);
	talloc_free(message);
}

void segmentation_receive(struct circuit *circuit, struct isup_message *message)
{
	if (message->type == SGM && circuit->first_segment)
		isup_add_optional_parameters(circuit->first_segment, message);
	segmentation_give_up(circuit);

	const char *announcement = announcement_in(message);

	if (announcement) {
		circuit->first_segment = isup_copy(circuit, message);
		isup_put(circuit->first_segment, announcement, NO);
		alarm_start(circuit->segment_timer, circuit->trunk->config->timers.T34);
	} else if (message->type != SGM) {
		circuit_receive(circuit, message);
	}
}
