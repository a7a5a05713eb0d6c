#include "codecs/traces.h"
#include "tests/support/support.h"

static const struct {
	const char *message;
	const char *value;
	/* NULL if it is not there. */
	const char *coding;
} traces[] = {
	{ "From: <tel:+49(30)123-4567>", "301234567", "as it is" },
	{ "Subject: SECRET%20Name", "Secret name", "as it is" },
	{ "User-to-User: 04:53:65:63:72:65:74:21", "Secret!", "in hex" },
	{ "X: U2VjcmV0IQ==", "Secret!", "in base64" },
	{ "X: YVNlY3JldCFi", "Secret!", "in base64" },
	{ "X: YWJTZWNyZXQhYw==", "Secret!", "in base64" },
	{ "\x13\x03\x21\x43\x65\x07", "301234567", "as address signals" },
	{ "From: <tel:+4930123456>;x=7", "301234567", NULL },
	{ "X: U2VjcmV1IQ==", "Secret!", NULL },
	{ "ends in %3", "301234567", NULL },
	{ "", "301234567", NULL },
};

START_TEST(a_value_is_found_in_any_coding)
{
	ck_assert_pstr_eq(trace_find(bytes_of_text(traces[_i].message), bytes_of_text(traces[_i].value)),
	                  traces[_i].coding);
}

SUITE_OF("Traces")
{
	ADD_TABLE_TEST(tests, a_value_is_found_in_any_coding, traces);
}
