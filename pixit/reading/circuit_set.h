/* Sets of circuit identification codes. */
#pragma once

#include "base/text.h"

#include <stdint.h>

enum {
	CIRCUIT_SET_LIMIT = 4096,
};

/* Sorted, with no repeats. */
struct circuit_set {
	uint32_t *cics;
	size_t count;
};

/* Reads "1-15,17-31". */
bool circuit_set_parse(TALLOC_CTX *owner, const char *text, struct circuit_set *set);

/* The place of the circuit in the set, or set->count. */
size_t circuit_set_index(const struct circuit_set *set, uint32_t cic);
FOR_CASES bool circuit_set_has(const struct circuit_set *set, uint32_t cic);

/* Fails, naming the key, if `part` has a circuit that is not in ss7.cics. */
bool circuit_set_check_within(const struct circuit_set *part, const char *key, const struct circuit_set *cics,
                              struct problem *problem);
