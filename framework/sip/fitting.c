#include "framework/sip/fitting.h"

#include "framework/core/influence.h"
#include "framework/sip/offer.h"

#include <string.h>

#define IDENTITIES "calling generic_number "
#define CALLER_IN_SIP "From.number From.address P-Asserted-Identity Privacy"
#define DIVERSIONS "redirecting original_called redirection History-Info "

/* The headers that a gateway interworks, with what each can change. Some matter only with a certain item. */
static const struct interworked_header {
	const char *name;
	const char *item;
	const char *scopes;
} interworked_headers[] = {
	{ "Privacy", NULL,
	  "calling.presentation generic_number.presentation redirecting.presentation "
	  "original_called.presentation redirection.indicator 433" },
	{ "P-Asserted-Identity", NULL, IDENTITIES "cpc atp.calling_subaddress" },
	{ "Remote-Party-Id", NULL, IDENTITIES },
	{ "History-Info", NULL, DIVERSIONS },
	{ "Diversion", NULL, DIVERSIONS },
	{ "P-Called-Party-Id", NULL, "P-Asserted-Identity" },
	{ "P-Early-Media", NULL, "P-Early-Media 183" },
	{ "Accept-Language", NULL, "cpc" },
	{ "User-to-User", NULL, "uui uu_indicators User-to-User" },
	{ "Resource-Priority", NULL, "mlpp cpc" },
	{ "Call-Info", NULL, "ccss" },
	{ "Supported", "histinfo", "History-Info" },
	{ "Supported", "from-change", "ofci.connected_line_request UPDATE" },
	{ "Require", NULL, "420 183 nci.continuity_check" },
};

static const struct number_settings *numbers_of(const struct sip_leg *leg)
{
	return &pixit_of(leg->call->test)->numbers;
}

/* Only a tel: URI names the context of a local number, since trunks that dial nationally expect none in sip:.
 */
static const char *phone_uri(struct sip_leg *leg, const char *user)
{
	const struct sip_settings *settings = leg->pco->settings;
	const int length = (int)strcspn(user, ";");

	if (settings->uri_scheme == URI_SIP)
		return text_format(leg, "sip:%s@%s;user=phone", user, settings->domain);
	if (*user == '+' || strstr(user, ";phone-context="))
		return text_format(leg, "tel:%s", user);
	return text_format(leg, "tel:%.*s;phone-context=+%s%s", length, user, numbers_of(leg)->country_code,
	                   user + length);
}

/* NULL unless the number is of the gateway's country, and to be written so. */
static const char *in_national_form(const struct sip_leg *leg, const char *user)
{
	const struct number_settings *numbers = numbers_of(leg);

	return numbers->sip_form == SIP_FORM_NATIONAL && *user == '+'
	               ? text_after(user + 1, numbers->country_code)
	               : NULL;
}

/* On the SIP-I side, the number has the ISUP side's prefix already. */
static const char *prefix_of(const struct sip_leg *leg)
{
	return numbers_of(leg)->sip_prefix && !leg->pco->is_carrier ? numbers_of(leg)->sip_prefix : "";
}

const char *fitted_caller_uri(struct sip_leg *leg, const char *user)
{
	const char *national = in_national_form(leg, user);

	return phone_uri(leg, national ? national : user);
}

const char *global_called_uri(struct sip_leg *leg, const char *user)
{
	const char *prefix = prefix_of(leg);

	if (numbers_of(leg)->sip_form == SIP_FORM_NATIONAL) {
		influence_add_departure(leg->call, leg->pco->is_carrier ? PCO_ISUP : PCO_SIP,
		                        "numbers.sip_form");
		return phone_uri(leg, user);
	}
	/* No country code starts with 0, so such a prefix stands for the +. */
	return phone_uri(leg, *user == '+'
	                              ? text_format(leg, "%s%s%s", *prefix == '0' ? "" : "+", prefix, user + 1)
	                              : user);
}

