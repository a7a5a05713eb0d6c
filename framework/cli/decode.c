#include "base/file.h"
#include "codecs/body/content.h"
#include "codecs/labels.h"
#include "codecs/sip/sipmsg.h"
#include "framework/cli/command.h"

#include <stdio.h>
#include <string.h>

static bool parse_format(const char *name, enum cic_format *format, struct problem *problem)
{
	static const char *const names[] = { [CIC_NONE] = "none", [CIC_ISUP] = "isup", [CIC_BICC] = "bicc" };

	for (*format = CIC_NONE; *format <= CIC_BICC; ++*format)
		if (text_equal(name ? name : "isup", names[*format]))
			return true;
	return PROBLEM(problem, "--cic takes none, isup or bicc, not \"%s\"", name);
}

/* A file is a SIP message, hex, or the bytes themselves. */
static bool read_input(struct invocation *invocation, struct bytes *bytes, struct problem *problem)
{
	const char *operand = text_join(invocation, invocation->operands, " ");
	struct problem not_hex;
	struct bytes text;

	if (!*operand)
		return PROBLEM(problem, "decode needs a message in hex, or a file");
	if (!file_exists(operand))
		return bytes_from_hex(invocation, operand, bytes, &not_hex) ||
		       PROBLEM(problem, "\"%.100s\" is no file, and no hex: %s", operand, not_hex.text);
	if (!file_read(invocation, operand, bytes, problem))
		return false;
	if (file_read_text(invocation, operand, &text, &not_hex) && !memchr(text.data, '\0', text.size))
		bytes_from_hex(invocation, bytes_to_text(invocation, text), bytes, &not_hex);
	return true;
}

static bool looks_like_sip(struct bytes bytes)
{
	return bytes_find(bytes, "SIP/2.0") < bytes.size;
}

static bool extract_isup_part(TALLOC_CTX *owner, struct bytes *bytes, struct problem *problem)
{
	const struct sipmsg *message = sipmsg_parse(owner, *bytes, problem);
	struct mime_parts parts = { 0 };
	struct bytes body;

	if (!message)
		return PROBLEM_IN(problem, "malformed SIP message");
	/* Saving a message as text often changes its length. */
	if (!sipmsg_bounded_body(message, &body, problem) || sipmsg_has_excess(message))
		body = message->body;
	if (!mime_split(owner, message->headers, body, &parts, problem))
		return PROBLEM_IN(problem, "malformed SIP message");
	EACH(part, parts.items, parts.count) {
		if (mime_part_is(part, ISUP_BODY_TYPE)) {
			*bytes = part->content;
			return true;
		}
	}
	return PROBLEM(problem, "the SIP message has no " ISUP_BODY_TYPE " part");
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
		printf("  %-34s %s\n", field->name, field_value_text(scratch, field->name, field->text));
}

static enum exit_status decode(struct invocation *invocation)
{
	enum cic_format format = CIC_ISUP;
	struct problem problem;
	struct bytes bytes;

	if (!parse_format(invocation->cic, &format, &problem) || !read_input(invocation, &bytes, &problem))
		return complain(EXIT_USAGE, &problem);
	if (looks_like_sip(bytes)) {
		format = CIC_NONE;
		if (!extract_isup_part(invocation, &bytes, &problem))
			return complain(EXIT_NOT_PASSED, &problem);
	}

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
