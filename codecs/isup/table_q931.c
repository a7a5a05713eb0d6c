/* The Q.931 elements that an interworking unit maps. */
#include "codecs/isup/tables.h"
#include "codecs/isup/value_names.h"

const struct field_layout bearer_capability_fields[] = {
	BITS("coding_standard", 1, 7, 6, coding_names),
	BITS("transfer_capability", 1, 5, 1, capability_names),
	BITS_AT("transfer_mode", FROM_SECOND_GROUP, 7, 6, mode_names),
	BITS_AT("transfer_rate", FROM_SECOND_GROUP, 5, 1, rate_names),
	BITS_AT("layer1_identification", FROM_LAYER_1, 7, 6, NULL),
	BITS_AT("layer1_protocol", FROM_LAYER_1, 5, 1, layer1_names),
	BITS_AT("layer2_identification", FROM_LAYER_2, 7, 6, NULL),
	BITS_AT("layer2_protocol", FROM_LAYER_2, 5, 1, NULL),
	BITS_AT("layer3_identification", FROM_LAYER_3, 7, 6, NULL),
	BITS_AT("layer3_protocol", FROM_LAYER_3, 5, 1, NULL),
	{ 0 },
};

const struct field_layout high_layer_fields[] = {
	BITS("coding_standard", 1, 7, 6, coding_names),
	BITS("interpretation", 1, 5, 3, NULL),
	BITS("presentation_method", 1, 2, 1, NULL),
	BITS_AT("characteristics", FROM_SECOND_GROUP, 7, 1, high_layer_names),
	BITS_AT("extended_characteristics", FROM_SECOND_GROUP_EXTENSION, 7, 1, NULL),
	{ 0 },
};

static const struct field_layout progress_fields[] = {
	BITS("coding_standard", 1, 7, 6, coding_names),
	BITS("location", 1, 4, 1, location_names),
	BITS_AT("description", FROM_SECOND_GROUP, 7, 1, progress_names),
	{ 0 },
};

static const struct field_layout subaddress_fields[] = {
	BITS("type", 1, 7, 5, NULL),
	FLAG("odd", 1, 4),
	OCTETS_AT("information", 2, 0),
	{ 0 },
};

static const struct element_layout elements[] = {
	{ 0x04, "bc", "bearer capability", "8090", bearer_capability_fields, STRUCTURE_PLAIN },
	{ 0x1e, "pi", "progress indicator", "8080", progress_fields, STRUCTURE_PLAIN },
	{ 0x28, "display", "display", "", FIELDS(OCTETS_AT("", 1, 0)), STRUCTURE_PLAIN },
	{ 0x4d, "connected_subaddress", "connected subaddress", "80", subaddress_fields, STRUCTURE_PLAIN },
	{ 0x6d, "calling_subaddress", "calling party subaddress", "80", subaddress_fields, STRUCTURE_PLAIN },
	{ 0x71, "called_subaddress", "called party subaddress", "80", subaddress_fields, STRUCTURE_PLAIN },
	{ 0x7c, "llc", "low layer compatibility", "8090", bearer_capability_fields, STRUCTURE_PLAIN },
	{ 0x7d, "hlc", "high layer compatibility", "9180", high_layer_fields, STRUCTURE_PLAIN },
	{ 0 },
};

const struct catalogue q931_elements = { "atp.", elements };
