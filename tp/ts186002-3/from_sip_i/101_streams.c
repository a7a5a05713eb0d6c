/* Offers of several streams, after EN 383 001. */
#include "tp/ts186002-3/steps/offers.h"
#include "tp/ts186002-3/suite.h"

#define ERRATUM_TWO_STREAMS \
	"The selection also needs NOT PICS 4/19, since such a gateway refuses the two streams of this offer."
#define REFUSED(stream) IS("sdp." stream ".port", 0)
#define ACCEPTED(stream) IS_NOT("sdp." stream ".port", 0)

static struct term a_stream_for_each_law(struct term qos)
{
	return ALL(MEDIA("audio RTP/AVP 0"), qos, offer_of_a_law(qos));
}

static struct term mu_law_stream_refused(void)
{
	return ALL(REFUSED("m1"), ACCEPTED("m2"));
}

static struct term two_audio_streams(struct term qos)
{
	return ALL(offer_of_a_law(qos), offer_of_a_law(qos));
}

static struct term audio_and_video(struct term qos)
{
	return ALL(two_audio_streams(qos), MEDIA("video RTP/AVP 31"), qos);
}

static struct term one_audio_stream_kept(void)
{
	return ALL(REFUSED("m3"), ANY(ALL(ACCEPTED("m1"), REFUSED("m2")), ALL(REFUSED("m1"), ACCEPTED("m2"))));
}

static const struct negotiation laws_apart = { a_stream_for_each_law, mu_law_stream_refused,
	                                       LAYER1_G711_A_LAW };
static const struct negotiation three_streams = { audio_and_video, one_audio_stream_kept, LAYER1_G711_A_LAW };

static void streams_are_refused(struct test *t, struct term tags, struct term qos)
{
	struct call *call = call_new(t);

	sip_invite(call, tags, two_audio_streams(qos), CARRIES(IAM));
	sip_expect_response(call, 415);
	expect_silence(call);
}

TP(TP101035,
   .title = "The mu-law stream is refused, and the IAM goes at once",
   .clause = EN_383_001,
   .selection = NO_PRECONDITIONS " AND PICS 1/9 AND PICS 1/7 AND NOT PICS 4/19",
   .erratum = ERRATUM_TWO_STREAMS,
   .broken_by = "set sdp.m1.port to 5004 in 18x; drop IAM")
{
	iam_goes_at_once(t, &laws_apart, ANYTHING);
}

TP(TP101036,
   .title = "With preconditions supported, the mu-law stream is refused, and the BICC IAM announces a COT",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND PICS 1/4 AND NOT PICS 1/6 AND PICS 4/1 AND NOT PICS 4/19",
   .erratum = ERRATUM_TWO_STREAMS,
   .broken_by = "set sdp.m1.port to 5004 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_BICC, TAGS_SUPPORTED, &laws_apart, A_LAW_OR_NO_USI);
}

TP(TP101037,
   .title = "With preconditions required, the mu-law stream is refused, and the BICC IAM announces a COT",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND PICS 1/4 AND NOT PICS 1/6 AND PICS 4/1 AND NOT PICS 4/19",
   .erratum = ERRATUM_TWO_STREAMS,
   .broken_by = "set sdp.m1.port to 5004 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_BICC, TAGS_REQUIRED, &laws_apart, A_LAW_OR_NO_USI);
}

TP(TP101038,
   .title = "With preconditions supported, the mu-law stream is refused, and the ISUP IAM announces a COT",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND PICS 1/5 AND NOT PICS 1/6 AND PICS 4/1 AND NOT PICS 4/19",
   .erratum = ERRATUM_TWO_STREAMS,
   .broken_by = "set sdp.m1.port to 5004 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_ISUP, TAGS_SUPPORTED, &laws_apart, A_LAW_OR_NO_USI);
}

TP(TP101039,
   .title = "With preconditions required, the mu-law stream is refused, and the ISUP IAM announces a COT",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND PICS 1/5 AND NOT PICS 1/6 AND PICS 4/1 AND NOT PICS 4/19",
   .erratum = ERRATUM_TWO_STREAMS,
   .broken_by = "set sdp.m1.port to 5004 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_ISUP, TAGS_REQUIRED, &laws_apart, A_LAW_OR_NO_USI);
}

TP(TP101040,
   .title = "With preconditions supported, the mu-law stream is refused, and the IAM waits for them",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND NOT PICS 1/6 AND NOT PICS 4/1 AND NOT PICS 4/19",
   .erratum = ERRATUM_TWO_STREAMS,
   .broken_by = "set sdp.m1.port to 5004 in 183; add IAM after 183")
{
	iam_is_deferred(t, TAGS_SUPPORTED, &laws_apart, ANYTHING);
}

