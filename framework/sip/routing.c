/* Whose call a datagram is. */
#include "framework/sip/routing.h"

#include "framework/core/ownership.h"
#include "framework/isup/isup_pco.h"

#include <string.h>
#include <sys/param.h>

/* Well beyond the 64 times T1 for which a request is repeated. */
#define RETIREMENT (60 * SECOND)

bool leg_has_call_id(const struct sip_leg *leg, const char *call_id)
{
	EACH(known, leg->call_ids.items, leg->call_ids.count)
		if (text_equal(*known, call_id))
			return true;
	return false;
}

static bool is_retired(const struct sip_pco *pco, const char *call_id)
{
	EACH(retired, pco->retired, pco->retired_count)
		if (text_equal(retired->call_id, call_id))
			return true;
	return false;
}

void sip_retire(struct sip_pco *pco, const char *call_id)
{
	const usec_t now = clock_now();

	while (pco->retired_count && now - pco->retired[0].since > RETIREMENT) {
		talloc_free(pco->retired[0].call_id);
		ERASE(pco->retired, pco->retired_count, 0);
	}
	if (!is_retired(pco, call_id))
		*PUSH(pco, pco->retired, pco->retired_count) =
			(struct retired_call_id){ text_copy(pco, call_id), now };
}

static struct sip_leg *by_call_id(const struct sip_pco *pco, const char *call_id)
{
	EACH(test, pco->bench->tests, pco->bench->test_count)
		EACH(call, (*test)->calls, (*test)->call_count)
			if (leg_has_call_id(leg_of(pco, *call), call_id))
				return leg_of(pco, *call);
	return NULL;
}

/*
 * So that a message too broken to parse still finds its call. One with a Call-ID can only have mangled one of
 * the tester's own: a gateway's may well be part of another.
 */
static struct sip_leg *by_raw_bytes(const struct sip_pco *pco, struct bytes bytes, bool has_call_id)
{
	struct sip_leg *owner = NULL;
	size_t earliest = bytes.size;

	EACH(test, pco->bench->tests, pco->bench->test_count) {
		EACH(call, (*test)->calls, (*test)->call_count) {
			struct sip_leg *leg = leg_of(pco, *call);
			const size_t offset =
				bytes_find(bytes, has_call_id ? leg->call_ids.items[0] : leg->call_id);

			if (offset < earliest) {
				owner = leg;
				earliest = offset;
			}
		}
	}
	return owner;
}

/* The length of the number if the request calls it, or else 0. */
static size_t called_digits(const struct field_list *request, const char *number)
{
	static const char *const places[] = { "request_uri.number", "request_uri.username", "To.number" };

	EACH(place, places, COUNT_OF(places))
		if (digits_held(request, *place, number))
			return strlen(number);
	return 0;
}

static struct claim sip_side_claim(const struct call *call, const struct field_list *request)
{
	return (struct claim){
		.called = called_digits(request, call->sip_side_number),
		.calling = MAX(digits_held(request, "P-Asserted-Identity.number", isup_side_number(call)),
		               digits_held(request, "From.number", isup_side_number(call))),
		.waiting = !call->sip->served_count,
	};
}

/* On the SIP-I side, the Request-URI still finds the call if the IAM is missing or malformed. */
static size_t weight_of(const struct sip_pco *pco, const struct call *call, const struct field_list *request)
{
	struct claim claim =
		pco->is_carrier ? isup_leg_claim(call->isup, request) : sip_side_claim(call, request);

	EACH(number, call->numbers.items, call->numbers.count)
		claim.called = MAX(claim.called, called_digits(request, *number));
	return claim_weight(claim);
}

/* Every call looks through these, so the rest are left out. */
static const struct field_list *number_fields_of(struct sipmsg *request)
{
	static const char *const kinds[] = { ".number", ".username", ".digits" };
	struct field_list *numbers = fields_new(request);
	struct problem reported_later;
	struct bytes body = request->body;

	sipmsg_bounded_body(request, &body, &reported_later);

	const struct content *content = content_read(request, request->headers, body, &reported_later);
	const struct field_list *all =
		sipmsg_fields(request, request, content ? content : content_new(request));

	EACH(field, all->items, all->count)
		EACH(kind, kinds, COUNT_OF(kinds))
			if (text_equal(strrchr(field->name, '.'), *kind))
				*PUSH(numbers, numbers->items, numbers->count) = *field;
	return numbers;
}

static struct sip_leg *by_numbers(const struct sip_pco *pco, struct sipmsg *request)
{
	const struct field_list *fields = number_fields_of(request);
	const bool follows_iam = !pco->is_carrier && sipmsg_opens_call(request);
	struct sip_leg *best = NULL;
	size_t best_weight = 0;

	EACH(test, pco->bench->tests, pco->bench->test_count) {
		EACH(call, (*test)->calls, (*test)->call_count) {
			const bool possible = !follows_iam || isup_leg_has_called((*call)->isup);
			const size_t weight = possible ? weight_of(pco, *call, fields) : 0;

			if (weight > best_weight) {
				best = leg_of(pco, *call);
				best_weight = weight;
			}
		}
	}
	return best;
}

static bool is_outside_dialogs(struct sipmsg *message)
{
	const char *to = headers_get(message->headers, "To");

	return message->method && to && !header_parameter(message, to, "tag");
}

bool sipmsg_opens_call(struct sipmsg *message)
{
	return text_equal(message->method, "INVITE") && is_outside_dialogs(message);
}

bool sipmsg_stands_alone(struct sipmsg *message)
{
	return is_outside_dialogs(message) &&
	       (text_equal(message->method, "INVITE") || text_equal(message->method, "SUBSCRIBE") ||
	        text_equal(message->method, "PUBLISH"));
}

struct sip_leg *sip_owner_of(struct sip_pco *pco, struct bytes bytes)
{
	struct problem problem;
	TALLOC_CTX *scratch = memory_pool(pco);
	struct sipmsg *message = sipmsg_parse(scratch, bytes, &problem);
	const char *call_id = message ? headers_get(message->headers, "Call-ID") : NULL;
	struct sip_leg *owner = by_call_id(pco, call_id);

	if (!owner && message && sipmsg_stands_alone(message))
		owner = is_retired(pco, call_id) ? NULL : by_numbers(pco, message);
	else if (!owner)
		owner = by_raw_bytes(pco, bytes, call_id);
	talloc_free(scratch);
	return owner;
}
