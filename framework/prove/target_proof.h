/* The proof of the cases that one profile of the reference gateway runs: which trials they get. */
#pragma once

#include "framework/prove/proof.h"

/* `cases` is in step with the picks, and owns its flaws. False if the gateway cannot be reached. */
bool target_prove(const struct target *target, struct pick_list picks, const struct proof_options *options,
                  struct case_proof *cases, struct problem *problem);
