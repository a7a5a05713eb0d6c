/* Finding out what a gateway does, by running some of the cases against it whatever their selection. */
#pragma once

#include "framework/campaign/targets.h"
#include "framework/probe/readings.h"

struct probe_request {
	/* Its PIXIT is changed for the probe's own ends, and its PICS is not used. */
	const struct target *target;
	/* The PIXIT as the lab wrote it. */
	const struct pixit *given;
	/* With NULL, the gateway's first INVITE decides. */
	const struct proforma *proforma;
	size_t lanes;
};

struct probe_outcome {
	struct answer_sheet *sheet;
	struct reading_list readings;
};

/* Prints its progress. Fails if the link does, or if no call gets through either way. */
bool probe_run(TALLOC_CTX *owner, const struct probe_request *request, struct probe_outcome *outcome,
               struct problem *problem);
