#include "framework/probe/observation.h"

#include "framework/core/call.h"

struct log_keeper {
	struct job_observer observer;
	struct logbook *logbook;
};

static struct observation *entry_for(struct logbook *logbook, const struct test_case *definition,
                                     const struct row *row)
{
	EACH(known, logbook->all.items, logbook->all.count)
		if ((*known)->job.definition == definition && text_equal((*known)->job.row->name, row->name))
			return *known;

	struct observation *added = NEW(logbook, struct observation);

	added->job = (struct job){ .definition = definition, .row = row, .index = logbook->all.count };
	/* Such a row does not pass, since the timer is not known, and it may take minutes. */
	added->job.runs_once = definition->waits_for != 0;
	added->label = row_label(added, definition->id, row->name);
	*PUSH(logbook, logbook->all.items, logbook->all.count) = added;
	return added;
}

const struct test_case *case_of_rows(const char *rows)
{
	const struct case_list cases = registry_cases();

	EACH(definition, cases.items, cases.count) {
		const char *rest =
			text_after(text_after(text_after(rows, (*definition)->suite), "/"), (*definition)->id);

		if (rest && (!*rest || *rest == ':'))
			return *definition;
	}
	return NULL;
}

struct observation_list logbook_entries(struct logbook *logbook, const char *rows)
{
	const struct text_list parts = text_split(logbook, rows, "/:");
	const struct test_case *definition = case_of_rows(rows);
	const struct row_list all = definition ? case_rows(logbook, definition) : (struct row_list){ 0 };
	const char *wanted = parts.count > 2 ? parts.items[2] : NULL;
	struct observation_list found = { 0 };

	EACH(row, all.items, all.count)
		if (wanted ? text_equal(wanted, "*") || text_equal(wanted, row->name) : row == all.items)
			*PUSH(logbook, found.items, found.count) = entry_for(logbook, definition, row);
	return found;
}

struct observation *logbook_entry(struct logbook *logbook, const char *row)
{
	const struct observation_list found = logbook_entries(logbook, row);

	return found.count ? found.items[0] : NULL;
}

static const struct field_list *copy_fields(TALLOC_CTX *owner, const struct field_list *fields)
{
	struct field_list *copy = fields_new(owner);

	EACH(field, fields->items, fields->count)
		fields_add_text(copy, text_copy(copy, field->name), text_copy(copy, field->text));
	return copy;
}

static bool came_in_postamble(const struct test *t, const struct message *message)
{
	return message->frame && text_equal(t->capture.frames[message->frame - 1].comment, POSTAMBLE_COMMENT);
}

static void keep_messages(struct observation *observation, const struct call *call)
{
	const struct test *t = call->test;

	EACH(each, call->messages, call->message_count) {
		const struct message *message = *each;

		if (message->is_carrier || came_in_postamble(t, message))
			continue;
		*PUSH(observation, observation->messages, observation->message_count) = (struct seen_message){
			.name = text_copy(observation, message->name),
			.fields = copy_fields(observation, message->fields),
			.frame = message->frame,
			.delay = call->timer.started ? message->arrived - call->timer.started : -1,
			.is_timed = call->timer.started != 0,
			.in_body = t->body_begun && message->arrived >= t->first_stimulus,
			.stands_in = message->stands_in_for != NULL,
		};
	}
}

static bool starts_on_isup(const struct capture *capture)
{
	EACH(frame, capture->frames, capture->count)
		if (frame->outgoing)
			return frame->isup_side;
	return false;
}

static void keep_first_call(struct observation *observation, struct call *call)
{
	const char *name = observation->starts_on_isup ? "IAM" : "INVITE";

	observation->isup_side_number = text_copy(observation, isup_side_number(call));
	observation->sip_side_number = text_copy(observation, sip_side_number(call));
	for (size_t i = 0; i < call->sent_count && !observation->opening; i++) {
		const struct field_list *fields =
			call->test->bench->peers->sent_fields(call, &call->sent[i], name);

		observation->opening = fields ? copy_fields(observation, fields) : NULL;
	}
}

static void record(struct job_observer *observer, const struct job *job, const struct test *t)
{
	struct logbook *logbook = OWNER_OF(observer, struct log_keeper, observer)->logbook;
	struct observation *observation = logbook->all.items[job->index];

	observation->verdict = t->result.verdict;
	observation->reason = text_copy(observation, t->result.reason);
	observation->awaited = t->finding.awaited ? text_copy(observation, t->finding.awaited) : NULL;
	observation->starts_on_isup = starts_on_isup(&t->capture);
	observation->stalled = t->bench->stalled - t->stalled_before;
	observation->duration = t->result.duration;
	observation->disturbed = t->disturbed;
	observation->pcapng = capture_to_pcapng(observation, &t->capture);
	if (t->call_count)
		keep_first_call(observation, t->calls[0]);
	EACH(call, t->calls, t->call_count)
		keep_messages(observation, *call);
	if (logbook->progress)
		logbook->progress(logbook, observation);
}

bool logbook_run(struct logbook *logbook, struct bench *bench, size_t lanes, struct problem *problem)
{
	struct log_keeper keeper = { { .ended = record }, logbook };
	struct job_list jobs = { 0 };

	EACH(observation, logbook->all.items, logbook->all.count)
		if ((*observation)->verdict == VERDICT_SKIPPED)
			*PUSH(logbook, jobs.items, jobs.count) = (*observation)->job;
	return jobs.count == 0 || executor_run(bench, jobs, lanes, &keeper.observer, problem);
}

void observation_forget(struct observation *observation)
{
	*observation = (struct observation){ .job = observation->job, .label = observation->label };
}

const char *observation_flaw(const struct logbook *logbook, const struct observation *observation)
{
	if (observation->verdict == VERDICT_SKIPPED)
		return "it did not run";
	if (observation->verdict == VERDICT_ERROR)
		return observation->reason;
	if (observation->starts_on_isup)
		return logbook->no_calls_from_isup ? "no call from ISUP gets through" : NULL;
	return logbook->no_calls_from_sip ? "no call from SIP gets through" : NULL;
}

bool seen_message_is(const struct seen_message *message, const char *names)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const struct text_list patterns = text_split(scratch, names, ",");
	bool matches = false;

	EACH(pattern, patterns.items, patterns.count)
		matches = matches || message_name_matches(message->name, *pattern);
	talloc_free(scratch);
	return matches;
}

const struct seen_message *observation_find(const struct observation *observation, const char *names)
{
	EACH(message, observation->messages, observation->message_count)
		if (seen_message_is(message, names))
			return message;
	return NULL;
}
