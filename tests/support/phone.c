#include "tests/support/phone.h"

#include <errno.h>

#define OWN_TAG "phone"

enum {
	LARGEST_DATAGRAM = 65535,
};

struct dialog {
	const char *call_id;
	const char *local;
	const char *remote;
};

struct phone {
	int fd;
	const char *address;
	const char *gateway;
	struct dialog dialog;
	unsigned cseq;
	unsigned invite_cseq;
	unsigned branches;
	struct sipmsg **received;
	size_t count;
};

struct phone *phone_new(const struct lab *lab)
{
	struct phone *phone = NEW(scratch, struct phone);
	struct address own;
	struct address gateway;

	ck_assert(address_parse_host(lab->host, LAB_TESTER_SIP_PORT, &own));
	ck_assert(address_parse_host(lab->host, LAB_GATEWAY_SIP_PORT, &gateway));
	phone->address = address_text(phone, &own);
	phone->gateway = address_text(phone, &gateway);
	phone->fd = socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	ck_assert_int_eq(bind(phone->fd, &own.any, address_size(&own)), 0);
	ck_assert_int_eq(connect(phone->fd, &gateway.any, address_size(&gateway)), 0);
	return phone;
}

static void add_contact(const struct phone *phone, struct sipmsg *message)
{
	headers_add(message->headers, "Contact", text_format(message, "<sip:%s>", phone->address));
}

static struct dialog new_dialog(const struct phone *phone, const char *call_id, const char *uri)
{
	return (struct dialog){ call_id, text_format(scratch, "<sip:%s>;tag=" OWN_TAG, phone->address),
		                text_format(scratch, "<%s>", uri) };
}

static struct sipmsg *new_request(struct phone *phone, struct dialog dialog, const char *method, unsigned cseq)
{
	struct sipmsg *request =
		sipmsg_new_request(phone, method, text_format(phone, "sip:%s", phone->gateway));

	headers_add(request->headers, "Via",
	            text_format(request, "SIP/2.0/UDP %s;branch=z9hG4bK%u", phone->address, ++phone->branches));
	headers_add(request->headers, "Max-Forwards", MAX_FORWARDS);
	headers_add(request->headers, "From", dialog.local);
	headers_add(request->headers, "To", dialog.remote);
	headers_add(request->headers, "Call-ID", dialog.call_id);
	headers_add(request->headers, "CSeq", text_format(request, "%u %s", cseq, method));
	add_contact(phone, request);
	return request;
}

struct sipmsg *phone_request(struct phone *phone, const char *method)
{
	const unsigned cseq = text_equal(method, "ACK") ? phone->invite_cseq : ++phone->cseq;

	if (text_equal(method, "INVITE"))
		phone->invite_cseq = cseq;
	return new_request(phone, phone->dialog, method, cseq);
}

struct sipmsg *phone_invite(struct phone *phone, const char *number)
{
	const char *uri = text_format(phone, "tel:+%s", number);

	phone->dialog = new_dialog(phone, "call", uri);

	struct sipmsg *invite = phone_request(phone, "INVITE");

	invite->uri = uri;
	headers_add(invite->headers, "Supported", "100rel, precondition");
	return invite;
}

struct sipmsg *phone_prack(struct phone *phone, const struct sipmsg *response)
{
	struct sipmsg *prack = phone_request(phone, "PRACK");

	headers_add(prack->headers, "RAck",
	            text_format(prack, "%s %s", headers_get(response->headers, "RSeq"),
	                        headers_get(response->headers, "CSeq")));
	return prack;
}

static struct dialog dialog_of(const struct sipmsg *response, const char *local, const char *remote)
{
	return (struct dialog){ headers_get(response->headers, "Call-ID"),
		                headers_get(response->headers, local), headers_get(response->headers, remote) };
}

struct sipmsg *phone_response(struct phone *phone, const struct sipmsg *request, int status)
{
	struct sipmsg *response = sipmsg_new_response(phone, request, status, OWN_TAG);

	add_contact(phone, response);
	phone->dialog = dialog_of(response, "To", "From");
	return response;
}

void phone_send(const struct phone *phone, struct sipmsg *message)
{
	const struct bytes bytes = sipmsg_encode(scratch, message);

	ck_assert_int_eq(send(phone->fd, bytes.data, bytes.size, 0), bytes.size);
}

static struct sipmsg *read_message(struct phone *phone)
{
	uint8_t datagram[LARGEST_DATAGRAM];
	const ssize_t size = recv(phone->fd, datagram, sizeof(datagram), 0);
	struct problem problem;

	ck_assert_msg(size > 0, "the gateway has gone: %s", strerror(errno));

	struct sipmsg *message =
		sipmsg_parse(phone, bytes_copy(phone, (struct bytes){ datagram, (size_t)size }), &problem);

	assert_done(message != NULL, problem);
	*PUSH(phone, phone->received, phone->count) = message;
	return message;
}

static bool responds_to(const struct sipmsg *message, const struct sipmsg *request)
{
	return message->status &&
	       text_equal(headers_get(message->headers, "CSeq"), headers_get(request->headers, "CSeq"));
}

/* The gateway takes datagrams in their order, and answers OPTIONS at once. */
void phone_catch_up(struct phone *phone)
{
	const struct dialog apart = new_dialog(phone, "options", text_format(phone, "sip:%s", phone->gateway));
	struct sipmsg *options = new_request(phone, apart, "OPTIONS", phone->branches);

	phone_send(phone, options);
	while (!responds_to(read_message(phone), options))
		continue;
}

struct sipmsg *phone_latest_request(const struct phone *phone, const char *method)
{
	for (size_t i = phone->count; i-- > 0;)
		if (text_equal(phone->received[i]->method, method))
			return phone->received[i];
	return NULL;
}

struct sipmsg *phone_expect_response(struct phone *phone, const struct sipmsg *request, int status)
{
	EACH(message, phone->received, phone->count) {
		if (responds_to(*message, request) && (*message)->status == status) {
			phone->dialog = dialog_of(*message, "From", "To");
			return *message;
		}
	}
	ck_abort_msg("no %d to the request with CSeq %s", status, headers_get(request->headers, "CSeq"));
	return NULL;
}

struct sipmsg *with_content(struct sipmsg *message, const struct content *content)
{
	struct problem problem;

	assert_done(content_write(message, content, message->headers, &message->body, &problem), problem);
	return message;
}

struct sipmsg *with_sdp(struct sipmsg *message, struct sdp_body *sdp)
{
	struct content *content = content_new(message);

	content->sdp = sdp;
	return with_content(message, content);
}
