#include "gateway/mapping/causes.h"

#include "gateway/sip_i/sip_i.h"

enum {
	/* Q.850 groups the causes by sixteens; the first two groups are one class. */
	CLASS_MASK = 0x0f,
	HIGHEST_CAUSE = 127,
};

struct status_rule {
	int status;
	/* Ends with 0. */
	uint8_t causes[12];
};

static const struct status_rule rules[] = {
	{ 400, { CAUSE_PROTOCOL_ERROR } },
	{ 403, { CAUSE_CALL_REJECTED, CAUSE_NOT_MEMBER_OF_CUG, CAUSE_NO_SUCH_CUG } },
	{ 404, { CAUSE_UNALLOCATED_NUMBER, CAUSE_MISDIALLED_TRUNK_PREFIX } },
	{ 410, { CAUSE_NUMBER_CHANGED, CAUSE_REDIRECTED } },
	{ 433, { CAUSE_ANONYMITY_REJECTED } },
	{ 480,
	  { CAUSE_NO_USER_RESPONDING, CAUSE_NO_ANSWER, CAUSE_SUBSCRIBER_ABSENT, CAUSE_NON_SELECTED_USER,
	    CAUSE_NORMAL_UNSPECIFIED, CAUSE_NO_CIRCUIT, CAUSE_TIMER_EXPIRY } },
	{ 483, { CAUSE_ROUTING_ERROR } },
	{ 484, { CAUSE_ADDRESS_INCOMPLETE } },
	{ 486, { CAUSE_USER_BUSY } },
	{ 488, { CAUSE_FACILITY_NOT_SUBSCRIBED } },
	{ 500,
	  { CAUSE_SPECIAL_INFORMATION_TONE, CAUSE_NETWORK_OUT_OF_ORDER, CAUSE_ACCESS_INFORMATION_DISCARDED,
	    CAUSE_PRECEDENCE_BLOCKED, CAUSE_BEARER_NOT_IMPLEMENTED, CAUSE_INVALID_TRANSIT_NETWORK,
	    CAUSE_INVALID_MESSAGE, CAUSE_INTERWORKING } },
	{ 501,
	  { CAUSE_FACILITY_REJECTED, CAUSE_SERVICE_NOT_AVAILABLE, CAUSE_FACILITY_NOT_IMPLEMENTED,
	    CAUSE_ONLY_RESTRICTED_BEARER, CAUSE_SERVICE_NOT_IMPLEMENTED, CAUSE_UNKNOWN_MESSAGE,
	    CAUSE_MESSAGE_NOT_COMPATIBLE, CAUSE_UNKNOWN_PARAMETER, CAUSE_UNKNOWN_PARAMETER_PASSED_ON,
	    CAUSE_UNKNOWN_PARAMETER_MESSAGE_DISCARDED } },
	{ 502, { CAUSE_DESTINATION_OUT_OF_ORDER } },
	{ 503,
	  { CAUSE_TEMPORARY_FAILURE, CAUSE_CONGESTION, CAUSE_CHANNEL_NOT_AVAILABLE, CAUSE_RESOURCE_UNAVAILABLE,
	    CAUSE_BEARER_NOT_AVAILABLE } },
	{ 603, { CAUSE_INCOMING_BARRED_IN_CUG, CAUSE_BEARER_NOT_AUTHORIZED } },
	{ 604, { CAUSE_NO_ROUTE_TO_NETWORK, CAUSE_NO_ROUTE_TO_DESTINATION } },
	{ 606, { CAUSE_INCOMPATIBLE_DESTINATION } },
};

static int listed_status(long cause)
{
	EACH(rule, rules, COUNT_OF(rules))
		for (const uint8_t *listed = rule->causes; *listed; listed++)
			if (*listed == cause)
				return rule->status;
	return 0;
}

static enum mapping_condition condition_of(const struct field_list *release)
{
	if (text_equal(fields_text(release, "cause.diagnostic"), DIAGNOSTIC_CCBS_POSSIBLE))
		return MAPPED_IF_CCBS_POSSIBLE;
	return fields_number(release, "cause.location") == LOCATION_USER ? MAPPED_IF_FROM_USER : MAPPED_ALWAYS;
}

