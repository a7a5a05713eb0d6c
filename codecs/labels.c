#include "codecs/labels.h"

#include "codecs/isup/bearer_control.h"
#include "codecs/isup/value_names.h"
#include "codecs/sip/sip_fields.h"
#include "codecs/tcap/completion.h"

#include <string.h>

static bool names_an_isup_element(const char *name)
{
	const struct catalogue *catalogue =
		text_after(name, q931_elements.prefix) ? &q931_elements : &isup_parameters;
	const struct element_layout *layout = catalogue_by_name(catalogue, name);

	return layout && text_equal(name + strlen(catalogue->prefix), layout->name);
}

bool field_name_exists(const char *name)
{
	static const char *const others[] = { "status",       "method",    "request_uri", "sdp",
		                              "session_info", "body.type", "isup" };

	EACH(other, others, COUNT_OF(others))
		if (field_is_within(name, *other))
			return true;
	return field_is_header(name) || pstn_xml_has_field(name) || document_has_field(name) ||
	       completion_has_field(name) || bearer_control_has_field(name) ||
	       catalogue_field(&isup_parameters, name) || names_an_isup_element(name);
}

static const char *label_of(TALLOC_CTX *owner, const char *name, long number)
{
	const char *in_xml = text_after(name, "xml.");

	if (text_equal(name, "status"))
		return number <= STATUS_HIGHEST ? status_phrase((int)number) : NULL;
	if (text_equal(name, "Reason.cause"))
		return value_name_of(cause_names, number);
	if (text_equal(name, ISUP_TYPE_FIELD))
		return isup_type_name(owner, (uint8_t)number);
	if (text_equal(name, "bat.action"))
		return value_name_of(bearer_action_names, number);
	if (text_equal(name, "component.kind"))
		return value_name_of(component_kind_names, number);
	if (text_equal(name, "component.operation") || text_equal(name, "component.error"))
		return value_name_of(completion_code_names, number);

	const struct field_layout *layout = catalogue_field(
		&isup_parameters, in_xml ? text_format(owner, "%s%s", q931_elements.prefix, in_xml) : name);

	return layout ? value_name_of(layout->values, number) : NULL;
}

const char *field_value_text(TALLOC_CTX *owner, const char *name, const char *value)
{
	long number = 0;
	const char *label = text_to_number(value, &number) ? label_of(owner, name, number) : NULL;

	if (label)
		return text_format(owner, "%s (%s)", value, label);
	return *value ? value : "empty";
}
