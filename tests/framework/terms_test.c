/* Terms against occurrences that contradict, that are unrelated, and that differ in one bit. */
#include "codecs/isup/isup.h"
#include "framework/core/match.h"
#include "tests/support/script.h"

static const struct field_list *cpg_with(const char *optional_parameters)
{
	struct problem problem;
	const struct isup_message *message = isup_decode(
		scratch, hex(text_format(scratch, "2c 02 01 %s 00", optional_parameters)), CIC_NONE, &problem);

	assert_done(message != NULL, problem);
	return isup_fields(scratch, message);
}

#define ADDITIONAL_NUMBER "c005 06 0310 2143"
#define OTHER_ADDITIONAL_NUMBER "c005 06 0310 6587"
#define NUMBER_OF_ANOTHER_KIND "c005 01 0310 6587"
#define ECHO_CONTROL "3701 01"
#define HOLD "2c01 f9"
#define RETRIEVAL "2c01 fa"
#define WAITING "2c01 e0"
#define IN_BAND "2901 01"
#define IN_BAND_AND_A_SPARE_BIT "2901 81"

static struct term on_hold(void)
{
	return IS("notification", NOTIFICATION_REMOTE_HOLD);
}

static struct term additional_number(void)
{
	return ELEMENT("generic_number", IS("generic_number.qualifier", 6),
	               TEXT("generic_number.digits", "1234"));
}

static const struct message *original(void)
{
	struct message *message = NEW(scratch, struct message);

	message->fields = cpg_with(IN_BAND ADDITIONAL_NUMBER);
	return message;
}

static struct term all_unchanged(void)
{
	return UNCHANGED(original(), WHOLE_ISUP);
}

static struct term number_unchanged(void)
{
	return UNCHANGED(original(), "generic_number");
}

static struct term all_but_the_digits_unchanged(void)
{
	return UNCHANGED_BUT(original(), WHOLE_ISUP, "generic_number.digits");
}

static struct term two_values(void)
{
	return ALL(IS("event.indicator", EVENT_ALERTING), PRESENT("cause"));
}

static struct term busy(void)
{
	return IS("cause.value", CAUSE_USER_BUSY);
}

static struct term national_cause(void)
{
	return ALL(ALL(busy()), IS("cause.coding_standard", 2));
}

static struct term in_band_progress(void)
{
	return ELEMENT("atp.pi", IS("atp.pi.description", PROGRESS_IN_BAND));
}

static const struct {
	struct term (*term)(void);
	const char *parameters;
	/* NULL if the term holds. */
	const char *mismatch;
} comparisons[] = {
	{ on_hold, WAITING HOLD, NULL },
	{ on_hold, HOLD RETRIEVAL, "notification is" },
	{ on_hold, WAITING, "notification is" },
	{ additional_number, NUMBER_OF_ANOTHER_KIND ADDITIONAL_NUMBER, NULL },
	{ additional_number, ADDITIONAL_NUMBER OTHER_ADDITIONAL_NUMBER, "in a second generic_number" },
	{ all_unchanged, ADDITIONAL_NUMBER IN_BAND, NULL },
	{ all_unchanged, IN_BAND ADDITIONAL_NUMBER ECHO_CONTROL, NULL },
	{ all_unchanged, IN_BAND_AND_A_SPARE_BIT ADDITIONAL_NUMBER, "is 0x81, expected it to stay 0x01" },
	{ all_unchanged, IN_BAND, "generic_number is absent" },
	{ all_unchanged, IN_BAND ADDITIONAL_NUMBER HOLD, "expected it to stay absent" },
	{ all_unchanged, IN_BAND ADDITIONAL_NUMBER ADDITIONAL_NUMBER, "there 2 times" },
	{ number_unchanged, ADDITIONAL_NUMBER HOLD, NULL },
	{ number_unchanged, OTHER_ADDITIONAL_NUMBER,
	  "generic_number.digits is 5678, expected it to stay 1234" },
	{ all_but_the_digits_unchanged, IN_BAND OTHER_ADDITIONAL_NUMBER, NULL },
	{ all_but_the_digits_unchanged, IN_BAND NUMBER_OF_ANOTHER_KIND, "generic_number.qualifier is 1" },
	{ two_values, IN_BAND, "(alerting); cause is absent" },
	{ busy, "1202 8491", NULL },
	{ busy, "1202 c491", "cause.coding_standard is 2" },
	{ national_cause, "1202 c491", NULL },
	{ in_band_progress, "0308 1e02c081 1e028088", NULL },
	{ in_band_progress, "0308 1e028081 1e02c088", "atp.pi.coding_standard is 2" },
};

static void compare(struct test *t, size_t index)
{
	const struct term term = comparisons[index].term();
	struct mismatch mismatch = { 0 };
	const bool holds = term_holds(t, &term, cpg_with(comparisons[index].parameters), &mismatch);

	ck_assert_msg(holds == !comparisons[index].mismatch, "%s", holds ? "it holds" : mismatch.text);
	if (!holds)
		assert_contains(mismatch.text, comparisons[index].mismatch);
}

START_TEST(a_term_is_as_strong_as_its_words)
{
	script_run(compare, (size_t)_i);
}

