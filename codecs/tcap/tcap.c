#include "codecs/tcap/tcap.h"

#include "base/text.h"
#include "codecs/value_name.h"

#define STRUCTURED_DIALOGUE "0.0.17.773.1.1.1"

enum {
	LONGEST_TRANSACTION_ID = 4,

	ORIGIN_ID = BER_APPLICATION | 8,
	DESTINATION_ID = BER_APPLICATION | 9,
	ABORT_CAUSE = BER_APPLICATION | 10,
	DIALOGUE_PORTION = BER_APPLICATION | 11,
	COMPONENT_PORTION = BER_APPLICATION | 12,

	DIALOGUE_REQUEST = BER_APPLICATION | 0,
	DIALOGUE_RESPONSE = BER_APPLICATION | 1,
};

#define SINGLE_TYPE (BER_CONTEXT | 0)
#define PROTOCOL_VERSION (BER_CONTEXT | 0)
#define CONTEXT_NAME (BER_CONTEXT | 1)
#define RESULT (BER_CONTEXT | 2)
#define DIAGNOSTIC (BER_CONTEXT | 3)
#define FROM_SERVICE_USER (BER_CONTEXT | 1)

static const struct value_name type_names[] = {
	{ TC_BEGIN, "TC-Begin" },
	{ TC_END, "TC-End" },
	{ TC_CONTINUE, "TC-Continue" },
	{ TC_ABORT, "TC-Abort" },
	{ 0 },
};

const char *tcap_type_name(enum tcap_type type)
{
	return value_name_of(type_names, type);
}

enum tcap_type tcap_type_named(const char *name)
{
	return (enum tcap_type)value_of_name(type_names, name, 0);
}

struct tcap_message *tcap_new(TALLOC_CTX *owner, enum tcap_type type)
{
	struct tcap_message *message = NEW(owner, struct tcap_message);

	message->type = type;
	message->abort_cause = ABORT_BY_USER;
	return message;
}

static bool has_origin(enum tcap_type type)
{
	return type == TC_BEGIN || type == TC_CONTINUE;
}

static bool read_id(struct tcap_message *message, const struct ber *whole, unsigned tag, struct bytes *id)
{
	const struct bytes octets = ber_octets(message, ber_child(message, whole, tag));

	if (octets.size == 0 || octets.size > LONGEST_TRANSACTION_ID)
		return false;
	*id = octets;
	return true;
}

static const char *read_context(TALLOC_CTX *owner, const struct ber *whole)
{
	const struct ber *external = ber_child(owner, ber_child(owner, whole, DIALOGUE_PORTION), BER_EXTERNAL);
	const struct ber_list dialogue = ber_children(owner, ber_child(owner, external, SINGLE_TYPE));

	return ber_code(owner,
	                ber_child(owner, ber_child(owner, dialogue.items, CONTEXT_NAME), BER_IDENTIFIER));
}

bool tcap_decode(struct tcap_message *message, struct bytes bytes, struct problem *problem)
{
	struct bytes rest = bytes_copy(message, bytes);
	struct ber whole;

	if (!ber_take(&rest, &whole, problem))
		return false;
	message->type = (enum tcap_type)(whole.tag ^ BER_APPLICATION);
	if (!tcap_type_name(message->type))
		return PROBLEM(problem, "it is no Begin, Continue, End or Abort");
	if (message->type != TC_BEGIN && !read_id(message, &whole, DESTINATION_ID, &message->destination))
		return PROBLEM(problem, "it has no destination transaction ID of 1 to 4 octets");
	if (has_origin(message->type) && !read_id(message, &whole, ORIGIN_ID, &message->origin))
		return PROBLEM(problem, "it has no originating transaction ID of 1 to 4 octets");
	message->context = read_context(message, &whole);
	ber_number(ber_child(message, &whole, ABORT_CAUSE), &message->abort_cause);

	const struct ber_list components = ber_children(message, ber_child(message, &whole, COMPONENT_PORTION));

	EACH(component, components.items, components.count)
		if (!rose_read(message, component, PUSH(message, message->components, message->component_count),
		               problem))
			return false;
	return rest.size == 0 || PROBLEM(problem, "%zu octets follow its end", rest.size);
}

