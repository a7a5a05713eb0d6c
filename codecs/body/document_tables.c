#include "codecs/body/document_tables.h"

#define NOBODY "sip:anonymous@anonymous.invalid"

static const struct document_leaf mcid_leaves[] = {
	{ "mcid.requested", "request/McidRequestIndicator/", LEAF_BIT, "0" },
	{ "mcid.holding", "request/HoldingIndicator/", LEAF_BIT, "0" },
	{ "mcid.included", "response/McidResponseIndicator/", LEAF_BIT, "0" },
	{ "mcid.hold_provided", "response/HoldingProvidedIndicator/", LEAF_BIT, "0" },
	{ "mcid.caller", "response/OrigPartyIdentity/", LEAF_URI, NULL },
	{ "mcid.caller_restricted", "response/OrigPartyPresentationRestriction/", LEAF_BOOLEAN, NULL },
	{ "mcid.additional", "response/GenericNumber/", LEAF_URI, NULL },
	{ "mcid.additional_restricted", "response/GenericNumberPresentationRestriction/", LEAF_BOOLEAN, NULL },
	{ 0 },
};

static const struct document_leaf cug_leaves[] = {
	{ "cug_body.network", "networkIndicator/", LEAF_TEXT, NULL },
	{ "cug_body.code", "cugInterlockBinaryCode/", LEAF_TWO_OCTETS, NULL },
	{ "cug_body.indicator", "cugCommunicationIndicator/", LEAF_TWO_BITS, NULL },
	{ 0 },
};

static const struct document_leaf conference_leaves[] = {
	{ "conference.entity", "@entity", LEAF_TEXT, NOBODY },
	{ "conference.state", "@state", LEAF_TEXT, NULL },
	{ "conference.version", "@version", LEAF_TEXT, NULL },
	{ "conference.subject", "conference-description/subject/", LEAF_TEXT, NULL },
	{ "conference.active", "conference-state/active/", LEAF_BOOLEAN, NULL },
	{ "conference.users", "users/@state", LEAF_TEXT, NULL },
	{ "conference.user", "users/user/@entity", LEAF_TEXT, NULL },
	{ "conference.endpoint.entity", "users/user/endpoint/@entity", LEAF_TEXT, NULL },
	{ "conference.endpoint.status", "users/user/endpoint/status/", LEAF_TEXT, NULL },
	{ "conference.endpoint.joining_method", "users/user/endpoint/joining-method/", LEAF_TEXT, NULL },
	{ 0 },
};

static const struct document_leaf presence_leaves[] = {
	{ "presence.entity", "@entity", LEAF_TEXT, NOBODY },
	{ "presence.tuple", "tuple/@id", LEAF_TEXT, "tuple" },
	{ "presence.basic", "tuple/status/basic/", LEAF_TEXT, NULL },
	{ 0 },
};

static const struct document_leaf completion_leaves[] = {
	{ "completion.state", "cc-state", LEAF_TEXT, NULL },
	{ "completion.service_retention", "cc-service-retention", LEAF_TEXT, NULL },
	{ "completion.uri", "cc-URI", LEAF_TEXT, NULL },
	{ 0 },
};

const struct document documents[] = {
	{ "mcid", MCID_TYPE, NULL, mcid_leaves, NULL },
	{ "cug_body", CUG_TYPE, "signal;handling=optional", cug_leaves, NULL },
	{ "conference", CONFERENCE_TYPE, NULL, conference_leaves, "users/user/endpoint/" },
	{ "presence", PRESENCE_TYPE, NULL, presence_leaves, NULL },
	{ "completion", COMPLETION_TYPE, NULL, completion_leaves, NULL },
	{ 0 },
};
