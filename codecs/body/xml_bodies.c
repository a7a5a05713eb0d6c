#include "codecs/body/xml_bodies.h"

#include "codecs/body/documents.h"
#include "codecs/body/pstn_xml.h"

#include <limits.h>

#define SIMULATION_SERVICES "http://uri.etsi.org/ngn/params/xml/simservs/"

/* clang-format off */
#define ONE(name, ...) { name, 1, 1, __VA_ARGS__ }
#define MAYBE(name, ...) { name, 0, 1, __VA_ARGS__ }
#define UP_TO(most, name, ...) { name, 0, most, __VA_ARGS__ }
#define ANY(name, ...) { name, 0, UINT_MAX, __VA_ARGS__ }
#define SOME(name, ...) { name, 1, UINT_MAX, __VA_ARGS__ }
/* clang-format on */

#define HOLDING(kind, ...) .form = (kind), .children = ((const struct xml_shape[]){ __VA_ARGS__, { 0 } })
#define OF(...) HOLDING(XML_SEQUENCE, __VA_ARGS__)
#define WORDS(...) .form = XML_WORD, .words = ((const char *const[]){ __VA_ARGS__, NULL })
#define DIGITS(count) .form = XML_BITS, .shortest = (count), .longest = (count)
#define OCTETS(least, most) .form = XML_OCTETS, .shortest = (least), .longest = (most)
#define BITS(name, count) ONE(name, DIGITS(count))
#define BOOLEAN WORDS("true", "false", "1", "0")
#define TEXT .form = XML_TEXT
#define NUMBER .form = XML_NUMBER
#define UNDESCRIBED .form = XML_UNDESCRIBED

/* PSTN XML, by ETSI's earlier schema and the purposes. Where the two differ, the schema has the other name. */

/* Octets 4 to 6, which a bearer capability and a low layer compatibility share. */
#define TRANSFER_OCTETS(octet) \
	ONE(octet "4", OF(BITS("TransferMode", 2), BITS("InformationTransferRate", 5))), \
		MAYBE(octet "4-1", OF(BITS("RateMultiplier", 7))), \
		MAYBE(octet "5", OF(BITS("Layer1Identification", 2), BITS("UserInfoLayer1Protocol", 5))), \
		MAYBE(octet "5a", \
	              OF(BITS("SynchronousAsynchronous", 1), BITS("Negotiation", 1), BITS("UserRate", 5))), \
		MAYBE(octet "5bV110", OF(BITS("IntermediateRate", 2), BITS("NIConTX", 1), BITS("NIConRX", 1), \
	                                 BITS("FlowControlOnTX", 1), BITS("FlowControlOnRX", 1))), \
		MAYBE(octet "5bV120", \
	              OF(BITS("RateAdaptionHeader", 1), BITS("MultipleFrameEstablishmentSupport", 1), \
	                 BITS("ModeOfOperation", 1), BITS("LogicalLinkIdentifier", 1), BITS("Assignor", 1), \
	                 BITS("InbandOutbandNegotiation", 1))), \
		MAYBE(octet "5c", \
	              OF(BITS("NumberOfStopBits", 2), BITS("NumberOfDataBits", 2), BITS("Parity", 3))), \
		MAYBE(octet "5d", OF(BITS("DuplexMode", 1), BITS("ModemType", 6))), \
		MAYBE(octet "6", OF(BITS("Layer2Identification", 2), BITS("UserInfoLayer2Protocol", 5)))

#define CODING_STANDARD BITS("CodingStandard", 2)
#define LAYER_3 OF(BITS("Layer3Identification", 2), BITS("UserInfoLayer3Protocol", 5))
#define MORE_OF_LAYER_3 OF(BITS("AdditionalLayer3Info", 4))

static const struct xml_shape bearer_capability[] = {
	ONE("BCoctet3", OF(CODING_STANDARD, ONE("InformationTransferCapability", DIGITS(5),
	                                        .other_name = "InformationTransferCabability"))),
	TRANSFER_OCTETS("BCoctet"),
	MAYBE("BCoctet7", LAYER_3),
	MAYBE("BCoctet7a", MORE_OF_LAYER_3),
	MAYBE("BCoctet7b", MORE_OF_LAYER_3),
	{ 0 },
};

static const struct xml_shape high_layer_compatibility[] = {
	ONE("HLOctet3", OF(CODING_STANDARD, BITS("Interpretation", 3), BITS("PresentationMethod", 2))),
	ONE("HLOctet4", OF(BITS("HighLayerCharacteristics", 7))),
	MAYBE("HLOctet4aMaintenance", OF(BITS("HighLayerCharacteristics", 7))),
	MAYBE("HLOctet4Audio", OF(BITS("VideoTelephonyCharacteristics", 7))),
	{ 0 },
};

