#include "framework/sip/repeater.h"

#include "framework/sip/leg.h"

#define SIP_T1 (500 * MILLISECOND)
#define SIP_T2 (4 * SECOND)

void repeater_send_once(const struct repeater *repeater)
{
	leg_transmit(repeater->leg, repeater->bytes, repeater->path);
}

static void on_repeat(struct repeater *repeater)
{
	repeater_send_once(repeater);
	repeater->interval *= 2;
	if (repeater->capped && repeater->interval > SIP_T2)
		repeater->interval = SIP_T2;
	alarm_start(repeater->alarm, repeater->interval);
}

struct repeater *repeater_new(struct sip_leg *leg)
{
	struct repeater *repeater = NEW(leg, struct repeater);

	repeater->leg = leg;
	repeater->path = NEXT_HOP;
	repeater->alarm = ALARM_NEW(repeater, on_repeat);
	return repeater;
}

void repeater_start(struct repeater *repeater, struct bytes bytes, bool capped)
{
	repeater->bytes = bytes;
	repeater->capped = capped;
	repeater->interval = SIP_T1;
	if (!transport_is_stream(repeater->leg->pco->settings, repeater->path) ||
	    bytes_start_with(bytes, "SIP/2.0 1") || bytes_start_with(bytes, "SIP/2.0 2"))
		alarm_start(repeater->alarm, repeater->interval);
	repeater_send_once(repeater);
}

void repeater_stop(struct repeater *repeater)
{
	alarm_stop(repeater->alarm);
}
