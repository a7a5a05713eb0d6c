/* Whether the hop counter is mapped, and by which factor. A gateway may well send a fixed value of its own. */
#include "framework/probe/readings.h"

#include <math.h>

#define TO_SIP IMS("201_030:*")
#define TO_ISUP IMS("101_033:*")
#define FACTOR_KEY "values.hop_counter_factor"

enum {
	GREATEST_FACTOR = 8,
};

void plan_hop_counter(struct answer_sheet *sheet)
{
	if (!sheet->questionnaire->hop_counter_item)
		return;
	logbook_entries(sheet->logbook, TO_SIP);
	logbook_entries(sheet->logbook, TO_ISUP);
}

/* What the tester sent, and what the gateway made of it. */
struct pair {
	long sent;
	long received;
};

struct mapping {
	struct pair *pairs;
	size_t count;
	bool is_whole;
	bool varies;
};

static struct mapping mapping_in(struct answer_sheet *sheet, const char *rows, bool to_sip,
                                 struct evidence_list *evidence)
{
	const struct observation_list observations = logbook_entries(sheet->logbook, rows);
	const char *source = to_sip ? "hop_counter" : "Max-Forwards";
	const char *field = to_sip ? "Max-Forwards" : "hop_counter";
	struct mapping mapping = { 0 };

	EACH(each, observations.items, observations.count) {
		const char *flaw = observation_flaw(sheet->logbook, *each);
		const struct seen_message *message =
			flaw ? NULL : observation_find(*each, to_sip ? "INVITE" : "IAM");
		struct evidence *added = PUSH(sheet, evidence->items, evidence->count);

		*added = (struct evidence){ *each, flaw ? flaw : (*each)->reason, 0 };
		if (!message || message->stands_in || !(*each)->opening)
			continue;

		const struct pair pair = { fields_number((*each)->opening, source),
			                   fields_number(message->fields, field) };

		added->frame = message->frame;
		added->text = text_format(sheet, "%s %ld gives %s %s", source, pair.sent, field,
		                          pair.received == FIELD_ABSENT ? "absent"
		                                                        : text_of_number(sheet, pair.received));
		*PUSH(sheet, mapping.pairs, mapping.count) = pair;
		mapping.varies |= pair.received != mapping.pairs[0].received;
	}
	mapping.is_whole = mapping.count > 1 && mapping.count == observations.count;
	return mapping;
}

static bool rounds_to(double value, long result)
{
	return (long)floor(value) == result || (long)ceil(value) == result;
}

/* The purposes leave open how to round, and whether the gateway counts its own hop first. */
static bool explains(double factor, const struct mapping *mapping, bool to_sip)
{
	for (long own_hop = 0; own_hop <= 1; own_hop++) {
		bool explains_all = true;

		EACH(pair, mapping->pairs, mapping->count)
			explains_all = explains_all && rounds_to((double)(pair->sent - own_hop) *
			                                                 (to_sip ? factor : 1 / factor),
			                                         pair->received);
		if (explains_all)
			return true;
	}
	return false;
}

/* The roundest factor that explains every pair, if it is the only one so round; or else 0. */
static double factor_of(const struct mapping *to_sip, const struct mapping *to_isup)
{
	static const int steps_per_unit[] = { 1, 2, 4, 10, 100 };

	EACH(steps, steps_per_unit, COUNT_OF(steps_per_unit)) {
		double found = 0;
		unsigned count = 0;

		for (int step = *steps; step <= GREATEST_FACTOR * *steps; step++) {
			const double factor = (double)step / *steps;

			if (explains(factor, to_sip, true) &&
			    (!to_isup->varies || explains(factor, to_isup, false))) {
				found = factor;
				count++;
			}
		}
		if (count)
			return count == 1 ? found : 0;
	}
	return 0;
}

void read_hop_counter(struct answer_sheet *sheet, struct reading_list *readings)
{
	const char *item = sheet->questionnaire->hop_counter_item;
	struct evidence_list evidence = { 0 };

	if (!item)
		return;

	const struct mapping to_sip = mapping_in(sheet, TO_SIP, true, &evidence);
	const struct mapping to_isup = mapping_in(sheet, TO_ISUP, false, &evidence);

	if (!to_sip.varies && !to_isup.varies) {
		sheet_enter(sheet, item, to_sip.is_whole && to_isup.is_whole ? TRUTH_FALSE : TRUTH_UNKNOWN,
		            evidence);
		return;
	}

	const double factor = to_sip.varies ? factor_of(&to_sip, &to_isup) : 0;
	json_t *value = factor == floor(factor) ? json_integer((json_int_t)factor) : json_real(factor);
	struct reading *reading =
		readings_add(sheet, readings, FACTOR_KEY, value,
	                     (struct evidence){ .text = factor > 0 ? "this factor explains each of these calls"
	                                                           : "no single factor explains these calls" });

	reading->value = factor > 0 ? value : NULL;
	EACH(each, evidence.items, evidence.count)
		*PUSH(sheet, reading->evidence.items, reading->evidence.count) = *each;
	sheet_enter(sheet, item, TRUTH_TRUE, evidence);
}
