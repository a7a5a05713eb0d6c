#include "tests/support/rig.h"

#include "codecs/isup/compatibility.h"

enum {
	/* It carries no call, since any message on a circuit would end the wait for an SGM. */
	CATCH_UP_CIC = 5,
};

static const char *const gateway_timers[] = { "T1", "T7", "T8", "T9", "T34", "Tiw2", "digits" };

struct rig *rig_new(void)
{
	struct rig *rig = NEW(scratch, struct rig);
	struct lab *lab = lab_new("isup");

	lab_set(lab->gateway, "ss7.outgoing_cics", text_format(rig, "\"%d,%d\"", RIG_CIC, RIG_SECOND_CIC));
	lab_set(lab->gateway, "bearer.cics", text_format(rig, "\"%d\"", RIG_CIC));
	EACH(timer, gateway_timers, COUNT_OF(gateway_timers))
		lab_set(lab->gateway, text_format(rig, "timers.%s", *timer), "\"10min\"");
	rig->lab = lab;
	return rig;
}

static void send_isup(const struct rig *rig, const struct isup_message *message)
{
	struct problem problem;
	struct bytes bytes;

	assert_done(isup_encode(scratch, message, CIC_ISUP, &bytes, &problem), problem);
	exchange_send(rig->exchange, bytes);
}

static void catch_up_with_link(const struct rig *rig)
{
	send_isup(rig, isup_new(scratch, UPT, CATCH_UP_CIC));
	exchange_await(rig->exchange, UPA);
}

struct rig *rig_start(struct rig *rig)
{
	lab_start_gateway(rig->lab);
	rig->phone = phone_new(rig->lab);
	rig->exchange = exchange_facing_gateway(rig->lab);
	catch_up_with_link(rig);
	return rig;
}

void rig_stop(struct rig *rig)
{
	TALLOC_FREE(rig->exchange);
	lab_stop_gateway(rig->lab);
}

struct sipmsg *rig_send_sip(const struct rig *rig, struct sipmsg *message)
{
	phone_send(rig->phone, message);
	phone_catch_up(rig->phone);
	catch_up_with_link(rig);
	return message;
}

void rig_send_isup(const struct rig *rig, const struct isup_message *message)
{
	struct isup_message *instructed = isup_copy(scratch, message);

	isup_add_instructions(instructed);
	send_isup(rig, instructed);
	catch_up_with_link(rig);
	phone_catch_up(rig->phone);
}

struct sipmsg *rig_expect_request(const struct rig *rig, const char *method)
{
	struct sipmsg *request = phone_latest_request(rig->phone, method);

	ck_assert_msg(request != NULL, "the gateway has sent no %s", method);
	return request;
}

struct isup_message *rig_expect_isup(const struct rig *rig, enum isup_type type)
{
	struct isup_message *message = exchange_take(rig->exchange, type);

	ck_assert_msg(message != NULL, "the gateway has sent no %s", isup_type_name(scratch, type));
	return message;
}

struct sipmsg *rig_transact(const struct rig *rig, struct sipmsg *request, int status)
{
	return phone_expect_response(rig->phone, rig_send_sip(rig, request), status);
}

struct isup_message *rig_iam(void)
{
	struct isup_message *iam = isup_new(scratch, IAM, RIG_CIC);

	isup_put(iam, "called.nature", NATURE_NATIONAL);
	isup_put_text(iam, "called.digits", "8912345678");
	isup_put(iam, "calling.nature", NATURE_NATIONAL);
	isup_put(iam, "calling.screening", SCREENING_NETWORK_PROVIDED);
	isup_put_text(iam, "calling.digits", "3012345678");
	return iam;
}

struct rtp_stream *rig_audio_port(const struct rig *rig)
{
	struct problem problem;
	struct address address;

	ck_assert(address_parse_host(rig->lab->host, 0, &address));

	struct rtp_stream *port = rtp_open(scratch, &address, &problem);

	assert_done(port != NULL, problem);
	return port;
}

struct sdp_body *sdp_for(const struct rtp_stream *port)
{
	static unsigned version;
	const struct address *address = rtp_local_address(port);
	struct sdp_body *sdp = sdp_body_new(scratch, address, 1, ++version);
	struct sdp_stream *audio = sdp_body_add_stream(sdp, "audio", address_port(address), "RTP/AVP");

	text_list_add(sdp, &audio->formats, text_format(sdp, "%d", A_LAW));
	return sdp;
}