int status_for_release(const struct config *config, const struct field_list *fields)
{
	const long cause = fields_number(fields, "cause.value");
	const long class_default =
		cause < CAUSE_NORMAL_UNSPECIFIED ? CAUSE_NORMAL_UNSPECIFIED : cause | CLASS_MASK;
	const struct mapping_line *own =
		mapping_table_find(&config->tables.cause_to_status, cause, condition_of(fields));

	if (own)
		return (int)own->to;
	if (config->options.sip_i)
		return sip_i_status_for_release(fields);
	if (cause == CAUSE_CALL_REJECTED && fields_number(fields, "cause.location") == LOCATION_USER)
		return STATUS_DECLINE;
	if (cause == CAUSE_NO_CIRCUIT &&
	    text_equal(fields_text(fields, "cause.diagnostic"), DIAGNOSTIC_CCBS_POSSIBLE))
		return STATUS_BUSY_HERE;
	return listed_status(cause) ? listed_status(cause) : listed_status(class_default);
}

struct cause_rule {
	enum cause cause;
	/* Ends with 0. */
	int statuses[6];
};

static const struct cause_rule cause_rules[] = {
	{ CAUSE_UNALLOCATED_NUMBER, { 404, 485 } },
	{ CAUSE_NO_ROUTE_TO_NETWORK, { 604 } },
	{ CAUSE_USER_BUSY, { 486, 600 } },
	{ CAUSE_SUBSCRIBER_ABSENT, { 480 } },
	{ CAUSE_CALL_REJECTED, { 603 } },
	{ CAUSE_NUMBER_CHANGED, { 410 } },
	{ CAUSE_ANONYMITY_REJECTED, { 433 } },
	{ CAUSE_ROUTING_ERROR, { 483 } },
	{ CAUSE_DESTINATION_OUT_OF_ORDER, { 502 } },
	{ CAUSE_ADDRESS_INCOMPLETE, { 484 } },
	{ CAUSE_NORMAL_UNSPECIFIED, { 422 } },
	{ CAUSE_FACILITY_NOT_SUBSCRIBED, { 488 } },
	{ CAUSE_SERVICE_NOT_IMPLEMENTED, { 403, 417, 501 } },
	{ CAUSE_INCOMPATIBLE_DESTINATION, { 606 } },
	{ CAUSE_TIMER_EXPIRY, { 408, 504 } },
	{ CAUSE_PROTOCOL_ERROR, { 400, 414, 416, 420, 421 } },
};

enum cause cause_for_status(const struct config *config, int status)
{
	const struct mapping_line *own =
		mapping_table_find(&config->tables.status_to_cause, status, MAPPED_ALWAYS);

	if (own)
		return (enum cause)own->to;
	if (config->options.sip_i)
		return sip_i_cause_for_status(status);
	EACH(rule, cause_rules, COUNT_OF(cause_rules))
		for (const int *listed = rule->statuses; *listed; listed++)
			if (*listed == status)
				return rule->cause;
	return CAUSE_INTERWORKING;
}

static enum cause cause_in_reason(const struct received *received, enum cause otherwise)
{
	long cause = 0;

	if (!text_to_number(headers_q850_cause(received->headers, received->headers), &cause) || cause < 1 ||
	    cause > HIGHEST_CAUSE)
		return otherwise;
	return (enum cause)cause;
}

struct isup_message *release_for(TALLOC_CTX *owner, const struct config *config, const struct received *end,
                                 enum cause otherwise)
{
	struct isup_message *carried = carried_of_type(owner, config, end, REL);

	return carried ? carried : release_message(owner, cause_in_reason(end, otherwise));
}

enum cause cause_for_lost_circuit(const struct config *config)
{
	return config->options.sip_i ? CAUSE_NORMAL_UNSPECIFIED : CAUSE_TEMPORARY_FAILURE;
}
