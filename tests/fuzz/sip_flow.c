#include "tests/fuzz/sip_flow.h"

#include "framework/monitors/sip/monitor.h"

#include <stdlib.h>
#include <string.h>

struct player {
	const char *uri;
	const char *host;
	const char *tag;
	unsigned cseq;
	const char *media;
	unsigned sdp_version;
	const char *latest_rseq;
	/* To its latest INVITE. */
	int final_status;
	struct sipmsg **requests;
	size_t request_count;
	struct bytes latest;
};

struct flow {
	struct breach_observer observer;
	struct sip_monitor *monitor;
	bool is_stream;
	struct player players[END_COUNT];
	bool has_dialog;
	unsigned branches;
	usec_t now;
	struct text_list breaches;
};

static void on_breach(struct breach_observer *observer, const struct rule_breach *breach)
{
	struct flow *flow = OWNER_OF(observer, struct flow, observer);

	text_list_add(flow, &flow->breaches,
	              text_format(flow, "%s by %c: %s", breach->rule->name, 'A' + breach->passage->sender,
	                          breach->text));
}

static const char *with_line_ends(struct flow *flow, const char *text)
{
	struct buffer *out = buffer_new(flow);

	for (; *text; text++) {
		if (*text == '^')
			buffer_add_octet(out, '\r');
		buffer_add_octet(out, *text == '^' || *text == '$' ? '\n' : (uint8_t)*text);
	}
	return buffer_text(out);
}

static const struct sipmsg *latest_request(const struct player *player, const char *method)
{
	for (size_t i = player->request_count; i-- > 0;)
		if (text_equal(player->requests[i]->method, method))
			return player->requests[i];
	return NULL;
}

static void set_header(struct sipmsg *message, const char *name, const char *value)
{
	if (value)
		headers_set(message->headers, name, value);
}

static long cseq_of(const struct sipmsg *request)
{
	const char *cseq = request ? headers_get(request->headers, "CSeq") : NULL;

	return cseq ? strtol(cseq, NULL, 10) : 0;
}

static void join_transaction(struct sipmsg *request, const struct sipmsg *invite)
{
	static const char *const shared[] = { "Via", "From", "Route" };

	request->uri = invite->uri;
	EACH(name, shared, COUNT_OF(shared))
		set_header(request, *name, headers_get(invite->headers, *name));
	if (text_equal(request->method, "CANCEL"))
		set_header(request, "To", headers_get(invite->headers, "To"));
}

static struct sipmsg *new_request(struct flow *flow, enum end sender, const char *method)
{
	struct player *own = &flow->players[sender];
	const struct player *peer = &flow->players[OTHER_END(sender)];
	const struct sipmsg *invite = latest_request(own, "INVITE");
	const bool is_ack = text_equal(method, "ACK");
	const bool is_invites = is_ack || text_equal(method, "CANCEL");
	struct sipmsg *request = sipmsg_new_request(
		flow, method, flow->has_dialog ? text_format(flow, "sip:%s", peer->host) : peer->uri);

	set_header(request, "Via",
	           text_format(flow, "SIP/2.0/%s %s;branch=z9hG4bK%u", flow->is_stream ? "TCP" : "UDP",
	                       own->host, ++flow->branches));
	set_header(request, "Max-Forwards", MAX_FORWARDS);
	set_header(request, "From", text_format(flow, "<%s>;tag=%s", own->uri, own->tag));
	set_header(request, "To",
	           header_with_parameter(flow, text_format(flow, "<%s>", peer->uri), "tag",
	                                 flow->has_dialog || is_ack ? peer->tag : NULL));
	set_header(request, "Call-ID", "call");
	set_header(request, "CSeq",
	           text_format(flow, "%ld %s", is_invites ? cseq_of(invite) : ++own->cseq, method));
	set_header(request, "Contact", text_format(flow, "<sip:%s>", own->host));
	set_header(request, "Supported", "100rel");
	if (text_equal(method, "PRACK"))
		set_header(request, "RAck",
		           text_format(flow, "%s %ld INVITE", peer->latest_rseq, cseq_of(invite)));
	if (invite && is_invites && (!is_ack || own->final_status >= STATUS_MULTIPLE_CHOICES))
		join_transaction(request, invite);
	*PUSH(flow, own->requests, own->request_count) = request;
	return request;
}

