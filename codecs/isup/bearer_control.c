#include "codecs/isup/bearer_control.h"

#include "base/text.h"
#include "codecs/isup/parameter_codes.h"
#include "codecs/isup/tables.h"

#include <string.h>

#define TUNNEL "bat.tunnel"
#define IPBCP "bat.ipbcp"
#define IPBCP_ATTRIBUTE "a=ipbcp:"
#define IPBCP_LINE IPBCP_ATTRIBUTE "1 "

enum {
	CONTEXT_BEARER_ASSOCIATION = EXTENSION_BIT | 5,
	/* If an element is not understood, discard it */
	COMPATIBILITY = EXTENSION_BIT | 0x11,
	LENGTH_BITS = 7,
	HEADER_OCTETS = 3,
	ADDRESS_COUNT = 2,
};

/* Release the call if this is not understood; a new sequence in one segment; two empty addresses. */
static const uint8_t header[] = { CONTEXT_BEARER_ASSOCIATION, 0x81, 0xc0, 0, 0 };

/* Q.1990: version 1, with IPBCP inside. */
static const uint8_t tunnel_header[] = { 0x20, 0x20 };

const struct value_name bearer_action_names[] = {
	{ BEARER_CONNECT_BACKWARD, "connect backward" },
	{ BEARER_CONNECT_FORWARD, "connect forward" },
	{ BEARER_NO_NOTIFICATION, "connect forward, no notification" },
	{ BEARER_PLUS_NOTIFICATION, "connect forward, plus notification" },
	{ BEARER_CODEC_NO_NOTIFICATION, "connect forward, no notification, selected codec" },
	{ BEARER_CODEC_PLUS_NOTIFICATION, "connect forward, plus notification, selected codec" },
	{ BEARER_CONNECTED, "connected" },
	{ 0 },
};

enum coding {
	ONE_OCTET,
	OCTETS,
	TUNNELLED_TEXT,
};

static const struct kind {
	const char *name;
	uint8_t identifier;
	enum coding coding;
} kinds[] = {
	{ "bat.action", 1, ONE_OCTET }, { "bat.connection", 2, OCTETS },
	{ "bat.address", 3, OCTETS },   { "bat.characteristics", 7, ONE_OCTET },
	{ TUNNEL, 8, TUNNELLED_TEXT },  { "bat.tunnelling", 9, ONE_OCTET },
};

static const struct kind *kind_named(const char *name)
{
	EACH(kind, kinds, COUNT_OF(kinds))
		if (text_equal(kind->name, name))
			return kind;
	return NULL;
}

bool bearer_control_has_field(const char *name)
{
	return kind_named(name) || text_equal(name, IPBCP);
}

static struct element *find_parameter(const struct element_list *parameters)
{
	EACH(parameter, parameters->items, parameters->count)
		if (parameter->code == PARAMETER_APPLICATION_TRANSPORT &&
		    parameter->content->size >= sizeof(header) &&
		    parameter->content->data[0] == CONTEXT_BEARER_ASSOCIATION)
			return parameter;
	return NULL;
}

/* The elements, as far as they are whole. */
static struct element_list *split(TALLOC_CTX *owner, const struct element *parameter)
{
	struct element_list *elements = elements_new(owner, NULL);
	struct bytes rest = buffer_bytes(parameter->content);

	rest = bytes_from(rest, layout_group_end(rest, HEADER_OCTETS - 1));
	for (unsigned i = 0; i < ADDRESS_COUNT && rest.size; i++)
		rest = bytes_from(rest, 1U + rest.data[0]);
	while (rest.size > 2) {
		const bool short_length = rest.data[1] & EXTENSION_BIT;
		const size_t length =
			(rest.data[1] & ~EXTENSION_BIT) |
			(short_length ? 0 : (size_t)(rest.data[2] & ~EXTENSION_BIT) << LENGTH_BITS);
		const struct bytes value = bytes_slice(rest, short_length ? 2 : 3, length);

		if (value.size < length)
			break;
		elements_append(elements, rest.data[0], bytes_from(value, layout_group_end(value, 0)));
		rest = bytes_from(rest, (short_length ? 2 : 3) + length);
	}
	return elements;
}

