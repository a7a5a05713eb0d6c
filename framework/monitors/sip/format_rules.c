/* Whether the bytes are a SIP message at all: its lines, its envelope and its body. */
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/rules.h"

#include <ctype.h>
#include <string.h>

enum {
	STATUS_DIGITS = 3,
};

static void check_syntax(const struct sip_event *event)
{
	if (!event->message)
		BREACH(event, NULL, "it is malformed: %s", event->reading->defect.text);
}

/* Takes `text` off the start of `*line`, if it is there. */
static bool takes(struct bytes *line, const char *text)
{
	if (!bytes_start_with(*line, text))
		return false;
	*line = bytes_from(*line, strlen(text));
	return true;
}

static bool is_exact_request_line(struct bytes line, const struct sipmsg *request)
{
	return is_sip_token(request->method) && takes(&line, request->method) && takes(&line, " ") &&
	       takes(&line, request->uri) && takes(&line, " SIP/2.0") && (!line.size || !line.data[0]);
}

/* The parser has found that the second word is the status, of three digits. */
static bool is_exact_status_line(struct bytes line)
{
	return takes(&line, "SIP/2.0 ") && line.size > STATUS_DIGITS && isdigit(line.data[0]) &&
	       line.data[STATUS_DIGITS] == ' ';
}

static void check_start_line(const struct sip_event *event)
{
	const struct sipmsg *message = event->message;
	struct bytes rest = event->reading->bytes;
	struct bytes line = { 0 };

	if (!message)
		return;
	while (!line.size && bytes_take_line(&rest, &line))
		continue;
	if (message->method ? !is_exact_request_line(line, message) : !is_exact_status_line(line))
		BREACH(event, NULL,
		       "\"%.100s\" is not three parts with one space between them, and SIP/2.0 in capitals",
		       bytes_to_text(event->scratch, line));
}

static void check_line_ends(const struct sip_event *event)
{
	if (!event->message)
		return;

	const struct bytes bytes = event->reading->bytes;
	const uint8_t *end = bytes.data + bytes.size - event->message->body.size;

	for (const uint8_t *at = bytes.data; (at = memchr(at, '\n', (size_t)(end - at))); at++) {
		if (at == bytes.data || at[-1] != '\r') {
			BREACH(event, NULL, "a line ends with LF alone");
			return;
		}
	}
}

static void check_mandatory_headers(const struct sip_event *event)
{
	const char *faulty = event->envelope->faulty_header;

	if (faulty && !event_header(event, faulty))
		BREACH(event, faulty, "%s", event->reading->defect.text);
}

static void check_envelope(const struct sip_event *event)
{
	const char *faulty = event->envelope->faulty_header;

	if (faulty && event_header(event, faulty))
		BREACH(event, faulty, "%s", event->reading->defect.text);
}

static bool has_envelope(const struct sip_event *event)
{
	return event->message && !event->envelope->faulty_header;
}

static void check_length(const struct sip_event *event)
{
	if (!has_envelope(event))
		return;
	if (!event->reading->is_bounded)
		BREACH(event, "Content-Length", "%s", event->reading->defect.text);
	else if (event->reading->is_on_stream && !event_header(event, "Content-Length"))
		BREACH(event, "Content-Length", "Content-Length is missing, which a connection needs");
}

/* A compressed body is legal, though the tester cannot read it. */
static bool has_faulty_body(const struct sip_event *event)
{
	if (!event->reading->is_bounded || event->reading->content)
		return false;

	const char *encoding = event_header(event, "Content-Encoding");

	return !encoding || text_equal_any_case(encoding, "identity");
}

static void check_type(const struct sip_event *event)
{
	if (has_faulty_body(event) && !event_header(event, "Content-Type"))
		BREACH(event, "Content-Type", "%s", event->reading->defect.text);
}

static void check_body(const struct sip_event *event)
{
	if (has_faulty_body(event) && event_header(event, "Content-Type"))
		BREACH(event, NULL, "%s", event->reading->defect.text);
}

const struct rule sip_format_rules[] = {
	{ "sip.message-syntax",
	  "RFC 3261 7",
	  "A message is a start line, header lines and an empty line.",
	  { .sip = check_syntax } },
	{ "sip.start-line",
	  "RFC 3261 7.1, 7.2",
	  "Single spaces divide the start line, and its version is SIP/2.0 in capitals.",
	  { .sip = check_start_line } },
	{ "sip.line-ends",
	  "RFC 3261 7",
	  "The start line, each header line and the empty line end with CR LF.",
	  { .sip = check_line_ends } },
	{ "sip.mandatory-header",
	  "RFC 3261 8.1.1, 8.2.6.2",
	  "A message has Via, From, To, Call-ID and CSeq, and a request also has Max-Forwards.",
	  { .sip = check_mandatory_headers } },
	{ "sip.core-header-syntax",
	  "RFC 3261 8.1.1.5, 25.1",
	  "The headers that identify a message, route it and frame its body are well-formed, and CSeq names "
	  "the request's method.",
	  { .sip = check_envelope } },
	{ "sip.content-length",
	  "RFC 3261 18.3, 20.14",
	  "The body is as long as Content-Length says, and on a connection that header is there.",
	  { .sip = check_length } },
	{ "sip.content-type",
	  "RFC 3261 7.4.1",
	  "A message with a body has a Content-Type.",
	  { .sip = check_type } },
	{ "sip.body-syntax",
	  "RFC 3261 7.4, RFC 2046 5.1, RFC 4566 5",
	  "A body, and each part of it, is well-formed for its type.",
	  { .sip = check_body } },
	{ 0 },
};