static const struct xml_shape low_layer_compatibility[] = {
	ONE("LLOctet3", OF(CODING_STANDARD, BITS("InformationTransferCapability", 5))),
	MAYBE("LLOctet3a", OF(BITS("NegotiationIndicator", 1))),
	TRANSFER_OCTETS("LLOctet"),
	MAYBE("LLOctet6aHDLC", OF(BITS("Mode", 2))),
	MAYBE("LLOctet6aUserSpecific", OF(BITS("UserSpecificLayer2Information", 7))),
	MAYBE("LLOctet6b", OF(BITS("WindowSize", 7))),
	/* The schema demands it, but the purposes map elements that have no such octet. */
	MAYBE("LLOctet7", LAYER_3),
	MAYBE("LLOctet7aUserSpecific", OF(BITS("OptionalLayer3Information", 7))),
	MAYBE("LLOctet7aX25", OF(BITS("Mode", 2))),
	MAYBE("LLOctet7bX25", OF(BITS("DefaultPacketSize", 4))),
	MAYBE("LLOctet7c", OF(BITS("PacketWindowSize", 7))),
	MAYBE("LLOctet7aTR9577", MORE_OF_LAYER_3),
	MAYBE("LLOctet7bTR9577", MORE_OF_LAYER_3),
	{ 0 },
};

#define IN_ORDER(list) .form = XML_SEQUENCE, .children = (list)

static const struct xml_shape pstn_elements[] = {
	/* The schema demands one, but the purposes print bodies with none. */
	UP_TO(2, "BearerCapability", IN_ORDER(bearer_capability), .other_name = "BearerInfomationElement"),
	UP_TO(2, "HighLayerCompatibility", IN_ORDER(high_layer_compatibility)),
	MAYBE("LowLayerCompatibility", IN_ORDER(low_layer_compatibility)),
	ANY("ProgressIndicator", OF(ONE("ProgressOctet3", OF(CODING_STANDARD, BITS("Location", 4))),
	                            ONE("ProgressOctet4", OF(BITS("ProgressDescription", 7))))),
	ANY("Display", OF(ONE("DispOctet3", OF(BITS("DisplayInformation", 7))))),
	/* The purposes name it only in their prose, which does not settle its first letter. */
	MAYBE("SendingCompleteIndication", UNDESCRIBED, .other_name = "sendingCompleteIndication"),
	{ 0 },
};

static const struct xml_shape pstn =
	ONE("PSTN", .form = XML_OPEN, .children = pstn_elements, .other_name = "PSTN-transit");

/* MCID, CUG and CW, by ETSI's schemas. The identities in an MCID response are from the purposes. */

static const struct xml_shape mcid_response[] = {
	BITS("McidResponseIndicator", 1),
	BITS("HoldingProvidedIndicator", 1),
	MAYBE("OrigPartyIdentity", TEXT),
	MAYBE("OrigPartyPresentationRestriction", BOOLEAN),
	MAYBE("GenericNumber", TEXT),
	MAYBE("GenericNumberPresentationRestriction", BOOLEAN),
	{ 0 },
};

static const struct xml_shape mcid =
	ONE("mcid", HOLDING(XML_CHOICE,
                            MAYBE("request", OF(BITS("McidRequestIndicator", 1), BITS("HoldingIndicator", 1))),
                            MAYBE("response", .form = XML_OPEN, .children = mcid_response)));

static const struct xml_shape cug_elements[] = {
	MAYBE("cugCallOperation", OF(ONE("outgoingAccessRequest", BOOLEAN), ONE("cugIndex", NUMBER))),
	/* One octet in the schema, and two in the ISUP parameter that the purposes map it to. */
	MAYBE("networkIndicator", OCTETS(1, 2)),
	MAYBE("cugInterlockBinaryCode", OCTETS(2, 2)),
	MAYBE("cugCommunicationIndicator", DIGITS(2)),
	{ 0 },
};

static const struct xml_shape cug = ONE("cug", IN_ORDER(cug_elements));

static const struct xml_shape call_waiting =
	ONE("ims-cw", OF(MAYBE("communication-waiting-indication", .form = XML_SEQUENCE)));

/* RFC 4575 */

#define STATE MAYBE("@state", WORDS("full", "partial", "deleted"))
#define DISPLAY_TEXT MAYBE("display-text", TEXT)
#define MEDIA_STATUS MAYBE("status", WORDS("recvonly", "sendonly", "sendrecv", "inactive"))

static const struct xml_shape execution[] = {
	MAYBE("when", TEXT), MAYBE("reason", TEXT), MAYBE("by", TEXT), { 0 }
};

static const struct xml_shape uris[] = {
	STATE,
	SOME("entry", OF(ONE("uri", TEXT), DISPLAY_TEXT, MAYBE("purpose", TEXT),
	                 MAYBE("modified", IN_ORDER(execution)))),
	{ 0 },
};

static const struct xml_shape conference_description[] = {
	DISPLAY_TEXT,
	MAYBE("subject", TEXT),
	MAYBE("free-text", TEXT),
	MAYBE("keywords", TEXT),
	MAYBE("conf-uris", IN_ORDER(uris)),
	MAYBE("service-uris", IN_ORDER(uris)),
	MAYBE("maximum-user-count", NUMBER),
	MAYBE("available-media",
	      OF(SOME("entry", OF(ONE("@label", TEXT), DISPLAY_TEXT, ONE("type", TEXT), MEDIA_STATUS)))),
	{ 0 },
};

