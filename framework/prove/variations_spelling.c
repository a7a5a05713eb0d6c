/* Other legal ways to write the same SIP message. */
#include "framework/prove/injector.h"

#include <ctype.h>
#include <string.h>

typedef void header_writer(struct buffer *out, const struct header *header);

static void write_plainly(struct buffer *out, const struct header *header)
{
	buffer_printf(out, "%s: %s\r\n", header->name, header->value);
}

static bool deliver_written(struct injector *injector, struct wire_message *message, header_writer *write)
{
	if (!message->sip)
		return false;

	struct header_list *headers = message->sip->headers;
	struct buffer *out = buffer_new(message);

	headers_set(headers, "Content-Length", text_of_number(message, (long)message->sip->body.size));
	sipmsg_write_start_line(message->sip, out);
	EACH(header, headers->items, headers->count)
		write(out, header);
	buffer_printf(out, "\r\n");
	buffer_add(out, message->sip->body);
	injector_deliver(injector, message, buffer_bytes(out), 0);
	return true;
}

static void write_compactly(struct buffer *out, const struct header *header)
{
	if (header_compact_name(header->name))
		buffer_printf(out, "%c:%s\r\n", header_compact_name(header->name), header->value);
	else
		buffer_printf(out, "%s:%s\r\n", header->name, header->value);
}

static bool compact_names(struct injector *injector, struct wire_message *message)
{
	return deliver_written(injector, message, write_compactly);
}

static void write_in_odd_case(struct buffer *out, const struct header *header)
{
	for (size_t i = 0; header->name[i]; i++)
		buffer_add_octet(out, (unsigned)(i % 2 ? toupper(header->name[i]) : tolower(header->name[i])));
	buffer_printf(out, " \t:  %s\r\n", header->value);
}

static bool odd_case(struct injector *injector, struct wire_message *message)
{
	return deliver_written(injector, message, write_in_odd_case);
}

static void write_folded(struct buffer *out, const struct header *header)
{
	const char *by_parameters = text_join(out, header_split(out, header->value, ';'), "\r\n\t; ");

	buffer_printf(out, "%s:\r\n %s\r\n", header->name,
	              text_join(out, header_split(out, by_parameters, ','), ",\r\n  "));
}

static bool folded_lines(struct injector *injector, struct wire_message *message)
{
	return deliver_written(injector, message, write_folded);
}

/* Items that change nothing, for the lists that cases look into. */
static const char *harmless_item(const char *header)
{
	if (text_equal(header, "Reason"))
		return "SIP;cause=487;text=\"one, and; cause=1\"";
	if (text_equal(header, "P-Early-Media"))
		return "gated";
	return text_equal(header, "Supported") ? "path" : NULL;
}

static void write_list(struct buffer *out, const struct header *header, const char *joint)
{
	struct text_list items = header_split(out, header->value, ',');

	if (!header_is_list(header->name)) {
		write_plainly(out, header);
		return;
	}
	buffer_printf(out, "%s: ", header->name);
	/* RFC 5009 puts "gated" last; the others may go first. */
	if (text_equal(header->name, "P-Early-Media"))
		text_list_add(out, &items, harmless_item(header->name));
	else if (harmless_item(header->name))
		buffer_printf(out, "%s%s", harmless_item(header->name), joint);
	buffer_printf(out, "%s\r\n", text_join(out, items, joint));
}

static void write_combined(struct buffer *out, const struct header *header)
{
	write_list(out, header, " , ");
}

static bool combined_headers(struct injector *injector, struct wire_message *message)
{
	return deliver_written(injector, message, write_combined);
}

static void write_repeated(struct buffer *out, const struct header *header)
{
	write_list(out, header, text_format(out, "\r\n%s: ", header->name));
}

static bool repeated_headers(struct injector *injector, struct wire_message *message)
{
	return deliver_written(injector, message, write_repeated);
}

