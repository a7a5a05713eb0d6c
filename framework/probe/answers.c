#include "framework/probe/answers.h"

const struct questionnaire *questionnaire_for(const struct proforma *proforma)
{
	static const struct questionnaire *const all[] = { &questionnaire_ts102710_2, &questionnaire_ts186002_3,
		                                           &questionnaire_ts186002_2,
		                                           &questionnaire_ts186009_2 };

	EACH(questionnaire, all, COUNT_OF(all))
		if (text_equal((*questionnaire)->suite, proforma->suite) ||
		    text_equal((*questionnaire)->suite, proforma->derives_from))
			return *questionnaire;
	return NULL;
}

static struct answer *answer_to(const struct answer_sheet *sheet, const char *item)
{
	EACH(answer, sheet->answers, sheet->count)
		if (text_equal(answer->item->id, item))
			return answer;
	return NULL;
}

static const struct expression *parsed(TALLOC_CTX *owner, const char *text)
{
	struct problem problem;
	const struct expression *expression = expression_parse(owner, text ? text : "", &problem);

	edit_must_succeed(expression, &problem);
	return expression;
}

enum truth sheet_evaluate(struct answer_sheet *sheet, const char *expression)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const enum truth truth = expression_evaluate(parsed(scratch, expression), &sheet->known);

	talloc_free(scratch);
	return truth;
}

static void add_evidence(TALLOC_CTX *owner, struct evidence_list *list, struct evidence evidence)
{
	*PUSH(owner, list->items, list->count) = evidence;
}

static struct evidence_list because(TALLOC_CTX *owner, const char *text)
{
	struct evidence_list list = { 0 };

	add_evidence(owner, &list, (struct evidence){ .text = text });
	return list;
}

void sheet_enter(struct answer_sheet *sheet, const char *item, enum truth truth, struct evidence_list evidence)
{
	struct answer *answer = answer_to(sheet, item);

	if (!answer || answer->truth != TRUTH_UNKNOWN)
		return;
	answer->truth = truth;
	answer->evidence = evidence;
	if (truth != TRUTH_UNKNOWN)
		text_list_add(sheet, truth == TRUTH_TRUE ? &sheet->known.yes : &sheet->known.no,
		              answer->item->id);
}

static void enter_user_part(struct answer_sheet *sheet, const struct pixit *pixit)
{
	const struct questionnaire *questionnaire = sheet->questionnaire;
	const bool is_bicc = pixit->ss7.user_part == USER_PART_BICC;
	struct evidence_list evidence = { 0 };

	add_evidence(sheet, &evidence,
	             (struct evidence){ .observation = logbook_entry(sheet->logbook,
	                                                             sheet->logbook->no_calls_from_sip
	                                                                     ? CALL_FROM_ISUP
	                                                                     : questionnaire->call_from_sip),
	                                .text = text_format(sheet, "the link of this PIXIT carries calls in %s",
	                                                    is_bicc ? "BICC" : "ISUP") });
	sheet_enter(sheet, questionnaire->isup_item, is_bicc ? TRUTH_FALSE : TRUTH_TRUE, evidence);
	sheet_enter(sheet, questionnaire->bicc_item, is_bicc ? TRUTH_TRUE : TRUTH_FALSE, evidence);
}

struct answer_sheet *sheet_new(struct logbook *logbook, const struct proforma *proforma,
                               const struct pixit *pixit)
{
	struct answer_sheet *sheet = NEW(logbook, struct answer_sheet);

	sheet->proforma = proforma;
	sheet->questionnaire = questionnaire_for(proforma);
	sheet->logbook = logbook;
	sheet->over_sip_i = pixit->over_sip_i;
	for (const struct pics_item *item = proforma->items; item->id; item++)
		*PUSH(sheet, sheet->answers, sheet->count) =
			(struct answer){ item, TRUTH_UNKNOWN,
			                 because(sheet, "no case tells a gateway with it from one without") };
	enter_user_part(sheet, pixit);
	return sheet;
}

static bool needs_ss7(const struct answer_sheet *sheet, const struct sign *sign)
{
	const struct test_case *definition = case_of_rows(sign->rows);

	return sheet->over_sip_i && !sign->holds_on_sip_i && definition &&
	       (definition->ss7_only || definition->listens);
}

static bool may_apply(struct answer_sheet *sheet, const struct sign *sign)
{
	return answer_to(sheet, sign->item) && !needs_ss7(sheet, sign) &&
	       sheet_evaluate(sheet, sign->given) != TRUTH_FALSE;
}

