/* What the messages of a step say about the set-up. */
#pragma once

#include "framework/core/test.h"

/* The last of what was sent and what came back, a line each. */
struct text_list exchange_lines(TALLOC_CTX *owner, const struct test *t);

bool exchange_has_answer(const struct test *t);

/* Whether any ISUP came with the point codes and the network that the PIXIT has. */
bool exchange_has_right_label(const struct test *t);

/* Whether the gateway sent an IAM on a circuit that is not in ss7.cics. */
bool exchange_leaves_the_circuits(const struct test *t);

/* The settings that the link's complaint or the gateway's refusal points to; or else the usual ones. */
const char *exchange_advice(TALLOC_CTX *owner, const struct test *t, const char *usual);

/* The settings that a diagnosis of the link names; or else the usual ones. */
const char *settings_named_in(TALLOC_CTX *owner, const char *diagnosis, const char *usual);
