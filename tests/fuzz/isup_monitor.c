/* A dialogue of ISUP messages, through every rule. */
#include "framework/monitors/isup/monitor.h"
#include "tests/fuzz/targets.h"

#include <stdlib.h>

enum {
	SENDER_BIT = 0x80,
};

static void check_breach(struct breach_observer *observer, const struct rule_breach *breach)
{
	(void)observer;
	if (!breach->rule->name || !*breach->text)
		abort();
}

void feed_isup_monitor(TALLOC_CTX *scratch, struct bytes input)
{
	static const enum cic_format formats[] = { CIC_ISUP, CIC_BICC, CIC_NONE };
	const enum cic_format format = formats[input.size ? input.data[0] % COUNT_OF(formats) : 0];
	struct isup_monitor *monitor = isup_monitor_new(scratch, (struct isup_path_traits){ format, true });
	struct breach_observer observer = { check_breach };
	struct problem defect;

	for (struct bytes rest = bytes_from(input, 1); rest.size;) {
		const struct passage passage = { .sender = rest.data[0] & SENDER_BIT ? END_B : END_A,
			                         .observer = &observer };
		const struct bytes bytes = bytes_slice(rest, 1, rest.data[0] & ~SENDER_BIT);
		const struct isup_message *message = isup_decode(scratch, bytes, format, &defect);

		if (format != CIC_NONE)
			isup_monitor_see(monitor, &passage,
			                 &(struct isup_reading){ bytes, message, defect.text });
		else if (message)
			isup_monitor_see_carried(monitor, &passage, message,
			                         (struct isup_carrier){ .bytes = bytes });
		rest = bytes_from(rest, 1 + bytes.size);
	}
}
