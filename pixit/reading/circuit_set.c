#include "pixit/reading/circuit_set.h"

#include <stdlib.h>
#include <string.h>

static int compare_cics(const void *a, const void *b)
{
	const uint32_t first = *(const uint32_t *)a;
	const uint32_t second = *(const uint32_t *)b;

	return (first > second) - (first < second);
}

static bool add_range(TALLOC_CTX *owner, const char *range, struct circuit_set *set)
{
	const size_t dash = strcspn(range, "-");
	const char *second = range[dash] ? range + dash + 1 : range;
	long low = 0;
	long high = 0;

	if (!text_to_number(text_trimmed(owner, range, dash), &low) ||
	    !text_to_number(text_trimmed(owner, second, strlen(second)), &high) || high < low ||
	    high > UINT32_MAX || high - low >= CIRCUIT_SET_LIMIT - (long)set->count)
		return false;
	for (long cic = low; cic <= high; cic++)
		*PUSH(owner, set->cics, set->count) = (uint32_t)cic;
	return true;
}

bool circuit_set_parse(TALLOC_CTX *owner, const char *text, struct circuit_set *set)
{
	const struct text_list ranges = text_split(owner, text, ",");

	EACH(range, ranges.items, ranges.count)
		if (!add_range(owner, *range, set))
			return false;
	if (set->count == 0)
		return false;
	qsort(set->cics, set->count, sizeof(set->cics[0]), compare_cics);
	for (size_t i = set->count - 1; i > 0; i--)
		if (set->cics[i] == set->cics[i - 1])
			ERASE(set->cics, set->count, i);
	return true;
}

size_t circuit_set_index(const struct circuit_set *set, uint32_t cic)
{
	const uint32_t *found =
		set->count ? bsearch(&cic, set->cics, set->count, sizeof(cic), compare_cics) : NULL;

	return found ? (size_t)(found - set->cics) : set->count;
}

bool circuit_set_has(const struct circuit_set *set, uint32_t cic)
{
	return circuit_set_index(set, cic) < set->count;
}

bool circuit_set_check_within(const struct circuit_set *part, const char *key, const struct circuit_set *cics,
                              struct problem *problem)
{
	EACH(cic, part->cics, part->count)
		if (!circuit_set_has(cics, *cic))
			return PROBLEM(problem, "%s: circuit %u is not in ss7.cics", key, *cic);
	return true;
}
