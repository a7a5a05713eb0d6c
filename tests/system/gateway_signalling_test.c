/* Signalling that the reference gateway must get right, though no case asks for it. */
#include "tests/support/rig.h"

START_TEST(the_attempt_is_repeated_after_a_lost_dual_seizure)
{
	struct rig *rig = rig_start(rig_new());

	rig_send_sip(rig, phone_invite(rig->phone, RIG_NUMBER));
	ck_assert_uint_eq(rig_expect_isup(rig, IAM)->cic, RIG_CIC);
	rig_send_isup(rig, rig_iam());
	ck_assert_uint_eq(rig_expect_isup(rig, IAM)->cic, RIG_SECOND_CIC);
	rig_stop(rig);
}

static struct rig *rig_with_overlap_invites(void)
{
	struct rig *rig = rig_new();

	lab_set(rig->lab->gateway, "options.overlap", "\"invite\"");
	return rig_start(rig);
}

static struct sipmsg *invite_with_preconditions(const struct rig *rig, const char *number, const char *reserved)
{
	struct sdp_body *offer = sdp_for(rig_audio_port(rig));

	sdp_body_add_line(offer, offer->streams, "a=curr:qos local %s", reserved);
	sdp_body_add_line(offer, offer->streams, "a=curr:qos remote none");
	sdp_body_add_line(offer, offer->streams, "a=des:qos mandatory local sendrecv");
	return with_sdp(phone_invite(rig->phone, number), offer);
}

START_TEST(the_offer_of_a_further_invite_is_answered_and_may_bring_the_cot)
{
	struct rig *rig = rig_with_overlap_invites();

	rig_transact(rig, invite_with_preconditions(rig, RIG_SHORT_NUMBER, "none"), STATUS_SESSION_PROGRESS);
	rig_expect_isup(rig, IAM);
	ck_assert_ptr_null(exchange_take(rig->exchange, COT));

	const struct sipmsg *further =
		rig_send_sip(rig, invite_with_preconditions(rig, RIG_NUMBER, "sendrecv"));

	rig_expect_isup(rig, SAM);
	rig_expect_isup(rig, COT);
	rig_send_isup(rig, isup_new(scratch, CON, RIG_CIC));

	const struct bytes answer = phone_expect_response(rig->phone, further, STATUS_OK)->body;

	assert_contains(text_head(scratch, (const char *)answer.data, answer.size),
	                "a=curr:qos remote sendrecv");
	rig_stop(rig);
}

START_TEST(an_unacceptable_offer_in_a_further_invite_releases_the_circuit)
{
	struct rig *rig = rig_with_overlap_invites();
	struct sdp_body *offer = sdp_for(rig_audio_port(rig));

	rig_send_sip(rig, with_sdp(phone_invite(rig->phone, RIG_SHORT_NUMBER), offer));
	rig_expect_isup(rig, IAM);
	offer->streams->media = "video";
	rig_transact(rig, with_sdp(phone_invite(rig->phone, RIG_NUMBER), offer), STATUS_NOT_ACCEPTABLE_HERE);
	rig_expect_isup(rig, REL);
	rig_stop(rig);
}

static void dial_by_info(const struct rig *rig, const char *digits)
{
	struct content *content = content_new(scratch);

	content->subsequent_digits = digits;
	rig_transact(rig, with_content(phone_request(rig->phone, "INFO"), content), STATUS_OK);
}

START_TEST(info_extends_a_number_to_32_digits_and_no_further)
{
	struct rig *rig = rig_start(rig_new());
	struct sipmsg *invite =
		with_sdp(phone_invite(rig->phone, RIG_SHORT_NUMBER), sdp_for(rig_audio_port(rig)));
	const char *up_to_32 = "1234567890123456789012345";

	rig_transact(rig, phone_prack(rig->phone, rig_transact(rig, invite, STATUS_SESSION_PROGRESS)),
	             STATUS_OK);
	dial_by_info(rig, up_to_32);
	ck_assert_pstr_eq(fields_text(isup_fields(scratch, rig_expect_isup(rig, SAM)), "subsequent.digits"),
	                  up_to_32);
	dial_by_info(rig, "6");
	ck_assert_ptr_null(exchange_take(rig->exchange, SAM));
	rig_stop(rig);
}