static struct buffer *wrapped(unsigned tag, struct buffer *content)
{
	struct buffer *outer = buffer_new(content);

	ber_put_constructed(outer, tag, content);
	return outer;
}

static void put_dialogue(struct buffer *out, const struct tcap_message *message)
{
	static const uint8_t version_1[] = { 7, 0x80 };
	struct buffer *dialogue = buffer_new(out);
	struct buffer *external = buffer_new(out);
	struct buffer *name = buffer_new(out);
	struct buffer *zero = buffer_new(out);

	ber_put_code(name, message->context);
	ber_put_number(zero, BER_INTEGER, 0);
	ber_put(dialogue, PROTOCOL_VERSION, (struct bytes){ version_1, sizeof(version_1) });
	ber_put_constructed(dialogue, CONTEXT_NAME, name);
	/* Accepted, with no diagnostic */
	if (message->type != TC_BEGIN) {
		ber_put_constructed(dialogue, RESULT, zero);
		ber_put_constructed(dialogue, DIAGNOSTIC, wrapped(FROM_SERVICE_USER, zero));
	}
	ber_put_code(external, STRUCTURED_DIALOGUE);
	ber_put_constructed(
		external, SINGLE_TYPE,
		wrapped(message->type == TC_BEGIN ? DIALOGUE_REQUEST : DIALOGUE_RESPONSE, dialogue));
	ber_put_constructed(out, DIALOGUE_PORTION, wrapped(BER_EXTERNAL, external));
}

struct bytes tcap_encode(TALLOC_CTX *owner, const struct tcap_message *message)
{
	struct buffer *content = buffer_new(owner);
	struct buffer *components = buffer_new(content);

	if (has_origin(message->type))
		ber_put(content, ORIGIN_ID, message->origin);
	if (message->type != TC_BEGIN)
		ber_put(content, DESTINATION_ID, message->destination);
	if (message->abort_cause != ABORT_BY_USER)
		ber_put_number(content, ABORT_CAUSE, (int8_t)message->abort_cause);
	if (message->context && message->type != TC_ABORT)
		put_dialogue(content, message);
	EACH(component, message->components, message->component_count)
		rose_write(components, *component);
	if (components->size)
		ber_put_constructed(content, COMPONENT_PORTION, components);
	return buffer_bytes(wrapped(BER_APPLICATION | message->type, content));
}

struct bytes tcap_transaction_id(TALLOC_CTX *owner, uint32_t serial)
{
	struct buffer *id = buffer_new(owner);

	buffer_add_big_endian(id, serial, LONGEST_TRANSACTION_ID);
	return buffer_bytes(id);
}

void tcap_transaction_take(TALLOC_CTX *owner, struct tcap_transaction *transaction,
                           const struct tcap_message *message)
{
	if (transaction->remote.size)
		return;
	transaction->remote = bytes_copy(owner, message->origin);
	if (message->type == TC_BEGIN && message->context)
		transaction->context = text_copy(owner, message->context);
}

struct tcap_message *tcap_transaction_next(TALLOC_CTX *owner, struct tcap_transaction *transaction,
                                           enum tcap_type type)
{
	struct tcap_message *message = tcap_new(owner, type);

	message->origin = transaction->local;
	message->destination = transaction->remote;
	message->context = transaction->context;
	transaction->context = NULL;
	return message;
}

struct tcap_message *tcap_refusal(TALLOC_CTX *owner, const struct tcap_message *message)
{
	if (message->origin.size == 0)
		return NULL;

	struct tcap_message *refusal = tcap_new(owner, TC_ABORT);

	refusal->destination = message->origin;
	refusal->abort_cause = message->type == TC_BEGIN ? ABORT_NO_RESOURCES : ABORT_UNKNOWN_TRANSACTION;
	return refusal;
}
