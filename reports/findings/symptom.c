#include "reports/findings/symptom.h"

#include "codecs/labels.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define PREAMBLE_PREFIX "preamble: "
#define RULE_MARK " (rule "
#define EXPIRY_MARK "the expiry of "
#define SENT_MARK "the gateway sent "
#define ABSENT "absent"
#define NO_MESSAGE "none"

static const char *up_to(TALLOC_CTX *owner, const char *text, const char *mark)
{
	const char *end = strstr(text, mark);

	return end ? text_head(owner, text, (size_t)(end - text)) : text;
}

/* Empty if the mark is not there. */
static const char *beyond(const char *text, const char *mark)
{
	const char *start = strstr(text, mark);

	return start ? start + strlen(mark) : "";
}

static struct symptom blank_symptom(const char *text)
{
	return (struct symptom){ .kind = SYMPTOM_OTHER,
		                 .verdict = VERDICT_FAIL,
		                 .message = "",
		                 .subject = "",
		                 .expected = "",
		                 .actual = "",
		                 .clause = "",
		                 .text = text,
		                 .expiry = -1 };
}

struct symptom symptom_of_breach(TALLOC_CTX *owner, const char *rule, const char *clause, const char *text)
{
	struct symptom symptom = blank_symptom(text_printable(owner, text));

	symptom.kind = SYMPTOM_RULE;
	symptom.key = text_format(owner, "rule %s", rule);
	symptom.subject = rule;
	symptom.clause = clause;
	return symptom;
}

/* "TEXT (rule NAME, CLAUSE)". The gateway's own words may be in the text, so the row must name the rule too. */
static bool read_breach(TALLOC_CTX *owner, const char *text, const char *rule, struct symptom *symptom)
{
	const char *mark = text_format(owner, RULE_MARK "%s, ", rule);
	const char *clause = beyond(text, mark);

	if (*clause)
		*symptom = symptom_of_breach(owner, rule, text_head(owner, clause, strlen(clause) - 1),
		                             up_to(owner, text, mark));
	return *clause;
}

/* What is wrong with one failure response is as a rule wrong with all. */
static const char *message_class(TALLOC_CTX *owner, const char *title)
{
	const char *status = text_after(title, "SIP ");
	const char *rest = status ? status + strspn(status, DECIMAL_DIGITS) : NULL;

	if (status && rest > status && *status >= '3')
		return text_format(owner, "SIP response%s", beyond(rest, " response"));
	return title;
}

/* The parameter or header that the field is in. A body's parts are too unlike to count as one. */
static const char *element_of(TALLOC_CTX *owner, const char *field)
{
	if (text_after(field, "sdp.") || text_after(field, "xml."))
		return field;
	return up_to(owner, field, ".");
}

static void describe_field(TALLOC_CTX *owner, struct symptom *symptom, const char *field)
{
	const bool of_later_message = strstr(field, ": ");
	const char *title = of_later_message              ? up_to(owner, field, ": ")
	                    : strstr(symptom->text, ": ") ? up_to(owner, symptom->text, ": ")
	                                                  : "message";

	symptom->message = message_class(owner, title);
	symptom->subject = of_later_message ? beyond(field, ": ") : field;
	if (text_equal(symptom->actual, ABSENT)) {
		symptom->kind = SYMPTOM_MISSING_FIELD;
		symptom->key = text_format(owner, "missing %s", element_of(owner, symptom->subject));
	} else if (text_equal(symptom->expected, ABSENT)) {
		symptom->kind = SYMPTOM_UNWANTED_FIELD;
		symptom->key = text_format(owner, "unwanted %s", element_of(owner, symptom->subject));
	} else {
		symptom->kind = SYMPTOM_WRONG_FIELD;
		symptom->key = text_format(owner, "wrong %s in %s", symptom->subject, symptom->message);
	}
}

/* "... after 2.5 s", or "... at once" */
static usec_t expiry_in(const char *text)
{
	const char *number = beyond(text, " after ");
	char *unit = NULL;
	const double value = strtod(number, &unit);

	if (!isdigit((unsigned char)*number) || value > INT32_MAX)
		return strstr(text, " at once") ? 0 : -1;
	return (usec_t)(value * (double)(text_after(unit, " ms") ? MILLISECOND : SECOND));
}

static void describe_timer(TALLOC_CTX *owner, struct symptom *symptom)
{
	const char *timer = beyond(symptom->text, EXPIRY_MARK);

	symptom->kind = SYMPTOM_TIMER;
	symptom->subject = up_to(owner, timer, " (");
	symptom->expected = up_to(owner, beyond(timer, " ("), ")");
	symptom->expiry = expiry_in(symptom->text);
	symptom->actual = symptom->expiry < 0 ? "later, or never" : duration_text(owner, symptom->expiry);
	symptom->key = text_format(owner, "timer %s", symptom->subject);
}

static void describe_unwanted_message(TALLOC_CTX *owner, struct symptom *symptom, const char *message)
{
	symptom->kind = SYMPTOM_UNWANTED_MESSAGE;
	symptom->message = message;
	symptom->key = text_format(owner, "unwanted message %s", message);
}

