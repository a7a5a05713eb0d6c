/* A call has other numbers each time that its row runs, so a fault must name them by their place. */
#pragma once

#include "framework/core/call.h"

/* The text with a mark in place of the call's number, if it has one; and the reverse, for a later run. */
const char *numbers_abstracted(TALLOC_CTX *owner, const struct call *call, const char *text);
const char *numbers_restored(TALLOC_CTX *owner, const struct call *call, const char *text);

/* After numbers_restored, it means that the call has not taken that number yet. */
bool numbers_are_marked(const char *text);
