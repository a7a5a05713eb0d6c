/* The tables of the SIP rules. */
#pragma once

#include "framework/monitors/rule.h"

extern const struct rule sip_format_rules[];
