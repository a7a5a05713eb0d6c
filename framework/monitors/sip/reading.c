#include "framework/monitors/sip/reading.h"

struct sip_reading sip_reading_of(TALLOC_CTX *owner, struct bytes bytes)
{
	struct sip_reading reading = { .bytes = bytes };
	struct bytes body;

	reading.message = sipmsg_parse(owner, bytes, &reading.defect);
	if (!reading.message || !envelope_read(owner, reading.message, &reading.envelope, &reading.defect))
		return reading;
	reading.is_bounded = sipmsg_bounded_body(reading.message, &body, &reading.defect);
	if (reading.is_bounded)
		reading.content = content_read(owner, reading.message->headers, body, &reading.defect);
	return reading;
}
