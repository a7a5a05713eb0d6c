#include "codecs/labels.h"
#include "framework/cli/command.h"
#include "framework/cli/decode_input.h"

#include <stdio.h>

static bool parse_format(const char *name, enum cic_format *format, struct problem *problem)
{
	static const char *const names[] = { [CIC_NONE] = "none", [CIC_ISUP] = "isup", [CIC_BICC] = "bicc" };

	for (*format = CIC_NONE; *format <= CIC_BICC; ++*format)
		if (text_equal(name ? name : "isup", names[*format]))
			return true;
	return PROBLEM(problem, "--cic takes none, isup or bicc, not \"%s\"", name);
}

/* The second occurrence of a field is "name[2]". */
static json_t *fields_json(TALLOC_CTX *scratch, const struct field_list *fields)
{
	json_t *object = json_object();

	EACH(field, fields->items, fields->count) {
		const char *key = field->name;
		long number = 0;

		for (unsigned occurrence = 2; json_object_get(object, key); occurrence++)
			key = text_format(scratch, "%s[%u]", field->name, occurrence);
		json_object_set_new(object, key,
		                    field->numeric && text_to_number(field->text, &number)
		                            ? json_integer(number)
		                            : json_string(field->text));
	}
	return object;
}

static void print_text(TALLOC_CTX *scratch, const struct isup_message *message, enum cic_format format)
{
	const struct message_layout *layout = isup_layout(message->type);
	const struct field_list *fields = isup_fields(scratch, message);

	printf("%s (%s)", isup_type_name(scratch, message->type), layout ? layout->title : "not in Q.763");
	if (format != CIC_NONE)
		printf(", circuit %u", message->cic);
	putchar('\n');
	EACH(field, fields->items, fields->count)
		printf("  %-34s %s\n", field->name,
		       text_printable(scratch, field_value_text(scratch, field->name, field->text)));
}

/* Nearly any octets can be read as some message; what is left over shows that they were none. */
static bool check_all_was_read(const struct isup_message *message, size_t skipped, struct problem *problem)
{
	if (!isup_layout(message->type))
		return PROBLEM(problem, "Q.763 has no message type %u", message->type);
	if (message->trailer.size && !message->opaque)
		return PROBLEM(problem, "%zu octets follow the end of the message", message->trailer.size);
	return !skipped || PROBLEM(problem, "its pointers leave octets out, or use some twice");
}

static enum exit_status decode(struct invocation *invocation)
{
	enum cic_format format = CIC_ISUP;
	struct problem problem;
	struct bytes bytes;

	if (!parse_format(invocation->cic, &format, &problem) ||
	    !decode_read_operand(invocation, text_join(invocation, invocation->operands, " "), &bytes,
	                         &problem))
		return complain(EXIT_USAGE, &problem);
	if (!decode_unwrap(invocation, &bytes, &format, &problem))
		return complain(EXIT_NOT_PASSED, &problem);

	const size_t given_size = bytes.size;
	const struct isup_message *message = isup_decode(invocation, bytes, format, &problem);

	if (!message || !isup_encode(invocation, message, format, &bytes, &problem)) {
		problem_prefix(&problem, "malformed message");
		return complain(EXIT_NOT_PASSED, &problem);
	}
	if (invocation->given & OPTION_JSON)
		print_json(json_pack("{s:s, s:o, s:o, s:s}", "type", isup_type_name(invocation, message->type),
		                     "cic", format == CIC_NONE ? json_null() : json_integer(message->cic),
		                     "fields", fields_json(invocation, isup_fields(invocation, message)),
		                     "encoded", bytes_to_hex(invocation, bytes)));
	else
		print_text(invocation, message, format);
	if (!check_all_was_read(message, given_size - bytes.size, &problem)) {
		problem_prefix(&problem,
		               "this may be misread, so check --cic and where the message starts and ends");
		return complain(EXIT_NOT_PASSED, &problem);
	}
	if (!isup_check(message, &problem)) {
		problem_prefix(&problem, "warning: an optional parameter is shown in hex");
		complain(EXIT_ALL_PASSED, &problem);
	}
	return EXIT_ALL_PASSED;
}

const struct command decode_command = {
	.name = "decode",
	.operands = "[--cic none|isup|bicc] [--json] HEX|FILE",
	.summary = "Decode an ISUP or BICC message, or the ISUP part of a SIP message",
	.options = OPTION_CIC | OPTION_JSON,
	.run = decode,
};
