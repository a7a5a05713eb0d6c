/* ISUP in SIP as vendors send it. */
#include "tests/support/lab.h"
#include "tests/support/script.h"

/* A REL whose diagnostic is NUL, CR, LF and two dashes, and which ends in a line feed. */
#define REL_PART "\x0c\x02\x00\x08\x80\x91\x00\r\n--\n"
#define SDP_PART \
	"Content-Type: application/sdp\r\n\r\nv=0\r\no=- 1 1 IN IP4 192.0.2.1\r\ns=-\r\nt=0 0\r\nm=audio 0 " \
	"RTP/AVP 8\r\n"
#define ISUP_HEAD "Content-Type: application/ISUP;version=itu-t92+\r\n"
#define BODY(text) text, sizeof(text) - 1

static const struct {
	const char *type;
	const char *body;
	size_t size;
	/* NULL if it is to pass. */
	const char *reason;
} bodies[] = {
	{ "application/ISUP;version=itu-t92+", BODY(REL_PART), NULL },
	{ "APPLICATION/isup; VERSION=spirou;Base=itu-t92+", BODY(REL_PART), NULL },
	{ "multipart/mixed;boundary=\"a b:c\"",
	  BODY("--a b:c\r\n" SDP_PART "\r\n--a b:c\r\n" ISUP_HEAD "\r\n" REL_PART "\r\n--a b:c--\r\n"), NULL },
	{ "Multipart/MIXED; Boundary=b",
	  BODY("A preamble.\r\n--b\r\ncontent-type:Application/Isup;version=spirou;base=itu-t92+\r\n"
	       "content-disposition:signal;handling=required\r\nContent-Length:12\r\n\r\n" REL_PART
	       "\r\n--b\r\n" SDP_PART "\r\n--b--"),
	  NULL },
	{ "multipart/mixed;boundary=b", BODY("--b\r\n" ISUP_HEAD "\x0c\x02\x00\x02\x80\x91\r\n--b--\r\n"),
	  "blank line" },
	{ "multipart/mixed;boundary=b", BODY("--b\r\n" ISUP_HEAD "--b--\r\n"), "blank line" },
	{ "application/ISUP", BODY("\x0c\x02\x00\x09\x80"), "ISUP" },
};

static void refusal_carries(struct test *t, size_t index)
{
	struct call *call = call_new(t);

	sip_invite(call, CARRIES(IAM));

	struct sipmsg *refusal = script_response(call, "INVITE", 486, "a");

	headers_set(refusal->headers, "Content-Type", bodies[index].type);
	refusal->body = (struct bytes){ (const uint8_t *)bodies[index].body, bodies[index].size };
	script_deliver(call, refusal);
	sip_expect_response(call, 486, CARRIES(REL), CAUSE(CAUSE_USER_BUSY),
	                    TEXT("cause.diagnostic", "000d0a2d2d0a"));
}

START_TEST(a_body_is_read_or_fails_with_its_reason)
{
	const struct row_result result = script_run(refusal_carries, _i);

	assert_result(result, bodies[_i].reason ? VERDICT_FAIL : VERDICT_PASS,
	              bodies[_i].reason ? bodies[_i].reason : "");
}

/* Each is the ISUP in an INFO of an answered call. */
static const struct {
	const char *isup;
	enum verdict verdict;
	const char *reason;
} carried[] = {
	{ "31 0102", VERDICT_PASS, "" },
	{ "2f 0200 0382e332", VERDICT_PASS, "" },
	{ "0d 01 00", VERDICT_FAIL, "INFO" },
	{ "06 1614 00", VERDICT_FAIL, "rule isup.after-answer" },
	{ "33 01 2c017b 00", VERDICT_FAIL, "rule isup.extension-bit" },
};

static void deliver_with_isup(const struct call *call, struct sipmsg *message, const char *isup)
{
	headers_set(message->headers, "Content-Type", "application/ISUP;version=itu-t92+");
	message->body = hex(isup);
	script_deliver(call, message);
}

static void info_carries(struct test *t, size_t index)
{
	struct call *call = call_new(t);

	sip_invite(call, CARRIES(IAM));

	struct sipmsg *answer = script_response(call, "INVITE", 200, "a");
	struct buffer *body = buffer_new(scratch);

	buffer_printf(body, "--b\r\nContent-Type: application/sdp\r\n\r\n%s\r\n--b\r\n" ISUP_HEAD "\r\n",
	              bytes_to_text(scratch, answer->body));
	buffer_add(body, hex("07 1614 00"));
	buffer_printf(body, "\r\n--b--\r\n");
	headers_set(answer->headers, "Content-Type", "multipart/mixed;boundary=b");
	answer->body = buffer_bytes(body);
	script_deliver(call, answer);
	script_deliver(call, answer);
	sip_expect_response(call, 200, CARRIES(CON));
	deliver_with_isup(call, script_request(call, "INFO", 1, "a"), carried[index].isup);
	expect_silence(call);
}

START_TEST(carried_isup_is_absorbed_and_judged)
{
	const struct row_result result = script_run(info_carries, _i);

	assert_result(result, carried[_i].verdict, carried[_i].reason);
}

static void sends_a_later_parameter(struct test *t, size_t index)
{
	struct call *call = call_new(t);

	(void)index;
	sip_invite(call, CARRIES(IAM), IS("hop_counter", 7));
	assert_contains(bytes_to_hex(scratch, script_sent(call, "INVITE")->body), "3d010739023dc000");
}

START_TEST(carried_isup_has_compatibility_information)
{
	script_run(sends_a_later_parameter, 0);
}

START_TEST(the_version_that_we_send_is_a_setting)
{
	const char *folder = workspace_path("version");
	struct problem problem;
	struct bytes capture;

	ck_assert_int_eq(MGCFTEST("run", "--reference=c-isup", "TP109003", "--set",
	                          "sip.isup_version=spirou;base=itu-t92+", "--out", folder)
	                         .status,
	                 0);
	assert_done(file_read(scratch, text_format(scratch, "%s/evidence/ts186002-3/TP109003.pcapng", folder),
	                      &capture, &problem),
	            problem);
	ck_assert_uint_lt(bytes_find(capture, "version=spirou;base=itu-t92+"), capture.size);
}

START_TEST(a_gateway_between_sip_and_sip_i_is_examined_and_tested)
{
	struct lab *lab = lab_new("sip-i-isup");

	if (_i) {
		lab_set(lab->pixit, "sip_i.transport", "\"tcp\"");
		lab_set(lab->gateway, "sip_i.transport", "\"tcp\"");
	}
	lab_start_gateway(lab);

	const struct outcome examined = lab_doctor(lab);
	const struct outcome tested = LAB_RUN(lab, "TP_101_001", "DERIVED_105_001", "DERIVED_209_006");

	assert_status(examined, 0);
	assert_status(tested, 0);
	lab_stop_gateway(lab);
	lab->pics = lab_new("isup")->pics;
	assert_contains(lab_doctor(lab).err, "needs the section ss7 in place of sip_i");
}

SUITE_OF("SIP-I")
{
	ADD_TABLE_TEST(tests, a_body_is_read_or_fails_with_its_reason, bodies);
	tcase_add_test(tests, the_version_that_we_send_is_a_setting);
	tcase_add_loop_test(tests, a_gateway_between_sip_and_sip_i_is_examined_and_tested, 0, 2);
	ADD_TABLE_TEST(tests, carried_isup_is_absorbed_and_judged, carried);
	tcase_add_test(tests, carried_isup_has_compatibility_information);
}
