/* Other legal ways to write the same SCCP and TCAP message. */
#include "framework/prove/injector.h"

enum {
	CONSTRUCTED = 0x20,
	INDEFINITE_LENGTH = 0x80,
	LENGTH_IN_TWO_OCTETS = 0x82,
	ORIGIN_ID = BER_APPLICATION | 8,
	DESTINATION_ID = BER_APPLICATION | 9,
};

typedef void element_writer(struct buffer *out, const struct ber *element, struct bytes content);

/* The tags of these messages all fit in one octet. */
static void respell(struct buffer *out, const struct ber *element, element_writer *write)
{
	const struct ber_list children = ber_children(out, element);
	struct buffer *content = buffer_new(out);

	EACH(child, children.items, children.count)
		respell(content, child, write);
	write(out, element, element->constructed ? buffer_bytes(content) : element->content);
}

static bool deliver_respelt(struct injector *injector, struct wire_message *message, element_writer *write)
{
	struct bytes rest = message->sccp.data;
	struct buffer *out = buffer_new(message);
	struct problem already_decoded;
	struct ber whole;

	if (!message->tcap || !ber_take(&rest, &whole, &already_decoded))
		return false;
	respell(out, &whole, write);
	message->sccp.data = buffer_bytes(out);
	injector_deliver(injector, message, sccp_write(message, &message->sccp), 0);
	return true;
}

static void write_long(struct buffer *out, const struct ber *element, struct bytes content)
{
	buffer_add_octet(out, element->whole.data[0]);
	buffer_add_octet(out, LENGTH_IN_TWO_OCTETS);
	buffer_add_big_endian(out, content.size, 2);
	buffer_add(out, content);
}

static bool long_lengths(struct injector *injector, struct wire_message *message)
{
	return deliver_respelt(injector, message, write_long);
}

/* Strings come in two pieces, since only what is constructed can have an indefinite length. */
static void write_indefinite(struct buffer *out, const struct ber *element, struct bytes content)
{
	const bool string =
		element->tag == BER_OCTETS || element->tag == ORIGIN_ID || element->tag == DESTINATION_ID;

	if (!element->constructed && !string) {
		buffer_add(out, element->whole);
		return;
	}
	buffer_add_octet(out, element->whole.data[0] | CONSTRUCTED);
	buffer_add_octet(out, INDEFINITE_LENGTH);
	if (string) {
		ber_put(out, BER_OCTETS, bytes_slice(content, 0, 1));
		ber_put(out, BER_OCTETS, bytes_from(content, 1));
	} else {
		buffer_add(out, content);
	}
	buffer_add_big_endian(out, 0, 2);
}

static bool indefinite_lengths(struct injector *injector, struct wire_message *message)
{
	return deliver_respelt(injector, message, write_indefinite);
}

static bool other_sccp_message(struct injector *injector, struct wire_message *message)
{
	if (!message->tcap)
		return false;
	message->sccp.type = message->sccp.type == SCCP_UDT ? SCCP_XUDT : SCCP_UDT;
	return injector_deliver_changed(injector, message);
}

static bool dialogue_portion(struct injector *injector, struct wire_message *message)
{
	if (!message->tcap || message->tcap->type != TC_BEGIN)
		return false;
	message->tcap->context = "2.999.1";
	return injector_deliver_changed(injector, message);
}

const struct variation tcap_variations[] = {
	{ "xudt", "XUDT for UDT, or the reverse", .deliver = other_sccp_message },
	{ "context", "an application context in a Begin", .deliver = dialogue_portion },
	{ "long-lengths", "BER with long lengths", ASPECT_BER, .deliver = long_lengths },
	{ "indefinite-lengths", "BER with indefinite lengths and strings in pieces", ASPECT_BER,
	  .deliver = indefinite_lengths },
	{ 0 },
};
