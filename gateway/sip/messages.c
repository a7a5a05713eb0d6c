#include "gateway/sip/messages.h"

#include <sofia-sip/sip_header.h>
#include <string.h>

enum {
	LONGEST_HEADER = 4096,
};

static void add_header(struct header_list *headers, const sip_header_t *header)
{
	char line[LONGEST_HEADER];
	const issize_t size = sip_header_e(line, sizeof(line), header, 0);
	const char *colon = size > 0 && size < (issize_t)sizeof(line) ? strchr(line, ':') : NULL;

	if (colon)
		headers_add(headers, text_trimmed(headers, line, (size_t)(colon - line)),
		            text_trimmed(headers, colon + 1, strlen(colon + 1)));
}

static const char *uri_text(TALLOC_CTX *owner, const url_t *uri)
{
	su_home_t home[1] = { SU_HOME_INIT(home) };
	const char *text = text_copy(owner, memory_checked(url_as_string(home, uri)));

	su_home_deinit(home);
	return text;
}

struct received *received_new(TALLOC_CTX *owner, const sip_t *sip)
{
	struct received *received = NEW(owner, struct received);
	const sip_common_t *start_line =
		sip->sip_request ? sip->sip_request->rq_common : sip->sip_status->st_common;
	const sip_payload_t *payload = sip->sip_payload;
	struct problem malformed;

	received->sip = sip;
	if (sip->sip_request) {
		received->method = sip->sip_request->rq_method;
		received->uri = uri_text(received, sip->sip_request->rq_url);
	} else {
		received->status = sip->sip_status->st_status;
	}
	received->headers = headers_new(received);
	for (const msg_header_t *header = start_line->h_succ; header; header = header->sh_succ) {
		msg_hclass_t *kind = header->sh_class;

		if (kind != sip_separator_class && kind != sip_payload_class && kind != sip_error_class)
			add_header(received->headers, (const sip_header_t *)header);
	}

	const struct bytes body = payload ? (struct bytes){ (const uint8_t *)payload->pl_data, payload->pl_len }
	                                  : (struct bytes){ 0 };

	received->content = content_read(received, received->headers, body, &malformed);
	return received;
}

bool received_lists(const struct received *received, const char *header, const char *item)
{
	return text_list_has(headers_items(received->headers, received->headers, header), item);
}

struct sdp_body *received_sdp(const struct received *received)
{
	return received->content ? received->content->sdp : NULL;
}

bool received_supports(const struct received *received, const char *option)
{
	return received_lists(received, "Supported", option) || received_lists(received, "Require", option);
}

struct outline *outline_new(TALLOC_CTX *owner)
{
	struct outline *outline = NEW(owner, struct outline);

	outline->headers = headers_new(outline);
	outline->content = content_new(outline);
	return outline;
}

void outline_add_reason(struct outline *outline, enum cause cause)
{
	headers_add(outline->headers, "Reason", text_format(outline, "Q.850;cause=%u", cause));
}
