#include "link/m3ua/errors.h"

#define OPTIONAL_PARAMETERS \
	"check ss7.routing_context, ss7.network_appearance, ss7.traffic_mode and ss7.asp_identifier"

static const struct {
	enum m3ua_error code;
	const char *name;
	const char *advice;
} errors[] = {
	{ M3UA_INVALID_VERSION, "Invalid Version",
	  "only version 1 of M3UA is spoken here; check ss7.protocol" },
	{ M3UA_UNSUPPORTED_CLASS, "Unsupported Message Class", "check ss7.protocol and ss7.role" },
	{ M3UA_UNSUPPORTED_TYPE, "Unsupported Message Type", "check ss7.role" },
	{ M3UA_UNSUPPORTED_TRAFFIC_MODE, "Unsupported Traffic Mode Type", "check ss7.traffic_mode" },
	{ M3UA_UNEXPECTED_MESSAGE, "Unexpected Message", "check ss7.role" },
	{ M3UA_PROTOCOL_ERROR, "Protocol Error", "check ss7.protocol and ss7.role" },
	{ M3UA_INVALID_STREAM, "Invalid Stream Identifier",
	  "DATA is sent on stream 1, which the other end must allow; check ss7.transport" },
	{ M3UA_MANAGEMENT_BLOCKING, "Refused - Management Blocking",
	  "unlock this ASP at the other end, and check that it expects this address (ss7.connect_from)" },
	{ M3UA_ASP_IDENTIFIER_REQUIRED, "ASP Identifier Required", "set ss7.asp_identifier" },
	{ M3UA_INVALID_ASP_IDENTIFIER, "Invalid ASP Identifier", "check ss7.asp_identifier" },
	{ M3UA_INVALID_PARAMETER_VALUE, "Invalid Parameter Value",
	  "check the point codes, ss7.network_indicator and ss7.traffic_mode" },
	{ M3UA_PARAMETER_FIELD_ERROR, "Parameter Field Error",
	  "a parameter's length was not understood; check ss7.protocol" },
	{ M3UA_UNEXPECTED_PARAMETER, "Unexpected Parameter",
	  "one may have to be left out; " OPTIONAL_PARAMETERS },
	{ M3UA_DESTINATION_STATUS_UNKNOWN, "Destination Status Unknown", "check ss7.sut_point_code" },
	{ M3UA_INVALID_NETWORK_APPEARANCE, "Invalid Network Appearance", "check ss7.network_appearance" },
	{ M3UA_MISSING_PARAMETER, "Missing Parameter", "one may have to be set; " OPTIONAL_PARAMETERS },
	{ M3UA_INVALID_ROUTING_CONTEXT, "Invalid Routing Context", "check ss7.routing_context" },
	{ M3UA_NO_CONFIGURED_AS, "No Configured AS for ASP", "check ss7.routing_context" },
};

void m3ua_error_explain(struct bytes error, const char *opening, struct problem *explanation)
{
	uint32_t code = 0;

	if (!m3ua_read_word(error, M3UA_ERROR_CODE, &code)) {
		problem_set(explanation, "%s an M3UA error with no code; check ss7.protocol", opening);
		return;
	}
	problem_set(explanation, "%s M3UA error %u, which RFC 4666 does not define; check ss7.protocol",
	            opening, code);
	EACH(known, errors, COUNT_OF(errors))
		if (known->code == code)
			problem_set(explanation, "%s \"%s\", M3UA error %u; %s", opening, known->name, code,
			            known->advice);
}
