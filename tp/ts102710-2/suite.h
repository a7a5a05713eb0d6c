/* ETSI TS 102 710-2. Clause numbers are those of 3GPP TS 29.163, Release 8. */
#pragma once

#define SUITE "ts102710-2"

#include "framework/case.h"
#include "tp/ts102710-2/steps/call_kinds.h"
#include "tp/ts102710-2/steps/elements.h"
#include "tp/ts102710-2/steps/from_isup.h"
#include "tp/ts102710-2/steps/from_sip.h"
#include "tp/ts102710-2/steps/media.h"