static void join(const struct element_list *elements, struct buffer *out)
{
	buffer_resize(out, 0);
	buffer_add(out, (struct bytes){ header, sizeof(header) });
	EACH(element, elements->items, elements->count) {
		const unsigned length = 1 + (unsigned)element->content->size;

		buffer_add_octet(out, element->code);
		if (length >> LENGTH_BITS)
			buffer_add_octet(out, length % EXTENSION_BIT);
		buffer_add_octet(out, EXTENSION_BIT | (length >> LENGTH_BITS ? length >> LENGTH_BITS : length));
		buffer_add_octet(out, COMPATIBILITY);
		buffer_add(out, buffer_bytes(element->content));
	}
}

/* What follows the version, whichever that is. */
static void describe_ipbcp_type(struct bytes tunnelled, struct field_list *fields)
{
	const char *line = strstr(bytes_to_text(fields, tunnelled), IPBCP_ATTRIBUTE);

	if (!line)
		return;

	const char *version = line + strlen(IPBCP_ATTRIBUTE);
	const char *type = version + strspn(version, DECIMAL_DIGITS " ");

	fields_add_text(fields, IPBCP, text_printable(fields, text_head(fields, type, strcspn(type, " \r\n"))));
}

static void describe_element(const struct kind *kind, struct bytes content, struct field_list *fields)
{
	if (kind->coding == ONE_OCTET && content.size)
		fields_add_number(fields, kind->name, content.data[0]);
	else if (kind->coding == OCTETS)
		fields_add_text(fields, kind->name, bytes_to_hex(fields, content));
	else if (kind->coding == TUNNELLED_TEXT)
		describe_ipbcp_type(bytes_from(content, sizeof(tunnel_header)), fields);
}

void bearer_control_describe(const struct element_list *parameters, struct field_list *fields)
{
	const struct element *parameter = find_parameter(parameters);
	const struct element_list *elements = parameter ? split(fields, parameter) : NULL;

	fields_next_instance(fields);
	for (size_t i = 0; elements && i < elements->count; i++)
		EACH(kind, kinds, COUNT_OF(kinds))
			if (kind->identifier == elements->items[i].code)
				describe_element(kind, buffer_bytes(elements->items[i].content), fields);
}

static bool encode(const struct kind *kind, const char *text, struct buffer *out, struct problem *problem)
{
	struct bytes octets;
	long number = 0;

	if (kind->coding == TUNNELLED_TEXT) {
		buffer_add(out, (struct bytes){ tunnel_header, sizeof(tunnel_header) });
		buffer_add(out, bytes_of_text(text));
	} else if (kind->coding == OCTETS && bytes_from_hex(out, text, &octets, problem)) {
		buffer_add(out, octets);
	} else if (kind->coding == ONE_OCTET && text_to_number(text, &number) && number <= UINT8_MAX) {
		buffer_add_octet(out, (unsigned)number);
	} else {
		return PROBLEM(problem, "%s cannot be %s", kind->name, text);
	}
	return true;
}

bool bearer_control_edit(struct element_list *parameters, const struct field_edit *edit,
                         struct problem *problem)
{
	const bool type_alone = text_equal(edit->name, IPBCP);
	const struct kind *kind = kind_named(type_alone ? TUNNEL : edit->name);
	struct element *parameter = find_parameter(parameters);

	if (!parameter)
		parameter = elements_append(parameters, PARAMETER_APPLICATION_TRANSPORT,
		                            (struct bytes){ header, sizeof(header) });

	struct element_list *elements = split(parameters, parameter);

	for (size_t i = elements->count; i-- > 0;)
		if (elements->items[i].code == kind->identifier)
			ERASE(elements->items, elements->count, i);
	if (edit->text &&
	    !encode(kind, type_alone ? text_format(elements, IPBCP_LINE "%s\r\n", edit->text) : edit->text,
	            elements_append(elements, kind->identifier, (struct bytes){ 0 })->content, problem))
		return false;
	join(elements, parameter->content);
	return true;
}

void bearer_control_remove(struct element_list *parameters)
{
	const struct element *parameter = find_parameter(parameters);

	if (parameter)
		ERASE(parameters->items, parameters->count, (size_t)(parameter - parameters->items));
}

const char *ipbcp_text(TALLOC_CTX *owner, const char *type, const struct address *rtp)
{
	const char *host =
		text_format(owner, "IN IP%c %s", address_is_ipv6(rtp) ? '6' : '4', address_host(owner, rtp));

	return text_format(owner,
	                   "v=0\r\no=- 0 1 %s\r\ns=-\r\nc=%s\r\nt=0 0\r\n" IPBCP_LINE
	                   "%s\r\nm=audio %u RTP/AVP 8\r\n",
	                   host, host, type, address_port(rtp));
}
