#include "framework/prove/kinds.h"

#define ALL_FAULTS "faults"
#define ALL_VARIATIONS "variations"

static const char *const fault_names[FAULT_SOURCE_COUNT] = {
	[SOURCE_STATED] = STATED_FAULTS, [SOURCE_VALUES] = "values", [SOURCE_SILENCES] = "silences",
	[SOURCE_ABSENCES] = "absences",  [SOURCE_SOUNDS] = "sounds", [SOURCE_CONTRADICTIONS] = "contradictions",
	[SOURCE_ENDINGS] = "endings",    [SOURCE_LEAKS] = "leaks",   [SOURCE_OCTETS] = "octets",
	[SOURCE_STREAMS] = "streams",
};

static const struct family {
	const char *name;
	const struct variation *members;
} families[] = {
	{ "routes", route_variations },
	{ "occurrences", occurrence_variations },
	{ "parameters", parameter_variations },
	{ "harmless", harmless_variations },
	{ "flow", flow_variations },
	{ "tcap", tcap_variations },
	{ "spelling", spelling_variations },
	{ "audio", audio_variations },
	{ "link", link_variations },
	{ "gateway", gateway_variations },
};

static struct text_list known_names(TALLOC_CTX *owner)
{
	struct text_list known = { 0 };

	text_list_add(owner, &known, ALL_FAULTS);
	EACH(name, fault_names, COUNT_OF(fault_names))
		text_list_add(owner, &known, *name);
	text_list_add(owner, &known, ALL_VARIATIONS);
	EACH(family, families, COUNT_OF(families)) {
		text_list_add(owner, &known, family->name);
		for (const struct variation *variation = family->members; variation->name; variation++)
			text_list_add(owner, &known, variation->key);
	}
	return known;
}

static bool is_chosen(struct text_list names, const char *name)
{
	return !names.count || text_list_has(names, name);
}

bool kinds_choose(TALLOC_CTX *owner, struct text_list names, struct kinds *kinds, struct problem *problem)
{
	const struct text_list known = known_names(owner);

	*kinds = (struct kinds){ 0 };
	EACH(name, names.items, names.count)
		if (!text_list_has(known, *name))
			return PROBLEM(
				problem,
				"--only: no fault or variation is called \"%.80s\"; the nearest is \"%s\"",
				*name, text_nearest(*name, known));
	for (size_t source = 0; source < FAULT_SOURCE_COUNT; source++)
		kinds->faults[source] = is_chosen(names, ALL_FAULTS) || is_chosen(names, fault_names[source]);
	EACH(family, families, COUNT_OF(families))
		for (const struct variation *variation = family->members; variation->name; variation++)
			if (is_chosen(names, ALL_VARIATIONS) || is_chosen(names, family->name) ||
			    is_chosen(names, variation->key))
				*PUSH(owner, kinds->variations.items, kinds->variations.count) = variation;
	return true;
}
