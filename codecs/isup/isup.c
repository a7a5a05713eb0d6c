#include "codecs/isup/isup.h"

#include "base/text.h"
#include "codecs/isup/bearer_control.h"

#include <limits.h>
#include <string.h>

enum cic_format cic_format_of(enum user_part user_part)
{
	return user_part == USER_PART_BICC ? CIC_BICC : CIC_ISUP;
}

const struct message_layout *isup_layout(uint8_t type)
{
	for (const struct message_layout *layout = isup_messages; layout->name; layout++)
		if (layout->type == type)
			return layout;
	return NULL;
}

const struct message_layout *isup_layout_by_name(const char *name)
{
	for (const struct message_layout *layout = isup_messages; layout->name; layout++)
		if (text_equal(layout->name, name))
			return layout;
	return NULL;
}

const char *isup_type_name(TALLOC_CTX *owner, uint8_t type)
{
	const struct message_layout *layout = isup_layout(type);

	return layout ? layout->name : text_format(owner, "unknown_%u", type);
}

struct isup_message *isup_new(TALLOC_CTX *owner, uint8_t type, uint32_t cic)
{
	const struct message_layout *layout = isup_layout(type);
	struct isup_message *message = NEW(owner, struct isup_message);
	struct problem problem;

	message->type = type;
	message->cic = cic;
	message->parameters = elements_new(message, &isup_parameters);
	for (size_t i = 0; layout && layout->fixed[i]; i++)
		edit_must_succeed(elements_add(message->parameters, layout->fixed[i], &problem), &problem);
	for (size_t i = 0; layout && layout->variable[i]; i++)
		edit_must_succeed(elements_add(message->parameters, layout->variable[i], &problem), &problem);
	return message;
}

size_t isup_mandatory_count(const struct isup_message *message)
{
	const struct message_layout *layout = isup_layout(message->type);
	size_t count = 0;

	for (size_t i = 0; layout && layout->fixed[i]; i++)
		count++;
	for (size_t i = 0; layout && layout->variable[i]; i++)
		count++;
	return count;
}

bool isup_check(const struct isup_message *message, struct problem *problem)
{
	EACH(parameter, message->parameters->items, message->parameters->count)
		if (!element_check(&isup_parameters, parameter, problem))
			return false;
	return true;
}

struct field_list *isup_fields(TALLOC_CTX *owner, const struct isup_message *message)
{
	struct field_list *fields = fields_new(owner);

	elements_describe(message->parameters, fields);
	bearer_control_describe(message->parameters, fields);
	if (message->trailer.size) {
		fields_next_instance(fields);
		fields_add_text(fields, message->opaque ? "content" : "trailer",
		                bytes_to_hex(fields, message->trailer));
	}
	return fields;
}

bool isup_edit(struct isup_message *message, const struct field_edit *edit, struct problem *problem)
{
	if (bearer_control_has_field(edit->name))
		return bearer_control_edit(message->parameters, edit, problem);
	if (!edit->text)
		return elements_remove(message->parameters, edit->name, problem);
	return elements_set(message->parameters, edit->name, edit->text, edit->scope, problem);
}

void isup_put_text(struct isup_message *message, const char *name, const char *text)
{
	struct problem problem;

	edit_must_succeed(isup_edit(message, &(struct field_edit){ name, text, EDIT_LAST }, &problem),
	                  &problem);
}

void isup_put(struct isup_message *message, const char *name, long number)
{
	isup_put_text(message, name, text_of_number(message, number));
}

void isup_add_optional_parameters(struct isup_message *message, const struct isup_message *source)
{
	for (size_t i = isup_mandatory_count(source); i < source->parameters->count; i++)
		elements_append(message->parameters, source->parameters->items[i].code,
		                buffer_bytes(source->parameters->items[i].content));
}

struct isup_message *isup_copy(TALLOC_CTX *owner, const struct isup_message *original)
{
	struct isup_message *copy = NEW(owner, struct isup_message);

	*copy = *original;
	copy->parameters = elements_new(copy, &isup_parameters);
	copy->trailer = bytes_copy(copy, original->trailer);
	EACH(parameter, original->parameters->items, original->parameters->count)
		elements_append(copy->parameters, parameter->code, buffer_bytes(parameter->content));
	return copy;
}

struct bytes isup_parameter(const struct isup_message *message, uint8_t code)
{
	EACH(parameter, message->parameters->items, message->parameters->count)
		if (parameter->code == code)
			return buffer_bytes(parameter->content);
	return (struct bytes){ 0 };
}

bool isup_is_encapsulated(uint8_t type)
{
	static const uint8_t local[] = { SAM, COT,  CCR, LPA,  RSC, GRS, GRA,  BLO, BLA, UBL, UBA,
		                         CGB, CGBA, CGU, CGUA, CQM, CQR, UCIC, OLM, UPT, UPA, SGM };

	return !memchr(local, type, sizeof(local));
}

char *isup_group_status(TALLOC_CTX *owner, unsigned range, uint32_t circuits)
{
	struct buffer *status = buffer_new(owner);

	buffer_add_little_endian(status, circuits, sizeof(circuits));
	buffer_resize(status, range / CHAR_BIT + 1);
	return bytes_to_hex(owner, buffer_bytes(status));
}

bool isup_group_status_has(const char *status, unsigned offset)
{
	/* The low half of an octet is its second hex digit. */
	const size_t digit = offset / 4 ^ 1;

	return status && digit < strlen(status) && (unsigned)hex_digit_value(status[digit]) >> offset % 4 & 1;
}
