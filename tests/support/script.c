#include "tests/support/script.h"

#include "framework/peers/assembly.h"

#include <sys/socket.h>

struct verdict_tap {
	struct wire_tap tap;
	struct test *test;
	struct row_result result;
};

static void ignore_bytes(struct wire_tap *tap, struct call *call, enum pco pco, struct bytes bytes)
{
	(void)tap, (void)call, (void)pco, (void)bytes;
}

static void ignore_check(struct wire_tap *tap, const struct message *message, const struct term *terms)
{
	(void)tap, (void)message, (void)terms;
}

static void ignore_silence(struct wire_tap *tap, struct call *call, enum silence_rule rule)
{
	(void)tap, (void)call, (void)rule;
}

static void keep_verdict(struct wire_tap *tap)
{
	struct verdict_tap *keeper = OWNER_OF(tap, struct verdict_tap, tap);

	keeper->result = keeper->test->result;
}

/* A socket that nobody reads, so that what the tester sends is not refused. */
static const char *deaf_address(void)
{
	const int fd = socket(AF_INET, SOCK_DGRAM, 0);
	struct address address;

	ck_assert(address_parse("127.0.0.1:0", &address));
	ck_assert_int_eq(bind(fd, &address.any, address_size(&address)), 0);
	ck_assert(address_of_socket(fd, &address));
	return address_text(scratch, &address);
}

static struct bench *open_bench(void)
{
	const char *text = text_format(scratch,
	                               "{ 'sip': { 'local': '127.0.0.1:0', 'sut': '%s' },"
	                               "  'ss7': { 'transport': 'tcp', 'listen': '127.0.0.1:0', "
	                               "'local_point_code': 2, 'sut_point_code': 1, 'cics': '1' },"
	                               "  'numbers': { 'country_code': '49', 'foreign_country_code': '33', "
	                               "'isup_side': '30x1', 'sip_side': '89x2' },"
	                               /* script_set_sdp writes the same version every time. */
	                               "  'waive': ['sdp.version-raised'],"
	                               "  'timers': { 'response': '10ms', 'silence': '1ms' } }",
	                               deaf_address());
	struct problem problem;
	const struct pixit *pixit =
		pixit_read(scratch, write_json("pixit.json", text), (struct text_list){ 0 }, &problem);
	struct bench *bench = pixit ? bench_open(scratch, pixit, &problem) : NULL;

	assert_done(bench && bench_connect(bench, &problem), problem);
	return bench;
}

struct row_result script_run(void (*body)(struct test *t, size_t index), size_t index)
{
	const struct test_case definition = { .id = "script", .file = __FILE__, .run = body };
	const struct row row = { .name = ONLY_ROW, .table_index = index };
	struct verdict_tap keeper = { .tap = { .received = ignore_bytes,
		                               .sent = ignore_bytes,
		                               .checked = ignore_check,
		                               .silence_begins = ignore_silence,
		                               .finish = keep_verdict } };
	struct bench *bench = open_bench();

	keeper.test = test_new(bench, &definition, &row, &keeper.tap);
	*PUSH(bench, bench->tests, bench->test_count) = keeper.test;
	while (!test_resume(keeper.test))
		bench_turn(bench, keeper.test->deadline);
	return keeper.result;
}

static size_t find_sent(const struct call *call, const char *name, struct sipmsg **latest)
{
	const struct capture *capture = &call->test->capture;
	struct problem problem;
	size_t count = 0;

	EACH(frame, capture->frames, capture->count) {
		if (address_port(&frame->destination) != address_port(&pixit_of(call->test)->sip.sut))
			continue;

		struct sipmsg *message = sipmsg_parse(scratch, frame->bytes, &problem);

		if (text_equal(sipmsg_name(scratch, message), name)) {
			*latest = message;
			count++;
		}
	}
	return count;
}

struct sipmsg *script_sent(const struct call *call, const char *name)
{
	struct sipmsg *latest = NULL;

	find_sent(call, name, &latest);
	return latest;
}

size_t script_sent_count(const struct call *call, const char *name)
{
	struct sipmsg *latest = NULL;

	return find_sent(call, name, &latest);
}

void script_set_sdp(struct sipmsg *message, const char *media)
{
	headers_set(message->headers, "Content-Type", SDP_TYPE);
	message->body = bytes_of_text(text_format(
		scratch, "v=0\r\no=- 1 1 IN IP4 192.0.2.1\r\ns=-\r\nc=IN IP4 192.0.2.1\r\nt=0 0\r\n%s\r\n",
		media));
}

struct sipmsg *script_response(const struct call *call, const char *method, int status, const char *tag)
{
	struct sipmsg *response = sipmsg_new_response(scratch, script_sent(call, method), status, tag);

	headers_add(response->headers, "Contact", text_format(scratch, "<sip:%s@192.0.2.1>", tag));
	if (status_is_success(status) && text_equal(method, "INVITE"))
		script_set_sdp(response, "m=audio 5004 RTP/AVP 8");
	return response;
}

struct sipmsg *script_request(const struct call *call, const char *method, int cseq, const char *tag)
{
	const struct header_list *invite = script_sent(call, "INVITE")->headers;
	struct sipmsg *request =
		sipmsg_new_request(scratch, method, header_uri(scratch, headers_get(invite, "Contact")));

	headers_add(request->headers, "Via",
	            text_format(scratch, "SIP/2.0/UDP 192.0.2.1;branch=z9hG4bK%s%d", method, cseq));
	headers_add(request->headers, "Max-Forwards", MAX_FORWARDS);
	headers_add(request->headers, "From",
	            header_with_parameter(scratch, headers_get(invite, "To"), "tag", tag));
	headers_add(request->headers, "To", headers_get(invite, "From"));
	headers_copy(request->headers, invite, "Call-ID");
	headers_add(request->headers, "CSeq", text_format(scratch, "%d %s", cseq, method));
	headers_add(request->headers, "Contact", text_format(scratch, "<sip:%s@192.0.2.1>", tag));
	return request;
}

void script_deliver(const struct call *call, struct sipmsg *message)
{
	bench_deliver(call->test->bench, PCO_SIP, sipmsg_encode(scratch, message));
}
