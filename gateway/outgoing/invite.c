/* The INVITE's headers and its PSTN XML. */
#include "gateway/mapping/category.h"
#include "gateway/outgoing/call.h"

#define MMTEL "urn:urn-7:3gpp-service.ims.icsi.mmtel"
#define MMTEL_TAG "+g.3gpp.icsi-ref=\"urn%3Aurn-7%3A3gpp-service.ims.icsi.mmtel\""
#define ANONYMOUS "\"Anonymous\" <sip:anonymous@anonymous.invalid>"
#define UNAVAILABLE "<sip:unavailable@unknown.invalid>"

static bool caller_is_withheld(const struct outgoing_call *call)
{
	return fields_number(call->iam, "calling.presentation") == PRESENTATION_RESTRICTED;
}

/* NULL if there is none, or the network keeps it to itself. */
static const char *asserted_caller(TALLOC_CTX *owner, const struct outgoing_call *call)
{
	return fields_number(call->iam, "calling.presentation") == PRESENTATION_RESTRICTED_BY_NETWORK
	               ? NULL
	               : number_in(owner, call->config, call->iam, "calling");
}

const char *outgoing_from(struct outgoing_call *call)
{
	const struct field_list *additional = generic_number_in(call, call->iam, ADDITIONAL_CALLING_NUMBER);
	const char *shown =
		additional && fields_number(additional, "generic_number.presentation") == PRESENTATION_ALLOWED
			? number_in(call, call->config, additional, "generic_number")
			: NULL;
	const char *caller = asserted_caller(call, call);

	if (!shown && (!caller || caller_is_withheld(call)))
		return caller || call->config->options.sip_i ? ANONYMOUS : UNAVAILABLE;
	return number_address(call, call->config, shown ? shown : caller);
}

static void add_identity(struct outgoing_call *call, struct header_list *headers)
{
	const char *caller = asserted_caller(headers, call);
	const long category = fields_number(call->iam, "cpc");
	const char *language = category_language(category);
	const char *cpc = category_parameter(category);

	if (language)
		headers_add(headers, "Accept-Language", language);
	if (!caller)
		return;

	const char *subscriber = text_format(headers, "+%s%s%s", caller, cpc ? ";cpc=" : "", cpc ? cpc : "");

	headers_add(headers, "P-Asserted-Identity",
	            text_format(headers, "<%s>", phone_uri_text(headers, call->config, subscriber)));
	if (caller_is_withheld(call))
		headers_add(headers, "Privacy", "id");
}

static enum progress_description origin_of(const struct field_list *iam)
{
	if (fields_number(iam, "fci.isup_all_the_way") == NO)
		return PROGRESS_NOT_END_TO_END_ISDN;
	return is_set(iam, "fci.isdn_access") ? PROGRESS_ORIGIN_ISDN : PROGRESS_ORIGIN_NOT_ISDN;
}

static struct field_list *xml_for(struct outgoing_call *call, struct outline *outline)
{
	struct field_list *xml = fields_new(outline);

	isup_parameter_to_xml(call->iam, "usi", "xml.bc", xml);
	isup_parameter_to_xml(call->iam, "usi_prime", "xml.bc", xml);
	access_transport_to_xml(call->iam, xml);
	if (call->config->options.teleservice_information && !fields_have(xml, "xml.hlc"))
		isup_parameter_to_xml(call->iam, "uti", "xml.hlc", xml);
	xml_add_progress(xml, origin_of(call->iam));
	if (call->config->options.sending_complete && outgoing_address_is_complete(call)) {
		fields_next_instance(xml);
		fields_add_text(xml, "xml.sending_complete", "");
	}
	return xml;
}

/* With all digits so far, and with a COT announced only while it is still to come. */
static void add_iam(struct outgoing_call *call, struct outline *outline)
{
	struct isup_message *iam = isup_copy(outline, call->carried_iam);

	isup_put_text(iam, "called.digits",
	              text_format(iam, "%s%s", call->digits, call->end_of_pulsing ? END_OF_PULSING : ""));
	if (!call->awaits_cot)
		isup_put(iam, "nci.continuity_check", CONTINUITY_NOT_REQUIRED);
	adapt_caller_for_sip_i(call->config, iam);
	outline->content->isup = iam;
}

struct outline *outgoing_invite(struct outgoing_call *call)
{
	const struct config *config = call->config;
	const long hops = fields_number(call->iam, "hop_counter");
	const char *contact = call->gateway->agent->contact;
	struct outline *outline = outline_new(call);
	struct header_list *headers = outline->headers;

	if (hops != FIELD_ABSENT && config->options.hop_counter_factor > 0)
		headers_add(headers, "Max-Forwards",
		            text_of_number(headers, (long)((double)hops * config->options.hop_counter_factor)));
	if (outgoing_is_digital(call) || config->options.sip_i) {
		headers_add(headers, "Contact", contact);
	} else {
		headers_add(headers, "Contact", text_format(headers, "%s;%s", contact, MMTEL_TAG));
		headers_add(headers, "Accept-Contact", "*;" MMTEL_TAG);
		headers_add(headers, "P-Asserted-Service", MMTEL);
	}
	outline->uri = outgoing_request_uri(call);
	headers_add(headers, "To", text_format(headers, "<%s>", outline->uri));
	add_identity(call, headers);
	headers_add(headers, "Allow", ALLOWED_METHODS);
	headers_add(headers, "Supported", outgoing_states_resources(call) ? "100rel, precondition" : "100rel");
	if (config->options.require_reliability)
		headers_add(headers, "Require", "100rel");
	if (config->options.early_media)
		headers_add(headers, "P-Early-Media", "supported");
	outline->content->sdp = outgoing_offer(outline, call);
	if (config->options.pstn_xml)
		outline->content->pstn = xml_for(call, outline);
	if (config->options.sip_i)
		add_iam(call, outline);
	services_to_sip(&call->served, IAM, call->iam, outline);
	return outline;
}
