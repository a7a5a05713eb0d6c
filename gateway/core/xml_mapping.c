/* Between the Q.931 elements of ISUP and their PSTN XML twins, whose fields have the same names. */
#include "gateway/core/gateway.h"

void access_transport_to_xml(const struct field_list *isup, struct field_list *xml)
{
	const struct field *previous = NULL;

	EACH(field, isup->items, isup->count) {
		const char *own_name = text_after(field->name, "atp.");
		const char *name = own_name ? text_format(xml, "xml.%s", own_name) : NULL;

		if (!name || !field->numeric || !pstn_xml_has_field(name))
			continue;
		if (!previous || previous->instance != field->instance)
			fields_next_instance(xml);
		previous = field;
		fields_add_text(xml, name, field->text);
	}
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

void xml_to_access_transport(const struct field_list *xml, const char *element, struct isup_message *message)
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

void xml_add_progress(struct field_list *xml, enum progress_description description)
{
	EACH(field, xml->items, xml->count)
		if (text_equal(field->name, "xml.pi.description") &&
		    text_equal(field->text, text_of_number(xml, description)))
			return;
	fields_next_instance(xml);
	fields_add_number(xml, "xml.pi.coding_standard", CODING_ITU);
	fields_add_number(xml, "xml.pi.location", LOCATION_TRANSIT);
	fields_add_number(xml, "xml.pi.description", description);
}
