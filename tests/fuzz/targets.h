/* What the fuzzer feeds. A target aborts if a rule that holds for all input is broken. */
#pragma once

#include "base/bytes.h"

struct fuzz_target {
	const char *name;
	void (*feed)(TALLOC_CTX *scratch, struct bytes input);
	bool seeds_in_hex;
	/* Legal input, and then every input that once broke the target. Ends with NULL. */
	const char *const *seeds;
};

/* Ends with a NULL name. */
extern const struct fuzz_target fuzz_targets[];

struct bytes fuzz_seed(TALLOC_CTX *owner, const struct fuzz_target *target, size_t index);

/* The first octet picks our role; then come frames, each as class, type, length and that many octets. */
void feed_m3ua_link(TALLOC_CTX *scratch, struct bytes input);

/* The first octet picks ISUP, BICC or SIP-I; then come messages, each after an octet with its sender and
 * length. */
void feed_isup_monitor(TALLOC_CTX *scratch, struct bytes input);

/* A capture file; or else frames, each after an octet that picks its link type and delay, and two of length. */
void feed_capture(TALLOC_CTX *scratch, struct bytes input);
