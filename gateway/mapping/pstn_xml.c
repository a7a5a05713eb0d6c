#include "gateway/mapping/pstn_xml.h"

void isup_parameter_to_xml(const struct field_list *isup, const char *from, const char *to,
                           struct field_list *xml)
{
	const struct field *previous = NULL;

	EACH(field, isup->items, isup->count) {
		const char *own_name =
			field_is_within(field->name, from) ? text_after(field->name, from) : NULL;
		const char *name = own_name ? text_format(xml, "%s%s", to, own_name) : NULL;

		if (!name || !field->numeric || !pstn_xml_has_field(name))
			continue;
		if (!previous || previous->instance != field->instance)
			fields_next_instance(xml);
		previous = field;
		fields_add_text(xml, name, field->text);
	}
}

const struct field_list *xml_in(const struct config *config, const struct received *received)
{
	return config->options.pstn_xml && received->content ? received->content->pstn : NULL;
}

void access_transport_to_xml(const struct field_list *isup, struct field_list *xml)
{
	isup_parameter_to_xml(isup, "atp", "xml", xml);
}

void xml_element_to_isup(const struct field_list *occurrence, const char *from, const char *to,
                         struct isup_message *message)
{
	enum edit_scope scope = EDIT_APPEND;
	struct problem no_such_field;

	EACH(field, occurrence->items, occurrence->count) {
		const struct field_edit edit = {
			text_format(message, "%s%s", to, text_after(field->name, from)), field->text, scope
		};

		if (field->numeric && isup_edit(message, &edit, &no_such_field))
			scope = EDIT_LAST;
	}
}

static void element_to_access_transport(const struct field_list *xml, const char *element,
                                        struct isup_message *message)
{
	const char *from = text_format(message, "xml.%s", element);
	const struct field_list *occurrence = NULL;

	for (size_t i = 0; xml && (occurrence = fields_occurrence(message, xml, from, i)); i++) {
		const long description = fields_number(occurrence, "xml.pi.description");

		/* These two stand for call indicators, and have no Q.931 coding. */
		if (description != PROGRESS_ORIGIN_ISDN && description != PROGRESS_DESTINATION_ISDN)
			xml_element_to_isup(occurrence, from, text_format(message, "atp.%s", element), message);
	}
}

void xml_to_access_transport(const struct field_list *xml, struct isup_message *message)
{
	element_to_access_transport(xml, "pi", message);
	element_to_access_transport(xml, "llc", message);
	element_to_access_transport(xml, "hlc", message);
}

void callee_xml_to_access_transport(const struct field_list *xml, const struct field_list *iam,
                                    struct isup_message *message)
{
	/* The callee's bearer is news only to a caller that left it the choice. */
	if (fields_number(iam, "tmr") == MEDIUM_64K_PREFERRED)
		element_to_access_transport(xml, "bc", message);
	xml_to_access_transport(xml, message);
}

bool xml_has_progress(const struct field_list *xml, enum progress_description description)
{
	long stated = 0;

	for (size_t i = 0; xml && i < xml->count; i++)
		if (text_equal(xml->items[i].name, "xml.pi.description") &&
		    text_to_number(xml->items[i].text, &stated) && stated == description)
			return true;
	return false;
}

void xml_add_progress(struct field_list *xml, enum progress_description description)
{
	if (xml_has_progress(xml, description))
		return;
	fields_next_instance(xml);
	fields_add_number(xml, "xml.pi.coding_standard", CODING_ITU);
	fields_add_number(xml, "xml.pi.location", LOCATION_TRANSIT);
	fields_add_number(xml, "xml.pi.description", description);
}
