/* A row's capture as a sequence chart between the SIP peer, the gateway and the ISUP peer. */
#pragma once

#include "codecs/fields.h"
#include "reports/evidence/capture.h"
#include "reports/results.h"

#include <stdio.h>

struct rung {
	struct frame frame;
	/* Since the first message. */
	usec_t time;
	/* Printable: "INVITE (IAM)", "200 OK (BYE)", "REL". */
	const char *label;
	/* "preamble", "postamble", or "test body". */
	const char *phase;
	/* It belongs to no call. */
	bool stray;
	bool offending;
	/* Of the ISUP or TCAP in it; never NULL. */
	const struct field_list *fields;
	/* Why it cannot be decoded, or NULL. */
	const char *defect;
};

struct ladder {
	struct rung *rungs;
	size_t count;
};

/* The row must have a capture. */
bool ladder_read(TALLOC_CTX *owner, const char *folder, const struct row_result *row, struct ladder *ladder,
                 struct problem *problem);

void ladder_print(const struct ladder *ladder, FILE *out);

enum ladder_detail {
	ARROWS_ONLY,
	WHOLE_MESSAGES,
};

/* For a ladder that is drawn as its messages pass. `first` is the wall time of the first. */
void ladder_print_heading(FILE *out);
void ladder_print_frame(const struct frame *frame, usec_t first, enum ladder_detail detail, FILE *out);
