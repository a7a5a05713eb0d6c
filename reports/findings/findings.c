#include "reports/findings/findings.h"

#include "reports/findings/wording.h"

#include <stdlib.h>
#include <string.h>

enum {
	READ_AT_A_GLANCE = 15,
	RARE_LIMIT = 4,
};

struct findings *findings_new(TALLOC_CTX *owner)
{
	return NEW(owner, struct findings);
}

static struct finding_group *group_for(struct findings *findings, const char *key, enum verdict verdict)
{
	EACH(group, findings->items, findings->count)
		if (group->verdict == verdict && text_equal(group->key, key))
			return group;

	struct finding_group *group = PUSH(findings, findings->items, findings->count);

	*group = (struct finding_group){ .key = key, .verdict = verdict };
	return group;
}

struct finding_group *findings_add(struct findings *findings, struct occurrence occurrence)
{
	struct finding_group *group = group_for(findings, occurrence.symptom.key, occurrence.symptom.verdict);

	group->count++;
	if (!findings->occurrence_limit || group->kept < findings->occurrence_limit)
		*PUSH(findings, group->occurrences, group->kept) = occurrence;
	return group;
}

/* The one message in which the group is a rare difference, or NULL. */
static const char *rare_in(const struct finding_group *group)
{
	const struct symptom *first = &group->occurrences->symptom;

	if (group->count > RARE_LIMIT && !group->is_mixed)
		return NULL;
	EACH(occurrence, group->occurrences, group->kept)
		if (!text_equal(occurrence->symptom.message, first->message))
			return NULL;
	return first->kind == SYMPTOM_WRONG_FIELD || first->kind == SYMPTOM_MISSING_FIELD ||
	                       first->kind == SYMPTOM_UNWANTED_FIELD
	               ? first->message
	               : NULL;
}

void findings_join_rare(struct findings *findings)
{
	if (findings->count <= READ_AT_A_GLANCE)
		return;
	for (size_t i = 0; i < findings->count; i++) {
		struct finding_group *group = &findings->items[i];

		for (size_t j = i + 1; rare_in(group) && j < findings->count; j++) {
			const struct finding_group *other = &findings->items[j];

			if (other->verdict != group->verdict || !text_equal(rare_in(group), rare_in(other)))
				continue;
			EACH(occurrence, other->occurrences, other->kept)
				*PUSH(findings, group->occurrences, group->kept) = *occurrence;
			group->count += other->count;
			group->is_mixed = true;
			ERASE(findings->items, findings->count, j--);
		}
	}
}

static int compare_groups(const void *a, const void *b)
{
	const struct finding_group *first = a;
	const struct finding_group *second = b;

	if (first->count != second->count)
		return first->count > second->count ? -1 : 1;
	if (first->verdict != second->verdict)
		return first->verdict > second->verdict ? -1 : 1;
	return strcmp(first->key, second->key);
}

static const char *values_of(const struct occurrence *occurrence)
{
	return occurrence->row && occurrence->row->values ? occurrence->row->values : "";
}

static bool is_same_contrast(const struct occurrence *one, const struct occurrence *other)
{
	return text_equal(one->symptom.subject, other->symptom.subject) &&
	       text_equal(one->symptom.expected, other->symptom.expected) &&
	       text_equal(one->symptom.actual, other->symptom.actual) &&
	       text_equal(values_of(one), values_of(other));
}

static void tabulate(struct findings *findings, struct finding_group *group)
{
	const enum symptom_kind kind = group->occurrences->symptom.kind;

	if (kind != SYMPTOM_WRONG_FIELD && kind != SYMPTOM_TIMER && !group->is_mixed)
		return;
	EACH(occurrence, group->occurrences, group->kept) {
		size_t line = 0;

		while (line < group->table_size && !is_same_contrast(group->table[line].example, occurrence))
			line++;
		if (line == group->table_size)
			PUSH(findings, group->table, group->table_size)->example = occurrence;
		group->table[line].count++;
	}
	if (group->table_size == 1)
		group->table_size = 0;
}

/* The case with the most rows is the most typical, so it gives the example and heads the table. */
static void lead_with_typical(struct findings *findings, struct finding_group *group)
{
	const struct occurrence *all = group->occurrences;
	size_t typical = 0;
	size_t longest = 0;

	for (size_t first = 0, end = 0; first < group->kept; first = end) {
		while (end < group->kept && all[end].result == all[first].result)
			end++;
		if (end - first > longest) {
			typical = first;
			longest = end - first;
		}
	}
	if (!typical)
		return;
	group->occurrences = NEW_ARRAY(findings, struct occurrence, group->kept);
	for (size_t i = 0; i < group->kept; i++)
		group->occurrences[i] = all[(typical + i) % group->kept];
}

void findings_close(struct findings *findings)
{
	if (findings->count)
		qsort(findings->items, findings->count, sizeof(findings->items[0]), compare_groups);
	EACH(group, findings->items, findings->count) {
		lead_with_typical(findings, group);
		EACH(occurrence, group->occurrences, group->kept)
			if (*occurrence->symptom.clause &&
			    !text_list_has(group->clauses, occurrence->symptom.clause))
				text_list_add(findings, &group->clauses, occurrence->symptom.clause);
		tabulate(findings, group);
		group->summary = finding_sentence(findings, group);
	}
}
