/* How a case responds to the gateway's requests, with what a callee must do first. */
#include "framework/sip/callee.h"
#include "framework/sip/preconditions.h"
#include "framework/sip/session.h"
#include "framework/sip/sip_steps.h"

/* The case counted on answering a request, and the gateway has withdrawn it. */
static _Noreturn void fail_withdrawn(struct call *call, int status)
{
	const struct message *end =
		look_back(call, "CANCEL") ? look_back(call, "CANCEL") : look_back(call, "BYE");

	if (!end)
		test_broken(call->test, "no request is waiting for a response");
	test_fail(call->test, (struct finding){ .received = end->name }, "%s before the %d could be sent",
	          end->title, status);
}

static void await_prack(struct call *call, struct response_plan plan)
{
	const struct patience patience = test_patience(call->test, pixit_of(call->test)->timers.response);

	while (callee_must_wait(call->sip, plan))
		if (!test_wait_patiently(call->test, &patience))
			test_fail(call->test, (struct finding){ .awaited = "PRACK" }, "no SIP PRACK within %s",
			          duration_text(call, pixit_of(call->test)->timers.response));
}

/* The request to respond to, once the response before has had its PRACK. */
static struct served_request *await_turn(struct call *call, struct response_plan plan)
{
	await_prack(call, plan);

	struct served_request *served = server_unanswered(call->sip);

	if (!served)
		fail_withdrawn(call, plan.status);
	return served;
}

static const struct dialog *dialog_for(const struct call *call, const struct served_request *invite,
                                       struct response_plan plan)
{
	return callee_dialog(call->sip, invite, plan.tag ? plan.tag : invite->tag);
}

static bool removes_sdp(struct field_edits edits)
{
	EACH(edit, edits.items, edits.count)
		if (text_equal(edit->name, "sdp") && !edit->text)
			return true;
	return false;
}

/* Those about the session, or those that are not. The branch belongs to both. */
static struct field_edits share_of(struct call *call, struct field_edits edits, bool about_session)
{
	struct field_edits share = { 0 };

	EACH(edit, edits.items, edits.count)
		if (field_is_within(edit->name, "sdp") == about_session || text_equal(edit->name, "To.tag"))
			*PUSH(call, share.items, share.count) = *edit;
	return share;
}

/* The INVITE's preconditions are the PCO's to deal with, and this response would be the first to do so. */
static bool owes_status_lines(struct call *call, const struct served_request *invite, struct response_plan plan,
                              struct field_edits edits)
{
	const struct dialog *dialog = dialog_for(call, invite, plan);

	return preconditions_are_stated(invite->offer) && callee_may_be_reliable(invite) &&
	       !call->sip->scripts_preconditions && !edits_script_preconditions(edits) && !removes_sdp(edits) &&
	       !(dialog && dialog->negotiated_cseq);
}

static void send_response(struct call *call, struct served_request *served, struct response_plan plan,
                          struct field_edits edits)
{
	struct draft draft = server_draft(call->sip, served, plan);

	step_apply(call, &draft, edits);
	if (plan.reliably && !sipmsg_lists(draft.message, "Require", "100rel"))
		headers_add(draft.message->headers, "Require", "100rel");
	require(call->test,
	        !served->opens_call || callee_may_be_reliable(served) ||
	                !sipmsg_lists(draft.message, "Require", "100rel"),
	        "the case needs a reliable response, and the gateway's INVITE does not support 100rel");
	server_respond(call->sip, served, draft);
}

static struct response_plan with_early_answer(struct response_plan plan, int status)
{
	return (struct response_plan){ status, plan.tag, plan.sdp ? plan.sdp : "", .reliably = true };
}

/* RFC 3312 clause 6: nobody is alerted while a mandatory precondition is unmet. */
static void await_resources(struct call *call, const struct served_request *invite, struct response_plan plan)
{
	const usec_t response = pixit_of(call->test)->timers.response;
	const struct patience patience = test_patience(call->test, response);
	const struct dialog *dialog = dialog_for(call, invite, plan);

	while (dialog && dialog->negotiated_cseq && !call->sip->scripts_preconditions &&
	       !invite->final_status && preconditions_are_unmet(dialog->local_sdp))
		require(call->test, test_wait_patiently(call->test, &patience),
		        "the gateway did not report its preconditions as met within %s, so the %d could not be "
		        "sent",
		        duration_text(call, response), plan.status);
}

