#include "framework/sip/progress.h"

/* Whether the case's latest step was to send something that the INVITE's responses may report. */
static bool awaits_reaction(const struct request *invite)
{
	const struct call *call = invite->leg->call;

	if (test_in_preamble(call->test) || call->last_step <= invite->sent)
		return false;
	EACH(message, call->messages, call->message_count)
		if ((*message)->taken && (*message)->arrived == call->last_step)
			return false;
	return true;
}

static bool expects_final(int awaited)
{
	return awaited == ANY_FAILURE || awaited == ANY_SUCCESS || status_is_final(awaited);
}

/*
 * A 183 says nothing by itself, and a repeated response nothing new. A 180 says that the callee rings, which is
 * wrong in a silence and in place of another 18x. The rest matter only as the answer to a stimulus.
 */
static bool may_be_passed_over(const struct request *invite, const struct progress *progress)
{
	if (progress->repeated || progress->status == STATUS_SESSION_PROGRESS || expects_final(invite->awaited))
		return true;
	if (progress->status == STATUS_RINGING || progress->status == invite->awaited)
		return false;
	return invite->awaited || !awaits_reaction(invite);
}

static void reconsider(const struct request *invite)
{
	EACH(progress, invite->progress, invite->progress_count)
		if (!progress->message->taken)
			progress->message->optional = may_be_passed_over(invite, progress);
}

void progress_take(struct request *invite, struct message *response, int status)
{
	struct progress progress = { .message = response,
		                     .status = status,
		                     .in_postamble = invite->leg->call->test->in_postamble };

	EACH(earlier, invite->progress, invite->progress_count)
		progress.repeated |= earlier->status == status;
	*PUSH(invite, invite->progress, invite->progress_count) = progress;
	response->provisional = true;
	response->optional = may_be_passed_over(invite, &progress);
}

/* The first of its status, if a silence has passed over it since the case last took a response. */
static const struct progress *premature(const struct request *invite, int status)
{
	for (size_t i = invite->progress_count; i-- > 0 && !invite->progress[i].expected;) {
		const struct progress *progress = &invite->progress[i];

		if (progress->status == status && progress->message->taken && !progress->repeated)
			return progress;
	}
	return NULL;
}

void progress_expect(struct request *invite, int status)
{
	struct test *t = invite->leg->call->test;
	const bool tells_of_event = status == STATUS_FORWARDED || status == STATUS_QUEUED;
	const struct progress *early = tells_of_event && !t->preamble_depth ? premature(invite, status) : NULL;

	if (early) {
		const struct finding finding = { .received = early->message->name,
			                         .frame = early->message->frame };
		const char *reason = text_format(t, "%s, before what it is to report", early->message->title);

		if (early->message->arrived < t->first_stimulus)
			test_left_over(t, finding, reason);
		test_fail(t, finding, "%s", reason);
	}
	invite->awaited = status;
	reconsider(invite);
}

void progress_found(struct request *invite, const struct message *response)
{
	EACH(progress, invite->progress, invite->progress_count)
		progress->expected |= progress->message == response;
	invite->awaited = 0;
	reconsider(invite);
}

void sip_leg_note_absorbed(const struct sip_leg *leg)
{
	EACH(request, leg->requests, leg->request_count)
		EACH(progress, (*request)->progress, (*request)->progress_count)
			if (progress->message->optional && !progress->expected && !progress->in_postamble)
				note(leg->call->test, "a %s that the case does not ask for was passed over",
				     progress->message->title);
}