static void write_with_quotes(struct buffer *out, const struct header *header)
{
	const char *boundary = header_parameter(out, header->value, "boundary");
	const bool names_a_party = text_equal(header->name, "From") || text_equal(header->name, "To") ||
	                           text_equal(header->name, "Contact");

	if (boundary)
		buffer_printf(out, "%s: Multipart/Mixed ; Boundary=\"%s\"\r\n", header->name, boundary);
	else if (text_equal(header->name, "Reason"))
		buffer_printf(out, "Reason: q.850 ; text=\"\\\"x\\\";cause=1\" ; Cause = %s\r\n",
		              header_parameter(out, header->value, "cause"));
	else if (names_a_party && header->value[0] == '<' && !header_parameter(out, header->value, "note"))
		buffer_printf(out, "%s: \"A, <b>;tag=c\" %s;note=\"d;tag=e\"\r\n", header->name, header->value);
	else
		write_plainly(out, header);
}

static bool quoted_parameters(struct injector *injector, struct wire_message *message)
{
	return deliver_written(injector, message, write_with_quotes);
}

const char *as_tel_uri(TALLOC_CTX *owner, const char *uri)
{
	const char *number = text_after(uri, "sip:+");
	const char *mode = number ? strstr(number, ";m=") : NULL;

	return number ? text_format(owner, "tel:+%.*s%s", (int)strcspn(number, "@"), number, mode ? mode : "")
	              : NULL;
}

static void write_with_tel_uris(struct buffer *out, const struct header *header)
{
	const char *tel = as_tel_uri(out, header_bracketed_uri(out, header->value));

	/* A tel: URI cannot bear the escaped headers of a History-Info entry. */
	if (tel && !text_equal(header->name, "Contact") && !text_equal(header->name, "History-Info"))
		buffer_printf(out, "%s: <%s%s\r\n", header->name, tel, strrchr(header->value, '>'));
	else
		write_plainly(out, header);
}

static void write_with_tel_identities(struct buffer *out, const struct header *header)
{
	if (text_equal(header->name, "From") || text_equal(header->name, "To"))
		write_plainly(out, header);
	else
		write_with_tel_uris(out, header);
}

static bool tel_uris(struct injector *injector, struct wire_message *message)
{
	const char *tel = message->sip ? as_tel_uri(message, message->sip->uri) : NULL;

	if (tel)
		message->sip->uri = tel;
	/* Other messages must repeat a From and To that the tester, or the gateway's subscriber, holds as they
	 * were. */
	if (!tel || text_equal(message->name, "SUBSCRIBE"))
		return deliver_written(injector, message, write_with_tel_identities);
	return deliver_written(injector, message, write_with_tel_uris);
}

static bool deliver_parts(struct injector *injector, struct wire_message *message, struct mime_parts parts)
{
	message->sip->body = mime_join(message, parts, message->sip->headers);
	return deliver_written(injector, message, write_plainly);
}

static struct mime_parts parts_of(struct wire_message *message)
{
	struct mime_parts parts = { 0 };
	struct problem already_decoded;

	if (message->sip)
		mime_split(message, message->sip->headers, message->sip->body, &parts, &already_decoded);
	return parts;
}

/* A body of one part gets a second, which the receiver may ignore, to go in front of it. */
static bool parts_reversed(struct injector *injector, struct wire_message *message)
{
	struct mime_parts parts = parts_of(message);
	struct mime_parts reversed = { 0 };

	if (parts.count == 1)
		mime_add(message, &parts, "text/plain", "render;handling=optional",
		         bytes_of_text("v=0\r\n--\r\n"));
	for (size_t i = parts.count; i-- > 0;)
		*PUSH(message, reversed.items, reversed.count) = parts.items[i];
	return reversed.count && deliver_parts(injector, message, reversed);
}

