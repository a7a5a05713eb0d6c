/* The reference gateway sends a circuit's audio to where its SIP peer's latest offer or answer says. */
#include "tests/support/rig.h"

#include <poll.h>

enum {
	TONE_HERTZ = 1000,
	POLL_INTERVAL_MS = 5,
	FRAMES_TO_WAIT = 3,
};

/* The gateway relays a frame from the circuit before it sends one to it, so those are the test's clock. */
static void assert_audio_reaches(const struct rig *rig, struct rtp_stream *port)
{
	struct rtp_stream *circuit = rig_audio_port(rig);
	struct audio_frame frame = { 0 };
	struct address endpoint;

	ck_assert(address_parse_host(rig->lab->host, LAB_BEARER_PORT, &endpoint));
	rtp_set_peer(circuit, &endpoint, A_LAW);
	tone_add(&(struct tone){ .hertz = TONE_HERTZ }, &frame);
	rtp_send(circuit, &frame);
	for (int frames = 0; frames < FRAMES_TO_WAIT; poll(NULL, 0, POLL_INTERVAL_MS))
		frames += rtp_receive(circuit, &frame);
	ck_assert_msg(rtp_receive(port, &frame), "no audio came to the port of the latest SDP");
	ck_assert(!frame_is_silent(&frame));
}

static struct sdp_body *sdp_for_another_port(const struct rig *rig)
{
	return sdp_for(rig_audio_port(rig));
}

static void connect_call(const struct rig *rig, const struct sipmsg *invite)
{
	rig_send_isup(rig, isup_new(scratch, CON, RIG_CIC));
	phone_expect_response(rig->phone, invite, STATUS_OK);
}

static void accept_request(const struct rig *rig, const struct sipmsg *request, struct sdp_body *sdp)
{
	rig_send_sip(rig, with_sdp(phone_response(rig->phone, request, STATUS_OK), sdp));
}

static void notify(const struct rig *rig, enum notification notification)
{
	struct isup_message *progress = isup_new(scratch, CPG, RIG_CIC);

	isup_put(progress, "event.indicator", EVENT_PROGRESS);
	isup_put(progress, "notification", notification);
	rig_send_isup(rig, progress);
}

/* The ways in which the phone can tell the gateway of a new port. */
typedef void audio_move(const struct rig *rig, struct sdp_body *sdp);

static void offer_in_update(const struct rig *rig, struct sdp_body *sdp)
{
	rig_transact(rig, with_sdp(phone_request(rig->phone, "UPDATE"), sdp), STATUS_OK);
}

static void offer_in_invite(const struct rig *rig, struct sdp_body *sdp)
{
	rig_transact(rig, with_sdp(phone_request(rig->phone, "INVITE"), sdp), STATUS_OK);
	rig_send_sip(rig, phone_request(rig->phone, "ACK"));
}

static void answer_in_ack(const struct rig *rig, struct sdp_body *sdp)
{
	rig_transact(rig, phone_request(rig->phone, "INVITE"), STATUS_OK);
	rig_send_sip(rig, with_sdp(phone_request(rig->phone, "ACK"), sdp));
}

static void answer_hold_with(const struct rig *rig, const char *method, struct sdp_body *sdp)
{
	sdp_body_add_line(sdp, sdp->streams, "a=recvonly");
	notify(rig, NOTIFICATION_REMOTE_HOLD);
	accept_request(rig, rig_expect_request(rig, method), sdp);
}

static void answer_hold(const struct rig *rig, struct sdp_body *sdp)
{
	answer_hold_with(rig, "INVITE", sdp);
}

/* Its 200 comes again when a later offer has moved the audio on. */
static void repeat_answer_to_hold(const struct rig *rig, struct sdp_body *sdp)
{
	struct sdp_body *outdated = sdp_for_another_port(rig);

	answer_hold(rig, outdated);
	/* Or the gateway would offer its hold anew. */
	sdp_body_add_line(sdp, sdp->streams, "a=recvonly");
	offer_in_update(rig, sdp);
	accept_request(rig, rig_expect_request(rig, "INVITE"), outdated);
}

static audio_move *const moves[] = {
	offer_in_update, offer_in_invite, answer_in_ack, answer_hold, repeat_answer_to_hold,
};

START_TEST(audio_follows_the_caller)
{
	struct rig *rig = rig_start(rig_new());
	struct rtp_stream *port = rig_audio_port(rig);

	connect_call(rig, rig_send_sip(rig, with_sdp(phone_invite(rig->phone, RIG_NUMBER),
	                                             sdp_for_another_port(rig))));
	rig_send_sip(rig, phone_request(rig->phone, "ACK"));
	moves[_i](rig, sdp_for(port));
	assert_audio_reaches(rig, port);
	rig_stop(rig);
}

