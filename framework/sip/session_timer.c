#include "framework/sip/session_timer.h"

#include "framework/sip/client.h"
#include "framework/sip/session.h"

#define SESSION_EXPIRES "Session-Expires"
#define REFRESHER "refresher"
#define RETRY_DELAY (2 * SECOND)

enum {
	LONGEST_INTERVAL_IN_SECONDS = 24 * 60 * 60,
};

struct session_timer {
	struct sip_leg *leg;
	struct dialog *dialog;
	/* 0 while the session has no timer. */
	long seconds;
	bool tester_refreshes;
	struct alarm *alarm;
};

void session_timer_accept(const struct sipmsg *request, struct sipmsg *response)
{
	const char *interval = headers_get(request->headers, SESSION_EXPIRES);
	const bool supported =
		sipmsg_lists(request, "Supported", TIMER_TAG) || sipmsg_lists(request, "Require", TIMER_TAG);

	if (!interval)
		return;
	/* Where the choice is ours, the gateway refreshes; it cannot if only a proxy asked for the timer. */
	if (!supported || !header_parameter(response, interval, REFRESHER))
		interval = header_with_parameter(response, interval, REFRESHER, supported ? "uac" : "uas");
	headers_add(response->headers, SESSION_EXPIRES, interval);
	if (supported)
		headers_add(response->headers, "Require", TIMER_TAG);
}

static void on_half_time(struct session_timer *timer)
{
	struct sip_leg *leg = timer->leg;
	struct dialog *dialog = timer->dialog;

	if (dialog->state != DIALOG_CONFIRMED)
		return;
	if (leg_is_negotiating(leg, dialog)) {
		session_timer_retry(dialog);
		return;
	}

	const struct draft draft = client_draft(leg, dialog, dialog->allows_update ? "UPDATE" : "INVITE");

	if (!dialog->allows_update)
		draft.content->sdp = session_as_it_is(leg);

	struct request *refresh = client_send(leg, dialog, draft);

	refresh->automatic = true;
	refresh->is_refresh = true;
	note(leg->call->test, "the tester refreshed the session, as its timer of %ld s demands",
	     timer->seconds);
}

static struct session_timer *timer_of(struct sip_leg *leg, struct dialog *dialog)
{
	if (!dialog->timer) {
		dialog->timer = NEW(dialog, struct session_timer);
		dialog->timer->leg = leg;
		dialog->timer->dialog = dialog;
		dialog->timer->alarm = ALARM_NEW(dialog->timer, on_half_time);
	}
	return dialog->timer;
}

void session_timer_follow(struct sip_leg *leg, struct dialog *dialog, const struct sipmsg *response,
                          bool tester_asked)
{
	const char *interval = headers_get(response->headers, SESSION_EXPIRES);

	if (dialog->state != DIALOG_CONFIRMED || (!interval && !dialog->timer))
		return;

	struct session_timer *timer = timer_of(leg, dialog);

	alarm_stop(timer->alarm);
	if (!interval || !text_to_number(header_main_value(timer, interval), &timer->seconds)) {
		timer->seconds = 0;
		return;
	}

	const bool by_server = text_equal_any_case(header_parameter(timer, interval, REFRESHER), "uas");

	timer->tester_refreshes = by_server != tester_asked;
	if (timer->tester_refreshes && timer->seconds && timer->seconds <= LONGEST_INTERVAL_IN_SECONDS)
		alarm_start(timer->alarm, timer->seconds * SECOND / 2);
}

void session_timer_restate(const struct dialog *dialog, struct sipmsg *request)
{
	const struct session_timer *timer = dialog->timer;

	if (timer && timer->seconds)
		headers_add(request->headers, SESSION_EXPIRES,
		            text_format(request, "%ld;" REFRESHER "=%s", timer->seconds,
		                        timer->tester_refreshes ? "uac" : "uas"));
}

void session_timer_retry(const struct dialog *dialog)
{
	alarm_start(dialog->timer->alarm, RETRY_DELAY);
}