TP(TP101041,
   .title = "With preconditions required, the mu-law stream is refused, and the IAM waits for them",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND NOT PICS 1/6 AND NOT PICS 4/1 AND NOT PICS 4/19",
   .erratum = ERRATUM_TWO_STREAMS,
   .broken_by = "set sdp.m1.port to 5004 in 183; add IAM after 183")
{
	iam_is_deferred(t, TAGS_REQUIRED, &laws_apart, ANYTHING);
}

TP(TP101042,
   .title = "Several streams get 415",
   .clause = EN_383_001,
   .selection = NO_PRECONDITIONS " AND PICS 1/9 AND PICS 4/19 AND NOT PICS 1/6",
   .broken_by = "set status to 488 in 415; add IAM after 415")
{
	streams_are_refused(t, ANYTHING, ANYTHING);
}

TP(TP101043,
   .title = "With preconditions supported, several streams get 415",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND PICS 4/19 AND NOT PICS 1/6",
   .broken_by = "set status to 488 in 415; add IAM after 415")
{
	streams_are_refused(t, TAGS_SUPPORTED, unreserved());
}

TP(TP101044,
   .title = "With preconditions required, several streams get 415",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND PICS 4/19 AND NOT PICS 1/6",
   .broken_by = "set status to 488 in 415; add IAM after 415")
{
	streams_are_refused(t, TAGS_REQUIRED, unreserved());
}

TP(TP101045,
   .title = "One audio stream of three is kept, and the IAM goes at once",
   .clause = EN_383_001,
   .selection = NO_PRECONDITIONS " AND PICS 1/9 AND NOT PICS 4/19",
   .broken_by = "set sdp.m3.port to 5004 in 18x; drop IAM")
{
	iam_goes_at_once(t, &three_streams, ANYTHING);
}

TP(TP101046,
   .title = "With preconditions supported, one audio stream of three is kept, and the BICC IAM announces a COT",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND PICS 1/4 AND NOT PICS 1/6 AND PICS 4/1 AND NOT PICS 4/19",
   .erratum = "The selection denies PICS 4/4 and 4/5, though the purpose is about preconditions. It demands "
              "them here, as in TP101047.",
   .broken_by = "set sdp.m3.port to 5004 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_BICC, TAGS_SUPPORTED, &three_streams, A_LAW_OR_NO_USI);
}

TP(TP101047,
   .title = "With preconditions required, one audio stream of three is kept, and the BICC IAM announces a COT",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND PICS 1/4 AND NOT PICS 1/6 AND PICS 4/1 AND NOT PICS 4/19",
   .broken_by = "set sdp.m3.port to 5004 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_BICC, TAGS_REQUIRED, &three_streams, A_LAW_OR_NO_USI);
}

TP(TP101048,
   .title = "With preconditions supported, one audio stream of three is kept, and the ISUP IAM announces a COT",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND PICS 1/5 AND NOT PICS 1/6 AND PICS 4/1 AND NOT PICS 4/19",
   .broken_by = "set sdp.m3.port to 5004 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_ISUP, TAGS_SUPPORTED, &three_streams, A_LAW_OR_NO_USI);
}

TP(TP101049,
   .title = "With preconditions required, one audio stream of three is kept, and the ISUP IAM announces a COT",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND PICS 1/5 AND NOT PICS 1/6 AND PICS 4/1 AND NOT PICS 4/19",
   .broken_by = "set sdp.m3.port to 5004 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_ISUP, TAGS_REQUIRED, &three_streams, A_LAW_OR_NO_USI);
}

TP(TP101050,
   .title = "With preconditions supported, one audio stream of three is kept, and the IAM waits for them",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND NOT PICS 1/6 AND NOT PICS 4/1 AND NOT PICS 4/19",
   .broken_by = "set sdp.m3.port to 5004 in 183; add IAM after 183")
{
	iam_is_deferred(t, TAGS_SUPPORTED, &three_streams, ANYTHING);
}

TP(TP101051,
   .title = "With preconditions required, one audio stream of three is kept, and the IAM waits for them",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND NOT PICS 1/6 AND NOT PICS 4/1 AND NOT PICS 4/19",
   .broken_by = "set sdp.m3.port to 5004 in 183; add IAM after 183")
{
	iam_is_deferred(t, TAGS_REQUIRED, &three_streams, ANYTHING);
}
