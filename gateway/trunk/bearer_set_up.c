/*
 * BICC's bearer set-up (Q.1902.4). With tunnelling the gateway takes part by IPBCP, and waits to be notified in
 * the delayed forward and the fast backward set-up. Without, it has no bearer protocol, and the operator says
 * when the bearer is there.
 */
#include "codecs/isup/bearer_control.h"
#include "gateway/trunk/circuit.h"

/* An NSAP address with nothing but its format identifier, since there is nothing to reach. */
#define NO_ADDRESS "3500000000000000000000000000000000000000"

static bool has_bearers(const struct circuit *circuit)
{
	const struct ss7_settings *ss7 = &circuit->trunk->config->ss7;

	return ss7->user_part == USER_PART_BICC && ss7->protocol != SS7_LOOP;
}

static void put_tunnelled(const struct circuit *circuit, struct isup_message *message, const char *type)
{
	const struct config *config = circuit->trunk->config;
	struct address rtp = config->sip.listen;

	address_set_port(&rtp, (uint16_t)config->media.port);
	isup_put_text(message, "bat.tunnel", ipbcp_text(message, type, &rtp));
}

void bearer_set_up_begin(const struct circuit *circuit, struct isup_message *iam)
{
	if (!has_bearers(circuit))
		return;
	isup_put(iam, "bat.action", BEARER_CONNECT_FORWARD);
	isup_put(iam, "bat.characteristics", BEARER_IP_RTP);
	isup_put(iam, "bat.tunnelling", YES);
	put_tunnelled(circuit, iam, IPBCP_REQUEST);
}

bool circuit_bearer_came_up(struct circuit *circuit)
{
	struct isup_message *continuity = circuit->held_continuity;
	const bool awaited = circuit->awaits_bearer;

	if (circuit->awaits_notification)
		return awaited;
	circuit->awaits_bearer = false;
	circuit->held_continuity = NULL;
	if (continuity)
		circuit_receive(circuit, continuity);
	talloc_free(continuity);
	return awaited;
}

static void take_iam(struct circuit *circuit, const struct field_list *fields, struct isup_message *answer)
{
	const bool forward = fields_number(fields, "bat.action") == BEARER_CONNECT_FORWARD;
	const bool tunnelled = is_set(fields, "bat.tunnelling");

	circuit->awaits_bearer = true;
	circuit->awaits_notification = tunnelled
	                                       ? forward != fields_have(fields, "bat.ipbcp")
	                                       : forward && circuit->trunk->config->options.bearer_notification;
	if (forward)
		isup_put(answer, "bat.action",
		         circuit->awaits_notification ? BEARER_PLUS_NOTIFICATION : BEARER_NO_NOTIFICATION);
	if (forward && !tunnelled) {
		isup_put_text(answer, "bat.connection", text_format(answer, "%08x", circuit->cic));
		isup_put_text(answer, "bat.address", NO_ADDRESS);
	}
	if (!forward && tunnelled && !fields_have(fields, "bat.ipbcp"))
		put_tunnelled(circuit, answer, IPBCP_REQUEST);
}

static void take_part(struct circuit *circuit, struct isup_message *message, const struct field_list *fields)
{
	struct isup_message *answer = isup_new(message, APM, 0);
	const long action = fields_number(fields, "bat.action");
	const bool requested = text_equal(fields_text(fields, "bat.ipbcp"), IPBCP_REQUEST);
	const bool accepted = text_equal(fields_text(fields, "bat.ipbcp"), IPBCP_ACCEPTED);

	if (message->type == IAM)
		take_iam(circuit, fields, answer);
	else if (action == BEARER_PLUS_NOTIFICATION)
		isup_put(answer, "bat.action", BEARER_CONNECTED);
	if (requested)
		put_tunnelled(circuit, answer, IPBCP_ACCEPTED);
	if (answer->parameters->count)
		circuit_send(circuit, answer);
	if (action == BEARER_CONNECTED)
		circuit->awaits_notification = false;
	if (action == BEARER_CONNECTED || requested || accepted)
		circuit_bearer_came_up(circuit);
}

bool bearer_set_up_lets_pass(struct circuit *circuit, struct isup_message *message,
                             const struct field_list *fields)
{
	if (message->type == COT && circuit->awaits_bearer && is_set(fields, "continuity.successful")) {
		talloc_free(circuit->held_continuity);
		circuit->held_continuity = isup_copy(circuit, message);
		return false;
	}
	if (!has_bearers(circuit) || !fields_have(fields, "bat"))
		return true;
	take_part(circuit, message, fields);
	bearer_control_remove(message->parameters);
	return message->type != APM;
}
