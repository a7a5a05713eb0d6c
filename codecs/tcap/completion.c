#include "codecs/tcap/completion.h"

#include "base/text.h"
#include "codecs/isup/isup.h"

#define KIND "component.kind"
#define INVOKE_ID "component.invoke_id"
#define OPERATION "component.operation"
#define ERROR "component.error"
#define RETAIN_SUPPORTED "component.retain_supported"

/* For a value that stands for no code. */
#define SPARE_CODE "127"

enum {
	BER_TRUE = -1,
};

const struct value_name component_kind_names[] = {
	{ ROSE_INVOKE, "invoke" }, { ROSE_RETURN_RESULT, "result" },          { ROSE_RETURN_ERROR, "error" },
	{ ROSE_REJECT, "reject" }, { ROSE_PARTIAL_RESULT, "partial result" }, { 0 },
};

const struct value_name completion_code_names[] = {
	{ CCBS_REQUEST, "CCBS request" },
	{ CCBS_CANCEL, "CCBS cancel" },
	{ CCBS_SUSPEND, "CCBS suspend" },
	{ CCBS_RESUME, "CCBS resume" },
	{ REMOTE_USER_FREE, "remote user free" },
	{ CCNR_REQUEST, "CCNR request" },
	{ SHORT_TERM_DENIAL, "short-term denial" },
	{ LONG_TERM_DENIAL, "long-term denial" },
	{ 0 },
};

static const struct value_name identifiers[] = {
	{ CCBS_REQUEST, "0.0.17.733.3.1.1" },
	{ CCBS_CANCEL, "0.0.17.733.3.1.2" },
	{ CCBS_SUSPEND, "0.0.17.733.3.1.3" },
	{ CCBS_RESUME, "0.0.17.733.3.1.4" },
	{ REMOTE_USER_FREE, "0.0.17.733.3.1.5" },
	{ SHORT_TERM_DENIAL, "0.0.17.733.3.1.6" },
	{ LONG_TERM_DENIAL, "0.0.17.733.3.1.7" },
	{ CCNR_REQUEST, "0.0.17.733.5.1.1" },
	{ 0 },
};

/* The ISUP parameters of a request, in their order. The retain flag follows the first. */
static const struct tagged_parameter {
	const char *name;
	unsigned tag;
} request_parameters[] = { { "called", BER_OCTETS },
	                   { "usi", BER_CONTEXT | 1 },
	                   { "calling", BER_CONTEXT | 2 } };

static uint8_t code_of(const struct tagged_parameter *parameter)
{
	return catalogue_by_name(&isup_parameters, parameter->name)->code;
}

struct completion *completion_new(TALLOC_CTX *owner, enum rose_kind kind, enum completion_code code)
{
	struct completion *completion = NEW(owner, struct completion);

	completion->kind = kind;
	completion->code = code;
	completion->parameters = elements_new(completion, &isup_parameters);
	return completion;
}

bool completion_is_request(const struct completion *completion)
{
	return completion->code == CCBS_REQUEST || completion->code == CCNR_REQUEST;
}

struct completion *completion_read(TALLOC_CTX *owner, const struct rose_component *component,
                                   struct problem *problem)
{
	struct completion *completion = completion_new(
		owner, component->kind, (enum completion_code)value_of_name(identifiers, component->code, 0));
	struct bytes rest = component->argument;
	struct ber argument;
	long retain = 0;

	completion->invoke_id = component->invoke_id;
	/* The numbers are read whatever the code, so that a wrong operation still finds its call. */
	if (rest.size == 0)
		return completion;
	if (!ber_take(&rest, &argument, problem))
		return NULL;
	ber_number(ber_child(completion, &argument, BER_BOOLEAN), &retain);
	completion->retain_supported = retain;
	EACH(parameter, request_parameters, COUNT_OF(request_parameters)) {
		const struct ber *value = ber_child(completion, &argument, parameter->tag);

		if (value && !element_check(&isup_parameters,
		                            elements_append(completion->parameters, code_of(parameter),
		                                            ber_octets(completion, value)),
		                            problem))
			return NULL;
	}
	return completion;
}

static struct bytes request_argument(TALLOC_CTX *owner, const struct completion *completion)
{
	struct buffer *argument = buffer_new(owner);
	struct buffer *parts = buffer_new(argument);

	EACH(parameter, request_parameters, COUNT_OF(request_parameters)) {
		EACH(element, completion->parameters->items, completion->parameters->count)
			if (element->code == code_of(parameter))
				ber_put(parts, parameter->tag, buffer_bytes(element->content));
		if (parameter == request_parameters)
			ber_put_number(parts, BER_BOOLEAN, completion->retain_supported ? BER_TRUE : 0);
	}
	ber_put_constructed(argument, BER_SEQUENCE, parts);
	return buffer_bytes(argument);
}

void completion_write(const struct completion *completion, struct tcap_message *message)
{
	const char *identifier = value_name_of(identifiers, completion->code);

	*PUSH(message, message->components, message->component_count) = (struct rose_component){
		.kind = completion->kind,
		.invoke_id = completion->invoke_id,
		.code = identifier ? identifier : SPARE_CODE,
		.argument = completion_is_request(completion) || completion->parameters->count
		                    ? request_argument(message, completion)
		                    : (struct bytes){ 0 },
	};
}

bool completion_has_field(const char *name)
{
	static const char *const names[] = { "component", KIND, INVOKE_ID, OPERATION, ERROR, RETAIN_SUPPORTED };

	return text_list_has(TEXT_LIST_OF(names), name);
}

bool completion_edit(struct completion *completion, const struct field_edit *edit, struct problem *problem)
{
	long value = 0;

	if (!completion_has_field(edit->name))
		return edit->text ? elements_set(completion->parameters, edit->name, edit->text, edit->scope,
		                                 problem)
		                  : elements_remove(completion->parameters, edit->name, problem);
	if (!text_to_number(edit->text, &value) || value > INT8_MAX)
		return PROBLEM(problem, "%s takes a number up to 127", edit->name);
	if (text_equal(edit->name, KIND))
		completion->kind = (enum rose_kind)value;
	else if (text_equal(edit->name, INVOKE_ID))
		completion->invoke_id = (int8_t)value;
	else if (text_equal(edit->name, RETAIN_SUPPORTED))
		completion->retain_supported = value;
	else
		completion->code = (enum completion_code)value;
	return true;
}

static void describe(const struct completion *completion, const char *code, struct field_list *fields)
{
	const char *name = completion->kind == ROSE_RETURN_ERROR ? ERROR : OPERATION;

	fields_next_instance(fields);
	fields_add_number(fields, KIND, completion->kind);
	fields_add_number(fields, INVOKE_ID, completion->invoke_id);
	if (completion->code)
		fields_add_number(fields, name, completion->code);
	else if (code)
		fields_add_text(fields, name, text_format(fields, "the unknown code %s", code));
	if (completion_is_request(completion) || completion->kind == ROSE_RETURN_RESULT)
		fields_add_number(fields, RETAIN_SUPPORTED, completion->retain_supported);
	elements_describe(completion->parameters, fields);
}

struct field_list *completion_fields(TALLOC_CTX *owner, const struct tcap_message *message,
                                     struct problem *problem)
{
	struct field_list *fields = fields_new(owner);

	EACH(component, message->components, message->component_count) {
		const struct completion *completion = completion_read(fields, component, problem);

		if (!completion)
			return NULL;
		describe(completion, component->code, fields);
	}
	return fields;
}
