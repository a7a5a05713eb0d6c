#include "codecs/sip/envelope.h"

#include <sofia-sip/sip_header.h>
#include <sofia-sip/sip_protos.h>

enum {
	/* Enough for the headers of most messages. Beyond it, sofia-sip takes from the heap. */
	HOME_SIZE = 4096,
};

enum header_need {
	NEEDED,
	NEEDED_IN_REQUESTS,
	NOT_NEEDED,
};

struct header_rule {
	const char *name;
	msg_hclass_t *syntax;
	enum header_need need;
};

static const struct header_rule rules[] = {
	{ "Via", sip_via_class, NEEDED },
	{ "From", sip_from_class, NEEDED },
	{ "To", sip_to_class, NEEDED },
	{ "Call-ID", sip_call_id_class, NEEDED },
	{ "CSeq", sip_cseq_class, NEEDED },
	{ "Max-Forwards", sip_max_forwards_class, NEEDED_IN_REQUESTS },
	{ "Contact", sip_contact_class, NOT_NEEDED },
	{ "Record-Route", sip_record_route_class, NOT_NEEDED },
	{ "RSeq", sip_rseq_class, NOT_NEEDED },
	{ "RAck", sip_rack_class, NOT_NEEDED },
	{ "Content-Type", sip_content_type_class, NOT_NEEDED },
	{ "Content-Length", sip_content_length_class, NOT_NEEDED },
};

static const char *kept(TALLOC_CTX *owner, const char *text)
{
	return text && *text ? text_copy(owner, text) : NULL;
}

/* As it was written: sofia-sip would undo escapes that the URI's owner may need. */
static const char *first_uri(TALLOC_CTX *owner, const char *value)
{
	const struct text_list items = header_split(owner, value, ',');

	return items.count ? header_uri(owner, items.items[0]) : NULL;
}

static void note_header(TALLOC_CTX *owner, const char *value, const sip_header_t *header,
                        struct envelope *envelope)
{
	msg_hclass_t *syntax = header->sh_class;

	if (syntax == sip_via_class) {
		envelope->branch = kept(owner, header->sh_via->v_branch);
	} else if (syntax == sip_from_class) {
		envelope->from_tag = kept(owner, header->sh_from->a_tag);
	} else if (syntax == sip_to_class) {
		envelope->to_tag = kept(owner, header->sh_to->a_tag);
	} else if (syntax == sip_call_id_class) {
		envelope->call_id = kept(owner, header->sh_call_id->i_id);
	} else if (syntax == sip_cseq_class) {
		envelope->cseq = header->sh_cseq->cs_seq;
		envelope->method = kept(owner, header->sh_cseq->cs_method_name);
	} else if (syntax == sip_contact_class) {
		envelope->contact = kept(owner, first_uri(owner, value));
	} else if (syntax == sip_rseq_class) {
		envelope->rseq = (uint32_t)((const sip_rseq_t *)header)->rs_response;
	}
}

static bool apply_rule(TALLOC_CTX *owner, su_home_t *home, const struct header_rule *rule,
                       const struct sipmsg *message, struct envelope *envelope, struct problem *problem)
{
	const char *value = headers_get(message->headers, rule->name);

	if (!value) {
		const bool needed =
			rule->need == NEEDED || (rule->need == NEEDED_IN_REQUESTS && message->method);

		return !needed || PROBLEM(problem, "%s is missing", rule->name);
	}
	if (headers_count(message->headers, rule->name) > 1 && !header_is_list(rule->name))
		return PROBLEM(problem, "%s is there more than once", rule->name);

	const sip_header_t *header = *value ? sip_header_make(home, rule->syntax, value) : NULL;

	if (!header)
		return PROBLEM(problem, "%s is malformed: \"%.100s\"", rule->name, value);
	note_header(owner, value, header, envelope);
	return true;
}

bool envelope_read(TALLOC_CTX *owner, const struct sipmsg *message, struct envelope *envelope,
                   struct problem *problem)
{
	su_home_t space[SU_HOME_AUTO_SIZE(HOME_SIZE)];
	su_home_t *home = memory_checked(su_home_auto(space, sizeof(space)));

	*envelope = (struct envelope){ 0 };
	for (size_t i = 0; i < COUNT_OF(rules) && !envelope->faulty_header; i++)
		if (!apply_rule(owner, home, &rules[i], message, envelope, problem))
			envelope->faulty_header = rules[i].name;
	su_home_deinit(home);
	if (!envelope->faulty_header && message->method && !text_equal(message->method, envelope->method)) {
		problem_set(problem, "CSeq names the method %.20s", envelope->method);
		envelope->faulty_header = "CSeq";
	}
	return !envelope->faulty_header;
}
