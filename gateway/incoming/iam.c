/* The IAM's indicators and the caller's category. */
#include "gateway/incoming/call.h"
#include "gateway/mapping/category.h"

enum {
	HIGHEST_HOP_COUNT = 31,
};

static void put_indicators(const struct incoming_call *call, struct isup_message *iam)
{
	const bool digital = call->media.bearer == BEARER_CLEARMODE;
	const bool isdn = xml_has_progress(call->xml, PROGRESS_ORIGIN_ISDN) ||
	                  (digital && call->config->options.digital_calls_are_isdn);

	isup_put(iam, "nci.echo_control", call->media.bearer == BEARER_AUDIO);
	isup_put(iam, "fci.interworking", !isdn);
	isup_put(iam, "fci.isup_all_the_way", isdn);
	isup_put(iam, "fci.isup_preference", ISUP_NOT_REQUIRED);
	isup_put(iam, "fci.isdn_access", isdn);
}

static void put_hop_counter(const struct incoming_call *call, struct isup_message *iam)
{
	const double factor = call->config->options.hop_counter_factor;
	long forwards = 0;

	if (factor > 0 && text_to_number(headers_get(call->opening.headers, "Max-Forwards"), &forwards)) {
		const double hops = (double)forwards / factor;

		isup_put(iam, "hop_counter", hops < HIGHEST_HOP_COUNT ? (long)hops : HIGHEST_HOP_COUNT);
	}
}

static struct isup_message *mapped_iam(struct incoming_call *call)
{
	struct isup_message *iam = isup_new(call, IAM, 0);

	put_indicators(call, iam);
	incoming_put_called_number(call, iam);
	isup_put(iam, "cpc", category_in(iam, call->config, call->opening.headers));
	incoming_put_bearer(call, iam);
	put_hop_counter(call, iam);
	services_to_isup(&call->served, &call->opening, iam);
	return iam;
}

/* The Request-URI may have been changed on the way, and wins. */
static struct isup_message *passed_iam(struct incoming_call *call)
{
	struct isup_message *iam = isup_copy(call, call->carried_iam);

	if (!text_equal(number_in(iam, call->config, isup_fields(iam, iam), "called"), call->called->number))
		put_number(call->config, iam, "called", call->called->number);
	if (call->config->options.sip_i == SIP_I_ETSI)
		isup_put(iam, "called.inn", INN_NOT_ALLOWED);
	return iam;
}

struct isup_message *incoming_iam(struct incoming_call *call)
{
	struct isup_message *iam = call->carried_iam ? passed_iam(call) : mapped_iam(call);
	const enum continuity_check check = call->config->options.check_own_circuit
	                                            ? CONTINUITY_ON_THIS_CIRCUIT
	                                            : CONTINUITY_ON_PREVIOUS_CIRCUIT;

	isup_put(iam, "nci.continuity_check", call->cot_owed ? check : CONTINUITY_NOT_REQUIRED);
	if (call->config->options.sip_i)
		adapt_caller_for_isup(call->config, call->opening.headers, iam);
	return iam;
}