void sheet_plan(struct answer_sheet *sheet)
{
	for (const struct sign *sign = sheet->questionnaire->signs; sign->item; sign++) {
		if (!may_apply(sheet, sign))
			continue;
		logbook_entries(sheet->logbook, sign->rows);
		if (sign->control_row)
			logbook_entry(sheet->logbook, sign->control_row);
	}
}

/* "6.2.1/5 is no" */
static const char *deciding_answers(struct answer_sheet *sheet, const char *expression)
{
	static const char *const words[] = {
		[TRUTH_FALSE] = "no", [TRUTH_UNKNOWN] = "open", [TRUTH_TRUE] = "yes"
	};
	struct text_list items = expression_deciding_items(sheet, parsed(sheet, expression), &sheet->known);

	EACH(item, items.items, items.count)
		*item = text_format(sheet, "%s is %s", *item, words[sheet_evaluate(sheet, *item)]);
	return text_join(sheet, items, ", ");
}

static bool holds(struct answer_sheet *sheet, const char *expression, struct evidence *evidence)
{
	if (sheet_evaluate(sheet, expression) == TRUTH_TRUE)
		return true;
	evidence->text = text_format(sheet, "%s, but that tells nothing while %s", evidence->text,
	                             deciding_answers(sheet, expression));
	return false;
}

static bool control_holds(struct answer_sheet *sheet, const struct sign *sign, struct evidence *evidence)
{
	const struct observation *control =
		sign->control_row ? logbook_entry(sheet->logbook, sign->control_row) : NULL;

	if (!sign->control_row || (control && !observation_flaw(sheet->logbook, control) &&
	                           sight_is_in(sheet, &sign->control, control, &(struct evidence){ 0 })))
		return true;
	evidence->text = text_format(sheet, "%s, but %s does not show that this is due to the option",
	                             evidence->text, sign->control_row);
	return false;
}

static bool any_is_in(TALLOC_CTX *owner, const struct sight sights[SIGHTS_PER_ANSWER],
                      const struct observation *observation, struct evidence *evidence)
{
	EACH(sight, sights, SIGHTS_PER_ANSWER)
		if (sight_is_in(owner, sight, observation, evidence))
			return true;
	return false;
}

static enum truth read_sign(struct answer_sheet *sheet, const struct sign *sign,
                            const struct observation *observation, struct evidence *evidence)
{
	const char *flaw = observation_flaw(sheet->logbook, observation);

	if (!flaw && any_is_in(sheet, sign->yes, observation, evidence))
		return holds(sheet, sign->given, evidence) && holds(sheet, sign->yes_given, evidence) &&
		                       control_holds(sheet, sign, evidence)
		               ? TRUTH_TRUE
		               : TRUTH_UNKNOWN;
	if (!flaw && any_is_in(sheet, sign->no, observation, evidence)) {
		sight_explain_absence(sheet, sign->yes, evidence);
		return holds(sheet, sign->given, evidence) && holds(sheet, sign->no_given, evidence)
		               ? TRUTH_FALSE
		               : TRUTH_UNKNOWN;
	}
	*evidence = (struct evidence){ observation, flaw ? flaw : observation->reason, 0 };
	if (!*evidence->text)
		evidence->text = "it passed, as it would either way";
	return TRUTH_UNKNOWN;
}

/* Gives each open item of the expression the answer without which that could not have the value. */
static void enter_forced(struct answer_sheet *sheet, const char *text, enum truth value,
                         struct evidence_list evidence)
{
	const struct expression *expression = parsed(sheet, text);

	if (expression_evaluate(expression, &sheet->known) != TRUTH_UNKNOWN)
		return;

	const struct text_list open = expression_deciding_items(sheet, expression, &sheet->known);

	EACH(item, open.items, open.count) {
		for (int is_yes = 0; is_yes <= 1 && sheet_evaluate(sheet, *item) == TRUTH_UNKNOWN; is_yes++) {
			struct text_list *tried = is_yes ? &sheet->known.yes : &sheet->known.no;

			text_list_add(sheet, tried, *item);

			const enum truth result = expression_evaluate(expression, &sheet->known);

			tried->count--;
			if (result != TRUTH_UNKNOWN && result != value)
				sheet_enter(sheet, *item, is_yes ? TRUTH_FALSE : TRUTH_TRUE, evidence);
		}
	}
}

struct tally_of_signs {
	struct evidence_list by_truth[TRUTH_TRUE + 1];
	bool no_suffices;
	bool no_is_lacking;
	/* What a yes looks like was seen, though that did not settle it. */
	bool yes_is_possible;
};

