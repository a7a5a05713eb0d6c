/* What the PIXIT changes in the requests with which the tester opens a dialog. */
#pragma once

#include "framework/sip/compose.h"

/* These take a global number with its +, and any parameters. What is no such number stays as it is. */
const char *fitted_caller_uri(struct sip_leg *leg, const char *user);
const char *fitted_called_uri(struct sip_leg *leg, const char *user);

/* The same where the purpose is about the global form. */
const char *global_called_uri(struct sip_leg *leg, const char *user);

void fit_headers(const struct sip_leg *leg, struct sipmsg *request);

/* Once the case has had its say: records how the settings, and its departures from them, bear on the call. */
void review_opening(struct sip_leg *leg, const struct draft *draft, struct field_edits edits);