/* All at once, in a SIP-I body, what RFC 2046 and RFC 3204 leave to the sender. */
static bool isup_body_respelt(struct injector *injector, struct wire_message *message)
{
	const struct mime_parts parts = parts_of(message);
	struct buffer *body = buffer_new(message);

	if (!message->sip || !message->content->isup)
		return false;
	buffer_printf(body, "This is a preamble.");
	EACH(part, parts.items, parts.count) {
		buffer_printf(body, "\r\n--a b\r\nCONTENT-TYPE:%s\r\ncontent-length:%zu\r\n\r\n",
		              mime_part_is(part, ISUP_BODY_TYPE)
		                      ? "Application/isup; Version=spirou; BASE=itu-t92+"
		                      : headers_get(part->headers, "Content-Type"),
		              part->content.size);
		buffer_add(body, part->content);
	}
	buffer_printf(body, "\r\n--a b--");
	headers_set(message->sip->headers, "Content-Type", "MULTIPART/mixed; BOUNDARY=\"a b\"");
	message->sip->body = buffer_bytes(body);
	return deliver_written(injector, message, write_plainly);
}

/* Knows only the XML that our own codecs write. */
static struct bytes with_prefix_and_space(TALLOC_CTX *owner, struct bytes xml)
{
	struct buffer *out = buffer_new(owner);

	for (const char *at = bytes_to_text(out, xml); *at; at++) {
		if (text_after(at, "</")) {
			buffer_printf(out, "\n</p:");
			at++;
		} else if (*at == '<' && isalpha((unsigned char)at[1])) {
			buffer_printf(out, "\n\t<!-- x --><p:");
		} else if (text_after(at, "xmlns=")) {
			buffer_printf(out, "xmlns:p=");
			at += strlen("xmlns");
		} else if (*at == '>' && at[-1] != '?' && at[-1] != '/') {
			buffer_printf(out, " > ");
		} else {
			buffer_add_octet(out, (unsigned char)*at);
		}
	}
	return buffer_bytes(out);
}

static bool xml_respelt(struct injector *injector, struct wire_message *message)
{
	const struct mime_parts parts = parts_of(message);

	EACH(part, parts.items, parts.count) {
		if (strstr(headers_get(part->headers, "Content-Type"), "+xml")) {
			part->content = with_prefix_and_space(message, part->content);
			return deliver_parts(injector, message, parts);
		}
	}
	return false;
}

/* RFC 3261 18.3: what follows the body in a datagram is discarded. */
static bool trailing_bytes(struct injector *injector, struct wire_message *message)
{
	if (!message->sip || pixit_of(message->call->test)->sip.transport != SIP_OVER_UDP)
		return false;

	struct buffer *padded = buffer_new(message);

	buffer_add(padded, message->bytes);
	buffer_add_octet(padded, 0);
	buffer_printf(padded, "a=inactive\r\n");
	injector_deliver(injector, message, buffer_bytes(padded), 0);
	return true;
}

/* Those that change the layout come last, since reading a message undoes them. */
const struct variation spelling_variations[] = {
	{ "tel", "tel: for sip:", ASPECT_OCCURRENCES, .deliver = tel_uris },
	{ "quotes", "quoted parameters and display names", ASPECT_LISTS, .deliver = quoted_parameters },
	{ "combined", "lists combined on one line", ASPECT_LISTS, .deliver = combined_headers },
	{ "repeated", "lists on repeated lines", ASPECT_LISTS, .deliver = repeated_headers },
	{ "xml", "XML with a prefix and white space", .deliver = xml_respelt },
	{ "part-order", "body parts in another order", ASPECT_PARTS, .deliver = parts_reversed },
	{ "isup-body", "a SIP-I body in another spelling", ASPECT_PARTS, .deliver = isup_body_respelt },
	{ "compact", "compact header names", ASPECT_LAYOUT, .deliver = compact_names },
	{ "odd-case", "header names in odd case", ASPECT_LAYOUT, .deliver = odd_case },
	{ "folded", "folded header lines", ASPECT_LAYOUT, .deliver = folded_lines },
	{ "trailing-bytes", "bytes after Content-Length", .deliver = trailing_bytes },
	{ 0 },
};
