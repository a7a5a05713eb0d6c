#include "codecs/body/pstn_xml.h"

#include "base/text.h"
#include "codecs/body/xml_bodies.h"
#include "codecs/isup/values.h"

#include <stdlib.h>
#include <string.h>

enum {
	IDENTIFIES_LAYER_2 = 2,
	IDENTIFIES_LAYER_3 = 3,
	PROTOCOL_Q921 = 2,
	PROTOCOL_Q931 = 2,
};

/* A value is a string of `bits` binary digits, two levels below its element. */
struct pstn_leaf {
	const char *field;
	const char *octet;
	const char *tag;
	unsigned bits;
	/* What it is until it is set. */
	long usual;
};

struct pstn_element {
	const char *field;
	const char *tag;
	/* Put before each leaf's octet name. */
	const char *octet_prefix;
	const struct pstn_leaf *leaves;
	/* The octets that the schema demands, with a space between them. */
	const char *mandatory;
};

static const struct pstn_leaf bearer_leaves[] = {
	{ "coding_standard", "3", "CodingStandard", 2, CODING_ITU },
	{ "transfer_capability", "3", "InformationTransferCapability", 5, CAPABILITY_3_1_KHZ },
	{ "transfer_mode", "4", "TransferMode", 2, MODE_CIRCUIT },
	{ "transfer_rate", "4", "InformationTransferRate", 5, RATE_64K },
	{ "layer1_identification", "5", "Layer1Identification", 2, LAYER_1 },
	{ "layer1_protocol", "5", "UserInfoLayer1Protocol", 5, LAYER1_G711_A_LAW },
	{ "layer2_identification", "6", "Layer2Identification", 2, IDENTIFIES_LAYER_2 },
	{ "layer2_protocol", "6", "UserInfoLayer2Protocol", 5, PROTOCOL_Q921 },
	{ "layer3_identification", "7", "Layer3Identification", 2, IDENTIFIES_LAYER_3 },
	{ "layer3_protocol", "7", "UserInfoLayer3Protocol", 5, PROTOCOL_Q931 },
	{ 0 },
};

static const struct pstn_leaf high_layer_leaves[] = {
	{ "coding_standard", "3", "CodingStandard", 2, CODING_ITU },
	{ "interpretation", "3", "Interpretation", 3, HLC_INTERPRETATION_FIRST },
	{ "presentation_method", "3", "PresentationMethod", 2, HLC_PRESENTATION_PROFILE },
	{ "characteristics", "4", "HighLayerCharacteristics", 7, HLC_TELEPHONY },
	{ "extended_characteristics", "4aMaintenance", "HighLayerCharacteristics", 7, HLC_TELEPHONY },
	{ 0 },
};

static const struct pstn_leaf progress_leaves[] = {
	{ "coding_standard", "3", "CodingStandard", 2, CODING_ITU },
	{ "location", "3", "Location", 4, LOCATION_USER },
	{ "description", "4", "ProgressDescription", 7, PROGRESS_NOT_END_TO_END_ISDN },
	{ 0 },
};

static const struct pstn_leaf no_leaves[] = { { 0 } };

/* In the order of the schema. */
static const struct pstn_element elements[] = {
	{ "xml.bc", "BearerCapability", "BCoctet", bearer_leaves, "3 4" },
	{ "xml.hlc", "HighLayerCompatibility", "HLOctet", high_layer_leaves, "3 4" },
	{ "xml.llc", "LowLayerCompatibility", "LLOctet", bearer_leaves, "3 4 7" },
	{ "xml.pi", "ProgressIndicator", "ProgressOctet", progress_leaves, "3 4" },
	{ "xml.sending_complete", "SendingCompleteIndication", "", no_leaves, "" },
};

static const char *leaf_field(TALLOC_CTX *owner, const struct pstn_element *element,
                              const struct pstn_leaf *leaf)
{
	return text_format(owner, "%s.%s", element->field, leaf->field);
}

static const char *octet_tag(TALLOC_CTX *owner, const struct pstn_element *element,
                             const struct pstn_leaf *leaf)
{
	return text_format(owner, "%s%s", element->octet_prefix, leaf->octet);
}

static void read_element(const struct xml_node *node, const struct pstn_element *element,
                         struct field_list *fields)
{
	fields_next_instance(fields);
	if (element->leaves == no_leaves)
		fields_add_text(fields, element->field, "");
	for (const struct pstn_leaf *leaf = element->leaves; leaf->field; leaf++) {
		const struct xml_node *value =
			xml_child(xml_child(node, octet_tag(fields, element, leaf)), leaf->tag);

		if (value)
			fields_add_number(fields, leaf_field(fields, element, leaf),
			                  strtol(value->text, NULL, 2));
	}
}