static const struct xml_shape endpoint[] = {
	MAYBE("@entity", TEXT),
	STATE,
	DISPLAY_TEXT,
	MAYBE("referred", IN_ORDER(execution)),
	MAYBE("status", WORDS("pending", "dialing-out", "dialing-in", "alerting", "on-hold", "connected",
	                      "muted-via-focus", "disconnecting", "disconnected")),
	MAYBE("joining-method", WORDS("dialed-in", "dialed-out", "focus-owner")),
	MAYBE("joining-info", IN_ORDER(execution)),
	MAYBE("disconnection-method", WORDS("departed", "booted", "failed", "busy")),
	MAYBE("disconnection-info", IN_ORDER(execution)),
	ANY("media", OF(ONE("@id", TEXT), DISPLAY_TEXT, MAYBE("type", TEXT), MAYBE("label", TEXT),
	                MAYBE("src-id", TEXT), MEDIA_STATUS)),
	MAYBE("call-info", OF(MAYBE("sip", OF(DISPLAY_TEXT, ONE("call-id", TEXT), ONE("from-tag", TEXT),
	                                      ONE("to-tag", TEXT))))),
	{ 0 },
};

static const struct xml_shape user[] = {
	MAYBE("@entity", TEXT),
	STATE,
	DISPLAY_TEXT,
	MAYBE("associated-aors", IN_ORDER(uris)),
	MAYBE("roles", OF(SOME("entry", TEXT))),
	MAYBE("languages", TEXT),
	MAYBE("cascaded-focus", TEXT),
	ANY("endpoint", IN_ORDER(endpoint)),
	{ 0 },
};

static const struct xml_shape conference_parts[] = {
	ONE("@entity", TEXT),
	STATE,
	MAYBE("@version", NUMBER),
	MAYBE("conference-description", IN_ORDER(conference_description)),
	MAYBE("host-info", OF(DISPLAY_TEXT, MAYBE("web-page", TEXT), MAYBE("uris", IN_ORDER(uris)))),
	MAYBE("conference-state",
	      OF(MAYBE("user-count", NUMBER), MAYBE("active", BOOLEAN), MAYBE("locked", BOOLEAN))),
	MAYBE("users", OF(STATE, ANY("user", IN_ORDER(user)))),
	MAYBE("sidebars-by-ref", IN_ORDER(uris)),
	MAYBE("sidebars-by-val", OF(STATE, ANY("entry", IN_ORDER(conference_parts)))),
	{ 0 },
};

static const struct xml_shape conference = ONE("conference-info", IN_ORDER(conference_parts));

/* RFC 3863 */

static const struct xml_shape tuple[] = {
	ONE("@id", TEXT),         ONE("status", OF(MAYBE("basic", WORDS("open", "closed")))),
	MAYBE("contact", TEXT),   ANY("note", TEXT),
	MAYBE("timestamp", TEXT), { 0 },
};

static const struct xml_shape presence =
	ONE("presence", OF(ONE("@entity", TEXT), ANY("tuple", IN_ORDER(tuple)), ANY("note", TEXT)));

static const struct xml_body bodies[] = {
	{ PSTN_XML_TYPE, PSTN_XML_NAMESPACE, .root = &pstn },
	{ MCID_TYPE, SIMULATION_SERVICES "mcid", .root = &mcid },
	{ CUG_TYPE, SIMULATION_SERVICES "xcap", .root = &cug },
	{ CALL_WAITING_TYPE, "urn:3gpp:ns:cw:1.0", .root = &call_waiting },
	{ CONFERENCE_TYPE, "urn:ietf:params:xml:ns:conference-info", &conference, .needs_utf8 = true },
	{ PRESENCE_TYPE, "urn:ietf:params:xml:ns:pidf", &presence, .needs_declaration = true },
};

const struct xml_body *xml_body_of(const char *type)
{
	EACH(body, bodies, COUNT_OF(bodies))
		if (text_equal_any_case(body->type, type))
			return body;
	return NULL;
}

static bool check(const struct xml_body *body, const struct xml_document *document, struct problem *problem)
{
	if (body->needs_declaration && !document->has_declaration)
		return PROBLEM(problem, "the XML declaration is missing, which this type must have");
	if (body->needs_utf8 && !document->is_utf8)
		return PROBLEM(problem, "the encoding is not UTF-8, which this type must have");
	return xml_conform(document->root, body->root, body->namespace, problem);
}

const struct xml_node *xml_body_read(TALLOC_CTX *owner, const struct mime_part *part, struct problem *problem)
{
	const struct xml_body *body = xml_body_of(part->type);
	struct xml_document document;

	if (xml_parse(owner, part, &document, problem) && check(body, &document, problem))
		return document.root;
	problem_prefix(problem, "the %s body", body->type);
	return NULL;
}
