/* A draft in words. */
#include "framework/probe/draft.h"

#include <stdio.h>

static const char *word_for(enum truth truth)
{
	return truth == TRUTH_TRUE ? "yes" : "no";
}

static void print_evidence(TALLOC_CTX *owner, const struct draft *draft, struct evidence_list list,
                           bool with_capture)
{
	const struct evidence *first = list.items;
	const char *capture = NULL;

	EACH(evidence, list.items, list.count)
		capture = capture ? capture : draft_capture_path(owner, evidence);
	printf("      %s%s%s\n", first->observation ? first->observation->label : "",
	       first->observation ? ": " : "", text_printable(owner, first->text));
	if (with_capture && capture)
		printf("      %s/%s\n", text_printable(owner, draft->folder), capture);
}

static size_t print_answers(TALLOC_CTX *owner, const struct answer_sheet *sheet, enum truth truth,
                            const char *heading)
{
	size_t count = 0;

	EACH(answer, sheet->answers, sheet->count)
		if (answer->truth == truth)
			printf("%s  %-9s %s\n", count++ ? "" : text_format(owner, "\n%s\n", heading),
			       answer->item->id, answer->item->description);
	return count;
}

static void print_settings(TALLOC_CTX *owner, const struct draft *draft)
{
	puts("\nSettings:");
	EACH(reading, draft->outcome.readings.items, draft->outcome.readings.count) {
		if (!reading->value)
			continue;
		printf("  %-28s %s", reading->key, json_excerpt(owner, reading->value));
		if (draft_reading_differs(draft, reading))
			printf(", in place of your %s",
			       text_printable(owner,
			                      json_excerpt(owner, draft_given_value(draft, reading->key))));
		putchar('\n');
	}
}

static void print_open(TALLOC_CTX *owner, const struct draft *draft)
{
	const char *heading = "\nThese could not be told, and stay open (null):\n";

	EACH(answer, draft->outcome.sheet->answers, draft->outcome.sheet->count) {
		if (answer->truth != TRUTH_UNKNOWN)
			continue;
		printf("%s  %-9s %s\n", heading, answer->item->id, answer->item->description);
		print_evidence(owner, draft, answer->evidence, false);
		heading = "";
	}
	EACH(reading, draft->outcome.readings.items, draft->outcome.readings.count) {
		if (reading->value)
			continue;
		printf("%s  %s%s\n", heading, reading->key,
		       draft_given_value(draft, reading->key) ? ", where your value stays" : "");
		print_evidence(owner, draft, reading->evidence, false);
		heading = "";
	}
}

static void print_differences(TALLOC_CTX *owner, const struct draft *draft)
{
	printf(draft_count_differences(draft) ? "\nThe gateway's behaviour differs from %s:\n"
	                                      : "\nNo answer differs from %s.\n",
	       text_printable(owner, draft->claims->path));
	EACH(answer, draft->outcome.sheet->answers, draft->outcome.sheet->count) {
		if (!draft_answer_differs(draft, answer))
			continue;
		printf("  %-9s claimed %s, observed %s: %s\n", answer->item->id,
		       word_for(draft_claim(draft, answer)), word_for(answer->truth),
		       answer->item->description);
		print_evidence(owner, draft, answer->evidence, true);
	}
}

void draft_print(TALLOC_CTX *owner, const struct draft *draft)
{
	const struct answer_sheet *sheet = draft->outcome.sheet;
	const char *folder = text_printable(owner, draft->folder);
	const size_t yes = print_answers(owner, sheet, TRUTH_TRUE, "The gateway:");
	const size_t no = sheet->known.no.count;

	print_settings(owner, draft);
	print_open(owner, draft);
	if (draft->claims)
		print_differences(owner, draft);
	printf("\nOf the %zu items of %s, %zu are yes, %zu no and %zu open. %s/" DRAFT_EVIDENCE
	       " has the evidence for each.\n"
	       "Next: mgcftest run --pics %s/" DRAFT_PICS " --pixit %s/" DRAFT_PIXIT "\n",
	       sheet->count, sheet->proforma->suite, yes, no, sheet->count - yes - no, folder, folder, folder);
}
