#include "framework/monitors/isup/event.h"
#include "framework/monitors/isup/rules.h"

#include <string.h>

enum {
	/* A retransmission is known by one of this many SIP messages before it. */
	CARRIER_LIMIT = 256,
};

struct circuit {
	/* The circuit identification code, or the digest of a SIP dialog's tags. */
	uint64_t key;
	struct circuit_end ends[END_COUNT];
};

struct isup_monitor {
	struct isup_path_traits traits;
	/* In the order of their keys. */
	struct circuit *circuits;
	size_t circuit_count;
	/* SIP-I: the state that the IAM gave, from which each dialog starts; and the digests of what was seen.
	 */
	struct circuit invited;
	uint64_t *carriers;
	size_t carrier_count;
};

struct isup_monitor *isup_monitor_new(TALLOC_CTX *owner, struct isup_path_traits traits)
{
	struct isup_monitor *monitor = NEW(owner, struct isup_monitor);

	monitor->traits = traits;
	return monitor;
}

/* Valid until the next call. */
static struct circuit *circuit_of(struct isup_monitor *monitor, uint64_t key)
{
	size_t low = 0;

	for (size_t high = monitor->circuit_count; low < high;) {
		const size_t middle = (low + high) / 2;

		if (monitor->circuits[middle].key < key)
			low = middle + 1;
		else
			high = middle;
	}
	if (low == monitor->circuit_count || monitor->circuits[low].key != key) {
		*PUSH(monitor, monitor->circuits, monitor->circuit_count) = monitor->invited;
		memmove(monitor->circuits + low + 1, monitor->circuits + low,
		        (monitor->circuit_count - 1 - low) * sizeof(struct circuit));
		monitor->circuits[low] = monitor->invited;
		monitor->circuits[low].key = key;
	}
	return &monitor->circuits[low];
}

static void apply(struct isup_event *event, const struct rule *rules)
{
	for (event->scrutiny.rule = rules; event->scrutiny.rule->name; event->scrutiny.rule++)
		event->scrutiny.rule->check.isup(event);
}

static void judge(const struct isup_monitor *monitor, const struct passage *passage,
                  const struct isup_reading *reading, const struct circuit *circuit)
{
	struct isup_event event = { .scrutiny = { isup_format_rules, passage },
		                    .reading = reading,
		                    .message = reading->message,
		                    .traits = monitor->traits,
		                    .sender = &circuit->ends[passage->sender],
		                    .receiver = &circuit->ends[OTHER_END(passage->sender)] };

	if (!event.message) {
		isup_format_rules->check.isup(&event);
		return;
	}
	apply(&event, isup_format_rules);
	apply(&event, isup_coding_rules);
	apply(&event, isup_call_rules);
	if (monitor->traits.format != CIC_NONE)
		apply(&event, isup_supervision_rules);
}

static void follow(struct isup_monitor *monitor, enum end sender, const struct isup_message *message)
{
	struct circuit_end *ends = circuit_of(monitor, message->cic)->ends;
	struct supervision supervision;

	call_follow(&ends[sender], &ends[OTHER_END(sender)], message);
	if (!supervision_read(message, &supervision))
		return;
	supervision_follow_request(monitor, &ends[sender], &ends[OTHER_END(sender)], &supervision);
	for (unsigned offset = 0; offset <= supervision.range; offset++) {
		if (!supervision_has_member(&supervision, offset))
			continue;
		ends = circuit_of(monitor, (uint64_t)message->cic + offset)->ends;
		supervision_follow_member(&ends[sender], &ends[OTHER_END(sender)], &supervision);
	}
}

void isup_monitor_forget_call(struct isup_monitor *monitor, uint32_t cic)
{
	struct circuit_end *ends = circuit_of(monitor, cic)->ends;

	ends[END_A].phase = ends[END_B].phase = PHASE_UNKNOWN;
}

void isup_monitor_drop_circuit(struct isup_monitor *monitor, uint32_t cic)
{
	const struct circuit *circuit = circuit_of(monitor, cic);

	talloc_free(circuit->ends[END_A].requests);
	talloc_free(circuit->ends[END_B].requests);
	ERASE(monitor->circuits, monitor->circuit_count, (size_t)(circuit - monitor->circuits));
}

void isup_monitor_see(struct isup_monitor *monitor, const struct passage *passage,
                      const struct isup_reading *reading)
{
	uint32_t cic = 0;
	const bool has_cic = isup_peek_cic(reading->bytes, monitor->traits.format, &cic);

	judge(monitor, passage, reading, circuit_of(monitor, reading->message ? reading->message->cic : cic));
	if (reading->message)
		follow(monitor, passage->sender, reading->message);
	/* Nobody knows what its sender meant by it. */
	else if (has_cic)
		isup_monitor_forget_call(monitor, cic);
}

/* FNV-1a */
static uint64_t digest_of(struct bytes bytes)
{
	uint64_t digest = UINT64_C(0xcbf29ce484222325);

	EACH(octet, bytes.data, bytes.size)
		digest = (digest ^ *octet) * UINT64_C(0x100000001b3);
	return digest;
}

static bool is_retransmission(struct isup_monitor *monitor, struct bytes carrier)
{
	const uint64_t digest = digest_of(carrier);

	EACH(earlier, monitor->carriers, monitor->carrier_count)
		if (*earlier == digest)
			return true;
	if (monitor->carrier_count == CARRIER_LIMIT)
		ERASE(monitor->carriers, monitor->carrier_count, 0);
	*PUSH(monitor, monitor->carriers, monitor->carrier_count) = digest;
	return false;
}

static struct circuit *dialog_of(struct isup_monitor *monitor, struct isup_carrier carrier)
{
	uint64_t key = 0;

	EACH(tag, carrier.tags, COUNT_OF(carrier.tags))
		key += *tag ? digest_of(bytes_of_text(*tag)) : 0;
	return circuit_of(monitor, key);
}

void isup_monitor_see_carried(struct isup_monitor *monitor, const struct passage *passage,
                              const struct isup_message *message, struct isup_carrier carrier)
{
	if (is_retransmission(monitor, carrier.bytes))
		return;
	/* With overlap, or after a redirection, each INVITE has the IAM anew. */
	if (message->type == IAM) {
		monitor->circuit_count = 0;
		monitor->invited = (struct circuit){ 0 };
	}

	struct circuit *circuit = message->type == IAM ? &monitor->invited : dialog_of(monitor, carrier);

	judge(monitor, passage, &(struct isup_reading){ .message = message }, circuit);
	/* A failure may be that of an earlier INVITE, with the same tags as the present one's responses. */
	if (isup_is_encapsulated(message->type) && !(message->type == REL && carrier.is_response))
		call_follow(&circuit->ends[passage->sender], &circuit->ends[OTHER_END(passage->sender)],
		            message);
}