static void respond(struct call *call, int status, const char *header, const char *value)
{
	struct sipmsg *response = script_response(call, "INVITE", status, "a");

	if (header)
		headers_add(response->headers, header, value);
	script_deliver(call, response);
}

static struct call *ringing(struct test *t)
{
	struct call *call = call_new(t);

	sip_invite(call);
	respond(call, 180, NULL, NULL);
	sip_expect_response(call, 180);
	return call;
}

static void both_alternatives_come(struct test *t)
{
	struct call *call = ringing(t);

	expect_no_more(call, "181");
	respond(call, 181, NULL, NULL);
}

static void one_alternative_comes(struct test *t)
{
	expect_no_more(ringing(t), "180");
}

static void a_value_leaks_later(struct test *t)
{
	struct call *call = ringing(t);

	expect_discarded(call, PCO_SIP, "30987654");
	respond(call, 183, "X-Original", "tel:030-98-76-54");
}

static void a_value_stays_away(struct test *t)
{
	struct call *call = ringing(t);

	expect_discarded(call, PCO_SIP, "30987654");
	respond(call, 183, "X-Original", "tel:030-98-76-55");
}

static void a_value_is_too_short_to_trace(struct test *t)
{
	expect_discarded(ringing(t), PCO_SIP, "123");
}

static void a_header_came_earlier(struct test *t)
{
	struct call *call = call_new(t);

	sip_invite(call);
	respond(call, 183, "Privacy", "id");
	respond(call, 180, NULL, NULL);
	sip_expect_response(call, 180);
	expect_never(call, PCO_SIP, HAS("Privacy", "id"));
}

static void two_messages_differ(struct test *t)
{
	struct call *call = call_new(t);

	sip_invite(call);
	respond(call, 180, NULL, NULL);
	respond(call, 486, NULL, NULL);
	sip_expect_response(call, 180, PRESENT("Alert-Info"));
	sip_expect_response(call, 486, REASON_Q850(CAUSE_USER_BUSY));
}

static void status_and_reason_differ(struct test *t)
{
	struct call *call = ringing(t);

	respond(call, 480, NULL, NULL);
	sip_expect_response(call, 486, REASON_Q850(CAUSE_USER_BUSY));
}

static struct call *ringing_as_a_preamble(struct test *t)
{
	preamble_begin(t);

	struct call *call = ringing(t);

	preamble_end(t);
	return call;
}

static void silence_breaks_before_the_stimulus(struct test *t)
{
	struct call *call = ringing_as_a_preamble(t);

	respond(call, 486, NULL, NULL);
	expect_silence(call);
}

static void silence_is_the_purpose(struct test *t)
{
	struct call *call = ringing_as_a_preamble(t);

	body_begins(t);
	respond(call, 486, NULL, NULL);
	expect_silence(call);
}

static void a_message_is_passed_over(struct test *t)
{
	struct call *call = ringing(t);

	call_pass_over(call, "181");
	respond(call, 181, NULL, NULL);
	expect_silence(call);
}

static void a_refused_stream_names_the_codec(struct test *t)
{
	struct call *call = ringing(t);
	struct sipmsg *answer = script_response(call, "INVITE", 200, "a");

	script_set_sdp(answer, "m=audio 0 RTP/AVP 8\r\n");
	script_deliver(call, answer);
	sip_expect_response(call, 200, HAS("sdp.m1.format", "8"));
}

static const struct {
	void (*steps)(struct test *t);
	enum verdict verdict;
	const char *reason;
} flows[] = {
	{ both_alternatives_come, VERDICT_FAIL, "SIP 181 response, which must not follow" },
	{ one_alternative_comes, VERDICT_PASS, "" },
	{ a_value_leaks_later, VERDICT_FAIL, "SIP 183 response holds 30987654" },
	{ a_value_stays_away, VERDICT_PASS, "" },
	{ a_value_is_too_short_to_trace, VERDICT_ERROR, "could be found by chance" },
	{ a_header_came_earlier, VERDICT_FAIL, "SIP 183 response: Privacy is id, expected that in no message" },
	{ two_messages_differ, VERDICT_FAIL,
	  "expected it to be there; SIP 486 response: Reason.cause is absent" },
	{ status_and_reason_differ, VERDICT_FAIL, "(Busy Here); Reason.cause is absent" },
	{ silence_breaks_before_the_stimulus, VERDICT_INCONC, "preamble: SIP 486 response" },
	{ silence_is_the_purpose, VERDICT_FAIL, "SIP 486 response" },
	{ a_message_is_passed_over, VERDICT_PASS, "" },
	{ a_refused_stream_names_the_codec, VERDICT_FAIL, "the stream is refused" },
};

static void run_flow(struct test *t, size_t index)
{
	flows[index].steps(t);
}

START_TEST(a_demand_gets_its_verdict)
{
	const struct row_result result = script_run(run_flow, (size_t)_i);

	assert_result(result, flows[_i].verdict, flows[_i].reason);
}

SUITE_OF("Terms")
{
	ADD_TABLE_TEST(tests, a_term_is_as_strong_as_its_words, comparisons);
	ADD_TABLE_TEST(tests, a_demand_gets_its_verdict, flows);
}
