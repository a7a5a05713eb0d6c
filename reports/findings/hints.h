/* Signs that closed findings come from the set-up, and not from the gateway. No hint changes a verdict. */
#pragma once

#include "reports/findings/findings.h"

/* Timers that always expire at another value, and other values that the PIXIT states. */
void hint_at_settings(struct findings *findings, const struct results *results);

/* Ranges of numbers to which no call got through. */
void hint_at_routing(struct findings *findings, const struct results *results);

/* Items whose cases fail. It comes last, and passes over the findings that another hint explains. */
void hint_at_pics(struct findings *findings, const struct results *results);

void hint_give(struct findings *findings, struct finding_group *group, const char *hint);
