#include "reports/findings/wording.h"

#include <ctype.h>
#include <string.h>
#include <sys/param.h>

/* Expiries are alike within this and a tenth of their length, and anything shorter is no wait at all. */
#define JITTER (100 * MILLISECOND)

enum {
	NAMES_IN_A_SENTENCE = 4,
	MIXED_FIELDS_IN_A_SENTENCE = 8,
	SPREAD_DIVISOR = 10,
};

/* The distinct values of each part of a finding's symptoms. */
struct variety {
	struct text_list messages;
	struct text_list subjects;
	struct text_list expected;
	struct text_list actual;
};

const char *words_listed(TALLOC_CTX *owner, struct text_list words, size_t limit)
{
	if (words.count < 2)
		return words.count ? words.items[0] : "";

	const size_t first = MIN(limit, words.count - 1);

	return text_format(owner, "%s and %s", text_join(owner, (struct text_list){ words.items, first }, ", "),
	                   first + 1 == words.count ? words.items[first]
	                                            : text_format(owner, "%zu more", words.count - first));
}

const char *clauses_listed(TALLOC_CTX *owner, struct text_list clauses, size_t limit)
{
	static const char mark[] = " clause ";
	struct text_list shortened = { 0 };

	EACH(clause, clauses.items, clauses.count) {
		const char *found = strstr(*clause, mark);
		const size_t standard = found ? (size_t)(found - *clause) + strlen(mark) : 0;
		const bool is_repeated = clause > clauses.items && strncmp(clause[-1], *clause, standard) == 0;

		text_list_add(owner, &shortened, *clause + (is_repeated ? standard : 0));
	}
	return words_listed(owner, shortened, limit);
}

const char *words_counted(TALLOC_CTX *owner, size_t count, const char *noun)
{
	return text_format(owner, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

static void add_distinct(TALLOC_CTX *owner, struct text_list *list, const char *text)
{
	if (!text_list_has(*list, text))
		text_list_add(owner, list, text);
}

static struct variety variety_of(TALLOC_CTX *owner, const struct finding_group *group)
{
	struct variety variety = { 0 };

	EACH(occurrence, group->occurrences, group->kept) {
		add_distinct(owner, &variety.messages, occurrence->symptom.message);
		add_distinct(owner, &variety.subjects, occurrence->symptom.subject);
		add_distinct(owner, &variety.expected, occurrence->symptom.expected);
		add_distinct(owner, &variety.actual, occurrence->symptom.actual);
	}
	return variety;
}

usec_t finding_steady_expiry(const struct finding_group *group)
{
	usec_t least = INT64_MAX;
	usec_t most = -1;

	EACH(occurrence, group->occurrences, group->kept) {
		least = MIN(least, occurrence->symptom.expiry);
		most = MAX(most, occurrence->symptom.expiry);
	}
	if (least < 0 || most - least > JITTER + most / SPREAD_DIVISOR)
		return -1;
	return most < JITTER ? 0 : ((least + most + JITTER) / 2) / JITTER * JITTER;
}

static const char *timer_clause(TALLOC_CTX *owner, const struct finding_group *group)
{
	const struct symptom *first = &group->occurrences->symptom;
	const usec_t expiry = finding_steady_expiry(group);

	if (expiry == 0)
		return text_format(owner, "the gateway sends the %s at once, and does not wait for %s (%s)",
		                   first->message, first->subject, first->expected);
	if (expiry > 0)
		return text_format(owner, "the timer %s expires after %s, where %s is expected", first->subject,
		                   duration_text(owner, expiry), first->expected);
	return text_format(owner, "the timer %s does not expire within %s", first->subject, first->expected);
}

static const char *wrong_field_clause(TALLOC_CTX *owner, const struct symptom *first,
                                      const struct variety *variety)
{
	if (variety->actual.count > 1)
		return text_format(owner, "in the %s, %s has the wrong value, such as %s where %s is expected",
		                   first->message, first->subject, first->actual, first->expected);
	if (variety->expected.count > 1)
		return text_format(owner,
		                   "in the %s, %s is %s in all these rows, where %zu other values are expected",
		                   first->message, first->subject, first->actual, variety->expected.count);
	return text_format(owner, "in the %s, %s is %s where %s is expected", first->message, first->subject,
	                   first->actual, first->expected);
}

/* With a parameter or header among them, its fields need no mention. */
static const char *fields_listed(TALLOC_CTX *owner, struct text_list fields)
{
	EACH(field, fields.items, fields.count)
		if (!strchr(*field, '.'))
			return *field;
	return words_listed(owner, fields, NAMES_IN_A_SENTENCE);
}

static const char *clause_of(TALLOC_CTX *owner, const struct finding_group *group)
{
	const struct symptom *first = &group->occurrences->symptom;
	const struct variety variety = variety_of(owner, group);
	const char *messages = words_listed(owner, variety.messages, NAMES_IN_A_SENTENCE);
	const bool one_substitute = variety.actual.count == 1 && !text_equal(first->actual, "none");

	if (group->is_mixed)
		return text_format(owner, "in the %s, %s are each wrong in a few rows", messages,
		                   words_listed(owner, variety.subjects, MIXED_FIELDS_IN_A_SENTENCE));
	switch (first->kind) {
	case SYMPTOM_RULE:
		return text_format(owner, "the gateway breaks the rule %s%s%s", first->subject,
		                   *first->text ? ", as in this " : "", first->text);
	case SYMPTOM_WRONG_FIELD:
		return wrong_field_clause(owner, first, &variety);
	case SYMPTOM_MISSING_FIELD:
		return text_format(owner, "the gateway leaves %s out of the %s",
		                   fields_listed(owner, variety.subjects), messages);
	case SYMPTOM_UNWANTED_FIELD:
		return text_format(owner, "the gateway puts %s into the %s, where it must be absent",
		                   fields_listed(owner, variety.subjects), messages);
	case SYMPTOM_WRONG_MESSAGE:
		return text_format(owner, "the gateway sends the %s where the %s is due", messages,
		                   first->expected);
	case SYMPTOM_MISSING_MESSAGE:
		return text_format(owner, "the gateway sends no %s where one is due%s%s", messages,
		                   one_substitute ? ", but sends " : "", one_substitute ? first->actual : "");
	case SYMPTOM_UNWANTED_MESSAGE:
		return text_format(owner, "the gateway sends the %s when none is due", messages);
	case SYMPTOM_TIMER:
		return timer_clause(owner, group);
	case SYMPTOM_SETTING:
		return text_format(owner, "the PIXIT does not give these cases what they need in %s",
		                   words_listed(owner, variety.subjects, MIXED_FIELDS_IN_A_SENTENCE));
	case SYMPTOM_OTHER:
		break;
	}
	return *first->text ? first->text : "no reason is recorded";
}

const char *finding_sentence(TALLOC_CTX *owner, const struct finding_group *group)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const struct symptom *first = &group->occurrences->symptom;
	const char *opening = "";

	if (first->in_preamble)
		opening = "The preamble does not reach its state: ";
	else if (first->kind == SYMPTOM_OTHER)
		opening = group->verdict == VERDICT_ERROR    ? "The tester could not judge: "
		          : group->verdict == VERDICT_INCONC ? "The purpose was not observed: "
		                                             : "The gateway fails: ";

	char *sentence = text_format(owner, "%s%s.", opening, clause_of(scratch, group));

	sentence[0] = (char)toupper((unsigned char)sentence[0]);
	talloc_free(scratch);
	return sentence;
}
