/* The tables of the ISUP and BICC rules. */
#pragma once

#include "framework/monitors/rule.h"

extern const struct rule isup_format_rules[];
extern const struct rule isup_coding_rules[];
extern const struct rule isup_call_rules[];
extern const struct rule isup_supervision_rules[];
