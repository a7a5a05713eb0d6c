/* The one header that cases include. docs/writing-a-case.md is the guide. */
#pragma once

#include "framework/api/bearer.h"
#include "framework/api/codings.h"
#include "framework/api/definition.h"
#include "framework/api/flow.h"
#include "framework/api/isup.h"
#include "framework/api/mapping.h"
#include "framework/api/rules.h"
#include "framework/api/sip.h"
#include "framework/api/tcap.h"
#include "framework/api/terms.h"