static void describe_message(TALLOC_CTX *owner, struct symptom *symptom)
{
	const char *received = up_to(owner, symptom->actual, " with cause ");
	const bool is_missing = text_equal(symptom->actual, NO_MESSAGE);

	symptom->message = is_missing ? symptom->expected : received;
	if (strstr(symptom->expected, EXPIRY_MARK) ||
	    (is_missing && strstr(symptom->text, " at " EXPIRY_MARK))) {
		describe_timer(owner, symptom);
	} else if (is_missing) {
		symptom->kind = SYMPTOM_MISSING_MESSAGE;
		symptom->key = text_format(owner, "missing message %s", symptom->expected);
		if (strstr(symptom->text, SENT_MARK))
			symptom->actual = beyond(symptom->text, SENT_MARK);
	} else if (text_equal(symptom->expected, NO_MESSAGE)) {
		describe_unwanted_message(owner, symptom, received);
	} else {
		symptom->kind = SYMPTOM_WRONG_MESSAGE;
		symptom->key = text_format(owner, "%s in place of %s", received, symptom->expected);
	}
}

static struct symptom symptom_of_difference(TALLOC_CTX *owner, const char *text,
                                            const struct difference *difference)
{
	struct symptom symptom = blank_symptom(text);

	symptom.expected = difference->expected;
	symptom.actual = difference->actual;
	if (text_equal(difference->field, "message"))
		describe_message(owner, &symptom);
	else
		describe_field(owner, &symptom, difference->field);
	return symptom;
}

/* The first word such as numbers.longest; NULL if there is none. */
static const char *setting_in(TALLOC_CTX *owner, const char *text)
{
	static const char *const sections[] = { "numbers", "timers", "values", "media", "bearer", "operator",
		                                "ss7",     "sccp",   "sip",    "sip_i", "isup",   "xml" };
	const struct text_list words = text_split(owner, text, " ,;:()");

	EACH(word, words.items, words.count)
		if (*beyond(*word, ".") && !field_name_exists(*word) &&
		    text_list_has(TEXT_LIST_OF(sections), up_to(owner, *word, ".")))
			return *word;
	return NULL;
}

/* Numbers, times and circuits differ from row to row. */
static const char *without_numbers(TALLOC_CTX *owner, const char *text)
{
	char *shape = text_copy(owner, text);
	char *end = shape;

	for (; *text; text++)
		if (!isdigit((unsigned char)*text))
			*end++ = *text;
	*end = '\0';
	return shape;
}

static struct symptom symptom_of_text(TALLOC_CTX *owner, const char *text, enum verdict verdict)
{
	struct symptom symptom = blank_symptom(text);
	const char *setting = verdict == VERDICT_INCONC ? setting_in(owner, text) : NULL;

	if (setting) {
		symptom.kind = SYMPTOM_SETTING;
		symptom.subject = setting;
		symptom.key = "setting";
	} else if (text_after(text, SENT_MARK "its ACM unprompted")) {
		describe_unwanted_message(owner, &symptom, "ISUP ACM");
	} else {
		symptom.key = without_numbers(owner, text);
	}
	return symptom;
}

static struct symptom first_symptom(TALLOC_CTX *owner, const struct row_result *row, const char *text)
{
	struct symptom symptom;

	if (row->verdict == VERDICT_ERROR)
		return symptom_of_text(owner, text, row->verdict);
	if (row->differences.count)
		return symptom_of_difference(owner, text, row->differences.items);
	EACH(rule, row->broken_rules.items, row->broken_rules.count)
		if (read_breach(owner, text, *rule, &symptom))
			return symptom;
	return symptom_of_text(owner, text, row->verdict);
}

/* A breach that did not give the verdict is among the notes. */
static struct symptom noted_breach(TALLOC_CTX *owner, const struct row_result *row, const char *rule)
{
	struct symptom symptom = symptom_of_breach(owner, rule, "", "");

	EACH(note, row->notes.items, row->notes.count)
		if (read_breach(owner, text_after(*note, PREAMBLE_PREFIX) ? beyond(*note, ": ") : *note, rule,
		                &symptom))
			break;
	return symptom;
}

static void add_if_new(TALLOC_CTX *owner, struct symptom_list *symptoms, struct symptom symptom)
{
	EACH(known, symptoms->items, symptoms->count)
		if (text_equal(known->key, symptom.key))
			return;
	*PUSH(owner, symptoms->items, symptoms->count) = symptom;
}

struct symptom_list symptoms_of_row(TALLOC_CTX *owner, const struct case_result *result,
                                    const struct row_result *row)
{
	const char *in_preamble = text_after(row->reason, PREAMBLE_PREFIX);
	const char *text = in_preamble ? in_preamble : row->reason;
	const char *clause =
		*result->clause ? text_format(owner, "%s clause %s", result->standard, result->clause) : "";
	struct symptom_list symptoms = { 0 };

	add_if_new(owner, &symptoms, first_symptom(owner, row, text));
	for (size_t i = 1; row->verdict != VERDICT_ERROR && i < row->differences.count; i++)
		add_if_new(owner, &symptoms, symptom_of_difference(owner, text, &row->differences.items[i]));
	EACH(rule, row->broken_rules.items, row->broken_rules.count)
		add_if_new(owner, &symptoms, noted_breach(owner, row, *rule));
	EACH(symptom, symptoms.items, symptoms.count) {
		symptom->verdict = row->verdict;
		symptom->in_preamble = in_preamble && symptom == symptoms.items;
		if (symptom->kind != SYMPTOM_RULE)
			symptom->clause = clause;
	}
	return symptoms;
}
