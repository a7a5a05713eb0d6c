/* An inspection's calls and findings as text, as JSON and as a page. */
#pragma once

#include "framework/inspect/inspection.h"

#include <jansson.h>
#include <stdio.h>

/* The breaches of one rule. */
struct rule_finding {
	const struct rule *rule;
	size_t count;
	size_t call_count;
	/* A call is known by the order of its first message. */
	size_t latest_call;
	/* The first breach, and its call. */
	struct seen_breach example;
	size_t example_call;
	/* Of the first few breaches. */
	size_t *frames;
	size_t frame_count;
};

struct rule_findings {
	struct rule_finding *items;
	size_t count;
};

/* True if the call has become an example. */
bool rule_findings_add(struct rule_findings *findings, const struct seen_call *call);

/* The most frequent first. */
void rule_findings_sort(struct rule_findings *findings);

/* "The rule sip.ack-missing is broken 3 times, in 2 calls." */
const char *rule_finding_summary(TALLOC_CTX *owner, const struct rule_finding *finding);

/* What is known once the whole file has been read. */
struct listing_end {
	const char *path;
	const struct inspection_totals *totals;
	const struct rule_findings *findings;
	/* Why the rest of the file could not be read, or NULL. */
	const char *damage;
};

/* "Call at frame 3, 2026-01-05 10:00:00.250 UTC, from 4930123 to 4989456" */
void call_write_title(struct buffer *out, const struct seen_call *call);

/* Whether it is cut short or seen again. */
void message_write_remarks(struct buffer *out, const struct seen_message *message);
void call_write_text(struct buffer *out, const struct seen_call *call);
const char *totals_sentence(TALLOC_CTX *owner, const struct inspection_totals *totals);
void listing_end_write_text(struct buffer *out, const struct listing_end *end);

/* The caller frees both. The second is an object with all but the calls. */
json_t *call_to_json(const struct seen_call *call);
json_t *listing_end_to_json(const struct listing_end *end);

struct capture_page *capture_page_new(TALLOC_CTX *owner);

/* It keeps only so many calls as a browser can show, and each example. */
void capture_page_add(struct capture_page *page, const struct seen_call *call, bool is_example);
bool capture_page_write(struct capture_page *page, const struct listing_end *end, const char *path,
                        struct problem *problem);
