/* What must be passed on unchanged is not. */
#include "framework/core/sameness.h"
#include "framework/prove/derivation.h"

#include <string.h>

enum {
	/* The highest one would say that another octet follows, and so only make the element malformed. */
	FLIPPED_BIT = 0x01,
};

static bool starts_element(const struct field_list *fields, const struct field *field)
{
	return field->origin && (field == fields->items || field[-1].origin != field->origin);
}

static const struct field_origin *find_origin(const struct field_list *fields, const char *name, size_t index)
{
	EACH(field, fields->items, fields->count)
		if (starts_element(fields, field) && text_equal(field->origin->name, name) && index-- == 0)
			return field->origin;
	return NULL;
}

static bool is_home_of(const struct element *parameter, const char *name)
{
	const struct element_layout *layout = catalogue_by_code(&isup_parameters, parameter->code);

	return layout == catalogue_by_name(&isup_parameters, name);
}

static bool flip_octet(const struct fault *fault, struct wire_message *message)
{
	const struct isup_message *isup = message->sip ? message->content->isup : message->isup;
	const struct field_origin *origin =
		find_origin(wire_fields(message), fault->element, fault->occurrence);

	if (!isup || !origin || fault->offset >= origin->octets.size)
		return false;
	EACH(parameter, isup->parameters->items, isup->parameters->count) {
		uint8_t *start = is_home_of(parameter, fault->element)
		                         ? memmem(parameter->content->data, parameter->content->size,
		                                  origin->octets.data, origin->octets.size)
		                         : NULL;

		if (start) {
			start[fault->offset] ^= FLIPPED_BIT;
			return true;
		}
	}
	return false;
}

static void add_octet_faults(const struct accepted *accepted, const struct field_origin *origin)
{
	size_t occurrence = 0;

	while (find_origin(accepted->message->fields, origin->name, occurrence) != origin)
		occurrence++;
	for (size_t offset = 0; offset < origin->octets.size; offset++) {
		struct fault *fault = fault_add_edit(
			accepted, SOURCE_OCTETS,
			text_format(accepted->owner, "change octet %zu of %s%s in %s", offset + 1,
		                    occurrence ? "a later " : "", origin->name, accepted->message->name));

		fault->tamper = flip_octet;
		fault->element = text_copy(accepted->owner, origin->name);
		fault->occurrence = occurrence;
		fault->offset = offset;
	}
}

/* With one of these changed, it would no longer be that message of that call. */
static bool identifies_message(const char *field)
{
	static const char *const fields[] = { "method", "status",  "request_uri", "Call-ID", "From",
		                              "To",     "Contact", "From.tag",    "To.tag",  "Max-Forwards" };

	return text_list_has(TEXT_LIST_OF(fields), field);
}

/* A whole header is removed, since a character changed in it would mostly break its syntax. */
static void add_field_fault(const struct accepted *accepted, const struct field *field)
{
	const bool is_header = field_is_header(field->name) && !strchr(field->name, '.');
	struct fault *fault =
		fault_add_edit(accepted, SOURCE_OCTETS,
	                       text_format(accepted->owner, is_header ? "remove %s from %s" : "change %s in %s",
	                                   field->name, accepted->message->name));

	*PUSH(accepted->owner, fault->edits.items, fault->edits.count) = (struct fault_edit){
		.edit = { text_copy(accepted->owner, field->name), NULL, EDIT_EVERY },
		.any_other_value = !is_header,
	};
	/* Some fields only describe others, and cannot be written. */
	fault->may_not_apply = true;
}

static void visit(const struct accepted *accepted, const struct term *term)
{
	const struct field_list *fields = accepted->message->fields;

	for (size_t i = 0; term->kind == TERM_ALL && i < term->count; i++)
		visit(accepted, &term->parts[i]);
	if (term->kind != TERM_UNCHANGED)
		return;
	EACH(field, fields->items, fields->count) {
		if (!sameness_covers_octets(term, field)) {
			if (sameness_covers(term, field) && !identifies_message(field->name))
				add_field_fault(accepted, field);
		} else if (starts_element(fields, field)) {
			add_octet_faults(accepted, field->origin);
		}
	}
}

void faults_from_sameness(const struct accepted *accepted)
{
	visit(accepted, accepted->terms);
}
