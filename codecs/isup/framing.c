/* The fixed, variable and optional parts of an ISUP message (Q.763 clause 1). */
#include "codecs/isup/isup.h"

enum {
	END_OF_OPTIONAL_PART = 0,
	ISUP_CIC_BITS = 12,
};

static const size_t cic_sizes[] = { [CIC_NONE] = 0, [CIC_ISUP] = 2, [CIC_BICC] = 4 };

/* Q.764 2.9.5: an unknown message is taken to have an optional part alone, which holds its instructions. */
static const struct message_layout unknown_layout = { .tail = TAIL_OPTIONAL_PART };

struct reader {
	struct bytes bytes;
	/* The next fixed parameter or pointer. */
	size_t offset;
	/* Just past all that has been read. */
	size_t end;
	struct isup_message *message;
	struct problem *problem;
};

static bool take(struct reader *reader, const struct element_layout *parameter, uint8_t code, size_t offset,
                 size_t size)
{
	if (offset + size > reader->bytes.size)
		return PROBLEM(reader->problem,
		               "offset %zu: %s needs %zu octets, but the message ends at offset %zu", offset,
		               parameter ? parameter->title : "an unknown parameter", size, reader->bytes.size);
	elements_append(reader->message->parameters, code, bytes_slice(reader->bytes, offset, size));
	if (offset + size > reader->end)
		reader->end = offset + size;
	return true;
}

static bool octet_at(const struct reader *reader, size_t offset, const char *what, size_t *octet)
{
	if (offset >= reader->bytes.size)
		return PROBLEM(reader->problem, "offset %zu: the message ends before %s", offset, what);
	*octet = reader->bytes.data[offset];
	return true;
}

/* Gives the offset that the next pointer leads to, or 0 for a null pointer. */
static bool follow_pointer(struct reader *reader, size_t pointers_end, size_t *target)
{
	const size_t at = reader->offset++;
	size_t pointer = 0;

	if (!octet_at(reader, at, "a pointer", &pointer))
		return false;
	*target = pointer ? at + pointer : 0;
	if (pointer && (*target < pointers_end || *target >= reader->bytes.size))
		return PROBLEM(reader->problem,
		               "offset %zu: a pointer leads to offset %zu, outside the parameters", at,
		               *target);
	return true;
}

static bool read_variable(struct reader *reader, const char *name, size_t pointers_end)
{
	const struct element_layout *parameter = catalogue_by_name(&isup_parameters, name);
	const struct element_list *parameters = reader->message->parameters;
	size_t start = 0;

	if (!follow_pointer(reader, pointers_end, &start))
		return false;
	if (!start)
		return PROBLEM(reader->problem, "offset %zu: the pointer to %s is zero", reader->offset - 1,
		               parameter->title);
	if (!take(reader, parameter, parameter->code, start + 1, reader->bytes.data[start]))
		return false;
	return element_check(&isup_parameters, &parameters->items[parameters->count - 1], reader->problem) ||
	       PROBLEM_IN(reader->problem, "offset %zu", start);
}

static bool read_optional_part(struct reader *reader, size_t pointers_end)
{
	size_t start = 0;
	size_t code = 0;
	size_t size = 0;

	if (!follow_pointer(reader, pointers_end, &start))
		return false;
	if (!start)
		return true;
	if (start < reader->end)
		return PROBLEM(reader->problem,
		               "offset %zu: the optional part starts within a mandatory parameter", start);
	for (size_t at = start; octet_at(reader, at, "the end of its optional part", &code); at += 2 + size) {
		if (code == END_OF_OPTIONAL_PART) {
			reader->message->empty_optional_part = at == start;
			reader->end = at + 1;
			return true;
		}
		if (!octet_at(reader, at + 1, "a parameter's length", &size) ||
		    !take(reader, catalogue_by_code(&isup_parameters, (uint8_t)code), (uint8_t)code, at + 2,
		          size))
			return false;
	}
	return false;
}

static size_t pointer_count(const struct message_layout *layout)
{
	size_t count = layout->tail == TAIL_OPTIONAL_PART;

	for (const char *const *name = layout->variable; *name; name++)
		count++;
	return count;
}

static bool read_parts(struct reader *reader, const struct message_layout *layout)
{
	for (const char *const *name = layout->fixed; *name; name++) {
		const struct element_layout *parameter = catalogue_by_name(&isup_parameters, *name);

		if (!take(reader, parameter, parameter->code, reader->offset, layout_minimum_size(parameter)))
			return false;
		reader->offset = reader->end;
	}

	const size_t pointers_end = reader->offset + pointer_count(layout);

	reader->end = pointers_end;
	for (const char *const *name = layout->variable; *name; name++)
		if (!read_variable(reader, *name, pointers_end))
			return false;
	return layout->tail != TAIL_OPTIONAL_PART || read_optional_part(reader, pointers_end);
}

bool isup_peek_cic(struct bytes bytes, enum cic_format format, uint32_t *cic)
{
	if (bytes.size < cic_sizes[format])
		return false;
	*cic = (uint32_t)read_little_endian(bytes.data, cic_sizes[format]);
	if (format == CIC_ISUP)
		*cic &= ISUP_HIGHEST_CIC;
	return true;
}

