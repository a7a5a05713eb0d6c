#include "framework/prove/variation.h"

enum legality variation_legality(const struct variation *variation, const struct transcript *row)
{
	return variation->legality ? variation->legality(row) : MUST_PASS;
}

static void add_member(TALLOC_CTX *owner, struct combination *combination, const struct variation *variation)
{
	*PUSH(owner, combination->members.items, combination->members.count) = variation;
	combination->aspects |= variation->aspects;
}

struct combination variation_alone(TALLOC_CTX *owner, const struct variation *variation,
                                   const struct transcript *row)
{
	struct combination alone = { .may_be_inconclusive =
		                             variation_legality(variation, row) == MUST_NOT_FAIL };

	add_member(owner, &alone, variation);
	return alone;
}

/* A row that ends early would not meet the other variations of its trial. */
static struct combination *first_with_room(struct combination_list list, const struct variation *variation)
{
	EACH(combination, list.items, list.count)
		if (!combination->may_be_inconclusive && !(combination->aspects & variation->aspects))
			return combination;
	return NULL;
}

struct combination_list variations_combine(TALLOC_CTX *owner, struct variation_list variations,
                                           const struct transcript *row)
{
	struct combination_list list = { 0 };

	EACH(variation, variations.items, variations.count) {
		const enum legality legality = variation_legality(*variation, row);
		struct combination *shared = legality == MUST_PASS ? first_with_room(list, *variation) : NULL;

		if (shared)
			add_member(owner, shared, *variation);
		else if (legality != NOT_APPLICABLE)
			*PUSH(owner, list.items, list.count) = variation_alone(owner, *variation, row);
	}
	return list;
}
