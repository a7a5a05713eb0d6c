/* The address signals of a number parameter, as they lie in its octets. */
#pragma once

#include "codecs/isup/isup.h"

enum {
	SIGNAL_END_OF_PULSING = 0xf,
};

struct number {
	const struct element_layout *layout;
	/* The octet with the odd/even indicator and, in most, the nature of address; then the plan's. */
	const uint8_t *head;
	struct bytes signals;
	bool is_odd;
	size_t count;
};

/* False if the parameter is no number, or too short for one. */
bool number_read(uint8_t code, struct bytes content, struct number *number);

/* With an odd count, the signal at `count` is the filler. */
unsigned number_signal(const struct number *number, size_t index);

/* Whether that parameter of the message ends with the end-of-pulsing signal. */
bool number_is_ended(const struct isup_message *message, uint8_t code);