/* Whatever the 183 gave on the other side could be taken for the effect of the response that the case means. */
static void require_no_effect(struct call *call, size_t messages_before, int status)
{
	for (size_t i = messages_before; i < call->message_count && !call->test->preamble_depth; i++)
		require(call->test, call->messages[i]->optional || call->messages[i]->channel->pco == PCO_SIP,
		        "the 183 that the gateway's preconditions need gave an %s, so the effect of the %d "
		        "cannot be seen",
		        call->messages[i]->title, status);
}

static void require_free_choice(struct call *call, const struct dialog *dialog, struct response_plan plan)
{
	require(call->test,
	        !plan.sdp || !*plan.sdp || !call->sip->answered_for_preconditions || !dialog ||
	                !dialog->first_sdp || session_has_encoding(call->sip, dialog->first_sdp, plan.sdp),
	        "the gateway's preconditions needed an answer before the case could choose %s", plan.sdp);
}

static void respond_to_call(struct call *call, struct served_request *invite, struct response_plan plan,
                            struct field_edits edits)
{
	const bool alerts = plan.status == STATUS_RINGING || status_is_success(plan.status);
	const char *unknown = preconditions_unknown_type(call, invite->offer);
	const size_t messages_before = call->message_count;
	bool went_ahead = false;

	require(call->test, !unknown,
	        "the gateway demands a precondition of the type %.40s, which the tester lacks", unknown);
	require_free_choice(call, dialog_for(call, invite, plan), plan);
	if (owes_status_lines(call, invite, plan, edits)) {
		const bool unmet = preconditions_are_unmet(session_answer(call->sip, invite->offer, NULL));

		went_ahead = unmet && alerts;
		if (went_ahead) {
			note(call->test, "the gateway's preconditions needed a 183 before the %d", plan.status);
			send_response(call, invite, with_early_answer(plan, STATUS_SESSION_PROGRESS),
			              share_of(call, edits, true));
			edits = share_of(call, edits, false);
		} else if (!status_is_final(plan.status) &&
		           (unmet || plan.sdp || sipmsg_lists(invite->message, "Require", PRECONDITION_TAG))) {
			plan = with_early_answer(plan, plan.status);
		}
		call->sip->answered_for_preconditions |= went_ahead || (plan.reliably && plan.sdp);
	}
	if (alerts && !edits_script_preconditions(edits)) {
		await_prack(call, plan);
		await_resources(call, invite, plan);
		require(call->test, !went_ahead || !invite->final_status,
		        "the gateway withdrew its INVITE on the 183 that its preconditions need, so the %d "
		        "could not be sent",
		        plan.status);
		if (invite->final_status)
			fail_withdrawn(call, plan.status);
	}
	if (went_ahead) {
		require_no_effect(call, messages_before, plan.status);
		call->last_step = clock_now();
	}
	send_response(call, invite, plan, edits);
}

void sip_respond_at(struct source_line where, struct call *call, int status, struct term terms)
{
	const struct field_edits edits = call_begin_sending(where, call, &terms);
	const struct response_plan plan = { .status = status,
		                            .tag = step_text_for(edits, "To.tag"),
		                            .sdp = step_text_for(edits, "sdp"),
		                            .reliably = text_equal(step_text_for(edits, "Require"), "100rel") };
	struct served_request *served = await_turn(call, plan);

	if (served->opens_call && status > STATUS_TRYING && status < STATUS_MULTIPLE_CHOICES)
		respond_to_call(call, served, plan, edits);
	else
		send_response(call, served, plan, edits);
}

void sip_refuse_earlier(struct call *call, int status)
{
	EACH(served, call->sip->served, call->sip->served_count)
		if ((*served)->opens_call && !(*served)->final_status &&
		    *served != server_unanswered(call->sip))
			server_respond_plainly(call->sip, *served, status);
}
