/* The faults that a row should notice, worked out from what it checked when nothing was changed. */
#pragma once

#include "framework/core/demand.h"
#include "framework/prove/fault.h"
#include "framework/prove/forge.h"

/* A message that a row has accepted. `owner` gets the faults. */
struct accepted {
	TALLOC_CTX *owner;
	const struct message *message;
	const struct term *terms;
	/* As in struct fault. */
	size_t spared;
	struct fault_list *faults;
};

/* Adds a FAULT_EDIT of that message, with no edits yet. */
struct fault *fault_add_edit(const struct accepted *accepted, enum fault_source source, const char *text);

/* Each value that the terms check is changed. */
void faults_from_terms(const struct accepted *accepted);

/* Each that they check in a repeatable element gets a second occurrence, which contradicts the first. */
void faults_from_repeatables(const struct accepted *accepted);

/* Each octet, header and field of what must be unchanged is changed. */
void faults_from_sameness(const struct accepted *accepted);

/* Each stream that they say anything of is refused. */
void faults_from_streams(const struct accepted *accepted);

/* The message comes while the case watches that it does not. `earlier` counts such watches. */
void faults_from_absence(TALLOC_CTX *owner, const struct test *t, const char *name, size_t earlier,
                         struct fault_list *faults);

/* What a demand forbids turns up in this message of the gateway's. */
void faults_from_leaks(TALLOC_CTX *owner, const struct demand *demand, const struct wire_message *message,
                       struct fault_list *faults);

/* What a demand forbids comes when the body has ended. */
void faults_from_no_more(TALLOC_CTX *owner, const struct demand *demand, struct fault_list *faults);

/* A message comes then that contradicts one that the gateway has sent on the call. */
void faults_from_ending(TALLOC_CTX *owner, const struct call *call, const struct sip_memory *memory,
                        struct fault_list *faults);

/* Whether the call has ended in this trial as it had when that late message was derived. */
bool ending_fits(const struct fault *fault, const struct call *call);

/* For those. Every value that the terms allow for the field somewhere. */
struct text_list term_allowed_values(TALLOC_CTX *owner, const struct term *terms, const char *field);

/* Each entry is one set of edits after which a message of the call meets the terms. */
struct edit_choices {
	struct fault_edits *items;
	size_t count;
};

struct edit_choices term_ways_to_meet(TALLOC_CTX *owner, const struct call *call, const struct term *terms);