struct isup_message *isup_decode(TALLOC_CTX *owner, struct bytes bytes, enum cic_format format,
                                 struct problem *problem)
{
	const size_t body = cic_sizes[format] + 1;

	if (bytes.size < body) {
		problem_set(problem, "offset %zu: the message ends before its type", bytes.size);
		return NULL;
	}

	struct isup_message *message = NEW(owner, struct isup_message);
	struct reader reader = { bytes, body, body, message, problem };
	const struct message_layout *layout = isup_layout(bytes.data[body - 1]);

	isup_peek_cic(bytes, format, &message->cic);
	message->cic_spare = format == CIC_ISUP ? bytes.data[1] >> 4 : 0;
	message->type = bytes.data[body - 1];
	message->parameters = elements_new(message, &isup_parameters);
	if (layout) {
		if (!read_parts(&reader, layout)) {
			talloc_free(message);
			return NULL;
		}
		message->opaque = layout->tail == TAIL_OPAQUE;
	} else if (bytes.size == body || bytes.data[body] > 1 || !read_parts(&reader, &unknown_layout)) {
		message->parameters->count = 0;
		message->opaque = true;
		reader.end = body;
	}
	message->trailer = bytes_copy(message, bytes_from(bytes, reader.end));
	return message;
}

struct writer {
	const struct element_list *parameters;
	bool *written;
	struct buffer *out;
	struct problem *problem;
};

static const struct element *take_mandatory(const struct writer *writer, const char *name)
{
	const struct element_layout *layout = catalogue_by_name(&isup_parameters, name);

	for (size_t i = 0; i < writer->parameters->count; i++) {
		if (writer->parameters->items[i].code == layout->code) {
			writer->written[i] = true;
			return &writer->parameters->items[i];
		}
	}
	problem_set(writer->problem, "%s is mandatory", layout->title);
	return NULL;
}

static bool write_with_length(const struct writer *writer, const struct element *parameter)
{
	if (parameter->content->size > UINT8_MAX)
		return PROBLEM(writer->problem, "parameter %u is longer than %d octets", parameter->code,
		               UINT8_MAX);
	buffer_add_octet(writer->out, (unsigned)parameter->content->size);
	buffer_add(writer->out, buffer_bytes(parameter->content));
	return true;
}

static bool point_to_end(const struct writer *writer, size_t pointer)
{
	if (writer->out->size - pointer > UINT8_MAX)
		return PROBLEM(writer->problem, "the mandatory parameters are too long for a pointer");
	writer->out->data[pointer] = (uint8_t)(writer->out->size - pointer);
	return true;
}

static bool write_optional_part(const struct writer *writer, size_t pointer)
{
	if (!point_to_end(writer, pointer))
		return false;
	for (size_t i = 0; i < writer->parameters->count; i++) {
		if (writer->written[i])
			continue;
		buffer_add_octet(writer->out, writer->parameters->items[i].code);
		if (!write_with_length(writer, &writer->parameters->items[i]))
			return false;
	}
	buffer_add_octet(writer->out, END_OF_OPTIONAL_PART);
	return true;
}

static bool write_parts(const struct writer *writer, const struct isup_message *message,
                        const struct message_layout *layout)
{
	for (const char *const *name = layout->fixed; *name; name++) {
		const struct element *parameter = take_mandatory(writer, *name);

		if (!parameter)
			return false;
		buffer_add(writer->out, buffer_bytes(parameter->content));
	}

	size_t pointer = writer->out->size;

	buffer_resize(writer->out, pointer + pointer_count(layout));
	for (const char *const *name = layout->variable; *name; name++) {
		const struct element *parameter = take_mandatory(writer, *name);

		if (!parameter || !point_to_end(writer, pointer++) || !write_with_length(writer, parameter))
			return false;
	}
	if (writer->parameters->count == isup_mandatory_count(message) && !message->empty_optional_part)
		return true;
	if (layout->tail != TAIL_OPTIONAL_PART)
		return PROBLEM(writer->problem, "%s has no optional part", layout->name);
	return write_optional_part(writer, pointer);
}

bool isup_encode(TALLOC_CTX *owner, const struct isup_message *message, enum cic_format format,
                 struct bytes *bytes, struct problem *problem)
{
	const struct message_layout *layout = isup_layout(message->type);
	struct buffer *out = buffer_new(owner);
	const struct writer writer = {
		.parameters = message->parameters,
		.written = NEW_ARRAY(out, bool, message->parameters->count),
		.out = out,
		.problem = problem,
	};
	const uint32_t spare = format == CIC_ISUP ? (uint32_t)message->cic_spare << ISUP_CIC_BITS : 0;

	if (format == CIC_ISUP && message->cic > ISUP_HIGHEST_CIC)
		return PROBLEM(problem, "ISUP has no circuit %u", message->cic);
	buffer_add_little_endian(out, message->cic | spare, cic_sizes[format]);
	buffer_add_octet(out, message->type);
	if (!message->opaque && !write_parts(&writer, message, layout ? layout : &unknown_layout))
		return false;
	buffer_add(out, message->trailer);
	*bytes = buffer_bytes(out);
	return true;
}
