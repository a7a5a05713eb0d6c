/* BICC's bearer set-up (Q.1902.4), as far as it is signalled. The tester builds no bearer itself. */
#include "codecs/isup/bearer_control.h"
#include "framework/isup/peer.h"

static void put_tunnelled(const struct call *call, struct isup_message *message, const char *type)
{
	isup_put_text(message, "bat.tunnel", bearer_tunnel_text(call, type));
}

const char *bearer_tunnel_text(const struct call *call, const char *type)
{
	struct address rtp = pixit_of(call->test)->sip.local;

	address_set_port(&rtp, (uint16_t)pixit_of(call->test)->media.port);
	return ipbcp_text(call->isup, type, &rtp);
}

static bool takes_part(const struct isup_leg *leg)
{
	return leg->pco->settings->user_part == USER_PART_BICC && !leg->call->sip_i &&
	       call_does_by_itself(leg->call, REFLEX_BEARER);
}

void bearer_set_up_begin(const struct isup_leg *leg, struct isup_message *iam)
{
	if (!takes_part(leg) || !pixit_of(leg->call->test)->bearer_set_up)
		return;
	isup_put(iam, "bat.action", BEARER_CONNECT_FORWARD);
	isup_put(iam, "bat.characteristics", BEARER_IP_RTP);
	isup_put(iam, "bat.tunnelling", YES);
	put_tunnelled(leg->call, iam, IPBCP_REQUEST);
}

static void put_answer(const struct call *call, const struct field_list *fields, struct isup_message *answer)
{
	const long action = fields_number(fields, "bat.action");

	if (action == BEARER_CONNECT_FORWARD)
		isup_put(answer, "bat.action", BEARER_NO_NOTIFICATION);
	else if (action == BEARER_PLUS_NOTIFICATION || action == BEARER_CODEC_PLUS_NOTIFICATION)
		isup_put(answer, "bat.action", BEARER_CONNECTED);
	if (text_equal_any_case(fields_text(fields, "bat.ipbcp"), IPBCP_REQUEST))
		put_tunnelled(call, answer, IPBCP_ACCEPTED);
	else if (action == BEARER_CONNECT_BACKWARD && fields_number(fields, "bat.tunnelling") == YES)
		put_tunnelled(call, answer, IPBCP_REQUEST);
}

void bearer_set_up_answer(struct isup_leg *leg, uint32_t cic, const struct field_list *fields)
{
	if (!takes_part(leg))
		return;

	struct isup_message *answer = isup_new(leg, APM, cic);

	put_answer(leg->call, fields, answer);
	if (answer->parameters->count)
		peer_send(leg->pco, leg->call, answer);
	talloc_free(answer);
}