struct field_list *pstn_xml_parse(TALLOC_CTX *owner, const struct mime_part *part, struct problem *problem)
{
	TALLOC_CTX *scope = memory_scope(owner);
	const struct xml_node *root = xml_body_read(scope, part, problem);
	struct field_list *fields = root ? fields_new(owner) : NULL;

	for (size_t i = 0; root && i < root->child_count; i++)
		EACH(element, elements, COUNT_OF(elements))
			if (text_equal(root->children[i]->name, element->tag))
				read_element(root->children[i], element, fields);
	talloc_free(scope);
	return fields;
}

static void write_element(struct xml_node *root, const struct pstn_element *element,
                          const struct field_list *occurrence)
{
	struct xml_node *node = xml_add(root, element->tag);

	for (const struct pstn_leaf *leaf = element->leaves; leaf->field; leaf++) {
		const long value = fields_number(occurrence, leaf_field(node, element, leaf));

		if (value == FIELD_ABSENT)
			continue;

		struct buffer *digits = buffer_new(node);

		for (unsigned bit = leaf->bits; bit-- > 0;)
			buffer_add_octet(digits, value >> bit & 1 ? '1' : '0');
		xml_add(xml_continue(node, octet_tag(node, element, leaf)), leaf->tag)->text =
			buffer_text(digits);
	}
}

/* What a gateway takes a call with G.711 for, when it is told no more. */
static void write_usual_bearer(struct xml_node *root)
{
	struct field_list *bearer = fields_new(root);
	struct problem problem;

	edit_must_succeed(pstn_xml_set(bearer, elements->field, "", EDIT_APPEND, &problem), &problem);
	write_element(root, elements, bearer);
}

struct bytes pstn_xml_encode(TALLOC_CTX *owner, const struct field_list *fields, enum pstn_spelling spelling)
{
	const struct xml_body *body = xml_body_of(PSTN_XML_TYPE);
	struct xml_node *root = xml_new(owner, body->root->name);

	if (spelling == PSTN_AS_IN_SCHEMA && !fields_have(fields, "xml.bc"))
		write_usual_bearer(root);
	EACH(element, elements, COUNT_OF(elements)) {
		const struct field_list *occurrence = NULL;

		for (size_t i = 0; (occurrence = fields_occurrence(root, fields, element->field, i)); i++)
			write_element(root, element, occurrence);
	}
	if (spelling == PSTN_AS_IN_SCHEMA)
		xml_use_other_names(root, body->root);

	const struct bytes encoded = xml_encode(owner, root, body->namespace);

	talloc_free(root);
	return encoded;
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

static bool has_in_instance(const struct field_list *fields, const char *name, unsigned instance)
{
	EACH(field, fields->items, fields->count)
		if (field->instance == instance && text_equal(field->name, name))
			return true;
	return false;
}

/* Gives the last occurrence of the element what it lacks of these octets. */
static void add_octets(struct field_list *fields, const struct pstn_element *element, const char *octets)
{
	const struct text_list wanted = text_split(fields, octets, " ");
	const unsigned last = last_instance(fields, element->field);

	for (const struct pstn_leaf *leaf = element->leaves; leaf->field; leaf++) {
		const char *name = leaf_field(fields, element, leaf);

		if (text_list_has(wanted, leaf->octet) && !has_in_instance(fields, name, last)) {
			fields_add_number(fields, name, leaf->usual);
			fields->items[fields->count - 1].instance = last;
		}
	}
}

bool pstn_xml_set(struct field_list *fields, const char *name, const char *text, enum edit_scope scope,
                  struct problem *problem)
{
	const struct pstn_element *element = element_of(name);
	const struct pstn_leaf *leaf = element ? leaf_of(element, name) : NULL;
	long value = 0;

	if (!element || !pstn_xml_has_field(name))
		return PROBLEM(problem, "there is no PSTN XML field %s", name);
	if (leaf && (!text_to_number(text, &value) || value >> leaf->bits))
		return PROBLEM(problem, "%s: \"%s\" is not a number that fits in %u bits", name, text,
		               leaf->bits);
	if (scope == EDIT_APPEND || !fields_have(fields, element->field)) {
		fields_next_instance(fields);
		fields_add_text(fields, element->field, "");
		add_octets(fields, element, element->mandatory);
	}
	if (leaf)
		add_octets(fields, element, leaf->octet);

	const unsigned last = last_instance(fields, element->field);

	EACH(field, fields->items, fields->count)
		if (text_equal(field->name, name) && (scope == EDIT_EVERY || field->instance == last))
			field->text = text_copy(fields, text);
	return true;
}
