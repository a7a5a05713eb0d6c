#include "tests/support/caller.h"

#include "framework/isup/circuits.h"
#include "framework/sip/pco.h"

struct sipmsg *request_of(const struct call *call, const char *method, int cseq, const char *branch)
{
	struct sipmsg *request =
		sipmsg_new_request(scratch, method, text_format(scratch, "tel:+49%s", sip_side_number(call)));

	headers_add(request->headers, "Via",
	            text_format(scratch, "SIP/2.0/%s 192.0.2.1;branch=z9hG4bK%s",
	                        sip_carrier_name(call->test->bench->sip->settings->transport), branch));
	headers_add(request->headers, "Max-Forwards", MAX_FORWARDS);
	headers_add(request->headers, "From", "<tel:+1>;tag=gateway");
	headers_add(request->headers, "To", "<tel:+2>");
	headers_add(request->headers, "Call-ID", "1");
	headers_add(request->headers, "CSeq", text_format(scratch, "%d %s", cseq, method));
	headers_add(request->headers, "Contact", "<sip:gateway@192.0.2.1>");
	if (text_equal(method, "SUBSCRIBE") || text_equal(method, "PUBLISH"))
		headers_add(request->headers, "Event", "presence");
	return request;
}

struct sipmsg *request_after(const struct call *call, const char *response, const char *method, int cseq,
                             const char *branch)
{
	struct sipmsg *request = request_of(call, method, cseq, branch);
	const struct header_list *headers = script_sent(call, response)->headers;
	const char *contact = headers_get(headers, "Contact");

	headers_set(request->headers, "To", headers_get(headers, "To"));
	if (contact)
		request->uri = header_uri(scratch, contact);
	return request;
}

/* An INVITE finds only a call that has sent an IAM, for which there is no link here. */
struct call *call_from_isup(struct test *t)
{
	struct call *call = call_new(t);

	circuit_seize_for_iam(call->isup);
	return call;
}

static const struct sipmsg *surely_sent(const struct call *call, const char *name)
{
	const struct sipmsg *message = script_sent(call, name);

	ck_assert_msg(message != NULL, "no %s was sent", name);
	return message;
}

const char *sent_body(const struct call *call, const char *name)
{
	return bytes_to_text(scratch, surely_sent(call, name)->body);
}

const char *sent_value(const struct call *call, const char *name, const char *header)
{
	return headers_get(surely_sent(call, name)->headers, header);
}
