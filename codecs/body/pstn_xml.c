#include "codecs/body/pstn_xml.h"

#include "base/text.h"
#include "codecs/body/xml.h"

#include <stdlib.h>
#include <string.h>

/* A value is a string of `bits` binary digits, two levels below its element. */
struct pstn_leaf {
	const char *field;
	const char *octet;
	const char *tag;
	unsigned bits;
};

struct pstn_element {
	const char *field;
	const char *tag;
	/* Put before each leaf's octet name. */
	const char *octet_prefix;
	const struct pstn_leaf *leaves;
};

static const struct pstn_leaf bearer_leaves[] = {
	{ "coding_standard", "3", "CodingStandard", 2 },
	{ "transfer_capability", "3", "InformationTransferCapability", 5 },
	{ "transfer_mode", "4", "TransferMode", 2 },
	{ "transfer_rate", "4", "InformationTransferRate", 5 },
	{ "layer1_identification", "5", "Layer1Identification", 2 },
	{ "layer1_protocol", "5", "UserInfoLayer1Protocol", 5 },
	{ "layer2_identification", "6", "Layer2Identification", 2 },
	{ "layer2_protocol", "6", "UserInfoLayer2Protocol", 5 },
	{ "layer3_identification", "7", "Layer3Identification", 2 },
	{ "layer3_protocol", "7", "UserInfoLayer3Protocol", 5 },
	{ 0 },
};

static const struct pstn_leaf high_layer_leaves[] = {
	{ "coding_standard", "3", "CodingStandard", 2 },
	{ "interpretation", "3", "Interpretation", 3 },
	{ "presentation_method", "3", "PresentationMethod", 2 },
	{ "characteristics", "4", "HighLayerCharacteristics", 7 },
	{ "extended_characteristics", "4aMaintenance", "HighLayerCharacteristics", 7 },
	{ 0 },
};

static const struct pstn_leaf progress_leaves[] = {
	{ "coding_standard", "3", "CodingStandard", 2 },
	{ "location", "3", "Location", 4 },
	{ "description", "4", "ProgressDescription", 7 },
	{ 0 },
};

static const struct pstn_leaf no_leaves[] = { { 0 } };

/* In the order of the schema. */
static const struct pstn_element elements[] = {
	{ "xml.bc", "BearerCapability", "BCoctet", bearer_leaves },
	{ "xml.hlc", "HighLayerCompatibility", "HLOctet", high_layer_leaves },
	{ "xml.llc", "LowLayerCompatibility", "LLOctet", bearer_leaves },
	{ "xml.pi", "ProgressIndicator", "ProgressOctet", progress_leaves },
	{ "xml.sending_complete", "SendingCompleteIndication", "", no_leaves },
};

/* The spellings of ETSI's earlier schema, which are read but never written. */
static const struct {
	const char *earlier;
	const char *tag;
} earlier_tags[] = {
	{ "PSTN-transit", "PSTN" },
	{ "BearerInfomationElement", "BearerCapability" },
	{ "InformationTransferCabability", "InformationTransferCapability" },
};

static bool has_tag(const struct xml_node *node, const char *tag)
{
	const char *name = node->name;

	EACH(spelling, earlier_tags, COUNT_OF(earlier_tags))
		if (text_equal(name, spelling->earlier))
			name = spelling->tag;
	return text_equal_any_case(name, tag);
}

static const struct xml_node *child_with_tag(const struct xml_node *parent, const char *tag)
{
	if (!parent)
		return NULL;
	EACH(child, parent->children, parent->child_count)
		if (has_tag(*child, tag))
			return *child;
	return NULL;
}

static const char *leaf_field(TALLOC_CTX *owner, const struct pstn_element *element,
                              const struct pstn_leaf *leaf)
{
	return text_format(owner, "%s.%s", element->field, leaf->field);
}

static bool read_element(const struct xml_node *node, const struct pstn_element *element,
                         struct field_list *fields, struct problem *problem)
{
	const size_t count_before = fields->count;

	fields_next_instance(fields);
	for (const struct pstn_leaf *leaf = element->leaves; leaf->field; leaf++) {
		const char *octet = text_format(fields, "%s%s", element->octet_prefix, leaf->octet);
		const struct xml_node *value = child_with_tag(child_with_tag(node, octet), leaf->tag);

		if (!value)
			continue;

		const char *bits = value->text;

		if (strlen(bits) != leaf->bits || strspn(bits, "01") != leaf->bits)
			return PROBLEM(problem, "PSTN XML: %s is \"%.20s\", not %u binary digits", leaf->tag,
			               bits, leaf->bits);
		fields_add_number(fields, leaf_field(fields, element, leaf), strtol(bits, NULL, 2));
	}
	if (fields->count == count_before)
		fields_add_text(fields, element->field, "");
	return true;
}