/* NULL if there is no such request. */
static struct sipmsg *new_response(struct flow *flow, enum end sender, const char *name)
{
	const char *method = strchr(name, '/') ? strchr(name, '/') + 1 : "INVITE";
	const struct player *own = &flow->players[sender];
	struct player *peer = &flow->players[OTHER_END(sender)];
	const struct sipmsg *request = latest_request(peer, method);
	const int status = (int)strtol(name, NULL, 10);

	if (!request)
		return NULL;

	struct sipmsg *response =
		sipmsg_new_response(flow, request, status, status == STATUS_TRYING ? NULL : own->tag);
	const char *to = headers_get(request->headers, "To");

	set_header(response, "Contact", text_format(flow, "<sip:%s>", own->host));
	if (text_equal(method, "INVITE"))
		peer->final_status = status;
	if (status > STATUS_TRYING && to && !header_parameter(flow, to, "tag") && !text_equal(method, "CANCEL"))
		flow->has_dialog = status < STATUS_MULTIPLE_CHOICES;
	return response;
}

static void set_sdp(struct flow *flow, struct player *own, struct sipmsg *message, const char *media)
{
	own->sdp_version += !text_equal(media, own->media);
	own->media = media;
	set_header(message, "Content-Type", SDP_TYPE);
	message->body = bytes_of_text(with_line_ends(
		flow, text_format(flow, "v=0^o=- 7 %u IN IP4 %s^s=-^c=IN IP4 192.0.2.1^t=0 0^%s^",
	                          own->sdp_version, own->host, media)));
}

/* Beside the SDP, if the message has one already. What cannot be written is left out. */
static void set_isup(struct flow *flow, struct sipmsg *message, const char *description)
{
	const struct text_list words = text_split(flow, description, " ");
	struct problem problem;
	struct content *content = content_read(flow, message->headers, message->body, &problem);

	for (unsigned type = 0; content && words.count && type <= UINT8_MAX; type++)
		if (isup_layout((uint8_t)type) &&
		    text_equal(isup_type_name(flow, (uint8_t)type), words.items[0]))
			content->isup = isup_new(flow, (uint8_t)type, 0);
	if (!content || !content->isup)
		return;
	for (size_t i = 1; i + 1 < words.count; i += 2)
		if (!isup_edit(content->isup,
		               &(struct field_edit){ words.items[i], words.items[i + 1], EDIT_LAST }, &problem))
			text_list_add(flow, &flow->breaches, text_copy(flow, problem.text));
	if (!content_write(flow, content, message->headers, &message->body, &problem))
		text_list_add(flow, &flow->breaches, text_copy(flow, problem.text));
}

static void change(struct flow *flow, struct player *own, struct sipmsg *message, const char *how)
{
	const char *colon = strchr(how, ':');

	if (text_after(how, "sdp")) {
		set_sdp(flow, own, message,
		        text_after(how, "sdp=") ? text_after(how, "sdp=") : "m=audio 4000 RTP/AVP 8");
	} else if (text_after(how, "isup=")) {
		set_isup(flow, message, text_after(how, "isup="));
	} else if (text_after(how, "uri=")) {
		message->uri = text_after(how, "uri=");
	} else if (text_after(how, "rel=")) {
		own->latest_rseq = text_after(how, "rel=");
		set_header(message, "Require", "100rel");
		set_header(message, "RSeq", own->latest_rseq);
	} else if (*how == '-') {
		headers_remove(message->headers, how + 1);
	} else if (colon && *how == '+') {
		headers_add(message->headers, text_head(flow, how + 1, (size_t)(colon - how - 1)), colon + 1);
	} else if (colon) {
		set_header(message, text_head(flow, how, (size_t)(colon - how)),
		           colon + 1 + strspn(colon + 1, " "));
	}
}

static struct bytes replaced(struct flow *flow, struct bytes bytes, const char *how)
{
	const char *arrow = strstr(how, "=>");
	const char *old = with_line_ends(flow, text_head(flow, how, (size_t)(arrow - how)));
	const char *text = bytes_to_text(flow, bytes);
	const char *found = strstr(text, old);

	if (!found) {
		text_list_add(flow, &flow->breaches,
		              text_format(flow, "the flow has no \"%s\" to replace", old));
		return bytes;
	}

	char *changed = text_format(flow, "%.*s%s%s", (int)(found - text), text,
	                            with_line_ends(flow, arrow + 2), found + strlen(old));
	const struct bytes whole = bytes_of_text(changed);

