/* The parts of an examination, in their order. Each prints what it finds, and says whether calls can be tried.
 */
#pragma once

#include "framework/doctor/examination.h"
#include "framework/peers/plain_call.h"

bool check_sip(struct examination *examination);
bool check_link(struct examination *examination);
bool check_circuits(struct examination *examination);

/* One call, from its start to its release. False if it did not get that far. */
bool check_call(struct examination *examination, enum direction direction, struct callee callee);

/* Calls until it is plain which circuits the gateway seizes. */
void check_hunting(struct examination *examination);

/* The ranges that are called in that direction. The usual one is left out unless `with_usual`. */
void check_ranges(struct examination *examination, enum direction direction, bool with_usual);
