#include "tp/steps/failures.h"

const struct status_row failure_rows[] = {
	{ "VA_01", 400 }, { "VA_02", 403 }, { "VA_03", 406 }, { "VA_04", 408 },
	{ "VA_05", 410 }, { "VA_06", 480 }, { "VA_07", 488 }, { "VA_08", 500 },
	{ "VA_09", 502 }, { "VA_10", 504 }, { "VA_11", 603 }, { "VA_12", 606 },
};

#define CHALLENGE "Digest realm=\"mgcftest.invalid\", nonce=\"8d1f6c2e\""
#define ELSEWHERE "<sip:elsewhere@mgcftest.invalid>"

static const struct {
	int status;
	const char *name;
	const char *value;
} demanded_headers[] = {
	{ 300, "Contact", ELSEWHERE },
	{ 301, "Contact", ELSEWHERE },
	{ 302, "Contact", ELSEWHERE },
	{ 305, "Contact", ELSEWHERE },
	{ 401, "WWW-Authenticate", CHALLENGE },
	{ 405, "Allow", "OPTIONS" },
	{ 407, "Proxy-Authenticate", CHALLENGE },
	{ 415, "Accept", "text/plain" },
	{ 420, "Unsupported", "mgcftest" },
	{ 421, "Require", "mgcftest" },
	{ 422, "Min-SE", "2000000000" },
	{ 423, "Min-Expires", "2000000000" },
};

enum {
	MOST_RETRIES = 3,
};

/* SIP lets a client mend its request after these, or turn to another server. */
static bool invites_retry(int status)
{
	static const int statuses[] = { 401, 407, 413, 415, 416, 417, 420, 421, 422, 488, 503, 513 };

	EACH(listed, statuses, COUNT_OF(statuses))
		if (*listed == status)
			return true;
	return false;
}

void refuse_at(struct source_line where, struct call *call, int status, struct term response)
{
	EACH(header, demanded_headers, COUNT_OF(demanded_headers))
		if (header->status == status)
			response = ALL(response, HEADER(header->name, header->value));
	/* When progress is to be reported is for other purposes to judge. */
	isup_tolerate(call, ACM);
	isup_tolerate(call, CPG);
	expect_silence_at(where, call, ONLY_183);
	for (unsigned retries = 0;; retries++) {
		sip_respond_at(where, call, status, response);
		sip_expect_request_at(where, call, "ACK", ANYTHING);
		if (!invites_retry(status) || !look_ahead(call, silence, "INVITE"))
			return;
		require(test_of(call), retries < MOST_RETRIES, "the gateway keeps trying again after each %d",
		        status);
		note(test_of(call), "the gateway tried again after the %d, and was refused again", status);
		sip_expect_request_at(where, call, "INVITE", ANYTHING);
	}
}