START_TEST(audio_follows_the_callee)
{
	struct rig *rig = rig_start(rig_new());
	struct rtp_stream *port = rig_audio_port(rig);

	rig_send_isup(rig, rig_iam());
	accept_request(rig, rig_expect_request(rig, "INVITE"), sdp_for_another_port(rig));
	moves[_i](rig, sdp_for(port));
	assert_audio_reaches(rig, port);
	rig_stop(rig);
}

static void answer_early_hold(const struct rig *rig, struct sdp_body *sdp)
{
	answer_hold_with(rig, "UPDATE", sdp);
}

static audio_move *const early_moves[] = { offer_in_update, answer_early_hold };

/* Gives the INVITE. */
static const struct sipmsg *ring_reliably(const struct rig *rig, const struct isup_message *iam,
                                          struct sdp_body *answer)
{
	rig_send_isup(rig, iam);

	const struct sipmsg *invite = rig_expect_request(rig, "INVITE");
	struct sipmsg *ringing = phone_response(rig->phone, invite, STATUS_RINGING);

	headers_add(ringing->headers, "Require", "100rel");
	headers_add(ringing->headers, "RSeq", "1");
	rig_send_sip(rig, with_sdp(ringing, answer));
	accept_request(rig, rig_expect_request(rig, "PRACK"), NULL);
	return invite;
}

START_TEST(audio_stays_where_the_callee_moved_it_while_ringing)
{
	struct rig *rig = rig_start(rig_new());
	struct rtp_stream *port = rig_audio_port(rig);
	const struct sipmsg *invite = ring_reliably(rig, rig_iam(), sdp_for_another_port(rig));

	early_moves[_i](rig, sdp_for(port));
	accept_request(rig, invite, NULL);
	assert_audio_reaches(rig, port);
	rig_stop(rig);
}

START_TEST(audio_follows_the_answer_to_the_update_that_a_cot_gives)
{
	struct rig *rig = rig_start(rig_new());
	struct rtp_stream *port = rig_audio_port(rig);
	struct sdp_body *answer = sdp_for_another_port(rig);
	struct isup_message *iam = rig_iam();
	struct isup_message *continuity = isup_new(scratch, COT, RIG_CIC);

	isup_put(iam, "nci.continuity_check", CONTINUITY_ON_PREVIOUS_CIRCUIT);
	isup_put(continuity, "continuity.successful", YES);
	sdp_body_add_line(answer, answer->streams, "a=curr:qos remote none");

	const struct sipmsg *invite = ring_reliably(rig, iam, answer);

	rig_send_isup(rig, continuity);
	accept_request(rig, rig_expect_request(rig, "UPDATE"), sdp_for(port));
	accept_request(rig, invite, NULL);
	assert_audio_reaches(rig, port);
	rig_stop(rig);
}

START_TEST(audio_goes_to_a_caller_that_answers_in_its_ack)
{
	struct rig *rig = rig_start(rig_new());
	struct rtp_stream *port = rig_audio_port(rig);

	connect_call(rig, rig_send_sip(rig, phone_invite(rig->phone, RIG_NUMBER)));
	rig_send_sip(rig, with_sdp(phone_request(rig->phone, "ACK"), sdp_for(port)));
	assert_audio_reaches(rig, port);
	rig_stop(rig);
}

START_TEST(audio_goes_to_a_caller_that_answers_in_its_prack)
{
	struct rig *rig = rig_new();
	struct rtp_stream *port = rig_audio_port(rig);

	lab_set(rig->lab->gateway, "options.offer_early", "true");
	rig_start(rig);

	const struct sipmsg *offer =
		rig_transact(rig, phone_invite(rig->phone, RIG_NUMBER), STATUS_SESSION_PROGRESS);

	rig_transact(rig, with_sdp(phone_prack(rig->phone, offer), sdp_for(port)), STATUS_OK);
	rig_expect_isup(rig, IAM);
	assert_audio_reaches(rig, port);
	rig_stop(rig);
}

SUITE_OF("Gateway audio")
{
	tcase_add_test(tests, audio_goes_to_a_caller_that_answers_in_its_ack);
	tcase_add_test(tests, audio_goes_to_a_caller_that_answers_in_its_prack);
	ADD_TABLE_TEST(tests, audio_follows_the_caller, moves);
	ADD_TABLE_TEST(tests, audio_follows_the_callee, moves);
	ADD_TABLE_TEST(tests, audio_stays_where_the_callee_moved_it_while_ringing, early_moves);
	tcase_add_test(tests, audio_follows_the_answer_to_the_update_that_a_cot_gives);
}