/* Of two circuits each. One begins on another circuit, since a message on the IAM's own would end its wait. */
static const struct {
	uint32_t first_cic;
	bool call_goes_on;
} group_resets[] = {
	{ RIG_CIC - 1, false },
	{ RIG_CIC + 1, true },
};

START_TEST(an_iam_that_awaits_its_sgm_goes_with_the_reset_of_its_group)
{
	struct rig *rig = rig_start(rig_new());
	struct isup_message *iam = rig_iam();
	struct isup_message *reset = isup_new(scratch, GRS, group_resets[_i].first_cic);

	isup_put(iam, "ofci.segmentation", YES);
	isup_put(reset, "group.range", 1);
	rig_send_isup(rig, iam);
	rig_send_isup(rig, reset);
	rig_expect_isup(rig, GRA);
	ck_assert_ptr_null(phone_latest_request(rig->phone, "INVITE"));
	rig_send_isup(rig, isup_new(scratch, SGM, RIG_CIC));
	ck_assert_int_eq(phone_latest_request(rig->phone, "INVITE") != NULL, group_resets[_i].call_goes_on);
	rig_stop(rig);
}

static const struct {
	long category;
	const char *sent;
	/* NULL for the name that is sent. */
	const char *received;
} categories[] = {
	{ CATEGORY_UNKNOWN, "unknown", NULL },
	{ CATEGORY_ORDINARY, "ordinary", NULL },
	{ CATEGORY_TEST, "test", NULL },
	{ CATEGORY_PAYPHONE, "payphone", NULL },
	{ CATEGORY_MOBILE_AT_HOME, "mobile-hplmn", NULL },
	{ CATEGORY_MOBILE_AT_HOME, "mobile-hplmn", "cellular" },
	{ CATEGORY_MOBILE_ROAMING, "mobile-vplmn", NULL },
	{ CATEGORY_MOBILE_ROAMING, "mobile-vplmn", "cellular-roaming" },
	{ CATEGORY_IEPS, "ieps", NULL },
	{ CATEGORY_OPERATOR_ENGLISH, "operator", NULL },
};

START_TEST(a_category_is_mapped_in_both_directions)
{
	struct rig *rig = rig_start(rig_new());
	const char *received = categories[_i].received ? categories[_i].received : categories[_i].sent;
	struct isup_message *iam = rig_iam();
	struct sipmsg *invite = phone_invite(rig->phone, RIG_NUMBER);

	isup_put(iam, "cpc", categories[_i].category);
	rig_send_isup(rig, iam);
	assert_contains(headers_get(rig_expect_request(rig, "INVITE")->headers, "P-Asserted-Identity"),
	                text_format(scratch, ";cpc=%s@", categories[_i].sent));

	headers_add(invite->headers, "P-Asserted-Identity",
	            text_format(scratch, "<tel:+498912345678;cpc=%s>", received));
	rig_send_sip(rig, invite);
	ck_assert_int_eq(fields_number(isup_fields(scratch, rig_expect_isup(rig, IAM)), "cpc"),
	                 categories[_i].category);
	rig_stop(rig);
}

SUITE_OF("Gateway signalling")
{
	tcase_add_test(tests, the_attempt_is_repeated_after_a_lost_dual_seizure);
	tcase_add_test(tests, the_offer_of_a_further_invite_is_answered_and_may_bring_the_cot);
	tcase_add_test(tests, an_unacceptable_offer_in_a_further_invite_releases_the_circuit);
	tcase_add_test(tests, info_extends_a_number_to_32_digits_and_no_further);
	ADD_TABLE_TEST(tests, an_iam_that_awaits_its_sgm_goes_with_the_reset_of_its_group, group_resets);
	ADD_TABLE_TEST(tests, a_category_is_mapped_in_both_directions, categories);
}
