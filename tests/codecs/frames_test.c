#include "codecs/m2pa.h"
#include "codecs/sip/sipmsg.h"
#include "tests/support/support.h"

START_TEST(an_m2pa_frame_has_the_layout_of_the_rfc)
{
	const struct ss7_transfer reset = { .opc = 0x1323,
		                            .dpc = 1,
		                            .service = SERVICE_ISUP,
		                            .network = 2,
		                            .link_selection = 7,
		                            .payload = hex("070012") };
	const struct bytes bytes = m2pa_write(
		scratch, &(struct m2pa_frame){ 0xffffff, 0, M2PA_NO_STATUS, mtp3_write(scratch, &reset, 14) });
	struct m2pa_frame frame;
	struct ss7_transfer read;
	struct problem problem;
	size_t size = 0;

	ck_assert_str_eq(bytes_to_hex(scratch, bytes), "01000b010000001900ffffff00000000008501c0c874070012");
	for (size_t part = 0; part <= bytes.size; part++) {
		assert_done(m2pa_read(bytes_slice(bytes, 0, part), &frame, &size, &problem), problem);
		ck_assert_uint_eq(size, part == bytes.size ? part : 0);
	}
	ck_assert(mtp3_read(frame.message, 14, &read));
	ck_assert(read.opc == reset.opc && read.dpc == 1 && read.link_selection == 7 && read.network == 2);
}

static const char *const not_m2pa[] = { "0100030100000008", "01000b0100000008",
	                                "01000b02000000100000000000000000", "01000b01ffffffff" };

START_TEST(what_is_not_m2pa_is_refused)
{
	struct m2pa_frame frame;
	struct problem problem;
	size_t size = 0;

	ck_assert(!m2pa_read(hex(not_m2pa[_i]), &frame, &size, &problem));
}

static const struct {
	const char *bytes;
	const char *problem;
} m3ua_garbage[] = {
	{ "02000101 00000008", "version" },
	{ "01000101 00000004", "length is 4" },
	{ "01000101 00000900", "length is 2304" },
	{ "01000101 0000000c 02100010", "runs past" },
	{ "01000101 00000010 02100008 00000001", "no routing label" },
};

START_TEST(m3ua_garbage_is_refused)
{
	struct problem problem;

	ck_assert(!m3ua_frame_check(hex(m3ua_garbage[_i].bytes), &problem));
	assert_contains(problem.text, m3ua_garbage[_i].problem);
}

static const struct {
	const char *text;
	bool framed;
	size_t size;
} streams[] = {
	{ "BYE sip:a SIP/2.0\r\nl: 2\r\n\r\nabBYE", true, 29 },
	{ "\r\nBYE sip:a SIP/2.0\r\nl: 0\r\n\r\n", true, 29 },
	{ "BYE sip:a SIP/2.0\r\nl: 2\r\n\r\na", true, 0 },
	{ "BYE sip:a SIP/2.0\r\nl: 2\r\n", true, 0 },
	{ "BYE sip:a SIP/2.0\r\n\r\n", false, 0 },
	{ "BYE sip:a SIP/2.0\r\nl: 99999999\r\n\r\n", false, 0 },
	{ "hello\r\n\r\n", false, 0 },
};

START_TEST(sip_on_a_connection_is_cut_by_its_length)
{
	size_t size = 0;

	ck_assert_int_eq(sipmsg_size_in_stream(bytes_of_text(streams[_i].text), &size), streams[_i].framed);
	ck_assert_uint_eq(size, streams[_i].size);
}

START_TEST(every_response_has_a_reason_phrase)
{
	const struct sipmsg *request = sipmsg_new_request(scratch, "BYE", "sip:a");

	for (int status = STATUS_TRYING; status <= STATUS_HIGHEST; status++)
		ck_assert_str_ne(sipmsg_new_response(scratch, request, status, NULL)->phrase, "");
}

SUITE_OF("Frames")
{
	tcase_add_test(tests, every_response_has_a_reason_phrase);
	tcase_add_test(tests, an_m2pa_frame_has_the_layout_of_the_rfc);
	ADD_TABLE_TEST(tests, what_is_not_m2pa_is_refused, not_m2pa);
	ADD_TABLE_TEST(tests, m3ua_garbage_is_refused, m3ua_garbage);
	ADD_TABLE_TEST(tests, sip_on_a_connection_is_cut_by_its_length, streams);
}
