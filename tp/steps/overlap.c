#include "tp/steps/overlap.h"

#include "tp/steps/from_isup.h"
#include "tp/steps/from_sip.h"

#include <string.h>

const char *digits_so_far(const struct dialling *dialling)
{
	return format("%.*s", (int)dialling->sent, dialling->number);
}

struct dialling dialling_new(struct test *t)
{
	struct dialling dialling = { .call = call_new(t) };

	dialling.number = pixit_number(dialling.call, overlap);
	require(t, strlen(dialling.number) > 2, "numbers.overlap is too short to be sent in parts");
	require_time_for(t, 2 * pixit_of(t)->timers.silence, Tiw2);
	require_time_for(t, pixit_of(t)->timers.silence, Tiw3);
	dialling.sent = strlen(dialling.number) - 2;
	return dialling;
}

struct dialling start_overlap(struct test *t, struct term iam, struct term invite)
{
	struct dialling dialling = dialling_new(t);

	isup_send(dialling.call, IAM, CALLED(digits_so_far(&dialling)), iam);
	dialling.first_invite = expect_invite(dialling.call, invite);
	return dialling;
}

struct dialling preamble_overlap(struct test *t)
{
	preamble_begin(t);

	const struct dialling dialling = start_overlap(t, ANYTHING, ANYTHING);

	preamble_end(t);
	return dialling;
}

void refuse_as_incomplete(const struct dialling *dialling, int status)
{
	sip_respond(dialling->call, status);
	sip_expect_request(dialling->call, "ACK");
}

const char *send_next_digit(struct dialling *dialling)
{
	const char *digit = format("%c", dialling->number[dialling->sent++]);

	isup_stimulus(dialling->call, SAM, TEXT("subsequent.digits", digit));
	return digit;
}

const struct message *digit_gives_invite(struct dialling *dialling)
{
	send_next_digit(dialling);

	const char *digits = digits_so_far(dialling);

	/* A number that is not complete may well go as a local one, with a phone-context (RFC 3966). */
	return expect_invite(dialling->call,
	                     TEXT("request_uri.number", global_number(dialling->call, digits), digits));
}

void digit_gives_info(struct dialling *dialling)
{
	const char *digit = send_next_digit(dialling);

	sip_expect_request(dialling->call, "INFO", TEXT("session_info.digits", digit));
}

struct term same_call(const struct dialling *dialling)
{
	return ALL(TEXT("Call-ID", message_text(dialling->first_invite, "Call-ID")),
	           TEXT("From.tag", message_text(dialling->first_invite, "From.tag")));
}

void digit_is_ignored(struct call *call)
{
	isup_send(call, SAM, TEXT("subsequent.digits", "7"));
	expect_silence(call);
}

void wait_out_incomplete_number(const struct dialling *dialling, int status)
{
	sip_respond(dialling->call, status);
	timer_started(dialling->call);
	sip_expect_request(dialling->call, "ACK");
	expect_expiry(dialling->call, Tiw3);
	isup_expect(dialling->call, REL, CAUSE(CAUSE_ADDRESS_INCOMPLETE));
}
