/* A row's capture shows which of the PIXIT's ranges it dialled, and whether the call came out. */
#include "reports/evidence/ladder.h"
#include "reports/findings/hints.h"

#include <string.h>

#define NATURE_INTERNATIONAL "4"

struct attempt {
	/* "from SIP to numbers.isup_side (30xxx12345)"; NULL if the row dialled none of the ranges. */
	const char *route;
	bool got_through;
};

static bool opens_call(const struct rung *rung)
{
	return text_after(rung->label, "IAM") || text_after(rung->label, "INVITE");
}

/* With a plus sign if it is international. */
static const char *dialled_number(TALLOC_CTX *owner, const struct rung *rung)
{
	const char *digits = fields_text(rung->fields, "called.digits");

	if (digits)
		return text_format(
			owner, "%s%s",
			text_equal(fields_text(rung->fields, "called.nature"), NATURE_INTERNATIONAL) ? "+" : "",
			digits);

	const char *uri = strchr(bytes_to_text(owner, rung->frame.bytes), ':');

	return uri ? text_head(owner, uri + 1, strspn(uri + 1, "+" DECIMAL_DIGITS)) : "";
}

/* An x in the range stands for any digit, and a prefix may come before it. */
static bool is_in_range(const char *number, const char *range)
{
	for (; *number; number++) {
		size_t i = 0;

		while (range[i] && number[i] && (range[i] == 'x' || range[i] == number[i]))
			i++;
		if (!range[i])
			return true;
	}
	return false;
}

static const char *route_of(TALLOC_CTX *owner, const struct results *results, const struct case_result *result,
                            const struct rung *opener)
{
	static const char *const ranges[] = { "numbers.isup_side", "numbers.sip_side", "numbers.known_length",
		                              "numbers.open_length", "numbers.longest" };
	const char *number = dialled_number(owner, opener);
	const char *abroad = results_setting(owner, results, result, "numbers.foreign_country_code");
	const char *side = opener->frame.isup_side ? "ISUP" : "SIP";

	if (abroad && *number == '+' && text_after(number + 1, abroad))
		return text_format(owner, "from %s to the country of numbers.foreign_country_code (%s)", side,
		                   abroad);
	EACH(key, ranges, COUNT_OF(ranges)) {
		const char *range = results_setting(owner, results, result, *key);

		if (range && *range && is_in_range(number, range))
			return text_format(owner, "from %s to %s (%s)", side, *key, range);
	}
	return NULL;
}

static struct attempt attempt_of(TALLOC_CTX *owner, const struct results *results,
                                 const struct case_result *result, const struct row_result *row)
{
	TALLOC_CTX *scratch = memory_pool(NULL);
	const struct rung *opener = NULL;
	struct attempt attempt = { 0 };
	struct ladder ladder = { 0 };
	struct problem no_evidence;

	if (row->pcap && ladder_read(scratch, results->folder, row, &ladder, &no_evidence)) {
		EACH(rung, ladder.rungs, ladder.count) {
			if (!opener && rung->frame.outgoing && opens_call(rung))
				opener = rung;
			attempt.got_through |= opener && !rung->frame.outgoing && opens_call(rung) &&
			                       rung->frame.isup_side != opener->frame.isup_side;
		}
	}

	const char *route = opener ? route_of(scratch, results, result, opener) : NULL;

	attempt.route = route ? text_copy(owner, route) : NULL;
	talloc_free(scratch);
	return attempt;
}

static bool is_routed(struct findings *findings, const struct results *results, const char *route)
{
	EACH(result, results->cases, results->case_count) {
		EACH(row, result->rows, result->row_count) {
			const struct attempt attempt = attempt_of(findings, results, result, row);

			if (attempt.got_through && text_equal(attempt.route, route))
				return true;
		}
	}
	return false;
}

static bool lacks_opener(const struct symptom *symptom)
{
	return symptom->kind == SYMPTOM_MISSING_MESSAGE &&
	       (strstr(symptom->message, "IAM") || strstr(symptom->message, "INVITE"));
}

void hint_at_routing(struct findings *findings, const struct results *results)
{
	struct text_list routed = { 0 };
	struct text_list unrouted = { 0 };

	EACH(group, findings->items, findings->count) {
		EACH(occurrence, group->occurrences,
		     lacks_opener(&group->occurrences->symptom) ? group->kept : 0) {
			const struct attempt attempt =
				attempt_of(findings, results, occurrence->result, occurrence->row);

			if (!attempt.route || text_list_has(routed, attempt.route))
				continue;
			if (!text_list_has(unrouted, attempt.route))
				text_list_add(findings,
				              is_routed(findings, results, attempt.route) ? &routed : &unrouted,
				              attempt.route);
			if (text_list_has(unrouted, attempt.route))
				hint_give(
					findings, group,
					text_format(
						findings,
						"No call %s got through, so the gateway may have no route for "
						"those numbers. Check it with mgcftest doctor.",
						attempt.route));
		}
	}
}
