/* Looks into the value of a header without copying it. */
#pragma once

/* The first `wanted` outside quotes and angle brackets, or the end of the text. */
const char *header_find_outside(const char *at, char wanted);
