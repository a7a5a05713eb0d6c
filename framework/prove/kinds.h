/* The kinds of fault and variation by name, so that a user can ask for some of them. */
#pragma once

#include "framework/prove/fault.h"
#include "framework/prove/variation.h"

#define STATED_FAULTS "stated"

struct kinds {
	bool faults[FAULT_SOURCE_COUNT];
	struct variation_list variations;
};

/* A name is that of one kind or of a group of them. With no names, all are chosen. */
bool kinds_choose(TALLOC_CTX *owner, struct text_list names, struct kinds *kinds, struct problem *problem);
