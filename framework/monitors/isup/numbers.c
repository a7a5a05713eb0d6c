#include "framework/monitors/isup/numbers.h"

enum {
	ODD_BIT = 0x80,
	SIGNAL_BITS = 4,
	SIGNAL_MASK = 0xf,
};

bool number_read(uint8_t code, struct bytes content, struct number *number)
{
	const struct element_layout *layout = catalogue_by_code(&isup_parameters, code);

	for (const struct field_layout *field = layout ? layout->fields : NULL; field && field->name; field++) {
		if (field->coding != CODED_DIGITS || content.size < field->octet)
			continue;
		*number = (struct number){ .layout = layout,
			                   .head = content.data + field->shift,
			                   .signals = bytes_from(content, field->octet),
			                   .is_odd = content.data[field->shift] & ODD_BIT };
		number->count = number->signals.size * 2 - (number->is_odd && number->signals.size);
		return true;
	}
	return false;
}

unsigned number_signal(const struct number *number, size_t index)
{
	return number->signals.data[index / 2] >> (index % 2 * SIGNAL_BITS) & SIGNAL_MASK;
}

bool number_is_ended(const struct isup_message *message, uint8_t code)
{
	struct number number;

	return number_read(code, isup_parameter(message, code), &number) && number.count &&
	       number_signal(&number, number.count - 1) == SIGNAL_END_OF_PULSING;
}