const char *fitted_called_uri(struct sip_leg *leg, const char *user)
{
	const char *national = in_national_form(leg, user);

	if (national)
		return phone_uri(leg, text_format(leg, "%s%s", prefix_of(leg), national));
	return *user == '+' ? global_called_uri(leg, user) : phone_uri(leg, user);
}

const char *sip_called_uri(struct call *call, const char *user)
{
	return fitted_called_uri(call->sip, user);
}

const char *sip_phone_uri(const struct call *call, const char *user)
{
	return phone_uri(call->sip, user);
}

/* The lab's option tags go beside the tester's. Any other header takes the place of the tester's own. */
void fit_headers(const struct sip_leg *leg, struct sipmsg *request)
{
	const struct header_list *added = &leg->pco->settings->added;

	EACH(header, added->items, added->count)
		if (!text_equal(header->name, "Supported"))
			headers_remove(request->headers, header->name);
	EACH(header, added->items, added->count)
		headers_add(request->headers, header->name, header->value);
}

static bool has_line(const struct sipmsg *request, const struct header *line)
{
	EACH(header, request->headers->items, request->headers->count)
		if (text_equal(header->name, line->name) && text_equal(header->value, line->value))
			return true;
	return false;
}

static bool replaces_header(struct field_edits edits, const char *name)
{
	EACH(edit, edits.items, edits.count)
		if (field_is_within(edit->name, name) && edit->scope != EDIT_APPEND)
			return true;
	return false;
}

static bool asks_for_item(struct field_edits edits, const struct interworked_header *known)
{
	EACH(edit, edits.items, edits.count)
		if (text_equal(edit->name, known->name) && text_equal_any_case(edit->text, known->item))
			return true;
	return false;
}

static void review_header(struct sip_leg *leg, const struct header *header, struct field_edits edits)
{
	struct call *call = leg->call;

	EACH(known, interworked_headers, COUNT_OF(interworked_headers)) {
		if (!text_equal_any_case(known->name, header->name) || asks_for_item(edits, known) ||
		    (known->item && !text_list_has(header_split(call, header->value, ','), known->item)))
			continue;
		influence_add(
			call,
			(struct influence){
				.reason = text_format(
					call, "the %s of %s.headers bears on what the purpose checks",
					known->item ? known->item : header->name, leg->pco->settings->section),
				.scopes = text_format(call, "%s %s", known->scopes,
		                                      leg->pco->is_carrier ? CALLER_IN_SIP : ""),
				.spoils_passes_in = EVERYTHING });
	}
}

static bool writes_own_uri(struct field_edits edits)
{
	static const char *const places[] = { "request_uri", "From", "From.uri", "To.uri",
		                              "P-Asserted-Identity" };

	EACH(edit, edits.items, edits.count)
		if (edit->text && text_list_has(TEXT_LIST_OF(places), edit->name))
			return true;
	return false;
}

void review_opening(struct sip_leg *leg, const struct draft *draft, struct field_edits edits)
{
	const struct sip_settings *settings = leg->pco->settings;
	const enum pco side = leg->pco->is_carrier ? PCO_ISUP : PCO_SIP;

	EACH(header, settings->added.items, settings->added.count) {
		if (!has_line(draft->message, header))
			influence_add_departure(leg->call, side,
			                        text_format(leg, "%s.headers", settings->section));
		else if (!replaces_header(edits, header->name))
			review_header(leg, header, edits);
	}
	if (writes_own_uri(edits) && numbers_of(leg)->sip_form == SIP_FORM_NATIONAL)
		influence_add_departure(leg->call, side, "numbers.sip_form");
	if (writes_own_uri(edits) && settings->uri_scheme == URI_TEL)
		influence_add_departure(leg->call, side, "sip.uri_scheme");
	if (draft->content->sdp)
		review_offer(leg, draft->content->sdp, edits);
}