	if (whole.size && changed[whole.size - 1] == '@')
		changed[whole.size - 1] = '\0';
	return whole;
}

static void write_message(struct flow *flow, enum end sender, const char *name, struct text_list changes)
{
	struct player *own = &flow->players[sender];

	EACH(how, changes.items, changes.count)
		own->tag =
			text_after(*how, "tag=") && !strstr(*how, "=>") ? text_after(*how, "tag=") : own->tag;

	struct sipmsg *message = strspn(name, DECIMAL_DIGITS) ? new_response(flow, sender, name)
	                                                      : new_request(flow, sender, name);
	struct buffer *out = buffer_new(flow);

	if (!message)
		return;
	EACH(how, changes.items, changes.count)
		if (!strstr(*how, "=>"))
			change(flow, own, message, *how);
	/* With no Content-Length on UDP, a replacement may change the size of the body. */
	if (flow->is_stream && !text_list_has(changes, "-Content-Length"))
		set_header(message, "Content-Length", text_of_number(flow, (long)message->body.size));
	sipmsg_write_start_line(message, out);
	headers_write(message->headers, out);
	buffer_add(out, message->body);
	own->latest = buffer_bytes(out);
	EACH(how, changes.items, changes.count)
		if (strstr(*how, "=>"))
			own->latest = replaced(flow, own->latest, *how);
}

static void play_message(struct flow *flow, enum end sender, const char *line)
{
	const struct text_list parts = text_split(flow, line, "|");

	if (parts.count && !text_equal(parts.items[0], "again"))
		write_message(flow, sender, parts.items[0],
		              (struct text_list){ parts.items + 1, parts.count - 1 });
	if (text_list_has(parts, "lost") || !flow->players[sender].latest.size)
		return;

	/* Freed at once, so that a sanitizer sees any pointer that the monitor keeps. */
	TALLOC_CTX *brief = memory_scope(NULL);
	struct sip_reading reading = sip_reading_of(brief, flow->players[sender].latest);

	reading.is_on_stream = flow->is_stream;
	flow->now += MILLISECOND;
	if (text_list_has(parts, "source"))
		sip_monitor_see_source(flow->monitor, &reading);
	else
		sip_monitor_see(
			flow->monitor,
			&(struct passage){ .sender = sender, .time = flow->now, .observer = &flow->observer },
			&reading);
	talloc_free(brief);
}

static enum interworking_side side_in(struct text_list lines)
{
	if (text_list_has(lines, "side plain"))
		return SIDE_PLAIN;
	return text_list_has(lines, "side sip-i") ? SIDE_SIP_I : SIDE_NEITHER;
}

struct text_list sip_flow_breaches(TALLOC_CTX *owner, const char *script)
{
	struct flow *flow = NEW(owner, struct flow);
	const struct text_list lines = text_split(flow, script, "\n");
	long pause = 0;

	flow->observer.breached = on_breach;
	flow->is_stream = text_list_has(lines, "path stream");
	flow->players[END_A] =
		(struct player){ "sip:+4989456@a.example;user=phone", "a.example", "a", .latest_rseq = "0" };
	flow->players[END_B] =
		(struct player){ "sip:+4930123@b.example;user=phone", "b.example", "b", .latest_rseq = "0" };
	flow->monitor = sip_monitor_new(
		flow, (struct sip_path_traits){ .is_stream = flow->is_stream,
	                                        .has_proxy = text_list_has(lines, "path proxy"),
	                                        .is_seen_whole = !text_list_has(lines, "path partial"),
	                                        .side = side_in(lines),
	                                        .country_code = "49" });
	EACH(line, lines.items, lines.count) {
		if (text_to_number(text_after(*line, "wait "), &pause) && pause < INT32_MAX)
			flow->now += pause * MILLISECOND;
		else if (**line == 'A' || **line == 'B')
			play_message(flow, **line == 'A' ? END_A : END_B, *line + 1);
	}
	sip_monitor_close(flow->monitor, &(struct passage){ .time = flow->now, .observer = &flow->observer });
	return flow->breaches;
}

const char *sip_flow_report(TALLOC_CTX *owner, const char *start, const char *rest)
{
	return text_join(owner, sip_flow_breaches(owner, text_format(owner, "%s%s", start, rest)), "\n");
}
