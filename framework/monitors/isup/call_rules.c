/* The order of the messages of a call. call_state.c has the table of phases. */
#include "codecs/isup/parameter_codes.h"
#include "framework/monitors/isup/event.h"
#include "framework/monitors/isup/numbers.h"
#include "framework/monitors/isup/rules.h"

static void forbid(const struct isup_event *event, enum call_offence offence, const char *text)
{
	if (call_offence_of(event->sender, event->message->type) == offence)
		rule_broken(&event->scrutiny, NULL, "%s", text);
}

/* SIP-I may lose a provisional response, and a SIP message may stand for an ISUP message that it does not
 * carry. */
static bool is_on_trunk(const struct isup_event *event)
{
	return event->traits.format != CIC_NONE;
}

/* Whether the message is of that type, in a call of which nothing was missed. */
static bool is_in_known_call(const struct isup_event *event, uint8_t type)
{
	return event->message->type == type && is_on_trunk(event) && call_is_under_way(event->sender) &&
	       call_offence_of(event->sender, type) == IN_ORDER;
}

static void check_no_call(const struct isup_event *event)
{
	forbid(event, NO_CALL, "the circuit has been released, and has no new call");
}

static void check_busy(const struct isup_event *event)
{
	if (call_offence_of(event->sender, event->message->type) == STILL_BUSY)
		rule_broken(&event->scrutiny, NULL, "it seizes circuit %u, which is still in use",
		            event->message->cic);
}

static void check_direction(const struct isup_event *event)
{
	forbid(event, WRONG_WAY,
	       event->sender->phase == PHASE_CALLING ? "it comes from the calling exchange"
	                                             : "it comes from the called exchange");
}

static void check_after_release(const struct isup_event *event)
{
	forbid(event, AFTER_REL, "its sender has already released the call");
}

static void check_acm_once(const struct isup_event *event)
{
	forbid(event, ACM_AGAIN, "its sender has already sent an ACM");
}

static void check_after_answer(const struct isup_event *event)
{
	forbid(event, AFTER_ANSWER, "its sender has already answered the call");
}

static void check_progress(const struct isup_event *event)
{
	if (is_on_trunk(event))
		forbid(event, CPG_TOO_SOON, "no ACM came before it");
}

static void check_answer(const struct isup_event *event)
{
	if (is_on_trunk(event))
		forbid(event, ANM_TOO_SOON, "no ACM came before it, so the answer should be a CON");
}

/* A second end-of-pulsing signal alone adds nothing. */
static void check_digits(const struct isup_event *event)
{
	struct number number;

	if (is_in_known_call(event, SAM) && event->sender->call.number_ended &&
	    number_read(PARAMETER_SUBSEQUENT, isup_parameter(event->message, PARAMETER_SUBSEQUENT), &number) &&
	    number.count && number_signal(&number, 0) != SIGNAL_END_OF_PULSING)
		rule_broken(&event->scrutiny, NULL, "the end-of-pulsing signal has already ended the number");
}

static void check_continuity(const struct isup_event *event)
{
	if (is_in_known_call(event, COT) && !event->sender->call.cot_announced)
		rule_broken(&event->scrutiny, NULL, "the IAM announced no COT, or it has already been sent");
}

static void check_answer_awaits_continuity(const struct isup_event *event)
{
	if ((is_in_known_call(event, ANM) || is_in_known_call(event, CON)) &&
	    event->receiver->phase == PHASE_CALLING && event->receiver->call.cot_announced)
		rule_broken(&event->scrutiny, NULL, "the COT that the IAM announced has not been sent yet");
}

static void check_segment(const struct isup_event *event)
{
	if (is_in_known_call(event, SGM) && !event->sender->call.sgm_announced)
		rule_broken(&event->scrutiny, NULL, "no message announced a further segment");
}

static void check_suspend(const struct isup_event *event)
{
	const enum call_phase callee =
		event->sender->phase == PHASE_CALLING ? event->receiver->phase : event->sender->phase;

	if (is_in_known_call(event, SUS) && (callee == PHASE_CALLED || callee == PHASE_ADDRESS_COMPLETE))
		rule_broken(&event->scrutiny, NULL, "the call has not been answered");
}

static void check_resume(const struct isup_event *event)
{
	if (is_in_known_call(event, RES) && !event->sender->call.suspended)
		rule_broken(&event->scrutiny, NULL, "its sender has not suspended the call");
}

static void check_confirmation(const struct isup_event *event)
{
	if (is_in_known_call(event, RLC) && !event->sender->releases_owed)
		rule_broken(&event->scrutiny, NULL, "the call is in progress, and no REL or RSC was sent");
}

const struct rule isup_call_rules[] = {
	{ RULE_CIRCUIT_BUSY,
	  "Q.764 2.3.1",
	  "An exchange seizes a circuit again only when an RLC or a reset has ended its last call. Two IAMs "
	  "may cross.",
	  { .isup = check_busy } },
	{ "isup.no-call",
	  "Q.764 2.9.5.1",
	  "No message of a call is sent on a circuit that has been released.",
	  { .isup = check_no_call } },
	{ "isup.direction",
	  "Q.764 2.1",
	  "Only the called exchange sends ACM, CON and ANM, and only the calling one sends SAM, SDN, COT and "
	  "FOT. After a dual seizure, only one of the two calls goes on.",
	  { .isup = check_direction } },
	{ "isup.digits-after-end",
	  "Q.764 2.1.2",
	  "No SAM brings digits after the end-of-pulsing signal.",
	  { .isup = check_digits } },
	{ "isup.acm-once",
	  "Q.764 2.1.4",
	  "An ACM is followed by no second ACM and by no CON.",
	  { .isup = check_acm_once } },
	{ "isup.progress-before-acm",
	  "Q.764 2.1.5",
	  "The called exchange sends a CPG only after its ACM or CON.",
	  { .isup = check_progress } },
	{ "isup.answer-without-acm",
	  "Q.764 2.1.4, 2.1.7",
	  "An ANM follows an ACM. A call that is answered with no ACM gets a CON.",
	  { .isup = check_answer } },
	{ "isup.after-answer",
	  "Q.764 2.1.7",
	  "An ANM or CON is followed by no ACM, ANM or CON.",
	  { .isup = check_after_answer } },
	{ "isup.continuity",
	  "Q.764 2.1.8",
	  "A call has one COT at most, and only if its IAM announced it.",
	  { .isup = check_continuity } },
	{ "isup.answer-before-continuity",
	  "Q.764 2.1.8",
	  "A call whose IAM announced a COT is not answered before that COT.",
	  { .isup = check_answer_awaits_continuity } },
	{ "isup.segment",
	  "Q.764 2.1.12",
	  "An SGM follows a message whose simple segmentation indicator is set.",
	  { .isup = check_segment } },
	{ "isup.suspend", "Q.764 2.4.1", "Only an answered call is suspended.", { .isup = check_suspend } },
	{ "isup.resume",
	  "Q.764 2.4.2",
	  "A RES follows a SUS from the same exchange.",
	  { .isup = check_resume } },
	{ "isup.after-release",
	  "Q.764 2.3.1",
	  "An exchange that has sent REL or RSC does not go on with the call. It may repeat the release.",
	  { .isup = check_after_release } },
	{ "isup.release-complete",
	  "Q.764 2.3.1, 2.9.5.1",
	  "During a call, an RLC is sent only in answer to a REL or RSC.",
	  { .isup = check_confirmation } },
	{ 0 },
};
