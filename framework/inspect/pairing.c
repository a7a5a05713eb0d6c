/* Finds the other side of a gateway's call by its numbers. Where two fit equally well, it takes neither. */
#include "framework/inspect/following.h"

#include <string.h>

/* A gateway may wait this long for more digits, or for a continuity check. */
#define PAIRING_WINDOW (30 * SECOND)

enum {
	/* Fewer digits must be the whole of both numbers. */
	SHORTEST_COMMON_END = 4,
	LONGEST_NUMBER = 40,
	SUITOR_LIMIT = 64,
};

/* The legs whose called numbers end alike. */
struct suitor_list {
	struct ledger_entry entry;
	struct ledger suitors;
};

struct suitor {
	struct ledger_entry entry;
	struct suitor_list *list;
	struct open_leg *leg;
};

struct digits {
	char text[LONGEST_NUMBER + 1];
	size_t count;
};

/* Without a plus, separators and leading zeros. None for NULL, or for a name such as "anonymous". */
static struct digits digits_of(const char *number)
{
	struct digits digits = { 0 };

	if (!number || number[strspn(number, DECIMAL_DIGITS "+-.()*#ABCDEF")])
		return digits;
	for (; *number && digits.count < LONGEST_NUMBER; number++)
		if (*number >= (digits.count ? '0' : '1') && *number <= '9')
			digits.text[digits.count++] = *number;
	return digits;
}

/* One may have a country code or a prefix that the other lacks. */
static bool digits_agree(const struct digits *a, const struct digits *b)
{
	const size_t common = a->count < b->count ? a->count : b->count;

	return common && (common >= SHORTEST_COMMON_END || a->count == b->count) &&
	       memcmp(a->text + a->count - common, b->text + b->count - common, common) == 0;
}

enum fit {
	FIT_NONE,
	FIT_CALLED,
	FIT_BOTH_NUMBERS,
};

static enum fit fit_of(const struct open_leg *a, const struct open_leg *b)
{
	if (a->seen.protocol == b->seen.protocol)
		return FIT_NONE;

	const struct digits called[] = { digits_of(a->seen.called), digits_of(b->seen.called) };
	const struct digits ones[] = { digits_of(a->seen.calling), digits_of(a->also_calling) };
	const struct digits others[] = { digits_of(b->seen.calling), digits_of(b->also_calling) };

	if (!digits_agree(&called[0], &called[1]))
		return FIT_NONE;
	EACH(one, ones, COUNT_OF(ones))
		EACH(other, others, COUNT_OF(others))
			if (digits_agree(one, other))
				return FIT_BOTH_NUMBERS;
	return ones[0].count && others[0].count ? FIT_NONE : FIT_CALLED;
}

static struct open_leg *best_suitor(const struct suitor_list *list, const struct open_leg *leg)
{
	const struct ledger_entry *entry = list->suitors.newest;
	struct open_leg *best = NULL;
	unsigned best_score = 0;

	for (size_t i = 0; entry && i < SUITOR_LIMIT && entry->used >= leg->inspection->now - PAIRING_WINDOW;
	     entry = entry->older, i++) {
		struct open_leg *other = ((const struct suitor *)entry)->leg;
		const enum fit fit = fit_of(leg, other);
		/* One that is alerting already has most likely found its other side elsewhere. */
		const unsigned score = fit == FIT_NONE ? 0 : 2 * (unsigned)fit + !other->is_alerting;

		if (score >= best_score) {
			best = score > best_score ? other : NULL;
			best_score = score;
		}
	}
	return best;
}

void pairing_withdraw(struct open_leg *leg)
{
	if (!leg->suitor)
		return;

	struct suitor_list *list = leg->suitor->list;

	TALLOC_FREE(leg->suitor);
	if (!list->suitors.count)
		talloc_free(list);
}

void pairing_offer(struct open_leg *leg)
{
	struct inspection *inspection = leg->inspection;
	const struct digits called = digits_of(leg->seen.called);
	const struct bytes key =
		bytes_from(bytes_of_text(called.text),
	                   called.count > SHORTEST_COMMON_END ? called.count - SHORTEST_COMMON_END : 0);

	pairing_withdraw(leg);
	if (!called.count || leg->call->leg_count > 1)
		return;

	struct suitor_list *list = LEDGER_FIND(&inspection->suitor_lists, struct suitor_list, key);
	struct open_leg *other = list ? best_suitor(list, leg) : NULL;

	if (other) {
		const bool is_later = other->messages[0].order < leg->messages[0].order;

		pairing_withdraw(other);
		legs_join(is_later ? other : leg, is_later ? leg : other);
		return;
	}
	if (!list)
		list = LEDGER_ADD(inspection, &inspection->suitor_lists, struct suitor_list, key, 0);
	leg->suitor = LEDGER_ADD(list, &list->suitors, struct suitor, (struct bytes){ 0 }, inspection->now);
	leg->suitor->list = list;
	leg->suitor->leg = leg;
}