static bool read_root(const struct xml_node *root, struct field_list *fields, struct problem *problem)
{
	if (!has_tag(root, "PSTN"))
		return PROBLEM(problem, "PSTN XML: the root element is not PSTN");
	EACH(node, root->children, root->child_count)
		EACH(element, elements, COUNT_OF(elements))
			if (has_tag(*node, element->tag) && !read_element(*node, element, fields, problem))
				return false;
	return true;
}

struct field_list *pstn_xml_parse(TALLOC_CTX *owner, struct bytes text, struct problem *problem)
{
	struct field_list *fields = fields_new(owner);
	const struct xml_node *root = xml_parse(fields, text, "PSTN XML", problem);

	if (root && read_root(root, fields, problem))
		return fields;
	talloc_free(fields);
	return NULL;
}

static void write_element(const struct pstn_element *element, const struct field_list *occurrence,
                          struct buffer *out)
{
	const char *open_octet = NULL;

	buffer_printf(out, "<%s>", element->tag);
	for (const struct pstn_leaf *leaf = element->leaves; leaf->field; leaf++) {
		const long value = fields_number(occurrence, leaf_field(out, element, leaf));

		if (value == FIELD_ABSENT)
			continue;
		if (!text_equal(open_octet, leaf->octet)) {
			if (open_octet)
				buffer_printf(out, "</%s%s>", element->octet_prefix, open_octet);
			open_octet = leaf->octet;
			buffer_printf(out, "<%s%s>", element->octet_prefix, open_octet);
		}
		buffer_printf(out, "<%s>", leaf->tag);
		for (unsigned bit = leaf->bits; bit-- > 0;)
			buffer_add_octet(out, value >> bit & 1 ? '1' : '0');
		buffer_printf(out, "</%s>", leaf->tag);
	}
	if (open_octet)
		buffer_printf(out, "</%s%s>", element->octet_prefix, open_octet);
	buffer_printf(out, "</%s>\r\n", element->tag);
}

struct bytes pstn_xml_encode(TALLOC_CTX *owner, const struct field_list *fields)
{
	struct buffer *out = buffer_new(owner);

	buffer_printf(out, "<?xml version=\"1.0\" encoding=\"utf-8\"?>\r\n<PSTN xmlns=\"" PSTN_XML_NAMESPACE
	                   "\">\r\n");
	EACH(element, elements, COUNT_OF(elements)) {
		const struct field_list *occurrence = NULL;

		for (size_t i = 0; (occurrence = fields_occurrence(out, fields, element->field, i)); i++)
			write_element(element, occurrence, out);
	}
	buffer_printf(out, "</PSTN>\r\n");
	return buffer_bytes(out);
}

static const struct pstn_element *element_of(const char *name)
{
	EACH(element, elements, COUNT_OF(elements))
		if (field_is_within(name, element->field))
			return element;
	return NULL;
}

static const struct pstn_leaf *leaf_of(const struct pstn_element *element, const char *name)
{
	for (const struct pstn_leaf *leaf = element->leaves; leaf->field; leaf++)
		if (text_equal(text_after(name + strlen(element->field), "."), leaf->field))
			return leaf;
	return NULL;
}

bool pstn_xml_has_field(const char *name)
{
	const struct pstn_element *element = element_of(name);

	return text_equal(name, "xml") ||
	       (element && (text_equal(name, element->field) || leaf_of(element, name)));
}

static unsigned last_instance(const struct field_list *fields, const char *scope)
{
	unsigned instance = 0;

	EACH(field, fields->items, fields->count)
		if (field_is_within(field->name, scope))
			instance = field->instance;
	return instance;
}

bool pstn_xml_set(struct field_list *fields, const char *name, const char *text, enum edit_scope scope,
                  struct problem *problem)
{
	const struct pstn_element *element = element_of(name);
	const struct pstn_leaf *leaf = element ? leaf_of(element, name) : NULL;
	long value = 0;
	bool found = false;

	if (!element || !pstn_xml_has_field(name))
		return PROBLEM(problem, "there is no PSTN XML field %s", name);
	if (leaf && (!text_to_number(text, &value) || value >> leaf->bits))
		return PROBLEM(problem, "%s: \"%s\" is not a number that fits in %u bits", name, text,
		               leaf->bits);
	if (scope == EDIT_APPEND || !fields_have(fields, element->field)) {
		fields_next_instance(fields);
		fields_add_text(fields, element->field, "");
	}

	const unsigned last = last_instance(fields, element->field);

	EACH(field, fields->items, fields->count) {
		if (text_equal(field->name, name) && (scope == EDIT_EVERY || field->instance == last)) {
			field->text = text_copy(fields, text);
			found = true;
		}
	}
	if (leaf && !found) {
		fields_add_number(fields, name, value);
		fields->items[fields->count - 1].instance = last;
	}
	return true;
}