static void tally_sign(struct answer_sheet *sheet, const struct sign *sign, struct tally_of_signs *tally)
{
	const struct observation_list observations = logbook_entries(sheet->logbook, sign->rows);

	tally->no_is_lacking |= observations.count == 0;
	EACH(observation, observations.items, observations.count) {
		struct evidence evidence;
		const enum truth truth = read_sign(sheet, sign, *observation, &evidence);

		add_evidence(sheet, &tally->by_truth[truth], evidence);
		tally->no_suffices |= truth == TRUTH_FALSE && sign->no_suffices;
		tally->no_is_lacking |=
			truth == TRUTH_UNKNOWN && sign->no[0].kind != SIGHT_NONE && !sign->no_suffices;
		tally->yes_is_possible |= any_is_in(sheet, sign->yes, *observation, &(struct evidence){ 0 });
		if (truth == TRUTH_TRUE && sign->proves_selection)
			enter_forced(sheet, case_selection((*observation)->job.definition), TRUTH_TRUE,
			             tally->by_truth[TRUTH_TRUE]);
	}
}

static struct evidence_list why_no_sign(struct answer_sheet *sheet, const struct sign *sign)
{
	if (needs_ss7(sheet, sign))
		return because(sheet, "the cases that would show it need circuits, which SIP-I does not have");
	return because(sheet,
	               text_format(sheet, "no case shows it while %s", deciding_answers(sheet, sign->given)));
}

static void read_signs(struct answer_sheet *sheet, const char *item)
{
	struct tally_of_signs tally = { 0 };
	enum truth truth = TRUTH_UNKNOWN;

	for (const struct sign *sign = sheet->questionnaire->signs; sign->item; sign++) {
		if (!text_equal(sign->item, item))
			continue;
		if (may_apply(sheet, sign))
			tally_sign(sheet, sign, &tally);
		else
			sheet_enter(sheet, item, TRUTH_UNKNOWN, why_no_sign(sheet, sign));
	}
	if (tally.by_truth[TRUTH_TRUE].count)
		truth = TRUTH_TRUE;
	else if (tally.by_truth[TRUTH_FALSE].count && !tally.yes_is_possible &&
	         (tally.no_suffices || !tally.no_is_lacking))
		truth = TRUTH_FALSE;
	if (tally.by_truth[truth].count)
		sheet_enter(sheet, item, truth, tally.by_truth[truth]);
}

/* The reason, and the observations behind the answers that it builds on. */
static struct evidence_list inherited(struct answer_sheet *sheet, const char *why, const char *expression)
{
	const struct answers cited = expression_citations(sheet, parsed(sheet, expression));
	struct evidence_list evidence = because(sheet, why);

	EACH(answer, sheet->answers, sheet->count)
		if (answer->truth != TRUTH_UNKNOWN &&
		    (text_list_has(cited.yes, answer->item->id) || text_list_has(cited.no, answer->item->id)))
			EACH(each, answer->evidence.items, answer->evidence.count)
				if (each->observation)
					add_evidence(sheet, &evidence, *each);
	return evidence;
}

static void deduce(struct answer_sheet *sheet)
{
	for (const struct deduction *deduction = sheet->questionnaire->deductions; deduction->item; deduction++)
		if (sheet_evaluate(sheet, deduction->when) == TRUTH_TRUE)
			sheet_enter(sheet, deduction->item, deduction->answer,
			            inherited(sheet,
			                      text_format(sheet, "%s, since %s", deduction->why,
			                                  deciding_answers(sheet, deduction->when)),
			                      deduction->when));
	for (const struct pics_rule *rule = sheet->proforma->rules; rule && rule->forbidden; rule++)
		enter_forced(sheet, rule->forbidden, TRUTH_FALSE,
		             inherited(sheet, rule->reason, rule->forbidden));
}

static size_t count_known(const struct answer_sheet *sheet)
{
	return sheet->known.yes.count + sheet->known.no.count;
}

void sheet_conclude(struct answer_sheet *sheet)
{
	size_t before = 0;

	/* What was seen comes before what is deduced, and each may make further signs readable. */
	do {
		before = count_known(sheet);
		EACH(answer, sheet->answers, sheet->count)
			if (answer->truth == TRUTH_UNKNOWN)
				read_signs(sheet, answer->item->id);
		if (count_known(sheet) == before)
			deduce(sheet);
	} while (count_known(sheet) != before);
}
