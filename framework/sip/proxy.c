#include "framework/sip/proxy.h"

#include "framework/core/match.h"
#include "framework/sip/client.h"

#define BEHIND_PROXY "behind a proxy (%s.proxy), %s"
#define HIDDEN_503 "a 503 becomes a 500 (RFC 3261 16.7)"
#define OWN_CANCEL \
	"the proxy writes a CANCEL of its own, which need not keep headers or a body (RFC 3261 16.10)"
#define FALLING_FORWARDS "Max-Forwards falls on the way (RFC 3261 16.6)"

static bool has_proxy(const struct sip_leg *leg)
{
	return address_is_set(&leg->pco->settings->proxy);
}

static void give_up(const struct sip_leg *leg, const char *reason)
{
	if (!leg->call->test->in_postamble)
		test_interrupt(leg->call->test, VERDICT_INCONC, BEHIND_PROXY, leg->pco->settings->section,
		               reason);
}

static bool came_by_proxy(const struct sip_leg *leg, const struct served_request *served)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const size_t hops = headers_items(scratch, served->message->headers, "Via").count;

	talloc_free(scratch);
	return has_proxy(leg) && hops > 1;
}

bool proxy_relays_gateway(const struct sip_leg *leg)
{
	for (size_t i = leg->served_count; i-- > 0;)
		if (text_equal(leg->served[i]->message->method, "INVITE"))
			return came_by_proxy(leg, leg->served[i]);
	return false;
}

static bool says_more_than_cancel(const struct sipmsg *cancel)
{
	static const char *const needed[] = { "Via",     "Max-Forwards", "From",  "To",
		                              "Call-ID", "CSeq",         "Route", "Content-Length" };

	EACH(header, cancel->headers->items, cancel->headers->count)
		if (!text_list_has(TEXT_LIST_OF(needed), header->name))
			return true;
	return false;
}

void proxy_vet_request(const struct sip_leg *leg, const struct draft *draft)
{
	const struct sipmsg *request = draft->message;

	if (!has_proxy(leg))
		return;
	if (text_equal(request->method, "CANCEL") && says_more_than_cancel(request))
		give_up(leg, OWN_CANCEL);
	/* On the SIP-I side it only follows the IAM's hop counter, which arrives as it is. */
	if (!leg->pco->is_carrier && !text_equal(headers_get(request->headers, "Max-Forwards"), MAX_FORWARDS))
		give_up(leg, FALLING_FORWARDS);
}

void proxy_vet_response(const struct sip_leg *leg, const struct served_request *served, int status)
{
	if (status == STATUS_SERVICE_UNAVAILABLE && came_by_proxy(leg, served))
		give_up(leg, HIDDEN_503 ", so the gateway would not get the tester's 503");
}

bool proxy_lets_trying_be_withheld(const struct sip_leg *leg, const struct served_request *invite)
{
	if (!came_by_proxy(leg, invite))
		return true;
	give_up(leg, "the gateway gets the proxy's own 100, where the case needs no response (RFC 3261 16.2)");
	return false;
}

void proxy_vet_refusal(const struct sip_leg *leg, const struct incoming *refusal)
{
	static const int proxys_own[] = { STATUS_PROXY_AUTHENTICATION, STATUS_REQUEST_TIMEOUT,
		                          STATUS_LOOP_DETECTED, STATUS_TOO_MANY_HOPS };
	const int status = refusal->message->status;

	if (!has_proxy(leg) || refusal->content->isup)
		return;
	if (leg->pco->is_carrier && status == STATUS_SERVER_ERROR)
		give_up(leg, HIDDEN_503 ", so the 500 may stand for a 503 that carried a REL");
	EACH(own, proxys_own, COUNT_OF(proxys_own))
		if (*own == status && !headers_q850_cause(refusal->message, refusal->message->headers))
			give_up(leg,
			        text_format(refusal->message,
			                    "the %d may be the proxy's own (RFC 3261 16.3 and 16.8)", status));
}

static bool has_term(const struct term *term, bool (*is_wanted)(const struct term *term))
{
	for (size_t i = 0; i < term->count; i++)
		if (has_term(&term->parts[i], is_wanted))
			return true;
	return is_wanted(term);
}

static bool is_about_forwards(const struct term *term)
{
	return text_equal_any_case(term->field, "Max-Forwards");
}

static bool is_about_content(const struct term *term)
{
	return term->field && !text_equal(term->field, "status");
}

static bool asks_for_absence(const struct term *term)
{
	return term->kind == TERM_ABSENT || term->kind == TERM_LACKS || term->kind == TERM_IS_NOT;
}

/* A stateful proxy acknowledges a failure itself, and answers a CANCEL itself. */
static bool is_hop_by_hop(const struct sip_leg *leg, const struct message *message)
{
	if (message_name_matches(message->name, "2xx/CANCEL"))
		return true;
	if (!text_equal(message->name, "ACK"))
		return false;
	for (size_t i = leg->served_count; i-- > 0;)
		if (text_equal(leg->served[i]->message->method, "INVITE") && leg->served[i]->acknowledged)
			return !status_is_success(leg->served[i]->final_status) &&
			       came_by_proxy(leg, leg->served[i]);
	return false;
}

static void vet_500(const struct sip_leg *leg, const char *pattern)
{
	struct test *t = leg->call->test;

	if (text_equal(pattern, "503") || (text_equal(pattern, "failure") && !t->preamble_depth))
		give_up(leg, HIDDEN_503 ", so the gateway may have sent either");
	/* Whatever else is wrong with it is wrong in both readings. */
	if (text_equal(pattern, "500") && !t->preamble_depth)
		test_unobserved(t, BEHIND_PROXY, leg->pco->settings->section,
		                HIDDEN_503 ", so the gateway may have sent either");
}

void sip_leg_vet_judgement(const struct sip_leg *leg, const struct message *message, const char *pattern,
                           const struct term *terms)
{
	struct test *t = leg->call->test;

	if (!has_proxy(leg))
		return;
	if (text_equal(message->name, "500"))
		vet_500(leg, pattern);
	if (!message_name_matches(message->name, pattern))
		return;
	if (has_term(terms, is_about_forwards) && proxy_relays_gateway(leg))
		give_up(leg, FALLING_FORWARDS);
	/* What is there came from the gateway, but what is not may have been dropped. */
	if (text_equal(message->title, sip_title(t, leg->pco, "CANCEL")) && proxy_relays_gateway(leg) &&
	    (has_term(terms, asks_for_absence) || !term_holds(t, terms, message->fields, NULL)))
		give_up(leg, OWN_CANCEL);
	if (is_hop_by_hop(leg, message)) {
		const char *fact = text_format(t, "the %s may be the proxy's own", message->title);

		if (has_term(terms, is_about_content))
			give_up(leg, fact);
		note(t, "%s, and not the gateway's", fact);
	}
}
